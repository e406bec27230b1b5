"""A missed lattice or triangle would not change a verdict, so these tests compare lists."""

from fractions import Fraction
from itertools import product
from math import isqrt

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from tests import oracles
from tests.oracles import cross, minus, norm, square
from tests.strategies import lattices
from vcmproof.checker.geometry import Ball, patch, patches
from vcmproof.checker.lattices import (
    check_no_smaller_lattice,
    conflicting_vector,
    gauss_reduce,
    reduced_pairs,
)
from vcmproof.checker.triangles import (
    check_triangles,
    circumradius_bound,
    neighbours,
    thin_triangles,
)
from vcmproof.checker.verdict import RejectedError
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.bounds import near_hexagonal_lattice
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.search import optimal_lattices

CASES = [
    *oracles.graphs(5),
    *(
        pytest.param(*case, marks=pytest.mark.slow)
        for case in [(4, 3), (8, 3), (1, 8), (2, 5), (65, 1)]
    ),
    (16, 3),  # R = 4, h = 3, where the ring of reduced pairs misses a thin triangle.
]
spans = st.builds(
    lambda start, size: range(start, start + size), st.integers(-30, 30), st.integers(0, 25)
)


def dot(u, v):
    return u[0] * v[0] + u[1] * v[1]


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


def counts_to_try(reach, hops):
    """Counts above the optimum make the lists long."""
    least = optimal_lattices(HopBall(reach, hops))[0].index
    return least, least + 1, least + least // 5 + 2


@pytest.mark.parametrize("hops", [1, 2, 3])
def test_the_ball_equals_breadth_first_search(hops):
    for reach in range(1, 60):
        ball, nodes = Ball(reach, hops), oracles.hop_counts(reach, hops).keys()
        window = set(square(ball.width + 1))
        assert {w for w in window if ball.holds(*w)} == nodes
        assert ball.width == 1 + max(x for x, _ in nodes)
        assert ball.longest_inside == max(map(norm, nodes))
        assert ball.shortest_outside == min(map(norm, window - nodes))


@pytest.mark.parametrize(("reach", "hops"), [(1, 1), (2, 2), (5, 2), (1, 4)])
def test_the_ring(reach, hops):
    ball, nodes = Ball(reach, hops), oracles.hop_counts(reach, hops)
    for limit in range(90):
        expected = [
            w for w in square(10) if 0 <= w[1] <= w[0] and norm(w) <= limit and w not in nodes
        ]
        assert sorted(ball.ring(limit)) == expected


@given(st.tuples(st.integers(-5, 5), st.integers(-5, 5)).filter(any), spans, spans)
def test_patches_hold_exactly_their_points(u, dots, sizes):
    points = [(*v, dot(u, v), cross(u, v)) for v in square(55) if dot(u, v) in dots]
    assert sorted(patch(u, dots, sizes)) == [point for point in points if point[3] in sizes]
    both_sides = [point for point in points if point[3] and abs(point[3]) in sizes]
    assert sorted(patches(u, dots, sizes.start, sizes.stop)) == both_sides


@given(lattices)
def test_gauss_reduction(lattice):
    u, v = gauss_reduce(lattice.u, lattice.v)
    assert 2 * abs(dot(u, v)) <= norm(u) <= norm(v)
    assert (abs(cross(u, v)), u in lattice, v in lattice) == (lattice.index, True, True)


@pytest.mark.parametrize(("reach", "hops"), [(1, 3), (2, 2), (4, 2), (5, 2), (2, 3)])
def test_four_points_decide_every_reduced_pair(reach, hops):
    ball, nodes = Ball(reach, hops), oracles.hop_counts(reach, hops)
    for u, v in product(square(5), repeat=2):
        if 2 * abs(dot(u, v)) <= norm(u) <= norm(v) and any(u):
            assert (conflicting_vector(ball, u, v) is None) == oracles.is_valid(u, v, nodes)


@pytest.mark.parametrize(("reach", "hops"), CASES)
def test_no_reduced_pair_is_missed(reach, hops):
    ball, nodes = Ball(reach, hops), oracles.hop_counts(reach, hops)
    window = list(square(2 * ball.width))
    for colours in counts_to_try(reach, hops):
        assert sorted(reduced_pairs(ball, colours)) == [
            (u, v)
            for u in window
            if 0 <= u[1] <= u[0] and u not in nodes
            for v in window
            if abs(cross(u, v)) < colours and 0 <= 2 * dot(u, v) <= norm(u) <= norm(v)
        ]


@pytest.mark.parametrize(("reach", "hops"), CASES)
def test_pruning_loses_no_triangle_and_no_neighbour(reach, hops):
    for colours in counts_to_try(reach, hops):
        assert_lists_are_complete(reach, hops, colours)


@pytest.mark.parametrize(("reach", "hops"), oracles.graphs(3))
def test_pruning_loses_nothing_when_every_triangle_is_thin(reach, hops):
    assert_lists_are_complete(reach, hops, 3 * circumradius_bound(Ball(reach, hops)))


@pytest.mark.parametrize(("reach", "hops"), [(1, 1), (1, 3), (8, 1), (5, 2), (36, 1)])
def test_no_thin_triangle_is_lost_at_any_count(reach, hops):
    ball = Ball(reach, hops)
    bound = circumradius_bound(ball)
    triangles = every_thin_triangle(oracles.hop_counts(reach, hops), bound, 2 * bound)
    for colours in range(1, 2 * bound):
        expected = [triangle for triangle in triangles if triangle[2] < colours]
        assert sorted(thin_triangles(ball, bound, colours)) == expected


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


def test_the_lattice_check_passes_at_k_and_fails_above():
    for reach, hops in oracles.graphs(12):
        ball, least = Ball(reach, hops), counts_to_try(reach, hops)[0]
        check_no_smaller_lattice(ball, least)
        ceiling = near_hexagonal_lattice(Range(Fraction(ball.longest_inside)), 1).index
        for colours in {least + 1, max(least + 1, ceiling), ceiling + 1}:
            cause = f"needs only {ceiling} colours" if colours > ceiling else "is valid and has"
            with pytest.raises(RejectedError, match=cause):
                check_no_smaller_lattice(ball, colours)


def test_the_triangle_that_the_lattice_ring_misses_is_found():
    ball = Ball(16, 3)
    corners = (0, 0), (3, -11), (14, -15)
    sides = sorted(norm(minus(corners[i], corners[i - 1])) for i in range(3))
    found = thin_triangles(ball, circumradius_bound(ball), 112)
    assert sides in [[norm(u), norm(v), norm(minus(u, v))] for u, v, _ in found]


def test_the_bound_is_above_the_squared_circumradius():
    for reach, hops in oracles.graphs(8):
        ball = Ball(reach, hops)
        least = (sympy.sqrt(ball.longest_inside) + sympy.sqrt(2) / 2) ** 2
        assert least < circumradius_bound(ball) <= least + sympy.Rational(3, 2)


@pytest.mark.parametrize("hops", range(1, 21))
def test_the_triangle_check_passes_at_k_and_fails_at_k_plus_one(hops):
    for reach in (reach for reach, its_hops in oracles.graphs(20) if its_hops == hops):
        ball, colours = Ball(reach, hops), counts_to_try(reach, hops)[0]
        check_triangles(ball, circumradius_bound(ball), colours)
        with pytest.raises(RejectedError, match=r"thin triangle .* has too small a neighbour, at"):
            check_triangles(ball, circumradius_bound(ball), colours + 1)


def test_a_neighbour_must_spare_three_times_what_is_lacking(monkeypatch):
    from vcmproof.checker import triangles

    asked = []
    monkeypatch.setattr(triangles, "thin_triangles", lambda *_: [("u", "v", 93), ("p", "q", 99)])
    monkeypatch.setattr(triangles, "neighbours", lambda *arguments: asked.append(arguments) or [])
    check_triangles("ball", "bound", 100)
    assert asked == [("ball", "bound", "u", "v", 121), ("ball", "bound", "p", "q", 103)]
