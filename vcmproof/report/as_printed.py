"""The report's methods read to the letter, faults included. They serve as counterexamples."""

from fractions import Fraction
from itertools import product
from math import floor, gcd

from vcmproof.report.definitions import bounding_box
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.colouring import coset_coordinates
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.validity import largest_coefficient
from vcmproof.vcm.vectors import Vector, determinant


def sorted_pairs(lattice: Lattice) -> list[tuple[int, int]]:
    """NCC1's list: the pairs (c1, c2) over the parallelogram's bounding box, in order."""
    return sorted({coset_coordinates(lattice, node) for node in bounding_box(lattice)})


def printed_ncc2(lattice: Lattice, node: Vector) -> int:
    """NCC2 with gcd(a, 0) = a and a signed d′. The report's modulo is never negative."""
    g1, g2 = (gcd(x, y) if x and y else x + y for x, y in (lattice.u, lattice.v))
    v1, v2 = (lattice.u[0] // g1, lattice.u[1] // g1), (lattice.v[0] // g2, lattice.v[1] // g2)
    tile = determinant(v1, v2)
    column = floor(Fraction(determinant(node, v2), tile)) % abs(g1)
    row = floor(Fraction(determinant(v1, node), tile)) % abs(g2)
    return determinant(node, v2) % abs(tile) + tile * column + tile * g1 * row


def printed_vc2_accepts(lattice: Lattice, radio_range: Range, ball: HopBall) -> bool:
    """VC2 with α = β = 0 among the points tested."""
    limit = largest_coefficient(radio_range)
    return all(
        lattice.point(*pair) not in ball for pair in product(range(-limit, limit + 1), repeat=2)
    )
