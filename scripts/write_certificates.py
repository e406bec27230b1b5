"""Write the certificates for the starred entries of the report's tables.

Finding weights takes minutes, and may end differently on another machine. So stored ones are kept
if they still check, unless --fresh is given.
"""

import argparse
import json
from collections.abc import Iterator
from pathlib import Path

from vcmproof import Certificate, Status, certify, check
from vcmproof.certificates.finite import certify_rectangle
from vcmproof.certificates.infinite import certify_infinite
from vcmproof.files.writing.whole_files import replacing
from vcmproof.question.problem import Problem
from vcmproof.question.weighting import Weighting
from vcmproof.report.tables import TABLE_1, TABLE_2, TABLE_3, LatticeEntry
from vcmproof.search.known import Bounds
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.vectors import Vector

ROOT = Path(__file__).parent.parent / "certificates"


def certificates(root: Path, *, fresh: bool = False) -> Iterator[tuple[Path, Certificate]]:
    for entry in TABLE_2:
        path = root / "table2" / f"R{entry.radio_range}-h{entry.hops}.json"
        yield path, _for_entry(entry, None if fresh else _stored_weights(path))
    starred = ((c.radio_range, c.hops, c.side) for c in TABLE_1 + TABLE_3 if c.is_starred)
    for radio_range, hops, side in dict.fromkeys(starred):
        path = root / "grids" / f"R{radio_range}-h{hops}-{side}x{side}.json"
        problem, stored = Problem.parse(radio_range, hops), None if fresh else _stored_weights(path)
        yield path, certify_rectangle(problem, (side, side), _known(stored, side))


def _known(stored: Weighting[Vector] | None, side: int) -> Bounds:
    known = Bounds(side * side)
    if stored:
        weights = {y * side + x: weight for (x, y), weight in stored.weights.items()}
        known.offer_weighting(Weighting(weights, stored.heaviest))
    return known


def _for_entry(entry: LatticeEntry, stored: Weighting[Vector] | None) -> Certificate:
    basis = entry.u, entry.v
    if stored is None:
        return certify(entry.radio_range, entry.hops, basis=basis, weights=True, timeout=None)
    problem = Problem.parse(entry.radio_range, entry.hops)
    return certify_infinite(problem, Lattice(*basis), lambda *_: stored)


def _stored_weights(path: Path) -> Weighting[Vector] | None:
    if check(path)[0].status is not Status.VERIFIED:
        return None
    evidence = json.loads(path.read_bytes())["evidence"].get("weights")
    if evidence is None:
        return None
    return Weighting({(x, y): weight for x, y, weight in evidence["nodes"]}, evidence["heaviest"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fresh", action="store_true", help="find all weights afresh")
    for path, certificate in certificates(ROOT, fresh=parser.parse_args().fresh):
        path.parent.mkdir(parents=True, exist_ok=True)
        with replacing(path) as file:
            file.write(certificate.to_json().encode())
        print(f"{path.relative_to(ROOT.parent)}: {certificate.colours} colours", flush=True)


if __name__ == "__main__":
    main()
