"""Quadratic forms, and the ball of conflicts. Section numbers refer to docs/proofs.md."""

from array import array
from bisect import bisect_left
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from math import isqrt

from .limits import MAX_LATTICE_STEPS
from .verdict import Status, require

Vector = tuple[int, int]


class Form:
    """ax² + bxy + cy². It is positive definite if a > 0 and Δ > 0."""

    def __init__(self, a: int, b: int, c: int) -> None:
        self.a, self.b, self.c, self.delta = a, b, c, 4 * a * c - b * b

    def at(self, x: int, y: int) -> int:
        return (self.a * x + self.b * y) * x + self.c * y * y

    def gradient(self, x: int, y: int) -> Vector:
        return 2 * self.a * x + self.b * y, self.b * x + 2 * self.c * y

    def extents(self, limit: int) -> Vector:
        """Bounds on |x| and |y| where the form is at most `limit`."""
        return isqrt(4 * self.c * limit // self.delta), isqrt(4 * self.a * limit // self.delta)

    def reduced(self, u: Vector, v: Vector) -> tuple[Vector, Vector]:
        """By Gauss, a basis of the same lattice with 2|u·v| ≤ |u|² ≤ |v|² in this form."""
        while True:
            norm, (along, up) = self.at(*u), self.gradient(*u)
            multiple = (along * v[0] + up * v[1] + norm) // (2 * norm)
            v = v[0] - multiple * u[0], v[1] - multiple * u[1]
            if self.at(*v) >= norm:
                return u, v
            u, v = v, u


class Ball:
    """The nodes of (h − 1)P + P′, for P and P′ the hulls of a hop and of the long hop (§2)."""

    def __init__(self, reach: int, long_reach: int, hops: int, metric: Form, form: Form) -> None:
        """Hops are measured by `metric`. All else is measured by `form`, which is called Q."""
        times = hops if long_reach == reach else hops - 1
        long = [(0, 0)] if times == hops else _upper_edge(metric, long_reach)
        # The upper edge of a sum of polygons has the sides of all, in the order of their slopes.
        rest = [(times * x, times * y) for x, y in _upper_edge(metric, reach)]
        sides = [(p - x, q - y) for (x, y), (p, q) in (*pairwise(rest), *pairwise(long)) if p > x]
        x, y = rest[0][0] + long[0][0], rest[0][1] + long[0][1]
        self.corners, self.width, tops = [(x, y)], 1 - x, array("q", [y])
        for run, rise in sorted(sides, key=lambda side: Fraction(-side[1], side[0])):
            tops.fromlist([y + rise * step // run for step in range(1, run + 1)])
            self.corners.append((x := x + run, y := y + rise))
        # Column x, for |x| < width, runs from −tops[−x] to tops[x]. A negative x counts backwards.
        self.tops = tops[self.width - 1 :] + tops[: self.width - 1]
        self.form, self.longest_inside, self.steps = form, max(form.at(*v) for v in self.corners), 0
        # Up to the symmetries that keep both the ball and Q, every node is in the sector: x ≥ 0,
        self.has_mirror = metric.b == 0 and form.b == 0  # and y ≥ 0 if y ↦ −y is one,
        self.has_swap = metric.a == metric.c and form.a == form.c  # and |y| ≤ x if x ↔ y is one.

    def holds(self, x: int, y: int) -> bool:
        return abs(x) < self.width and -self.tops[-x] <= y <= self.tops[x]

    def ring(self, limit: int) -> Iterator[tuple[int, range]]:
        """The sector's nodes outside the ball with Q ≤ limit, in runs that lead away from it."""
        b, c, delta, tops = self.form.b, self.form.c, self.form.delta, self.tops
        xs = range(self.width if self.has_swap else 0)  # The ball fills the sector's first columns.
        first = bisect_left(xs, True, key=lambda x: min(tops[x], tops[-x]) < x)
        for x in range(first, self.form.extents(limit)[0] + 1):
            root = isqrt(4 * c * limit - delta * x * x)  # Q ≤ limit says |2cy + bx| ≤ root.
            low = 0 if self.has_mirror else -((root + b * x) // (2 * c))
            high = (root - b * x) // (2 * c)
            if self.has_swap:
                low, high = low if low > -x else -x, high if high < x else x
            if x >= self.width:
                self.spend(5)
            above, below = (tops[x] + 1, -tops[-x] - 1) if x < self.width else (low, low - 1)
            if above <= high and low <= high:
                yield x, range(max(low, above), high + 1)
            if low <= below and low <= high:
                yield x, range(min(high, below), low - 1, -1)

    def spend(self, steps: int) -> None:
        self.steps += steps
        require(self.steps <= MAX_LATTICE_STEPS, "the search met its work limit", Status.UNDECIDED)


def _upper_edge(metric: Form, reach: int) -> list[Vector]:
    """The upper corners of the hull of the nodes with metric ≤ reach, from left to right."""
    b, c, width, hull = metric.b, metric.c, metric.extents(reach)[0], list[Vector]()
    for x in range(-width if b else 0, width + 1):
        y = (isqrt(4 * c * reach - metric.delta * x * x) - b * x) // (2 * c)
        if b and metric.at(x, y) > reach:
            continue  # The column passes between the nodes.
        while len(hull) >= 2:
            (x0, y0), (x1, y1) = hull[-2], hull[-1]
            if (x1 - x0) * (y - y0) < (y1 - y0) * (x - x0):
                break
            hull.pop()
        hull.append((x, y))
    return hull if b else [(-x, y) for x, y in hull[:0:-1]] + hull
