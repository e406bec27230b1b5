"""Vectors of Z², and the quadratic forms that measure them."""

from dataclasses import dataclass, field
from math import isqrt

Vector = tuple[int, int]


def determinant(u: Vector, v: Vector) -> int:
    return u[0] * v[1] - u[1] * v[0]


@dataclass(frozen=True, slots=True)
class Form:
    """Q(x, y) = ax² + bxy + cy². From `extents` on, the methods need it positive definite."""

    a: int
    b: int
    c: int
    delta: int = field(init=False, repr=False)
    """Δ = 4ac − b²."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "delta", 4 * self.a * self.c - self.b * self.b)

    def is_positive_definite(self) -> bool:
        return self.a > 0 and self.delta > 0

    def at(self, x: int, y: int) -> int:
        return (self.a * x + self.b * y) * x + self.c * y * y

    def gradient(self, x: int, y: int) -> Vector:
        """For u = (x, y), the vector whose plain product with any v is 2u·v in this form."""
        return 2 * self.a * x + self.b * y, self.b * x + 2 * self.c * y

    def extents(self, limit: int) -> Vector:
        """Bounds on |x| and |y| where Q ≤ limit. They follow from 4cQ ≥ Δx² and 4aQ ≥ Δy²."""
        widest = isqrt(4 * self.c * limit // self.delta)
        tallest = isqrt(4 * self.a * limit // self.delta)
        return widest, tallest

    def column(self, x: int, limit: int) -> tuple[int, int]:
        """Q(x, y) ≤ limit just if low ≤ y ≤ high. The x must be within the extents."""
        # 4cQ = (2cy + bx)² + Δx², so Q ≤ limit says that |2cy + bx| ≤ root.
        root = isqrt(4 * self.c * limit - self.delta * x * x)
        shift = self.b * x
        step = 2 * self.c
        low = -((root + shift) // step)
        high = (root - shift) // step
        return low, high

    def reduced(self, u: Vector, v: Vector) -> tuple[Vector, Vector]:
        """Gauss's algorithm (§3): a basis of the same lattice with 2|u·v| ≤ Q(u) ≤ Q(v)."""
        while True:
            norm = self.at(*u)
            gradient = self.gradient(*u)
            twice_dot = gradient[0] * v[0] + gradient[1] * v[1]
            multiple = (twice_dot + norm) // (2 * norm)  # The integer nearest to u·v / Q(u).
            v = v[0] - multiple * u[0], v[1] - multiple * u[1]
            if self.at(*v) >= norm:
                return u, v
            u, v = v, u
