"""Where the shortest vector of an optimal lattice can lie (docs/proofs.md, section 5)."""

from bisect import bisect_left
from collections.abc import Iterator
from math import isqrt

from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.validity import conflicting_vector
from vcmproof.vcm.vectors import Vector, determinant, subtract

FEW_NODES = 2
"""Where the ring is no thicker than this, the patches are quicker to walk than to dismiss."""


class Ring:
    """The vectors u that can be shortest in a valid lattice of at most `most_colours` colours.

    They lie outside the ball, and have 3Q(u)² ≤ Δ·most_colours² in its round metric Q. The ring
    keeps one of each set of `images`. It narrows during a walk, as better lattices are found.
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
        """The images of u under the ball's symmetries, up to sign, and always in the same order.

        The ring holds only x ≥ 0. A mirror in the x axis cuts it to y ≥ 0, and a swap of the axes
        to |y| ≤ x.
        """
        images = [u, (u[0], -u[1])] if self._has_mirror else [u]
        return images + [(y, x) for x, y in images if self._has_swap]

    def runs(self) -> Iterator[tuple[int, range]]:
        """The ring as runs: an x, and values of y that lead away from the ball."""
        (_, b, c), delta = self._metric, self._metric.discriminant
        tops, width = self._ball.tops, self._ball.half_width
        for x in self._columns():
            if (room := 4 * c * self._limit - delta * x * x) < 0:
                continue
            root = isqrt(room)
            high = (root - b * x) // (2 * c)
            low = 0 if self._has_mirror else -((root + b * x) // (2 * c))
            if x <= width and high <= tops[x] and -low <= tops[-x]:
                continue
            if self._has_swap:
                low, high = max(low, -x), min(high, x)
            if x <= width:
                if low < -tops[-x] and (run := range(min(high, -tops[-x] - 1), low - 1, -1)):
                    yield x, run
                low = max(low, tops[x] + 1)
            if low <= high:
                yield x, range(low, high + 1)

    def _columns(self) -> Iterator[int]:
        """Each x of the ring. A few that are far apart come first, so that it narrows early."""
        ball = self._ball
        filled = range(ball.half_width + 1 if self._has_swap else 0)
        first = bisect_left(filled, True, key=lambda x: (x, x) not in ball or (x, -x) not in ball)
        columns = range(first, self._metric.half_width(self._limit) + 1)
        yield from columns[:1]
        for level in reversed(range(len(columns).bit_length())):
            yield from columns[2**level :: 2 ** (level + 1)]

    def candidates(self) -> Iterator[tuple[Vector, int]]:
        """Each u that may yet serve, with a lower bound on the index of its valid lattices."""
        for x, run in self.runs():
            if self._metric.squared_length((x, run.start + FEW_NODES * run.step)) > self._limit:
                for y in run:
                    yield (x, y), 1
                continue
            end = x, run[-1]
            end_apex = apex(self._ball, end)
            for y in run:
                z = apex(self._ball, u := (x, y))
                if least_index_between(u, z, end, end_apex) > self.most_colours:
                    break
                if (least := determinant(u, z) + 1) <= self.most_colours:
                    self._try_past(u, z)
                    yield u, least

    def _try_past(self, u: Vector, z: Vector) -> None:
        """A node just past the apex nearly always gives a good lattice, and saves a wide search."""
        ball, (x, y), side = self._ball, z, -1 if u[1] >= 0 else 1
        for step in 1, 2, 3:
            for v in (x, y + step), (x + side * step, y + step), (x + side * step, y):
                index = determinant(u, v)
                if not 0 < index < self.most_colours or v in ball or subtract(v, u) in ball:
                    continue
                if conflicting_vector(Lattice(u, v), ball) is None:
                    self.narrow_to(index)


def apex(ball: HopBall, u: Vector) -> Vector:
    """A node z far to the left of u, with z and z − u in the ball; or 0, if none is found.

    By the parallelogram lemma, valid lattices with a basis vector u have an index above det(u, z).
    The x of u must not be negative.
    """
    (p, q), tops, width = u, ball.tops, ball.half_width
    if p > 2 * width:
        return 0, 0
    # The best z is where the ball's upper edge crosses that of the ball moved by u.
    x = p - width + bisect_left(range(p - width, width), -q, key=lambda x: tops[x - p] - tops[x])

    def overlap(x: int) -> bool:
        return -tops[-x] - tops[x - p] <= q <= tops[x] + tops[p - x]

    if not overlap(x):  # For a steep u, the two balls have parted by then.
        way = range(x, p // 2, 1 if x < p // 2 else -1)
        x += way.step * bisect_left(way, True, key=overlap)
    y = min(tops[x], tops[x - p] + q)
    return (x, y) if y >= -tops[-x] and y >= q - tops[p - x] else (0, 0)


def least_index_between(u: Vector, z: Vector, end: Vector, end_apex: Vector) -> int:
    """A lower bound on the index for each vector from u to `end`, from the apexes of those two.

    The ball's polygon is convex, so the points between the apexes serve the vectors between. The
    determinant is quadratic along the way, and so a weighted mean of these three values.
    """
    mixed = (determinant(u, end_apex) + determinant(end, z)) // 2
    return 1 + min(determinant(u, z), mixed, determinant(end, end_apex))
