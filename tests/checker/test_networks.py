"""The checker's own conflicts, against the definition."""

import json
from fractions import Fraction
from itertools import combinations, pairwise

import pytest
from hypothesis import given

from tests.strategies import placed_networks, true_conflicts
from vcmproof.certificates.finite import decimals
from vcmproof.certificates.text import metric_keys, range_keys
from vcmproof.checker import parsing, walks
from vcmproof.checker.paths import check_bytes
from vcmproof.checker.verdict import Status
from vcmproof.networks.network import Network, Positions
from vcmproof.networks.radio import Radio


def stated(network):
    names, place = [f"n{at}" for at in range(len(network))], network.positions
    keys = range_keys(network.radio) | {"hops": network.radio.hops}
    if not place:
        return keys | {"network": {"names": names, "links": sorted(map(sorted, network.pairs))}}
    return (
        keys
        | metric_keys(place.metric)
        | {"network": {"names": names, "positions": decimals(place)}}
    )


def judge(network, colouring, clique):
    colours, least = len(set(colouring)), len(clique)
    document = {"format": "vcmproof-certificate", "version": 2} | stated(network)
    weights = {"heaviest": 1, "nodes": [[node, 1] for node in clique]}
    document |= {
        "colours": colours,
        "at_least": least,
        "claim": f"exactly {least}" if least == colours else f"between {least} and {colours}",
        "optimal_among": None,
        "evidence": {"colouring": colouring, "weights": weights},
    }
    return check_bytes(json.dumps(document).encode())


def assert_conflicts_are(network, expected):
    size = len(network)
    for p, q in combinations(range(size), 2):
        shared = [p if node == q else node - (node > q) for node in range(size)]
        as_clique = judge(network, list(range(size)), [p, q]).status
        assert (judge(network, shared, [0]).status is Status.REFUTED) == ((p, q) in expected)
        assert (as_clique is Status.REFUTED) == ((p, q) not in expected)


@given(placed_networks(most_nodes=7))
def test_a_pair_conflicts_for_both_bounds_just_if_it_does_by_the_definition(network):
    assert_conflicts_are(network, true_conflicts(network))


@pytest.mark.parametrize("hops", [1, 2, 3, 1000])
def test_links_count_both_ways_in_every_block_of_sources(hops, monkeypatch):
    monkeypatch.setattr(walks, "SOURCES_AT_ONCE", 2)
    order = [3, 0, 5, 1, 4]
    path = Network(6, Radio(hops), pairs=list(pairwise(order)))
    near = combinations(enumerate(order), 2)
    assert_conflicts_are(path, {(min(p, q), max(p, q)) for (i, p), (j, q) in near if j - i <= hops})


@pytest.mark.parametrize(
    ("module", "limit", "value", "status"),
    [
        (parsing, "MAX_NETWORK_NODES", 3, Status.MALFORMED),
        (parsing, "MAX_LINKS", 2, Status.MALFORMED),
        (walks, "MAX_NETWORK_STEPS", 40, Status.UNDECIDED),
    ],
)
def test_limits_are_exact(module, limit, value, status, monkeypatch):
    path = Network(3, Radio(2), pairs=[(0, 1), (1, 2)])
    monkeypatch.setattr(module, limit, value)
    assert judge(path, [0, 1, 2], [0, 1, 2]).status is Status.VERIFIED
    monkeypatch.setattr(module, limit, value - 1)
    verdict = judge(path, [0, 1, 2], [0, 1, 2])
    assert (verdict.status, "limit" in verdict.message) == (status, True)


def test_every_node_of_a_colour_is_tried():
    network = Network(4, Radio(1), pairs=[(0, 1)])
    assert judge(network, [0, 0, 1, 0], [0, 1]).status is Status.REFUTED


def test_the_edges_of_the_format():
    alone = Network(1, Radio(1))
    assert judge(alone, [0], [0]).message == "h = 1, network of 1 node: exactly 1 colour"
    assert "not in the network" in judge(alone, [0], [1]).message
    in_four_dimensions = Network(1, Radio(1, Fraction(1)), Positions([(0, 0, 0, 0)]))
    assert judge(in_four_dimensions, [0], [0]).status is Status.MALFORMED
