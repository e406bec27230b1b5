"""The least count of one subject, as a function of the squared range. It never falls."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from fractions import Fraction
from math import floor
from typing import Generic, TypeVar

from vcmproof.errors import UndecidedError
from vcmproof.question.effort import Effort
from vcmproof.question.spacing import Spacing
from vcmproof.ranges.bisection import (
    Impossible,
    Open,
    Outcome,
    Possible,
    Ruler,
    Threshold,
    find_threshold,
)
from vcmproof.vcm.lengths import lengths_around

Found = TypeVar("Found")


@dataclass(frozen=True, slots=True)
class Sample(Generic[Found]):
    """What a search found at one range."""

    range_squared: Fraction
    at_least: int
    colours: int
    found: Found
    doubt: str = ""
    """Why the bounds are no closer."""


class Counts(ABC, Generic[Found]):
    ruler: Ruler
    size = 1
    """The number of nodes that a search goes through."""

    @abstractmethod
    def search(self, squared: Fraction, effort: Effort, target: int | None) -> Sample[Found]:
        """With a target, only whether so many colours suffice. Without, the checker sees it."""

    @abstractmethod
    def until(self, sample: Sample[Found]) -> Fraction | None:
        """The least range at which its colouring is invalid."""

    @abstractmethod
    def since(self, sample: Sample[Found]) -> Fraction:
        """A range from which on the evidence for its lower bound holds."""

    @abstractmethod
    def check_colouring(self, sample: Sample[Found], squared: Fraction) -> None:
        """Have the checker accept that its colours suffice at this longer range."""

    @abstractmethod
    def check_bound(self, sample: Sample[Found], squared: Fraction) -> None:
        """Have the checker accept its lower bound at this shorter range."""

    @abstractmethod
    def same_links_since(self, squared: Fraction) -> Fraction:
        """The longest link that this range gives."""

    def threshold(
        self, colours: int, start: Sample[Found], effort: Effort
    ) -> Threshold[Sample[Found]]:
        """The range at which so many colours stop being enough. The checker accepts both sides.

        `start` has been checked, and shows that they are enough at its range, or that they are not.
        """

        def judged(sample: Sample[Found]) -> Outcome[Sample[Found]]:
            if sample.colours <= colours:
                return Possible(self.until(sample), sample)
            if sample.at_least > colours:
                return Impossible(max(self.since(sample), self.ruler.least), sample)
            return Open(self.same_links_since(sample.range_squared), sample.doubt)

        def attempt(squared: Fraction) -> Outcome[Sample[Found]]:
            return judged(self.search(self.positive(squared), effort, colours))

        first = judged(start)
        possible = first if isinstance(first, Possible) else None
        impossible = first if isinstance(first, Impossible) else None
        found = find_threshold(attempt, self.ruler, effort, possible, impossible)
        if (possible := found.possible) and possible.until is not None:
            just_before = possible.until - self.ruler.grain / 2
            self.check_colouring(possible.evidence, just_before)
        if impossible := found.impossible:
            try:
                self.check_bound(impossible.evidence, self.positive(impossible.since))
            except UndecidedError as error:
                checked = Impossible(start.range_squared, start)
                return Threshold(
                    possible, checked if start.at_least > colours else None, str(error)
                )
        return found

    def positive(self, squared: Fraction) -> Fraction:
        """No range is 0, but half a grain gives the same links."""
        return max(squared, self.ruler.grain / 2)


def grid_ruler(spacing: Spacing) -> Ruler:
    """A grid has few lengths, and its count rises at most of them."""
    grain = spacing.unit**2
    return Ruler(grain * min(spacing.metric.a, spacing.metric.c), grain, first_stride=grain)


def longest_link(spacing: Spacing, squared: Fraction) -> Fraction:
    """On a grid with this range."""
    grain = spacing.unit**2
    return grain * lengths_around(floor(squared / grain), spacing.metric)[0]
