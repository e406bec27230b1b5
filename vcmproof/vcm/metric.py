"""Squared lengths on a grid whose nodes are numbered by Z²."""

from math import isqrt
from typing import NamedTuple

from vcmproof.vcm.vectors import Vector


class Metric(NamedTuple):
    """The positive definite form ax² + bxy + cy².

    >>> TRIANGULAR.squared_length((1, 1)), TRIANGULAR.squared_length((1, -1))
    (3, 1)
    """

    a: int
    b: int
    c: int

    @property
    def discriminant(self) -> int:
        """Δ = 4ac − b². A cell of the grid has the area √Δ/2."""
        return 4 * self.a * self.c - self.b * self.b

    def squared_length(self, vector: Vector) -> int:
        (a, b, c), (x, y) = self, vector
        return (a * x + b * y) * x + c * y * y

    def gradient(self, u: Vector) -> Vector:
        """The vector g such that dot(g, v) is twice the inner product of u and v in this metric."""
        (a, b, c), (x, y) = self, u
        return 2 * a * x + b * y, b * x + 2 * c * y

    def half_width(self, limit: int) -> int:
        """No vector of squared length at most `limit` has a greater |x|."""
        return isqrt(4 * self.c * limit // self.discriminant)

    def column(self, x: int, limit: int) -> tuple[int, int]:
        """The least and the greatest y for which (x, y) has a squared length of at most `limit`.

        That is |2cy + bx| ≤ √(4c·limit − Δx²). If there is no such y, the first exceeds the second.
        """
        a, b, c = self
        if (room := 4 * c * (limit - a * x * x) + (b * x) ** 2) < 0:
            return -b * x // (2 * c) + 1, -b * x // (2 * c)
        root = isqrt(room)
        return -((root + b * x) // (2 * c)), (root - b * x) // (2 * c)


SQUARE = Metric(1, 0, 1)
TRIANGULAR = Metric(1, 1, 1)
