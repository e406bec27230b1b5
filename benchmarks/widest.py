"""What the widest schedule costs, against one with the fewest slots."""

import logging
from collections.abc import Iterator
from functools import partial
from statistics import median
from time import process_time

import vcmproof
from benchmarks.measuring import Row, shown
from benchmarks.networks import LARGE, RACED, Case

_MOST_SECONDS = 30  # The few that stay open would take ten minutes each, and move no median.


def widest_rows() -> Iterator[Row]:
    """Loading numba and the solvers is not timed."""
    _seconds(Case("jittered", 100, (20, 2), seed=0), widest=True)
    cases, logger = RACED + LARGE, logging.getLogger("vcmproof")
    fewest = [_seconds(case, fewest=True) for case in cases]
    logger.addHandler(doubts := _Doubts())
    widest = [_seconds(case, widest=True) for case in cases]
    logger.removeHandler(doubts)
    ratio = median(time / base for time, base in zip(widest, fewest, strict=True))
    figure = (
        f"{ratio:.1f}× at the median ({shown(median(widest))}, and {shown(max(widest))} for the "
        f"slowest); {len(cases) - doubts.count} are proved widest"
    )
    measure = f"`--widest` against `--fewest`, on {len(cases)} networks of up to 5,000 nodes"
    yield measure, "at most 10× at the median", figure, ratio <= 10


class _Doubts(logging.Handler):
    count = 0

    def emit(self, record: logging.LogRecord) -> None:
        self.count += "not proved widest" in record.getMessage()


def _seconds(case: Case, *, fewest: bool = False, widest: bool = False) -> float:
    colour = partial(vcmproof.colour, case.radio_range(), case.radio[1], nodes=case.points())
    start = process_time()
    list(colour(fewest=fewest, widest=widest, timeout=_MOST_SECONDS))
    return process_time() - start
