"""The search on any graph: cliques, and then rounds in which each method gets ever more work."""

from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

from vcmproof.limits import MAX_WEIGHTED_NODES
from vcmproof.search.bounds.cliques import CliqueSearch
from vcmproof.search.bounds.windows import Window, surroundings, swept
from vcmproof.search.closing import GapCloser
from vcmproof.search.colourings.diving import Tile
from vcmproof.search.colourings.greedy import UNCOLOURED, Core, dsatur
from vcmproof.search.colourings.near_grids import NearGrid, nearest_cells
from vcmproof.search.conflicts import Conflicts, Integers, among, busiest_first, rivals
from vcmproof.search.cover.independent_sets import IndependentSets
from vcmproof.search.cover.program import CoverProgram
from vcmproof.search.cover.symmetries import Symmetries
from vcmproof.search.refinement import look_alikes

Places = NDArray[np.float64] | None
"""Where the nodes lie, if that is known."""

_CLIQUE_STEPS = 300_000
_ROUNDS = [100 * 4**turn for turn in range(7)]
"""The steps that each method may take in a round, for each node."""
_LIMITED_ROUNDS = 5
_MOST_NODES_PAID_FOR = 1000
_MOST_SPARE_COLOURS = 2
_DIVING_ROUND = 2
_MOST_NODES_TO_DIVE = 700


def search_in_rounds(
    conflicts: Conflicts, places: Callable[[], Places], closer: GapCloser, *, may_dive: bool = True
) -> None:
    """Positions only suggest colourings, so they are not worked out unless a gap is left."""
    bounds = closer.bounds
    cliques = CliqueSearch(conflicts, bounds, closer.deadline)
    cliques.run(busiest_first(conflicts), _CLIQUE_STEPS + 20 * conflicts.shape[0])
    if bounds.lower == MAX_WEIGHTED_NODES:
        bounds.note(f"A certificate holds a clique of at most {MAX_WEIGHTED_NODES:,} nodes.")
    if bounds.gap:
        _CoreSearch(conflicts, places(), closer, cliques).run(may_dive)


class _CoreSearch:
    """The search on the core that the first cliques leave. Nodes are known by their place in it."""

    def __init__(
        self, conflicts: Conflicts, places: Places, closer: GapCloser, cliques: CliqueSearch
    ) -> None:
        self._closer, self._bounds, self._cliques = closer, closer.bounds, cliques
        self._core = Core(conflicts, self._bounds.goal, closer.deadline)
        self._conflicts, self._size = self._core.conflicts, len(self._core.nodes)
        self._places = None if places is None else places[self._core.nodes]
        self._grid: NearGrid | None = None
        self._heat = np.zeros(self._size, np.int64)
        """How often each node moved when local search last failed."""
        self._seen: set[frozenset[int]] = set()

    def run(self, may_dive: bool) -> None:
        bounds, closer = self._bounds, self._closer
        with closer.seeking_a_colouring():
            bounds.announce("DSatur")
            self._offer(dsatur(self._conflicts, closer.colouring), "DSatur")
        if bounds.gap and self._places is not None:
            with closer.seeking_a_colouring():
                self._try_lattices(self._places)
        if bounds.gap:
            self._run_rounds(may_dive)

    def _run_rounds(self, may_dive: bool) -> None:
        from vcmproof.search.cases.turns import CaseSearch  # It loads numba.

        bounds, closer = self._bounds, self._closer
        cases = CaseSearch(self._core, closer)
        rounds = _ROUNDS if closer.colouring.is_lifted else _ROUNDS[:_LIMITED_ROUNDS]
        try:
            for turn, steps_per_node in enumerate(rounds):
                steps = steps_per_node * min(self._size, _MOST_NODES_PAID_FOR)
                self._round(turn, steps, may_dive)
                if bounds.gap:
                    cases.take_turn(self._heat_around(), steps)
                if not bounds.gap:
                    return
        finally:
            cases.hand_over()
        if bounds.gap and not closer.colouring.is_lifted:
            closer.note_work_limit("a colouring")
        if bounds.gap:
            cases.finish(self._heat_around())

    def _round(self, turn: int, steps: int, may_dive: bool) -> None:
        bounds, closer = self._bounds, self._closer
        with closer.seeking_a_colouring(afresh=turn == 0):
            self._descend(steps, turn)
        closer.raise_lower(self._windows(steps, turn))
        if len(bounds.clique) < bounds.upper:
            hottest = self._core.nodes[np.argsort(-self._heat, kind="stable")]
            self._cliques.run(hottest, min(steps, 10 * _CLIQUE_STEPS))
        if may_dive and turn == _DIVING_ROUND and bounds.gap and self._size <= _MOST_NODES_TO_DIVE:
            with closer.seeking_a_colouring():
                self._dive()
            closer.colouring.renew()

    def _heat_around(self) -> Integers:
        """For all nodes, in the core or not: the moves that each made together with its rivals."""
        heat = np.full(self._core.whole.shape[0], -1)
        heat[self._core.nodes] = self._heat + self._conflicts @ self._heat
        return heat

    def _offer(self, colouring: Integers, source: str) -> None:
        self._bounds.offer_colouring(self._core.extend(_commonest_first(colouring)), source)

    def _try_lattices(self, places: NDArray[np.float64]) -> None:
        bounds = self._bounds
        if (cells := nearest_cells(places)) is None:
            return
        bounds.announce("lattices")
        self._grid = grid = NearGrid(self._conflicts, cells)
        for index in range(max(1, bounds.lower - _MOST_SPARE_COLOURS), bounds.useful + 1):
            if (colouring := grid.try_index(index, self._closer.colouring)) is not None:
                self._offer(colouring, "a lattice of the grid that the nodes lie near")
                return

    def _descend(self, steps: int, seed: int) -> None:
        """One colour fewer, again and again, until local search fails. Or the target at once."""
        from vcmproof.search.colourings.local_search import LocalSearch  # It loads numba.

        while self._bounds.gap:
            colours = self._bounds.useful
            self._bounds.announce(f"local search for {colours}")
            fewest_waiting = self._size
            for start, share, source in self._starts(colours):
                search = LocalSearch(self._conflicts, start, colours, seed)
                if search.run(steps // share, self._closer.colouring):
                    self._offer(search.colouring, source)
                    break
                if search.waiting <= fewest_waiting:
                    fewest_waiting, self._heat = search.waiting, search.moves_made
            else:
                return

    def _starts(self, colours: int) -> Iterator[tuple[Integers, int, str]]:
        """Lattices that are nearly valid, for a share of the work, and then the best colouring."""
        if self._grid:
            for start in self._grid.near_misses(range(colours - _MOST_SPARE_COLOURS, colours + 1)):
                yield start, 8, "local search from a lattice"
        yield self._best_colouring(np.arange(self._size)), 1, "local search"

    def _best_colouring(self, nodes: Integers) -> Integers:
        return _commonest_first(np.array(self._bounds.colouring)[self._core.nodes[nodes]])

    def _windows(self, steps: int, seed: int) -> Iterator[Window]:
        """Growing ones, while the steps last or the bound rises. Easy ones are passed over."""
        from vcmproof.search.colourings.local_search import LocalSearch  # It loads numba.

        bounds, conflicts, work = self._bounds, self._conflicts, self._closer.weighing
        end, goal = work.spent + steps, bounds.goal
        for near in surroundings(conflicts, self._centre(seed), bounds.goal + 1):
            if work.spent > end and bounds.goal == goal:
                return
            near = near[Core(among(conflicts, near), bounds.goal).nodes]
            if not near.size or (key := frozenset(near.tolist())) in self._seen:
                continue
            self._seen.add(key)
            near = swept(conflicts, near)
            inner = among(conflicts, near)
            search = LocalSearch(inner, self._best_colouring(near), bounds.goal, seed)
            if not search.run(_ROUNDS[0] * len(near), work):
                nodes, goal = self._core.nodes[near].tolist(), bounds.goal
                yield Window(f"{len(nodes)} nodes", nodes, inner.toarray())

    def _centre(self, turn: int) -> Integers:
        """Where colours are scarcest, where a lattice just fails, or the middle of a grid."""
        conflicts = self._conflicts
        if turn < 2 and self._size <= MAX_WEIGHTED_NODES:
            labels = look_alikes(conflicts, self._closer.weighing)
            if labels.max() < 0.6 * self._size:
                walks = np.ones(self._size)
                for _ in range(8):
                    walks = conflicts @ walks
                near = np.append(rivals(conflicts, middle := int(walks.argmax())), middle)
                return np.extract(labels[near] == labels[middle], near)
        if self._grid and turn % 2 == 0:
            for start in self._grid.near_misses(range(self._bounds.goal, self._bounds.upper)):
                self._closer.deadline.check()
                if 0 < len(flaws := np.flatnonzero(start == UNCOLOURED)) < self._size / 20:
                    return np.array([flaws[turn * len(flaws) // len(_ROUNDS)]])
        return np.array([self._heat_around()[self._core.nodes].argmax()])

    def _dive(self) -> None:
        bounds, work = self._bounds, self._closer.colouring
        bounds.announce("covering the network")
        nodes = swept(self._conflicts, np.arange(self._size))
        conflicts = among(self._conflicts, nodes).toarray()
        symmetries = Symmetries(conflicts, None if self._places is None else self._places[nodes])
        if len(symmetries.whole) == 1:
            return  # Without symmetry a dive is slow, and local search does better.
        sets = bounds.classes_within(self._core.nodes[nodes].tolist())
        program = CoverProgram(IndependentSets(conflicts, work), symmetries.whole.min(axis=0), sets)

        def spread(colours: list[int]) -> list[int]:
            return self._core.extend(np.array(colours)[nodes.argsort()])

        self._closer.dive_on_the_whole(
            Tile(program, symmetries.whole, symmetries, spread), iter(())
        )


def _commonest_first(colouring: Integers) -> Integers:
    """The same classes, with the colours 0, 1, ... by falling size."""
    return np.argsort(np.argsort(-np.bincount(colouring), kind="stable"))[colouring]
