"""The hop ball, and the two walks over integer points that the checks use.

Section numbers refer to docs/proofs.md.
"""

from collections.abc import Iterator
from itertools import pairwise
from math import isqrt

Vector = tuple[int, int]


class Ball:
    """The vectors within h hops: the integer points of h·P, for P the hull of one hop (§1)."""

    def __init__(self, reach: int, hops: int) -> None:
        hull: list[Vector] = []
        for x in range(isqrt(reach) + 1):
            top = hops * x, hops * isqrt(reach - x * x)
            while len(hull) >= 2 and hull[-1][1] <= _chord_height(hull[-2], top, hull[-1][0]):
                hull.pop()
            hull.append(top)
        # heights[x] is the greatest y with (x, y) in the ball.
        self.heights = [hull[0][1]] + [
            _chord_height(left, right, x)
            for left, right in pairwise(hull)
            for x in range(left[0] + 1, right[0] + 1)
        ]
        # A vector with a coordinate this large is outside the ball.
        self.width = len(self.heights)
        self.longest_inside = max(x * x + y * y for x, y in hull)
        self.shortest_outside = min(x * x + (y + 1) ** 2 for x, y in enumerate(self.heights))

    def holds(self, x: int, y: int) -> bool:
        return abs(x) < self.width and abs(y) <= self.heights[abs(x)]

    def ring(self, limit: int) -> Iterator[Vector]:
        """The vectors outside the ball with 0 ≤ y ≤ x and x² + y² ≤ limit."""
        for y in range(isqrt(limit // 2) + 1):
            # The ball is symmetric in x and y, so its column y is also its row y.
            first = max(y, self.heights[y] + 1) if y < self.width else y
            for x in range(first, isqrt(limit - y * y) + 1):
                yield x, y


def _chord_height(left: Vector, right: Vector, x: int) -> int:
    """The height at x of the line through two points, rounded down."""
    return left[1] + (right[1] - left[1]) * (x - left[0]) // (right[0] - left[0])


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
