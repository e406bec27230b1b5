"""The parts of the search on rectangles, against the definitions."""

from itertools import combinations, product
from math import inf

import networkx
import numpy as np
import pytest

from tests import oracles
from vcmproof.deadline import NEVER
from vcmproof.search.bounds.windows import grid_conflicts
from vcmproof.search.conflicts import ordered_pairs, rectangle_conflicts
from vcmproof.search.cover import independent_sets
from vcmproof.search.cover.independent_sets import IndependentSets
from vcmproof.search.cover.program import CoverProgram
from vcmproof.search.cover.symmetries import Symmetries
from vcmproof.search.full_grids import narrow_lattice
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.first_fit import rectangle
from vcmproof.work_limit import WorkLimit


@pytest.mark.parametrize(("reach", "hops"), oracles.graphs(5))
@pytest.mark.parametrize("grid", [(1, 9), (9, 2), (3, 12), (12, 4), (5, 5)])
def test_the_narrow_lattice_is_the_least_that_avoids_what_fits(reach, hops, grid):
    ball = oracles.hop_counts(reach, hops)
    fitting = [(x, y) for x, y in ball if abs(x) < grid[0] and abs(y) < grid[1]]
    found = narrow_lattice(HopBall(reach, hops), grid, range(1, 99), WorkLimit())
    assert oracles.is_valid(found.u, found.v, fitting)
    assert not any(oracles.valid_lattices(index, fitting) for index in range(1, found.index))
    assert narrow_lattice(HopBall(reach, hops), grid, range(1, found.index), WorkLimit()) is None


@pytest.mark.parametrize("period", [(0, 0), (5, 0), (0, 4)])
@pytest.mark.parametrize("seed", range(5))
def test_heavy_sets_are_conflict_free_and_the_record_is_the_heaviest(period, seed):
    nodes, random = rectangle(5, 4), np.random.RandomState(seed)
    ball = oracles.hop_counts(1, 2)
    near = {(x + n * period[0], y + n * period[1]) for x, y in ball for n in (-1, 0, 1)}
    graph = IndependentSets(grid_conflicts(HopBall(1, 2), nodes, period), WorkLimit())
    weights = random.randint(-1, 9, len(nodes)).tolist()
    records, is_complete, _ = graph.record_sets(weights, 999, 10**6)
    heaviest = oracles.heaviest_set(dict(zip(nodes, weights, strict=True)), near)
    assert (is_complete, sum(weights[node] for node in records[-1])) == (True, heaviest)
    assert not graph.record_sets(weights, heaviest, 10**6)[1]
    assert not graph.record_sets(weights, 999, 3)[1]
    for members in records + graph.greedy_sets(np.array(weights, float), [(), ()], random):
        assert min(weights[node] for node in members) >= 0
        assert not oracles.conflicts({nodes[node]: 0 for node in members}, near)


@pytest.mark.parametrize(("grid", "orders"), [((5, 4), [4, 4, 2, 4]), ((5, 5), [8, 4, 2, 4])])
def test_symmetries_keep_the_rectangle_and_its_distances(grid, orders):
    nodes = rectangle(*grid)
    symmetries = Symmetries(grid_conflicts(HopBall(1, 2), nodes), np.array(nodes))
    groups = [symmetries.whole, *(symmetries.chain(attempt)[0] for attempt in range(3))]
    assert list(map(len, groups)) == orders
    for images, (i, j) in product(np.vstack(groups), combinations(range(len(nodes)), 2)):
        assert sorted(images) == list(range(len(nodes)))
        pairs = (nodes[i], nodes[j]), (nodes[images[i]], nodes[images[j]])
        assert len({oracles.norm(oracles.minus(*pair)) for pair in pairs}) == 1


def test_a_symmetry_of_the_places_counts_only_if_it_keeps_the_conflicts():
    nodes = rectangle(3, 3)
    conflicts = grid_conflicts(HopBall(1, 1), nodes)
    conflicts[0, 2] = conflicts[2, 0] = True
    mirror = [2, 1, 0, 5, 4, 3, 8, 7, 6]
    assert Symmetries(conflicts, np.array(nodes)).whole.tolist() == [list(range(9)), mirror]


@pytest.mark.parametrize("orbits", [np.arange(5), np.zeros(5, int)])
def test_a_ring_of_five_needs_two_colours_and_a_half(orbits):
    graph = IndependentSets(grid_conflicts(HopBall(1, 1), rectangle(5, 1), (5, 0)), WorkLimit())
    program = CoverProgram(graph, orbits, [])
    program.optimise()
    assert (program.value, program.colours) == (pytest.approx(2.5), 3)
    assert program.weights.tolist() == pytest.approx([0.5] * 5)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize(("enough", "most_steps"), [(inf, 10**6), (inf, 1500), (45, 10**6)])
def test_the_compiled_search_opens_the_same_branches(seed, enough, most_steps, monkeypatch):
    conflicts = networkx.to_numpy_array(networkx.gnp_random_graph(70, 0.3, seed), dtype=bool)
    weights = np.random.RandomState(seed).randint(0, 7, 70).tolist()

    def searched():
        graph = IndependentSets(conflicts, WorkLimit())
        return graph.record_sets(weights, enough, most_steps), graph.work.spent

    in_python = searched()
    monkeypatch.setattr(independent_sets, "_MOST_BRANCHES_IN_PYTHON", 50)
    assert in_python[0].branches > 50
    assert searched() == in_python


@pytest.mark.parametrize("leaves", [127, 128, 254, 255, 256, 512])
def test_a_hub_stays_blocked_by_any_number_of_leaves(leaves):
    star = networkx.to_numpy_array(networkx.star_graph(leaves), dtype=bool)
    start, weights = tuple(range(1, leaves + 1)), np.ones(leaves + 1)
    graph = IndependentSets(star, WorkLimit(10**6))
    assert graph.greedy_sets(weights, [start], np.random.RandomState(0)) == [start]


@pytest.mark.parametrize(("reach", "hops"), oracles.graphs(5))
@pytest.mark.parametrize("grid", [(1, 1), (1, 9), (9, 2), (6, 7)])
def test_a_rectangles_conflicts_are_the_same_in_every_form(reach, hops, grid):
    ball = HopBall(reach, hops)
    sparse = rectangle_conflicts(ball, grid, NEVER)
    assert (sparse.toarray() == grid_conflicts(ball, rectangle(*grid))).all()
    assert sparse.nnz == ordered_pairs(ball, grid)
