"""Lattices that colour one rectangle validly, though perhaps not the infinite grid."""

from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.lattice import Lattice, sublattices
from vcmproof.work_limit import WorkLimit


def narrow_lattice(
    ball: HopBall, grid: tuple[int, int], indices: range, work: WorkLimit
) -> Lattice | None:
    """The first lattice with one of these indices that avoids the part of the ball that fits.

    Two nodes of a W × H rectangle differ by less than W across, and by less than H upwards.

    >>> print(narrow_lattice(HopBall(reach=1, hops=2), (50, 2), range(1, 5), WorkLimit()))
    (4, 0), (2, 1)
    """
    half_widths = [min(half_width, grid[0] - 1) for half_width in ball.heights[: grid[1]]]
    for index in indices:
        for lattice in sublattices(index):
            (period, _), (shear, rise) = lattice.u, lattice.v
            rows = half_widths[rise::rise]
            work.spend(3 + len(rows) // 50)
            if period > half_widths[0] and all(
                half_width < row * shear % period < period - half_width
                for row, half_width in enumerate(rows, start=1)
            ):
                return lattice
    return None
