from dataclasses import replace
from itertools import pairwise

import networkx
import numpy
import pytest
from hypothesis import given

from tests import oracles
from tests.networks.builders import pairs_of, placed
from tests.strategies import placed_networks, true_conflicts
from vcmproof import InputError
from vcmproof.networks import neighbours
from vcmproof.networks import network as network_module
from vcmproof.networks.network import Network
from vcmproof.networks.radio import Radio
from vcmproof.networks.walks import Walk


@given(placed_networks())
def test_conflicts_are_those_of_the_definition(network):
    assert pairs_of(network.conflicts) == true_conflicts(network)
    assert (network.conflicts != network.conflicts.T).nnz == 0 == network.conflicts.trace()


@given(placed_networks())
def test_a_path_is_shortest_and_has_one_long_hop_at_most(network):
    long_links = network.links if network.long_links is None else network.long_links
    for source, target in sorted(true_conflicts(network))[-5:]:
        path = network.walk().path(source, target)
        assert (path[0], path[-1]) == (source, target)
        assert all(long_links[hop] for hop in pairwise(path))
        assert sum(not network.links[hop] for hop in pairwise(path)) <= 1
        shorter = replace(network, radio=replace(network.radio, hops=len(path) - 2))
        assert len(path) - 1 <= network.radio.hops
        assert (source, target) not in true_conflicts(shorter)


@pytest.mark.parametrize("axes", [2, 3])
def test_many_blocks_and_batches_agree_with_networkx(axes, monkeypatch):
    monkeypatch.setattr(neighbours, "_PAIRS_AT_ONCE", 999)
    points = numpy.random.RandomState(axes).randint(0, 1000, (700, axes)).tolist()
    radius = (50, 130)[axes - 2]
    graph = networkx.random_geometric_graph(700, radius + 1e-6, axes, dict(enumerate(points)))
    expected = {tuple(sorted(pair)) for pair in networkx.power(graph, 3).edges}
    as_links = Network(700, Radio(3), pairs=list(graph.edges))
    for network in placed(points, radius**2, hops=3), as_links:
        assert pairs_of(network.conflicts) == expected
        assert network.parts == networkx.number_connected_components(graph)


def test_the_last_digit_decides_a_link():
    points = [(0, 0), (3 * 10**30, 4 * 10**30), (-3 * 10**30, -4 * 10**30 - 1)]
    assert pairs_of(placed(points, 25, scale=10**30).links) == {(0, 1)}


def test_places_have_the_true_geometry():
    corners = placed([(0, 0), (1, 0), (0, 1)], 1, metric=(1, 1, 1)).places()
    assert numpy.allclose(numpy.linalg.norm(corners - numpy.roll(corners, 1, axis=0), axis=1), 1)


def test_a_crowd_is_refused_before_its_links_are_tried(monkeypatch):
    monkeypatch.delattr(neighbours.Neighbours, "of")
    with pytest.raises(InputError, match="5,000,000 pairs of nodes in range"):
        _ = placed(list(oracles.square(160)), 500**2).links


@pytest.mark.parametrize(("limit", "pairs"), [("MAX_LINKS", 12), ("MAX_CONFLICTS", 26)])
def test_limits_are_exact(limit, pairs, monkeypatch):
    monkeypatch.setattr(network_module, limit, pairs)
    assert placed(list(oracles.square(1)), 1).conflicts.nnz == 2 * 26
    monkeypatch.setattr(network_module, limit, pairs - 1)
    with pytest.raises(InputError, match="past the limit"):
        _ = placed(list(oracles.square(1)), 1).conflicts


@pytest.mark.parametrize(("hops", "levels"), [(2, (1, 8000)), (2, (60, 1000)), (4, (1, 90, 90))])
def test_hubs_are_refused_before_their_conflicts_are_listed(hops, levels, monkeypatch):
    monkeypatch.delattr(Walk, "conflicts_of")
    parents, pairs = range(levels[0]), []
    for children in levels[1:]:
        first = parents.stop
        parents, above = range(first, first + children * len(parents)), parents
        pairs += [(above[(node - first) // children], node) for node in parents]
    with pytest.raises(InputError, match="25,000,000 pairs of nodes in conflict"):
        _ = Network(parents.stop, Radio(hops), pairs=pairs).conflicts


@given(placed_networks())
def test_what_is_just_within_the_limit_is_never_refused_early(network):
    expected = true_conflicts(network)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(network_module, "MAX_CONFLICTS", len(expected))
        assert pairs_of(network.conflicts) == expected
