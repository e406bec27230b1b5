"""The schedule that stands the longest range."""

import logging
from dataclasses import dataclass
from fractions import Fraction
from typing import cast

from vcmproof.question.answer import Answer, Schedule
from vcmproof.question.effort import Effort
from vcmproof.question.question import Question
from vcmproof.question.subjects import Finite
from vcmproof.ranges.bisection import Possible
from vcmproof.ranges.counts import Sample
from vcmproof.ranges.finite import FiniteCounts, Found

_log = logging.getLogger("vcmproof")


@dataclass(frozen=True, slots=True)
class Widest:
    question: Question[Finite]
    schedule: Schedule
    slots: int
    """The most that it was allowed."""
    range_squared: Fraction | None
    """The least at which it is invalid."""
    is_proved: bool
    """Whether no schedule with so few slots is valid there."""


def widen(question: Question[Finite], found: Answer, slots: int, effort: Effort) -> Widest:
    """From a checked answer that has at most so many slots. Warns if it is not proved widest."""
    size = question.subject.size
    if slots >= size:
        return Widest(question, Schedule.of(range(size)), slots, None, is_proved=True)
    counts = FiniteCounts(question)
    threshold = counts.threshold(slots, counts.sample(question, found), effort)
    if threshold.doubt:
        _log.warning("the schedule is valid, but not proved widest: %s", threshold.doubt)
    best = cast(Possible[Sample[Found]], threshold.possible)
    _, answer = best.evidence.found
    return Widest(question, answer.schedule, slots, best.until, is_proved=not threshold.doubt)
