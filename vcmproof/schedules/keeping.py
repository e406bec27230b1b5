"""Schedules that keep as much of an old one as they can."""

import logging
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from vcmproof.certificates.certificate import Certificate
from vcmproof.certificates.finite import certificate_of, certify_finite
from vcmproof.errors import UndecidedError
from vcmproof.inputs.schedules.old import NO_SLOT, OldSchedule
from vcmproof.question.answer import Answer, Schedule
from vcmproof.question.effort import Effort
from vcmproof.question.question import Question
from vcmproof.question.subjects import Finite
from vcmproof.ranges.widest import Widest
from vcmproof.ranges.widest_kept import widen_repair
from vcmproof.schedules.fewest import fewest_slots, within_frame
from vcmproof.search.conflicts import Integers
from vcmproof.search.keeping.moves import Repair, fewest_moves
from vcmproof.search.keeping.starts import local_answer
from vcmproof.search.known import Bounds
from vcmproof.wording import counted, listed

_log = logging.getLogger("vcmproof")


@dataclass(frozen=True, slots=True)
class Kept:
    question: Question[Finite]
    old: OldSchedule
    frame: int
    """How many slots the schedule may use."""
    is_frame_given: bool
    repair: Repair
    certificate: Certificate
    """The checker has accepted the schedule, and the lower bound on the slots."""
    widest: Widest | None

    @property
    def schedule(self) -> Schedule:
        """With the old labels."""
        frame = self.frame if self.is_frame_given else None
        used, ranks = np.unique(self.repair.slots, return_inverse=True)
        return Schedule(ranks.tolist(), self.old.labels_for(used.tolist(), frame))

    @property
    def was(self) -> list[Hashable]:
        """The old label of each node that moves, and None for the others."""
        pairs = zip(self.old.slots, self.repair.slots.tolist(), strict=True)
        return [None if old in (NO_SLOT, new) else self.old.labels[old] for old, new in pairs]

    @property
    def is_settled(self) -> bool:
        """Whether all is proved: the size of the frame, the moves, and any widest range."""
        needed = max(len(self.old.labels), self.certificate.at_least)
        is_frame_right = self.is_frame_given or self.frame <= needed
        is_wide_enough = self.widest is None or self.widest.is_proved
        return is_frame_right and is_wide_enough and self.repair.at_least == self.repair.moves


def keep_schedule(
    question: Question[Finite], old: OldSchedule, effort: Effort, most: int | None, *, widest: bool
) -> Kept:
    """Warns of what is not proved. With `most` slots, it raises what `within_frame` does."""
    homes = np.array(old.slots)
    for_frame = effort if most else replace(effort, deadline=effort.deadline.halfway())
    start = _start(question, homes, len(old.labels), for_frame, most)
    frame = most or max(len(old.labels), start.schedule.colours)
    repair = fewest_moves(question.network.conflicts, homes, frame, start.schedule.slots, effort)
    wide = None
    if widest:
        repair, wide = widen_repair(question, homes, frame, repair, effort)
    if repair.at_least != repair.moves:
        _log.warning(
            "the schedule is valid, but %s are not proved fewest: the lower bound is %d, as %s",
            counted(repair.moves, "move"),
            repair.at_least,
            repair.stopped,
        )
    certificate = _checked(question, start, repair.slots)
    kept = Kept(question, old, frame, most is not None, repair, certificate, wide)
    _warn_of_gaps(kept.schedule.labels, frame)
    return kept


def _checked(question: Question[Finite], start: Answer, slots: Integers) -> Certificate:
    """For these slots, with the strongest of the start's bounds that the checker can follow."""
    found = replace(start, schedule=Schedule.of(slots.tolist()), source="repairing an old one")
    try:
        return certificate_of(question, found)
    except UndecidedError:
        return certificate_of(question, replace(found, bounds=found.bounds[:1]))


def _start(
    question: Question[Finite], homes: Integers, labels: int, effort: Effort, most: int | None
) -> Answer:
    """A valid schedule that fits the frame. The whole network is searched only if it must be."""
    if found := local_answer(question.network.conflicts, homes, labels, most, effort):
        return found
    if most is not None:
        return within_frame(question, effort, most)[0]
    found, _ = certify_finite(question, effort, Bounds(len(homes), target=labels))
    return found if found.schedule.colours <= labels else fewest_slots(question, effort)[0]


def _warn_of_gaps(labels: Sequence[Hashable], frame: int) -> None:
    """Labels are only names to us. But if they count from 0 or 1, they may be places in a frame."""
    numbers = sorted(label for label in labels if isinstance(label, int))
    if len(numbers) == len(labels) and numbers[0] in (0, 1) and numbers[-1] - numbers[0] >= frame:
        _log.warning(
            "the %s have the labels %s. If a label is a place in the frame, that needs %d",
            counted(len(numbers), "slot"),
            listed(numbers, 40),
            numbers[-1] - numbers[0] + 1,
        )
