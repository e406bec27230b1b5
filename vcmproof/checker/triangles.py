"""No colouring of the infinite grid, periodic or not, has fewer colours (§4).

A triangle is given by its corners 0, u and v, and its size D = |det(u, v)| is twice its area.
`bound` is a number above ρ², the greatest squared circumradius in a Delaunay triangulation of a
maximal conflict-free set. The capital letters mark the inequalities of §5.
"""

from collections.abc import Iterator
from itertools import chain
from math import isqrt

from .geometry import Ball, Vector, patch, patches
from .lattices import reduced_pairs
from .verdict import RejectedError, Status


def circumradius_bound(ball: Ball) -> int:
    """An integer above (r + √2/2)² = r² + √(2r²) + 1/2."""
    return ball.longest_inside + isqrt(2 * ball.longest_inside) + 2


def check_triangles(ball: Ball, bound: int, colours: int) -> None:
    """Across a longest side of a thin triangle, every neighbour has D′ − k ≥ 3(k − D)."""
    for u, v, size in thin_triangles(ball, bound, colours):
        for far in neighbours(ball, bound, u, v, colours + 3 * (colours - size)):
            cause = f"the thin triangle (0, 0), {u}, {v} has too small a neighbour, at {far}"
            raise RejectedError(Status.REFUTED, cause)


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
    for u in ball.ring(max(bound, isqrt(4 * colours**2 // 3))):  # (C)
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
