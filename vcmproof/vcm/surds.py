"""Exact sums of square roots, such as the report's bounds.

sympy could do this, but importing it takes several times as long as a whole `certify`.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from math import floor, isqrt

Term = tuple[Fraction, int]
"""(c, a) stands for c·√a, with a ≥ 1."""


@dataclass(frozen=True, slots=True, eq=False)
class Surd:
    """A sum of terms c·√a in which no two radicands have a square as their product.

    Such roots are linearly independent over the rationals. So the sum is rational only when
    every radicand is a square, and enclosing an irrational sum ever more tightly finds its floor.

    >>> floor(1000 * (root(2) + root(3)))
    3146
    >>> (root(8) - 2 * root(2)).sign()
    0
    """

    terms: tuple[Term, ...]

    def __add__(self, other: Surd | Fraction | int) -> Surd:
        return _collect(self.terms + _terms_of(other))

    def __sub__(self, other: Surd | Fraction | int) -> Surd:
        return self + other * -1

    def __mul__(self, other: Surd | Fraction | int) -> Surd:
        return _collect((c * d, a * b) for c, a in self.terms for d, b in _terms_of(other))

    __rmul__ = __mul__

    def __floor__(self) -> int:
        scale = 1 << 32
        while True:
            low = high = Fraction(0)
            for coefficient, radicand in self.terms:
                below = isqrt(radicand * scale * scale)
                above = below + (below * below != radicand * scale * scale)
                low += min(coefficient * below, coefficient * above)
                high += max(coefficient * below, coefficient * above)
            if low // scale == high // scale:
                return low // scale
            scale *= scale

    def __ceil__(self) -> int:
        return -floor(self * -1)

    def sign(self) -> int:
        """−1, 0 or 1."""
        if not self.terms:
            return 0
        return 1 if floor(self) >= 0 else -1

    def rounded_down(self, digits: int) -> Decimal:
        """A positive sum, rounded down to so many significant digits. Its whole part is all kept.

        >>> print(root(Fraction(1, 200)).rounded_down(3), root(2_000_000).rounded_down(3))
        0.0707 1414
        """
        if self.sign() <= 0:
            raise ValueError("only a positive sum has a first digit")
        places = 0
        while (kept := floor(self * 10**places)) < 10 ** (digits - 1):
            places += 1
        return Decimal(f"{kept}e-{places}")


def root(square: Fraction | int) -> Surd:
    """The square root of a positive rational."""
    return Surd(((Fraction(1, square.denominator), square.numerator * square.denominator),))


def _terms_of(value: Surd | Fraction | int) -> tuple[Term, ...]:
    return value.terms if isinstance(value, Surd) else ((Fraction(value), 1),)


def _collect(terms: Iterable[Term]) -> Surd:
    coefficients: dict[int, Fraction] = {}
    for coefficient, radicand in terms:
        for known in coefficients:
            product_root = isqrt(known * radicand)
            if product_root * product_root == known * radicand:
                coefficients[known] += coefficient * product_root / known
                break
        else:
            coefficients[radicand] = coefficient
    return Surd(tuple((c, a) for a, c in coefficients.items() if c))
