from fractions import Fraction
from math import ceil, floor, isqrt

import sympy
from hypothesis import given
from hypothesis import strategies as st

from vcmproof.vcm.surds import root

terms = st.lists(st.tuples(st.integers(-9, 9), st.integers(1, 20)), min_size=1, max_size=3)


@given(terms, st.fractions(-3, 3, max_denominator=4))
def test_rounding_and_sign_agree_with_sympy(parts, offset):
    ours, theirs = root(1) * offset, sympy.Rational(offset.numerator, offset.denominator)
    for factor, radicand in parts:
        ours, theirs = ours + factor * root(radicand), theirs + factor * sympy.sqrt(radicand)
    assert (floor(ours), ceil(ours)) == (sympy.floor(theirs), sympy.ceiling(theirs))
    assert ours.sign() == sympy.sign(theirs)


def test_differences_far_below_a_float_keep_their_sign():
    below = Fraction(isqrt(2 * 10**200), 10**100)
    assert (root(2) - below).sign() == 1
    assert (root(2) - below - Fraction(1, 10**100)).sign() == -1
    assert floor(root(2) * 10**100) == isqrt(2 * 10**200)


def test_equal_surds_cancel():
    assert (root(2) * root(6) - 2 * root(3)).sign() == 0
    assert (root(Fraction(1, 2)) * 2 - root(2)).sign() == 0
