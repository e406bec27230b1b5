"""What is known so far about the least count for finitely many nodes, known by their indices."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from vcmproof.errors import UndecidedError
from vcmproof.limits import MAX_WEIGHTED_NODES
from vcmproof.progress import announce
from vcmproof.question.answer import Answer, LowerBound, Schedule
from vcmproof.question.weighting import Weighting, clique_weights

Classes = list[list[int]]
"""For each colour, its nodes."""


class Bounds:
    """The best colouring and the best weights. Nothing here has been checked yet."""

    def __init__(self, size: int, target: int | None = None) -> None:
        self.target = target
        """If set, the only question is whether so many colours suffice."""
        self.clique = [0]
        self.weightings: list[LowerBound] = [clique_weights(self.clique)]
        """Each needs more colours than the one before."""
        self.upper = size
        self.colouring: Sequence[int] = range(size)
        """With the colours 0, 1, ... in order of first use."""
        self.source = "giving each node its own colour"
        self.notes: list[str] = []
        """Why the bounds are no closer."""
        self._first_gap = 0

    @staticmethod
    def resumed(answer: Answer) -> Bounds:
        bounds = Bounds(len(answer.schedule.slots))
        bounds.colouring, bounds.upper = answer.schedule.slots, answer.schedule.colours
        bounds.clique, bounds.weightings = list(answer.clique), list(answer.bounds)
        bounds.source, bounds.notes = answer.source, list(answer.notes)
        return bounds

    def improved_by(self, search: Callable[[], None]) -> Answer:
        """The answer after a search that works on these bounds, even if it is cut short."""
        stopped = None
        try:
            if self.gap:
                search()
        except UndecidedError as error:
            stopped = str(error)
            self.note(f"The search stopped early: {error}.")
        schedule = Schedule(self.colouring, range(self.upper))
        return Answer(schedule, self.source, self.clique, self.weightings, self.notes, stopped)

    @property
    def lower(self) -> int:
        return self.weightings[-1].colours_needed

    @property
    def gap(self) -> int:
        """Bounds that cross end the search too, and the checker refuses them."""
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
            stronger = [each for each in self.weightings if each.colours_needed > len(kept)]
            self.clique, self.weightings = kept, [clique_weights(kept), *stronger]

    def offer_weighting(self, weighting: Weighting[int]) -> None:
        if weighting.heaviest == 1:
            self.offer_clique(list(weighting.weights))
        elif weighting.colours_needed > self.lower:
            self.weightings.append(weighting)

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
