"""The question for one choice of slots."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from vcmproof.search.colourings.greedy import UNCOLOURED
from vcmproof.search.conflicts import Conflicts, Integers, rivals


def count_moves(homes: Integers, schedule: Integers) -> int:
    return int(np.count_nonzero((schedule != homes) & (homes != UNCOLOURED)))


@dataclass(frozen=True)
class Task:
    """Give each node one of the slots 0, 1, ... A node that leaves its home is one move."""

    conflicts: Conflicts
    homes: Integers
    """UNCOLOURED for a node that has none, and so may go anywhere for nothing."""
    slots: int

    @cached_property
    def homeless(self) -> list[int]:
        return list(np.flatnonzero(self.homes == UNCOLOURED).tolist())

    @cached_property
    def clashes(self) -> list[tuple[int, int]]:
        """The pairs that conflict and have one home, with the lesser node first."""
        starts, others = self.conflicts.indptr, self.conflicts.indices
        homes = self.homes.astype(np.int32)
        places = np.flatnonzero(np.repeat(homes, np.diff(starts)) == homes[others])
        first, second = np.searchsorted(starts, places, side="right") - 1, others[places]
        is_kept = (first < second) & (homes[first] != UNCOLOURED)
        return list(zip(first[is_kept].tolist(), second[is_kept].tolist(), strict=True))

    def free_slots(self, schedule: Integers, node: int) -> Integers:
        taken = schedule[rivals(self.conflicts, node)]
        return np.flatnonzero(np.bincount(taken + 1, minlength=self.slots + 1)[1:] == 0)

    def seat(self, schedule: Integers, waiting: Iterable[int]) -> list[int]:
        """Give each a free slot, beginning with those that have few. Returns the ones left over."""
        left_over = []
        for node in sorted(waiting, key=lambda node: len(self.free_slots(schedule, node))):
            if (free := self.free_slots(schedule, node)).size:
                schedule[node] = self.homes[node] if self.homes[node] in free else free[0]
            else:
                left_over.append(node)
        return left_over
