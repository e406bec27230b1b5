"""The list of statements. Each registers itself where it is defined."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal

from vcmproof.report.evidence import Evidence

PROVED, CHECKED = "proved", "checked"

Severity = Literal["none", "misprint", "wording", "gap", "error"]
EvidenceSource = Callable[[], Iterator[Evidence]]


@dataclass(frozen=True, slots=True)
class Statement:
    id: str
    grade: str
    says: str
    evidence: EvidenceSource
    uses: tuple[str, ...]
    trusts: tuple[str, ...]
    severity: Severity
    repair: str | None
    slips: tuple[str, ...]


STATEMENTS: dict[str, Statement] = {}


def statement(
    name: str,
    grade: str,
    says: str,
    *,
    uses: tuple[str, ...] = (),
    trusts: tuple[str, ...] = (),
    severity: Severity = "none",
    repair: str | None = None,
    slips: tuple[str, ...] = (),
) -> Callable[[EvidenceSource], EvidenceSource]:
    """Register a function that yields the evidence for a statement.

    A `repair` marks the statement as false as printed, and the `grade` is then the repair's.
    `uses` has the IDs of the statements that it rests on, and `trusts` each step that no machine
    takes. `slips` are faults that leave it true. `severity` grades its worst fault.
    """

    def register(evidence: EvidenceSource) -> EvidenceSource:
        if name in STATEMENTS:
            raise ValueError(f"the statement {name} is defined twice")
        STATEMENTS[name] = Statement(
            name, grade, says, evidence, uses, trusts, severity, repair, slips
        )
        return evidence

    return register
