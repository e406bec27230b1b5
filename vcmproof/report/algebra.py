"""Steps that several statements share.

The identities run the functions of `vcm` on vectors of sympy's symbols, so they are about the code.
"""

from collections.abc import Iterator

import sympy
import z3

from vcmproof.report.evidence import Evidence, Identity, Proof
from vcmproof.report.symbols import REDUCED, alpha, beta, uu, uv, vv, whole
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.vectors import Vector, add, determinant, dot, squared_length, subtract

u, v, w, z = (sympy.symbols(f"{name}1 {name}2") for name in "uvwz")
a, b = sympy.symbols("a b")
area = z3.Real("area")
"""|det(u, v)|"""
LAGRANGE = [area >= 0, area * area == uu * vv - uv * uv]


def scaled(factor: int, vector: Vector) -> Vector:
    return factor * vector[0], factor * vector[1]


def determinants(node: Vector) -> Vector:
    """The report's c1 and c2, before they are taken modulo |det(u, v)|."""
    return determinant(node, v), determinant(u, node)


def periodicity() -> Identity:
    return Identity(
        "Adding au + bv to w adds a·d to det(w, v), and b·d to det(u, w).",
        determinants(add(w, Lattice(u, v).point(a, b))),
        add(determinants(w), scaled(determinant(u, v), (a, b))),
    )


def linearity() -> Identity:
    claim = "Both determinants are linear in w."
    return Identity(claim, determinants(subtract(w, z)), subtract(determinants(w), determinants(z)))


def cramer() -> Identity:
    claim = "d·w = det(w, v)u + det(u, w)v, so the determinants over d are w's coordinates."
    return Identity(claim, Lattice(u, v).point(*determinants(w)), scaled(determinant(u, v), w))


def lagrange() -> Identity:
    return Identity(
        "|u|²|v|² − (u·v)² = det(u, v)².",
        squared_length(u) * squared_length(v) - dot(u, v) ** 2,
        determinant(u, v) ** 2,
    )


def equal_fractions() -> Proof:
    steps = z3.Real("steps")
    return Proof(
        "Two numbers have the same fractional part exactly when they differ by an integer.",
        # That integer, less the difference of their integer parts, is `steps`.
        given=[alpha >= 0, alpha < 1, beta >= 0, beta <= 1, alpha - beta == steps],
        show=z3.Implies(beta < 1, whole(steps) == (alpha == beta)),
        too_strong=whole(steps) == (alpha == beta),
    )


def equal_remainders() -> Iterator[Evidence]:
    """Two numbers agree modulo m exactly when they differ by a multiple of m."""
    modulus, quotient, remainder = z3.Reals("modulus quotient remainder")
    yield Proof(
        "A remainder modulo m is m times the fractional part of the exact quotient.",
        given=[
            remainder >= 0,
            remainder < modulus,
            alpha * modulus == quotient * modulus + remainder,
        ],
        show=z3.And(
            quotient <= alpha, alpha < quotient + 1, remainder == modulus * (alpha - quotient)
        ),
        too_strong=quotient < alpha,
    )
    yield equal_fractions()


def reduced_pairs_are_wide() -> Iterator[Evidence]:
    yield lagrange()
    yield Proof(
        "So a reduced pair has 3|u|²|v|² ≤ 4·det².",
        given=[*REDUCED, *LAGRANGE],
        show=3 * uu * vv <= 4 * area * area,
        too_strong=3 * uu * vv < 4 * area * area,
    )
