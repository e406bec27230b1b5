"""The count of a rectangle, or of nodes at positions, at any range."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import cast

import numpy as np

from vcmproof.certificates.finite import certificate_of, certify_finite
from vcmproof.errors import UndecidedError
from vcmproof.networks.margins import range_margin
from vcmproof.networks.network import Network, Positions
from vcmproof.question.answer import Answer
from vcmproof.question.effort import Effort
from vcmproof.question.question import Question
from vcmproof.question.subjects import Finite, Rectangle
from vcmproof.ranges.bisection import Ruler
from vcmproof.ranges.counts import Counts, Sample, grid_ruler, longest_link
from vcmproof.search.finite import answer
from vcmproof.search.known import Bounds

Found = tuple[Question[Finite], Answer]

_FIRST_STRIDE = Fraction(1, 8)  # Of R². Few counts last much longer.


class FiniteCounts(Counts[Found]):
    def __init__(self, question: Question[Finite]) -> None:
        self._question, self.size = question, question.subject.size
        self._positions = positions = cast(Positions, question.network.positions)
        self._is_rectangle = isinstance(question.subject, Rectangle)
        if self._is_rectangle or question.spacing.triangular:
            self.ruler = grid_ruler(question.spacing)
        else:
            grain = (positions.unit / positions.scale) ** 2
            stride = max(grain, question.radio.range_squared * _FIRST_STRIDE)
            self.ruler = Ruler(Fraction(0), grain, stride)

    def sample(self, question: Question[Finite], found: Answer) -> Sample[Found]:
        squared, at_least = question.radio.range_squared, found.bounds[-1].colours_needed
        doubt = f"at R = {question.spacing.length(squared)} the count stays open"
        notes = "".join(f". {note.rstrip('.')}" for note in found.notes)
        return Sample(squared, at_least, found.schedule.colours, (question, found), doubt + notes)

    def search(self, squared: Fraction, effort: Effort, target: int | None) -> Sample[Found]:
        question = self._question.at(squared)
        if target is None:
            return self.sample(question, certify_finite(question, effort)[0])
        found = answer(question, effort, Bounds(question.subject.size, target))
        if found.stopped and found.bounds[-1].colours_needed <= target < found.schedule.colours:
            raise UndecidedError(found.stopped)
        return self.sample(question, found)

    def until(self, sample: Sample[Found]) -> Fraction | None:
        question, found = sample.found
        return self.first_break(question, found.schedule.slots)

    def first_break(self, question: Question[Finite], slots: Sequence[int]) -> Fraction | None:
        """For slots that are valid at this question's range."""
        margin = range_margin(question.network, slots)
        return None if margin is None else margin.squared * self._positions.unit**2

    def since(self, sample: Sample[Found]) -> Fraction:
        if self._is_rectangle:
            return self.same_links_since(sample.range_squared)
        question, found = sample.found
        nodes = list(found.bounds[-1].nodes)
        return _same_conflicts_since(question.network, nodes) * self._positions.unit**2

    def same_links_since(self, squared: Fraction) -> Fraction:
        if self._is_rectangle:
            return longest_link(self._question.spacing, squared)
        area = self._positions.unit**2
        return max(self._positions.lengths_between(Fraction(0), squared / area), default=0) * area

    def check_colouring(self, sample: Sample[Found], squared: Fraction) -> None:
        _, found = sample.found
        certificate_of(self._question.at(squared), replace(found, bounds=found.bounds[:1]))

    def check_bound(self, sample: Sample[Found], squared: Fraction) -> None:
        _, found = sample.found
        certificate_of(self._question.at(squared), found)


def _same_conflicts_since(network: Network, nodes: list[int]) -> Fraction:
    """The least range at which these nodes conflict with each other just as they do now."""
    conflicts, whole = network.conflicts[nodes], cast(Positions, network.positions)
    relays = np.setdiff1d(conflicts.indices, nodes).tolist()
    positions = replace(whole, points=[whole.points[node] for node in (*nodes, *relays)])
    wanted, inner = int(conflicts[:, nodes].nnz), np.arange(len(nodes))

    def has_them_all(squared: Fraction) -> bool:
        part = Network(len(positions.points), network.radio.with_range(squared), positions)
        pairs = part.walk().conflicts_of(inner)
        return sum(int((ends < len(nodes)).sum()) for _, ends in pairs) == wanted

    lengths = [Fraction(0), *positions.lengths_between(Fraction(0), network.radio.range_squared)]
    return lengths[bisect_left(lengths, True, hi=len(lengths) - 1, key=has_them_all)]
