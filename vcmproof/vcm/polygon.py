"""Convex polygons that have their corners on nodes, and are symmetric about the origin."""

from __future__ import annotations

from array import array
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate, chain, pairwise
from math import isqrt

from vcmproof.vcm.metric import Metric
from vcmproof.vcm.vectors import Vector, add, determinant, negate, subtract


@dataclass(frozen=True, slots=True)
class Polygon:
    """A convex polygon about the origin, which may be as thin as a segment or a point."""

    upper: Sequence[Vector]
    """The corners of its upper edge, from left to right. Their negatives give the lower edge."""

    @staticmethod
    def of_disc(metric: Metric, reach: int) -> Polygon:
        """The hull of the vectors of squared length at most `reach`.

        >>> Polygon.of_disc(Metric(1, 1, 1), 1).upper
        [(-1, 1), (0, 1), (1, 0)]
        """
        (_, b, c), delta = metric, metric.discriminant
        width, room = metric.half_width(reach), 4 * c * reach
        xs = range(-width if b else 0, width + 1)
        tops = array("q", ((isqrt(room - delta * x * x) - b * x) // (2 * c) for x in xs))
        # Up to |x| = sure, each column is at least 1 high, and so holds a node. There a top can be
        # a corner only if it is above the mean of its neighbours. That cheap test rules out most.
        sure = isqrt(max(0, room - c * c) // delta)
        first = -sure if b else 0
        lefts, rights = chain([0], tops), chain(tops[1:], [0])
        columns = zip(xs, lefts, tops, rights, strict=False)
        points = (
            (x, y) for x, left, y, right in columns if 2 * y > left + right or not first < x < sure
        )
        hull = _upper_hull(p for p in points if not b or metric.squared_length(p) <= reach)
        return Polygon(hull if b else _upper_hull([(-x, y) for x, y in hull[:0:-1]] + hull))

    @staticmethod
    def of_columns(metric: Metric, reach: int, xs: Iterable[int]) -> Polygon:
        """The hull of those vectors of the disc whose x or −x is 0 or one of `xs`."""
        both_sides = sorted({0, *(side for x in xs for side in (x, -x))})
        columns = ((x, *metric.column(x, reach)) for x in both_sides)
        return Polygon(_upper_hull((x, high) for x, low, high in columns if low <= high))

    def __add__(self, other: Polygon) -> Polygon:
        """The Minkowski sum. It has the edges of both, in the order of their slopes."""
        edges = [subtract(q, p) for each in (self, other) for p, q in pairwise(each.upper)]
        edges.sort(key=lambda edge: Fraction(-edge[1], edge[0]))
        return Polygon(
            _upper_hull(accumulate(edges, add, initial=add(self.upper[0], other.upper[0])))
        )

    def __rmul__(self, factor: int) -> Polygon:
        return Polygon([(factor * x, factor * y) for x, y in self.upper] if factor else [(0, 0)])

    def __contains__(self, vector: Vector) -> bool:
        x, y = vector
        return abs(x) <= self.half_width and -self.top(-x) <= y <= self.top(x)

    @property
    def half_width(self) -> int:
        return self.upper[-1][0]

    def squared_radii(self, metric: Metric) -> tuple[int, int]:
        """The squared radii of its inner and its outer circle about the origin, rounded down."""
        length, delta = metric.squared_length, metric.discriminant
        inner = min(
            delta * determinant(p, q) ** 2 // (4 * length(subtract(q, p)) or 1)
            for p, q in pairwise([*self.upper, negate(self.upper[0])])
            if p != q or len(self.upper) == 1
        )
        return inner, max(map(length, self.upper))

    def top(self, x: int) -> int:
        """The height of the upper edge over x, rounded down."""
        index = bisect_left(self.upper, (x,))
        (x0, y0), (x1, y1) = self.upper[index - 1], self.upper[index]
        return y1 if x == x1 else y0 + (y1 - y0) * (x - x0) // (x1 - x0)

    def tops(self) -> Sequence[int]:
        """`top` as a table. A negative x counts from its end, so `tops[x]` serves both signs."""
        has_mirror = self.upper == [(-x, y) for x, y in reversed(self.upper)]
        corners = self.upper
        if has_mirror:
            corners = [(0, self.top(0)), *(corner for corner in corners if corner[0] > 0)]
        table = array("q", [corners[0][1]])
        for (x0, y0), (x1, y1) in pairwise(corners):
            run, rise = x1 - x0, y1 - y0
            table.fromlist([y0 + rise * step // run for step in range(1, run + 1)])
        if has_mirror:
            return table + table[:0:-1]
        return table[self.half_width :] + table[: self.half_width]


def _upper_hull(points: Iterable[Vector]) -> list[Vector]:
    """Andrew's monotone chain, for points that come from left to right."""
    hull: list[Vector] = []
    for point in points:
        x, y = point
        while len(hull) > 1:
            (x0, y0), (x1, y1) = hull[-2], hull[-1]
            if (x1 - x0) * (y - y0) < (y1 - y0) * (x - x0):
                break
            hull.pop()
        hull.append(point)
    return hull
