"""Method NCC1, which numbers the pairs (c1, c2)."""

from collections.abc import Iterator
from itertools import pairwise, product

import z3

from vcmproof.report.algebra import a, b, determinants, equal_remainders, u, v, w
from vcmproof.report.as_printed import sorted_pairs
from vcmproof.report.definitions import square
from vcmproof.report.domains import bases, long_bases, small_and_printed_bases
from vcmproof.report.evidence import Check, Counterexample, Evidence, Identity, Proof
from vcmproof.report.registry import PROVED, statement
from vcmproof.vcm.colouring import coset_coordinates, ncc1
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.vectors import Vector, determinant, negate

EXAMPLE = (6, 2), (-3, 6)
"""The vectors of the report's worked example."""


@statement(
    "property-1",
    PROVED,
    "The pairs (c1, c2) match the colours 0..|d|−1 one to one, and the colouring meets P3 and P4.",
    uses=("p3", "p4", "property-2"),
    severity="misprint",
    slips=(
        "Its proof sets w′ = (α′, β′) and then adds u and v to it. Those are coordinates on the "
        "basis u, v: the point is w′ = α′u + β′v.",
    ),
)
def property_1() -> Iterator[Evidence]:
    """Property 2 counts the pairs. What is left is the step of the report's proof with w′."""
    lattice, (x, y) = Lattice(u, v), w
    corner_x, corner_y = lattice.point(a, b)
    size = determinant(u, v)
    yield Identity(
        "Seen from w′ = α′u + β′v, the determinants of w fall by α′d and β′d.",
        determinants((x - corner_x, y - corner_y)),
        (determinant(w, v) - a * size, determinant(u, w) - b * size),
    )

    def is_one_to_one(basis: Lattice) -> bool:
        colour = ncc1(basis)
        matches = {(coset_coordinates(basis, node), colour(node)) for node in square(3)}
        return sorted(number for _, number in matches) == list(range(len(dict(matches))))

    yield Check("Our NCC1 is such a matching.", bases(2), is_one_to_one)


@statement(
    "ncc1",
    PROVED,
    "Ranking (c1, c2) in the sorted list of all such pairs numbers the cosets 0..|d|−1.",
    uses=("property-1", "p1"),
    trusts=("ranks number the n members of a sorted list from 0 to n − 1",),
)
def method_ncc1() -> Iterator[Evidence]:
    first, second, along_u, along_v = z3.Reals("first second along_u along_v")
    corners = 0, first, second, first + second
    place = along_u * first + along_v * second
    yield Proof(
        "The parallelogram lies in the bounding box of its corners, so the box gives every pair.",
        given=[along_u >= 0, along_u <= 1, along_v >= 0, along_v <= 1],
        show=z3.And(z3.Or([place >= c for c in corners]), z3.Or([place <= c for c in corners])),
        too_strong=z3.Or([place <= corner for corner in corners[:3]]),
    )

    def is_rank(lattice: Lattice) -> bool:
        ranks = {pair: rank for rank, pair in enumerate(sorted_pairs(lattice))}
        colour = ncc1(lattice)
        return all(colour(node) == ranks[coset_coordinates(lattice, node)] for node in square(2))

    claim = "Within 2 of the origin, our closed formula gives that rank."
    yield Check(claim, small_and_printed_bases(), is_rank)

    def keeps_order(lattice: Lattice) -> bool:
        colour, ends = ncc1(lattice), range(lattice.index)
        ranked = sorted((coset_coordinates(lattice, node), colour(node)) for node in square(2))
        return all(
            type(rank) is int and rank in ends and (pair < later) == (rank < later_rank)
            for (pair, rank), (later, later_rank) in pairwise(ranked)
        )

    claim = "Where the list is too long to build, it gives whole numbers in the list's order."
    yield Check(claim, long_bases(), keeps_order)


@statement(
    "remark-1",
    PROVED,
    "Changing the sign of c2 gives the same colouring, up to the names of the colours.",
    uses=("p3",),
    severity="wording",
    slips=("It calls the results identical. The classes are, but the list numbers them anew.",),
)
def remark_1() -> Iterator[Evidence]:
    yield Counterexample(
        "In the worked example, the node (8, 9) gets 33 instead of 35.",
        lambda: sorted((c1, -c2 % 42) for c1, c2 in sorted_pairs(Lattice(*EXAMPLE)))[33] == (33, 4),
    )
    yield Identity("The other definition has −det(u, w).", determinant(w, u), -determinant(u, w))
    yield from equal_remainders()
    first, second, steps, modulus = z3.Reals("first second steps modulus")
    yield Proof(
        "Two numbers differ by k·m exactly when their negatives differ by −k·m. So the same nodes "
        "agree in c2.",
        given=[modulus > 0],
        show=(first - second == steps * modulus) == (-first + second == -steps * modulus),
        too_strong=(first - second == steps * modulus) == (-first + second == steps * modulus),
    )


@statement(
    "remark-2",
    PROVED,
    "One may take d > 0, by using −u for u, and then c1(w, u, v) = c1(−w, −u, v).",
    repair="That identity holds for c2. For c1 it is c1(w, u, v) = c1(w, −u, v). The lattice is "
    "the same, so one may still take d > 0.",
    uses=("p3",),
    severity="misprint",
)
def remark_2() -> Iterator[Evidence]:
    def pair(node: Vector, first: Vector, second: Vector) -> tuple[int, int]:
        return coset_coordinates(Lattice(first, second), node)

    def mended(node: Vector, first: Vector, second: Vector) -> tuple[int, int]:
        return pair(node, negate(first), second)[0], pair(negate(node), negate(first), second)[1]

    yield Counterexample(
        "With u = (6, 2), v = (−3, 6) and w = (8, 9), the two sides are 33 and 9.",
        lambda: (pair((8, 9), *EXAMPLE)[0], pair((-8, -9), (-6, -2), (-3, 6))[0]) == (33, 9),
    )
    lattice, flipped = Lattice(u, v), Lattice(negate(u), v)
    yield Identity(
        "−u, v spans the same lattice, and its determinant is −d.",
        (*flipped.point(-a, b), flipped.determinant),
        (*lattice.point(a, b), -lattice.determinant),
    )
    yield Identity("Both identities hold, modulo the same |d|.", mended(w, u, v), pair(w, u, v))
    description, lattices = bases(2)
    yield Check(
        "They hold in integers too.",
        (f"{description}, and w within 1 of 0", product((x for (x,) in lattices), square(1))),
        lambda x, node: mended(node, x.u, x.v) == pair(node, x.u, x.v),
    )
