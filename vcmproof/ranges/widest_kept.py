"""Of the schedules that move so few nodes of an old one, the one that stands the longest range."""

import logging
from dataclasses import replace
from fractions import Fraction
from typing import cast

from vcmproof.certificates.finite import certificate_of
from vcmproof.question.answer import Answer, Schedule
from vcmproof.question.effort import Effort
from vcmproof.question.question import Question
from vcmproof.question.subjects import Finite
from vcmproof.question.weighting import clique_weights
from vcmproof.ranges.bisection import Impossible, Open, Outcome, Possible, find_threshold
from vcmproof.ranges.finite import FiniteCounts
from vcmproof.ranges.widest import Widest
from vcmproof.search.conflicts import Integers
from vcmproof.search.keeping.moves import Repair, within_moves
from vcmproof.search.keeping.task import count_moves
from vcmproof.work_limit import WorkLimitError

_log = logging.getLogger("vcmproof")


def widen_repair(
    question: Question[Finite], old: Integers, frame: int, repair: Repair, effort: Effort
) -> tuple[Repair, Widest]:
    """Warns if it is not proved widest. Such a proof is by counting, or is Z3's word."""
    counts = FiniteCounts(question)

    def attempt(squared: Fraction) -> Outcome[Integers]:
        longer = question.at(squared)
        try:
            slots = within_moves(longer.network.conflicts, old, frame, repair.moves, effort)
        except WorkLimitError as error:
            cause = f"at R = {question.spacing.length(squared)} {error}"
            return Open(counts.same_links_since(squared), cause)
        if slots is None:
            return Impossible(counts.same_links_since(squared), old)
        return Possible(counts.first_break(longer, slots.tolist()), slots)

    first = Possible(counts.first_break(question, repair.slots.tolist()), repair.slots)
    threshold = find_threshold(attempt, counts.ruler, effort, first)
    if threshold.doubt:
        _log.warning("the schedule is valid, but not proved widest: %s", threshold.doubt)
    best = cast(Possible[Integers], threshold.possible)
    schedule = Schedule.of(best.evidence.tolist())
    if best.until is not None:
        just_before = question.at(best.until - counts.ruler.grain / 2)
        certificate_of(just_before, Answer(schedule, "repair", [0], [clique_weights([0])]))
    wider = replace(repair, slots=best.evidence, moves=count_moves(old, best.evidence))
    return wider, Widest(question, schedule, frame, best.until, is_proved=not threshold.doubt)
