from itertools import combinations
from random import Random

import pytest
import z3
from hypothesis import assume, given
from hypothesis import strategies as st

from tests import oracles
from tests.theorem.listing import Ball
from vcmproof.checker import weights as weights_module
from vcmproof.checker.claims import Weights
from vcmproof.checker.rectangles import check_colouring
from vcmproof.checker.verdict import RejectedError, Status
from vcmproof.checker.weights import branch_limit, check_weights_on_grid, heaviest_set
from vcmproof.vcm.first_fit import rectangle

nodes = st.tuples(st.integers(-4, 4), st.integers(-4, 4))
graphs = st.sampled_from(oracles.graphs(4))


def check_weights(measured, weights, heaviest, needed):
    given = Weights(tuple(weights), tuple(weights.values()), heaviest)
    check_weights_on_grid(given, measured.ball, needed)


def assert_heaviest(ball, weights, heaviest):
    check_weights(ball, weights, heaviest, 1)
    with pytest.raises(RejectedError, match=f"weighs {heaviest}, not"):
        check_weights(ball, weights, heaviest + 1, 1)


@given(st.dictionaries(nodes, st.integers(0, 9), min_size=1, max_size=16), graphs)
def test_the_heaviest_set_equals_brute_force(weights, graph):
    expected = oracles.heaviest_set(weights, oracles.hop_counts(*graph))
    assume(expected)
    assert_heaviest(Ball(*graph), weights, expected)


@pytest.mark.slow
@pytest.mark.parametrize(("reach", "hops", "side"), [(4, 2, 8), (6, 2, 9), (9, 2, 10)])
def test_the_heaviest_set_equals_that_of_z3(reach, hops, side):
    random, ball = Random(side), oracles.hop_counts(reach, hops)
    weights = {node: random.randint(1, 50) for node in rectangle(side, side)}
    chosen = {node: z3.Bool(str(node)) for node in weights}
    solver = z3.SolverFor("QF_FD")
    for p, q in combinations(weights, 2):
        if oracles.minus(p, q) in ball:
            solver.add(z3.Not(z3.And(chosen[p], chosen[q])))
    conflicts = [
        sum(1 << at for at, q in enumerate(weights) if oracles.minus(p, q) in ball) for p in weights
    ]
    heaviest = heaviest_set([*weights.values()], conflicts, branch_limit())
    terms = [(chosen[n], weights[n]) for n in weights]
    for weight, answer in (heaviest, z3.sat), (heaviest + 1, z3.unsat):
        solver.add(z3.PbGe(terms, weight))
        assert solver.check() == answer


@pytest.mark.parametrize("weight", [1, 7])
def test_the_total_must_exceed_what_one_colour_fewer_can_cover(weight):
    path = {(0, 0): weight, (1, 0): weight, (2, 0): weight, (3, 0): weight}
    check_weights(Ball(1, 1), path, 2 * weight, 2)
    with pytest.raises(RejectedError, match="do not prove the bound 3"):
        check_weights(Ball(1, 1), path, 2 * weight, 3)


def test_a_search_without_end_is_undecided(monkeypatch):
    monkeypatch.setattr(weights_module, "MAX_BRANCHES", 1000)
    weights = {(x, y): 1000 + (7 * x + 3 * y) % 10 for x, y in rectangle(12, 12)}
    with pytest.raises(RejectedError, match="limit of 1,000 steps") as caught:
        check_weights(Ball(1, 1), weights, 1, 2)
    assert caught.value.status is Status.UNDECIDED


def test_the_work_limit_counts_each_branch_once(monkeypatch):
    apart = {(0, 0): 1, (5, 0): 1, (10, 0): 1}
    monkeypatch.setattr(weights_module, "MAX_BRANCHES", 3)
    assert_heaviest(Ball(1, 1), apart, 3)
    monkeypatch.setattr(weights_module, "MAX_BRANCHES", 2)
    with pytest.raises(RejectedError, match="limit"):
        check_weights(Ball(1, 1), apart, 3, 1)


@pytest.mark.parametrize("graph", [(1, 1), (2, 1), (1, 2), (5, 1)])
def test_one_shared_colour_is_caught_wherever_it_is(graph):
    ball, near, grid = Ball(*graph).ball, oracles.hop_counts(*graph), rectangle(10, 7)
    for first, second in combinations(grid, 2):
        colours = {node: i for i, node in enumerate(n for n in grid if n != second)}
        colours[second] = colours[first]
        rows = [[colours[x, y] for x in range(10)] for y in range(7)]
        if oracles.minus(first, second) in near:
            with pytest.raises(RejectedError) as caught:
                check_colouring(rows, ball)
            assert (
                str(caught.value) == f"the nodes {first} and {second} conflict and share a colour"
            )
            assert caught.value.status is Status.REFUTED
        elif max(map(abs, oracles.minus(first, second))) <= 3:
            check_colouring(rows, ball)


def test_a_colour_may_occur_twice_in_one_cell():
    for rows in [[0, 1, 2], [3, 0, 0]], [[1, 0, 0], [2, 3, 1]], [[0, 1, 2], [3, 0, 2], [1, 0, 3]]:
        with pytest.raises(RejectedError, match="conflict"):
            check_colouring(rows, Ball(1, 1).ball)
