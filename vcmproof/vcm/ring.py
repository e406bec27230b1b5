"""Where the shortest vector of an optimal lattice can lie (docs/proofs.md, section 5)."""

from bisect import bisect_left
from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count
from math import isqrt

from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.validity import four_point_test
from vcmproof.vcm.vectors import Vector, determinant

Box = tuple[int, int, int, int]
"""The vectors with x0 ≤ x ≤ x1 and y0 ≤ y ≤ y1, as (x0, x1, y0, y1)."""

ROUND_ENOUGH = 10
"""While the ball's edge stays this close to a circle, rows are the quicker walk."""


class Ring:
    """The vectors u outside the ball with 0 ≤ y ≤ x and 3|u|⁴ ≤ 4·most_colours².

    Both walks give each u with a lower bound on the index of its valid lattices. They skip only
    those whose bound is above `most_colours`, which may fall while they run.
    """

    def __init__(self, ball: HopBall, most_colours: int) -> None:
        self._ball = ball
        self.most_colours = most_colours
        self._limit = isqrt(4 * most_colours**2 // 3)

    def narrow_to(self, colours: int) -> None:
        """Take note of a valid lattice with this many colours."""
        if colours < self.most_colours:
            self.most_colours, self._limit = colours, isqrt(4 * colours**2 // 3)

    def is_thick(self) -> bool:
        ball = self._ball
        nearest_edge = min(c * c // (a * a + b * b) for a, b, c in ball.edges())
        return isqrt(ball.radius_squared) - isqrt(nearest_edge) > ROUND_ENOUGH

    def by_rows(self) -> Iterator[tuple[Vector, int]]:
        ball = self._ball
        for y in count():
            if 2 * y * y > self._limit:
                return
            x = max(y, ball.heights[y] + 1) if y <= ball.extent else y
            while x * x + y * y <= self._limit:
                yield (x, y), 1
                x += 1

    def by_boxes(self) -> Iterator[tuple[Vector, int]]:
        """Halve the box with the least bound, so that good lattices come first."""
        side = isqrt(self._limit)
        queue = [(1, (0, side, 0, side), (0, 0))]
        while queue and queue[0][0] <= self.most_colours:
            bound, box, apex = heappop(queue)
            x0, x1, y0, y1 = box
            if x0 * x0 + y0 * y0 > self._limit:
                continue
            if (x0, y0) == (x1, y1):
                self._try_beyond((x0, y0), apex)
                yield (x0, y0), bound
                continue
            for half in _halves(box):
                if part := self._trimmed(half):
                    bound, apex = parallelogram_bound(self._ball, part)
                    heappush(queue, (bound, part, apex))

    def _trimmed(self, box: Box) -> Box | None:
        """The box without its rows and columns that lie in the ball or outside the octant."""
        x0, x1, y0, y1 = box
        heights, y1 = self._ball.heights, min(y1, x1)
        if y1 < len(heights):
            x0 = max(x0, heights[y1] + 1)
        if x1 < len(heights):
            y0 = max(y0, heights[x1] + 1)
        x0 = max(x0, y0)
        return (x0, x1, y0, y1) if x0 <= x1 and y0 <= y1 else None

    def _try_beyond(self, u: Vector, apex: Vector) -> None:
        """A node just past the apex nearly always gives a good lattice, and saves a wide search."""
        for step in 1, 2, 3:
            for v in (apex[0], apex[1] + step), (apex[0] - step, apex[1] + step):
                index = determinant(u, v)
                if 0 < index < self.most_colours and not four_point_test(Lattice(u, v), self._ball):
                    self.narrow_to(index)


def _halves(box: Box) -> tuple[Box, Box]:
    x0, x1, y0, y1 = box
    if x1 - x0 > y1 - y0:
        middle = (x0 + x1) // 2
        return (x0, middle, y0, y1), (middle + 1, x1, y0, y1)
    middle = (y0 + y1) // 2
    return (x0, x1, y0, middle), (x0, x1, middle + 1, y1)


def parallelogram_bound(ball: HopBall, box: Box) -> tuple[int, Vector]:
    """A least index for valid lattices with a basis vector u in the box, and the z that shows it.

    If z and z − u are in the ball, the index is above det(u, z). The box is in the first quadrant.
    """
    x0, x1, y0, y1 = box
    heights, extent = ball.heights, ball.extent
    if x1 > 2 * extent:
        return 1, (0, 0)
    # The best z is where the ball's upper edge crosses that of the ball moved by (x1, y0).
    first = x1 - extent
    x = first + bisect_left(
        range(first, min(x1, extent)), -y0, key=lambda x: heights[x1 - x] - heights[abs(x)]
    )
    # The ball is as high as this in every column from x − x1 to x − x0.
    room = heights[max(x1 - x, x - x0)]
    y = min(heights[abs(x)], room + y0)
    if y < 0 or y1 - y > room:
        return 1, (0, 0)
    return 1 + max(0, x0 * y - max(y0 * x, y1 * x)), (x, y)
