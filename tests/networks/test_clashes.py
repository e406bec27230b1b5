from fractions import Fraction
from random import Random

import networkx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.networks.builders import clashing, pairs_of, placed
from tests.strategies import placed_networks, true_conflicts
from vcmproof.networks import clashes, clusters, hops
from vcmproof.networks.clashes import clash_paths, find_clashes
from vcmproof.networks.network import Network
from vcmproof.networks.radio import Radio
from vcmproof.networks.walks import Colours


def always_by_clusters(patch):
    patch.setattr(hops, "CROWD", 0)
    patch.setattr(clashes, "CROWD", 0)
    patch.setattr(hops, "_PAIRS_TO_A_CLUSTERED_NODE", 0)


def assert_found(network, slots, conflicts):
    expected = sorted((p, q) for p, q in conflicts if slots[p] == slots[q])
    count, nodes = clashing(network, slots)
    assert (count, nodes) == (len(expected), sorted({node for pair in expected for node in pair}))
    return expected, nodes


@settings(max_examples=40)
@given(placed_networks(), st.randoms(use_true_random=False))
def test_clusters_find_the_clashes_of_the_definition(network, random):
    slots = [random.randrange(3) for _ in range(len(network))]
    with pytest.MonkeyPatch.context() as patch:
        always_by_clusters(patch)
        expected, nodes = assert_found(network, slots, true_conflicts(network))
        paths = clash_paths(network, Colours(slots), nodes)
        assert [(path[0], path[-1]) for path in paths] == expected


@pytest.mark.parametrize("seed", range(12))
def test_clusters_agree_with_listed_links(seed, monkeypatch):
    random, axes = Random(seed), range(2 + seed % 2)
    side, origins = random.choice([6, 30, 10**6, 10**12]), random.choice([[0], [0, 0, 10**20]])
    points = [[at + random.randint(0, side) for _ in axes] for at in random.choices(origins, k=200)]
    near, metric = Fraction(side**2, random.randint(3, 60)), [(1, 0, 1), (2, -1, 3)][seed % 3 > 1]
    network = placed(points, near, random.randint(1, 3), [None, 2 * near][seed > 5], metric=metric)
    slots, conflicts = [random.randrange(40) for _ in points], pairs_of(network.conflicts)
    always_by_clusters(monkeypatch)
    monkeypatch.setattr(clusters, "_PAIRS_AT_ONCE", 99)
    assert_found(network, slots, conflicts)


@pytest.mark.parametrize("hop_count", [1, 2, 3])
@pytest.mark.parametrize("palette", [2, 50, 3000])
def test_hubs_agree_with_networkx(hop_count, palette):
    random = Random(palette)
    graph = networkx.barabasi_albert_graph(300, 1 + palette % 3, seed=palette)
    graph.add_nodes_from(range(300, 6000))
    slots = [random.randrange(palette) if node < 300 else palette + node for node in graph]
    conflicts = map(sorted, networkx.power(graph, hop_count).edges)
    assert_found(Network(6000, Radio(hop_count), pairs=list(graph.edges)), slots, conflicts)


@pytest.mark.parametrize(("period", "count"), [(20_001, 0), (20_000, 1), (10_000, 10_002)])
def test_a_star_costs_no_more_than_its_links_and_clashes(period, count, monkeypatch):
    monkeypatch.setattr(clashes, "MAX_PATH_STEPS", 500_000)
    star = Network(20_001, Radio(2), pairs=[(0, leaf) for leaf in range(1, 20_001)])
    assert clashing(star, [node % period for node in range(20_001)])[0] == count


def test_a_count_that_is_cut_short_still_has_an_example(monkeypatch):
    monkeypatch.setattr(clashes, "MAX_PATH_STEPS", 10_000)
    star = Network(2001, Radio(2), pairs=[(0, leaf) for leaf in range(1, 2001)])
    colours = Colours([1] + [0] * 2000)
    found = find_clashes(star, colours)
    assert (0 < found.count <= 2000 * 1999 // 2, found.is_complete) == (True, False)
    assert next(clash_paths(star, colours, found.nodes)) == [1, 0, 2]
