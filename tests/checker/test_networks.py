"""The checker's own conflicts, against the definition."""

import json
from fractions import Fraction
from itertools import combinations, pairwise, product
from random import Random

import pytest
from hypothesis import given

from tests.strategies import placed_networks, true_conflicts
from vcmproof.certificates.finite import decimals
from vcmproof.certificates.text import metric_keys, range_keys
from vcmproof.checker import linking, parsing, walks
from vcmproof.checker.ordering import in_compact_blocks
from vcmproof.checker.paths import check_bytes
from vcmproof.checker.verdict import Status
from vcmproof.checker.work import Work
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
        (linking, "MAX_NETWORK_STEPS", 20, Status.UNDECIDED),
    ],
)
def test_limits_are_exact(module, limit, value, status, monkeypatch):
    path = Network(3, Radio(2), pairs=[(0, 1), (1, 2)])
    monkeypatch.setattr(module, limit, value)
    assert judge(path, [0, 1, 2], [0, 1, 2]).status is Status.VERIFIED
    monkeypatch.setattr(module, limit, value - 1)
    verdict = judge(path, [0, 1, 2], [0, 1, 2])
    assert (verdict.status, "limit" in verdict.message) == (status, True)


def test_the_walk_counts_each_pair_that_it_measures_and_each_link_that_it_follows(monkeypatch):
    """Three pairs are measured. Then the middle node sends by a link, a long link and a link."""
    line = Network(3, Radio(1, Fraction(1), Fraction(4)), Positions([(0, 0), (1, 0), (3, 0)]))
    steps = 3 + (1 + 1) + (2 + 1) + (1 + 1)
    monkeypatch.setattr(linking, "MAX_NETWORK_STEPS", steps)
    assert "both bounds hold" in judge(line, [0, 1, 2], [1]).message
    monkeypatch.setattr(linking, "MAX_NETWORK_STEPS", steps - 1)
    assert judge(line, [0, 1, 2], [1]).message == "the walk met its work limit"


def test_links_that_positions_give_have_the_same_limit(monkeypatch):
    triangle = Network(3, Radio(1, Fraction(2)), Positions([(0, 0), (0, 1), (1, 0)]))
    monkeypatch.setattr(linking, "MAX_LINKS", 3)
    assert judge(triangle, [0, 1, 2], [0, 1, 2])
    monkeypatch.setattr(linking, "MAX_LINKS", 2)
    verdict = judge(triangle, [0, 0, 0], [0])
    assert (verdict.status, verdict.message) == (
        Status.MALFORMED,
        "the links are past the limit of 2",
    )


def neighbours(size, pairs):
    return [[p + q - node for p, q in pairs if node in (p, q)] for node in range(size)]


def test_a_link_is_found_across_every_side_edge_and_corner_of_a_cell():
    for start, step in product(product((0, 1), repeat=3), product((-1, 0, 1), repeat=3)):
        end = tuple(map(sum, zip(start, step, strict=True)))
        pair = Network(2, Radio(1, Fraction(3)), Positions([start, end]))
        assert judge(pair, [0, 1], [0, 1]), (start, end)


def test_a_link_of_just_the_range_is_short_where_a_float_would_round():
    square, points = Fraction(10**18 + 1), [(0, 0), (10**9, 1), (2 * 10**9, 2)]
    assert judge(Network(3, Radio(2, square, square + 1), Positions(points)), [0, 1, 2], [0, 1, 2])


def test_each_node_is_a_source_once_and_is_in_no_conflict_with_itself(monkeypatch):
    monkeypatch.setattr(walks, "SOURCES_AT_ONCE", 2)
    path = walks.Network(neighbours(5, [*pairwise(range(5))]), [[]] * 5, 1, Work(1000, ""))
    assert list(path.blocks()) == [[0, 1], [2, 3], [4]]
    assert path.conflicts_among([3, 1, 2]) == [0b100, 0b100, 0b011]


def test_the_walk_goes_on_through_a_round_that_reaches_no_new_node():
    """The third round only finds a short way to 3, which frees the long hop for 4."""
    links, long_links = neighbours(5, [(0, 1), (1, 2), (2, 3)]), neighbours(5, [(0, 3), (3, 4)])
    for hops, reached in (3, {0, 1, 2, 3}), (4, {0, 1, 2, 3, 4}):
        network = walks.Network(links, long_links, hops, Work(1000, ""))
        assert network.within_hops([0]).keys() == reached


@pytest.mark.parametrize("block", [1, 3, 50])
def test_the_order_of_the_walk_has_every_node_once(block):
    for seed in range(30):
        random = Random(seed)
        links, long_links = (
            neighbours(20, random.sample([*combinations(range(20), 2)], seed)) for _ in range(2)
        )
        assert sorted(in_compact_blocks(links, long_links, block)) == list(range(20))


@pytest.mark.parametrize("is_long", [False, True])
@pytest.mark.parametrize(("width", "height", "most"), [(400, 1, 2), (30, 30, 5)])
def test_blocks_are_compact_however_the_nodes_are_numbered(width, height, most, is_long):
    places = list(product(range(width), range(height)))
    Random(0).shuffle(places)
    index = {place: node for node, place in enumerate(places)}

    def around(node, hops):
        (x, y), steps = places[node], product(range(-hops, hops + 1), repeat=2)
        near = ((x + i, y + j) for i, j in steps if abs(i) + abs(j) <= hops)
        return [index[place] for place in near if place in index]

    links, none = [around(node, 1) for node in range(len(places))], [[]] * len(places)
    order = in_compact_blocks(*((none, links) if is_long else (links, none)), 25)

    def reached(order):
        blocks = (order[start : start + 25] for start in range(0, len(order), 25))
        return sum(len({far for node in block for far in around(node, 3)}) for block in blocks)

    assert reached(order) < most * len(places) < reached(range(len(places))) // 2


def test_nodes_with_colours_of_their_own_cost_no_walk(monkeypatch):
    monkeypatch.setattr(walks, "SOURCES_AT_ONCE", 2)
    monkeypatch.setattr(linking, "MAX_NETWORK_STEPS", 1000)
    star = Network(100, Radio(2), pairs=[(0, leaf) for leaf in range(1, 100)])
    assert "both bounds hold" in judge(star, list(range(100)), [0]).message


def test_every_node_of_a_colour_is_tried():
    network = Network(4, Radio(1), pairs=[(0, 1)])
    assert judge(network, [0, 0, 1, 0], [0, 1]).status is Status.REFUTED


def test_the_edges_of_the_format():
    alone = Network(1, Radio(1))
    assert judge(alone, [0], [0]).message == "h = 1, network of 1 node: exactly 1 colour"
    assert "not in the network" in judge(alone, [0], [1]).message
    in_four_dimensions = Network(1, Radio(1, Fraction(1)), Positions([(0, 0, 0, 0)]))
    assert judge(in_four_dimensions, [0], [0]).status is Status.MALFORMED
