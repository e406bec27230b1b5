"""Lattice colourings: the principles, and Method NCC1."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product

import sympy
import z3

from vcmproof.report.as_printed import sorted_pairs
from vcmproof.report.domains import bases, square
from vcmproof.report.evidence import Check, Counterexample, Evidence, Identity, Proof
from vcmproof.report.registry import PROVED, statement
from vcmproof.report.symbols import alpha, beta, whole
from vcmproof.vcm.colouring import coset_coordinates, ncc1
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.vectors import Vector, add, determinant, negate

u, v, w, other = (sympy.Matrix(sympy.symbols(f"{name}1 {name}2")) for name in "uvwz")
a, b = sympy.symbols("a b")
EXAMPLE = Lattice((6, 2), (-3, 6))
BY_COSETS = "Property 2, for the number of cosets"


def det(first: sympy.Matrix, second: sympy.Matrix) -> sympy.Expr:
    return first.row_join(second).det()


def parallelogram(lattice: Lattice) -> list[Vector]:
    """The nodes αu + βv with 0 ≤ α, β < 1, for a basis with coordinates up to 3."""
    return [node for node in square(6) if all(0 <= c < 1 for c in coordinates(lattice, node))]


def coordinates(lattice: Lattice, node: Vector) -> tuple[Fraction, Fraction]:
    scale = Fraction(1, lattice.determinant)
    return determinant(node, lattice.v) * scale, determinant(lattice.u, node) * scale


def periodicity() -> Iterator[Evidence]:
    moved = w + a * u + b * v
    yield Identity(
        "Adding au + bv adds a·d to det(w, v).", det(moved, v) - det(w, v), a * det(u, v)
    )
    yield Identity(
        "Adding au + bv adds b·d to det(u, w).", det(u, moved) - det(u, w), b * det(u, v)
    )


def cramer() -> Iterator[Evidence]:
    residue = det(u, v) * w - det(w, v) * u - det(u, w) * v
    claim = "d·w = det(w, v)u + det(u, w)v, so c1 = c2 = 0 puts w in the lattice."
    yield Identity(claim, residue.dot(residue), 0)


def linearity() -> Iterator[Evidence]:
    claim = "A determinant is linear in w, so c1 and c2 are linear modulo d."
    yield Identity(claim, det(w - other, v), det(w, v) - det(other, v))


@statement(
    "lemma-1",
    PROVED,
    "A node's colour recurs at every offset αu + βv with whole α and β.",
    slips=("It speaks of the coordinates of W, and means the offset from U, as its proof does.",),
)
def lemma_1() -> Iterator[Evidence]:
    yield from periodicity()
    yield Check(
        "NCC1 repeats the colour of (1, 2) for |α|, |β| ≤ 1.",
        bases(),
        lambda lattice: (
            len({ncc1(lattice)(add((1, 2), lattice.point(*p))) for p in square(1)}) == 1
        ),
    )


@statement(
    "property-2",
    PROVED,
    "The pattern of two independent vectors has exactly |det(u, v)| colours.",
    trusts=("Euclid's algorithm reaches a basis (a, 0), (b, c) by swaps and subtractions",),
)
def property_2() -> Iterator[Evidence]:
    yield Identity("A subtraction keeps the determinant.", det(u, v - a * u), det(u, v))
    yield Identity("A swap only changes its sign.", det(v, u), -det(u, v))
    period, shear, rise = z3.Reals("period shear rise")
    x, y = alpha * period + beta * shear, beta * rise
    yield Proof(
        "Two nodes of the a × c box never differ by a lattice vector. Division with remainder "
        "brings every node into that box, so there are ac cosets.",
        given=[whole(alpha), whole(beta), -period < x, x < period, -rise < y, y <= rise],
        show=z3.Implies(y < rise, z3.And(alpha == 0, beta == 0)),
        too_strong=z3.And(alpha == 0, beta == 0),
    )
    yield Check("There are |d| pairs (c1, c2).", bases(), lambda x: len(sorted_pairs(x)) == x.index)


@statement("p1", PROVED, "Independent u, v span a parallelogram that holds the whole pattern.")
def p1() -> Iterator[Evidence]:
    yield from cramer()
    yield Proof(
        "Taking away its integer part brings each coordinate on the basis into [0, 1).",
        given=[],
        show=z3.And(z3.ToInt(alpha) <= alpha, alpha - z3.ToInt(alpha) < 1),
        too_strong=z3.ToInt(alpha) < alpha,
    )
    yield Check(
        "Every colour occurs in the parallelogram.",
        bases(2),
        lambda x: set(map(ncc1(x), parallelogram(x))) == set(range(x.index)),
    )


@statement("p2", PROVED, "No colour occurs twice in the half-open parallelogram.", trusts=("P3",))
def p2() -> Iterator[Evidence]:
    yield Proof(
        "Coordinates in [0, 1) that differ by an integer are equal.",
        given=[alpha >= 0, alpha < 1, beta >= 0, beta <= 1, whole(alpha - beta)],
        show=z3.Implies(beta < 1, alpha == beta),
        too_strong=alpha == beta,
    )
    yield Check(
        "The parallelogram has as many colours as nodes.",
        bases(2),
        lambda x: len(set(map(ncc1(x), parallelogram(x)))) == len(parallelogram(x)),
    )


@statement("p3", PROVED, "The nodes of one colour are exactly a translate of the lattice.")
def p3() -> Iterator[Evidence]:
    yield from periodicity()
    yield from linearity()
    yield from cramer()
    yield Check(
        "Within 3 of the origin, its colour recurs exactly where both coordinates are whole.",
        bases(2),
        lambda x: all(
            (ncc1(x)(node) == 0) == all(c.denominator == 1 for c in coordinates(x, node))
            for node in square(3)
        ),
    )


@statement("p4", PROVED, "A node's colour depends only on its place in its own parallelogram.")
def p4() -> Iterator[Evidence]:
    yield from cramer()
    yield from periodicity()
    yield Check(
        "Within 3 of the origin, ±(c1, c2)/|d| is that place, with the sign of d.",
        bases(2),
        lambda x: all(
            Fraction(c, x.determinant) % 1 == place % 1
            for node in square(3)
            for c, place in zip(coset_coordinates(x, node), coordinates(x, node), strict=True)
        ),
    )


@statement(
    "property-1",
    PROVED,
    "The pairs (c1, c2) match the colours 0..|d|−1 one to one, and the colouring meets P3 and P4.",
    trusts=(BY_COSETS,),
)
def property_1() -> Iterator[Evidence]:
    yield from p3()


@statement(
    "ncc1",
    PROVED,
    "Ranking (c1, c2) in the sorted list of all such pairs numbers the cosets 0..|d|−1.",
    trusts=(BY_COSETS,),
)
def method_ncc1() -> Iterator[Evidence]:
    yield from periodicity()
    yield from cramer()

    def is_rank(lattice: Lattice) -> bool:
        pairs, colour = sorted_pairs(lattice), ncc1(lattice)
        return all(pairs[colour(node)] == coset_coordinates(lattice, node) for node in square(2))

    yield Check("Within 2 of the origin, our closed formula gives that rank.", bases(), is_rank)


@statement(
    "remark-1",
    PROVED,
    "Changing the sign of c2 gives the same colouring, up to the names of the colours.",
    slips=("It calls the results identical, but the sorted list gives other numbers.",),
)
def remark_1() -> Iterator[Evidence]:
    yield Identity("The other definition is −c2, a bijection modulo d.", det(w, u), -det(u, w))
    yield Counterexample(
        "In the worked example, the node (8, 9) gets 33 instead of 35.",
        lambda: sorted((c1, -c2 % 42) for c1, c2 in sorted_pairs(EXAMPLE)).index((33, 4)) == 33,
    )


@statement(
    "remark-2",
    PROVED,
    "One may take d > 0, by using −u for u, and then c1(w, u, v) = c1(−w, −u, v).",
    repair="c1(w, u, v) = c1(w, −u, v), and c2 changes sign. So one may still take d > 0.",
)
def remark_2() -> Iterator[Evidence]:
    def c1(node: Vector, first: Vector, second: Vector) -> int:
        return coset_coordinates(Lattice(first, second), node)[0]

    yield Counterexample(
        "With u = (6, 2), v = (−3, 6) and w = (8, 9), the two sides are 33 and 9.",
        lambda: (c1((8, 9), (6, 2), (-3, 6)), c1((-8, -9), (-6, -2), (-3, 6))) == (33, 9),
    )
    yield Identity("c1 meets u only through |d|, which stays.", det(-u, v), -det(u, v))
    yield Identity("c2 changes sign.", det(-u, w), -det(u, w))
    description, lattices = bases(2)
    yield Check(
        "c1(w, u, v) = c1(w, −u, v).",
        (f"{description}, and w within 1 of 0", product((x for (x,) in lattices), square(1))),
        lambda x, node: c1(node, x.u, x.v) == c1(node, negate(x.u), x.v),
    )


@statement(
    "lemma-4",
    PROVED,
    "If two nodes share a colour, then their difference has the colour of the origin.",
)
def lemma_4() -> Iterator[Evidence]:
    yield from linearity()

    def holds(lattice: Lattice) -> bool:
        colour = ncc1(lattice)
        twins = (node for node in square(3) if colour(node) == colour((1, 2)))
        return all(colour((x - 1, y - 2)) == colour((0, 0)) for x, y in twins)

    yield Check("It holds for (1, 2) and each node within 3 of the origin.", bases(), holds)
