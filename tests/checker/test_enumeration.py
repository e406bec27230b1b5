"""A missed lattice would not change a verdict, so these tests compare lists."""

from itertools import product
from math import isqrt

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests import oracles
from tests.grids import GRIDS
from tests.oracles import cross, square, value
from tests.strategies import lattices
from tests.theorem import listing
from vcmproof.checker import lattices as lattice_checks
from vcmproof.checker import rings
from vcmproof.checker.balls import Ball
from vcmproof.checker.forms import Form
from vcmproof.checker.lattices import (
    apex,
    check_no_smaller_lattice,
    conflicting_vector,
    patches,
    reduced_pairs,
    undismissed,
)
from vcmproof.checker.rings import MeasuredBall
from vcmproof.checker.verdict import RejectedError, Status
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.metric import Metric
from vcmproof.vcm.search import optimal_lattices

THICK = [(1, 40), (2, 30), (5, 17), (8, 12), (9, 20), (13, 15), (24, 9), (63, 7), (99, 6)]
FORMS = [(1, 0, 1), (2, 0, 3), (2, -1, 2), (3, 2, 2)]
"""With both symmetries, with the mirror, with the swap, and with neither."""
spans = st.builds(
    lambda start, size: range(start, start + size), st.integers(1, 30), st.integers(0, 25)
)


def ball_of(case, form=None):
    reach, hops, metric, long_reach = case
    return MeasuredBall(Ball(Form(*metric), reach, long_reach, hops), Form(*(form or metric)))


def images(case, form, vectors):
    """Under those symmetries of the square that keep the ball and the form, by trial."""
    nodes = oracles.conflict_set(*case)
    for i, j, order in product((1, -1), repeat=3):
        moved = {(x, y): (i * x, j * y)[::order] for x, y in (*nodes, *square(1), *vectors)}
        keeps_form = all(value(form, moved[w]) == value(form, w) for w in square(1))
        if keeps_form and all(moved[w] in nodes for w in nodes):
            yield [moved[w] for w in vectors]


def test_the_ball_equals_the_sums_of_hops():
    plain = [(reach, hops, (1, 0, 1), reach) for reach in range(1, 60, 3) for hops in (1, 2, 3)]
    for case in GRIDS + plain:
        ball, nodes = ball_of(case).ball, oracles.conflict_set(*case)
        assert {w for w in square(max(map(max, nodes)) + 2) if ball.holds(*w)} == nodes
        assert ball.width == 1 + max(x for x, _ in nodes)
        assert ball_of(case).longest_inside == max(value(case[2], w) for w in nodes)
        assert set(ball.corners) <= nodes


@pytest.mark.parametrize("form", FORMS)
def test_the_ring_has_every_node_up_to_the_true_symmetries(form):
    for case, limit in product(GRIDS, (0, 7, 45)):
        nodes = oracles.conflict_set(*case)
        ring = [(x, y) for x, run in ball_of(case, form).ring(limit) for y in run]
        expected = {w for w in square(7) if value(form, w) <= limit and w not in nodes}
        assert {w for image in images(case, form, ring) for w in image} == expected
        assert len(set(ring)) == len(ring)


def test_the_square_grid_walks_one_octant():
    ring = listing.Ball(2, 1).ring_nodes(10)
    assert sorted(ring) == [(2, 0), (2, 1), (2, 2), (3, 0), (3, 1)]


@given(
    st.tuples(st.integers(-5, 5), st.integers(-5, 5)).filter(any),
    st.sampled_from(FORMS),
    spans,
    spans,
)
def test_the_patches_hold_exactly_their_points(u, form, dots, sizes):
    gradient = Form(*form).gradient(*u)
    expected = [
        (x, y)
        for x, y in square(60)
        if gradient[0] * x + gradient[1] * y in dots and abs(u[0] * y - u[1] * x) in sizes
    ]
    found = list(patches(ball_of((1, 1, (1, 0, 1), 1), form), u, dots, sizes))
    assert expected in (sorted(found), sorted((-x, -y) for x, y in found))


@given(lattices, st.sampled_from([*FORMS, (7, 9, 3)]))
def test_gauss_reduction(lattice, form):
    u, v = Form(*form).reduced(lattice.u, lattice.v)
    first, second = value(form, u), value(form, v)
    assert abs(value(form, oracles.minus(u, v)) - first - second) <= first <= second
    assert (abs(cross(u, v)), u in lattice, v in lattice) == (lattice.index, True, True)


def test_four_points_do_not_decide_where_the_ball_is_far_from_round():
    """The ball is a row. All four points are off it, and v − 2u is on it."""
    ball, u, v = ball_of((1, 9, (1, 0, 2), 1)), (-1, 1), (3, 2)
    assert ball.form.reduced(u, v) == (u, v)
    assert conflicting_vector(ball, u, v) == (5, 0)


@pytest.mark.parametrize("form", [None, (3, 2, 2)])
def test_validity_is_decided_in_any_form(form):
    for case in GRIDS[:16]:
        ball, nodes = ball_of(case, form), oracles.conflict_set(*case)
        for period, rise in product(range(1, 15), range(1, 4)):
            for basis in (((period, 0), (shift, rise)) for shift in range(period)):
                conflict = conflicting_vector(ball, *ball.form.reduced(*basis))
                assert (conflict is None) == oracles.is_valid(*basis, nodes)


@pytest.mark.parametrize("short_run", [0, 2])
@pytest.mark.parametrize("form", [None, *FORMS])
def test_the_walk_meets_every_valid_lattice_up_to_the_true_symmetries(form, short_run, monkeypatch):
    monkeypatch.setattr(lattice_checks, "SHORT_RUN", short_run)
    for case in GRIDS[short_run // 2 :: 2]:
        ball, nodes = ball_of(case, form), oracles.conflict_set(*case)
        least = abs(cross(*oracles.best_lattices(nodes)[0]))
        expected = {*oracles.best_lattices(nodes), *oracles.valid_lattices(least + 1, nodes)}
        pairs = [p for p in reduced_pairs(ball, least + 2) if not conflicting_vector(ball, *p)]
        found = {
            (lattice.u, lattice.v)
            for image in images(case, form or case[2], [w for pair in pairs for w in pair])
            for lattice in map(Lattice.hermite, map(Lattice, image[::2], image[1::2]))
        }
        assert found == expected


@pytest.mark.parametrize(("reach", "hops"), THICK)
def test_dismissing_runs_loses_no_valid_pair(reach, hops):
    ball, least = listing.Ball(reach, hops), optimal_lattices(HopBall(reach, hops))[0].index

    def valid(pairs):
        return sorted(pair for pair in pairs if conflicting_vector(ball, *pair) is None)

    for colours in least, least + 1, least + ball.ball.width:
        unpruned = valid(listing.reduced_pairs(ball, colours))
        assert valid(reduced_pairs(ball, colours)) == unpruned
        assert bool(unpruned) == (colours > least)


def test_an_apex_is_a_corner_of_a_parallelogram_in_the_ball():
    for case in GRIDS[:25]:
        ball, nodes = ball_of(case).ball, oracles.conflict_set(*case)
        for u in product(range(2 * ball.width + 1), range(-12, 13)):
            z = apex(ball, *u)
            assert z == (0, 0) or {z, oracles.minus(z, u)} <= nodes


@pytest.mark.parametrize(
    "case", [(9, 100, (1, 0, 1), 9), (30, 60, (3, 2, 4), 30), (150, 60, (16, 0, 25), 400)]
)
def test_most_of_a_thick_ring_is_dismissed(case):
    ball, colours = (
        ball_of(case),
        optimal_lattices(HopBall(*case[:2], Metric(*case[2]), case[3]))[0].index,
    )
    limit = isqrt(ball.form.delta * colours**2 // 3)
    kept, ring = (
        list(undismissed(ball, limit, colours)),
        sum(len(run) for _, run in ball.ring(limit)),
    )
    assert 2 * len(kept) < ring


def test_the_lattice_check_passes_at_k_and_fails_above():
    plain = [(*graph, (1, 0, 1), graph[0]) for graph in (*oracles.graphs(12), *THICK, (9999, 20))]
    for case in GRIDS + plain:
        ball = ball_of(case)
        least = optimal_lattices(HopBall(*case[:2], Metric(*case[2]), case[3]))[0].index
        check_no_smaller_lattice(ball, least)
        for colours, cause in (least + 1, "fewer colours|needs only"), (10**17, "needs only"):
            with pytest.raises(RejectedError, match=cause):
                check_no_smaller_lattice(ball, colours)


@pytest.mark.parametrize(
    "work",
    [
        lambda ball: list(reduced_pairs(ball, 90)),
        lambda ball: conflicting_vector(
            ball_of((99, 9, (1, 0, 100), 99), (1, 0, 1)), (0, 1), (9, 0)
        ),
        lambda ball: sum(1 for _ in ball.ring(10**4)),
    ],
    ids=["the walk", "one lattice", "empty columns"],
)
def test_work_is_bounded(work, monkeypatch):
    monkeypatch.setattr(rings, "MAX_LATTICE_STEPS", 50)
    with pytest.raises(RejectedError, match="work limit") as error:
        work(listing.Ball(12, 3))
    assert error.value.status is Status.UNDECIDED


@pytest.mark.parametrize(
    ("case", "colours", "steps"),
    [
        ((1, 1, (1, 0, 1), 1), 2, 24),
        ((2500, 3, (1, 0, 1), 2500), 19411, 639),
        ((9, 40, (1, 0, 1), 9), 10649, 2364),
        ((30, 25, (3, 2, 4), 30), 3135, 4797),
        ((30, 9, (2, -1, 2), 70), 1040, 894),
        ((150, 30, (16, 0, 25), 400), 3938, 1081),
        ((99, 20, (9, -3, 2), 99), 7301, 5095),
    ],
)
def test_the_search_counts_the_steps_that_releases_did(case, colours, steps, monkeypatch):
    """With more, a certificate near the limit that a release verified would become undecided."""
    monkeypatch.setattr(rings, "MAX_LATTICE_STEPS", steps)
    check_no_smaller_lattice(ball_of(case), colours)
    monkeypatch.setattr(rings, "MAX_LATTICE_STEPS", steps - 1)
    with pytest.raises(RejectedError, match=r"^the search met its work limit$"):
        check_no_smaller_lattice(ball_of(case), colours)
