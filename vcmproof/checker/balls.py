"""The ball B of conflicts on a grid. It holds just the nodes of a polygon (§2).

The polygon is convex and symmetric about 0, so its upper edge says all. An edge is the list of its
corners, from left to right.
"""

from array import array
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from .forms import Form, Vector

Edge = list[Vector]


class Ball:
    """The nodes of (h − 1)P + P′, where P is the hull of the hops and P′ that of the long hops."""

    def __init__(self, metric: Form, reach: int, long_reach: int, hops: int) -> None:
        """A hop has a squared length of at most `reach`, and a long hop of at most `long_reach`."""
        self.metric = metric
        self.corners = _edge_of_ball(metric, reach, long_reach, hops)
        """Those of the upper edge. The others are their negatives."""
        self.width = self.corners[-1][0] + 1
        """The polygon meets the columns with |x| < width."""
        self.tops = _tops(self.corners)
        """In those columns, B runs from y = −tops[−x] up to y = tops[x]."""

    def holds(self, x: int, y: int) -> bool:
        return abs(x) < self.width and -self.tops[-x] <= y <= self.tops[x]

    def conflicts_among(self, nodes: Sequence[Vector]) -> list[int]:
        """Bit j of the entry i says whether nodes[i] and nodes[j] conflict."""
        bits = [1 << place for place in range(len(nodes))]
        conflicts = [0] * len(nodes)
        for i, (x, y) in enumerate(nodes):
            for j, (a, b) in enumerate(nodes[:i]):
                if self.holds(x - a, y - b):
                    conflicts[i] |= bits[j]
                    conflicts[j] |= bits[i]
        return conflicts


def _edge_of_ball(metric: Form, reach: int, long_reach: int, hops: int) -> Edge:
    hop = _edge_of_hops(metric, reach)
    if long_reach == reach:
        return _scaled(hop, hops)
    long_hop = _edge_of_hops(metric, long_reach)
    return _edge_of_sum(_scaled(hop, hops - 1), long_hop)


def _edge_of_hops(metric: Form, reach: int) -> Edge:
    """The upper edge of the hull of the nodes whose squared length is at most `reach`."""
    widest, _ = metric.extents(reach)
    if metric.b != 0:
        return _upper_hull(metric, reach, range(-widest, widest + 1))
    right = _upper_hull(metric, reach, range(widest + 1))
    left = [(-x, y) for x, y in reversed(right[1:])]  # With b = 0, x ↦ −x is a symmetry.
    return left + right


def _upper_hull(metric: Form, reach: int, columns: range) -> Edge:
    """Andrew's monotone chain, over the highest of those nodes in each of these columns."""
    hull: Edge = []
    for x in columns:
        low, y = metric.column(x, reach)
        if low > y:
            continue  # The ellipse passes between two nodes.
        while len(hull) >= 2:
            x0, y0 = hull[-2]
            x1, y1 = hull[-1]
            turns_right = (x1 - x0) * (y - y0) < (y1 - y0) * (x - x0)
            if turns_right:
                break
            hull.pop()
        hull.append((x, y))
    return hull


def _scaled(edge: Edge, factor: int) -> Edge:
    return [(factor * x, factor * y) for x, y in edge]


def _edge_of_sum(first: Edge, second: Edge) -> Edge:
    """A sum of two polygons starts at the sum of their starts, and has their sides by slope."""
    x = first[0][0] + second[0][0]
    y = first[0][1] + second[0][1]
    corners = [(x, y)]
    for run, rise in sorted(_sides(first) + _sides(second), key=_slope, reverse=True):
        x += run
        y += rise
        corners.append((x, y))
    return corners


def _sides(edge: Edge) -> list[Vector]:
    """The steps from corner to corner. A polygon scaled by 0 has none."""
    return [(x1 - x0, y1 - y0) for (x0, y0), (x1, y1) in pairwise(edge) if x1 > x0]


def _slope(side: Vector) -> Fraction:
    run, rise = side
    return Fraction(rise, run)


def _tops(edge: Edge) -> Sequence[int]:
    """For each x, the highest y that is not above the edge. A negative x counts from the end."""
    leftmost, first_top = edge[0]
    tops = array("q", [first_top])
    for (x0, y0), (x1, y1) in pairwise(edge):
        run = x1 - x0
        rise = y1 - y0
        tops.fromlist([y0 + rise * step // run for step in range(1, run + 1)])
    middle = -leftmost  # This is where x = 0 stands.
    return tops[middle:] + tops[:middle]
