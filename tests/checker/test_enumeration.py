"""A missed lattice would not change a verdict, so these tests compare lists."""

from fractions import Fraction
from itertools import product
from math import isqrt

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests import oracles
from tests.oracles import cross, norm, square
from tests.strategies import lattices
from tests.theorem import listing
from vcmproof.checker import boxes
from vcmproof.checker import lattices as lattice_checks
from vcmproof.checker.boxes import least_index, undismissed
from vcmproof.checker.geometry import Ball, patch
from vcmproof.checker.lattices import (
    check_no_smaller_lattice,
    conflicting_vector,
    gauss_reduce,
    reduced_pairs,
)
from vcmproof.checker.verdict import RejectedError
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.bounds import near_hexagonal_lattice
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.search import optimal_lattices

CASES = [*oracles.graphs(5), (4, 3), (8, 3), (1, 8), (2, 5), (65, 1)]
THICK = [(1, 40), (2, 30), (5, 17), (8, 12), (9, 20), (13, 15), (24, 9), (63, 7), (99, 6)]
spans = st.builds(
    lambda start, size: range(start, start + size), st.integers(-30, 30), st.integers(0, 25)
)


def dot(u, v):
    return u[0] * v[0] + u[1] * v[1]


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


@given(st.tuples(st.integers(1, 5), st.integers(0, 5)), spans, spans)
def test_a_patch_holds_exactly_its_points(u, dots, sizes):
    expected = [v for v in square(55) if dot(u, v) in dots and cross(u, v) in sizes]
    assert sorted(patch(u, dots, sizes)) == expected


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
def test_the_plain_walk_misses_no_reduced_pair(reach, hops, monkeypatch):
    monkeypatch.setattr(lattice_checks, "THIN_RING", 99)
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


@pytest.mark.parametrize(("reach", "hops"), CASES + THICK)
def test_boxes_lose_no_valid_pair(reach, hops, monkeypatch):
    monkeypatch.setattr(lattice_checks, "THIN_RING", -1)
    ball = Ball(reach, hops)

    def valid(pairs):
        return sorted(pair for pair in pairs if conflicting_vector(ball, *pair) is None)

    least, next_up, _ = counts_to_try(reach, hops)
    for colours in least, next_up, least + 2, least + ball.width:
        unpruned = valid(listing.reduced_pairs(ball, colours))
        assert valid(reduced_pairs(ball, colours)) == unpruned
        assert bool(unpruned) == (colours > least)


@pytest.mark.parametrize(("reach", "hops"), [(1, 5), (8, 3), (9, 4)])
def test_boxes_cover_the_ring_and_go_only_when_their_bound_reaches_the_count(
    reach, hops, monkeypatch
):
    ball = Ball(reach, hops)
    monkeypatch.setattr(boxes, "least_index", lambda *_: 7)
    for limit in range(3 * ball.width**2):
        assert sorted(undismissed(ball, limit, 8)) == [(u, 7) for u in sorted(ball.ring(limit))]
        assert not any(undismissed(ball, limit, 7))


@pytest.mark.parametrize(("reach", "hops"), [(1, 4), (2, 4), (5, 2), (9, 2), (18, 1)])
def test_the_bound_of_every_box_holds_for_every_lattice_in_it(reach, hops):
    ball = Ball(reach, hops)
    ends = [(low, high) for high in range(2 * ball.width - 1) for low in range(high + 1)]
    least = oracles.least_index_by_vector(reach, hops)
    excess = [
        min(least[a, b] for a in range(left, right + 1) for b in range(bottom, top + 1))
        - least_index(ball, left, bottom, right, top)
        for (left, right), (bottom, top) in product(ends, repeat=2)
    ]
    assert min(excess) >= 0


def test_the_bound_needs_both_z_and_z_minus_u_in_the_ball(monkeypatch):
    ball = Ball(9, 4)
    assert least_index(ball, 12, 1, 12, 1) > 100
    for refused in 0, 1:
        answers = iter([bool(refused), not refused])
        monkeypatch.setattr(ball, "holds", lambda *_, answers=answers: next(answers))
        assert least_index(ball, 12, 1, 12, 1) == 0


@pytest.mark.parametrize(("reach", "hops"), [(8, 40), (9, 100), (13, 150), (9999, 12)])
def test_boxes_dismiss_most_of_a_thick_ring(reach, hops):
    ball, colours = Ball(reach, hops), counts_to_try(reach, hops)[0]
    kept = {u for u, _ in reduced_pairs(ball, colours)}
    assert 2 * len(kept) < len(list(ball.ring(isqrt(4 * colours**2 // 3))))


def test_the_lattice_check_passes_at_k_and_fails_above():
    for reach, hops in [*oracles.graphs(12), *THICK, (8, 100), (9, 100), (9999, 20)]:
        ball, least = Ball(reach, hops), counts_to_try(reach, hops)[0]
        check_no_smaller_lattice(ball, least)
        ceiling = near_hexagonal_lattice(Range(Fraction(ball.longest_inside)), 1).index
        for colours in {least + 1, max(least + 1, ceiling), ceiling + 1}:
            cause = f"needs only {ceiling} colours" if colours > ceiling else "is valid and has"
            with pytest.raises(RejectedError, match=cause):
                check_no_smaller_lattice(ball, colours)
