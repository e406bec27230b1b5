"""One run of Z3's SAT solver, which takes more clauses as it goes. Its work is counted."""

import re
from collections.abc import Collection

import z3

from vcmproof.errors import UndecidedError
from vcmproof.search.z3_runner import is_satisfiable, solver_for
from vcmproof.work_limit import WorkLimit

_VARIABLE = re.compile(r"\b[a-z][0-9][0-9_]*")
_TRUE = re.compile(r"\(define-fun (\w+) \(\) Bool\s+true\)")
_UNITS_PER_STEP = 3
"""Of Z3's own count of its work."""
_MOST_UNITS = 2**32 - 1
_CLAUSES_AT_ONCE = 2000


class Session:
    """Clauses are in SMT-LIB. A variable is a letter and digits, as w1 or x7_2."""

    def __init__(self, work: WorkLimit) -> None:
        self._work, self._context = work, z3.Context()
        self._solver = solver_for("QF_FD", self._context)
        self._variables: dict[str, z3.BoolRef] = {}
        self._units = 0

    def require(self, clauses: list[str]) -> None:
        for start in range(0, len(clauses), _CLAUSES_AT_ONCE):
            self._work.deadline.check()
            text = " ".join(clauses[start : start + _CLAUSES_AT_ONCE])
            names = dict.fromkeys(_VARIABLE.findall(text))
            script = "".join(f"(declare-const {name} Bool)" for name in names)
            script += f"(assert (and true {text}))"
            self._solver.add(z3.parse_smt2_string(script, ctx=self._context))

    def core_of(self, wishes: Collection[str]) -> list[str] | None:
        """Some of these variables that cannot all be true, or None if a model has them all."""
        self._work.spend(500 + 10 * len(wishes))
        for wish in wishes:
            if wish not in self._variables:
                self._variables[wish] = z3.Bool(wish, self._context)
        assumptions = [self._variables[wish] for wish in wishes]
        units = _UNITS_PER_STEP * (self._work.left + 1)
        self._solver.set(rlimit=int(units) if units <= _MOST_UNITS else 0)
        try:
            has_model = is_satisfiable(self._solver, self._work.deadline, assumptions)
        except UndecidedError:
            self._pay()  # If Z3 gave up for want of steps, this says so.
            raise
        self._pay()
        return None if has_model else [wish.decl().name() for wish in self._solver.unsat_core()]

    def true_variables(self) -> list[str]:
        """In the last model. Its text is read many times faster than its objects."""
        return _TRUE.findall(self._solver.model().sexpr())

    def _pay(self) -> None:
        # A solver that the deadline kept from starting has no count yet.
        units = int(dict(iter(self._solver.statistics())).get("rlimit count", 0))
        spent, self._units = max(0, units - self._units), units
        self._work.spend(-(-spent // _UNITS_PER_STEP))
