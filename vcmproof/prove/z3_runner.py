"""Running Z3 so that Ctrl-C and time limits work, and `unknown` is never taken for an answer."""

from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor, wait

import z3

from vcmproof.errors import UndecidedError
from vcmproof.prove.deadline import Deadline

_POLL_SECONDS = 0.05


def solve(
    constraints: Iterable[z3.BoolRef], solver: z3.Solver, deadline: Deadline
) -> z3.ModelRef | None:
    """A model of the constraints, or None if Z3 shows that there is none.

    Z3 swallows Ctrl-C and can overrun its own timeout. So it works in a second thread, and this
    one keeps the clock, receives the signal and interrupts it.
    """
    deadline.check()
    solver.set(ctrl_c=False)
    solver.add(*constraints)
    with ThreadPoolExecutor(max_workers=1) as pool:
        answer = pool.submit(solver.check)
        try:
            while not wait([answer], _POLL_SECONDS).done:
                deadline.check()
        finally:
            while not answer.done():
                solver.interrupt()
                wait([answer], _POLL_SECONDS)
    if answer.result() == z3.sat:
        return solver.model()
    if answer.result() == z3.unsat:
        return None
    raise UndecidedError(f"Z3 answered unknown ({solver.reason_unknown()})")
