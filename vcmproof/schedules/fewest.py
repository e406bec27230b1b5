"""Schedules with the fewest slots, for any finite question."""

import logging
from typing import cast

from vcmproof.certificates.certificate import Certificate
from vcmproof.certificates.finite import certify_finite
from vcmproof.inputs.coordinates import Axes
from vcmproof.question.answer import Schedule
from vcmproof.question.effort import Effort
from vcmproof.question.question import Question
from vcmproof.question.subjects import Finite, Links, Nodes, Rectangle
from vcmproof.schedules.outputs import GridOutput, NetworkOutput, Output

_log = logging.getLogger("vcmproof")


def fewest_slots(question: Question[Finite], effort: Effort) -> Output:
    question.warn_of_odd_ranges()
    found, certificate = certify_finite(question, effort)
    if certificate.at_least < certificate.colours:
        _log.warning(
            "the colouring is valid, but %d colours are not proved fewest: the lower bound is %d",
            certificate.colours,
            certificate.at_least,
        )
    return output_of(question, found.schedule, certificate)


def output_of(question: Question[Finite], schedule: Schedule, certificate: Certificate) -> Output:
    subject = question.subject
    if not isinstance(subject, Rectangle):
        return NetworkOutput(cast(Question[Nodes | Links], question), schedule, certificate)
    width = subject.width
    rows = ((node % width, node // width, slot) for node, slot in enumerate(schedule.slots))
    axes = Axes(subject.spacing)
    return GridOutput(question, axes, rows, schedule.colours, subject.size, certificate=certificate)
