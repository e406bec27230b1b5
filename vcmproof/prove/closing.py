"""Closing the gap between a rectangle's bounds from both sides, with the cheapest means first."""

from collections import deque
from itertools import product
from math import inf, prod

from vcmproof.limits import MAX_WEIGHTED_NODES
from vcmproof.prove import symmetries
from vcmproof.prove.bounds import Bounds
from vcmproof.prove.conflict_graph import ConflictGraph
from vcmproof.prove.cover_program import CoverProgram
from vcmproof.prove.diving import dive
from vcmproof.prove.weights import TooHardToCheckError, weights_on, windows
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.first_fit import rectangle
from vcmproof.vcm.vectors import Vector
from vcmproof.work_limit import WorkLimit, WorkLimitError

_DIVES = 12
_LARGE_GRID = 300
_RINGS = 3
# Lengths in spans. A span is one more than the ball's extent: the width of the largest cliques.
_NEAR_WINDOW = 2.5
_LONGEST_RING = 5
_LONG_STRIP = 6


class GapCloser:
    """Improves `bounds` in place, so that they keep all that is found if the search is stopped."""

    def __init__(
        self, ball: HopBall, bounds: Bounds, weighing: WorkLimit, colouring: WorkLimit
    ) -> None:
        self._ball, self._bounds = ball, bounds
        self._weighing, self._colouring = weighing, colouring
        self._span = ball.extent + 1
        self._windows = deque(windows(ball, bounds.grid))

    def run(self) -> None:
        self._raise_lower(longest_side=_NEAR_WINDOW * self._span)
        for search in self._dive_on_rings, self._dive_on_the_whole:
            try:
                if self._bounds.gap:
                    self._colouring.renew()
                    search()
            except WorkLimitError:
                self._note_work_limit("a colouring")
        self._raise_lower()

    def _raise_lower(self, *, longest_side: float = inf, most: float = inf) -> None:
        """Try the next windows. Once one is too hard, the larger ones are given up."""
        bounds, waiting = self._bounds, self._windows
        try:
            while (
                waiting
                and max(waiting[0]) <= longest_side
                and bounds.lower < min(most, bounds.upper)
            ):
                window = waiting.popleft()
                bounds.announce("weights on a {}x{} window".format(*window))
                sets = bounds.classes_within(window)
                if found := weights_on(self._ball, window, bounds.lower, sets, self._weighing):
                    bounds.weightings.append(found)
        except WorkLimitError:
            waiting.clear()
            self._note_work_limit("weights")
        except TooHardToCheckError as error:
            waiting.clear()
            bounds.note(f"The search for weights ended: {error}.")

    def _dive_on_rings(self) -> None:
        """Colour a piece of a long strip with its ends joined, and repeat it along the strip."""
        bounds, (width, height) = self._bounds, self._bounds.grid
        if max(width, height) < _LONG_STRIP * self._span:
            return
        rings: list[tuple[int, tuple[int, int], CoverProgram]] = []
        for length in range(self._span, _LONGEST_RING * self._span):
            tile = (length, height) if width > height else (width, length)
            period = (length, 0) if width > height else (0, length)
            promising = sum(colours == bounds.lower for colours, *_ in rings)
            if promising == _RINGS or prod(tile) > MAX_WEIGHTED_NODES:
                break
            bounds.announce("covering a {}x{} ring".format(*tile))
            graph = ConflictGraph(self._ball, _lengthwise(tile), self._colouring, period)
            program = CoverProgram(graph, symmetries.shifts(period), [])
            program.optimise(enough=bounds.lower - 0.5)
            rings = sorted([*rings, (max(bounds.lower, program.colours), tile, program)])[:_RINGS]
        for attempt, (_, tile, program) in product(range(_DIVES // _RINGS), rings):
            self._dive(program, tile, attempt)

    def _dive_on_the_whole(self) -> None:
        bounds, grid = self._bounds, self._bounds.grid
        if prod(grid) > MAX_WEIGHTED_NODES:
            return
        bounds.announce("covering the grid")
        graph = ConflictGraph(self._ball, _lengthwise(grid), self._colouring)
        program = CoverProgram(graph, symmetries.all_symmetries(*grid), bounds.classes_within(grid))
        program.optimise(enough=bounds.lower - 0.5, patience=4)
        self._raise_lower(most=program.colours)
        if prod(grid) > _LARGE_GRID:
            # With a colour to spare a dive is far quicker, so little is lost if the work runs out.
            self._dive(program, grid, attempt=0, spare=1)
        for attempt in range(_DIVES):
            self._dive(program, grid, attempt)

    def _dive(
        self, program: CoverProgram, tile: tuple[int, int], attempt: int, spare: int = 0
    ) -> None:
        bounds = self._bounds
        if not bounds.gap:
            return
        program.optimise(enough=bounds.lower - 0.5)
        aim = max(bounds.lower, program.colours)
        if aim == bounds.upper and program.value < aim - 0.5:
            aim -= 1  # Quick searches miss some columns, which the dive may yet find.
        aim += spare
        if aim >= bounds.upper:
            return
        bounds.announce(f"diving for {aim}")
        most_singly = inf if spare else 200 + 10 * attempt
        if classes := dive(program, tile, range(aim, bounds.upper), attempt, most_singly):
            colours = {node: colour for colour, members in enumerate(classes) for node in members}
            colouring = [colours[x % tile[0], y % tile[1]] for x, y in rectangle(*bounds.grid)]
            repeated = "" if tile == bounds.grid else ", as a {}x{} pattern repeated".format(*tile)
            bounds.offer_colouring(colouring, f"set cover{repeated}")

    def _note_work_limit(self, sought: str) -> None:
        self._bounds.note(f"The search for {sought} met its work limit, which --weights lifts.")


def _lengthwise(tile: tuple[int, int]) -> list[Vector]:
    """The nodes in order along the longer side, in which Russian-doll search prunes best."""
    return sorted(rectangle(*tile)) if tile[0] > tile[1] else rectangle(*tile)
