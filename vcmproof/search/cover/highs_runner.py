"""Running HiGHS so that it leaves the caller's HiGHS alone, and no failure passes unseen."""

from concurrent.futures import ThreadPoolExecutor

import highspy

from vcmproof.deadline import Deadline
from vcmproof.errors import UndecidedError


def new_solver(**options: float | str) -> highspy.Highs:
    """A silent solver with one thread."""
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    for name, value in {"output_flag": False, "threads": 1, **options}.items():
        require_done(highs.setOptionValue(name, value), f"set its option {name}")
    return highs


def require_done(status: highspy.HighsStatus, task: str) -> None:
    if status == highspy.HighsStatus.kError:
        raise UndecidedError(f"HiGHS failed to {task}")


def solve(highs: highspy.Highs, deadline: Deadline) -> highspy.HighsSolution:
    """An optimal solution of the model, or else UndecidedError.

    Each thread that runs HiGHS has one pool of workers, and a run that asks for another size than
    the first one did fails. So our runs take place in a thread of their own.
    """
    limit = highs.getRunTime() + deadline.remaining()
    require_done(highs.setOptionValue("time_limit", limit), "set its time limit")
    with ThreadPoolExecutor(max_workers=1) as pool:
        status = pool.submit(_run, highs).result()
    deadline.check()
    if (outcome := highs.getModelStatus()) != highspy.HighsModelStatus.kOptimal:
        raise UndecidedError(f"HiGHS stopped with {highs.modelStatusToString(outcome)}")
    require_done(status, "solve a linear program")
    return highs.getSolution()


def _run(highs: highspy.Highs) -> highspy.HighsStatus:
    try:
        return highs.run()
    finally:
        # On Windows, a thread that ends while it holds a pool can hang. This frees ours alone.
        highspy.Highs.resetGlobalScheduler(False)
