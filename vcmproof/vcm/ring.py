"""Where the shortest vector of an optimal lattice can lie (docs/proofs.md, section 5)."""

from bisect import bisect_left
from collections.abc import Iterator
from heapq import heappop, heappush
from math import isqrt

from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.validity import conflicting_vector
from vcmproof.vcm.vectors import Vector, determinant

Box = tuple[int, int, int, int]
"""The vectors with x0 ≤ x ≤ x1 and y0 ≤ y ≤ y1, as (x0, x1, y0, y1)."""

ROUND_ENOUGH = 10
"""While the ball's edge stays within so many steps of a circle, columns are the quicker walk."""


class Ring:
    """The vectors u outside the ball with 3Q(u)² ≤ Δ·most_colours², one of each set of `images`.

    Q is the ball's round metric. Both walks give each u with a lower bound on the index of its
    valid lattices. They skip only those whose bound is above `most_colours`, which may fall while
    they run.
    """

    def __init__(self, ball: HopBall, most_colours: int) -> None:
        self._ball, self._metric = ball, ball.round_metric
        # The ball has each symmetry of the grid's metric, and Q must have it too.
        self._has_mirror = ball.metric.b == self._metric.b == 0
        self._has_swap = all(a == c for a, _, c in (ball.metric, self._metric))
        self.most_colours = most_colours + 1
        self.narrow_to(most_colours)

    def narrow_to(self, colours: int) -> None:
        """Take note of a valid lattice with this many colours."""
        if colours < self.most_colours:
            self.most_colours = colours
            self._limit = isqrt(self._metric.discriminant * colours**2 // 3)

    def images(self, u: Vector) -> list[Vector]:
        """Up to sign, and always in the same order. The walks keep to x ≥ 0, and with the mirror
        to y ≥ 0, and with the swap to |y| ≤ x."""
        images = [u, (u[0], -u[1])] if self._has_mirror else [u]
        return images + [(y, x) for x, y in images if self._has_swap]

    def is_thick(self) -> bool:
        inner, outer = self._ball.round_radii
        step = min(self._metric.a, self._metric.c)
        return isqrt(outer // step) - isqrt(inner // step) > ROUND_ENOUGH

    def by_columns(self) -> Iterator[tuple[Vector, int]]:
        ball, metric = self._ball, self._metric
        for x in range(self._first_column(), metric.half_width(self._limit) + 1):
            low, high = metric.column(x, self._limit)
            if self._has_swap:
                low, high = max(low, -x), min(high, x)
            if self._has_mirror:
                low = 0
            if x <= ball.half_width:
                if low < (bottom := -ball.tops[-x]):
                    yield from (((x, y), 1) for y in range(low, min(bottom, high + 1)))
                low = max(low, ball.tops[x] + 1)
            for y in range(low, high + 1):
                yield (x, y), 1

    def _first_column(self) -> int:
        """With the swap, the walk begins where a diagonal leaves the ball."""
        ball = self._ball
        xs = range(ball.half_width + 1 if self._has_swap else 0)
        return bisect_left(xs, True, key=lambda x: (x, x) not in ball or (x, -x) not in ball)

    def by_boxes(self) -> Iterator[tuple[Vector, int]]:
        """Halve the box with the least bound, so that good lattices come first."""
        a, _, c = self._metric
        width, height = (
            isqrt(4 * each * self._limit // self._metric.discriminant) for each in (c, a)
        )
        queue = [(1, (0, width, 0 if self._has_mirror else -height, height), (0, 0))]
        while queue and queue[0][0] <= self.most_colours:
            bound, box, apex = heappop(queue)
            x0, x1, y0, y1 = box
            if (x0, y0) == (x1, y1):
                if (x0, y0) not in self._ball and not self._is_beyond(box):
                    self._try_past((x0, y0), apex)
                    yield (x0, y0), bound
                continue
            if a * (x1 - x0) ** 2 > c * (y1 - y0) ** 2:
                halves = (x0, (x0 + x1) // 2, y0, y1), ((x0 + x1) // 2 + 1, x1, y0, y1)
            else:
                halves = (x0, x1, y0, (y0 + y1) // 2), (x0, x1, (y0 + y1) // 2 + 1, y1)
            for half in halves:
                if (part := self._trimmed(half)) and not self._is_beyond(part):
                    bound, apex = parallelogram_bound(self._ball, part)
                    if bound <= self.most_colours:
                        heappush(queue, (bound, part, apex))

    def _is_beyond(self, box: Box) -> bool:
        """Q is convex, so it lies above its tangent plane at the box's node nearest the axes."""
        (x0, x1, y0, y1), (a, b, c) = box, self._metric
        y = y0 if y0 > 0 else min(y1, 0)
        least = (a * x0 + b * y) * x0 + c * y * y
        if b:
            along, up = self._metric.gradient((x0, y))
            least += min(0, along * (x1 - x0)) + min(up * (y0 - y), up * (y1 - y))
        return least > self._limit

    def _trimmed(self, box: Box) -> Box | None:
        """The box without rows that lie in the ball, and without what the swap leaves out."""
        (x0, x1, y0, y1), tops = box, self._ball.tops
        if self._has_swap:
            y0, y1 = max(y0, -x1), min(y1, x1)
        if x1 <= self._ball.half_width:
            low, high = -min(tops[-x0], tops[-x1]), min(tops[x0], tops[x1])
            if low <= y0 <= high:
                y0 = high + 1
            elif low <= y1 <= high:
                y1 = low - 1
        if self._has_swap:
            x0 = max(x0, y0, -y1)
            if self._has_mirror and y1 <= self._ball.half_width:
                x0 = max(x0, tops[y1] + 1)  # Row y is then as long as column y.
        return (x0, x1, y0, y1) if x0 <= x1 and y0 <= y1 else None

    def _try_past(self, u: Vector, apex: Vector) -> None:
        """A node just past the apex nearly always gives a good lattice, and saves a wide search."""
        (x, y), side = apex, -1 if u[1] >= 0 else 1
        for step in 1, 2, 3:
            for v in (x, y + step), (x + side * step, y + step), (x + side * step, y):
                index = determinant(u, v)
                is_promising = 0 < index < self.most_colours and v not in self._ball
                if is_promising and not conflicting_vector(Lattice(u, v), self._ball):
                    self.narrow_to(index)


def parallelogram_bound(ball: HopBall, box: Box) -> tuple[int, Vector]:
    """A least index for valid lattices with a basis vector u in the box, and the z that shows it.

    If z and z − u are in the ball, the index is above det(u, z). The box has x0 ≥ 0.
    """
    (x0, x1, y0, y1), tops, width = box, ball.tops, ball.half_width
    first, last = x1 - width, width
    if first > last or x1 - x0 > 2 * width:
        return 1, (0, 0)
    last = min(last, x0 + width)

    def highest(x: int) -> int | None:
        """The greatest y for which z = (x, y) serves the whole box."""
        y = min(tops[x], tops[x - x0] + y0, tops[x - x1] + y0)
        fits = y >= -tops[-x] and y >= y1 - tops[x0 - x] and y >= y1 - tops[x1 - x]
        return y if fits else None

    # The best z is where the ball's upper edge crosses that of the ball moved by (x1, y0).
    x = first + bisect_left(range(first, last), -y0, key=lambda x: tops[x - x1] - tops[x])
    if (y := highest(x)) is None:
        # For a steep u the two balls have parted by then, and z is the last place where they meet.
        middle = max(first, min((x0 + x1) // 4, last))
        if highest(middle) is not None:
            xs = range(x, middle, 1 if x < middle else -1)
            x += xs.step * bisect_left(xs, True, key=lambda x: highest(x) is not None)
        if (y := highest(x)) is None:
            return 1, (0, 0)
    return 1 + max(0, min(x0 * y, x1 * y) - max(y0 * x, y1 * x)), (x, y)
