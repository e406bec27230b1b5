"""From a finite question to its network, in which every coordinate is a whole number."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import chain
from math import lcm
from typing import TYPE_CHECKING, cast

from vcmproof.errors import InputError
from vcmproof.limits import MAX_NETWORK_NODES
from vcmproof.networks.network import Network, Positions
from vcmproof.question.points import Point
from vcmproof.question.spacing import Spacing
from vcmproof.question.subjects import Finite, Links, Nodes, Rectangle
from vcmproof.vcm.first_fit import rectangle
from vcmproof.vcm.rationals import plainest

if TYPE_CHECKING:
    from vcmproof.question.question import Question


def network_of(question: Question[Finite]) -> Network:
    subject = question.subject
    if isinstance(subject, Links):
        return Network(subject.size, question.radio, pairs=subject.pairs)
    if isinstance(subject, Rectangle) and subject.size > MAX_NETWORK_NODES:
        raise InputError(f"the grid is past a network's limit of {MAX_NETWORK_NODES:,} nodes")
    radio = question.problem.radio if _is_in_steps(subject) else question.radio
    return Network(subject.size, radio, positions_of(subject))


def positions_of(subject: Rectangle | Nodes) -> Positions:
    """In the user's unit where decimals can say that, and else in steps along the grid's axes."""
    if _is_in_steps(subject):
        if isinstance(subject, Rectangle):
            return in_steps(rectangle(subject.width, subject.height), subject.spacing)
        return in_steps(subject.points, subject.spacing)
    values = set(chain.from_iterable(subject.points))
    is_on_earth = isinstance(subject, Nodes) and bool(subject.degrees)
    if all(type(value) is int for value in values):
        return Positions(cast(Sequence[Sequence[int]], subject.points), is_on_earth=is_on_earth)
    ratios = {value: value.as_integer_ratio() for value in values}
    scale = _power_of_ten(lcm(*{below for _, below in ratios.values()}))
    whole = {value: above * (scale // below) for value, (above, below) in ratios.items()}
    points = [tuple(map(whole.__getitem__, point)) for point in subject.points]
    return Positions(points, scale, is_on_earth=is_on_earth)


def in_steps(places: Iterable[Point], spacing: Spacing) -> Positions:
    """Of nodes that are given by their place and row."""
    steps = [spacing.along_axes((int(place), int(row))) for place, row, *_ in places]
    return Positions(steps, metric=spacing.metric, unit=spacing.unit)


def _is_in_steps(subject: Rectangle | Nodes) -> bool:
    spacing = subject.spacing
    has_no_decimal = any(isinstance(plainest(step), Fraction) for step in (spacing.dx, spacing.dy))
    return spacing.triangular or (isinstance(subject, Rectangle) and has_no_decimal)


def _power_of_ten(denominator: int) -> int:
    """The least that the denominator divides, or else the denominator."""
    powers = (10**places for places in range(denominator.bit_length()))
    return next((power for power in powers if power % denominator == 0), denominator)
