"""Method OVS as the report gives it. It costs Θ(R⁴), and is the reference for the fast search."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from math import floor, isqrt

from vcmproof.errors import InputError
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.bounds import upper_bound
from vcmproof.vcm.lattice import Lattice, is_reduced
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.surds import root
from vcmproof.vcm.validity import vc1, vc2
from vcmproof.vcm.vectors import Vector, squared_length

MAX_PAIRS = 10**9


def ovs(radio_range: Range, hops: int) -> Lattice:
    """A valid reduced pair of least determinant, found by trying every candidate pair.

    >>> ovs(Range(Fraction(1)), 2).index
    5
    """
    pairs = candidate_pairs(radio_range, hops)
    ball = HopBall(radio_range.reach, hops)
    reduced = (Lattice(u, v) for u, v in pairs if u != (0, 0) and is_reduced(u, v))
    if radio_range.squared > 2:
        valid = (lattice for lattice in reduced if vc2(lattice, radio_range, ball) is None)
    else:
        valid = (lattice for lattice in reduced if vc1(lattice, ball) is None)
    return min(valid, key=lambda lattice: lattice.index)


def candidate_pairs(radio_range: Range, hops: int) -> Iterator[tuple[Vector, Vector]]:
    """The report's set S1, with both vectors in the half-plane y ≥ 0."""
    if radio_range.squared <= 2:
        return _small_range_pairs(radio_range, hops)
    first, second = box_sizes(radio_range, hops)
    # The second box grows without limit as R falls to √2.
    if 4 * (first * second) ** 2 > MAX_PAIRS:
        raise InputError(f"OVS at R = {radio_range}, h = {hops} is past its limit of 10⁹ pairs")
    return product(_half_box(first), _half_box(second))


def box_sizes(radio_range: Range, hops: int) -> tuple[int, int]:
    """⌊l1max⌋ and ⌊l2max⌋, which bound the coordinates of u1 and u2 when R > √2."""
    length_product = root(Fraction(4, 3)) * upper_bound(radio_range, hops)
    # 1 / (R − √2) = (R + √2) / (R² − 2)
    reciprocal = (root(radio_range.squared) + root(2)) * (1 / (hops * (radio_range.squared - 2)))
    return isqrt(floor(length_product)), floor(length_product * reciprocal)


def _small_range_pairs(radio_range: Range, hops: int) -> Iterator[tuple[Vector, Vector]]:
    """0 < |u1| ≤ hR + 1 and |u1| ≤ |u2| ≤ 2(hR + 1)² / (√3 |u1|)."""
    side = hops * root(radio_range.squared) + 1
    area = side * side
    product_limit = floor(area * area * Fraction(4, 3))
    for u in _half_disc(1, floor(area)):
        for v in _half_disc(squared_length(u), product_limit // squared_length(u)):
            yield u, v


def _half_box(size: int) -> Iterator[Vector]:
    return product(range(-size, size + 1), range(size + 1))


def _half_disc(least_square: int, greatest_square: int) -> Iterator[Vector]:
    box = _half_box(isqrt(greatest_square))
    return (w for w in box if least_square <= squared_length(w) <= greatest_square)
