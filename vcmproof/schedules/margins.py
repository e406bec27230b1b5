"""The margins of a valid schedule on placed nodes, in the user's unit and words."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from vcmproof.errors import UndecidedError
from vcmproof.networks.margins import joint_margin, link_margin, range_margin
from vcmproof.question.answer import Schedule
from vcmproof.question.margins import Margins, safe_drift
from vcmproof.question.question import Question
from vcmproof.question.subjects import Finite
from vcmproof.vcm.surds import root
from vcmproof.work_limit import WorkLimitError

_ROUNDING = Fraction(4, 1000)
"""On the earth a distance is right to 2 mm, both before the nodes have moved and after."""


def margins_of(
    question: Question[Finite], schedule: Schedule, places: Sequence[Any], ids: Sequence[str] = ()
) -> Margins:
    """`places` and `ids` are what stands for each node in a path."""
    network, slots = question.network, schedule.slots
    try:
        by_range = range_margin(network, slots)
        by_link = link_margin(network, slots, by_range)
        has_interference = network.radio.interference_squared is not None
        joint = joint_margin(network, slots, by_range, by_link) if has_interference else None
    except WorkLimitError as error:
        raise UndecidedError(f"the schedule is valid, but for its margins {error}") from error
    if not (by_range and by_link and network.positions):
        return Margins(given_squared=question.radio.squares)
    unit, has_ids = network.positions.unit, any(ids)
    joint = joint or root(by_range.squared) - root(network.radio.range_squared)
    return Margins(
        given_squared=question.radio.squares,
        range_squared=by_range.squared * unit**2,
        link_squared=by_link.squared * unit**2,
        drift=safe_drift(joint * unit - _ROUNDING * network.positions.is_on_earth),
        range_path=tuple(places[node] for node in by_range.path),
        link_path=tuple(places[node] for node in by_link.path),
        range_ids=tuple(ids[node] for node in by_range.path if has_ids),
        link_ids=tuple(ids[node] for node in by_link.path if has_ids),
    )
