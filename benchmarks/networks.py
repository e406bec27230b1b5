"""How many seeded networks `certify` settles, and how it compares with its rivals."""

import random
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import cycle, product
from math import isqrt, pi
from pathlib import Path
from typing import NamedTuple

import gcol
import networkx
import numpy as np
from numpy.typing import NDArray

from benchmarks.cp_sat import by_cp_sat
from benchmarks.measuring import (
    COMMAND,
    Result,
    Row,
    lead_row,
    memory_row,
    process,
    ratio_row,
    seconds,
    settled_row,
    shown,
    timed,
)
from vcmproof import Certificate
from vcmproof.certificates.finite import certify_finite
from vcmproof.deadline import NEVER
from vcmproof.networks.network import Network
from vcmproof.networks.radio import Radio
from vcmproof.question.effort import Effort
from vcmproof.question.question import Question
from vcmproof.question.subjects import Finite, Nodes
from vcmproof.search.bounds.cliques import CliqueSearch
from vcmproof.search.known import Bounds

KINDS = "random", "clustered", "3-D", "jittered", "holed"
RADIOS = (7, 2), (20, 2), (12, 3)
"""About how many neighbours a node has, and the hops."""
CP_SAT_SECONDS = 60
TABU_ITERATIONS = 20_000
_STEP = 1000  # There is about one node to a square or cube of this side.


class Case(NamedTuple):
    kind: str
    size: int
    radio: tuple[int, int]
    seed: int

    def points(self) -> NDArray[np.int64]:
        draw, size = np.random.RandomState(self.seed), self.size
        if self.kind == "random":
            points = draw.random_sample((size, 2)) * size ** (1 / 2)
        elif self.kind == "3-D":
            points = draw.random_sample((size, 3)) * size ** (1 / 3)
        elif self.kind == "clustered":
            centres = draw.random_sample((max(2, size // 40), 2)) * size ** (1 / 2)
            points = centres[draw.randint(len(centres), size=size)] + draw.normal(0, 1.8, (size, 2))
        elif self.kind == "jittered":
            cells = np.column_stack(np.divmod(np.arange(size), isqrt(size)))
            points = cells + draw.uniform(-0.15, 0.15, (size, 2))
        else:
            places = size * 5 // 4
            points = np.column_stack(np.divmod(draw.permutation(places)[:size], isqrt(places)))
        return np.asarray(np.rint(points * _STEP), np.int64)

    def radio_range(self) -> int:
        volume = self.radio[0] / pi
        return int(_STEP * ((volume * 3 / 4) ** (1 / 3) if self.kind == "3-D" else volume**0.5))

    def question(self) -> Question[Nodes]:
        nodes = Nodes(list(map(tuple, self.points().tolist())), list(map(str, range(self.size))))
        return Question(Radio(self.radio[1], Fraction(self.radio_range() ** 2)), nodes)

    def network(self) -> Network:
        return self.question().network


_SIZES = 50, 100, 200, 500
SMALL = [Case(*case, seed) for seed, case in enumerate(product(KINDS, _SIZES, RADIOS * 2), 100)]
RACED = SMALL[1::5]
"""Some of every kind, size and radio. CP-SAT would need an hour for all."""
LARGE = [
    Case(kind, size, radio, seed=300)
    for (kind, size), radio in zip(product(KINDS, (2000, 5000)), cycle(RADIOS))
]


def network_rows(folder: Path) -> Iterator[Row]:
    """Loading numba and the solvers is not timed."""
    certified(Case("jittered", 100, (20, 2), seed=0).question())
    ours = {case: timed(partial(certified, case.question())) for case in SMALL + LARGE}
    yield settled_row("Networks of 50 to 500 nodes", [ours[case] for case in SMALL], 95)
    yield settled_row("Networks of 2,000 and 5,000 nodes", [ours[case] for case in LARGE], 0)
    # Where the count is proved, no rival can do better on either side.
    contested = [case for case, result in ours.items() if case in RACED or result.gap]
    rivals = {case: _by_rivals(case.network()) for case in contested}
    yield lead_row(
        f"{len(contested)} networks against the best of DSatur, tabu search and CP-SAT",
        [ours[case] for case in contested],
        list(rivals.values()),
    )
    time, base = (sum(results[case].seconds for case in RACED) for results in (ours, rivals))
    figure = f"{time / base:.3f}× ({shown(time)} against {shown(base)})"
    yield f"Time for {len(RACED)} networks against CP-SAT", "at most 0.2×", figure, 5 * time <= base
    yield from scale_rows(folder)


def scale_rows(folder: Path) -> Iterator[Row]:
    commands = []
    for size in 100_000, 10_000:
        case, path = Case("random", size, (7, 2), seed=0), folder / f"{size}.csv"
        np.savetxt(path, case.points(), "%d", ",", header="x,y", comments="")
        commands.append(("certify", str(case.radio_range()), "2", "--nodes", str(path)))
    times = seconds(*(process(COMMAND, *command) for command in commands), runs=2)
    yield ratio_row("`vcmproof certify`, 10⁵ random nodes against 10⁴", 15, *times)
    yield memory_row("that `certify`", *commands[0], most=1000)


def certified(question: Question[Finite]) -> Certificate:
    return certify_finite(question, Effort())[1]


def raced_by_cp_sat(network: Network) -> Result:
    """It starts from our largest clique and DSatur's colouring."""
    graph, bounds = networkx.from_scipy_sparse_array(network.conflicts), Bounds(len(network))
    CliqueSearch(network.conflicts, bounds, NEVER).run(np.arange(len(network)), 10**7)
    greedy = networkx.greedy_color(graph, "DSATUR")
    rivals, hint = [list(graph[node]) for node in graph], [greedy[node] for node in graph]
    return by_cp_sat(rivals, bounds.clique, hint, CP_SAT_SECONDS)


def _by_rivals(network: Network) -> Result:
    """The fewest colours of the three, with CP-SAT's bound and time."""
    result = raced_by_cp_sat(network)
    if not result.gap:
        return result
    random.seed(0)  # GCol draws from the global generator.
    graph = networkx.from_scipy_sparse_array(network.conflicts)
    tabu = gcol.node_coloring(graph, opt_alg=2, it_limit=TABU_ITERATIONS)
    return result._replace(colours=min(result.colours, len(set(tabu.values()))))
