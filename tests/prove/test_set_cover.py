"""The parts of the search on rectangles, against the definitions."""

from itertools import combinations, product

import numpy as np
import pytest

from tests import oracles
from vcmproof.prove import symmetries
from vcmproof.prove.conflict_graph import ConflictGraph
from vcmproof.prove.cover_program import CoverProgram
from vcmproof.prove.narrow_lattices import narrow_lattice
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
    graph = ConflictGraph(HopBall(1, 2), nodes, WorkLimit(), period)
    weights = random.randint(-1, 9, len(nodes)).tolist()
    records, is_complete = graph.record_sets(weights, 999, 10**6)
    heaviest = oracles.heaviest_set(dict(zip(nodes, weights, strict=True)), near)
    assert (is_complete, sum(weights[node] for node in records[-1])) == (True, heaviest)
    assert not graph.record_sets(weights, heaviest, 10**6)[1]
    assert not graph.record_sets(weights, 999, 3)[1]
    for members in records + graph.greedy_sets(np.array(weights, float), [(), ()], random):
        assert min(weights[node] for node in members) >= 0
        assert not oracles.conflicts({nodes[node]: 0 for node in members}, near)


@pytest.mark.parametrize(
    ("grid", "group", "order"),
    [
        ((5, 4), symmetries.half_turn(5, 4), 2),
        ((5, 4), symmetries.all_symmetries(5, 4), 4),
        ((5, 5), symmetries.quarter_turns(5), 4),
        ((5, 5), symmetries.all_symmetries(5, 5), 8),
    ],
)
def test_symmetries_keep_the_rectangle_and_its_distances(grid, group, order):
    nodes = rectangle(*grid)
    maps = set(zip(*map(group, nodes), strict=True))
    assert len(maps) == order
    for images, (i, j) in product(maps, combinations(range(len(nodes)), 2)):
        assert set(images) == set(nodes)
        distances = {oracles.norm(oracles.minus(each[i], each[j])) for each in (images, nodes)}
        assert len(distances) == 1


@pytest.mark.parametrize("group", [symmetries.identity, symmetries.shifts((5, 0))])
def test_a_ring_of_five_needs_two_colours_and_a_half(group):
    graph = ConflictGraph(HopBall(1, 1), rectangle(5, 1), WorkLimit(), (5, 0))
    program = CoverProgram(graph, group, [])
    program.optimise()
    assert (program.value, program.colours) == (pytest.approx(2.5), 3)
    assert program.weights.tolist() == pytest.approx([0.5] * 5)
