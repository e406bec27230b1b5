"""Running Z3 so that Ctrl-C and time limits work, and `unknown` is never taken for an answer."""

from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait

import z3

from vcmproof.deadline import Deadline
from vcmproof.errors import UndecidedError

_POLL_SECONDS = 0.05


def solver_for(logic: str, context: z3.Context) -> z3.Solver:
    """`z3.SolverFor` names the logic in Z3's main context, which threads must not share."""
    name = z3.to_symbol(logic, context)
    return z3.Solver(z3.Z3_mk_solver_for_logic(context.ref(), name), context)


def solve(
    constraints: Iterable[z3.BoolRef], solver: z3.Solver, deadline: Deadline
) -> z3.ModelRef | None:
    """A model of the constraints, or None if Z3 shows that there is none."""
    solver.add(*constraints)
    return solver.model() if is_satisfiable(solver, deadline) else None


def is_satisfiable(
    solver: z3.Solver, deadline: Deadline, assumptions: Sequence[z3.BoolRef] = ()
) -> bool:
    """Raises UndecidedError if Z3 does not know.

    Z3 swallows Ctrl-C and can overrun its own timeout. So it works in a second thread, and this
    one keeps the clock, receives the signal and interrupts it.
    """
    deadline.check()
    solver.set(ctrl_c=False)
    with ThreadPoolExecutor(max_workers=1) as pool:
        answer = pool.submit(solver.check, *assumptions)
        try:
            while not wait([answer], _POLL_SECONDS).done:
                deadline.check()
        finally:
            while not answer.done():
                solver.interrupt()
                wait([answer], _POLL_SECONDS)
    if answer.result() not in (z3.sat, z3.unsat):
        raise UndecidedError(f"Z3 answered unknown ({solver.reason_unknown()})")
    return bool(answer.result() == z3.sat)


def solve_boolean(
    names: Iterable[str], claims: Iterable[str], deadline: Deadline
) -> set[str] | None:
    """The true variables in a model of SMT-LIB claims.

    As text, large problems load many times faster than through Z3's Python operators.
    """
    script = [f"(declare-const {name} Bool)" for name in names]
    script += [f"(assert {claim})" for claim in claims]
    context = z3.Context()
    solver = solver_for("QF_FD", context)
    model = solve(z3.parse_smt2_string("\n".join(script), ctx=context), solver, deadline)
    if model is None:
        return None
    return {variable.name() for variable in model.decls() if z3.is_true(model[variable])}
