"""The list of statements. Each registers itself where it is defined."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from vcmproof.report.evidence import Evidence

PROVED, CHECKED = "proved", "checked"

EvidenceSource = Callable[[], Iterator[Evidence]]


@dataclass(frozen=True, slots=True)
class Statement:
    id: str
    grade: str
    says: str
    evidence: EvidenceSource
    trusts: tuple[str, ...]
    repair: str | None
    slips: tuple[str, ...]


STATEMENTS: dict[str, Statement] = {}


def statement(
    name: str,
    grade: str,
    says: str,
    *,
    trusts: tuple[str, ...] = (),
    repair: str | None = None,
    slips: tuple[str, ...] = (),
) -> Callable[[EvidenceSource], EvidenceSource]:
    """Register a function that yields the evidence for a statement.

    A `repair` marks the statement as false as printed, and the `grade` is then the repair's.
    `trusts` names each step that no machine takes. `slips` are faults that leave it true.
    """

    def register(evidence: EvidenceSource) -> EvidenceSource:
        if name in STATEMENTS:
            raise ValueError(f"the statement {name} is defined twice")
        STATEMENTS[name] = Statement(name, grade, says, evidence, trusts, repair, slips)
        return evidence

    return register
