"""Coq's time on one claim of each kind, beside the estimate that turns large claims away."""

import resource
import shutil
from collections.abc import Iterator
from random import Random

from networkx import mycielski_graph

from benchmarks.measuring import Row, shown
from vcmproof import Certificate, certify, check
from vcmproof.checker.parsing import parse_certificate
from vcmproof.formal.cost import least_seconds
from vcmproof.formal.counting import count_tasks


def coq_rows() -> Iterator[Row]:
    if not (shutil.which("coqc") or shutil.which("rocq")):
        yield "`check --coq`", "none", "Coq is not installed", True
        return
    _coq_seconds(certify(1, 1))  # This builds the library, if need be.
    for name, certificate in _certificates():
        time = _coq_seconds(certificate)
        estimate = least_seconds(count_tasks(parse_certificate(certificate.to_json().encode())))
        figure = f"{shown(time)} against {estimate} s"
        yield f"Coq on {name}", "from its estimate to 120 s", figure, estimate <= time < 120


def _certificates() -> Iterator[tuple[str, Certificate]]:
    random = Random(0)
    positions = [(round(random.uniform(0, 1000), 2), random.randrange(1000)) for _ in range(1500)]
    yield "the Mycielski graph of 47 nodes", certify(hops=1, links=[*mycielski_graph(6).edges])
    yield "10 × 10, R = 3, h = 2", certify(3, 2, grid=(10, 10))
    yield "200 × 200, R = 2, h = 3", certify(2, 3, grid=(200, 200))
    yield "the square grid, R = 10, h = 400", certify(10, 400)
    yield "the triangular grid, R = 100, h = 3", certify(100, 3, triangular=True)
    yield "1,500 positions, h = 2", certify(40, 2, nodes=positions)
    yield "a band of 15,000 links, h = 2", certify(hops=2, links=_band(5000, 3))
    yield "a band of 5,000 links, h = 15", certify(hops=15, links=_band(1000, 5))


def _band(size: int, width: int) -> list[tuple[int, int]]:
    return [(p, q) for q in range(size) for p in range(max(q - width, 0), q)]


def _coq_seconds(certificate: Certificate) -> float:
    """The processor time of all runs of coqc."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    (verdict,) = check(certificate, coq=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    if "Coq proves" not in verdict.message:
        raise RuntimeError(str(verdict))
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
