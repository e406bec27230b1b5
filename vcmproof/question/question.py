"""The one type that holds what a user asks."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Generic, TypeVar, cast

from vcmproof.errors import InputError
from vcmproof.networks.radio import Radio
from vcmproof.question.problem import Problem
from vcmproof.question.spacing import Spacing
from vcmproof.question.subjects import Finite, Infinite, Nodes, Rectangle, Subject
from vcmproof.vcm.radio_range import Range

if TYPE_CHECKING:
    from vcmproof.networks.network import Network

About = TypeVar("About", bound=Subject, covariant=True)
Other = TypeVar("Other", bound=Subject)


@dataclass(frozen=True, eq=False)
class Question(Generic[About]):
    """How few colours does this subject need, with this radio? Lengths are in the user's unit."""

    radio: Radio
    subject: About

    def __str__(self) -> str:
        radio, spacing = self.radio, self.spacing
        squares = {"R": radio.range_squared, "I": radio.interference_squared}
        words = [f"{name} = {spacing.length(square)}" for name, square in squares.items() if square]
        if spacing.triangular:
            words.append("triangular")
        if spacing.is_in_lengths or spacing.unit != 1:
            words.append(f"spacing {spacing}")
        return ", ".join([*words, f"h = {radio.hops}"])

    def about(self, subject: Other) -> Question[Other]:
        return Question(self.radio, subject)

    def at(self, range_squared: Fraction) -> Question[About]:
        """With another R."""
        return Question(self.radio.with_range(range_squared), self.subject)

    @property
    def spacing(self) -> Spacing:
        return self.subject.spacing

    @cached_property
    def problem(self) -> Problem:
        """The same radio on the whole grid. Raises InputError past the limits of that."""
        metric, unit = self.spacing.metric, self.spacing.unit
        near, far = self.radio.range_squared / unit**2, self.radio.interference_squared
        if self.spacing.is_stated and near < min(metric.a, metric.c):
            raise InputError("the range R must be at least the spacing, or no node has a neighbour")
        return Problem(Range(near), self.radio.hops, metric, Range(far / unit**2) if far else None)

    @property
    def finite(self) -> Question[Finite] | None:
        """This question, unless it is about the infinite grid."""
        return None if isinstance(self.subject, Infinite) else cast(Question[Finite], self)

    @property
    def plain_rectangle(self) -> Rectangle | None:
        """The subject, if it is a rectangle of the report's grid. That one needs no `network`."""
        subject = self.subject
        return subject if isinstance(subject, Rectangle) and self.problem.is_plain else None

    @cached_property
    def network(self: Question[Finite]) -> Network:
        from vcmproof.question.placing import network_of  # It loads numpy and scipy.

        return network_of(self)

    def warn_of_odd_ranges(self: Question[Finite]) -> None:
        """Only the user's own positions can be in another unit than R."""
        if isinstance(self.subject, Nodes):
            from vcmproof.networks.odd_ranges import warn_of_odd_ranges  # It loads scipy.

            warn_of_odd_ranges(self.network)
