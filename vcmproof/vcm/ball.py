"""The h-hop ball B, as the integer points of a polygon (docs/proofs.md, section 2)."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise
from math import isqrt

from vcmproof.vcm.vectors import Vector, add, determinant, squared_length, subtract


class HopBall:
    """The vectors within `hops` hops of the origin, the origin included.

    One hop is an integer vector of squared length at most `reach`. With P the convex hull of
    those, the ball is hP ∩ Z². Building it takes time and memory in proportion to hR.

    >>> ball = HopBall(reach=1, hops=2)
    >>> (1, 1) in ball, (2, 1) in ball, len(ball)
    (True, False, 13)
    """

    __slots__ = ("corners", "extent", "heights", "hops", "reach")

    def __init__(self, reach: int, hops: int) -> None:
        self.reach = reach
        self.hops = hops
        self.corners = _quadrant_corners(reach)
        """The corners of P with x, y ≥ 0, from left to right."""
        self.extent = hops * isqrt(reach)
        """The greatest coordinate in the ball."""
        self.heights = [self.extent]
        """For 0 ≤ x ≤ extent, the greatest y with (x, y) in the ball."""
        for (x0, y0), (x1, y1) in pairwise(self.corners):
            run, rise = x1 - x0, y1 - y0
            self.heights += [hops * y0 + rise * step // run for step in range(1, hops * run + 1)]

    def __contains__(self, vector: Vector) -> bool:
        x = abs(vector[0])
        return x <= self.extent and abs(vector[1]) <= self.heights[x]

    def __iter__(self) -> Iterator[Vector]:
        for x in range(-self.extent, self.extent + 1):
            height = self.heights[abs(x)]
            for y in range(-height, height + 1):
                yield x, y

    def __len__(self) -> int:
        # Quarter-turns of the part with x > 0 and y ≥ 0 cover all but the origin.
        return 1 + 4 * sum(height + 1 for height in self.heights[1:])

    @property
    def radius_squared(self) -> int:
        """The greatest squared length in the ball."""
        return self.hops**2 * max(map(squared_length, self.corners))

    def edges(self) -> list[tuple[int, int, int]]:
        """Triples (a, b, c) such that the ball is where a|x| + b|y| ≤ c for all of them."""
        slanted = [
            (left[1] - right[1], right[0] - left[0], self.hops * determinant(right, left))
            for left, right in pairwise(self.corners)
        ]
        return [*slanted, (1, 0, self.extent)]

    def hop_count(self, vector: Vector) -> int:
        """The fewest hops that add up to `vector`, whether or not it is in the ball.

        >>> HopBall(reach=5, hops=1).hop_count((7, -7))
        5
        """
        x, y = abs(vector[0]), abs(vector[1])
        return max(-(-self.hops * (a * x + b * y) // c) for a, b, c in self.edges())

    def shortest_path(self, target: Vector) -> tuple[Vector, ...]:
        """The nodes of a shortest path from the origin, inside the bounding box of its ends.

        >>> HopBall(reach=2, hops=1).shortest_path((2, -2))
        ((0, 0), (1, -1), (2, -2))
        """
        corner = abs(target[0]), abs(target[1])
        path = [(0, 0)]
        for hops_left in reversed(range(self.hop_count(target))):
            path.append(add(path[-1], self._next_hop(subtract(corner, path[-1]), hops_left)))
        return tuple((x if target[0] > 0 else -x, y if target[1] > 0 else -y) for x, y in path)

    def _next_hop(self, rest: Vector, hops_left: int) -> Vector:
        """A hop after which `rest`, in the first quadrant, needs at most `hops_left` more."""
        # In each column, the hop that climbs highest without overshooting is the best.
        hops = (
            (x, min(rest[1], isqrt(self.reach - x * x)))
            for x in range(min(rest[0], isqrt(self.reach)), -1, -1)
        )
        return next(hop for hop in hops if self._is_within(subtract(rest, hop), hops_left))

    def _is_within(self, vector: Vector, hops: int) -> bool:
        """Whether a vector of the first quadrant lies in hops · P."""
        index = bisect_left(self.corners, vector[0], lo=1, key=lambda corner: hops * corner[0])
        if index == len(self.corners):
            return False
        left, right = self.corners[index - 1 : index + 1]
        return determinant(subtract(right, left), vector) <= hops * determinant(right, left)


def _quadrant_corners(reach: int) -> list[Vector]:
    """The upper convex hull of the disc's column tops, by Andrew's monotone chain."""
    hull: list[Vector] = []
    for x in range(isqrt(reach) + 1):
        y = isqrt(reach - x * x)
        while len(hull) > 1:
            (x0, y0), (x1, y1) = hull[-2:]
            if (x1 - x0) * (y - y0) < (y1 - y0) * (x - x0):
                break
            hull.pop()
        hull.append((x, y))
    return hull
