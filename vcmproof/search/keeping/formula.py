"""A task as clauses, for the nodes near the change alone. They can only be too weak."""

import numpy as np

from vcmproof.search.bounds.cliques import clique_through
from vcmproof.search.colourings.greedy import UNCOLOURED
from vcmproof.search.conflicts import Integers, rivals
from vcmproof.search.keeping.task import Task
from vcmproof.work_limit import WorkLimit, WorkLimitError

_MOST_LITERALS = 5_000_000
_STEPS_PER_LITERAL = 3


class Formula:
    """Clauses in SMT-LIB, in which x7_2 says that node 7 has slot 2.

    An active node must have a slot. Any other stays at home or just vanishes, which is a move too.
    So every valid schedule is a model, and a bound on the models' moves holds for all of them.
    """

    def __init__(self, task: Task, spare: int, work: WorkLimit) -> None:
        """A clique is tight if it leaves at most `spare` slots unused."""
        self._task, self._tight, self._work = task, max(1, task.slots - spare), work
        self._is_active = np.zeros(len(task.homes), bool)
        self._clique_of: dict[int, tuple[int, ...]] = {}
        self._cliques: set[tuple[int, ...]] = {()}
        self._literals = 0
        self.residents: dict[int, str] = {}
        """The nodes met so far that have a home, each with the variable for staying there."""
        self.clauses = [f"(not (and {self.stays(p)} {self.stays(q)}))" for p, q in task.clashes]
        """Those that the solver has yet to take."""

    def stays(self, node: int) -> str:
        return self.residents.setdefault(node, f"x{node}_{self._task.homes[node]}")

    def activate(self, node: int) -> None:
        """From now on the node must have a slot. So must the tight cliques around it."""
        self._require_a_slot(node)
        for member in self._add_clique_through(node):
            self._add_clique_through(member)

    def _require_a_slot(self, node: int) -> None:
        task = self._task
        if self._is_active[node]:
            return
        if task.homes[node] != UNCOLOURED:
            self.stays(node)
        others = rivals(task.conflicts, node)
        active = others[self._is_active[others]].tolist()
        self._pay(len(others) + task.slots * (len(active) + 3))
        barring = [[f"x{other}_{slot}" for other in active] for slot in range(task.slots)]
        for other in others[~self._is_active[others] & (task.homes[others] != UNCOLOURED)].tolist():
            barring[task.homes[other]].append(self.stays(other))
        options = [f"x{node}_{slot}" for slot in range(task.slots)]
        self.clauses.append(_any(options))
        for option, bars in zip(options, barring, strict=True):
            self.clauses.append(f"(=> {option} (not {_any(bars)}))")
        self._is_active[node] = True

    def _add_clique_through(self, node: int) -> tuple[int, ...]:
        """Say that a tight clique uses as many slots as it has nodes.

        That follows from the other clauses, but a solver cannot count, and would try every order.
        """
        if node not in self._clique_of:
            found = clique_through(self._task.conflicts, node, self._tight, self._work)
            self._clique_of[node] = tuple(sorted(found))
        if (clique := self._clique_of[node]) not in self._cliques:
            self._cliques.add(clique)
            for member in clique:
                self._require_a_slot(member)
            self._pay((slots := self._task.slots) * len(clique))
            used = [_any([f"x{member}_{slot}" for member in clique]) for slot in range(slots)]
            self.clauses.append(at_least(len(clique), used))
        return clique

    def schedule(self, true: list[tuple[int, int]]) -> Integers:
        """From the nodes and slots of a model's true variables. Who has vanished has no slot."""
        homes = self._task.homes
        schedule = homes.copy()
        schedule[list(self.residents)] = UNCOLOURED
        for node, slot in sorted(true):
            if schedule[node] == UNCOLOURED or slot == homes[node]:
                schedule[node] = slot
        return schedule

    def _pay(self, literals: int) -> None:
        self._literals += literals
        if self._literals > _MOST_LITERALS:
            raise WorkLimitError(f"the formula is past its limit of {_MOST_LITERALS:,} literals")
        self._work.spend(_STEPS_PER_LITERAL * literals)


def at_least(count: int, claims: list[str]) -> str:
    if count == len(claims):
        return f"(and {' '.join(claims)})"
    return f"((_ at-least {count}) {' '.join(claims)})"


def _any(claims: list[str]) -> str:
    return f"(or false {' '.join(claims)})"
