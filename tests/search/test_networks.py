"""The search on networks, against brute force and against the search on rectangles."""

import json
import os
import random
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, product
from math import cos, sin

import networkx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.oracles import least_count
from tests.questions import as_links, linked, placed
from tests.search.helpers import bounds_of, certified, jittered
from tests.strategies import placed_networks, true_conflicts
from vcmproof import Status, StoppedEarlyError, certify
from vcmproof.checker.paths import check_bytes
from vcmproof.deadline import NEVER
from vcmproof.progress import listening
from vcmproof.question.effort import Effort
from vcmproof.question.question import Question
from vcmproof.question.spacing import Spacing
from vcmproof.search import closing, rounds
from vcmproof.search.bounds.cliques import CliqueSearch
from vcmproof.search.cases import splits, trials
from vcmproof.search.colourings.greedy import Core
from vcmproof.search.colourings.near_grids import nearest_cells
from vcmproof.search.known import Bounds, work_limit_note
from vcmproof.search.recognition import as_rectangle
from vcmproof.work_limit import WorkLimit


def shuffled_rectangle(width, height):
    return random.Random(0).sample(list(product(range(width), range(height))), width * height)


@settings(deadline=None)
@given(placed_networks(most_nodes=10))
def test_the_count_of_small_placed_networks_is_the_least(network):
    network = replace(network, positions=replace(network.positions, metric=(1, 0, 1)))
    least = least_count(len(network), {tuple(sorted(pair)) for pair in true_conflicts(network)})
    nodes = placed(network.positions.points, 1, 1, scale=10).subject
    assert bounds_of(Question(network.radio, nodes)) == (least, least)


@settings(deadline=None)
@given(st.integers(1, 11), st.sampled_from([0.2, 0.4, 0.6, 0.8]), st.integers(0, 10**6))
def test_the_count_of_small_graphs_is_the_least(size, density, seed):
    graph = networkx.gnp_random_graph(size, density, seed)
    assert bounds_of(linked(graph)) == (least_count(size, set(graph.edges)),) * 2


@settings(deadline=None, max_examples=20)
@given(st.randoms(use_true_random=True), st.integers(1, 3), st.integers(2, 10**9))
def test_order_names_shift_and_scale_change_no_settled_count(draw, hops, factor):
    points = [(draw.randrange(80), draw.randrange(80)) for _ in range(70)]
    moved = [(factor * x - 10**20, factor * y + 7) for x, y in draw.sample(points, 70)]
    other = placed(moved, Fraction(300 * factor**2, 100), hops, scale=10)
    results = [bounds_of(each) for each in (placed(points, 300, hops), other, as_links(other))]
    lowers, uppers = zip(*results, strict=True)
    assert max(lowers) <= min(uppers) == max(uppers)


@pytest.mark.parametrize(
    ("reach", "hops", "grid"),
    [
        (1, 2, (9, 9)),
        (2, 2, (1, 30)),
        (6, 3, (10, 10)),
        (9, 3, (30, 30)),
        (9, 2, (90, 5)),
        (16, 2, (12, 12)),
    ],
)
def test_a_shuffled_rectangle_has_the_count_of_its_grid(reach, hops, grid):
    colours = certify(f"sqrt({reach})", hops, grid=grid).colours
    network = placed(shuffled_rectangle(*grid), reach, hops)
    assert bounds_of(network) == bounds_of(as_links(network)) == (colours, colours)


@pytest.mark.parametrize("grid", [(1, 12), (2, 9), (4, 6), (7, 7), (5, 12)])
def test_rectangles_are_recognised_at_every_range(grid):
    for reach, hops in product((1, 2, 4, 5, 8, 10, 17, 26, 50), (1, 2, 3)):
        network = as_links(placed(shuffled_rectangle(*grid), reach, hops)).network
        whole, conflicts = as_rectangle(network, WorkLimit()), network.conflicts.toarray()
        for (i, (x, y)), (j, (a, b)) in combinations(enumerate(whole.points), 2):
            assert conflicts[i, j] == ((x - a, y - b) in whole.ball)
        assert whole.nodes_at(whole.points) == list(range(len(network)))


def test_a_graph_with_the_degrees_of_a_rectangle_is_not_taken_for_one():
    graph = networkx.double_edge_swap(networkx.grid_2d_graph(6, 6), seed=1)
    assert as_rectangle(linked(graph).network, WorkLimit()) is None


@pytest.mark.parametrize("axes", [[(1, 0), (0, 1)], [(0.8, 0), (0, 2)], [(1, 0), (0.5, 0.866)]])
@pytest.mark.parametrize("turn", [0, 0.3, 2])
def test_a_turned_grid_is_found_through_jitter_and_holes(axes, turn):
    draw = np.random.RandomState(0)
    cells = draw.permutation(list(product(range(40), repeat=2)))[:1200]
    places = cells @ np.array(axes) @ [[cos(turn), sin(turn)], [-sin(turn), cos(turn)]]
    found = nearest_cells(37 * (places + draw.uniform(-0.15, 0.15, places.shape)) + 1000)
    fit, (error, _), *_ = np.linalg.lstsq(cells - cells[0], found - found[0], rcond=None)
    assert (error, abs(np.linalg.det(fit))) == (pytest.approx(0), pytest.approx(1))


@pytest.mark.parametrize(
    "places",
    [np.random.RandomState(0).rand(200, 2), np.zeros((9, 2))],
)
def test_no_grid_is_seen_where_there_is_none(places):
    assert nearest_cells(places) is None


def test_near_a_grid_a_lattice_meets_weights():
    certificate = certified(placed(jittered(12), 250**2, 2))
    assert (certificate.at_least, certificate.colours) == (23, 23)
    assert "lattice" in certificate.notes[0]


def test_local_search_meets_a_clique_in_space():
    certificate = certified(placed(list(product(range(6), repeat=3)), 1, 2))
    weights = json.loads(certificate.to_json())["evidence"]["weights"]
    assert (certificate.colours, weights["heaviest"], len(weights["nodes"])) == (7, 1, 7)
    assert "local search" in certificate.notes[0]


def test_a_symmetric_network_is_settled_by_a_dive():
    points = [(x, y) for y in range(16) for x in range(16)]
    assert bounds_of(placed(points, 13, 3, spacing=Spacing(triangular=True))) == (120, 120)


def test_a_small_hard_part_is_found_beside_a_large_easy_one():
    graph = networkx.disjoint_union(networkx.grid_2d_graph(20, 20), networkx.cycle_graph(51))
    assert bounds_of(linked(graph)) == (3, 3)


@pytest.mark.parametrize("seed", range(10))
def test_the_clique_is_the_largest_and_the_core_is_the_core(seed):
    graph = networkx.gnp_random_graph(40, 0.1 + seed / 12, seed)
    conflicts, bounds = linked(graph).network.conflicts, Bounds(40)
    CliqueSearch(conflicts, bounds, NEVER).run(np.arange(40), 10**9)
    assert all(graph.has_edge(*pair) for pair in combinations(bounds.clique, 2))
    assert len(bounds.clique) == networkx.max_weight_clique(graph, None)[1]
    colours = 3 + 3 * seed
    assert set(Core(conflicts, colours).nodes) == set(networkx.k_core(graph, colours))


def test_after_z3s_unsat_no_longer_search_for_a_colouring_is_advised(monkeypatch):
    monkeypatch.setattr(trials, "MAX_MENTIONS", 5)
    monkeypatch.setattr(splits, "MAX_SPLIT_DEPTH", 0)
    grotzsch, advice = linked(networkx.mycielski_graph(4)), work_limit_note("a colouring")
    assert advice in certified(grotzsch).notes
    certificate = certified(grotzsch, z3=True)
    assert (certificate.at_least, certificate.colours, certificate.optimal_among) == (3, 4, None)
    assert "Z3: 3 colours do not suffice" in certificate.notes[-1]
    assert advice not in certificate.notes


def test_with_no_time_at_all_both_bounds_are_checked():
    with pytest.raises(StoppedEarlyError) as caught:
        certify(250, 2, nodes=jittered(12), timeout=1e-9)
    verdict = check_bytes(caught.value.certificate.to_json().encode())
    assert (verdict.status, "both bounds hold" in verdict.message) == (Status.UNDECIDED, True)


def test_the_work_limits_end_the_search(monkeypatch):
    monkeypatch.setattr(closing, "_WEIGHT_STEPS", 1)
    monkeypatch.setattr(closing, "_COLOURING_STEPS", 1)
    monkeypatch.setattr(closing, "_CASE_STEPS", 1)
    network = placed(jittered(12), 250**2, 2)
    assert " ".join(certified(network).notes).count("work limit, which --thorough lifts") == 3
    assert bounds_of(network, Effort(is_thorough=True)) == (23, 23)


def test_a_start_is_kept_unless_it_is_beaten():
    path, best, worse = linked(networkx.path_graph(3)), Bounds(3), Bounds(3)
    best.offer_colouring([7, 4, 7], "me")
    assert certified(path, known=best).notes == ("The colouring is by me.",)
    worse.offer_colouring([0, 1, 2], "me")
    assert bounds_of(path, known=worse) == (2, 2)


def test_a_wrong_colouring_never_gives_a_certificate(monkeypatch):
    monkeypatch.setattr(rounds, "dsatur", lambda graph, _: np.zeros(graph.shape[0], int))
    with pytest.raises(RuntimeError, match="the checker refused"):
        certified(linked(networkx.cycle_graph(5)))


def test_progress_shows_the_bounds_closing():
    seen = []
    with listening(lambda stage, done, _: stage.startswith("Between") and seen.append(done)):
        certified(placed(jittered(12), 250**2, 2))
    assert seen == sorted(seen)
    assert seen[0] < seen[-1]


@pytest.mark.slow
def test_the_same_input_gives_the_same_bytes():
    points = list(product(range(5), repeat=3))
    script = f"import vcmproof; print(vcmproof.certify(1, 2, nodes={points}).to_json(), end='')"
    environment = os.environ | {"PYTHONHASHSEED": "7"}
    output = subprocess.check_output([sys.executable, "-c", script], env=environment, text=True)
    assert output == certify(1, 2, nodes=points).to_json()
