"""The report's bounds on the number of colours, and the lattices behind the upper ones."""

from fractions import Fraction
from math import ceil, floor, isqrt

from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.surds import Surd, root


def lower_bound(radio_range: Range, hops: int) -> Surd | None:
    """Theorem 3: (√3/2) h² (R − √2)². It says nothing for R ≤ √2."""
    if radio_range.squared <= 2:
        return None
    spacing = hops * (root(radio_range.squared) - root(2))
    return root(Fraction(3, 4)) * spacing * spacing


def upper_bound(radio_range: Range, hops: int) -> Surd:
    """Theorem 4: (√3/2) h²R² + 2hR + (hR + 2)√2."""
    span = hops * root(radio_range.squared)
    return root(Fraction(3, 4)) * span * span + 2 * span + (span + 2) * root(2)


def whole_bounds(radio_range: Range, hops: int) -> tuple[int | None, int]:
    """Both bounds, rounded inwards to whole numbers of colours.

    >>> whole_bounds(Range(Fraction(49, 4)), 3)
    (34, 134)
    """
    lower = lower_bound(radio_range, hops)
    return None if lower is None else ceil(lower), floor(upper_bound(radio_range, hops))


def near_hexagonal_lattice(radio_range: Range, hops: int) -> Lattice:
    """The lattice of Theorem 4, built on the first node strictly beyond hR·(1/2, √3/2)."""
    span_squared = hops * hops * radio_range.squared
    x, y = isqrt(span_squared // 4) + 1, isqrt(3 * span_squared // 4) + 1
    return Lattice((2 * x, 0), (x, y))


def square_lattice(radio_range: Range, hops: int) -> Lattice:
    """The lattice of Remark 4, with side ⌊hR⌋ + 1."""
    side = isqrt(floor(hops * hops * radio_range.squared)) + 1
    return Lattice((side, 0), (0, side))
