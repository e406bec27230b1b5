"""When trials and splits get their turns, on which nodes, and when their results count."""

from collections.abc import Iterator
from math import inf
from typing import cast

import numpy as np

from vcmproof.question.cases import Cases
from vcmproof.search.bounds.weights import TooHardToCheckError
from vcmproof.search.bounds.windows import Window, surroundings, swept
from vcmproof.search.cases.attempt import Attempt, Decision
from vcmproof.search.cases.splits import by_splits
from vcmproof.search.cases.trials import by_trials
from vcmproof.search.closing import GapCloser
from vcmproof.search.colourings.greedy import Core
from vcmproof.search.conflicts import Conflicts, Integers, among
from vcmproof.work_limit import WorkLimitError

_SMALL_PART = 400
"""A core of so many nodes is taken whole, and no part of a larger one has fewer."""
_LEAST_TURN = 50_000


class CaseSearch:
    """Asks whether the goal's colours suffice, and if they do not, whether one more does.

    Weights are plainer evidence than cases. So what is found here is held back for as long as the
    other methods may yet settle the question.
    """

    def __init__(self, conflicts: Conflicts, closer: GapCloser) -> None:
        self._conflicts, self._closer, self._bounds = conflicts, closer, closer.bounds
        self._work = closer.trying_cases
        self._cases: Cases | None = None
        self._colouring: list[int] | None = None
        self._asked = 0
        """The number of colours that the search under way is about."""
        self._search: Iterator[None] = iter(())

    def take_turn(self, centre: int, steps: int) -> None:
        """`centre` is a node where colours are scarce."""
        self._run(centre, max(steps, _LEAST_TURN))
        proved = self._cases.colours_needed if self._cases else 0
        too_few, is_ahead = max(self._bounds.goal, proved - 1), proved > self._bounds.lower
        self._closer.rule_out_weights(self._conflicts, too_few, is_urgent=is_ahead)
        if is_ahead and not self._closer.may_weigh:
            self.hand_over()
        if self._colouring and self._bounds.target is not None:
            self.hand_over()

    def finish(self, centre: int) -> None:
        """Go on with all the work that is left."""
        self._closer.may_weigh = False
        try:
            self._run(centre, inf)
        finally:
            self.hand_over()

    def hand_over(self) -> None:
        if self._cases:
            self._bounds.offer_cases(self._cases)
        if self._colouring:
            self._bounds.offer_colouring(self._colouring, "a search by cases")

    @property
    def _colours(self) -> int:
        """The next number to ask about."""
        return max(self._bounds.goal, self._cases.colours_needed if self._cases else 0)

    def _run(self, centre: int, steps: float) -> None:
        end = self._work.spent + steps
        try:
            while (
                self._bounds.gap and self._colours <= self._bounds.useful and self._work.spent < end
            ):
                if self._asked != self._colours:
                    self._asked = self._colours
                    self._search = self._decide(self._asked, centre)
                self._bounds.announce(f"cases for {self._asked}")
                for _ in self._search:
                    if self._work.spent >= end:
                        return
                if self._asked == self._colours:
                    return
        except WorkLimitError:
            self._closer.note_work_limit("cases")

    def _decide(self, colours: int, centre: int) -> Iterator[None]:
        """Work on ever larger parts of the core, as long as they can be coloured."""
        core = Core(self._conflicts, colours, self._closer.deadline)
        found: Decision | None = {}
        for part in _parts(core, centre):
            nodes = swept(self._conflicts, core.nodes[part])
            window = Window("", nodes.tolist(), among(self._conflicts, nodes).toarray())
            found = yield from self._race(window, colours)
            if not isinstance(found, dict):
                break
        if isinstance(found, Cases):
            self._cases = found
        elif found is None:
            self._bounds.note(
                f"Cases for {colours + 1} colours would be past a certificate's limits."
            )
        elif len(found) == len(core.nodes):
            self._colouring = core.extend([found[node] for node in core.nodes.tolist()])

    def _race(self, window: Window, colours: int) -> Attempt:
        """Trials and splits, with equal work. Trials are quick to start, so they start first."""
        work, sets = self._work, self._bounds.classes_within(window.nodes)
        trials, splits = by_trials(window, colours, work), by_splits(window, colours, sets, work)
        spent = {trials: 0, splits: _LEAST_TURN}
        while spent:
            # Splits begin with the cover program, which the search for weights may yet solve.
            is_early = self._closer.may_weigh and trials in spent
            attempt, before = trials if is_early else min(spent, key=spent.__getitem__), work.spent
            try:
                next(attempt)
                spent[attempt] += work.spent - before
            except StopIteration as end:
                if end.value is not None:
                    return cast(Decision, end.value)
                del spent[attempt]
            except TooHardToCheckError:
                del spent[attempt]
            yield
        return None


def _parts(core: Core, centre: int) -> Iterator[Integers]:
    size = len(core.nodes)
    if size > _SMALL_PART:
        nearest = np.argmin(abs(core.nodes - centre))
        yield from surroundings(core.conflicts, np.array([nearest]), _SMALL_PART)
    elif size:
        yield np.arange(size)
