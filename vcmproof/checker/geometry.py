"""The hop ball, and the two walks over integer points that the checks use.

Section numbers refer to docs/proofs.md.
"""

from collections.abc import Iterator
from itertools import pairwise
from math import isqrt

Vector = tuple[int, int]


class Ball:
    """The vectors within h hops: the integer points of h·P, for P the hull of one hop (§2)."""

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


def patch(u: Vector, dots: range, determinants: range) -> Iterator[Vector]:
    """Each v with u·v and det(u, v) in their ranges, for u = (a, b) with a > 0 and b ≥ 0.

    Those v fill a rectangle with a side along u, which is walked column by column.
    """
    (a, b), low, high = u, determinants.start, determinants.stop - 1
    # x·|u|² = a·dot − b·det is linear, so it is extreme at the rectangle's corners.
    left, right, norm = a * dots.start - b * high, a * (dots.stop - 1) - b * low, a * a + b * b
    for x in range(-(-left // norm), right // norm + 1):
        y = (high + b * x) // a
        while a * y - b * x >= low:
            if a * x + b * y in dots:
                yield x, y
            y -= 1
