"""How far the ranges may grow before a lattice colouring is invalid (docs/thresholds.md).

A ball stands for R, I and h, and lengths are in the unit of its metric. A ball only grows with R
and with I, so each margin is the first length at which the lattice meets a growing ball.
"""

from collections.abc import Callable, Sequence
from dataclasses import astuple, dataclass
from fractions import Fraction
from functools import partial
from math import floor
from typing import cast

from vcmproof.errors import InputError
from vcmproof.limits import MAX_SCALE
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.caps import UnbuiltBall
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.lengths import first_number
from vcmproof.vcm.surds import Surd, root
from vcmproof.vcm.validity import conflicting_vector, require_valid
from vcmproof.vcm.vectors import Vector, negate

WIDE = 4
"""A ball whose radius is over this many times its rim is round, and quicker left unbuilt."""

Growth = Callable[[int], UnbuiltBall]
"""The ball that there is when a range has grown to this squared length."""


@dataclass(frozen=True, slots=True)
class Margin:
    squared: int
    """The least squared range at which the lattice is invalid."""
    clash: Vector
    """A node of the origin's colour that then conflicts with the origin."""


def range_margin(lattice: Lattice, ball: HopBall) -> Margin:
    """The least R that breaks a valid lattice. I stays until R reaches it, and then grows with R.

    >>> range_margin(Lattice((2, 1), (-1, 2)), HopBall(reach=1, hops=2))
    Margin(squared=2, clash=(2, 1))
    """
    _require_measurable(lattice, ball)
    return _margin(lattice, _growing_range(ball), ball.reach)


def link_margin(lattice: Lattice, ball: HopBall) -> Margin:
    """The least I that breaks a valid lattice. It is also the shortest extra link that does.

    >>> link_margin(Lattice((5, 0), (0, 5)), HopBall(reach=1, hops=2))
    Margin(squared=16, clash=(5, 0))
    """
    _require_measurable(lattice, ball)
    return _margin(lattice, _growing_link(ball), ball.long_reach)


def joint_margin(
    lattice: Lattice,
    ball: HopBall,
    range_squared: Fraction,
    interference_squared: Fraction | None = None,
) -> Surd:
    """The least t that breaks a valid lattice when it is added to both R and I.

    The lattice stays valid while every node is less than t/2 from its place. The ball has only
    ⌊R²⌋ and ⌊I²⌋, so the squares are given again.

    >>> t = joint_margin(Lattice((2, 1), (-1, 2)), HopBall(reach=1, hops=2), Fraction(1))
    >>> print((t * Fraction(1, 2)).rounded_down(3))
    0.207
    """
    near = root(range_squared)
    if interference_squared is None:
        return root(range_margin(lattice, ball).squared) - near
    _require_measurable(lattice, ball)
    far = root(interference_squared)

    def with_both(reach: int) -> UnbuiltBall:
        grown = far + root(reach) - near
        return UnbuiltBall(reach, ball.hops, ball.metric, floor(grown * grown))

    # It has broken by the time that R gets to this length. Just before, I alone may have done it.
    reach = _breaking_length([lattice], with_both, ball.reach)
    just_before = partial(UnbuiltBall, reach - 1, ball.hops, ball.metric)
    long_reach = _breaking_length([lattice], just_before, max(reach - 1, ball.long_reach))
    by_range, by_interference = root(reach) - near, root(long_reach) - far
    return by_range if (by_range - by_interference).sign() <= 0 else by_interference


def most_robust(lattices: Sequence[Lattice], ball: HopBall) -> Lattice:
    """Of valid lattices, the first with the greatest link margin, and then range margin.

    >>> from vcmproof.vcm.search import optimal_lattices
    >>> ball = HopBall(reach=25, hops=2)
    >>> link_margin(most_robust(optimal_lattices(ball), ball), ball).squared
    29
    """
    for growth, start in (_growing_link(ball), ball.long_reach), (_growing_range(ball), ball.reach):
        find_clash = _clash_finder(growth(_breaking_length(lattices, growth, start) - 1))
        lattices = [each for each in lattices if find_clash(each) is None]
    return lattices[0]


def _growing_range(ball: HopBall) -> Growth:
    return lambda reach: UnbuiltBall(reach, ball.hops, ball.metric, max(reach, ball.long_reach))


def _growing_link(ball: HopBall) -> Growth:
    return partial(UnbuiltBall, ball.reach, ball.hops, ball.metric)


def _margin(lattice: Lattice, growth: Growth, start: int) -> Margin:
    grown = growth(squared := _breaking_length([lattice], growth, start))
    clash = cast(Vector, _clash_finder(grown)(lattice.canonical(grown.metric)))
    return Margin(squared, max(clash, negate(clash)))


def _breaking_length(lattices: Sequence[Lattice], growth: Growth, start: int) -> int:
    """The first squared length past `start` at which none of the lattices is valid."""
    return first_number(lambda squared: all(map(_clash_finder(growth(squared)), lattices)), start)


def _clash_finder(ball: UnbuiltBall) -> Callable[[Lattice], Vector | None]:
    if ball.radius > WIDE * ball.rim:
        return ball.conflicting_vector
    return partial(conflicting_vector, ball=HopBall(*astuple(ball)))


def _require_measurable(lattice: Lattice, ball: HopBall) -> None:
    """The ball must grow about as far as the lattice's shortest vector, which sets the cost."""
    require_valid(lattice, ball)
    metric, limit = ball.metric, 2 * MAX_SCALE
    if metric.squared_length(lattice.reduced(metric).u) > limit**2 * min(metric.a, metric.c):
        raise InputError(
            f"the vectors {lattice} keep each colour more than {limit:,} steps apart, "
            "which is past the limit for margins"
        )
