"""Ranges, widest schedules and staircases, against the count at every length that occurs."""

import json
from fractions import Fraction
from itertools import combinations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests import oracles
from vcmproof import certify, colour, validate
from vcmproof.certificates.finite import certify_finite
from vcmproof.inputs.asking import ask
from vcmproof.question.effort import Effort
from vcmproof.ranges.finite import FiniteCounts
from vcmproof.ranges.staircase import Staircase

small = settings(deadline=None, max_examples=25)


def root(squared):
    return None if squared is None else f"sqrt({squared})"


class Site:
    """Points in halves, of which two may lie at one place."""

    def __init__(self, halves, hops, near, far):
        self.points = [tuple(Fraction(x, 2) for x in point) for point in halves]
        self.hops, self.near, self.far = hops, near, far
        self.nodes = {f"n{at}": point for at, point in enumerate(self.points)}
        squares = (
            sum((a - b) ** 2 for a, b in zip(p, q, strict=True))
            for p, q in combinations(self.points, 2)
        )
        self.lengths = sorted({Fraction(0), *squares})

    def __repr__(self):
        return f"Site({self.points}, {self.hops}, {self.near}, {self.far})"

    def conflicts(self, squared):
        links = oracles.pairs_within(self.points, squared)
        long_links = oracles.pairs_within(self.points, max(squared, self.far or 0))
        return oracles.network_conflicts(len(self.points), links, self.hops, long_links)

    def count(self, squared):
        return oracles.least_count(len(self.points), self.conflicts(squared))

    def first_past(self, colours):
        return next((each for each in self.lengths if self.count(each) > colours), None)

    def ask(self, function, **options):
        options |= {"nodes": self.nodes, "interference": root(self.far)}
        return function(root(self.near), self.hops, **options)


@st.composite
def sites(draw):
    point = st.tuples(*[st.integers(0, 12)] * draw(st.sampled_from([2, 2, 3])))
    halves = draw(st.lists(point, min_size=1, max_size=8))
    near = Fraction(draw(st.integers(1, 60)), 3)
    far = draw(st.sampled_from([None, None, near, near + 1, near * 3]))
    return Site(halves, draw(st.integers(1, 3)), near, far)


@small
@given(sites())
def test_the_ranges_are_those_of_the_count(site):
    certificate, count = site.ask(certify, margins=True), site.count(site.near)
    assert certificate.ranges_squared == (site.first_past(count - 1), site.first_past(count))
    assert (certificate.colours, certificate.ranges_settled) == (count, True)


@small
@given(sites(), st.sampled_from([None, 0, 1, 3]))
def test_the_widest_schedule_breaks_where_all_do(site, spare):
    most = site.count(site.near) + (spare or 0)
    rows = site.ask(colour, widest=True, slots=None if spare is None else most)
    slots = [row[-1] for row in rows]
    clashing = (r for r in site.lengths if any(slots[p] == slots[q] for p, q in site.conflicts(r)))
    assert (len(set(slots)) <= most, next(clashing, None)) == (True, site.first_past(most))


@settings(deadline=None, max_examples=10)
@given(sites())
def test_the_staircase_is_the_count(site):
    question = site.ask(ask)
    counts = FiniteCounts(question)
    staircase = Staircase(counts, counts.sample(question, certify_finite(question, Effort())[0]))
    staircase.sweep(Effort())
    steps = staircase.steps()
    assert (steps[0].since, steps[-1].until) == (site.near / 4, 4 * site.near)
    for step in steps:
        last = step.until - Fraction(1, 1000)
        assert step.at_least == step.at_most == site.count(step.since) == site.count(last)


@pytest.mark.parametrize(
    ("radio_range", "hops", "options"),
    [
        (1, 2, {}),
        (2, 2, {}),
        ("5.5", 2, {}),
        ("sqrt(17)", 1, {}),
        (3, 2, {"triangular": True}),
        (50, 2, {"spacing": 20}),
        (2, 2, {"spacing": "0.8x1"}),
        (2, 2, {"interference": 3}),
        (2, 2, {"interference": 2}),
        (2, 2, {"grid": "4x4"}),
        (9, 1, {"grid": "3x2"}),
        (1, 1, {"grid": "1x1"}),
        (3, 1, {"grid": "4x3", "spacing": "2/3"}),
        (30, 2, {"grid": "5x4", "spacing": 20, "interference": 50}),
        (4, 1, {"grid": "4x4", "spacing": 2, "triangular": True}),
    ],
)
def test_on_a_grid_the_count_changes_just_at_both_ends(radio_range, hops, options):
    certificate = certify(radio_range, hops, margins=True, **options)
    (low, high), hair = certificate.ranges_squared, Fraction(1, 10**6)
    least = min(map(Fraction, str(options.get("spacing", 1)).split("x"))) ** 2

    def count(squared):
        far = options.get("interference")
        held = {"interference": far if far and far**2 >= squared else None}
        return certify(root(squared), hops, **options | held).colours

    assert count(low) == count((high or 10**4) - hair) == certificate.colours
    assert low == least or count(low - hair) < certificate.colours
    assert count(high) > certificate.colours if high else len(certificate.colouring) == count(low)


@pytest.mark.parametrize(("slots", "grid"), list(product([None, 7, 10], ["4x4", "6x2"])))
def test_the_widest_schedule_of_a_rectangle(slots, grid):
    result = validate(1, 2, colour(1, 2, grid=grid, widest=True, slots=slots), margins=True)
    most, end = slots or certify(1, 2, grid=grid).colours, result.margins.range_squared
    assert result.colours <= most < certify(root(end), 2, grid=grid).colours


def test_the_most_robust_lattice_is_certified_unless_one_is_given():
    robust = certify(5, 2, margins=True)
    others = [certify(5, 2, margins=True, basis=basis) for basis in robust.optimal_bases]
    assert {each.margins.link_squared for each in others} == {26, 29}
    assert (robust.margins.range_squared, robust.margins.link_squared) == (26, 29)
    assert json.loads(robust.to_json())["basis"] == list(map(list, robust.basis))
