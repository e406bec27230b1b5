"""The instruments of the benchmarks: times, memory, and the first release to compare with."""

import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from timeit import Timer

Row = tuple[str, str, str, bool]
"""The measure, its target, what was measured, and whether that meets the target."""

COMMAND = str(Path(sys.executable).with_name("vcmproof"))
FIRST_RELEASE = "d7db34a"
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


def shown(time: float) -> str:
    return f"{time:.3g} s" if time >= 1 else f"{1000 * time:.3g} ms"


def ratio_row(measure: str, most: float, time: float, base: float) -> Row:
    figure = f"{time / base:.1f}× ({shown(time)} against {shown(base)})"
    return measure, f"at most {most:g}×", figure, time <= most * base


def process(*arguments: str) -> Callable[[], object]:
    return partial(subprocess.run, arguments, check=True, stdout=subprocess.DEVNULL)


def memory_row(measure: str, *arguments: str) -> Row:
    peak = int(subprocess.check_output([sys.executable, "-c", _PEAK, COMMAND, *arguments]))
    megabytes = peak * (1 if sys.platform == "darwin" else 1024) / 10**6
    return f"Peak memory of {measure}", "under 200 MB", f"{megabytes:.0f} MB", megabytes < 200


@contextmanager
def first_release() -> Iterator[Path]:
    """A folder from which Python imports vcmproof as it was at FIRST_RELEASE."""
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", FIRST_RELEASE, "vcmproof"])
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        yield Path(folder)
