"""Colourings that never go back on a choice: peeling, first fit and DSatur."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from vcmproof.deadline import NEVER, Deadline
from vcmproof.search.conflicts import Conflicts, Integers, among, rivals
from vcmproof.work_limit import WorkLimit

UNCOLOURED = -1


class Core:
    """What is left when nodes with fewer than `colours` conflicts are peeled off, again and again.

    Put back in reverse, each finds one of that many colours free. So only the core is hard.
    """

    def __init__(self, conflicts: Conflicts, colours: int, deadline: Deadline = NEVER) -> None:
        self.whole, self.colours = conflicts, colours
        degrees = np.diff(conflicts.indptr)
        is_kept = degrees >= colours
        self._peeled: list[int] = np.flatnonzero(~is_kept).tolist()
        work = WorkLimit(deadline=deadline)
        for node in self._peeled:  # The list grows meanwhile.
            work.spend(5)
            others = rivals(conflicts, node)
            others = others[is_kept[others]]
            if others.size:
                degrees[others] -= 1
                loose = others[degrees[others] < colours]
                is_kept[loose] = False
                self._peeled += loose.tolist()
        self.nodes = np.flatnonzero(is_kept)
        self.conflicts = among(conflicts, self.nodes) if self._peeled else conflicts

    def extend(self, colouring: Integers | list[int]) -> list[int]:
        """A colouring of all nodes from one of the core, whose colours are 0, 1, ..."""
        colours = np.full(self.whole.shape[0], UNCOLOURED)
        colours[self.nodes] = colouring
        return first_fit(self.whole, colours, reversed(self._peeled))


def first_fit(conflicts: Conflicts, colours: Integers, nodes: Iterable[int]) -> list[int]:
    """Give each of these nodes in turn the least colour that no rival has."""
    for node in nodes:
        colours[node] = _least_free(colours[rivals(conflicts, node)])
    return list(colours.tolist())


def dsatur(conflicts: Conflicts, work: WorkLimit) -> Integers:
    """Brélaz's rule: next is the node whose rivals show the most colours, then the busiest."""
    size, degrees = conflicts.shape[0], np.diff(conflicts.indptr)
    urgency, colours = degrees.astype(np.int64), np.full(size, UNCOLOURED)
    is_barred: dict[int, NDArray[np.bool_]] = {}
    for _ in range(size):
        node = int(urgency.argmax())
        others = rivals(conflicts, node)
        work.spend(15 + len(others) // 20 + size // 5000)
        colours[node] = colour = _least_free(colours[others])
        if colour not in is_barred:
            is_barred[colour] = np.zeros(size, bool)
        urgency[others] += np.where(is_barred[colour][others], -1, size - 1)
        is_barred[colour][others] = True
        urgency[node] = -size * size
    return colours


def _least_free(taken: Integers) -> int:
    return int(np.bincount(taken + 1, minlength=len(taken) + 2)[1:].argmin())
