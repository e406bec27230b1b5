from fractions import Fraction

import pytest
import sympy
from hypothesis import given

from tests import oracles
from tests.strategies import ranges
from vcmproof.errors import BasisError, InputError
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.lattice import Lattice, sublattices
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.validity import (
    find_conflict,
    four_point_test,
    is_below_mu,
    largest_coefficient,
    require_valid,
    vc2,
)


@pytest.mark.parametrize(("squared", "hops"), [("9/4", 3), ("4", 3), ("5", 2), ("8", 2), ("20", 1)])
def test_the_checks_agree_on_every_lattice_near_the_optimum(squared, hops):
    radio_range = Range(Fraction(squared))
    ball, nodes = HopBall(radio_range.reach, hops), oracles.hop_counts(radio_range.reach, hops)
    for index in range(1, oracles.least_index(ball.reach, hops) + 15):
        for lattice in sublattices(index):
            is_valid = oracles.is_valid(lattice.u, lattice.v, nodes)
            assert (vc2(lattice, radio_range, ball) is None) == is_valid
            assert (four_point_test(lattice, ball) is None) == is_valid


@given(ranges(above=2))
def test_mu_is_compared_exactly(radio_range):
    radius = sympy.sqrt(sympy.Rational(radio_range.squared), evaluate=False)
    mu = (2 * radius / (sympy.sqrt(3) * (radius - sympy.sqrt(2)))).evalf(90, maxn=300)
    below = largest_coefficient(radio_range)
    assert below < mu < below + 1
    assert [is_below_mu(c, radio_range) for c in (-below - 1, -below, below, below + 1)] == [
        0,
        1,
        1,
        0,
    ]


def test_vc2_ends_just_above_root_two():
    radio_range, ball = Range(2 + Fraction(1, 10**40)), HopBall(2, 3)
    assert largest_coefficient(radio_range) > 10**40
    assert vc2(Lattice((4, 0), (0, 4)), radio_range, ball) is None


def test_vc2_refuses_root_two():
    with pytest.raises(InputError, match=r"need R > √2, and R is sqrt\(2\)"):
        vc2(Lattice((4, 0), (0, 4)), Range(Fraction(2)), HopBall(2, 3))


def test_an_invalid_pair_yields_a_path():
    with pytest.raises(
        BasisError, match=r"are 2 hops apart: \(0, 0\) -> \(1, 0\) -> \(2, 0\)$"
    ) as e:
        require_valid(Lattice((2, 0), (0, 3)), HopBall(1, 2))
    assert e.value.conflict == ((0, 0), (1, 0), (2, 0))
    assert str(find_conflict(Lattice((1, 0), (0, 3)), HopBall(1, 2))).startswith(
        "(0, 0) and (1, 0) share a colour and are 1 hop apart"
    )
    assert find_conflict(Lattice((2, 1), (-1, 2)), HopBall(1, 2)) is None
