"""Evidence by cases, against brute force and against a second reading of the rules."""

import json
from collections import Counter
from copy import deepcopy
from itertools import combinations
from random import Random

import pytest

from tests import oracles
from tests.checker.evidence import (
    best_colouring,
    cases_for,
    cases_hold,
    certificate,
    colouring_with,
    graph_of,
    mycielski,
    random_links,
    spoil,
)
from vcmproof.checker import cases as cases_module
from vcmproof.checker import parsing_bounds, weights
from vcmproof.checker.paths import check_bytes
from vcmproof.checker.verdict import Status

WHEEL = 6, [*((p, (p + 1) % 5) for p in range(5)), *((5, p) for p in range(5))]
WHEEL_CASES = [
    {"split": [0, 2]},
    {"weights": {"heaviest": 1, "nodes": [[0, 1], [3, 1], [4, 1], [5, 1]]}},
    {"trials": [5, 0, 1, 2]},
]
CRITICAL = {
    "a ring of 5": (*mycielski(1), 3),
    "a wheel": (*WHEEL, 4),
    "Grötzsch": (*mycielski(2), 4),
    "a clique": (5, list(combinations(range(5), 2)), 5),
}


def check(document):
    return check_bytes(json.dumps(document).encode())


def bound_holds(verdict):
    return bool(verdict) or verdict.message.endswith("both bounds hold, but they do not meet")


def test_the_least_count_of_a_random_graph_is_verified_and_one_more_is_not():
    kinds = Counter()
    for seed in range(200):
        random = Random(seed)
        size = random.randint(1, 9)
        links = random_links(size, random)
        least = len(set(best_colouring(graph_of(size, links))))
        cases = cases_for(graph_of(size, links), least - 1, random)
        kinds.update(key for step in cases for key in step)
        assert check(certificate(size, links, least, cases)), seed
        assert check(certificate(size, links, least + 1, cases)).status is Status.REFUTED, seed
    assert min(kinds[kind] for kind in ("split", "weights", "trials")) > 50


def test_spoilt_evidence_is_judged_as_by_a_second_reading_of_the_rules():
    outcomes = Counter()
    for seed in range(150):
        random = Random(seed)
        size = random.randint(3, 8)
        links = random_links(size, random)
        graph = graph_of(size, links)
        least = len(set(best_colouring(graph)))
        right = cases_for(graph, least - 1, random)
        for _ in range(12):
            cases = deepcopy(right)
            spoil(cases, size, random)
            holds = cases_hold(graph, least - 1, cases)
            assert bool(check(certificate(size, links, least, cases))) == holds, (seed, cases)
            outcomes[holds] += 1
    assert min(outcomes[True], outcomes[False]) > 300


@pytest.mark.parametrize("name", CRITICAL)
def test_no_evidence_for_a_critical_graph_holds_once_a_link_is_taken_out(name):
    size, links, least = CRITICAL[name]
    random, colouring = Random(name), best_colouring(graph_of(size, links))
    for _ in range(6):
        right = cases_for(graph_of(size, links), least - 1, random)
        assert check(certificate(size, links, least, right, colouring))
        for link in links:
            fewer = [other for other in links if other != link]
            assert colouring_with(graph_of(size, fewer), least - 1)
            cases = deepcopy(right)
            for _ in range(6):
                assert not bound_holds(check(certificate(size, fewer, least, cases, colouring)))
                spoil(cases, size, random)


@pytest.mark.parametrize(("width", "height"), [(4, 2), (2, 4), (3, 3), (1, 5)])
def test_a_rectangle_numbers_its_nodes_row_by_row(width, height):
    ball, size = oracles.hop_counts(1, 2), width * height
    nodes = [(x, y) for y in range(height) for x in range(width)]
    pairs = combinations(range(size), 2)
    graph = graph_of(size, [(p, q) for p, q in pairs if oracles.minus(nodes[p], nodes[q]) in ball])
    colouring = best_colouring(graph)
    least = len(set(colouring))
    for seed in range(10):
        document = certificate(
            size, [], least, cases_for(graph, least - 1, Random(seed)), colouring
        )
        del document["network"]
        document |= {"grid": [width, height], "range_squared": "1", "hops": 2}
        document["evidence"]["colouring"] = [colouring[y * width :][:width] for y in range(height)]
        assert check(document)
    for index, node in (-1, (width - 1, -1)), (size, (0, height)):
        document["evidence"]["cases"] = [{"trials": [index]}]
        assert check(document).message == f"the node {node} is outside the grid"


def test_a_merged_node_has_the_conflicts_of_both_and_no_hops_are_walked_again():
    """On a path at two hops, 0 and 6 merge. That brings 1 and 5 within two hops of each other."""
    path = [(p, p + 1) for p in range(6)]

    def first_case(clique):
        weights = {"heaviest": 1, "nodes": [[node, 1] for node in clique]}
        cases = [{"split": [0, 6]}, {"weights": weights}, {"trials": [0, 1, 2]}]
        return check(certificate(7, path, 3, cases, [0, 1, 2, 0, 1, 2, 0]) | {"hops": 2})

    assert first_case([0, 4, 5])
    assert first_case([5, 4, 0])
    assert first_case([0, 1, 2])
    assert first_case([0, 1, 5]).message.startswith("step 2: the heaviest")


def test_one_case_of_a_split_is_no_proof():
    """A ring of 4 has two colours. Only the second case, with a chord, needs three."""
    ring = [(0, 1), (1, 2), (2, 3), (3, 0)]
    triangle = {"trials": [0, 1, 2]}
    for cases in [{"split": [0, 2]}, triangle], [{"split": [0, 2]}, triangle, triangle]:
        assert check(certificate(4, ring, 3, cases, [0, 1, 2, 1])).status is Status.REFUTED


def test_a_node_that_took_a_used_colour_is_not_tried_again():
    verdict = check(certificate(3, [(1, 2)], 2, [{"trials": [0, 1, 1, 2]}]))
    assert verdict.message == "step 1: the node 1 is tried when it has a colour"


def test_long_trials_need_no_recursion():
    size = 3001
    ring = [(p, (p + 1) % size) for p in range(size)]
    colouring = [p % 2 for p in range(size - 1)] + [2]
    assert check(certificate(size, ring, 3, [{"trials": list(range(size))}], colouring))


@pytest.mark.parametrize(
    ("module", "limit", "value", "status"),
    [
        (parsing_bounds, "MAX_STEPS", 3, Status.MALFORMED),
        (parsing_bounds, "MAX_CASE_NODES", 6, Status.MALFORMED),
        (parsing_bounds, "MAX_MENTIONS", 2 + 4 + 4, Status.MALFORMED),
        (parsing_bounds, "MAX_WEIGHTED_NODES", 4, Status.MALFORMED),
        (parsing_bounds, "MAX_SPLIT_DEPTH", 1, Status.MALFORMED),
        (cases_module, "MAX_COMPARISONS", 6 + (0 + 1 + 2 + 3), Status.UNDECIDED),
    ],
)
def test_limits_are_exact(module, limit, value, status, monkeypatch):
    document = certificate(*WHEEL, 4, WHEEL_CASES)
    monkeypatch.setattr(module, limit, value)
    assert check(document)
    monkeypatch.setattr(module, limit, value - 1)
    verdict = check(document)
    assert (verdict.status, "limit" in verdict.message) == (status, True)


@pytest.mark.parametrize("deepens_the_first_case", [True, False])
def test_splits_go_64_deep_on_either_side(deepens_the_first_case):
    def chain(depth):
        leaf = {"trials": [0]}
        splits = [{"split": [0, q]} for q in range(1, depth + 1)]
        if deepens_the_first_case:
            return certificate(66, [], 1, splits + [leaf] * (depth + 1))
        return certificate(66, [], 1, [step for each in splits for step in (each, leaf)] + [leaf])

    assert check(chain(64))
    assert check(chain(65)).message == "the splits are past the limit of 64 deep"


def test_a_case_keeps_its_depth_while_an_earlier_one_is_split():
    leaf, deep = {"trials": [0]}, [{"split": [0, q]} for q in range(2, 66)]
    cases = [{"split": [0, 1]}, {"split": [0, 2]}, leaf, leaf, *deep, *[leaf] * 65]
    assert check(certificate(66, [], 1, cases)).status is Status.MALFORMED


def test_all_searches_for_a_heaviest_set_share_one_limit(monkeypatch):
    leaf = {"weights": {"heaviest": 3, "nodes": [[2, 1], [3, 1], [4, 1]]}}  # It opens 3 branches.
    document = certificate(5, [], 1, [{"split": [0, 1]}, leaf, leaf])
    monkeypatch.setattr(weights, "MAX_BRANCHES", 6)
    assert check(document)
    monkeypatch.setattr(weights, "MAX_BRANCHES", 5)
    verdict = check(document)
    assert (verdict.status, verdict.message[:18]) == (Status.UNDECIDED, "step 3: the search")
