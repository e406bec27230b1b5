"""Method NCC2, which tiles the parallelogram with that of the primitive vectors v1, v2."""

from collections.abc import Iterator
from functools import partial
from math import gcd

import sympy
import z3

from vcmproof.report.algebra import a, b, equal_remainders, periodicity, scaled, u, v, w
from vcmproof.report.as_printed import printed_ncc2, sorted_pairs
from vcmproof.report.definitions import coordinates, parallelogram, square
from vcmproof.report.domains import bases, long_bases, single, small_and_printed_bases
from vcmproof.report.evidence import Check, Counterexample, Evidence, Identity, Proof
from vcmproof.report.registry import CHECKED, PROVED, statement
from vcmproof.report.statements.cosets import EXAMPLE
from vcmproof.report.symbols import alpha, whole
from vcmproof.vcm.colouring import Colouring, coset_coordinates, ncc1, ncc2
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.vectors import determinant, dot

BEZOUT = "Bézout's identity: a primitive v has an integer vector e with e·v = 1"
base, top, low, high = z3.Reals("base top low high")


def one_coordinate_suffices() -> Iterator[Evidence]:
    e = sympy.symbols("e1 e2")
    yield Identity(
        "det(w, v) is a(e·v) = a where w is ae turned by 90°, so c1 takes every value.",
        determinant(scaled(a, (e[1], -e[0])), v),
        a * dot(e, v),
    )
    yield Identity(
        "(e·v)c2 + (e·u)c1 is a multiple of d, so c1 determines c2.",
        dot(e, v) * determinant(u, w) + dot(e, u) * determinant(w, v),
        dot(e, w) * determinant(u, v),
    )


def is_direct(lattice: Lattice, position: int) -> bool:
    return sorted(pair[position] for pair in sorted_pairs(lattice)) == list(range(lattice.index))


def has_the_classes_of_ncc1(lattice: Lattice, colour: Colouring) -> bool:
    first, second = (list(map(each, square(3))) for each in (ncc1(lattice), colour))
    return len(set(zip(first, second, strict=True))) == len(set(first)) == len(set(second))


@statement(
    "lemma-2",
    PROVED,
    "For primitive vectors, c1 alone is a colouring with the colours 0..d′−1.",
    uses=("p3",),
    trusts=(BEZOUT,),
)
def lemma_2() -> Iterator[Evidence]:
    yield from one_coordinate_suffices()
    description, cases = bases()
    primitive = (case for case in cases if gcd(*case[0].u) == gcd(*case[0].v) == 1)
    yield Check(
        "Each value of c1 occurs in one pair.",
        (description.replace("independent", "primitive independent"), primitive),
        lambda lattice: is_direct(lattice, 0),
    )


@statement(
    "remark-3",
    PROVED,
    "In Lemma 2, c1 needs only v to be primitive, and c2 would serve as well if u is.",
    uses=("p3",),
    trusts=(BEZOUT,),
)
def remark_3() -> Iterator[Evidence]:
    yield from one_coordinate_suffices()
    yield Identity(
        "Exchanging u and v exchanges c1 and c2, up to sign.",
        (determinant(w, u), determinant(v, w)),
        (-determinant(u, w), -determinant(w, v)),
    )
    yield Check(
        "c1 is direct exactly when v is primitive, and c2 exactly when u is.",
        bases(2),
        lambda x: (is_direct(x, 0), is_direct(x, 1)) == (gcd(*x.v) == 1, gcd(*x.u) == 1),
    )


@statement(
    "lemma-3",
    PROVED,
    "NCC2 meets P1 to P4: its colour classes are the cosets of the lattice of u and v.",
    uses=("lemma-2", "p1", "p2", "p4"),
    severity="misprint",
    slips=("Its proof ends with the lattice of v1 and v2, where it has shown that of u1 and u2.",),
)
def lemma_3() -> Iterator[Evidence]:
    """By Lemma 2, nodes share c′ exactly when they differ by λv1 + μv2 with whole λ and μ."""
    yield Proof(
        "If low + base·high = 0 with |low| < |base|, both are 0. Used twice, this shows that the "
        "colour determines c′, x′ and y′, whatever the signs of d′ and g1.",
        given=[whole(high), z3.Abs(low) <= z3.Abs(base), base != 0, low + base * high == 0],
        show=z3.Implies(z3.Abs(low) < z3.Abs(base), z3.And(low == 0, high == 0)),
        too_strong=z3.And(low == 0, high == 0),
    )
    yield periodicity()
    shift = z3.Int("shift")
    yield Proof(
        "So adding λv1 + μv2 moves the integer parts of the coordinates by λ and μ.",
        given=[],
        show=z3.ToInt(alpha + shift) == z3.ToInt(alpha) + shift,
        too_strong=z3.ToInt(alpha + shift) == alpha + shift,
    )
    yield from equal_remainders()
    g1, g2 = sympy.symbols("g1 g2")
    yield Identity(
        "So x′ and y′ stay exactly when λ = a·g1 and μ = b·g2, which makes the step a·u1 + b·u2.",
        Lattice(u, v).point(a * g1, b * g2),
        Lattice(scaled(g1, u), scaled(g2, v)).point(a, b),
    )
    yield Check(
        "Within 3 of the origin, our NCC2 has the classes of NCC1.",
        bases(),
        lambda lattice: has_the_classes_of_ncc1(lattice, ncc2(lattice)),
    )
    yield Check(
        "So has the formula as printed.",
        bases(2),
        lambda lattice: has_the_classes_of_ncc1(lattice, partial(printed_ncc2, lattice)),
    )


@statement(
    "ncc2",
    PROVED,
    "With gcd(a, 0) = a, the colour c′ + d′x′ + d′g1y′ lies in 0..|d|−1.",
    repair="Take gcd(a, 0) = |a|, and use |d′| as the factor. The classes are right as printed.",
    uses=("lemma-3",),
    severity="error",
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
    yield Proof(
        "With positive bases, two digits give a number from 0 to base·top − 1. Used twice, this "
        "puts the colour below |d′|g1g2.",
        given=[low >= 0, low <= base - 1, high >= 0, high <= top - 1],
        show=z3.And(low + base * high >= 0, low + base * high <= base * top - 1),
        too_strong=low + base * high < base * top - 1,
    )
    yield Identity(
        "d = d′g1g2.", determinant(scaled(a, u), scaled(b, v)), determinant(u, v) * a * b
    )
    yield Check(
        "Our NCC2 numbers the nodes of the parallelogram 0..|d|−1.",
        small_and_printed_bases(),
        lambda x: sorted(map(ncc2(x), parallelogram(x))) == list(range(x.index)),
    )

    def is_the_formula(lattice: Lattice) -> bool:
        g1, g2 = gcd(*lattice.u), gcd(*lattice.v)
        colour, tile = ncc2(lattice), lattice.index // (g1 * g2)
        for node in (2, -1), (-3, 5), (7**30, 4):
            along_u, along_v = coordinates(lattice, node)
            inside = along_u * lattice.determinant / g2 % tile
            if colour(node) != inside + tile * (
                along_u * g1 // 1 % g1 + along_v * g2 // 1 % g2 * g1
            ):
                return False
        return True

    for domain in bases(), long_bases():
        yield Check("At three nodes, it is the mended formula.", domain, is_the_formula)


@statement(
    "worked-example",
    CHECKED,
    "u = (6, 2) and v = (−3, 6) give 42 colours. The node (8, 9) has (c1, c2) = (33, 38), and the "
    "colour 35 by NCC1 and 39 by NCC2.",
)
def worked_example() -> Iterator[Evidence]:
    lattice, node, domain = Lattice(*EXAMPLE), (8, 9), single("the example itself")
    yield Check(
        "The count and the pair are as printed.",
        domain,
        lambda: (lattice.index, coset_coordinates(lattice, node)) == (42, (33, 38)),
    )
    yield Check(
        "Both colours are as printed.",
        domain,
        lambda: (ncc1(lattice)(node), ncc2(lattice)(node)) == (35, 39),
    )
    primitive = Lattice((3, 1), (-1, 2))
    yield Check(
        "The node is (1 + 33/42)u + (38/42)v, and (3 + 4/7)v1 + (2 + 5/7)v2.",
        domain,
        lambda: (
            [42 * c for c in coordinates(lattice, node)] == [75, 38]
            and [7 * c for c in coordinates(primitive, node)] == [25, 19]
        ),
    )
