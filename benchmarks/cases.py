"""Graphs that are hard for weights: how many `certify` settles, and how fast, beside CP-SAT."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial

import networkx

from benchmarks.measuring import Result, Row, settled_row, shown, timed
from benchmarks.networks import SMALL, certified, raced_by_cp_sat
from vcmproof.networks.radio import Radio
from vcmproof.question.question import Question
from vcmproof.question.subjects import Finite, Links, Rectangle

Family = dict[str, Question[Finite]]

_SPARSE = (100, 5), (150, 5), (200, 5), (300, 5), (80, 9), (120, 9), (60, 14), (80, 14)
"""The nodes, and the mean number of neighbours. Near these, one more colour comes to be needed."""
_DENSE = (70, 0.3), (40, 0.5), (50, 0.5), (60, 0.5), (50, 0.7), (60, 0.7), (60, 0.9)
"""The nodes, and the share of all pairs that are linked."""
_TORI = (4, 9), (5, 7), (7, 7), (6, 11), (8, 9), (11, 11), (10, 13), (14, 15), (15, 15)
_RECTANGLES = ("3", 2, 9, 9), ("3", 2, 10, 10), ("5.5", 2, 25, 15), ("6", 2, 20, 20)


def families() -> dict[str, Family]:
    return {
        "Mycielski and Kneser graphs, and a wheel": {
            **{f"Mycielski {k}": _linked(networkx.mycielski_graph(k)) for k in (4, 5, 6)},
            **{
                f"Kneser {pair}": _linked(networkx.kneser_graph(*pair))
                for pair in ((7, 2), (8, 2), (9, 2), (8, 3), (9, 3), (10, 4))
            },
            "wheel 202": _linked(networkx.wheel_graph(202)),
        },
        "Sparse random graphs": {
            f"sparse {n}, {mean}": _linked(networkx.gnm_random_graph(n, n * mean // 2, seed=1))
            for n, mean in _SPARSE
        },
        "Dense random graphs": {
            f"dense {n}, {share}": _linked(networkx.gnp_random_graph(n, share, seed=1))
            for n, share in _DENSE
        },
        "Tori": {
            f"torus {sides}, h = {hops}": _linked(networkx.grid_2d_graph(*sides, True), hops)
            for hops in (2, 3)
            for sides in _TORI
        },
        "Hard rectangles and jittered grids": {
            **{
                f"R = {length}, h = {hops} on {width}x{height}": Question(
                    Radio(hops, Fraction(length) ** 2), Rectangle(width, height)
                )
                for length, hops, width, height in _RECTANGLES
            },
            **{
                f"jittered {case.size}, seed {case.seed}": case.question()
                for case in SMALL
                if case.kind == "jittered" and case.radio[1] == 3 and case.size >= 200
            },
        },
    }


def case_rows() -> Iterator[Row]:
    """Loading numba and the solvers is not timed."""
    certified(_linked(networkx.mycielski_graph(4)))
    ours: list[Result] = []
    rival: list[Result] = []
    for name, family in families().items():
        results = [timed(partial(certified, question)) for question in family.values()]
        yield settled_row(name, results, 0)
        ours += results
        rival += [raced_by_cp_sat(question.network) for question in family.values()]
    yield from race_rows(ours, rival)


def race_rows(ours: list[Result], rival: list[Result]) -> Iterator[Row]:
    raced = [(mine, theirs) for mine, theirs in zip(ours, rival, strict=True) if not theirs.gap]
    exact = sum(not mine.gap for mine, _ in raced)
    others = sum(not each.gap for each in ours) - exact
    figure = f"{exact} of {len(raced)}, and {others} of the other {len(ours) - len(raced)}"
    yield "Of what CP-SAT settles, settled", "at least 95%", figure, exact >= 0.95 * len(raced)
    time, base = (sum(each.seconds for each in side) for side in zip(*raced, strict=True))
    figure = f"{time / base:.2f}× ({shown(time)} against {shown(base)})"
    yield "Time for what CP-SAT settles, against CP-SAT", "under 1×", figure, time < base


def _linked(graph: networkx.Graph, hops: int = 1) -> Question[Finite]:
    numbered = networkx.convert_node_labels_to_integers(graph)
    names = list(map(str, numbered))
    return Question(Radio(hops), Links(names, list(numbered.edges), names))
