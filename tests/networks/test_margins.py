from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise
from random import Random

import pytest

from tests import oracles
from tests.strategies import true_conflicts
from vcmproof.networks import clashes, margins, probing
from vcmproof.networks.margins import joint_margin, link_margin, range_margin
from vcmproof.networks.network import Network, Positions
from vcmproof.networks.radio import Radio
from vcmproof.vcm.surds import root


def seeded(seed):
    """A small network of any kind, and a valid colouring that may waste colours."""
    random = Random(seed)
    axes, side = random.choice([2, 2, 3]), random.choice([4, 40, 40, 10**12])
    metric = random.choice([(1, 0, 1), (1, 1, 1), (4, 0, 9)]) if axes == 2 else (1, 0, 1)
    origins = random.choice([[0], [-20], [10**25], [0, 0, 1000 * side]])
    points = [
        tuple(origin + random.randint(0, side) for _ in range(axes))
        for origin in random.choices(origins, k=random.randint(1, 10))
    ]
    near = Fraction(side * side * random.randint(1, 60), 30_000)
    far = random.choice([None, None, near * Fraction(8, 7), near * 4])
    radio = Radio(random.randint(1, 4), near, far)
    network = Network(len(points), radio, Positions(points, scale=10, metric=metric))
    conflicts, slots, spare = true_conflicts(network), [], random.choice([1, 1, 3, 10])
    for node in range(len(points)):
        taken = {slots[other] for other in range(node) if (other, node) in conflicts}
        slots.append(random.choice([slot for slot in range(30) if slot not in taken][:spare]))
    return network, slots


def length(network, p, q):
    place = network.positions
    x, y, *z = (u - v for u, v in zip(place.points[p], place.points[q], strict=True))
    return Fraction(oracles.value(place.metric, (x, y)) + sum(w * w for w in z), place.scale**2)


def lengths(network):
    return sorted({length(network, *pair) for pair in combinations(range(len(network)), 2)})


def is_broken(network, slots, near, far):
    grown = replace(network, radio=Radio(network.radio.hops, near, max(near, far)))
    return any(slots[p] == slots[q] for p, q in true_conflicts(grown))


def assert_first(network, slots, margin, ranges):
    """`ranges` gives R² and I² from the margin."""
    breaking = (each for each in lengths(network) if is_broken(network, slots, *ranges(each)))
    assert (margin and margin.squared) == next(breaking, None)
    if margin:
        (near, far), path = ranges(margin.squared), margin.path
        *others, longest = sorted(length(network, *hop) for hop in pairwise(path))
        assert (slots[path[0]] == slots[path[-1]], path[0] != path[-1]) == (True, True)
        assert len(others) < network.radio.hops
        assert longest <= max(near, far)
        assert all(each <= near for each in others)


@pytest.fixture(params=range(60))
def case(request, monkeypatch):
    for name in ("SOURCES_AT_ONCE", "_SAMPLE") * (request.param % 2):
        monkeypatch.setattr(margins, name, 1)
    return seeded(request.param)


def test_margins_are_those_of_brute_force(case):
    network, slots = case
    near, far = network.radio.range_squared, network.radio.longest_squared
    by_range = range_margin(network, slots)
    assert_first(network, slots, by_range, lambda grown: (grown, far))
    for by_link in link_margin(network, slots), link_margin(network, slots, by_range):
        assert_first(network, slots, by_link, lambda grown: (near, grown))


def test_the_joint_margin_is_the_least_amount_that_breaks(case):
    network, slots = case
    if (amount := joint_margin(network, slots)) is None:
        assert len(set(slots)) == len(slots)
        return
    known = range_margin(network, slots), link_margin(network, slots)
    assert (joint_margin(network, slots, *known) - amount).sign() == 0
    ranges = root(network.radio.range_squared), root(network.radio.longest_squared)
    squares = [(each + amount) * (each + amount) for each in ranges]
    for least_sign, breaks in (0, True), (1, False):
        reached = (
            max([0, *(each for each in lengths(network) if (square - each).sign() >= least_sign)])
            for square in squares
        )
        assert is_broken(network, slots, *reached) == breaks


@pytest.mark.parametrize("seed", range(20))
def test_the_lengths_within_an_interval(seed):
    network, _ = seeded(seed)
    every = lengths(network) or [0]
    above, up_to = sorted(Random(seed).choices(every, k=2))
    expected = [each for each in every if above < each <= up_to]
    assert network.positions.lengths_between(above, up_to) == expected


def test_interference_stays_until_the_range_reaches_it():
    network = Network(1, Radio(2, Fraction(4), Fraction(9)), Positions([(0, 0)]))
    radios = [network.with_range(Fraction(squared)).radio for squared in (1, 8, 9, 10)]
    assert radios == [Radio(2, 1, 9), Radio(2, 8, 9), Radio(2, 9), Radio(2, 10)]


@pytest.mark.parametrize(("gap", "expected"), [(0, (2 * 20**2, 2 * 57**2)), (10**9, None)])
def test_two_nodes_of_one_colour_may_be_very_far_apart(gap, expected, monkeypatch):
    for module in clashes, probing:  # One walk over all pairs would take more.
        monkeypatch.setattr(module, "MAX_PATH_STEPS", 3 * 3600**2)
    points = [(x + gap * (x >= 30), y) for x in range(60) for y in range(60)]
    network, slots = Network(3600, Radio(3, Fraction(2)), Positions(points)), [*range(3599), 0]
    found = range_margin(network, slots).squared, link_margin(network, slots).squared
    assert found == (expected or ((gap + 1) ** 2, (gap + 57) ** 2 + 57**2))
