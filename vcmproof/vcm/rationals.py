"""Fractions in their plainest exact form."""

from decimal import Decimal
from fractions import Fraction
from math import isqrt


def plainest(value: Fraction) -> int | Decimal | Fraction:
    """An int if it is whole, a Decimal if it has a finite decimal form, and else the Fraction."""
    for places in range(value.denominator.bit_length()):
        if (digits := value * 10**places).denominator == 1:
            return Decimal(f"{digits}e-{places}") if places else digits.numerator
    return value


def written(value: Fraction) -> str:
    """As a decimal with no exponent, if there is one.

    >>> [written(Fraction(text)) for text in ("20", "1e-7", "5/3")]
    ['20', '0.0000001', '5/3']
    """
    plain = plainest(value)
    return format(plain, "f") if isinstance(plain, Decimal) else str(plain)


def rational_root(square: Fraction) -> Fraction | None:
    """The square root, or None if no fraction is."""
    root = Fraction(isqrt(abs(square.numerator)), isqrt(square.denominator))
    return root if root * root == square else None
