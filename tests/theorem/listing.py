"""A second route to the theorem's conclusion, for one ball at a time: list the thin triangles.

A triangle 0, u, v has size D = |det(u, v)|, and is thin if D < k. It is admissible if no side is in
the ball and its squared circumradius is at most `bound`. Let each thin Delaunay triangle take k − D
from its neighbour across a longest side. If no neighbour is poor, none gives more than a third of
its surplus through a side, so all end with at least k.

The capital letters name the inequalities in test_listing.py and tests/checker/test_inequalities.py.
Nothing is dismissed here, so `reduced_pairs` also serves as the unpruned walk.
"""

from collections.abc import Iterator
from itertools import chain
from math import isqrt

from vcmproof.checker import balls
from vcmproof.checker.forms import Form, Vector
from vcmproof.checker.rings import MeasuredBall

SQUARE = Form(1, 0, 1)


class Ball(MeasuredBall):
    """The checker's ball on the square grid."""

    def __init__(self, reach: int, hops: int) -> None:
        super().__init__(balls.Ball(SQUARE, reach, reach, hops), SQUARE)
        self.holds = self.ball.holds
        tops = self.ball.tops
        self.shortest_outside = min(x * x + (tops[x] + 1) ** 2 for x in range(self.ball.width))

    def ring_nodes(self, limit: int) -> Iterator[Vector]:
        return ((x, y) for x, run in self.ring(limit) for y in run)


def circumradius_bound(ball: Ball) -> int:
    """An integer above (r + √2/2)² = r² + √(2r²) + 1/2."""
    return ball.longest_inside + isqrt(2 * ball.longest_inside) + 2


def poor_neighbours(ball: Ball, bound: int, colours: int) -> Iterator[tuple[Vector, ...]]:
    """Each thin triangle u, v with a neighbour, at `far`, that has D′ − k < 3(k − D)."""
    for u, v, size in thin_triangles(ball, bound, colours):
        for far in neighbours(ball, bound, u, v, colours + 3 * (colours - size)):
            yield u, v, far


def thin_triangles(ball: Ball, bound: int, colours: int) -> Iterator[tuple[Vector, Vector, int]]:
    """Each admissible (u, v, D) with D < colours, |u| ≤ |v| ≤ |u − v| and u in one octant.

    Up to symmetry, that is every thin triangle with each of its longest sides as the side uv.
    """
    # With u·v ≥ 0, the order of the sides says exactly that u, v is a reduced pair.
    for u, v in chain(reduced_pairs(ball, colours), _obtuse_pairs(ball, bound, colours)):
        if size := admissible_size(ball, bound, u, v):
            yield u, v, size


def _obtuse_pairs(ball: Ball, bound: int, colours: int) -> Iterator[tuple[Vector, Vector]]:
    """At least the pairs of `thin_triangles` that have u·v < 0."""
    for u in ball.ring_nodes(max(bound, isqrt(4 * colours**2 // 3))):  # (C)
        norm = u[0] ** 2 + u[1] ** 2
        least = max(1, isqrt(max(0, norm**2 - colours**2)))  # (B), a bound on −u·v
        greatest = (isqrt(4 * bound * norm) - norm) // 2  # (D), the other bound
        least_size = isqrt(norm**2 * (norm + least) // (2 * bound))  # (E)
        for x, y, _, _ in patches(u, range(-greatest, 1 - least), least_size, colours):
            if x * x + y * y >= norm:
                yield u, (x, y)


def admissible_size(ball: Ball, bound: int, u: Vector, v: Vector) -> int:
    """D, if no side is in the ball and the squared circumradius is within the bound; else 0."""
    (a, b), (x, y) = u, v
    size = abs(a * y - b * x)
    if (a * a + b * b) * (x * x + y * y) * ((x - a) ** 2 + (y - b) ** 2) > 4 * bound * size * size:
        return 0
    return 0 if ball.holds(x, y) or ball.holds(a, b) or ball.holds(x - a, y - b) else size


def neighbours(ball: Ball, bound: int, u: Vector, v: Vector, below: int) -> Iterator[Vector]:
    """The far corners of the compatible admissible triangles across uv that have D′ < below."""
    if u[0] * v[1] < u[1] * v[0]:
        u, v = v, u  # Now the origin is to the left of the side that runs from u to v.
    size, dot = u[0] * v[1] - u[1] * v[0], u[0] * v[0] + u[1] * v[1]
    side = v[0] - u[0], v[1] - u[1]
    length, gap = side[0] ** 2 + side[1] ** 2, ball.shortest_outside
    # (F) reads: square·D′² + 2·linear·D′ ≥ constant. So D′ is at least the positive root.
    square, linear = 4 * bound * size, length * gap * dot
    constant = length * gap * (length - gap) * size
    least = (isqrt(linear * linear + square * constant) - linear) // square
    if least >= below:
        return
    spread = isqrt(4 * bound * length)
    dots = range((length - spread) // 2, (length + spread) // 2 + 1)  # (D)
    for x, y, along, across in patch(side, dots, range(1 - below, 1 - least)):
        far = u[0] + x, u[1] + y
        # The angles facing the side add up to at most π: the sum of their cotangents is ≥ 0.
        is_delaunay = (x * x + y * y - along) * size - dot * across >= 0
        if is_delaunay and admissible_size(ball, bound, side, (x, y)) and not ball.holds(*far):
            yield far


def reduced_pairs(ball: Ball, colours: int) -> Iterator[tuple[Vector, Vector]]:
    """The reduced pairs with |det| < colours, u·v ≥ 0, and u in one octant outside the ball."""
    for u in ball.ring_nodes(isqrt(4 * colours**2 // 3)):  # (A)
        norm = u[0] ** 2 + u[1] ** 2
        dots = range(isqrt(max(0, norm**2 - colours**2)), norm // 2 + 1)  # (B)
        for x, y, _, _ in patches(u, dots, isqrt(3 * norm**2 // 4), colours):  # (A)
            if x * x + y * y >= norm:
                yield u, (x, y)


def patch(u: Vector, dots: range, determinants: range) -> Iterator[tuple[int, int, int, int]]:
    """Each (x, y, u·v, det(u, v)) for v = (x, y) with both values in their ranges; u ≠ 0.

    Those v fill a rectangle with a side along u, which is walked column by column.
    """
    a, b = u
    if a < abs(b):  # A quarter-turn of both vectors changes neither value.
        yield from ((-y, x, dot, det) for x, y, dot, det in patch((b, -a), dots, determinants))
    elif dots and determinants:
        low, high = determinants[0], determinants[-1]
        # x·|u|² = a·dot − b·det is linear, so it is extreme at the rectangle's corners.
        left, right = a * dots[0] - max(b * low, b * high), a * dots[-1] - min(b * low, b * high)
        norm = a * a + b * b
        for x in range(-(-left // norm), right // norm + 1):
            for y in range(-(-(low + b * x) // a), (high + b * x) // a + 1):
                if a * x + b * y in dots:
                    yield x, y, a * x + b * y, a * y - b * x


def patches(u: Vector, dots: range, least: int, below: int) -> Iterator[tuple[int, int, int, int]]:
    """The patches on both sides of u, with least ≤ |det(u, v)| < below and det ≠ 0."""
    yield from patch(u, dots, range(max(least, 1), below))
    yield from patch(u, dots, range(1 - below, 1 - max(least, 1)))
