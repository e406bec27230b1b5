"""What comes back for finitely many nodes, which are known by their indices."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass

from vcmproof.question.cases import Cases
from vcmproof.question.weighting import Weighting

LowerBound = Weighting[int] | Cases
"""Evidence that no colouring has fewer colours than its `colours_needed`."""


@dataclass(frozen=True, slots=True)
class Schedule:
    """A slot for each node. It need not be valid.

    >>> schedule = Schedule.of(["red", "blue", "red"])
    >>> schedule.slots, schedule.labels, schedule.colours
    ([0, 1, 0], ['red', 'blue'], 2)
    """

    slots: Sequence[int]
    """Numbered from 0."""
    labels: Sequence[Hashable]
    """What the user calls each slot."""

    @staticmethod
    def of(labels: Iterable[Hashable]) -> Schedule:
        """From the label of each node. Slots are numbered in the order of first use."""
        numbers: dict[Hashable, int] = {}
        slots = [numbers.setdefault(label, len(numbers)) for label in labels]
        return Schedule(slots, list(numbers))

    @property
    def colours(self) -> int:
        return len(self.labels)

    def by_node(self) -> list[Hashable]:
        """The label of each node."""
        return [self.labels[slot] for slot in self.slots]


@dataclass(frozen=True, slots=True)
class Answer:
    """The best that a search found. The checker has yet to see it."""

    schedule: Schedule
    source: str
    """The method that found the schedule, in words that follow "by"."""
    clique: Sequence[int]
    """The largest set found of nodes that all conflict."""
    bounds: Sequence[LowerBound]
    """From that clique to the strongest. The weaker ones serve if the checker gives up."""
    notes: Sequence[str] = ()
    """Why the bounds are no closer."""
    stopped: str | None = None
    """Why the search was cut short, if time ran out or a solver failed."""
