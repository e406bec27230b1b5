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
from vcmproof.search.conflicts import Integers, among
from vcmproof.work_limit import WorkLimitError

_SMALL_PART = 400
"""A core of so many nodes is taken whole, and no part of a larger one has fewer."""
_LEAST_TURN = 50_000


class CaseSearch:
    """Asks whether the goal's colours suffice, and if they do not, whether one more does.

    What it finds is held back while the other methods may yet settle the question. So cases never
    take the place of weights, and a change here alters no certificate that does without them.
    """

    def __init__(self, core: Core, closer: GapCloser) -> None:
        self._conflicts, self._closer, self._bounds = core.whole, closer, closer.bounds
        self._cores = {core.colours: core}
        self._work = closer.trying_cases
        self._cases: Cases | None = None
        self._colouring: list[int] | None = None
        self._asked = 0
        """The number of colours that the search under way is about."""
        self._search: Iterator[None] = iter(())

    def take_turn(self, heat: Integers, steps: int) -> None:
        """`heat` says for each node how scarce colours are around it."""
        self._run(heat, max(steps, _LEAST_TURN))
        proved = self._cases.colours_needed if self._cases else 0
        too_few, is_ahead = max(self._bounds.goal, proved - 1), proved > self._bounds.lower
        self._closer.rule_out_weights(self._core(too_few), at_once=is_ahead)
        is_by_cases = is_ahead or isinstance(self._bounds.lower_bounds[-1], Cases)
        meets_target = self._colouring is not None and self._bounds.target is not None
        if (is_by_cases and not self._closer.may_weigh) or meets_target:
            self.hand_over()

    def finish(self, heat: Integers) -> None:
        """Go on with all the work that is left."""
        self._closer.may_weigh = False
        try:
            self._run(heat, inf)
        finally:
            self.hand_over()

    def hand_over(self) -> None:
        """Offer what was held back, unless the question has been answered without it."""
        if self._cases and self._bounds.gap:
            self._bounds.offer_cases(self._cases)
        if self._colouring and self._bounds.gap:
            self._bounds.offer_colouring(self._colouring, "a search by cases")

    @property
    def _colours(self) -> int:
        """The next number to ask about."""
        return max(self._bounds.goal, self._cases.colours_needed if self._cases else 0)

    def _core(self, colours: int) -> Core:
        if colours not in self._cores:
            self._cores[colours] = Core(self._conflicts, colours, self._closer.deadline)
        return self._cores[colours]

    def _run(self, heat: Integers, steps: float) -> None:
        """Go on where the last turn ended, with one number after another as each is excluded."""
        end = self._work.spent + steps
        try:
            while self._bounds.gap and (colours := self._colours) <= self._bounds.useful:
                if colours != self._asked:
                    self._asked, self._search = colours, self._decide(colours, heat)
                self._bounds.announce(f"cases for {colours}")
                is_paused = any(self._work.spent >= end for _ in self._search)
                if is_paused or self._colours == colours:
                    return
        except WorkLimitError:
            self._closer.note_work_limit("cases")

    def _decide(self, colours: int, heat: Integers) -> Iterator[None]:
        """Work on ever larger parts of the core, as long as they can be coloured."""
        core = self._core(colours)
        found: Decision | None = {}
        for part in _parts(core, heat):
            nodes = swept(self._conflicts, core.nodes[part])
            conflicts = among(self._conflicts, nodes).toarray()
            window = Window(f"{len(nodes)} nodes", nodes.tolist(), conflicts)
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


def _parts(core: Core, heat: Integers) -> Iterator[Integers]:
    """Places in the core. No part has more nodes than cases may name."""
    size = len(core.nodes)
    if size > _SMALL_PART:
        yield from surroundings(core.conflicts, np.array([heat[core.nodes].argmax()]), _SMALL_PART)
    elif size:
        yield np.arange(size)
