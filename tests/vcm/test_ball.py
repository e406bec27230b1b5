from itertools import pairwise

import pytest
from hypothesis import given

from tests import oracles
from tests.strategies import node_near_the_rim
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.first_fit import first_fit, rectangle


@pytest.mark.parametrize("hops", [1, 2, 3, 4])
def test_the_polygon_equals_breadth_first_search(hops):
    for reach in range(1, 60):
        ball, counts = HopBall(reach, hops), oracles.hop_counts(reach, hops)
        assert sorted(ball) == sorted(counts)
        assert {w for w in oracles.square(ball.extent + 2) if w in ball} == set(counts)
        assert (len(ball), ball.radius_squared) == (len(counts), max(map(oracles.norm, counts)))


@pytest.mark.parametrize("reach", [1, 2, 5, 8, 12, 25, 53])
def test_hop_counts_and_edges(reach):
    ball, counts = HopBall(reach, 2), oracles.hop_counts(reach, 3)
    for (x, y), count in counts.items():
        assert ball.hop_count((x, y)) == count
        assert all(a * abs(x) + b * abs(y) <= c for a, b, c in ball.edges()) == (count <= 2)


def test_the_hull_has_only_true_corners():
    assert HopBall(4, 1).polygon.upper == [(-2, 0), (0, 2), (2, 0)]


@given(node_near_the_rim())
def test_shortest_paths_are_paths_inside_the_bounding_box(case):
    radio_range, hops, (x, y) = case
    ball = HopBall(radio_range.reach, hops)
    path = ball.shortest_path((x, y))
    assert (path[0], path[-1], len(path) - 1) == ((0, 0), (x, y), ball.hop_count((x, y)))
    assert all(oracles.norm(oracles.minus(*hop)) <= ball.reach for hop in pairwise(path))
    assert all(min(0, x) <= a <= max(0, x) and min(0, y) <= b <= max(0, y) for a, b in path)


def test_a_rectangle_is_listed_row_by_row():
    assert rectangle(3, 2) == [(0, 0), (1, 0), (2, 0), (0, 1), (1, 1), (2, 1)]


def test_first_fit_takes_the_least_free_colour():
    order, ball = rectangle(7, 5), oracles.hop_counts(2, 2)
    colours = first_fit(order, HopBall(2, 2))
    for position, node in enumerate(order):
        taken = {colours[p] for p in order[:position] if oracles.minus(p, node) in ball}
        assert colours[node] == min(set(range(99)) - taken)
