"""The principles of a lattice colouring. A node's colour is here its pair (c1, c2)."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import chain, product

import sympy
import z3

from vcmproof.errors import InputError
from vcmproof.report.algebra import (
    a,
    b,
    cramer,
    determinants,
    equal_fractions,
    equal_remainders,
    linearity,
    periodicity,
    u,
    v,
    w,
)
from vcmproof.report.as_printed import sorted_pairs
from vcmproof.report.definitions import coordinates, is_same_lattice, parallelogram, spans, square
from vcmproof.report.domains import bases, long_bases, small_and_printed_bases
from vcmproof.report.evidence import Check, Evidence, Identity, Proof, raises
from vcmproof.report.registry import PROVED, statement
from vcmproof.report.symbols import alpha, beta, whole
from vcmproof.vcm.colouring import coset_coordinates, ncc1, ncc2
from vcmproof.vcm.lattice import Lattice, sublattices
from vcmproof.vcm.vectors import add, determinant, subtract


@statement(
    "lemma-1",
    PROVED,
    "A node's colour recurs at every offset αu + βv with whole α and β.",
    severity="wording",
    slips=("It speaks of the coordinates of W, and means the offset from U, as its proof does.",),
)
def lemma_1() -> Iterator[Evidence]:
    (x1, y1), (x2, y2), (x, y) = u, v, w
    size = sympy.Abs(x1 * y2 - x2 * y1)
    yield Identity(
        "Our (c1, c2) is the report's: det(w, v) and det(u, w), modulo |d|.",
        coset_coordinates(Lattice(u, v), w),
        ((x * y2 - y * x2) % size, (-x * y1 + y * x1) % size),
    )
    yield periodicity()
    yield from equal_remainders()

    def repeats(lattice: Lattice) -> bool:
        nodes = [add((1, 2), lattice.point(*pair)) for pair in [*square(1), (10**20, -7)]]
        return all(len(set(map(method(lattice), nodes))) == 1 for method in (ncc1, ncc2))

    claim = "NCC1 and NCC2 repeat the colour of (1, 2) for |α|, |β| ≤ 1, and far away."
    for domain in bases(), long_bases():
        yield Check(claim, domain, repeats)


@statement(
    "p1",
    PROVED,
    "Independent u, v span a parallelogram that holds the whole pattern.",
    uses=("lemma-1",),
)
def p1() -> Iterator[Evidence]:
    yield cramer()
    lattice, (x, y) = Lattice(u, v), w
    yield Identity(
        "Taking away the lattice vector au + bv lowers those coordinates by a and b.",
        subtract(lattice.point(x, y), lattice.point(a, b)),
        lattice.point(x - a, y - b),
    )
    yield Proof(
        "Taking away its integer part brings each coordinate into [0, 1).",
        given=[],
        show=z3.And(z3.ToInt(alpha) <= alpha, alpha - z3.ToInt(alpha) < 1),
        too_strong=z3.ToInt(alpha) < alpha,
    )
    yield Check(
        "Every colour occurs in the parallelogram.",
        small_and_printed_bases(),
        lambda x: set(map(ncc1(x), parallelogram(x))) == set(range(x.index)),
    )
    yield Check(
        "Exactly the dependent pairs are refused.",
        ("all pairs with coordinates from −2 to 2", product(square(2), repeat=2)),
        lambda p, q: raises(InputError, lambda: Lattice(p, q)) == (p[0] * q[1] == p[1] * q[0]),
    )


@statement("p2", PROVED, "No colour occurs twice in the half-open parallelogram.", uses=("p3",))
def p2() -> Iterator[Evidence]:
    """In the parallelogram, each coordinate is its own fractional part."""
    yield equal_fractions()
    yield Check(
        "The parallelogram has as many colours as nodes.",
        bases(2),
        lambda x: len(set(map(ncc1(x), parallelogram(x)))) == len(parallelogram(x)),
    )


@statement(
    "p3",
    PROVED,
    "The nodes of one colour are exactly a translate of the lattice.",
    uses=("lemma-1",),
)
def p3() -> Iterator[Evidence]:
    """Lemma 1 is one direction. In the other, d divides both determinants of the difference."""
    yield from equal_remainders()
    yield linearity()
    yield cramer()

    def holds(lattice: Lattice) -> bool:
        colour, nodes = ncc1(lattice), chain(square(3), (lattice.u, lattice.point(2, -3)))
        return all((colour(x) == 0) == (x in lattice) == spans(lattice, x) for x in nodes)

    claim = "Near the origin, its colour recurs exactly where both coordinates are whole."
    for domain in bases(2), long_bases():
        yield Check(claim, domain, holds)


@statement(
    "p4",
    PROVED,
    "A node's colour depends only on its place in its own parallelogram.",
    uses=("lemma-1",),
)
def p4() -> Iterator[Evidence]:
    """The place is the fractional parts of the coordinates, so equal places meet Lemma 1."""
    yield cramer()
    yield equal_fractions()
    yield Check(
        "Within 2 of the origin, ±(c1, c2)/|d| is that place, with the sign of d.",
        bases(2),
        lambda x: all(
            Fraction(c, x.determinant) % 1 == place % 1
            for node in square(2)
            for c, place in zip(coset_coordinates(x, node), coordinates(x, node), strict=True)
        ),
    )


@statement(
    "property-2",
    PROVED,
    "The pattern of two independent vectors has exactly |det(u, v)| colours.",
    uses=("p3",),
    trusts=("Euclid's algorithm reaches a basis (a, 0), (b, c) by swaps and subtractions",),
    severity="misprint",
    slips=(
        "The list of notations gives the parallelogram det(u, v) nodes, without the absolute value "
        "that the property has. The bound det(u, v) ≤ S_h before Method OVS needs it too, since "
        "the pairs searched have either sign.",
    ),
)
def property_2() -> Iterator[Evidence]:
    lattice, (x, y) = Lattice(u, v), w
    sheared = Lattice(u, lattice.point(-a, 1))
    yield Identity(
        "A subtraction keeps the lattice and the determinant, and a swap only changes its sign.",
        (*sheared.point(x + a * y, y), sheared.determinant, determinant(v, u)),
        (*lattice.point(x, y), determinant(u, v), -determinant(u, v)),
    )
    period, shear, rise = z3.Reals("period shear rise")
    across, up = alpha * period + beta * shear, beta * rise
    yield Proof(
        "Two nodes of the a × c box never differ by a lattice vector.",
        given=[whole(alpha), whole(beta), z3.Abs(across) < period, -rise < up, up <= rise],
        show=z3.Implies(up < rise, z3.And(alpha == 0, beta == 0)),
        too_strong=z3.And(alpha == 0, beta == 0),
    )
    place = z3.Real("place")
    yield Proof(
        "Division with remainder, by c and then by a, brings every node into that box. So there "
        "are ac cosets.",
        given=[period > 0, alpha * period <= place, place < (alpha + 1) * period],
        show=z3.And(place - alpha * period >= 0, place - alpha * period < period),
        too_strong=place - alpha * period > 0,
    )
    yield Check("There are |d| pairs (c1, c2).", bases(), lambda x: len(sorted_pairs(x)) == x.index)

    def has_box(basis: Lattice) -> bool:
        form = basis.hermite()
        (width, zero), (shift, height) = form.u, form.v
        is_box = zero == 0 <= shift < width and width * height == basis.index
        return is_box and is_same_lattice(form, basis)

    for domain in bases(), long_bases():
        yield Check("Our Hermite form is such a basis.", domain, has_box)
    yield Check(
        "We list each such basis of a given index once.",
        ("the indices up to 30", [(index,) for index in range(1, 31)]),
        lambda index: (
            sorted(each.u + each.v for each in sublattices(index))
            == [(p, 0, s, index // p) for p in range(1, 31) if not index % p for s in range(p)]
        ),
    )


@statement(
    "lemma-4",
    PROVED,
    "If two nodes share a colour, then their difference has the colour of the origin.",
    uses=("p3",),
)
def lemma_4() -> Iterator[Evidence]:
    """By P3 the difference is some au + bv."""
    yield Identity(
        "The determinants of au + bv are a·d and b·d, and those of the origin are 0.",
        (*determinants(Lattice(u, v).point(a, b)), *determinants((0, 0))),
        (a * determinant(u, v), b * determinant(u, v), 0, 0),
    )
    yield from equal_remainders()

    def holds(lattice: Lattice) -> bool:
        colour = ncc1(lattice)
        twins = (node for node in square(3) if colour(node) == colour((1, 2)))
        return all(colour(subtract(node, (1, 2))) == colour((0, 0)) for node in twins)

    yield Check("It holds for (1, 2) and each node within 3 of the origin.", bases(2), holds)
