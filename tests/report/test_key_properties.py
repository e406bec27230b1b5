"""The four properties that implementers rely on. Each holds of our code, and fails wrong code."""

from collections import Counter
from fractions import Fraction
from math import floor, gcd, log10

import pytest
import sympy
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from tests import oracles
from tests.strategies import (
    coordinates,
    lattices,
    near_the_edge,
    small_lattices,
    vectors,
    with_u_beyond_the_ball,
)
from vcmproof.report.as_printed import printed_ncc2
from vcmproof.report.definitions import parallelogram, spans
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.colouring import coset_coordinates, ncc1, ncc2
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.search import optimal_lattices
from vcmproof.vcm.validity import four_point_test, largest_coefficient, vc1, vc2
from vcmproof.vcm.vectors import add

pytestmark = pytest.mark.hypothesis
unshrunk = settings(phases=[Phase.generate], report_multiple_bugs=False)
FOUR_POINTS = (1, 0), (0, 1), (1, 1), (1, -1)


def bijection(first, second):
    @given(small_lattices, vectors)
    def holds(lattice, far):
        nodes = [*parallelogram(lattice), far]
        renaming = set(zip(map(first(lattice), nodes), map(second(lattice), nodes), strict=True))
        for colours in zip(*renaming, strict=True):
            assert sorted(colours) == list(range(abs(oracles.cross(lattice.u, lattice.v))))

    return holds


def repetition(method):
    @given(lattices, vectors, vectors, st.tuples(st.integers(-2, 2), st.integers(-2, 2)))
    def holds(lattice, node, pair, step):
        colour, twin = method(lattice), add(node, lattice.point(*pair))
        assert colour(twin) == colour(node)
        assert (colour(add(twin, step)) == colour(node)) == spans(lattice, step)

    return holds


def agreement(first, second, most, seen=None):
    @given(near_the_edge(2, most))
    def holds(case):
        radio_range, ball, lattice = case
        witnesses = first(lattice, ball), second(lattice, radio_range, ball)
        assert (witnesses[0] is None) == (witnesses[1] is None)
        for witness in filter(None, witnesses):
            assert witness != (0, 0)
            assert witness in ball
            assert spans(lattice, witness)
        if seen is not None:
            inside = [lattice.reduced().point(*pair) in ball for pair in FOUR_POINTS]
            seen["valid" if not any(inside) else "u or v" if any(inside[:2]) else "u ± v"] += 1
            seen[floor(log10(radio_range.squared))] += 1

    return holds


def mu_bound(greatest_below_mu):
    @given(with_u_beyond_the_ball(10**6), st.integers(-2, 2) | coordinates)
    def holds(case, other):
        radio_range, ball, basis = case
        below = greatest_below_mu(radio_range)
        assert basis.point(below + 1, other) not in ball
        assert basis.point(other, below + 1) not in ball
        # Every μ above 1 passes that, by the four-point test. So compare with the formula too.
        radius = sympy.sqrt(sympy.Rational(radio_range.squared), evaluate=False)
        mu = (2 * radius / (sympy.sqrt(3) * (radius - sympy.sqrt(2)))).evalf(90, maxn=300)
        assert below < mu < below + 1

    return holds


def assert_caught(wrong_property):
    with pytest.raises(AssertionError):
        unshrunk(wrong_property)()


def printed(lattice):
    return lambda node: printed_ncc2(lattice, node)


def c1_alone(lattice):
    return lambda node: coset_coordinates(lattice, node)[0]


def one_tile(lattice):
    return ncc2(Lattice(*((x // gcd(x, y), y // gcd(x, y)) for x, y in (lattice.u, lattice.v))))


def mirrored(lattice):
    return lambda node: ncc2(lattice)((node[0], -node[1]))


def in_floats(lattice):
    return lambda node: ncc1(lattice)((int(float(node[0])), int(float(node[1]))))


def vc2_of(*pairs, prepare=Lattice.reduced):
    def test(lattice, _, ball):
        points = (prepare(lattice).point(*pair) for pair in pairs)
        return next((point for point in points if point in ball), None)

    return test


def test_ncc1_and_ncc2_differ_by_a_renaming_of_the_colours():
    bijection(ncc1, ncc2)()


@pytest.mark.parametrize("wrong", [printed, c1_alone, one_tile, mirrored, in_floats])
def test_the_bijection_catches(wrong):
    assert_caught(bijection(ncc1, wrong))


@pytest.mark.parametrize("method", [ncc1, ncc2])
def test_a_colour_repeats_exactly_on_the_lattice(method):
    repetition(method)()


@pytest.mark.parametrize("wrong", [c1_alone, one_tile, mirrored, in_floats])
def test_repetition_catches(wrong):
    assert_caught(repetition(wrong))


@pytest.mark.slow
@pytest.mark.parametrize(("first", "decades"), [(vc1, 4), (four_point_test, 6)])
def test_vc2_agrees_where_each_point_decides_and_in_every_decade(first, decades):
    """VC1 walks the whole ball, so past R = 100 the four-point test stands in for it."""
    seen = Counter()
    agreement(first, vc2, 10**decades, seen)()
    assert min(seen[kind] for kind in ("valid", "u or v", "u ± v")) >= 10
    assert all(seen[decade] for decade in range(decades))


@pytest.mark.slow
def test_vc1_and_vc2_agree_at_the_greatest_range():
    radio_range, ball = Range(Fraction(10**6)), HopBall(10**6, 1)
    best = optimal_lattices(ball)[0]
    assert vc1(best, ball) is vc2(best, radio_range, ball) is None
    smaller = Lattice(add(best.u, (-1, -1)), best.v)
    assert None not in (vc1(smaller, ball), vc2(smaller, radio_range, ball))


WRONG_VC2 = {
    "only u": vc2_of((1, 0)),
    "only u and v": vc2_of((1, 0), (0, 1)),
    "no u + v": vc2_of((1, 0), (0, 1), (1, -1)),
    "no u − v": vc2_of((1, 0), (0, 1), (1, 1)),
    "no reduction": vc2_of(*FOUR_POINTS, prepare=lambda lattice: lattice),
    "as printed": vc2_of((0, 0), *FOUR_POINTS),
    "blind to u ± v past R = 10": lambda lattice, radio_range, ball: vc2_of(
        *FOUR_POINTS[: 2 if radio_range.squared > 100 else 4]
    )(lattice, radio_range, ball),
    "blind below R = 2": lambda x, r, ball: vc2(x, r, ball) if r.squared >= 4 else None,
}


@pytest.mark.parametrize("name", WRONG_VC2)
def test_the_agreement_catches(name):
    assert_caught(agreement(vc1, WRONG_VC2[name], 10**4))


def test_the_agreement_catches_a_vc1_that_misses_the_last_hop():
    def short(lattice, ball):
        return vc1(lattice, HopBall(ball.reach, max(1, ball.hops - 1)))

    assert_caught(agreement(short, vc2, 40))


def test_coefficients_from_mu_on_are_beyond_the_ball():
    mu_bound(largest_coefficient)()


WRONG_MU = {
    "nothing to test": lambda _: 0,
    "its limit": lambda _: 1,
    "one too many": lambda r: largest_coefficient(r) + 1,
    "of the reach": lambda r: largest_coefficient(Range(Fraction(max(3, r.reach)))),
    "0 past R = 100": lambda r: largest_coefficient(r) * (r.squared <= 10**4),
}


@pytest.mark.parametrize("name", WRONG_MU)
def test_the_mu_bound_catches(name):
    assert_caught(mu_bound(WRONG_MU[name]))
