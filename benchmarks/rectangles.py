"""How many rectangles `certify --grid` settles, and how fast. Prints a Markdown table.

Times are processor times. Each contestant runs in a process of its own: the first release is
another version of the package, and OR-Tools brings a HiGHS that clashes with ours.
"""

import json
import os
import subprocess
import sys
from collections.abc import Iterator, Sequence
from itertools import cycle, product
from pathlib import Path
from typing import NamedTuple

from benchmarks.measuring import FIRST_RELEASE, Row, first_release, shown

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

HARD_SQUARES: dict[Case, int] = {
    ("2.5", 3, (10, 10)): 44,
    ("4", 2, (12, 12)): 52,
    ("3", 3, (14, 14)): 67,
    ("5", 2, (15, 15)): 90,
    ("4", 3, (15, 15)): 110,
    ("5", 3, (20, 20)): 190,
    ("7", 3, (20, 20)): 320,
}
"""Cases that the first release left open, with their counts."""

MID_SIZED: list[Case] = [
    *list(HARD_SQUARES)[:5],
    ("3", 2, (10, 10)),
    ("2", 3, (5, 40)),
    ("3.5", 3, (20, 10)),
    ("3", 3, (10, 30)),
    ("5", 2, (12, 18)),
]
FIRST_RELEASE_SECONDS = 60
"""A case of the first release that lasts this long is stopped, which can only flatter it."""

_CONTESTANTS = Path(__file__).with_name("contestants.py")


class Result(NamedTuple):
    """A bound is None if the contestant was stopped without one."""

    at_least: int | None
    colours: int | None
    seconds: float

    @property
    def gap(self) -> float:
        return self.colours - self.at_least if self.at_least and self.colours else float("inf")


def run(
    contestant: str, cases: Sequence[Case], limits: Sequence[float], code: Path
) -> list[Result]:
    """The results of a contestant that imports vcmproof from the folder `code`."""
    output = subprocess.check_output(
        [sys.executable, "-P", _CONTESTANTS, contestant],
        input=json.dumps(list(zip(cases, limits, strict=True))).encode(),
        env=os.environ | {"PYTHONPATH": str(code), "OPENBLAS_NUM_THREADS": "1"},
    )
    return [Result(*json.loads(line)) for line in output.splitlines()]


def rectangle_rows() -> Iterator[Row]:
    checkout = Path(__file__).parent.parent
    cases = list(dict.fromkeys([*SAMPLE, *HARD_SQUARES, *MID_SIZED]))
    ours = dict(zip(cases, run("vcmproof", cases, [0] * len(cases), checkout), strict=True))
    with first_release() as code:
        first = run("vcmproof", SAMPLE, [FIRST_RELEASE_SECONDS] * len(SAMPLE), code)
    yield _settled_row([ours[case] for case in SAMPLE], first)
    exact = sum(ours[case][:2] == (count, count) for case, count in HARD_SQUARES.items())
    slowest = max(ours[case].seconds for case in HARD_SQUARES)
    figure = f"{exact} of {len(HARD_SQUARES)}, the slowest in {shown(slowest)}"
    yield "Hard squares settled", "all", figure, exact == len(HARD_SQUARES)
    yield _time_row([ours[case] for case in SAMPLE], first)
    limits = [10 * ours[case].seconds for case in MID_SIZED]
    yield _rival_row([ours[case] for case in MID_SIZED], run("cp-sat", MID_SIZED, limits, checkout))


def _settled_row(ours: list[Result], first: list[Result]) -> Row:
    exact, exact_at_first = (sum(result.gap == 0 for result in each) for each in (ours, first))
    widest = max(result.gap for result in ours)
    rest = f", the rest within {widest}" if widest else ""
    return (
        "Rectangles settled exactly",
        "at least 98%, the rest within 1",
        f"{exact} of {len(ours)}{rest} ({FIRST_RELEASE}: {exact_at_first})",
        100 * exact >= 98 * len(ours) and widest <= 1,
    )


def _time_row(ours: list[Result], first: list[Result]) -> Row:
    time, base = (sum(result.seconds for result in each) for each in (ours, first))
    stopped = sum(result.colours is None for result in first)
    figure = (
        f"{time / base:.2f}× ({shown(time)} against {shown(base)}, "
        f"with {stopped} of its cases stopped at {FIRST_RELEASE_SECONDS} s)"
    )
    return (
        f"Time for those rectangles, against {FIRST_RELEASE}",
        "at most 0.2×",
        figure,
        5 * time <= base,
    )


def _rival_row(ours: list[Result], rival: list[Result]) -> Row:
    pairs, unbounded = list(zip(ours, rival, strict=True)), float("inf")
    saved = [(theirs.colours or unbounded) - (mine.colours or unbounded) for mine, theirs in pairs]
    raised = [(mine.at_least or 0) - (theirs.at_least or 0) for mine, theirs in pairs]
    better = [sum(lead > 0 for lead in leads) for leads in (saved, raised)]
    worse = sum(min(leads) < 0 for leads in zip(saved, raised, strict=True))
    figure = "fewer colours in {}, a stronger bound in {}, worse in {}".format(*better, worse)
    measure = f"{len(pairs)} rectangles against CP-SAT with ten times our time"
    return measure, "never worse in colours or bound", figure, not worse


def main() -> None:
    print("| Measure | Target | Measured | Met |\n|---|---|---|---|")
    for *cells, is_met in rectangle_rows():
        print(f"| {' | '.join(cells)} | {'yes' if is_met else '**no**'} |", flush=True)


if __name__ == "__main__":
    main()
