"""A first answer for a network that has changed, at a cost that follows the change."""

from contextlib import suppress

import numpy as np

from vcmproof.errors import UndecidedError
from vcmproof.question.answer import Answer
from vcmproof.question.effort import Effort
from vcmproof.search.bounds.cliques import clique_through
from vcmproof.search.colourings.greedy import UNCOLOURED
from vcmproof.search.conflicts import Conflicts, Integers
from vcmproof.search.keeping.frames import frames, useful_size
from vcmproof.search.keeping.repairs import first_repair, repairs
from vcmproof.search.keeping.task import Task
from vcmproof.search.known import Bounds
from vcmproof.work_limit import WorkLimit

_CLIQUE_STEPS = 3_000_000
_PATIENCE = 300_000


def local_answer(
    conflicts: Conflicts, old: Integers, labels: int, most: int | None, effort: Effort
) -> Answer | None:
    """A repair with at most `most` slots, if one is easily found.

    Without `most`, it has as many as there are labels, or as a clique shows to be needed.
    """

    def first_try(size: int) -> tuple[Task, Integers]:
        task = next(frames(old, useful_size(conflicts, old, size))).task(conflicts, old)
        return task, first_repair(task)

    bounds, size = Bounds(len(old)), most or labels
    task, start = first_try(size)
    with suppress(UndecidedError):
        work = effort.work(_CLIQUE_STEPS)
        # A clique that is too large for the frame has a node that has found no slot.
        for node in np.flatnonzero(start == UNCOLOURED).tolist():
            bounds.offer_clique(clique_through(conflicts, node, max(size, bounds.lower) + 1, work))
    if bounds.lower > size:
        if most:
            return None
        task, start = first_try(bounds.lower)
    with suppress(UndecidedError):
        for schedule in repairs(
            task, start, len(old), _PATIENCE, WorkLimit(deadline=effort.deadline)
        ):
            bounds.offer_colouring(schedule.tolist(), "repairing an old one")
            return bounds.improved_by(lambda: None)
    return None
