"""How many rectangles `certify --grid` settles, and how it compares with CP-SAT."""

from collections.abc import Iterator
from functools import partial
from itertools import cycle, product

import vcmproof
from benchmarks.cp_sat import by_cp_sat
from benchmarks.measuring import Result, Row, lead_row, settled_row, timed
from vcmproof.question.problem import Problem
from vcmproof.search.bounds.windows import grid_conflicts
from vcmproof.search.full_grids import row_by_row
from vcmproof.search.known import Bounds

Case = tuple[str, int, tuple[int, int]]

_SHAPES = (
    [(8, 8), (10, 10), (12, 12), (14, 14), (16, 16)],
    [(20, 20), (25, 25), (18, 18), (30, 30), (50, 50)],
    [(8, 12), (20, 10), (12, 18), (25, 15), (20, 30)],
    [(5, 40), (30, 3), (8, 50), (40, 5), (10, 30)],
)
_PAIRS = product((f"{halves / 2:g}" for halves in range(2, 15)), (2, 3))
SAMPLE: list[Case] = [
    (*pair, grid)
    for pair, *grids in zip(_PAIRS, *map(cycle, _SHAPES), strict=False)
    for grid in grids
]
"""Each pair of Table 2 with a small square, a large one, an oblong and a strip, taken in turn."""

HARD_SQUARES: list[Case] = [
    ("2.5", 3, (10, 10)),
    ("4", 2, (12, 12)),
    ("3", 3, (14, 14)),
    ("5", 2, (15, 15)),
    ("4", 3, (15, 15)),
    ("5", 3, (20, 20)),
    ("7", 3, (20, 20)),
]
"""A clique and a lattice leave each of these open."""

MID_SIZED: list[Case] = [
    *HARD_SQUARES[:5],
    ("3", 2, (10, 10)),
    ("2", 3, (5, 40)),
    ("3.5", 3, (20, 10)),
    ("3", 3, (10, 30)),
    ("5", 2, (12, 18)),
]


def rectangle_rows() -> Iterator[Row]:
    ours = {
        case: timed(partial(vcmproof.certify, *case[:2], grid=case[2]))
        for case in dict.fromkeys([*SAMPLE, *HARD_SQUARES, *MID_SIZED])
    }
    yield settled_row("Rectangles", [ours[case] for case in SAMPLE], 98)
    yield settled_row("Hard squares", [ours[case] for case in HARD_SQUARES], 100)
    yield lead_row(
        f"{len(MID_SIZED)} rectangles against CP-SAT with ten times our time",
        [ours[case] for case in MID_SIZED],
        [_by_cp_sat(case, 10 * ours[case].seconds) for case in MID_SIZED],
    )


def _by_cp_sat(case: Case, limit: float) -> Result:
    """It starts from our clique and our best lattice."""
    whole = row_by_row(Problem.parse(*case[:2]).ball(), case[2])
    whole.offer_first_bounds(bounds := Bounds(len(whole.points)))
    rivals = [row.nonzero()[0].tolist() for row in grid_conflicts(whole.ball, whole.points)]
    return by_cp_sat(rivals, bounds.clique, list(bounds.colouring), limit)
