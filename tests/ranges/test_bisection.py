"""The bisection, on made-up counts."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from vcmproof import InputError, UndecidedError
from vcmproof.question.effort import Effort
from vcmproof.ranges.bisection import Impossible, Open, Possible, Ruler, find_threshold

RULER = Ruler(Fraction(0), Fraction(1), Fraction(1))
START = Possible(Fraction(1), None)


def searched(end, *, is_open=lambda _: False, error=None, effort=None, **known):
    tried = []

    def attempt(squared):
        tried.append(squared)
        if is_open(squared):
            if error:
                raise error
            return Open(squared, "hard")
        return Possible(squared + 1, None) if squared < end else Impossible(squared, None)

    return find_threshold(attempt, RULER, effort or Effort(), **known), tried


@given(st.integers(1, 10**9), st.booleans())
def test_the_end_is_found_from_either_side_in_few_tries(end, is_from_above):
    known = {"impossible": Impossible(2 * end, None)} if is_from_above else {"possible": START}
    found, tried = searched(end, **known)
    assert (found.possible.until, found.impossible.since, found.doubt) == (end, end, None)
    assert len(tried) <= 4 * end.bit_length() + 6


@given(st.integers(1, 200), st.sets(st.integers(1, 300)), st.booleans())
def test_open_ranges_never_give_more_than_is_proved(end, hard, is_thorough):
    effort = Effort(is_thorough=is_thorough)
    found, tried = searched(end, is_open=hard.__contains__, effort=effort, possible=START)
    assert found.possible.until <= end
    assert found.doubt == "hard" or found.possible.until == found.impossible.since == end
    assert is_thorough or len(hard.intersection(tried)) <= 4


def test_a_limit_beyond_the_end_does_not_hide_it():
    error = InputError("too dense")
    found, _ = searched(70, is_open=lambda r: r > 72, error=error, possible=START)
    assert (found.possible.until, found.doubt) == (70, None)


@pytest.mark.parametrize("error", [InputError("too dense"), UndecidedError("time ran out")])
def test_a_stop_keeps_what_is_proved(error):
    found, _ = searched(70, is_open=lambda r: r > 40, error=error, possible=START)
    assert (16 < found.possible.until <= 41, str(error) in found.doubt) == (True, True)
