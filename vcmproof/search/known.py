"""What is known so far about the least count for finitely many nodes, known by their indices."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from vcmproof.errors import UndecidedError
from vcmproof.limits import MAX_WEIGHTED_NODES
from vcmproof.progress import announce
from vcmproof.question.answer import Answer, LowerBound, Schedule
from vcmproof.question.cases import Cases
from vcmproof.question.weighting import Weighting, clique_weights

Classes = list[list[int]]
"""For each colour, its nodes."""


def work_limit_note(sought: str) -> str:
    return f"The search for {sought} met its work limit, which --thorough lifts."


class Bounds:
    """The best colouring and the best lower bound. Nothing here has been checked yet."""

    def __init__(self, size: int, target: int | None = None) -> None:
        self.target = target
        """If set, the only question is whether so many colours suffice."""
        self.clique = [0]
        self.lower_bounds: list[LowerBound] = [clique_weights(self.clique)]
        """Each needs more colours than the one before."""
        self.upper = size
        self.colouring: Sequence[int] = range(size)
        """With the colours 0, 1, ... in order of first use."""
        self.source = "giving each node its own colour"
        self.notes: list[str] = []
        """Why the bounds are no closer."""
        self._first_gap = 0

    @staticmethod
    def resumed(answer: Answer, target: int | None = None) -> Bounds:
        bounds = Bounds(len(answer.schedule.slots), target)
        bounds.colouring, bounds.upper = answer.schedule.slots, answer.schedule.colours
        bounds.clique, bounds.lower_bounds = list(answer.clique), list(answer.bounds)
        bounds.source, bounds.notes = answer.source, list(answer.notes)
        return bounds

    def improved_by(self, search: Callable[[], None]) -> Answer:
        """The answer after a search that works on these bounds, even if it is cut short."""
        stopped = None
        try:
            search()
        except UndecidedError as error:
            if self.gap:  # Or else only the search for plainer evidence was cut short.
                stopped = str(error)
                self.note(f"The search stopped early: {error}.")
        schedule, notes = Schedule(self.colouring, range(self.upper)), self.notes * bool(self.gap)
        return Answer(schedule, self.source, self.clique, self.lower_bounds, notes, stopped)

    @property
    def lower(self) -> int:
        return self.lower_bounds[-1].colours_needed

    @property
    def goal(self) -> int:
        """A colouring with so many colours ends the search. A lower bound helps above it."""
        return self.lower if self.target is None else self.target

    @property
    def useful(self) -> int:
        """The most colours that a colouring may have, if it is to help."""
        return self.upper - 1 if self.target is None else self.target

    @property
    def gap(self) -> int:
        """0 once the question is answered, and if the bounds cross, which the checker refuses."""
        if self.target is not None and not self.lower <= self.target < self.upper:
            return 0
        return max(0, self.upper - self.lower)

    def offer_colouring(self, colouring: Sequence[int], source: str) -> None:
        if len(colours := dict.fromkeys(colouring)) < self.upper:
            rank = {colour: position for position, colour in enumerate(colours)}
            self.colouring = [rank[colour] for colour in colouring]
            self.upper, self.source = len(colours), source

    def offer_clique(self, clique: Sequence[int]) -> None:
        """A clique is the plainest evidence, so it replaces weights that need no more."""
        if len(kept := list(clique[:MAX_WEIGHTED_NODES])) > len(self.clique):
            stronger = [each for each in self.lower_bounds if each.colours_needed > len(kept)]
            self.clique, self.lower_bounds = kept, [clique_weights(kept), *stronger]

    def offer_weighting(self, weighting: Weighting[int]) -> None:
        if weighting.heaviest == 1:
            self.offer_clique(list(weighting.weights))
        elif weighting.colours_needed > self.lower:
            self.lower_bounds.append(weighting)

    def offer_cases(self, cases: Cases) -> None:
        """They are kept as weights if they are no more than that."""
        if isinstance(first := cases.steps[0], Weighting):
            self.offer_weighting(first)
        elif len(cases.nodes) == cases.colours_needed:  # Only a clique needs a colour for each.
            self.offer_clique(cases.nodes)
        elif cases.colours_needed > self.lower:
            self.lower_bounds.append(cases)

    def note(self, remark: str) -> None:
        if remark not in self.notes:
            self.notes.append(remark)

    def classes_within(self, nodes: Iterable[int]) -> Classes:
        """The colours of some nodes, each of which is known by its place among them."""
        classes = defaultdict(list)
        for place, node in enumerate(nodes):
            classes[self.colouring[node]].append(place)
        return list(classes.values())

    def announce(self, task: str) -> None:
        """The bar fills as the gap closes."""
        self._first_gap = self._first_gap or self.gap
        stage = f"Between {self.lower} and {self.upper} colours: {task}"
        announce(stage, self._first_gap - self.gap, self._first_gap)
