"""The order of the search for the fewest moves: counting, local search and Z3, in rounds."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from math import inf

import numpy as np

from vcmproof.errors import UndecidedError
from vcmproof.progress import announce
from vcmproof.question.effort import Effort
from vcmproof.search.conflicts import Conflicts, Integers
from vcmproof.search.keeping.counting import disjoint_cores
from vcmproof.search.keeping.frames import Frame, frames, renamed, spare_new_slots, useful_size
from vcmproof.search.keeping.repairs import first_repair, repairs
from vcmproof.search.keeping.task import Task, count_moves
from vcmproof.work_limit import WorkLimit, WorkLimitError

_STEPS = 40_000_000
_QUICK_STEPS = 4_000
_FIRST_STEPS = 1_500_000
_FIRST_FRAMES = 8


@dataclass(frozen=True, slots=True)
class Repair:
    """A valid schedule. The checker has yet to see it, and never sees the bound."""

    slots: Integers
    """Numbered like the old ones. A new slot has a higher number than all of those."""
    moves: int
    at_least: int
    """No valid schedule in a frame of this size has fewer moves."""
    rests_on_z3: bool
    """Whether that bound is Z3's word. If not, it is by counting."""
    stopped: str | None = None
    """Why the bounds are no closer."""


def fewest_moves(
    conflicts: Conflicts, old: Integers, size: int, start: Sequence[int] | Integers, effort: Effort
) -> Repair:
    """The best schedule found with at most `size` slots. `start` is any valid one.

    `old` numbers its slots from 0, and has UNCOLOURED for a node that has joined.
    """
    size = max(useful_size(conflicts, old, size), len(np.unique(start)))
    search = _Search(conflicts, old, size, effort, inf)
    search.offer(renamed(np.asarray(start), old, size))
    stopped = None
    try:
        search.run()
    except UndecidedError as error:
        stopped = str(error)
    return search.repair(stopped)


def within_moves(
    conflicts: Conflicts, old: Integers, size: int, moves: int, effort: Effort
) -> Integers | None:
    """A valid schedule with at most so many slots and moves, or None if counting or Z3 excludes it.

    Raises UndecidedError if the effort settles neither.
    """
    size = useful_size(conflicts, old, size)
    search = _Search(conflicts, old, size, effort, moves + 1, enough=moves)
    search.run()
    return search.best


class _Search:
    """Only schedules with fewer than `moves` moves count, and it ends at one with `enough`."""

    def __init__(
        self,
        conflicts: Conflicts,
        old: Integers,
        size: int,
        effort: Effort,
        moves: float,
        enough: int = 0,
    ) -> None:
        self._conflicts, self._old, self._work = conflicts, old, effort.work(_STEPS)
        self.best: Integers | None = None
        self._moves, self._enough = moves, enough
        self._frames = frames(old, size)
        self._next: Frame | None = next(self._frames)
        """No frame that is yet to be opened evicts fewer nodes."""
        self._counted: dict[Frame, int] = {}
        self._bounds: dict[Frame, float] = {}
        """On the moves in each frame that has been opened: by counting, and by any means."""

    def offer(self, schedule: Integers) -> None:
        spare_new_slots(self._conflicts, self._old, schedule)
        moves = count_moves(self._old, schedule)
        if moves < self._moves:
            self.best, self._moves = schedule, moves

    def repair(self, stopped: str | None = None) -> Repair:
        if self.best is None:
            raise UndecidedError("no schedule was found")
        at_least = int(self._least(self._bounds))
        rests_on_z3 = at_least > self._least(self._counted)
        stopped = stopped if at_least < self._moves else None
        return Repair(self.best, int(self._moves), at_least, rests_on_z3, stopped)

    def run(self) -> None:
        for turn in count():
            while len(self._bounds) < _FIRST_FRAMES * 4**turn and self._open_a_frame():
                pass
            steps = _FIRST_STEPS * 4**turn
            for frame in sorted(self._bounds, key=self._bounds.__getitem__):
                if self._is_worth(self._bounds[frame]):
                    self._ask_z3(frame, steps, turn)
                if self._is_worth(self._bounds[frame]):
                    self._search_locally(frame, steps // 4)
            if not self._is_worth(self._least(self._bounds)):
                return

    def _is_worth(self, bound: float) -> bool:
        return max(bound, self._enough) < self._moves

    def _least(self, bounds: Mapping[Frame, float]) -> float:
        return min([self._moves, *bounds.values(), self._next.evicted if self._next else inf])

    def _task(self, frame: Frame) -> Task:
        announce(f"Seeking the fewest moves: at least {self._least(self._bounds)}")
        self._work.spend(100 + self._conflicts.nnz // 200)
        return frame.task(self._conflicts, self._old)

    def _open_a_frame(self) -> bool:
        if not (frame := self._next) or not self._is_worth(frame.evicted):
            return False
        cores = disjoint_cores(frame.task(self._conflicts, self._old))
        self._bounds[frame] = self._counted[frame] = frame.evicted + len(cores)
        self._next = next(self._frames, None)
        if self._is_worth(self._bounds[frame]):
            self._search_locally(frame, _QUICK_STEPS)
        return True

    def _search_locally(self, frame: Frame, patience: int) -> None:
        """From the old schedule, and then from the best one."""
        task, goal = self._task(frame), int(max(self._enough, self._bounds[frame])) - frame.evicted
        self._work.spend(30 * len(task.clashes) + 30 * len(task.homeless))
        for schedule in repairs(task, first_repair(task), goal, patience, self._work):
            self.offer(np.array(frame.slots)[schedule])
        if self.best is not None and self._is_worth(self._bounds[frame]):
            start = frame.places(self.best)
            for schedule in repairs(task, start, goal, patience, self._work):
                self.offer(np.array(frame.slots)[schedule])

    def _ask_z3(self, frame: Frame, steps: int, spare: int) -> None:
        from vcmproof.search.keeping.cores import CoreSearch  # It loads Z3.

        task, work = self._task(frame), WorkLimit(min(steps, self._work.left), self._work.deadline)
        search = CoreSearch(task, disjoint_cores(task), spare, work)
        try:
            with suppress(WorkLimitError):
                if (schedule := search.schedule_below(self._moves - frame.evicted)) is not None:
                    self.offer(np.array(frame.slots)[schedule])
        finally:
            self._bounds[frame] = max(self._bounds[frame], frame.evicted + search.bound)
        self._work.spend(work.spent)
