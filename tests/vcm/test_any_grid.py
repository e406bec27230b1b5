"""The ball, the search and the witness on any metric, against brute force."""

import logging
from fractions import Fraction
from itertools import pairwise, product

import numpy as np
import pytest

from tests import oracles
from tests.grids import GRIDS, ROWS
from vcmproof.errors import InputError
from vcmproof.question.spacing import Spacing
from vcmproof.vcm import ring
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.lattice import Lattice, sublattices
from vcmproof.vcm.metric import SQUARE, TRIANGULAR, Metric
from vcmproof.vcm.radio_range import same_graph_interval
from vcmproof.vcm.search import optimal_lattices
from vcmproof.vcm.validity import conflicting_vector
from vcmproof.vcm.witness import find_witness, nearest_outside


def test_the_ball_is_the_set_of_sums_of_hops():
    for case in GRIDS:
        ball, nodes = HopBall(*case), oracles.conflict_set(*case)
        assert {w for w in oracles.square(ball.extent + 2) if w in ball} == nodes
        assert (list(ball), len(ball)) == (sorted(nodes), len(nodes))
        assert (ball.half_width, ball.half_height) == tuple(map(max, zip(*nodes, strict=True)))
        assert ball.radius_squared == max(oracles.value(case[2], w) for w in nodes)


def test_the_hull_goes_anticlockwise_around_the_ball():
    for case in GRIDS:
        upper, nodes = HopBall(*case).polygon.upper[::-1], oracles.conflict_set(*case)
        hull = list(dict.fromkeys([*upper, *((-x, -y) for x, y in upper)]))
        sides = pairwise([*hull, hull[0]])
        turns = (
            oracles.cross(oracles.minus(q, p), oracles.minus(w, p)) for p, q in sides for w in nodes
        )
        assert set(hull) <= nodes
        assert min(turns) == 0


def test_a_shortest_path_has_one_long_hop_at_most():
    for reach, hops, metric, long_reach in GRIDS[:30]:
        ball = HopBall(reach, hops, metric, long_reach)
        for target in oracles.conflict_set(reach, hops, metric, long_reach) - {(0, 0)}:
            path = ball.shortest_path(target)
            first, *rest = (oracles.value(metric, oracles.minus(*hop)) for hop in pairwise(path))
            assert (path[0], path[-1]) == ((0, 0), target)
            assert first <= long_reach
            assert max(rest, default=0) <= reach
            assert not rest or target not in oracles.conflict_set(
                reach, len(rest), metric, long_reach
            )


def test_the_same_graph_lasts_from_one_length_of_the_grid_to_the_next():
    for reach, _, metric, _ in GRIDS:
        lengths = {oracles.value(metric, w) for w in oracles.square(16)}
        expected = max(n for n in lengths if n <= reach), min(n for n in lengths if n > reach)
        assert tuple(end.squared for end in same_graph_interval(reach, metric)) == expected


def test_validity_is_as_by_the_definition():
    for case, index in product(GRIDS[:16], range(1, 20)):
        ball, nodes = HopBall(*case), oracles.conflict_set(*case)
        for lattice in sublattices(index):
            is_valid = conflicting_vector(lattice, ball) is None
            assert is_valid == oracles.is_valid(lattice.u, lattice.v, nodes)


@pytest.mark.parametrize("few_nodes", [0, 2])
def test_the_search_lists_every_optimal_lattice_once(few_nodes, monkeypatch):
    monkeypatch.setattr(ring, "FEW_NODES", few_nodes)
    for case in GRIDS:
        found = [each.hermite() for each in optimal_lattices(HopBall(*case))]
        expected = oracles.best_lattices(oracles.conflict_set(*case))
        assert sorted((each.u, each.v) for each in found) == expected


def test_the_canonical_basis_is_reduced_in_the_metric():
    bases = Lattice((7, 0), (2, 1)), Lattice((9, 1), (2, 1))
    assert {str(basis.canonical(TRIANGULAR)) for basis in bases} == {"(2, 1), (-1, 3)"}


@pytest.mark.parametrize("form", [(1, 0, 1), (2, -1, 3), (5, 13, 9), (50, 99, 50)])
def test_the_nearest_node_outside_is_found_in_any_form(form):
    for case in GRIDS[:25]:
        ball = HopBall(*case)
        outside = (w for w in oracles.square(ball.extent + 6) if w not in ball)
        nearest = nearest_outside(ball, Metric(*form))
        assert nearest not in ball
        assert oracles.value(form, nearest) == min(oracles.value(form, w) for w in outside)


def test_what_is_found_is_a_witness_and_reduced_metrics_have_one():
    for case in GRIDS:
        ball, (a, b, c) = HopBall(*case), case[2]
        colours = optimal_lattices(ball)[0].index
        if (witness := find_witness(ball, colours)) or abs(b) <= min(a, c):
            assert oracles.is_witness(witness, oracles.conflict_set(*case), colours)
        assert find_witness(ball, len(ball) + 1) is None


def test_a_row_has_the_witness_of_a_square():
    assert find_witness(HopBall(*ROWS[0]), 3) == (1, 0, 9, 9)


@pytest.mark.parametrize(
    ("value", "dx", "dy", "unit", "metric"),
    [
        (None, 1, 1, 1, SQUARE),
        ("10x10", 10, 10, 10, SQUARE),
        (" 8 X 10 ", 8, 10, 2, (16, 0, 25)),
        ("1×0,8", 1, "4/5", "1/5", (25, 0, 16)),
        ((0.5, "1/3"), "1/2", "1/3", "1/6", (9, 0, 4)),
        (np.array([8, 10]), 8, 10, 2, (16, 0, 25)),
        (np.float32(0.1), "1/10", "1/10", "1/10", SQUARE),
    ],
)
def test_spacings(value, dx, dy, unit, metric):
    grid = Spacing.parse(value)
    assert (grid.dx, grid.dy, grid.unit, grid.metric) == (*map(Fraction, (dx, dy, unit)), metric)


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("1x2x3", "one length, or two"),
        ([8], "one length, or two"),
        ("8x", "cannot read the spacing"),
        ("8x0", "must be a positive"),
        ("1xsqrt(3)", "must be a positive decimal or fraction"),
        ((1, 0.1 * 3), "rounded float"),
        (b"88", "must be a number or text"),
    ],
)
def test_bad_spacings(value, cause):
    with pytest.raises(InputError, match=cause):
        Spacing.parse(value)


def test_a_triangular_grid_has_one_spacing():
    assert Spacing.parse("5", triangular=True).metric == TRIANGULAR
    with pytest.raises(InputError, match="one spacing, not 8x10"):
        Spacing.parse("8x10", triangular=True)


def test_a_comma_is_a_decimal_point_and_warns_if_it_could_be_meant_as_a_pair(caplog):
    with caplog.at_level(logging.WARNING, "vcmproof"):
        steps = [Spacing.parse(text).dy for text in ("8,10", "0,5", "8.10", "1x8,10")]
    assert steps == list(map(Fraction, ("8.1", "0.5", "8.1", "8.1")))
    assert caplog.messages == ["the spacing 8,10 is read as 8.1; 8 by 10 is written 8x10"]
