"""The fast search for optimal lattices (docs/proofs.md, section 5)."""

from collections.abc import Iterator
from fractions import Fraction
from math import isqrt

from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.bounds import near_hexagonal_lattice
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.ring import Ring
from vcmproof.vcm.validity import four_point_test
from vcmproof.vcm.vectors import Vector, determinant, squared_length, symmetric_images


def optimal_lattices(ball: HopBall) -> list[Lattice]:
    """Every valid lattice of least index, in canonical form, those with short vectors first.

    >>> [str(lattice) for lattice in optimal_lattices(HopBall(reach=1, hops=2))]
    ['(2, 1), (-1, 2)', '(1, 2), (-2, 1)']
    """
    lattices = {
        Lattice(*image).canonical()
        for u, v in _optimal_pairs(ball)
        for image in zip(symmetric_images(u), symmetric_images(v), strict=True)
    }
    return sorted(lattices, key=_preference)


def _preference(lattice: Lattice) -> tuple[int, ...]:
    u, v = lattice.u, lattice.v
    return squared_length(u), squared_length(v), -u[0], -v[0]


def _optimal_pairs(ball: HopBall) -> list[tuple[Vector, Vector]]:
    """The valid reduced pairs of least determinant whose shorter vector has 0 ≤ y ≤ x."""
    start = near_hexagonal_lattice(Range(Fraction(ball.reach)), ball.hops)
    if four_point_test(start, ball) is not None:
        raise RuntimeError(f"the search would start from the invalid lattice {start}")
    ring = Ring(ball, start.index)
    pairs: list[tuple[Vector, Vector]] = []
    for u, least_index in ring.by_boxes() if ring.is_thick() else ring.by_rows():
        for v in _valid_partners(u, least_index, ring.most_colours, ball):
            ring.narrow_to(determinant(u, v))
            pairs.append((u, v))
    return [pair for pair in pairs if determinant(*pair) == ring.most_colours]


def _valid_partners(
    u: Vector, least_index: int, most_colours: int, ball: HopBall
) -> Iterator[Vector]:
    """Each v that makes u, v a valid reduced pair with least_index ≤ det ≤ most_colours.

    With s = u·v and d = det, |u|²|v|² = s² + d². So |v| ≥ |u| and 2|s| ≤ |u|² leave v two small
    patches, beside u turned by 60° and by 120°. Solving for v gives x = (a·s − b·d) / |u|².
    """
    a, b = u
    norm = a * a + b * b
    least_index = max(least_index, isqrt(3 * norm * norm // 4))
    least_dot, greatest_dot = isqrt(max(0, norm * norm - most_colours**2)), norm // 2
    for low, high in (least_dot, greatest_dot), (-greatest_dot, -least_dot):
        first = -((b * most_colours - a * low) // norm)
        for x in range(first, (a * high - b * least_index) // norm + 1):
            y = (most_colours + b * x) // a
            while a * y - b * x >= least_index and x * x + y * y >= norm:
                if low <= a * x + b * y <= high and not (
                    (x, y) in ball or (x - a, y - b) in ball or (x + a, y + b) in ball
                ):
                    yield x, y
                y -= 1
