import math
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests import oracles
from tests.strategies import ranges
from vcmproof.errors import InputError
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.parsing import parse_basis, parse_grid, parse_hops, parse_range, parse_whole
from vcmproof.vcm.radio_range import Range, distinct_reaches, same_graph_interval

SPELLINGS = {
    "49/4": ["3.5", "3,5", "7/2", " 7 / 2 ", "+3.50", "35E-1", 3.5, Fraction(7, 2), Decimal("3.5")],
    "10000": ["1e2", 100, 100.0, Decimal("1E+2")],
    "5": ["sqrt(5)", "√5", "√(5)", "SQRT( 5 )", "sqrt(10/2)", "sqrt(20)/2"],
    "8": ["2*sqrt(2)", "2√2", "2 × √2"],
    "121/100": [1.1],
    "1": ["1", "1.", ".1e1", Range(Fraction(1))],
}


@pytest.mark.parametrize(("squared", "value"), [(s, v) for s in SPELLINGS for v in SPELLINGS[s]])
def test_ranges_are_read_exactly(squared, value):
    assert parse_range(value).squared == Fraction(squared)


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        *((value, "must be at least 1") for value in ("0.999", "0", "-3", "−3", "-sqrt(5)", -1.5)),
        *((value, "cannot read the range") for value in ("", "/2", "abc", "2**3", "1e999", "٣")),
        *((value, "cannot read the range") for value in (math.inf, math.nan, True, "exit()")),
        ("1/0", "divides by zero"),
        ("sqrt(1/0)", "divides by zero"),
        ("1,000", "ambiguous: write 1000 or 1.000$"),
        ("1" * 101, "^the range R is past the limit of 100 characters"),
        pytest.param(10**5000, "past the limit of 100 characters", id="huge"),
        (None, "^the range R must be a number or text, not None"),
        (math.sqrt(13), r"write sqrt\(13\)"),
        (math.sqrt(2), r"write sqrt\(2\)"),
        (1.41421356237310, r"write sqrt\(2\)"),
        (3.60555127546399, r"write sqrt\(13\)"),
        (-math.sqrt(2), "must be at least 1"),
    ],
)
def test_bad_ranges_name_their_cause(value, cause):
    with pytest.raises(InputError, match=cause):
        parse_range(value)


def test_a_float_visibly_beside_a_root_is_a_decimal():
    assert [parse_range(value).reach for value in (3.6055512754639, 3.6055512754641)] == [12, 13]


def test_a_whole_number_with_a_thousands_comma_is_ambiguous():
    with pytest.raises(InputError, match="ambiguous"):
        parse_whole("-1,000", "x")


def test_the_longest_number_is_read():
    assert parse_whole("1" * 100, "n") == int("1" * 100)


@given(st.integers(2, 10**12).filter(lambda n: math.isqrt(n) ** 2 != n))
def test_every_rounded_root_is_refused(n):
    with pytest.raises(InputError, match=rf"sqrt\({n}\)"):
        parse_range(math.sqrt(n))


@given(ranges())
def test_a_range_reads_back_as_it_is_shown(radio_range):
    assert parse_range(str(radio_range)) == radio_range


@pytest.mark.parametrize(
    "text", ["1", "100", "3.5", "1.0625", "1.2", "7/3", "sqrt(5)", "sqrt(9/2)"]
)
def test_ranges_are_shown_plainly(text):
    assert str(parse_range(text)) == text


@pytest.mark.parametrize(
    ("value", "hops"), [(1, 1), ("3", 3), (" 3.0 ", 3), ("3,0", 3), ("3.00e+01", 30), (3.0, 3)]
)
def test_hops(value, hops):
    assert parse_hops(value) == hops


@pytest.mark.parametrize("value", [0, -1, 2.5, "2.5", "", "two", True, None, "1e-1"])
def test_bad_hops(value):
    with pytest.raises(InputError, match=r"^the hop count h must be"):
        parse_hops(value)


@pytest.mark.parametrize(
    "value", ["8,5,-8,5", "(8, 5), (−8, 5)", "[8;5] [-8;5]", [[8, 5], (-8, 5)]]
)
def test_basis(value):
    assert parse_basis(value) == Lattice((8, 5), (-8, 5))


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        *((value, "two vectors") for value in ("1,2,3", "1,2,3,4,5", [1, 2], ["12", "35"], 7)),
        ("1,2,2,4", r"\(1, 2\), \(2, 4\) are dependent"),
        ("1.5,0,0,1", "^each coordinate of the basis must be a whole number, not '1.5'"),
    ],
)
def test_bad_basis(value, cause):
    with pytest.raises(InputError, match=cause):
        parse_basis(value)


@pytest.mark.parametrize("value", ["20x1", "20 X 1", "20×1", (20, 1)])
def test_grid(value):
    assert parse_grid(value) == (20, 1)


@pytest.mark.parametrize("value", ["20", "1x2x3", "0x5", "5x0", "2.5x3", 20])
def test_bad_grid(value):
    with pytest.raises(InputError, match=r"^(a grid is written WxH|each side of the grid must)"):
        parse_grid(value)


def test_graphs_change_at_sums_of_two_squares():
    sums = [reach for reach, hops in oracles.graphs(15) if hops == 1]
    for reach in range(1, 200):
        assert distinct_reaches(reach) == [n for n in sums if n <= reach]
        low, high = same_graph_interval(reach)
        assert sums[sums.index(low.squared) + 1] == high.squared
        assert low.squared <= reach < high.squared
