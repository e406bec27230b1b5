"""Coq's checks answer as brute force does. They are proved sound; here they also have to say yes.

The Python checker takes no part.
"""

import json
import re
from copy import deepcopy
from fractions import Fraction
from itertools import combinations, count, product
from math import isqrt, prod
from random import Random

import pytest

from tests import oracles
from tests.checker import evidence as by_cases
from vcmproof.formal.cache import install_library
from vcmproof.formal.claims import CoqClaim

pytestmark = pytest.mark.slow

# Most lack even a mirror. With R² = 3, the last two reach along one axis only.
METRICS = (1, 1, 1), (2, 1, 3), (3, -2, 2), (2, -1, 1), (1, 3, 3), (3, 0, 1), (1, 0, 5), (7, 0, 1)


@pytest.fixture(scope="module")
def answers(compiler, tmp_path_factory):
    """What Coq's check computes for each certificate, all in one run."""
    folder = tmp_path_factory.mktemp("brute-force")
    install_library(compiler, folder)

    def compute(certificates):
        lines = ["Require Import VCM.Statement. Require VCM.Certificates."]
        for number, certificate in enumerate(certificates):
            source = CoqClaim.read(json.dumps(certificate).encode()).source
            body = re.sub(r"^Require .*", "", source, flags=re.M).replace(
                "Certificates.compute_in_kernel. Qed.",
                "vm_compute. match goal with |- ?answer = _ => idtac answer end. Abort.",
            )
            lines.append(f"Module Case{number}. {body} End Case{number}.")
        (folder / "Answers.v").write_text("\n".join(lines))
        run = compiler.compile(folder, {"Answers.v": ()}, "")["Answers.v"]
        assert run.exit_code == 0, run
        return [json.loads(word) for word in run.output.split()]

    return compute


def assert_agreement(answers, cases):
    certificates, truths = zip(*cases, strict=True)
    computed = answers(certificates)
    assert [c for c, a, b in zip(certificates, truths, computed, strict=True) if a != b] == []
    assert min(truths.count(True), truths.count(False)) >= len(truths) // 8


def length(form, vector):
    (a, b, c), (x, y) = form, vector
    return a * x * x + b * x * y + c * y * y


def zone(metric, near, far, hops):
    short, found = ({v for v in oracles.square(9) if length(metric, v) <= n} for n in (near, far))
    for _ in range(hops - 1):
        found = {oracles.minus(v, step) for v in found for step in short}
    return found


def is_witness(form, m, ball, colours):
    a, b, c = form
    corners = [(2 * x + i, 2 * y + j) for x, y in ball for i, j in product((1, -1), repeat=2)]
    return (
        least_outside(form, ball) >= m
        and all(length(form, v) < 2 * m for v in ball)
        and all(length(form, corner) <= 10 * m for corner in corners)
        and (4 * a * c - b * b) * colours**2 <= 4 * m * m
    )


def least_outside(form, ball):
    side = 2 + max(map(max, ball))
    return min(length(form, v) for v in oracles.square(side) if v not in ball)


def claims_on_grids():
    """The least lattice, the next valid ones, and an invalid one with fewer colours."""
    for metric, (near, far, hops) in product(METRICS, [(3, 3, 2), (4, 9, 1), (3, 4, 3)]):
        ball = zone(metric, near, far, hops)
        least = next(k for k in count(1) if oracles.valid_lattices(k, ball))
        m = least_outside(metric, ball)
        problem = {"metric": metric, "range_squared": str(near), "interference_squared": str(far)}
        for colours in range(least - 1, least + 3):
            valid = oracles.valid_lattices(colours, ball)
            basis = valid[-1] if valid else [(colours, 0), (isqrt(colours), 1)]
            claim = problem | {"hops": hops, "colours": colours, "basis": basis}
            yield claim | {"optimal_among": "lattice colourings", "evidence": {}}, colours == least
            for bound in (m - 1, m, m + 1) if colours == least else (m,):
                evidence = {"witness": [*metric, bound]}
                is_right = colours == least and is_witness(metric, bound, ball, colours)
                yield claim | {"optimal_among": "all colourings", "evidence": evidence}, is_right


def test_grids_without_the_squares_symmetries(answers):
    assert_agreement(answers, claims_on_grids())


def test_weights_on_a_grid(answers):
    """The hexagon is a clique of seven. Its mirror image is none, as (1, 1) is two hops long."""
    hexagon = [(0, 0), (1, 0), (0, 1), (-1, 1), (-1, 0), (0, -1), (1, -1)]
    claim = {"metric": [1, 1, 1], "range_squared": "1", "hops": 2, "colours": 7}
    claim |= {"basis": [[7, 0], [2, 1]], "optimal_among": "all colourings"}
    evidence = [
        {"weights": {"nodes": [[x, y, 1] for x, y in hexagon]}},
        {"weights": {"nodes": [[-x, y, 1] for x, y in hexagon]}},
        {"weights": {"nodes": [[x, y, 1] for x, y in hexagon[1:]]}},
    ]
    assert answers(claim | {"evidence": each} for each in evidence) == [True, False, False]


def random_network(random):
    """The keys of its certificate, and its conflicts."""
    size, hops = random.randint(1, 8), random.randint(1, 3)
    names = [f"n{at}" for at in range(size)]
    if random.random() < 0.3:
        pairs = [pair for pair in combinations(range(size), 2) if random.random() < 0.25]
        links = [random.sample(pair, 2) for pair in pairs]
        both_ways = {*pairs, *(pair[::-1] for pair in pairs)}
        keys = {"network": {"names": names, "links": links}, "hops": hops}
        return keys, oracles.network_conflicts(size, both_ways, hops)
    axes, metric = random.choice([(3, (1, 0, 1)), (2, (1, 0, 1)), (2, (2, -1, 3))])
    decimals = "-1.5", "-1", "-0.50", "-0", "00.5", "1.000", "1.00000000000000000001"
    positions = [random.choices(decimals, k=axes) for _ in names]
    near = Fraction(random.randint(1, 9), 4)
    far = near * random.choice([1, 2, 4])
    points = [[*map(Fraction, position)] for position in positions]
    short, long = (oracles.pairs_within(points, squared, metric) for squared in (near, far))
    keys = {"network": {"names": names, "positions": positions}, "hops": hops, "metric": metric}
    keys |= {"range_squared": str(near), "interference_squared": str(far)}
    return keys, oracles.network_conflicts(size, short, hops, long)


def claims_on_networks():
    """The bound that the weights give, one more, and a colouring with one node changed."""
    random = Random(1)
    for _ in range(40):
        keys, conflicts = random_network(random)
        nodes = range(len(keys["network"]["names"]))
        greedy = []
        for node in nodes:
            taken = {greedy[p] for p, q in conflicts if q == node}
            greedy.append(min(set(nodes) - taken))
        weights = {node: random.randint(1, 3) for node in random.sample(nodes, len(nodes))}
        subsets = (chosen for size in nodes for chosen in combinations(nodes, size + 1))
        free = (chosen for chosen in subsets if conflicts.isdisjoint(combinations(chosen, 2)))
        heaviest = max(sum(weights[node] for node in chosen) for chosen in free)
        bound = -(-sum(weights.values()) // heaviest)
        changed = [random.choice(greedy), *greedy[1:]]
        for colouring, least in (greedy, bound), (greedy, bound + 1), (changed, bound):
            evidence = {"colouring": colouring, "weights": {"nodes": [*weights.items()]}}
            claim = keys | {"colours": max(greedy) + 1, "at_least": least, "evidence": evidence}
            yield claim, least == bound and all(colouring[p] != colouring[q] for p, q in conflicts)


def test_networks(answers):
    assert_agreement(answers, claims_on_networks())


def random_rectangle(random):
    """The keys of its certificate, and its conflicts."""
    width, height = random.choice([(3, 2), (2, 4), (4, 2), (3, 3), (5, 1)])
    reach, hops = random.choice([(1, 1), (1, 2), (2, 1), (4, 1)])
    points = [(x, y) for y in range(height) for x in range(width)]
    links = oracles.pairs_within(points, reach, (1, 0, 1))
    keys = {"grid": [width, height], "range_squared": str(reach), "hops": hops}
    return keys, oracles.network_conflicts(len(points), links, hops)


def random_graph(random):
    size = random.randint(4, 9)
    links = by_cases.random_links(size, random)
    return {"network": {"names": [*map(str, range(size))], "links": links}, "hops": 1}, links


def claims_by_cases():
    """Random steps for the least count, and the same steps for one colour more."""
    random = Random(3)
    for make in [random_rectangle, random_network, random_graph] * 20:
        keys, conflicts = make(random)
        size = prod(keys["grid"]) if "grid" in keys else len(keys["network"]["names"])
        graph = by_cases.graph_of(size, conflicts)
        colouring = by_cases.best_colouring(graph)
        least = max(colouring) + 1
        if "grid" in keys:
            width, _ = keys["grid"]
            colouring = [colouring[start : start + width] for start in range(0, size, width)]
        evidence = {"colouring": colouring, "cases": by_cases.cases_for(graph, least - 1, random)}
        for count_claimed in least, least + 1:
            claim = keys | {"colours": count_claimed, "at_least": count_claimed}
            yield claim | {"evidence": evidence}, count_claimed == least


def test_cases(answers):
    assert_agreement(answers, claims_by_cases())


def test_no_steps_prove_a_critical_graph_with_a_link_less(answers):
    """Without any one link, three colours are enough for the Grötzsch graph."""
    random, (size, links) = Random(4), by_cases.mycielski(2)
    graph = by_cases.graph_of(size, links)
    claims = []
    for link in links:
        steps = by_cases.cases_for(graph, 3, random)
        right = by_cases.certificate(size, links, 4, steps)
        weaker = right | {"network": right["network"] | {"links": [*{*links} - {link}]}}
        spoilt = deepcopy(weaker)
        by_cases.spoil(spoilt["evidence"]["cases"], size, random)
        claims += [(right, True), (weaker, False), (spoilt, False)]
    assert_agreement(answers, claims)


def test_trials_of_many_parts(answers):
    """An odd ring is walked once round. A list is cut at every ten, and at every thousand."""
    claims = []
    for size in 9, 11, 1001:
        ring = [(node, (node + 1) % size) for node in range(size)]
        colouring = [*(node % 2 for node in range(size - 1)), 2]
        for length in size - 1, size:
            steps = [{"trials": [*range(length)]}]
            claims.append((by_cases.certificate(size, ring, 3, steps, colouring), length == size))
    assert_agreement(answers, claims)


def test_a_list_of_many_parts(answers):
    """The last link closes an odd ring."""
    size = 601
    path = [[node, node + 1] for node in range(size - 1)]
    evidence = {"colouring": [node % 2 for node in range(size)], "weights": {"nodes": [[0, 1]]}}
    claims = (
        {"network": {"names": [*map(str, range(size))], "links": links}, "hops": 1}
        | {"colours": 2, "at_least": 1, "evidence": evidence}
        for links in (path, [*path, [size - 1, 0]])
    )
    assert answers(claims) == [True, False]
