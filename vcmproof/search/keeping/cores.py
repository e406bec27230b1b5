"""Z3 raises the bound on the moves one core at a time, until a schedule meets it.

This is the OLL method for MaxSAT, on a formula that grows where a model is no schedule yet.
"""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from vcmproof.search.colourings.greedy import UNCOLOURED
from vcmproof.search.conflicts import Integers
from vcmproof.search.keeping.formula import Formula, at_least
from vcmproof.search.keeping.session import Session
from vcmproof.search.keeping.task import Task
from vcmproof.work_limit import WorkLimit

_PLACEMENT = re.compile(r"x(\d+)_(\d+)")


class _Allowance(NamedTuple):
    """The wish that no more than so many of these other wishes fail."""

    failures: int
    wishes: list[str]


class CoreSearch:
    """Each valid schedule has at least `bound` moves, and one more for each wish that it fails.

    The first wishes are that nodes stay at home. A core is a set of wishes that cannot all hold.
    """

    def __init__(self, task: Task, cores: list[list[int]], spare: int, work: WorkLimit) -> None:
        """`cores` are disjoint sets of nodes that cannot all stay. `spare` is the formula's."""
        self._task, self._work = task, work
        self._formula, self._session = Formula(task, spare, work), Session(work)
        self._wishes: dict[str, _Allowance | None] = {}
        self._residents = self._allowances = 0
        self.bound: float = 0
        """Infinite if there is no valid schedule."""
        for core in cores:
            self._give_up_one([self._formula.stays(node) for node in core])

    def schedule_below(self, moves: float) -> Integers | None:
        """One with the fewest moves, unless the bound reaches `moves` first."""
        formula, session = self._formula, self._session
        for node in self._task.homeless:
            formula.activate(node)
        while self.bound < moves:
            self._meet_residents()
            session.require(formula.clauses)
            formula.clauses.clear()
            if (core := session.core_of(self._wishes)) is not None:
                self._give_up_one(core)
                continue
            schedule = formula.schedule(list(self._placements()))
            vanished = np.flatnonzero(schedule == UNCOLOURED).tolist()
            self._work.spend(20 * len(vanished) + len(schedule) // 200)
            if not (stuck := self._task.seat(schedule, vanished)):
                return schedule
            for node in stuck:
                formula.activate(node)
        return None

    def _meet_residents(self) -> None:
        residents = self._formula.residents
        if len(residents) > self._residents:
            self._wishes.update(dict.fromkeys(islice(residents.values(), self._residents, None)))
            self._residents = len(residents)

    def _placements(self) -> Iterator[tuple[int, int]]:
        for name in self._session.true_variables():
            if match := _PLACEMENT.fullmatch(name):
                yield int(match[1]), int(match[2])

    def _give_up_one(self, core: list[str]) -> None:
        """The bound pays for one failure in the core. A new wish is that there be no second."""
        self._meet_residents()
        self.bound += 1 if core else np.inf
        self._formula.clauses.append(f"(not (and true {' '.join(core)}))")
        for wish in core:
            if allowance := self._wishes.pop(wish):
                self._wish(_Allowance(allowance.failures + 1, allowance.wishes))
        self._wish(_Allowance(1, core))

    def _wish(self, allowance: _Allowance) -> None:
        if (holding := len(allowance.wishes) - allowance.failures) > 0:
            self._allowances += 1
            self._wishes[name := f"w{self._allowances}"] = allowance
            self._formula.clauses.append(f"(=> {name} {at_least(holding, allowance.wishes)})")
