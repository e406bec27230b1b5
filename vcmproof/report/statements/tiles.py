"""Method NCC2, which tiles the parallelogram with that of the primitive vectors v1, v2."""

from collections.abc import Iterator
from math import gcd

import sympy
import z3

from vcmproof.report.as_printed import printed_ncc2, sorted_pairs
from vcmproof.report.domains import bases, single, square
from vcmproof.report.evidence import Check, Counterexample, Evidence, Identity, Proof
from vcmproof.report.registry import CHECKED, PROVED, statement
from vcmproof.report.statements.cosets import EXAMPLE, coordinates, det, periodicity, u, v, w
from vcmproof.report.symbols import alpha, whole
from vcmproof.vcm.colouring import coset_coordinates, ncc1, ncc2
from vcmproof.vcm.lattice import Lattice

BEZOUT = "Bézout's identity: a primitive v has an integer vector e with e·v = 1"


def one_coordinate_suffices() -> Iterator[Evidence]:
    e = sympy.Matrix(sympy.symbols("e1 e2"))
    turned = sympy.Matrix([e[1], -e[0]])
    yield Identity(
        "c1 is e·v = 1 at e turned by 90°, so it takes every value.", det(turned, v), e.dot(v)
    )
    yield Identity(
        "(e·v)c2 + (e·u)c1 is a multiple of d, so c1 determines c2.",
        e.dot(v) * det(u, w) + e.dot(u) * det(w, v),
        e.dot(w) * det(u, v),
    )


def is_direct(lattice: Lattice, position: int) -> bool:
    return sorted(pair[position] for pair in sorted_pairs(lattice)) == list(range(lattice.index))


def digits_are_unique() -> Iterator[Evidence]:
    base, top, low, high = z3.Reals("base top low high")
    yield Proof(
        "If low + base·high = 0 with |low| < base, both are 0. Used twice, this shows that the "
        "colour determines c′, x′ and y′.",
        given=[whole(high), -base < low, low <= base, low + base * high == 0],
        show=z3.Implies(low < base, z3.And(low == 0, high == 0)),
        too_strong=z3.And(low == 0, high == 0),
    )
    yield Proof(
        "With positive bases, two digits give a number from 0 to base·top − 1.",
        given=[low >= 0, low <= base - 1, high >= 0, high <= top - 1],
        show=z3.And(low + base * high >= 0, low + base * high <= base * top - 1),
        too_strong=low + base * high < base * top - 1,
    )


def matches_ncc1(lattice: Lattice, nodes: list[tuple[int, int]], colours: list[int]) -> bool:
    first = list(map(ncc1(lattice), nodes))
    return len(set(zip(first, colours, strict=True))) == len(set(first)) == len(set(colours))


@statement(
    "lemma-2",
    PROVED,
    "For primitive vectors, c1 alone is a colouring with the colours 0..d′−1.",
    trusts=(BEZOUT,),
)
def lemma_2() -> Iterator[Evidence]:
    yield from one_coordinate_suffices()
    yield Check(
        "Where both vectors are primitive, each value of c1 occurs in one pair.",
        bases(),
        lambda x: gcd(*x.u) * gcd(*x.v) > 1 or is_direct(x, 0),
    )


@statement(
    "remark-3",
    PROVED,
    "In Lemma 2, c1 needs only v to be primitive, and c2 would serve as well if u is.",
    trusts=(BEZOUT, "the case of c2 is that of c1 with u and v exchanged"),
)
def remark_3() -> Iterator[Evidence]:
    yield from one_coordinate_suffices()
    yield Check(
        "c1 is direct exactly when v is primitive, and c2 exactly when u is.",
        bases(),
        lambda x: (is_direct(x, 0), is_direct(x, 1)) == (gcd(*x.v) == 1, gcd(*x.u) == 1),
    )


@statement(
    "lemma-3",
    PROVED,
    "NCC2 meets P1 to P4: its colour classes are the cosets of the lattice of u and v.",
    trusts=("Lemma 2: nodes share c′ exactly when they differ by λv1 + μv2 with whole λ, μ",),
    slips=("Its proof ends with the lattice of v1 and v2, where it has shown that of u1 and u2.",),
)
def lemma_3() -> Iterator[Evidence]:
    yield from digits_are_unique()
    yield from periodicity()
    shift = z3.Int("shift")
    yield Proof(
        "A whole shift λ moves the integer part by λ, so x′ stays exactly when g1 divides λ.",
        given=[],
        show=z3.ToInt(alpha + shift) == z3.ToInt(alpha) + shift,
        too_strong=z3.ToInt(alpha + shift) == alpha + shift,
    )
    nodes = square(3)
    yield Check(
        "Within 3 of the origin, the printed formula has the classes of NCC1.",
        bases(2),
        lambda x: matches_ncc1(x, nodes, [printed_ncc2(x, node) for node in nodes]),
    )


@statement(
    "ncc2",
    PROVED,
    "With gcd(a, 0) = a, the colour c′ + d′x′ + d′g1y′ lies in 0..|d|−1.",
    repair="Take gcd(a, 0) = |a|, and use |d′| as the factor. The classes were right already.",
    trusts=("Lemma 3, for the classes",),
    slips=("The bijection b3 is said to start at 1. It starts at 0.",),
)
def method_ncc2() -> Iterator[Evidence]:
    def spread(lattice: Lattice) -> list[int]:
        return sorted({printed_ncc2(lattice, node) for node in square(1)})

    yield Counterexample(
        "Table 2's own pair (−3, 0), (0, 3) gets the colours −6 to 2. So does (−3, 0), (0, −3), "
        "although its d is positive.",
        lambda: all(spread(Lattice((-3, 0), (0, y))) == list(range(-6, 3)) for y in (3, -3)),
    )
    yield from digits_are_unique()
    nodes = square(4)

    def is_onto(lattice: Lattice) -> bool:
        colours = list(map(ncc2(lattice), nodes))
        return set(colours) == set(range(lattice.index)) and matches_ncc1(lattice, nodes, colours)

    yield Check("Our NCC2 is onto 0..|d|−1, with the classes of NCC1.", bases(), is_onto)


@statement(
    "worked-example",
    CHECKED,
    "u = (6, 2) and v = (−3, 6) give 42 colours. The node (8, 9) has (c1, c2) = (33, 38), and the "
    "colour 35 by NCC1 and 39 by NCC2.",
)
def worked_example() -> Iterator[Evidence]:
    node, domain = (8, 9), single("the example itself")
    yield Check(
        "The count and the pair are as printed.",
        domain,
        lambda: (EXAMPLE.index, coset_coordinates(EXAMPLE, node)) == (42, (33, 38)),
    )
    yield Check(
        "Both colours are as printed.",
        domain,
        lambda: (ncc1(EXAMPLE)(node), ncc2(EXAMPLE)(node)) == (35, 39),
    )
    primitive = Lattice((3, 1), (-1, 2))
    yield Check(
        "The node is (1 + 33/42)u + (38/42)v, and (3 + 4/7)v1 + (2 + 5/7)v2.",
        domain,
        lambda: (
            [42 * c for c in coordinates(EXAMPLE, node)] == [75, 38]
            and [7 * c for c in coordinates(primitive, node)] == [25, 19]
        ),
    )
