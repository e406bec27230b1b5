"""Closing the gap between two bounds: the work that each side may do, weights, and dives."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from math import inf

from vcmproof.question.effort import Effort
from vcmproof.search.bounds.weights import TooHardToCheckError, weights_fall_short, weights_on
from vcmproof.search.bounds.windows import Window
from vcmproof.search.colourings.diving import Tile, dive
from vcmproof.search.colourings.greedy import Core
from vcmproof.search.known import Bounds, work_limit_note
from vcmproof.work_limit import WorkLimit, WorkLimitError

_WEIGHT_STEPS = 30_000_000
_COLOURING_STEPS = 20_000_000
_CASE_STEPS = 30_000_000
_STEPS_TO_RULE_OUT_WEIGHTS = 3_000_000
_SMALL_CORE = 400
_DIVES = 12
_LARGE_TILE = 300


class GapCloser:
    """Improves `bounds` in place, so that they keep all that is found if the search is stopped."""

    def __init__(self, bounds: Bounds, effort: Effort) -> None:
        self.bounds, self.deadline = bounds, effort.deadline
        self.weighing = effort.work(_WEIGHT_STEPS)
        self.colouring = effort.work(_COLOURING_STEPS)
        self.trying_cases = effort.work(_CASE_STEPS)
        self.may_weigh = True
        """False once weights are given up, or are known to fall short."""
        self._last_weighed: Sequence[int] = ()
        """The nodes of the last window whose best weights are known."""
        self._tested: set[tuple[int, bool]] = set()

    def raise_lower(self, windows: Iterator[Window], most: float = inf) -> None:
        """Weigh the next windows, unless the bound has reached the `most` that they can give.

        Once one is too hard, all that come later are given up.
        """
        bounds = self.bounds
        try:
            while (
                self.may_weigh
                and bounds.gap
                and bounds.goal < most
                and (window := next(windows, None))
            ):
                bounds.announce(f"weights on {window.name}")
                sets = bounds.classes_within(window.nodes)
                if found := weights_on(window, bounds.goal, sets, self.weighing):
                    bounds.offer_weighting(found)
                self._last_weighed = window.nodes
        except WorkLimitError:
            self.may_weigh = False
            self.note_work_limit("weights")
        except TooHardToCheckError as error:
            self.may_weigh = False
            bounds.note(f"The search for weights ended: {error}.")

    def rule_out_weights(self, core: Core, *, at_once: bool) -> None:
        """End the search for weights, if a cover of a small core needs no more than its colours.

        That costs as much as a window. So unless it is asked for `at_once`, it waits until the
        windows have grown to the whole core.
        """
        if not self.may_weigh or len(core.nodes) > _SMALL_CORE:
            return
        is_weighed = set(self._last_weighed) >= set(core.nodes.tolist())
        if (is_weighed or at_once) and (core.colours, is_weighed) not in self._tested:
            self._tested.add((core.colours, is_weighed))
            self.bounds.announce("covering the core")
            conflicts, sets = core.conflicts.toarray(), self.bounds.classes_within(core.nodes)
            work = WorkLimit(min(_STEPS_TO_RULE_OUT_WEIGHTS, self.weighing.left), self.deadline)
            with suppress(WorkLimitError):
                if weights_fall_short(conflicts, core.colours, sets, work, is_weighed=is_weighed):
                    self.may_weigh = False

    @contextmanager
    def seeking_a_colouring(self, *, afresh: bool = True) -> Iterator[None]:
        """A block that ends if its work runs out."""
        if afresh:
            self.colouring.renew()
        try:
            yield
        except WorkLimitError:
            self.note_work_limit("a colouring")

    def dive_on_the_whole(self, tile: Tile, windows: Iterator[Window]) -> None:
        """The tile holds all nodes. If its program needs more colours, the windows come first."""
        tile.program.optimise(enough=self.bounds.goal - 0.5, patience=4)
        self.raise_lower(windows, most=tile.program.colours)
        if len(tile.program.graph.nodes) > _LARGE_TILE:
            # With a colour to spare a dive is far quicker, so little is lost if the work runs out.
            self._dive(tile, attempt=0, spare=1)
        self.dive_in_turn([tile])

    def dive_in_turn(self, tiles: list[Tile]) -> None:
        """A fixed number of dives, which the tiles share."""
        for turn in range(_DIVES if tiles else 0):
            attempt, which = divmod(turn, len(tiles))
            self._dive(tiles[which], attempt)

    def _dive(self, tile: Tile, attempt: int, spare: int = 0) -> None:
        bounds, program = self.bounds, tile.program
        if not bounds.gap:
            return
        program.optimise(enough=bounds.goal - 0.5)
        aim = max(bounds.goal, program.colours)
        if aim == bounds.useful + 1 and program.value < aim - 0.5:
            aim -= 1  # Quick searches miss some columns, which the dive may yet find.
        aim += spare
        if aim > bounds.useful:
            return
        bounds.announce(f"diving for {aim}")
        most_singly = inf if spare else 200 + 10 * attempt
        if classes := dive(tile, range(aim, bounds.useful + 1), attempt, most_singly):
            colours = {node: colour for colour, members in enumerate(classes) for node in members}
            colouring = [colours[node] for node in program.graph.nodes]
            bounds.offer_colouring(tile.spread(colouring), tile.source)

    def note_work_limit(self, sought: str) -> None:
        self.bounds.note(work_limit_note(sought))
