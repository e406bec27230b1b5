"""What is known so far about the least count for a rectangle."""

from collections import defaultdict
from collections.abc import Sequence

from vcmproof.progress import announce
from vcmproof.prove.weighting import Weighting
from vcmproof.vcm.first_fit import rectangle
from vcmproof.vcm.vectors import Vector

Classes = list[list[Vector]]
"""For each colour, its nodes."""


class Bounds:
    """The best colouring and the best weights. Nothing here has been checked yet."""

    def __init__(self, grid: tuple[int, int], weighting: Weighting) -> None:
        self.grid = grid
        self.weightings = [weighting]
        """Each needs more colours than the one before."""
        self.upper = grid[0] * grid[1]
        self.colouring: Sequence[int] = range(self.upper)
        """Row by row."""
        self.source = "giving each node its own colour"
        self.notes: list[str] = []
        """Why the bounds are no closer."""
        self._first_gap = 0

    @property
    def lower(self) -> int:
        return self.weightings[-1].colours_needed

    @property
    def gap(self) -> int:
        return self.upper - self.lower

    def offer_colouring(self, colouring: Sequence[int], source: str) -> None:
        if (colours := len(set(colouring))) < self.upper:
            self.colouring, self.upper, self.source = colouring, colours, source

    def note(self, remark: str) -> None:
        if remark not in self.notes:
            self.notes.append(remark)

    def classes_within(self, window: tuple[int, int]) -> Classes:
        classes = defaultdict(list)
        for x, y in rectangle(*window):
            classes[self.colouring[y * self.grid[0] + x]].append((x, y))
        return list(classes.values())

    def announce(self, task: str) -> None:
        """The bar fills as the gap closes."""
        self._first_gap = self._first_gap or self.gap
        stage = f"Between {self.lower} and {self.upper} colours: {task}"
        announce(stage, self._first_gap - self.gap, self._first_gap)
