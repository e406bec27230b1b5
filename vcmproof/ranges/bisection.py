"""The range at which something stops being possible. All ranges here are squared.

Each try settles a whole stretch of ranges, not one: a schedule stands until its margin, and a
proof holds since the last link that it needs. So the bisection takes only a few steps.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import count
from typing import Generic, TypeVar

from vcmproof.errors import InputError, UndecidedError
from vcmproof.question.effort import Effort

Evidence = TypeVar("Evidence")

_MOST_OPEN_TRIES = 4  # Each has used up all of its work limits.


@dataclass(frozen=True, slots=True)
class Possible(Generic[Evidence]):
    until: Fraction | None
    """It is possible at every range below this one, or with None at all ranges."""
    evidence: Evidence


@dataclass(frozen=True, slots=True)
class Impossible(Generic[Evidence]):
    since: Fraction
    evidence: Evidence


@dataclass(frozen=True, slots=True)
class Open:
    since: Fraction
    """From here up to the range that was tried, the links are the same."""
    cause: str


Outcome = Possible[Evidence] | Impossible[Evidence] | Open


@dataclass(frozen=True, slots=True)
class Ruler:
    """Which ranges are worth a try."""

    least: Fraction
    grain: Fraction
    """Every length between two nodes is a whole multiple of it."""
    first_stride: Fraction
    """How far to look ahead at first, if no impossible range is known."""


@dataclass(frozen=True, slots=True)
class Threshold(Generic[Evidence]):
    """The best that is known on each side."""

    possible: Possible[Evidence] | None
    impossible: Impossible[Evidence] | None
    doubt: str | None
    """Why the two sides do not meet, if they do not."""


def find_threshold(
    attempt: Callable[[Fraction], Outcome[Evidence]],
    ruler: Ruler,
    effort: Effort,
    possible: Possible[Evidence] | None = None,
    impossible: Impossible[Evidence] | None = None,
) -> Threshold[Evidence]:
    """Bring the two sides together. At a time-out or a limit, it gives what is known by then."""
    stride, opens, spent = ruler.first_stride, list[Open](), 0
    turns = count()
    while True:
        low = possible.until if possible else ruler.least
        if low is None or (impossible and impossible.since <= low):
            return Threshold(possible, impossible, None)
        # An open range counts only while no later try has settled it.
        opens = [each for each in opens if low <= each.since]
        ends = [each.since for each in (*opens, impossible) if each]
        if opens and (min(ends) <= low or (spent >= _MOST_OPEN_TRIES and not effort.is_thorough)):
            return Threshold(possible, impossible, opens[-1].cause)
        if not ends:
            wanted, stride = low + stride - ruler.grain, 2 * stride
        elif opens or next(turns) % 3 == 2:
            wanted = (low + min(ends)) / 2
        else:
            wanted = min(ends) - ruler.grain  # Most often the first proof found is the earliest.
        tried = max(low, wanted // ruler.grain * ruler.grain)
        try:
            effort.deadline.check()
            outcome = attempt(tried)
        except UndecidedError as error:
            return Threshold(possible, impossible, str(error))
        except InputError as error:
            opens.append(Open(tried, f"at a longer range, {error}"))
            continue
        if isinstance(outcome, Possible):
            possible = outcome
        elif isinstance(outcome, Impossible):
            impossible = outcome
        else:
            opens.append(Open(max(low, outcome.since), outcome.cause))
            spent += 1
