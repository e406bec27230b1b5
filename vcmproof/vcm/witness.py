"""Witnesses, which show that no colouring beats the best lattice (docs/proofs.md, section 1)."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from itertools import count, product
from math import gcd
from operator import mul
from typing import NamedTuple

from vcmproof.limits import MAX_DIGITS
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.metric import Metric
from vcmproof.vcm.vectors import Vector

MAX_CUTS = 200


class Witness(NamedTuple):
    """A form Q = ax² + bxy + cy², which is below 2m in the ball and at least m outside it."""

    a: int
    b: int
    c: int
    m: int

    @property
    def form(self) -> Metric:
        return Metric(self.a, self.b, self.c)


Plane = tuple[int, int, int, int]
"""A linear condition: its dot product with (a, b, c, m) must not be negative."""
Polytope = dict[Witness, frozenset[Plane]]
"""Its vertices, each with the planes on which it lies."""


def find_witness(ball: HopBall, colours: int) -> Witness | None:
    """A witness for this count that fits in a certificate, if one is found.

    >>> find_witness(HopBall(reach=4, hops=2, metric=Metric(1, 1, 1)), 19)
    Witness(a=1, b=1, c=1, m=19)
    """
    for form in _promising_forms(ball, colours):
        for short_form in _roundings(form, ball):
            m = short_form.squared_length(nearest_outside(ball, short_form))
            witness = Witness(*short_form, m)
            if is_witness(witness, ball, colours) and max(map(abs, witness)) < 10**MAX_DIGITS:
                return witness
    return None


def is_witness(witness: Witness, ball: HopBall, colours: int) -> bool:
    """The theorem's three conditions, but for Q ≥ m outside the ball, which the caller ensures.

    Q is convex, so only the ball's corners need a test.
    """
    length, m = witness.form.squared_length, witness.m
    return (
        witness.form.discriminant * colours**2 <= 4 * m * m
        and all(length(corner) < 2 * m for corner in ball.polygon.upper)
        and all(length(corner) <= 10 * m for corner in _doubled_cell_corners(ball))
    )


def nearest_outside(ball: HopBall, form: Metric, enough: int = 0) -> Vector:
    """A node outside the ball where Q is least, or one where it is below `enough`.

    Q is convex along a column. So it is least just past an end of the ball, or at its own middle.
    """
    (a, b, c), delta, tops = form, form.discriminant, ball.tops
    least, x = min(((a * x + b * (y := tops[x] + 1)) * x + c * y * y, x) for x in ball.columns)
    nearest = x, tops[x] + 1
    for x in count():
        if least < enough or delta * x * x >= 4 * c * least:
            break
        middle = x, (c - b * x) // (2 * c)
        if middle not in ball and form.squared_length(middle) < least:
            least, nearest = form.squared_length(middle), middle
    return nearest


def _doubled_cell_corners(ball: HopBall) -> Iterator[Vector]:
    signs = list(product((-1, 1), repeat=2))
    return ((2 * x + i, 2 * y + j) for x, y in ball.polygon.upper for i, j in signs)


def _roundings(form: Metric, ball: HopBall) -> list[Metric]:
    """The form with fewer digits: just enough for the ball's size, then all that will fit."""
    a, b, c = form
    exact = Fraction(1, gcd(*form))
    longest = max(a, c, abs(b), *map(form.squared_length, ball.polygon.upper))
    finest = min(exact, Fraction(10 ** (MAX_DIGITS - 1), longest))
    scales = sorted({min(finest, Fraction(100 * ball.extent, min(a, c))), finest})
    forms = (Metric(round(a * scale), round(b * scale), round(c * scale)) for scale in scales)
    return [each for each in forms if each.discriminant > 0]


def _promising_forms(ball: HopBall, colours: int) -> Iterator[Metric]:
    yield ball.metric
    # This one suits a ball that is a rectangle, such as a single row.
    yield Metric((ball.half_height + 1) ** 2, 0, (ball.half_width + 1) ** 2)
    yield ball.inertia()
    if largest := _largest_ellipse(ball, colours):
        yield largest


def _largest_ellipse(ball: HopBall, colours: int) -> Metric | None:
    """The form that meets conditions 1 and 2 with the least Δ/m², if that meets condition 3.

    With m fixed, 1 and 2 are linear in a, b and c. And √Δ is concave, so it is least at a vertex
    of their polytope. Start from a simplex around that, and cut off the best vertex while it
    breaks a condition.
    """
    faces = {(1, 0, 0, 0), (0, 0, 1, 0), (1, 1, 1, 0), (-2, -1, -2, 20)}
    simplex = (0, 0, 0, 1), (20, -20, 0, 1), (0, -20, 20, 1), (0, 20, 0, 1)
    polytope = {Witness(*v): frozenset(f for f in faces if not _slack(f, v)) for v in simplex}
    fine = 64 * len(ball)  # Q < 2m is taken as Q ≤ (2 − 1/fine)m.
    ceilings = [_plane(v, -fine, 2 * fine - 1) for v in ball.polygon.upper]
    ceilings += [_plane(v, -1, 10) for v in _doubled_cell_corners(ball)]
    for _ in range(MAX_CUTS):
        best = min(polytope, key=lambda v: Fraction(v.form.discriminant, v.m**2), default=None)
        if best is None or best.form.discriminant * colours**2 > 4 * best.m**2:
            break
        planes = [_plane(nearest_outside(ball, best.form, best.m), 1, -1), *ceilings]
        worst = min(planes, key=lambda plane: Fraction(_slack(plane, best), abs(plane[3])))
        if _slack(worst, best) >= 0:
            return best.form
        polytope = _cut(polytope, worst)
    return None


def _plane(node: Vector, times_q: int, times_m: int) -> Plane:
    """The condition times_q · Q(node) + times_m · m ≥ 0."""
    x, y = node
    return times_q * x * x, times_q * x * y, times_q * y * y, times_m


def _slack(plane: Plane, point: tuple[int, ...]) -> int:
    return sum(map(mul, plane, point))


def _cut(polytope: Polytope, plane: Plane) -> Polytope:
    """The part that meets the plane's condition. Two vertices on two common planes span an edge."""
    slack = {vertex: _slack(plane, vertex) for vertex in polytope}
    part = {v: on if slack[v] else on | {plane} for v, on in polytope.items() if slack[v] >= 0}
    for kept, lost in product(part.copy(), polytope.keys() - part.keys()):
        if slack[kept] and len(common := polytope[kept] & polytope[lost]) >= 2:
            crossing = [slack[kept] * y - slack[lost] * x for x, y in zip(kept, lost, strict=True)]
            part[Witness(*(each // gcd(*crossing) for each in crossing))] = common | {plane}
    return part
