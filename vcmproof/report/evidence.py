"""The kinds of evidence for a statement, and how each is run."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

import sympy
import z3

from vcmproof.deadline import Deadline
from vcmproof.errors import UndecidedError
from vcmproof.search.z3_runner import solve

Result = tuple[bool, str]
"""Whether the evidence holds, and what was seen. With no answer, `run` raises UndecidedError."""


@dataclass(frozen=True, slots=True)
class Obligation:
    name: str
    constraints: Sequence[z3.BoolRef]
    is_satisfiable: bool

    def as_smt2(self) -> str:
        solver = z3.Solver()
        solver.add(*self.constraints)
        status = "sat" if self.is_satisfiable else "unsat"
        body = solver.sexpr()
        # cvc5 uses its complete method for real polynomials only when the logic names them.
        logic = "ALL" if re.search(r"\b(Int|to_int|is_int)\b", body) else "QF_NRA"
        return f"(set-logic {logic})\n(set-info :status {status})\n{body}(check-sat)\n"


@dataclass(frozen=True, slots=True)
class Proof:
    """`given` implies `show`, for all values. `too_strong` goes a little further, and must fail."""

    claim: str
    given: Sequence[z3.BoolRef]
    show: z3.BoolRef
    too_strong: z3.BoolRef
    kind: ClassVar[str] = "Z3"

    def obligations(self) -> Iterator[Obligation]:
        yield Obligation("claim", [*self.given, z3.Not(self.show)], is_satisfiable=False)
        yield Obligation("hypotheses", self.given, is_satisfiable=True)
        yield Obligation("stronger", [*self.given, z3.Not(self.too_strong)], is_satisfiable=True)

    def run(self, deadline: Deadline) -> Result:
        for obligation in self.obligations():
            # In a shared context, Z3's luck with a problem depends on the ones before it.
            context = z3.Context()
            constraints = [constraint.translate(context) for constraint in obligation.constraints]
            model = solve(constraints, z3.Solver(ctx=context), deadline)
            if model is not None and not obligation.is_satisfiable:
                return False, f"Z3 has the counterexample {' '.join(str(model).split())}"
            if model is None and obligation.is_satisfiable:
                return False, f"the proof is suspect: the test of its {obligation.name} is unsat"
        return True, "for all values; the hypotheses can be met, and a stronger claim fails"


@dataclass(frozen=True, slots=True)
class Identity:
    """Two sympy expressions, limits, or tuples of them are equal for all values."""

    claim: str
    left: Any
    right: Any
    kind: ClassVar[str] = "sympy"

    def run(self, deadline: Deadline) -> Result:
        for difference in (sympy.Matrix([self.left]) - sympy.Matrix([self.right])).doit():
            # Expanding settles polynomials, at a hundredth of the cost.
            if sympy.expand(difference) == 0 or (rest := sympy.simplify(difference)) == 0:
                continue
            if rest.is_number or rest.is_polynomial():
                return False, f"the difference is {rest}"
            raise UndecidedError(f"sympy cannot tell whether {rest} is 0")
        return True, "for all values: the difference simplifies to 0"


@dataclass(frozen=True, slots=True)
class Check:
    """`holds` is true of each case in a finite domain. These run the product's own code."""

    claim: str
    domain: tuple[str, Iterable[tuple[Any, ...]]]
    holds: Callable[..., object]
    kind: ClassVar[str] = "exhaustive"

    def run(self, deadline: Deadline) -> Result:
        description, cases = self.domain
        count = 0
        for case in cases:
            deadline.check()
            try:
                holds = self.holds(*case)
            except Exception as error:
                error.add_note(f"for {_describe(case, description)}")
                raise
            if not holds:
                return False, f"it fails for {_describe(case, description)}"
            count += 1
        return count > 0, f"{count:,} {'case' if count == 1 else 'cases'}: {description}"


@dataclass(frozen=True, slots=True)
class Counterexample:
    """What the report prints goes wrong in one case, which is evaluated on each run."""

    claim: str
    stands: Callable[[], object]
    kind: ClassVar[str] = "counterexample"

    def run(self, deadline: Deadline) -> Result:
        return (True, "evaluated exactly") if self.stands() else (False, "it does not stand")


Evidence = Proof | Identity | Check | Counterexample


def raises(kind: type[Exception], action: Callable[[], object]) -> bool:
    """For checks that the code refuses what a statement rules out."""
    try:
        action()
    except kind:
        return True
    return False


def _describe(case: tuple[Any, ...], description: str) -> str:
    return "; ".join(map(str, case)) or description
