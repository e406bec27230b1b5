"""NCC1 and NCC2, the report's two ways to number the cosets of a lattice."""

from collections.abc import Callable
from math import gcd

from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.vectors import Vector, determinant

Colouring = Callable[[Vector], int]


def coset_coordinates(lattice: Lattice, node: Vector) -> tuple[int, int]:
    """The report's pair (c1, c2). Two nodes share it when they differ by a lattice vector."""
    index = lattice.index
    return determinant(node, lattice.v) % index, determinant(lattice.u, node) % index


def ncc1(lattice: Lattice) -> Colouring:
    """Method NCC1: a node's colour is the rank of its (c1, c2) in the sorted list of all pairs.

    The list need not be built. Let d = det(u, v), and let g be the gcd of v's coordinates. Then c1
    is a multiple of g, and each such multiple goes with g values of c2, which lie |d|/g apart. So
    the pairs with a lower c1 number c1, and those with this c1 and a lower c2 number ⌊c2·g/|d|⌋.

    >>> ncc1(Lattice((6, 2), (-3, 6)))((8, 9))
    35
    """
    spacing = lattice.index // gcd(*lattice.v)

    def colour(node: Vector) -> int:
        c1, c2 = coset_coordinates(lattice, node)
        return c1 + c2 // spacing

    return colour


def ncc2(lattice: Lattice) -> Colouring:
    """Method NCC2, mended so that the colours run from 0 whatever the signs (docs/errata.md).

    v1 and v2 are u and v over their gcds, and span a tile. A node's colour joins its place in its
    tile with that tile's column and row in the parallelogram.

    >>> ncc2(Lattice((6, 2), (-3, 6)))((8, 9))
    39
    """
    g1, g2 = gcd(*lattice.u), gcd(*lattice.v)
    v1 = lattice.u[0] // g1, lattice.u[1] // g1
    v2 = lattice.v[0] // g2, lattice.v[1] // g2
    tile_determinant = determinant(v1, v2)
    tile_size = abs(tile_determinant)

    def colour(node: Vector) -> int:
        along_v1, along_v2 = determinant(node, v2), determinant(v1, node)
        tile_column = along_v1 // tile_determinant % g1
        tile_row = along_v2 // tile_determinant % g2
        return along_v1 % tile_size + tile_size * (tile_column + g1 * tile_row)

    return colour
