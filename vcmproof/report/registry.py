"""The list of statements. Each registers itself where it is defined."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal, get_args

from vcmproof.report.evidence import Evidence

PROVED, CHECKED = "proved", "checked"

Severity = Literal["none", "misprint", "wording", "gap", "error"]
SEVERITIES: tuple[str, ...] = get_args(Severity)
"""From the mildest to the worst. docs/lemmas.md defines them."""

EvidenceSource = Callable[[], Iterator[Evidence]]


@dataclass(frozen=True, slots=True)
class Statement:
    id: str
    grade: str
    says: str
    evidence: EvidenceSource
    trusts: tuple[str, ...] = ()
    repair: str | None = None
    slips: tuple[str, ...] = ()
    uses: tuple[str, ...] = ()
    severity: Severity = "none"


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
            name, grade, says, evidence, trusts, repair, slips, uses, severity
        )
        return evidence

    return register
