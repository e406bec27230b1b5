"""What an audit returns."""

from collections import Counter
from dataclasses import dataclass, field

from vcmproof.readings import Reading
from vcmproof.vcm.vectors import Vector

CONFIRMED, REFUTED, NOT_REPRODUCIBLE = "confirmed", "refuted", "not reproducible"
OPTIMAL, NOT_OPTIMAL, WRONG = "optimal", "valid but not optimal", "wrong"
UNDECIDED = "undecided"


@dataclass(frozen=True, slots=True, kw_only=True)
class Finding:
    """The verdict on one printed count. A field that does not apply is None."""

    place: str
    """Such as "Table 2", or a file and line."""
    radio_range: str
    hops: int
    grid: tuple[int, int] | None = None
    method: str | None = None
    basis: tuple[Vector, Vector] | None = None
    printed: int
    starred: bool | None = None
    computed: int
    """The right value, or what we get where the printed one is not reproducible."""
    determinant: int | None = None
    valid: bool | None = None
    z3: bool | None = None
    """Whether Z3 confirms `computed` as the least index of a valid lattice."""
    optimal_among: str | None = None
    """Among which colourings `computed` is proved to be the least."""
    verdict: str
    reason: str
    expected: str
    """The verdict on record for a cell of the report, and "optimal" for a user's row."""

    def __bool__(self) -> bool:
        return self.verdict == self.expected


@dataclass(frozen=True, slots=True)
class Audit:
    findings: tuple[Finding, ...]
    skipped: tuple[str, ...] = ()
    """A line about each table, note or cell that was not judged."""
    reading: tuple[Reading, ...] = field(default=(), compare=False)
    """What was read, for each column of counts."""

    def __bool__(self) -> bool:
        return self.ok

    @property
    def ok(self) -> bool:
        """Whether every verdict is the expected one."""
        return all(self.findings)

    @property
    def summary(self) -> dict[str, int]:
        """How often each verdict occurs."""
        return dict(Counter(finding.verdict for finding in self.findings).most_common())
