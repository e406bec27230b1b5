"""Claims that are too large for Coq are told from those that are not. No test here needs Coq."""

import json
from collections import Counter
from itertools import combinations, product

import pytest

import vcmproof
from tests.checker.evidence import certificate
from tests.oracles import ROOT
from vcmproof.checker import weights as checker_weights
from vcmproof.checker.claims import Cases, Links, Trials
from vcmproof.checker.parsing import parse_certificate
from vcmproof.formal.cost import why_too_large
from vcmproof.formal.counting import Task, count_tasks

ONE_TRIAL = [{"trials": [0]}]


def parsed(document):
    return parse_certificate(json.dumps(document).encode())


def counts_of(claim):
    counts = Counter()
    for task, count in count_tasks(claim):
        counts[task] += count
    return counts


def linked(size, links, hops=1, steps=ONE_TRIAL, at_least=1):
    document = certificate(size, links, at_least, steps, colouring=[*range(size)])
    return parsed(document | {"hops": hops})


def band(size, width):
    return [(p, q) for p in range(size) for q in range(p + 1, min(p + width + 1, size))]


def star(size):
    return [(0, leaf) for leaf in range(1, size)]


def in_a_row(size, decimals=""):
    document = certificate(size, [], 1, ONE_TRIAL, colouring=[*range(size)])
    positions = [[f"{x}{decimals}", "0"] for x in range(size)]
    network = {"names": document["network"]["names"], "positions": positions}
    return parsed(document | {"network": network, "range_squared": "1"})


def rectangle(stored, width, height, reach):
    evidence = {"colouring": [[0] * width] * height, "cases": ONE_TRIAL}
    changes = {"grid": [width, height], "range_squared": str(reach), "evidence": evidence}
    return parsed(stored("accepted/cases-on-a-grid", **changes))


def on_a_grid(*problem, **options):
    return parse_certificate(vcmproof.certify(*problem, **options).to_json().encode())


def with_trials(count):
    return linked(1, [])._replace(lower_bound=Cases((Trials((0,) * count),), (0,)))


def with_links(count):
    return linked(2, [])._replace(layout=Links(((0, 1),) * count))


@pytest.mark.parametrize(
    ("make", "limit", "task"),
    [
        (lambda: with_trials(10_000_000), "4 GiB", Task.READ_TRIAL),
        (lambda: with_links(600_000), "4 GiB", Task.READ_LINK),
        (lambda: in_a_row(17_000), "300 seconds", Task.SUBTRACT_BIT),
        (lambda: in_a_row(3_500, "." + "1" * 150), "300 seconds", Task.SUBTRACT_BIT),
        (lambda: linked(25_000, star(25_000), hops=2), "300 seconds", Task.COMPARE_COLOURS),
        (lambda: linked(1_000, band(1_000, 30), hops=60), "300 seconds", Task.UNITE),
        (lambda: linked(160_000, [], hops=1000), "300 seconds", Task.STORE_SET),
        (lambda: on_a_grid(4000, 10), "300 seconds", Task.ADD_HEIGHTS),
        (lambda: on_a_grid(3000, 5, triangular=True), "300 seconds", Task.ADD_SPANS),
    ],
    ids=["trials", "links", "positions", "digits", "a hub", "band", "hops", "square", "triangular"],
)
def test_the_cause_names_the_limit_and_the_count(make, limit, task):
    cause = why_too_large(make())
    assert f"whose limit is {limit}" in cause
    assert task.value in cause


@pytest.mark.parametrize(
    "make",
    [
        lambda: with_trials(4_000_000),
        lambda: in_a_row(10_000),
        lambda: linked(20_000, star(20_000)),
        lambda: linked(20_000, band(20_000, 4), hops=2),
        lambda: on_a_grid(1000, 20),
        lambda: on_a_grid(500, 4, triangular=True),
    ],
    ids=["trials", "positions", "a hub", "links", "square", "triangular"],
)
def test_a_large_claim_within_reach_is_left_to_coq(make):
    assert why_too_large(make()) is None


def test_no_stored_certificate_is_too_large():
    paths = [*(ROOT / "tests" / "checker" / "examples" / "accepted").glob("*.json")]
    assert paths
    assert [path for path in paths if why_too_large(parse_certificate(path.read_bytes()))] == []


@pytest.mark.parametrize(("width", "height", "reach"), [(7, 5, 1), (3, 9, 8), (4, 1, 100)])
def test_the_pairs_in_a_rectangle(stored, width, height, reach):
    far = 2 * int(reach**0.5)
    pairs = product(product(range(width), range(height)), repeat=2)
    nearby = sum(abs(x - a) <= far and 0 <= b - y <= far for (x, y), (a, b) in pairs)
    assert counts_of(rectangle(stored, width, height, reach))[Task.COMPARE_COLOURS] == nearby


def test_the_sets_in_a_network():
    """Sets of one node have nothing in common. At later hops, each of 20 unions has five."""
    counts = counts_of(linked(5, [*combinations(range(5), 2)], hops=4))
    assert (counts[Task.UNITE], counts[Task.COMPARE_COLOURS]) == (300, 25)


def test_a_sample_stands_for_a_large_network():
    counts = counts_of(linked(5000, band(5000, 3), hops=2))
    assert counts[Task.COMPARE_COLOURS] == pytest.approx(5000 * 13, rel=0.01)


def test_the_search_for_the_heaviest_set_is_counted_alike_in_cases():
    """Of four nodes with no conflict, each starts a round, which then takes all the lower ones."""
    weights = {"heaviest": 4, "nodes": [[node, 1] for node in range(4)]}
    by_cases = linked(4, [], steps=[{"weights": weights}])
    plain = by_cases._replace(lower_bound=by_cases.lower_bound.steps[0])
    passed = sum(node for last in range(4) for node in range(last + 1))
    assert counts_of(by_cases)[Task.PASS_NODE] == counts_of(plain)[Task.PASS_NODE] == passed


def test_the_checkers_own_limit_ends_the_count(monkeypatch):
    weights = {"heaviest": 4, "nodes": [[node, 1] for node in range(4)]}
    monkeypatch.setattr(checker_weights, "MAX_BRANCHES", 1)
    assert counts_of(linked(4, [], steps=[{"weights": weights}]))[Task.PASS_NODE] == 3
