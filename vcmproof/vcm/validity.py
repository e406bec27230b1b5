"""Whether a lattice colours the grid validly: VC1, VC2 and the four-point test.

Each test returns a nonzero lattice vector inside the hop ball, or None when the lattice is valid.
"""

from dataclasses import dataclass
from functools import lru_cache
from itertools import product, starmap
from math import isqrt

from vcmproof.errors import BasisError, InputError
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.colouring import ncc1
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.surds import root
from vcmproof.vcm.vectors import Vector, add, squared_length, subtract


@dataclass(frozen=True, slots=True)
class Conflict:
    """Two nodes of one colour, as the ends of a path of at most h hops."""

    path: tuple[Vector, ...]

    def __str__(self) -> str:
        hops = len(self.path) - 1
        return (
            f"{self.path[0]} and {self.path[-1]} share a colour and are "
            f"{hops} hop{'s' * (hops > 1)} apart: {' -> '.join(map(str, self.path))}"
        )


def find_conflict(lattice: Lattice, ball: HopBall) -> Conflict | None:
    """A witness that the lattice is invalid, or None.

    >>> print(find_conflict(Lattice((2, 0), (0, 3)), HopBall(reach=1, hops=2)))
    (0, 0) and (2, 0) share a colour and are 2 hops apart: (0, 0) -> (1, 0) -> (2, 0)
    """
    vector = conflicting_vector(lattice, ball)
    return None if vector is None else Conflict(ball.shortest_path(vector))


def require_valid(lattice: Lattice, ball: HopBall) -> None:
    """Raise BasisError, with a witness, unless the lattice is valid."""
    if conflict := find_conflict(lattice, ball):
        raise BasisError(f"the vectors {lattice} are invalid: {conflict}", conflict=conflict.path)


def conflicting_vector(lattice: Lattice, ball: HopBall) -> Vector | None:
    """A nonzero lattice vector in a ball of any shape, or None.

    It tries the four points, and then any others that are short enough. Few are, since a reduced
    basis has 4Q(αu + βv) ≥ 3α²Q(u), and likewise for β.
    """
    basis, length = lattice.reduced(ball.round_metric), ball.round_metric.squared_length
    if vector := four_point_test(basis, ball):
        return vector
    alphas, betas = (isqrt(4 * ball.round_radii[1] // (3 * length(w))) for w in (basis.u, basis.v))
    if alphas <= 1:
        return None
    points = starmap(basis.point, product(range(-alphas, alphas + 1), range(1, betas + 1)))
    return next((point for point in points if point in ball), None)


def four_point_test(lattice: Lattice, ball: HopBall) -> Vector | None:
    """Test u, v, u + v and u − v of a reduced basis. On the square grid that always suffices."""
    basis = lattice.reduced(ball.round_metric)
    points = basis.u, basis.v, add(basis.u, basis.v), subtract(basis.u, basis.v)
    return next((point for point in points if point in ball), None)


def vc1(lattice: Lattice, ball: HopBall) -> Vector | None:
    """Method VC1: compare the colour of every node in the ball with the origin's."""
    colour = ncc1(lattice)
    origin_colour = colour((0, 0))
    return next((node for node in ball if node != (0, 0) and colour(node) == origin_colour), None)


def vc2(lattice: Lattice, radio_range: Range, ball: HopBall) -> Vector | None:
    """Method VC2: test αu + βv for a reduced basis, |α|, |β| < μ(R) and (α, β) ≠ (0, 0).

    `ball` must be a hop ball of this range, and R > √2.
    """
    below_mu = largest_coefficient(radio_range)
    basis = lattice.reduced()
    if basis.u in ball:
        return basis.u
    # μ grows without limit as R falls to √2, but by Lemma 8 (mended) a coefficient with
    # 3α²|u|² > 4h²⌊R²⌋ puts its point outside the ball, so that point needs no test.
    within_ball = isqrt(4 * ball.hops**2 * ball.reach // (3 * squared_length(basis.u)))
    limit = min(below_mu, within_ball)
    for alpha, beta in product(range(-limit, limit + 1), repeat=2):
        if (alpha or beta) and basis.point(alpha, beta) in ball:
            return basis.point(alpha, beta)
    return None


def is_below_mu(coefficient: int, radio_range: Range) -> bool:
    """Whether |coefficient| < μ(R) = 2R / (√3 (R − √2)), exactly."""
    if radio_range.squared <= 2:
        raise InputError(f"μ(R) and VC2 need R > √2, and R is {radio_range}")
    radius = root(radio_range.squared)
    return (2 * radius - abs(coefficient) * root(3) * (radius - root(2))).sign() > 0


@lru_cache(maxsize=64)
def largest_coefficient(radio_range: Range) -> int:
    """The greatest integer below μ(R).

    >>> from fractions import Fraction
    >>> largest_coefficient(Range(Fraction(9, 4)))
    20
    """
    below, not_below = 0, 1
    while is_below_mu(not_below, radio_range):
        below, not_below = not_below, 2 * not_below
    while below + 1 < not_below:
        middle = (below + not_below) // 2
        if is_below_mu(middle, radio_range):
            below = middle
        else:
            not_below = middle
    return below
