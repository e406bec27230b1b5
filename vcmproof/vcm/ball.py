"""The ball B of conflicts, as the nodes of a polygon (docs/proofs.md, section 2)."""

from collections.abc import Iterator
from functools import cached_property
from itertools import chain, pairwise

from vcmproof.vcm.metric import SQUARE, Metric
from vcmproof.vcm.polygon import Polygon
from vcmproof.vcm.vectors import Vector, add, determinant, negate, subtract


class HopBall:
    """The vectors within `hops` hops of the origin, the origin included.

    A hop is a vector of squared length at most `reach`, and one hop of a path may go up to
    `long_reach`. These are ⌊R²⌋ and ⌊I²⌋. If P is the convex hull of the hops and P′ that of the
    long ones, the ball is the nodes of (h − 1)P + P′. Its time and memory grow like its width.

    >>> ball = HopBall(reach=1, hops=2)
    >>> (1, 1) in ball, (2, 1) in ball, len(ball)
    (True, False, 13)
    >>> len(HopBall(reach=1, hops=2, metric=Metric(1, 1, 1), long_reach=3))
    31
    """

    def __init__(
        self, reach: int, hops: int, metric: Metric = SQUARE, long_reach: int | None = None
    ) -> None:
        self.reach, self.hops, self.metric = reach, hops, metric
        self.long_reach = long_reach or reach
        self._hop = self._long_hop = Polygon.of_disc(metric, reach)
        if self.long_reach != reach:
            self._long_hop = Polygon.of_disc(metric, self.long_reach)
        self.polygon = self._within(hops)
        self.half_width = self.polygon.half_width
        """The greatest |x| in the ball."""
        self.half_height = max(y for _, y in self.polygon.upper)
        """The greatest |y| in the ball."""
        self.extent = max(self.half_width, self.half_height)
        self._radii = self.polygon.squared_radii(metric)
        self.radius_squared = self._radii[1]
        """The greatest squared length in the ball."""
        self.tops = self.polygon.tops()
        """For |x| ≤ half_width, column x runs from −tops[−x] to tops[x]."""

    def __contains__(self, vector: Vector) -> bool:
        x, y = vector
        return abs(x) <= self.half_width and -self.tops[-x] <= y <= self.tops[x]

    def __iter__(self) -> Iterator[Vector]:
        return ((x, y) for x in self.columns for y in self.column(x))

    def __len__(self) -> int:
        return 2 * sum(self.tops) + len(self.tops)

    @property
    def columns(self) -> range:
        return range(-self.half_width, self.half_width + 1)

    def column(self, x: int) -> range:
        """Each y with (x, y) in the ball."""
        return range(-self.tops[-x], self.tops[x] + 1) if abs(x) <= self.half_width else range(0)

    @cached_property
    def heights(self) -> list[int]:
        """The greatest y for each x from 0. On a rectangular grid, symmetry gives the rest."""
        return list(self.tops[: self.half_width + 1])

    @cached_property
    def round_metric(self) -> Metric:
        """A metric in which the ball is about as round as a square, or rounder.

        That is the grid's own if it will do, as it always does on the square and triangular grids.
        """
        inner, outer = self._radii
        return self.metric if outer <= 2 * inner + 1 else self.inertia()

    @cached_property
    def round_radii(self) -> tuple[int, int]:
        """The squared radii of the polygon's inner and outer circle, in the round metric."""
        is_own = self.round_metric == self.metric
        return self._radii if is_own else self.polygon.squared_radii(self.round_metric)

    def inertia(self) -> Metric:
        """The metric in which the ball's cells have the same inertia about every axis."""
        xx = xy = yy = 0  # Twelve times the second moments.
        for x in self.columns:
            ys = self.column(x)
            count, ends = len(ys), ys.start + ys.stop - 1
            xx += count * (12 * x * x + 1)
            xy += count * 6 * x * ends
            yy += count * (3 * ends * ends + count * count)
        return Metric(yy, -2 * xy, xx)

    def edges(self) -> list[tuple[int, int, int]]:
        """On a rectangular grid, the ball is where a|x| + b|y| ≤ c for each of these (a, b, c)."""
        slanted = [
            (left[1] - right[1], right[0] - left[0], determinant(right, left))
            for left, right in pairwise(self.polygon.upper)
            if right[0] > 0
        ]
        return [*(slanted or [(0, 1, self.half_height)]), (1, 0, self.half_width)]

    def hop_count(self, vector: Vector) -> int:
        """The fewest hops that add up to `vector`. It may be outside the ball, but not cut off.

        >>> HopBall(reach=5, hops=1).hop_count((7, -7))
        5
        """
        least, most = 0, self.hops if vector in self else abs(vector[0]) + abs(vector[1])
        while least < most:  # The bisect module takes no more than 63 bits.
            hops = (least + most) // 2
            least, most = (least, hops) if vector in self._within(hops) else (hops + 1, most)
        return least

    def shortest_path(self, target: Vector) -> tuple[Vector, ...]:
        """The nodes of a shortest path from the origin. Only its first hop may be a long one.

        On a rectangular grid, the path stays inside the bounding box of its ends.

        >>> HopBall(reach=2, hops=1).shortest_path((2, -2))
        ((0, 0), (1, -1), (2, -2))
        """
        if target[0] < 0:
            return tuple(map(negate, self.shortest_path(negate(target))))
        path, reach = [(0, 0)], self.long_reach
        for hops_left in reversed(range(self.hop_count(target))):
            hop = self._next_hop(subtract(target, path[-1]), reach, hops_left * self._hop)
            path.append(add(path[-1], hop))
            reach = self.reach
        return tuple(path)

    def _next_hop(self, rest: Vector, reach: int, goal: Polygon) -> Vector:
        """A hop that leaves the rest of the way inside `goal`, and overshoots only if it must."""
        width = self.metric.half_width(reach)
        first, last = max(-width, rest[0] - goal.half_width), min(width, rest[0] + goal.half_width)
        straight = max(first, min(rest[0], last))
        for x in chain(range(straight, first - 1, -1), range(straight + 1, last + 1)):
            low, high = self.metric.column(x, reach)
            low = max(low, rest[1] - goal.top(rest[0] - x))
            high = min(high, rest[1] + goal.top(x - rest[0]))
            if low <= high:
                return x, max(low, min(rest[1], high))
        raise ValueError(f"no path covers {rest}")

    def _within(self, hops: int) -> Polygon:
        if self._long_hop is self._hop or not hops:
            return hops * self._hop
        return (hops - 1) * self._hop + self._long_hop
