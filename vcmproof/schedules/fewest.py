"""Schedules with the fewest slots, or with no more than a frame has, for any finite question."""

import logging
from dataclasses import replace

from vcmproof.certificates.certificate import Certificate, StoppedEarlyError
from vcmproof.certificates.finite import certify_finite
from vcmproof.certificates.reasons import reason
from vcmproof.errors import RefutedError
from vcmproof.question.answer import Answer
from vcmproof.question.effort import Effort
from vcmproof.question.question import Question
from vcmproof.question.subjects import Finite
from vcmproof.search.known import Bounds
from vcmproof.wording import counted

_PERCENT_FOR_THE_COUNT = 2
_log = logging.getLogger("vcmproof")


def fewest_slots(
    question: Question[Finite], effort: Effort, most: int | None = None
) -> tuple[Answer, Certificate]:
    """Warns if they are not proved fewest. With `most`, it raises what `within_frame` does."""
    known = None
    if most is not None:
        found, certificate = within_frame(question, effort, most)
        if certificate.at_least == certificate.colours:
            return found, certificate
        known = Bounds.resumed(found)
    found, certificate = certify_finite(question, effort, known)
    if certificate.at_least < certificate.colours:
        _log.warning(
            "the colouring is valid, but %d colours are not proved fewest: "
            "the lower bound is %d.%s",
            certificate.colours,
            certificate.at_least,
            _why_open(found),
        )
    return found, certificate


def within_frame(
    question: Question[Finite], effort: Effort, slots: int
) -> tuple[Answer, Certificate]:
    """The first schedule found with at most so many slots.

    Raises RefutedError if they are too few, and StoppedEarlyError if that stays open.
    """
    known = Bounds(question.subject.size, target=slots)
    found, certificate = certify_finite(question, effort, known)
    frame = f"a frame of {counted(slots, 'slot')}"
    if certificate.at_least > slots:
        # A short search most often gives the very count, which is what a planner asks next.
        briefly = replace(effort, is_thorough=False, percent=_PERCENT_FOR_THE_COUNT)
        _, certificate = certify_finite(question, briefly, Bounds.resumed(found))
        more = "" if certificate else ", and perhaps more"
        needed = f"at least {certificate.at_least} are needed{more}"
        raise RefutedError(f"{frame} is too short: {needed}, because {reason(certificate)}")
    if certificate.colours > slots:
        cause = f"no schedule was found for {frame}, and no proof that there is none"
        bounds = f"the least count is {certificate.claim}"
        raise StoppedEarlyError(f"{cause}: {bounds}.{_why_open(found)}", certificate)
    return found, certificate


def _why_open(found: Answer) -> str:
    return "".join(f" {note}" for note in found.notes)
