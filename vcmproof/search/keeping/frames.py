"""Which of the old slots a schedule may use. There is a choice only if the frame shrinks."""

from collections.abc import Iterator
from heapq import heappop, heappush
from typing import NamedTuple

import numpy as np
from scipy.optimize import linear_sum_assignment

from vcmproof.search.colourings.greedy import UNCOLOURED
from vcmproof.search.conflicts import Conflicts, Integers
from vcmproof.search.keeping.task import Task


class Frame(NamedTuple):
    evicted: int
    """How many nodes must move because their slot is not in it."""
    slots: tuple[int, ...]

    def task(self, conflicts: Conflicts, old: Integers) -> Task:
        return Task(conflicts, self.places(old), len(self.slots))

    def places(self, schedule: Integers) -> Integers:
        """Each node's slot by its place in the frame, or UNCOLOURED if it has none there."""
        places = np.full(max(schedule.max(), *self.slots) + 2, UNCOLOURED)
        places[list(self.slots)] = range(len(self.slots))
        return places[schedule]


def useful_size(conflicts: Conflicts, old: Integers, size: int) -> int:
    """With all old slots, and more slots than any node has rivals, a further one saves no move."""
    return min(size, int(max(old.max(), np.diff(conflicts.indptr).max())) + 1)


def frames(old: Integers, size: int) -> Iterator[Frame]:
    """Every choice of so many slots, from the one that evicts the fewest nodes on."""
    counts = _counts(old, size)
    order = np.argsort(counts, kind="stable")
    going = len(counts) - size

    def without(ranks: tuple[int, ...]) -> tuple[Frame, tuple[int, ...]]:
        return _frame(counts, np.delete(order, ranks)), ranks

    # Each choice comes from one other, by raising the first rank that is not the least it can be.
    waiting = [without(tuple(range(going)))]
    while waiting:
        frame, ranks = heappop(waiting)
        yield frame
        lowest = sum(rank == place for place, rank in enumerate(ranks))
        for place in range(max(0, lowest - 1), min(lowest + 1, going)):
            if ranks[place] + 1 < (*ranks, len(counts))[place + 1]:
                heappush(waiting, without((*ranks[:place], ranks[place] + 1, *ranks[place + 1 :])))


def renamed(colouring: Integers, old: Integers, size: int) -> Integers:
    """The same classes, each under the slot that lets most nodes stay."""
    classes = np.unique(colouring, return_inverse=True)[1]
    staying = np.zeros((classes.max() + 1, len(_counts(old, size))), np.int64)
    np.add.at(staying, (classes[old != UNCOLOURED], old[old != UNCOLOURED]), 1)
    slots: Integers = linear_sum_assignment(staying, maximize=True)[1]
    return slots[classes]


def spare_new_slots(conflicts: Conflicts, old: Integers, schedule: Integers) -> None:
    """A node leaves a slot past the old ones for the first free one, which costs no move."""
    task = Task(conflicts, old, int(schedule.max()) + 1)
    for node in np.flatnonzero(schedule > old.max()).tolist():
        schedule[node] = task.free_slots(schedule, node)[0]


def _counts(old: Integers, size: int) -> Integers:
    return np.bincount(old[old != UNCOLOURED], minlength=size)


def _frame(counts: Integers, slots: Integers) -> Frame:
    return Frame(int(counts.sum() - counts[slots].sum()), tuple(sorted(slots.tolist())))
