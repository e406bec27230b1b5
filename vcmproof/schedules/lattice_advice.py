"""A lattice is made for the full grid, and wastes colours on a small or thin part of it."""

import logging
from collections.abc import Sequence
from contextlib import suppress

from vcmproof.networks.network import Network, TooDenseError
from vcmproof.networks.odd_ranges import warn_of_odd_ranges
from vcmproof.question.placing import in_steps
from vcmproof.question.question import Question
from vcmproof.question.subjects import Subject
from vcmproof.search.colourings.greedy import dsatur
from vcmproof.vcm.vectors import Vector
from vcmproof.wording import counted
from vcmproof.work_limit import WorkLimit, WorkLimitError

_MOST_NODES = 5_000
_STEPS = 1_000_000
_log = logging.getLogger("vcmproof")


def advise(
    question: Question[Subject], places: Sequence[Vector], used: int, *, is_all: bool
) -> None:
    """Warn if R does not fit these nodes, or if a quick search needs fewer colours for them."""
    network = Network(len(places), question.problem.radio, in_steps(places, question.spacing))
    with suppress(TooDenseError, WorkLimitError):
        if not question.spacing.is_in_lengths:
            which = "" if is_all else f" That is of the first {len(places):,}."
            warn_of_odd_ranges(network, f"{which} For a grid, give --spacing")
        if len(places) > _MOST_NODES:
            return
        fewer = int(dsatur(network.conflicts, WorkLimit(_STEPS)).max()) + 1
        if fewer < used:
            what = f"the lattice has {used} colours, and {counted(fewer, 'colour')} would do"
            _log.warning("%s: --fewest finds the least count for these nodes", what)
