"""The listing of thin triangles agrees with the theorem, and misses no triangle."""

from math import isqrt

import pytest
import sympy
import z3

from tests import oracles
from tests.checker.test_inequalities import TRIANGLE, D, M, N, s
from tests.oracles import cross, minus, norm, square
from tests.theorem.listing import (
    Ball,
    circumradius_bound,
    neighbours,
    poor_neighbours,
    thin_triangles,
)
from vcmproof import certify
from vcmproof.deadline import Deadline
from vcmproof.report.evidence import Proof

b = z3.Real("b")
L = N + M - 2 * s
ADMISSIBLE = [*TRIANGLE, 4 * b * D * D >= N * M * L]

p, q, m, side, far_dot, far_size, least, root = z3.Reals("p q m side far_dot far_size least root")
leading, linear, constant = z3.Reals("leading linear constant")
QUADRATIC = [leading > 0, constant >= 0, D > 0, leading * D * D + 2 * linear * D >= constant]

PROOFS = [
    Proof(
        "C",
        [*ADMISSIBLE, N <= M, M <= L],
        z3.Or(b >= N, 3 * N * N <= 4 * D * D),
        z3.Or(b >= 2 * N, 3 * N * N <= 4 * D * D),
    ),
    Proof(
        "D",
        ADMISSIBLE,
        (2 * s - N) * (2 * s - N) <= 4 * b * N,
        (2 * s - N) * (2 * s - N) < 4 * b * N,
    ),
    Proof(
        "E",
        [*ADMISSIBLE, N <= M, s < 0],
        N * N * (N - s) <= 2 * b * D * D,
        N * N * (N - s) < 2 * b * D * D,
    ),
    Proof(
        "F: the product of the neighbour's other sides",
        [p >= m, q >= m, p + q == side + 2 * far_dot],
        p * q >= m * (side - m + 2 * far_dot),
        p * q > m * (side - m + 2 * far_dot),
    ),
    Proof(
        "F: with the circumradius and the cotangents",
        [
            *(side > 0, m > 0, D > 0),
            4 * b * far_size * far_size >= side * m * (side - m + 2 * far_dot),
            far_dot * D + s * far_size >= 0,
        ],
        4 * b * D * far_size * far_size + 2 * side * m * s * far_size >= side * m * (side - m) * D,
        4 * b * D * far_size * far_size + 2 * side * m * s * far_size > side * m * (side - m) * D,
    ),
    Proof(
        "F: the root of the quadratic, rounded down",
        [
            *QUADRATIC,
            root * root <= linear * linear + leading * constant,
            least * leading <= root - linear,
        ],
        least <= D,
        least < D,
    ),
    Proof(
        "with s >= 0, sides in order are a reduced pair",
        [s >= 0, N <= M],
        (M <= L) == (2 * s <= N),
        z3.Implies(M <= L, 2 * s < N),
    ),
]


@pytest.mark.slow
@pytest.mark.parametrize("proof", PROOFS, ids=lambda proof: proof.claim)
def test_z3_proves_each_cut(proof):
    holds, detail = proof.run(Deadline(120))
    assert holds, detail


def is_admissible(corners, ball, bound):
    a, b, c = corners
    sides = minus(a, b), minus(b, c), minus(c, a)
    size = cross(sides[0], sides[1])
    is_small = norm(sides[0]) * norm(sides[1]) * norm(sides[2]) <= 4 * bound * size**2
    return size != 0 and is_small and not any(side in ball for side in sides)


def every_thin_triangle(ball, bound, colours):
    """No side of an admissible triangle is longer than a diameter. Nothing else is assumed."""
    outside = [w for w in square(isqrt(4 * bound)) if w not in ball]
    return sorted(
        (u, v, abs(cross(u, v)))
        for u in outside
        if 0 <= u[1] <= u[0]
        for v in outside
        if abs(cross(u, v)) < colours
        and norm(u) <= norm(v) <= norm(minus(u, v))
        and is_admissible(((0, 0), u, v), ball, bound)
    )


def is_in_circumcircle(point, u, v):
    """By the usual determinant, for the triangle 0, u, v."""
    lifted = norm(u) * cross(v, point) + norm(v) * cross(point, u) + norm(point) * cross(u, v)
    return lifted * cross(u, v) < 0


def every_neighbour(ball, bound, u, v):
    """The size of each compatible admissible triangle across uv, by its far corner."""
    side = minus(v, u)
    return {
        far: abs(cross(side, minus(far, u)))
        for far in (minus(u, w) for w in square(isqrt(4 * bound)))
        if cross(side, minus(far, u)) * cross(side, minus((0, 0), u)) < 0
        and far not in ball
        and is_admissible((u, v, far), ball, bound)
        and not is_in_circumcircle(far, u, v)
    }


def least_count(reach, hops):
    return certify(f"sqrt({reach})", hops).colours


@pytest.mark.parametrize("hops", range(1, 21))
def test_no_neighbour_is_poor_at_k_and_some_are_at_k_plus_one(hops):
    for reach in (reach for reach, its_hops in oracles.graphs(20) if its_hops == hops):
        ball, colours = Ball(reach, hops), least_count(reach, hops)
        assert not any(poor_neighbours(ball, circumradius_bound(ball), colours))
        assert any(poor_neighbours(ball, circumradius_bound(ball), colours + 1))


# At R = 4, h = 3 a thin triangle has its shortest side beyond the ring of reduced pairs.
@pytest.mark.parametrize(("reach", "hops"), [*oracles.graphs(5), (1, 8), (16, 3)])
def test_no_triangle_and_no_neighbour_is_missed(reach, hops):
    least = least_count(reach, hops)
    for colours in least, least + 1, least + least // 5 + 2:
        assert_lists_are_complete(reach, hops, colours)


def assert_lists_are_complete(reach, hops, colours):
    ball, nodes = Ball(reach, hops), oracles.hop_counts(reach, hops)
    bound = circumradius_bound(ball)
    triangles = sorted(thin_triangles(ball, bound, colours))
    assert triangles == every_thin_triangle(nodes, bound, colours)
    for u, v, _ in triangles:
        sizes = every_neighbour(nodes, bound, u, v)
        least = min(sizes.values(), default=1)
        for below in least, least + 1, 6 * bound:
            expected = sorted(far for far, size in sizes.items() if size < below)
            assert sorted(neighbours(ball, bound, u, v, below)) == expected


def test_the_bound_is_above_the_squared_circumradius():
    for reach, hops in oracles.graphs(8):
        ball = Ball(reach, hops)
        least = (sympy.sqrt(ball.longest_inside) + sympy.sqrt(2) / 2) ** 2
        assert least < circumradius_bound(ball) <= least + sympy.Rational(3, 2)
