import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests import oracles
from tests.strategies import ranges
from vcmproof.errors import InputError
from vcmproof.inputs.asking import ask
from vcmproof.question.parsing import (
    parse_basis,
    parse_grid,
    parse_hop_counts,
    parse_hops,
    parse_range,
    parse_spacing,
    parse_whole,
)
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.radio_range import Range, distinct_reaches, same_graph_interval

SPELLINGS = {
    "49/4": ["3.5", "3,5", "7/2", " 7 / 2 ", "+3.50", "35E-1", 3.5, Fraction(7, 2), Decimal("3.5")],
    "10000": ["1e2", 100, 100.0, Decimal("1E+2")],
    "5": ["sqrt(5)", "√5", "√(5)", "SQRT( 5 )", "sqrt(10/2)", "sqrt(20)/2"],
    "8": ["2*sqrt(2)", "2√2", "2 × √2"],
    "121/100": [1.1, np.float16(1.1), np.float32(1.1), np.array(1.1), np.longdouble("1.1")],
    "9": [np.uint8(3), np.array(3), np.float32(3), np.array("3"), np.array(3, object)],
    "1": ["1", "1.", ".1e1", Range(Fraction(1))],
}


@pytest.mark.parametrize(("squared", "value"), [(s, v) for s in SPELLINGS for v in SPELLINGS[s]])
def test_ranges_are_read_exactly(squared, value):
    assert parse_range(value).squared == Fraction(squared)


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        *((value, "must be at least 1") for value in ("0.999", "0", "-3", "−3", "-sqrt(5)", -1.5)),
        *((value, "cannot read the range") for value in ("", "/2", "abc", "2**3", "٣")),
        ("1e999", "limit of two digits in an exponent"),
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
        (np.sqrt(np.float32(13)), r"the float 3.6055512 is a rounded √13"),
        (np.array(math.sqrt(2), np.float16), r"write sqrt\(2\)"),
        (np.sqrt(np.longdouble(2)), r"write sqrt\(2\)"),
        (2.9999999999999996, "is a rounded 3: write 3 for"),
        (0.9999999999999999, "is a rounded 1"),
        (np.float32(2.9999998), "is a rounded 3"),
        *((value, "must be a number") for value in (np.True_, np.array([3]), np.complex64(3))),
        (np.ma.masked_array(3, mask=True), "must be a number"),
        (np.float32("nan"), "the range"),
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


@given(st.integers(2, 10**5).filter(lambda n: math.isqrt(n) ** 2 != n))
def test_every_root_in_single_precision_is_refused(n):
    with pytest.raises(InputError, match=rf"sqrt\({n}\)"):
        parse_range(np.sqrt(np.float32(n)))


def test_a_range_beside_a_whole_one_can_be_written():
    assert [parse_range(value).reach for value in ("2.9999999999999996", 2.9999999999999)] == [8, 8]


def test_rounding_is_judged_in_steps_of_the_spacing():
    assert ask(0.3, 1, spacing=np.float32(0.1)).problem.radio_range.squared == 9
    with pytest.raises(InputError, match="rounded 21/10"):
        ask(3 * 0.7, 1, spacing=0.7)
    with pytest.raises(InputError, match=r"rounded 20\*√2: write sqrt\(800\)"):
        ask(math.hypot(20, 20), 1, spacing=np.array(20))


@pytest.mark.parametrize("value", [5 / 3, 0.1 * 3, math.sqrt(2), np.float32(5 / 3)])
def test_a_rounded_spacing_is_refused(value):
    """R = 5 would be a little under 3 steps of the float 5/3."""
    with pytest.raises(InputError, match="is a rounded float"):
        parse_spacing(value)


def test_print_options_change_no_number():
    with np.printoptions(legacy="1.13"):
        assert parse_range(np.float64(2.9999999999999)).reach == 8
        assert parse_range(np.float32(2.999999)).reach == 8
    assert parse_whole(np.float32(2**30), "n") == 2**30


@pytest.mark.parametrize("dtype", [np.int8, np.float32, float, object])
@pytest.mark.parametrize("kind", [np.asarray, list, pd.DataFrame, np.ma.masked_array])
def test_an_array_as_a_basis_gives_integers_that_cannot_overflow(dtype, kind):
    assert parse_basis(kind(np.array([[100, 5], [-100, 5]], dtype))).index == 1000


def test_arrays_as_grids_and_hops():
    assert parse_grid(np.array([20, 1])) == parse_grid(pd.Series({"w": 20, "h": 1})) == (20, 1)
    assert [type(parse_hops(value)) for value in (np.int8(2), np.array(2.0))] == [int, int]
    spellings = np.arange(1, 3), np.array(2), np.float32(2), np.array("1-2"), pd.Series([2])
    assert [[*parse_hop_counts(value)] for value in spellings] == [[1, 2], [2], [2], [1, 2], [2]]


@pytest.mark.parametrize(
    "value",
    [np.ones(2, bool), np.array([1.5, 2]), np.ones((2, 2)), np.ma.masked_equal([1, 2], 2), b"12"],
)
@pytest.mark.parametrize("parse", [parse_grid, parse_hop_counts])
def test_what_only_looks_like_whole_numbers_is_refused(parse, value):
    with pytest.raises(InputError):
        list(parse(value))


def test_a_float_just_above_a_whole_range_gives_that_graph():
    assert parse_range(3.0000000000000004).reach == 9
