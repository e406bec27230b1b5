"""The least count at every range from R/2 to 2R, as far as a picture can show it."""

from dataclasses import replace
from fractions import Fraction
from itertools import count, pairwise
from math import sqrt
from typing import Generic, TypeVar

from vcmproof.drawing.staircase_picture import Step
from vcmproof.errors import InputError, UndecidedError
from vcmproof.progress import announce
from vcmproof.question.effort import Effort
from vcmproof.ranges.counts import Counts, Sample

Found = TypeVar("Found")

_MOST_SEARCHES, _FEWEST_SEARCHES = 300, 24
_NODES_IN_ALL = 50_000  # A large network gets fewer searches.
_FINEST_WHERE_OPEN = 1 / 12  # Of the width. Beside an open range, more searches seldom help.
_PERCENT_OF_WORK = 10


class Staircase(Generic[Found]):
    """Every search bounds the count above on its left, and below on its right."""

    def __init__(self, counts: Counts[Found], start: Sample[Found]) -> None:
        self._counts = counts
        self._left = max(start.range_squared / 4, counts.ruler.least)
        self._right = 4 * start.range_squared
        self._needed: list[tuple[Fraction, int]] = []
        """From this range on, so many colours are needed."""
        self._enough: list[tuple[Fraction, int]] = []
        """Below this range, so many suffice."""
        self._open: set[Fraction] = set()
        self.doubt = ""
        """Why the sweep ended early, if it did."""
        self._add(start)

    def sweep(self, effort: Effort) -> None:
        """Search the middle of the widest open step, until none is left that is worth it."""
        effort = replace(effort, percent=_PERCENT_OF_WORK)
        most = max(_FEWEST_SEARCHES, min(_MOST_SEARCHES, _NODES_IN_ALL // self._counts.size))
        try:
            self._search(self._left, effort)
            for searches in count(1):
                if not (
                    step := max(filter(self._is_worth, self.steps()), key=_width, default=None)
                ):
                    return
                if searches == most and not effort.is_thorough:
                    self.doubt = f"it stopped after {most} searches, a limit that --thorough lifts"
                    return
                announce("Searching other ranges", searches)
                self._search((step.since + step.until) / 2, effort)
        except UndecidedError as error:
            self.doubt = str(error)

    def steps(self) -> list[Step]:
        """From left to right. Each is cut, too, at the ranges that stayed open."""
        cuts = {at for at, _ in self._needed + self._enough} | self._open
        inner = sorted(at for at in cuts if self._left < at < self._right)
        return [
            Step(since, until, self._at_least(since), self._at_most(since))
            for since, until in pairwise([self._left, *inner, self._right])
        ]

    def _at_least(self, squared: Fraction) -> int:
        return max((needed for since, needed in self._needed if since <= squared), default=1)

    def _at_most(self, squared: Fraction) -> int | None:
        return min((enough for until, enough in self._enough if squared < until), default=None)

    def _is_worth(self, step: Step) -> bool:
        is_beside_open = step.since in self._open or step.until in self._open
        finest = _FINEST_WHERE_OPEN if is_beside_open else 0
        whole = sqrt(self._right) - sqrt(self._left)
        return step.at_least != step.at_most and _width(step) > finest * whole

    def _search(self, squared: Fraction, effort: Effort) -> None:
        effort.deadline.check()
        counts, grain = self._counts, self._counts.ruler.grain
        try:
            sample = counts.search(counts.positive(squared // grain * grain), effort, None)
        except InputError as error:
            self._open.add(squared)
            self.doubt = f"at a longer range, {error}"
            return
        self._add(sample)
        if sample.at_least < sample.colours:
            self._open.add(squared)

    def _add(self, sample: Sample[Found]) -> None:
        until = self._counts.until(sample)
        self._needed.append((self._counts.since(sample), sample.at_least))
        self._enough.append((self._right if until is None else until, sample.colours))


def _width(step: Step) -> float:
    return sqrt(step.until) - sqrt(step.since)
