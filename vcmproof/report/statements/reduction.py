"""Gauss reduction, and what it gives."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import product

import z3

from vcmproof.report.algebra import a, b, u, v, w
from vcmproof.report.definitions import is_same_lattice, spans, square
from vcmproof.report.domains import bases, long_bases, reduced_bases
from vcmproof.report.evidence import Check, Counterexample, Evidence, Identity, Proof
from vcmproof.report.registry import PROVED, statement
from vcmproof.report.symbols import REDUCED, alpha, beta, holds_at, uu, uv, vv, whole, ww
from vcmproof.vcm.lattice import Lattice, is_reduced
from vcmproof.vcm.vectors import determinant, dot, squared_length


def gram_form() -> Identity:
    return Identity(
        "|αu + βv|² = α²|u|² + 2αβ u·v + β²|v|².",
        squared_length(Lattice(u, v).point(a, b)),
        a * a * squared_length(u) + 2 * a * b * dot(u, v) + b * b * squared_length(v),
    )


@statement(
    "gauss-reduction",
    PROVED,
    "Gauss's algorithm ends, in a reduced basis of the same lattice with the same |det|.",
    trusts=("a positive integer, here |u|² + |v|², cannot fall for ever",),
)
def gauss_reduction() -> Iterator[Evidence]:
    """A round puts the shorter vector first, and takes n·u from v, with n nearest to u·v/|u|²."""
    lattice, (x, y) = Lattice(u, v), w
    after = Lattice(u, lattice.point(-a, 1))
    yield Identity(
        "Taking n·u from v keeps the lattice, since either basis spans the other, and keeps det.",
        (*after.point(x + a * y, y), after.determinant),
        (*lattice.point(x, y), lattice.determinant),
    )
    yield Identity(
        "It turns u·v into u·v − n|u|², and |v|² into |v|² − 2n u·v + n²|u|².",
        (dot(u, after.v), squared_length(after.v)),
        (dot(u, v) - a * dot(u, u), dot(v, v) - 2 * a * dot(u, v) + a * a * dot(u, u)),
    )
    n = z3.Real("n")
    new_uv, new_vv = uv - n * uu, vv - 2 * n * uv + n * n * uu
    is_done = z3.substitute(z3.And(REDUCED), (uv, new_uv), (vv, new_vv))
    yield Proof(
        "With |u| ≤ |v| and n the nearest integer, the round ends reduced or has shortened v.",
        given=[uu > 0, uu <= vv, 2 * uu * n <= 2 * uv + uu, 2 * uv + uu < 2 * uu * (n + 1)],
        show=z3.Or(is_done, new_vv < vv),
        too_strong=is_done,
    )
    meets_formula = cache(lambda uu, uv, vv: holds_at(REDUCED, uu=uu, uv=uv, vv=vv))
    yield Check(
        "Our test for a reduced pair is that formula.",
        bases(),
        lambda x: (
            is_reduced(x.u, x.v) == meets_formula(dot(x.u, x.u), dot(x.u, x.v), dot(x.v, x.v))
        ),
    )

    def reduces(basis: Lattice) -> bool:
        results = basis.reduced(), basis.canonical()
        return all(is_reduced(x.u, x.v) and is_same_lattice(x, basis) for x in results)

    def is_canonical(basis: Lattice) -> bool:
        # A reduced pair is no longer than the given one, so it lies within 4 of the origin.
        upward = [(x, y) for x, y in square(4) if (y, x) > (0, 0) and spans(basis, (x, y))]
        pairs = product(reversed(upward), repeat=2)
        greatest = next(
            p for p in pairs if abs(determinant(*p)) == basis.index and is_reduced(p[0], p[1])
        )
        return basis.canonical() == Lattice(*greatest)

    for domain in bases(), long_bases():
        yield Check("Our reduction ends in such a basis.", domain, reduces)
    claim = "The one that we print is the lattice's greatest reduced pair that points upwards."
    yield Check(claim, bases(), is_canonical)


@statement(
    "reduced-pair",
    PROVED,
    "In a reduced pair, u is a shortest nonzero vector of the lattice, and v is a shortest one "
    "independent of u.",
    severity="wording",
    slips=("The annex calls them the two shortest distinct vectors, and means independent.",),
)
def reduced_pair() -> Iterator[Evidence]:
    lattice = Lattice((1, 0), (0, 3))
    yield Counterexample(
        "For u = (1, 0) and v = (0, 3), both −u and 2u are shorter than v.",
        lambda: (
            is_reduced(lattice.u, lattice.v)
            and all(
                squared_length(lattice.point(n, 0)) < squared_length(lattice.v) for n in (-1, 2)
            )
        ),
    )
    yield gram_form()
    given = [*REDUCED, whole(alpha), whole(beta)]
    yield Proof("If β ≠ 0, then |w| ≥ |v|.", [*given, beta != 0], ww >= vv, too_strong=ww > vv)
    yield Proof("If α ≠ 0, then |w| ≥ |u|.", [*given, alpha != 0], ww >= uu, too_strong=ww > uu)
    yield Check(
        "It holds for |α|, |β| ≤ 2.",
        reduced_bases(),
        lambda x: all(
            squared_length(x.point(*pair)) >= squared_length(x.v if pair[1] else x.u)
            for pair in filter(any, square(2))
        ),
    )


@statement(
    "lemma-8",
    PROVED,
    "For a reduced pair and w = αu + βv, |w| ≥ ¾α²|u|² and |w| ≥ ¾β²|u|².",
    repair="The left side is |w|², as in its proof and wherever it is used.",
    severity="misprint",
    slips=("Its proof has +|α||β| in one line, where −|α||β| is right. The next line is right.",),
)
def lemma_8() -> Iterator[Evidence]:
    yield Counterexample(
        "u = (2, 0), v = (0, 2), α = 1 and β = 0 give 2 ≥ 3.",
        lambda: (
            is_reduced((2, 0), (0, 2))
            and squared_length(Lattice((2, 0), (0, 2)).point(1, 0))
            < (Fraction(3, 4) * squared_length((2, 0))) ** 2
        ),
    )
    yield gram_form()
    for name, coefficient in ("α", alpha), ("β", beta):
        yield Proof(
            f"|w|² ≥ ¾{name}²|u|², even for real coefficients.",
            given=REDUCED,
            show=4 * ww >= 3 * coefficient * coefficient * uu,
            too_strong=100 * ww >= 76 * coefficient * coefficient * uu,
        )
    yield Check(
        "It holds for |α|, |β| ≤ 3.",
        reduced_bases(),
        lambda x: all(
            4 * squared_length(x.point(p, q)) >= 3 * max(p * p, q * q) * squared_length(x.u)
            for p, q in square(3)
        ),
    )
