"""Running a statement's evidence, so that no bug in the code under test can stop the suite."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from traceback import extract_tb

from vcmproof.deadline import Deadline
from vcmproof.errors import UndecidedError
from vcmproof.report.evidence import Identity, Proof
from vcmproof.report.isolation import (
    MEMORY_MEGABYTES,
    Ending,
    has_own_memory_limit,
    limit_processor_time,
    run_apart,
)
from vcmproof.report.registry import Statement

HOLDS, FAILED, UNDECIDED = "holds", "failed", "undecided"

ALLOWANCE_SECONDS = 10.0
"""The processor time for one piece of evidence. Sound code needs under a tenth of it."""
HASTY_SECONDS = 1.0
"""The allowance once some code has run away, since other evidence will run it too."""
_SIGNS_OF_A_FULL_MACHINE = "out of memory", "can't start new thread"
"""Z3 and Python say so with errors of no kind of their own."""
_TOO_LONG = f"it does not end within {ALLOWANCE_SECONDS:g} s of processor time"
_TOO_BIG = f"it takes more than {MEMORY_MEGABYTES} MB of memory"


@dataclass(frozen=True, slots=True)
class EvidenceResult:
    kind: str
    """One of "Z3", "sympy", "exhaustive" and "counterexample". An entry that does not hold may
    also be "setup", for building the evidence, or "uses", for another statement."""
    claim: str
    outcome: str
    """One of "holds", "failed" and "undecided"."""
    detail: str

    def __bool__(self) -> bool:
        return self.outcome == HOLDS


@dataclass(frozen=True, slots=True)
class _Step:
    """The work says what it is about to do, so that a sudden end can be laid to that."""

    kind: str = "setup"
    claim: str = "The evidence can be built."

    def ended(self, outcome: str, detail: str) -> EvidenceResult:
        return EvidenceResult(self.kind, self.claim, outcome, detail)

    def gave_out(self, detail: str) -> EvidenceResult:
        """Our code fails by using up time or memory. A solver only leaves the question open."""
        is_solver = self.kind in (Proof.kind, Identity.kind)
        return self.ended(UNDECIDED if is_solver else FAILED, detail)


class Runner:
    """Runs each statement's own evidence in a process of its own, under one deadline."""

    def __init__(self, deadline: Deadline, allowance: float | None = None) -> None:
        self._deadline = deadline
        self._allowance = allowance or ALLOWANCE_SECONDS

    def results(self, statement: Statement) -> list[EvidenceResult]:
        items, ending = run_apart(lambda: self._steps(statement), self._deadline)
        results = [item for item in items if isinstance(item, EvidenceResult)]
        if ending is not Ending.FINISHED:
            step = items[-1] if items and isinstance(items[-1], _Step) else _Step()
            results.append(self._cut_short(step, ending))
        if any(each.outcome == FAILED and each.detail in (_TOO_LONG, _TOO_BIG) for each in results):
            self._allowance = HASTY_SECONDS
        return results

    def obligations(self, statement: Statement) -> list[tuple[str, str]]:
        """File names and SMT-LIB texts, as far as the evidence can be built. Nothing is solved."""

        def texts() -> Iterator[tuple[str, str]]:
            limit_processor_time(self._allowance)
            proofs = (item for item in statement.evidence() if isinstance(item, Proof))
            with suppress(Exception):  # `results` meets it again, and reports it.
                for number, proof in enumerate(proofs, 1):
                    for each in proof.obligations():
                        yield f"{statement.id}.{number}.{each.name}.smt2", each.as_smt2()

        files, ending = run_apart(texts, self._deadline)
        if ending is Ending.OVERRAN:
            self._allowance = HASTY_SECONDS
        return files

    def _steps(self, statement: Statement) -> Iterator[_Step | EvidenceResult]:
        limit_processor_time(self._allowance)
        try:
            for evidence in statement.evidence():
                yield (step := _Step(evidence.kind, evidence.claim))
                # Z3 runs none of our code, and its time is a matter of luck.
                limit_processor_time(0 if isinstance(evidence, Proof) else self._allowance)
                try:
                    holds, detail = evidence.run(self._deadline)
                    result = step.ended(HOLDS if holds else FAILED, detail)
                except (Exception, SystemExit) as error:
                    result = _explain(step, error)
                yield result
                if result.detail == _TOO_BIG:
                    return
                limit_processor_time(self._allowance)
        except (Exception, SystemExit) as error:
            yield _explain(_Step(), error)

    def _cut_short(self, step: _Step, ending: Ending) -> EvidenceResult:
        if ending is Ending.OVERRAN:
            if self._allowance == HASTY_SECONDS:
                return step.ended(UNDECIDED, "it was cut short, as other evidence had run away")
            return step.gave_out(_TOO_LONG)
        if ending is Ending.CRASHED:
            return step.gave_out("its process crashed")
        try:
            self._deadline.check()
        except UndecidedError as error:
            return step.ended(UNDECIDED, str(error))
        return step.ended(UNDECIDED, "its process was killed")


def _explain(step: _Step, error: BaseException) -> EvidenceResult:
    if isinstance(error, UndecidedError):
        return step.ended(UNDECIDED, str(error))
    if isinstance(error, MemoryError):
        error.__traceback__ = error.__context__ = None  # Their frames hold the memory.
        if has_own_memory_limit():
            return step.gave_out(_TOO_BIG)
        return step.ended(UNDECIDED, "memory ran out")
    if any(sign in str(error) for sign in _SIGNS_OF_A_FULL_MACHINE):
        return step.ended(UNDECIDED, f"the machine is full: {error}")
    frame = extract_tb(error.__traceback__)[-1]
    places = [f"at {Path(frame.filename).name}:{frame.lineno}", *getattr(error, "__notes__", [])]
    return step.ended(FAILED, f"it raises {error!r} {', '.join(places)}")
