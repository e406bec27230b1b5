from fractions import Fraction

import pytest
import sympy
from hypothesis import given

from tests import oracles
from tests.strategies import hop_counts, ranges
from tests.theorem import listing
from tests.theorem.listing import Ball
from vcmproof.checker.lattices import conflicting_vector
from vcmproof.errors import InputError
from vcmproof.vcm import ring
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.bounds import near_hexagonal_lattice, square_lattice, whole_bounds
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.ovs import box_sizes, candidate_pairs, ovs
from vcmproof.vcm.radio_range import Range, distinct_reaches
from vcmproof.vcm.search import optimal_lattices
from vcmproof.vcm.vectors import symmetric_images

ROOT2, ROOT3 = sympy.sqrt(2), sympy.sqrt(3)
SMALL = oracles.graphs(4)


@pytest.mark.parametrize(("reach", "hops"), oracles.graphs(12))
def test_the_fast_search_finds_every_lattice_that_hermite_enumeration_does(reach, hops):
    found = optimal_lattices(HopBall(reach, hops))
    expected = oracles.valid_lattices(
        oracles.least_index(reach, hops), oracles.hop_counts(reach, hops)
    )
    assert sorted((each.hermite().u, each.hermite().v) for each in found) == expected
    assert all(each == each.canonical() for each in found)


@pytest.mark.parametrize(
    ("reach", "hops"),
    [
        pytest.param(*case, marks=() if case in SMALL else pytest.mark.slow)
        for case in oracles.graphs(12)
    ],
)
def test_ovs_finds_an_optimal_lattice(reach, hops):
    assert ovs(Range(Fraction(reach)), hops).canonical() in optimal_lattices(HopBall(reach, hops))


@pytest.mark.parametrize("hops", range(1, 25))
def test_the_closed_forms(hops):
    assert optimal_lattices(HopBall(1, hops))[0].index == ((hops + 1) ** 2 + 1) // 2
    assert optimal_lattices(HopBall(2, hops))[0].index == (hops + 1) ** 2


@pytest.mark.parametrize("few_nodes", [0, 2])
@pytest.mark.parametrize("hops", [1, 2, 5, 9, 14])
def test_the_search_finds_every_lattice_that_the_unpruned_walk_does(hops, few_nodes, monkeypatch):
    monkeypatch.setattr(ring, "FEW_NODES", few_nodes)
    for reach in distinct_reaches(60):
        found, ball = optimal_lattices(HopBall(reach, hops)), Ball(reach, hops)
        pairs = listing.reduced_pairs(ball, found[0].index + 1)
        assert set(found) == {
            Lattice(*image).canonical()
            for u, v in pairs
            if conflicting_vector(ball, u, v) is None
            for image in zip(symmetric_images(u), symmetric_images(v), strict=True)
        }


@pytest.mark.parametrize(
    ("reach", "hops", "colours", "lattices"),
    [(9, 100, 66_221, 4), (9, 1000, 6_602_201, 4), (8, 100, 201**2, 401), (1, 1000, 501_001, 2)],
)
def test_many_hops(reach, hops, colours, lattices):
    found = optimal_lattices(HopBall(reach, hops))
    assert (found[0].index, len(found)) == (colours, lattices)


def test_the_order_of_optimal_lattices_is_fixed():
    assert list(map(str, optimal_lattices(HopBall(12, 4)))) == [
        "(10, 7), (-11, 6)",
        "(7, 10), (-6, 11)",
        "(-7, 10), (6, 11)",
        "(-10, 7), (11, 6)",
    ]


@pytest.mark.parametrize("squared", ["1", "2", "9/4", "3", "49/4", "50", "10000"])
@pytest.mark.parametrize("hops", [1, 3])
def test_bounds_and_boxes_are_the_formulas_of_the_report(squared, hops):
    radio_range, radius = Range(Fraction(squared)), sympy.sqrt(sympy.Rational(squared))
    span, spacing = hops * radius, hops * (radius - ROOT2)
    upper = ROOT3 / 2 * span**2 + 2 * span + (span + 2) * ROOT2
    lower = sympy.ceiling(ROOT3 / 2 * spacing**2) if radius > ROOT2 else None
    assert whole_bounds(radio_range, hops) == (lower, sympy.floor(upper))
    x, y = sympy.floor(span / 2) + 1, sympy.floor(span * ROOT3 / 2) + 1
    assert near_hexagonal_lattice(radio_range, hops) == Lattice((2 * x, 0), (x, y))
    side = sympy.floor(span) + 1
    assert square_lattice(radio_range, hops) == Lattice((side, 0), (0, side))
    if lower:
        sizes = sympy.sqrt(2 * upper / ROOT3), 2 * upper / ROOT3 / spacing
        assert box_sizes(radio_range, hops) == tuple(map(sympy.floor, sizes))


def test_the_candidates_are_those_of_the_report():
    half_plane = [w for w in oracles.square(20) if w[1] >= 0]
    first, second = box_sizes(Range(Fraction(9)), 1)
    boxes = [[w for w in half_plane if max(map(abs, w)) <= size] for size in (first, second)]
    assert list(candidate_pairs(Range(Fraction(9)), 1)) == [
        (u, v) for u in boxes[0] for v in boxes[1]
    ]
    norm = oracles.norm
    assert list(candidate_pairs(Range(Fraction(1)), 2)) == [
        (u, v)
        for u in half_plane
        if 0 < norm(u) <= 9
        for v in half_plane
        if norm(u) <= norm(v) and 3 * norm(u) * norm(v) <= 4 * 81
    ]


def test_ovs_refuses_a_box_without_end():
    with pytest.raises(InputError, match="past its limit"):
        ovs(Range(Fraction("1.4143") ** 2), 3)


@given(ranges(most=10**6), hop_counts)
def test_the_optimum_lies_between_the_bounds(radio_range, hops):
    lower, upper = whole_bounds(radio_range, hops)
    assert (lower or 1) <= optimal_lattices(HopBall(radio_range.reach, hops))[0].index <= upper
