"""The margins of lattices on any grid, against brute force."""

import random
from decimal import Decimal
from fractions import Fraction
from itertools import count, permutations
from math import floor

import pytest

from tests import oracles
from tests.grids import GRIDS
from vcmproof.errors import BasisError, InputError
from vcmproof.vcm import margins
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.caps import UnbuiltBall
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.lengths import first_length, lengths_around
from vcmproof.vcm.margins import (
    joint_margin,
    link_margin,
    most_robust,
    range_margin,
)
from vcmproof.vcm.metric import SQUARE, TRIANGULAR, Metric
from vcmproof.vcm.search import optimal_lattices
from vcmproof.vcm.surds import root


def is_valid(lattice, reach, hops, metric, long_reach):
    nodes = oracles.conflict_set(reach, hops, metric, max(reach, long_reach))
    return oracles.is_valid(lattice.u, lattice.v, nodes)


def range_squared(lattice, reach, *rest):
    return next(n for n in count(reach) if not is_valid(lattice, n, *rest))


def link_squared(lattice, reach, hops, metric, long_reach):
    return next(n for n in count(long_reach) if not is_valid(lattice, reach, hops, metric, n))


def valid_lattices(seed):
    """For each grid, an optimal lattice and one with colours to spare."""
    rng = random.Random(seed)
    for case in GRIDS:
        best = optimal_lattices(HopBall(*case))[0]
        index = best.index + rng.randint(1, best.index)
        spare = oracles.valid_lattices(index, oracles.conflict_set(*case))
        yield best, case
        yield from ((Lattice(*basis), case) for basis in rng.sample(spare, min(1, len(spare))))


def test_the_lengths_around_a_number_are_the_nearest_that_occur():
    for _, _, metric, _ in GRIDS[:20]:
        lengths = {oracles.value(metric, w) for w in oracles.square(24)}
        for squared in range(40):
            below = max(n for n in lengths if n <= squared)
            above = min(n for n in lengths if n > squared)
            assert lengths_around(squared, metric) == (below, above)
            assert first_length(lambda n, least=squared: n > least, metric, 0) == above


def test_the_first_length_takes_few_questions_and_none_far_past_it():
    asked = []
    assert first_length(lambda n: asked.append(n) or n >= 10**6, SQUARE, above=1) == 10**6
    assert len(asked) <= 40
    assert max(asked) < 2 * 10**6


def test_an_unbuilt_ball_has_the_nodes_of_the_sum_of_hops():
    for case in GRIDS[:30]:
        around, ball = oracles.square(HopBall(*case).extent + 1), UnbuiltBall(*case)
        assert {w for w in around if w in ball} == oracles.conflict_set(*case)


def test_a_wide_unbuilt_ball_has_the_edge_of_the_built_one():
    rng = random.Random(3)
    for metric in [SQUARE, TRIANGULAR, Metric(16, 0, 25), Metric(49, 0, 1), Metric(5, 13, 9)] * 6:
        reach = rng.randint(100, 10 ** rng.randint(3, 7))
        case = reach, rng.choice([1, 2, 3, 9]), metric, reach * rng.choice([1, 1, 2, 30])
        built, unbuilt = HopBall(*case), UnbuiltBall(*case)
        edge = [(x, built.tops[x]) for x in rng.choices(built.columns, k=15)]
        for x, y in edge + rng.choices(built.polygon.upper, k=15):
            for node in (x, y), (x, y + 1), (-x, -y), (x + 1, y):
                assert (node in unbuilt) == (node in built)


@pytest.mark.parametrize("wide", [0, margins.WIDE])
def test_each_margin_is_the_first_length_that_breaks_the_lattice(wide, monkeypatch):
    monkeypatch.setattr(margins, "WIDE", wide)
    for lattice, case in valid_lattices(seed=1):
        (_, hops, metric, long_reach), ball = case, HopBall(*case)
        by_range, by_link = range_margin(lattice, ball), link_margin(lattice, ball)
        assert by_range.squared == range_squared(lattice, *case)
        assert by_link.squared == link_squared(lattice, *case)
        grown = by_range.squared, hops, metric, max(long_reach, by_range.squared)
        assert by_range.clash in oracles.conflict_set(*grown) - {(0, 0)}
        assert by_link.clash in oracles.conflict_set(*case[:3], by_link.squared) - {(0, 0)}
        assert by_range.clash in lattice
        assert by_link.clash in lattice


def test_the_joint_margin_is_where_the_lattice_breaks():
    rng, tiny = random.Random(2), Fraction(1, 10**9)
    for lattice, case in valid_lattices(seed=2):
        reach, hops, metric, long_reach = case
        near, far = sorted(n + Fraction(rng.randrange(4), 4) for n in (reach, long_reach))
        margin = joint_margin(lattice, HopBall(*case), near, None if far == near else far)
        for t, expected in (margin - tiny, True), (margin, False):
            grown = [floor((root(n) + t) * (root(n) + t)) for n in (near, far)]
            assert is_valid(lattice, grown[0], hops, metric, grown[1]) == expected


def test_the_most_robust_lattice_has_the_best_link_margin_and_then_range_margin():
    for case in GRIDS:
        ball = HopBall(*case)
        lattices = optimal_lattices(ball)
        pairs = [(link_squared(each, *case), range_squared(each, *case)) for each in lattices]
        assert most_robust(lattices, ball) == lattices[pairs.index(max(pairs))]


def test_the_link_margin_comes_first_and_the_range_margin_settles_a_tie():
    case = 1, 3, SQUARE, 1
    scores = {
        (each := Lattice(*basis)): (link_squared(each, *case), range_squared(each, *case))
        for basis in oracles.valid_lattices(32, oracles.conflict_set(*case))
    }
    pairs = list(permutations({pair: each for each, pair in scores.items()}.values(), 2))
    assert any(scores[p][0] == scores[q][0] and scores[p] != scores[q] for p, q in pairs)
    for pair in pairs:
        assert most_robust(pair, HopBall(*case)) == max(pair, key=scores.get)


@pytest.mark.parametrize("margin", [range_margin, link_margin])
def test_an_invalid_or_vast_lattice_has_no_margins(margin):
    with pytest.raises(BasisError, match="invalid"):
        margin(Lattice((2, 0), (0, 3)), HopBall(1, 2))
    with pytest.raises(InputError, match="past the limit for margins"):
        margin(Lattice((10**12, 0), (0, 10**12)), HopBall(1, 2))


def test_a_guarantee_is_rounded_down():
    just_under = root(1 - Fraction(1, 10**40))
    assert [str(x.rounded_down(3)) for x in (just_under, root(1))] == ["0.999", "1.00"]
    assert (root(10**12 + 1) - 10**6).rounded_down(2) == Decimal("4.9e-7")
    with pytest.raises(ValueError, match="positive"):
        (root(4) - 2).rounded_down(3)
