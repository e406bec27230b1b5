"""The instruments of the benchmarks: times, memory, and bounds."""

import gc
import subprocess
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from time import process_time
from timeit import Timer
from typing import NamedTuple

from vcmproof import Certificate

Row = tuple[str, str, str, bool]
"""The measure, its target, what was measured, and whether that meets the target."""

COMMAND = str(Path(sys.executable).with_name("vcmproof"))
# A child's peak memory starts from its parent's, so a small process in between does the asking.
_PEAK = (
    "import resource, subprocess, sys; "
    "subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL); "
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


def seconds(*tasks: Callable[[], object], runs: int = 9) -> list[float]:
    """The least time of each task. They take turns, so that all meet the same machine."""
    rounds = [[Timer(task).timeit(1) for task in tasks] for _ in range(runs)]
    return [min(times) for times in zip(*rounds, strict=True)]


def processor_seconds(*tasks: Callable[[], object], runs: int = 3) -> list[float]:
    """The same in processor time, and with the collector of garbage left on."""
    timers = [Timer(task, gc.enable, process_time) for task in tasks]
    rounds = [[timer.timeit(1) for timer in timers] for _ in range(runs)]
    return [min(times) for times in zip(*rounds, strict=True)]


def shown(time: float) -> str:
    return f"{time:.3g} s" if time >= 1 else f"{1000 * time:.3g} ms"


def ratio_row(measure: str, most: float, time: float, base: float) -> Row:
    figure = f"{time / base:.1f}× ({shown(time)} against {shown(base)})"
    return measure, f"at most {most:g}×", figure, time <= most * base


def process(*arguments: str) -> Callable[[], object]:
    return partial(subprocess.run, arguments, check=True, stdout=subprocess.DEVNULL)


def memory_row(measure: str, *arguments: str, most: int = 200) -> Row:
    peak = int(subprocess.check_output([sys.executable, "-c", _PEAK, COMMAND, *arguments]))
    megabytes = peak * (1 if sys.platform == "darwin" else 1024) / 10**6
    return f"Peak memory of {measure}", f"under {most} MB", f"{megabytes:.0f} MB", megabytes < most


class Result(NamedTuple):
    at_least: int
    colours: int
    seconds: float
    """Of processor time."""

    @property
    def gap(self) -> int:
        return self.colours - self.at_least


def timed(certify: Callable[[], Certificate]) -> Result:
    start = process_time()
    certificate = certify()
    return Result(certificate.at_least, certificate.colours, process_time() - start)


def settled_row(what: str, results: list[Result], percent: int) -> Row:
    exact, widest = sum(not each.gap for each in results), max(each.gap for each in results)
    times = [each.seconds for each in results]
    rest = f", the rest within {widest}" if widest else ""
    figure = (
        f"{exact} of {len(results)}{rest}; "
        f"{shown(sum(times))} in all, and {shown(max(times))} for the slowest"
    )
    target = f"at least {percent}%" if percent else "none"
    return f"{what}, settled", target, figure, 100 * exact >= percent * len(results)


def lead_row(measure: str, ours: list[Result], rival: list[Result]) -> Row:
    leads = [
        (theirs.colours - mine.colours, mine.at_least - theirs.at_least)
        for mine, theirs in zip(ours, rival, strict=True)
    ]
    better = (sum(lead > 0 for lead in side) for side in zip(*leads, strict=True))
    worse = sum(min(pair) < 0 for pair in leads)
    figure = "fewer colours in {}, a stronger bound in {}, worse in {}".format(*better, worse)
    return measure, "never worse in colours or bound", figure, not worse
