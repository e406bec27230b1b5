"""What `validate --margins` costs, against `validate`."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import median

import vcmproof
from benchmarks.measuring import Row, processor_seconds, ratio_row, shown
from benchmarks.networks import KINDS, RADIOS, Case
from benchmarks.validation import greedy_slots, write_schedule

CASES = [
    Case(kind, size, radio, 0) for size in (50, 500, 5000) for kind in KINDS for radio in RADIOS
]


def margin_rows(folder: Path) -> Iterator[Row]:
    for words, far in ("", 1), (", with I = 1.5R", 1.5):
        times = [_times(case, far, folder / "margins.csv") for case in CASES]
        ratios = [slow / plain for slow, plain in times]
        figure = (
            f"{median(ratios):.1f}× at the median, and {max(ratios):.1f}× at most; "
            f"{shown(max(times)[0])} for the slowest"
        )
        measure = f"`validate --margins` against `validate`, on {len(CASES)} networks{words}"
        yield measure, "at most 5×", figure, max(ratios) <= 5
    large, small = (_far_apart(size, folder) for size in (50_000, 5000))
    measure = "Margins where only two far nodes share a slot, 50,000 nodes against 5,000"
    yield ratio_row(measure, 15, *processor_seconds(large, small, runs=1))


def _times(case: Case, far: float, path: Path) -> list[float]:
    interference = int(case.radio_range() * far)
    write_schedule(path, case.points().tolist(), greedy_slots(case, interference))
    validate = partial(
        vcmproof.validate, case.radio_range(), case.radio[1], path, interference=interference
    )
    return processor_seconds(partial(validate, margins=True), validate)


def _far_apart(size: int, folder: Path) -> partial[vcmproof.Validation]:
    case, path = Case("jittered", size, (12, 3), 0), folder / f"far{size}.csv"
    write_schedule(path, case.points().tolist(), [*range(size - 1), 0])
    return partial(vcmproof.validate, case.radio_range(), 3, path, margins=True)
