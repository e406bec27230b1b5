"""The order of the search on a network: cliques, lattices, and rounds of ever harder work."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

import numpy as np

from vcmproof.limits import MAX_WEIGHTED_NODES
from vcmproof.networks.network import Network
from vcmproof.progress import announce
from vcmproof.prove.bounds import Bounds
from vcmproof.prove.cliques import greedy_clique, larger_cliques
from vcmproof.prove.closing import GapCloser
from vcmproof.prove.conflict_graph import ConflictGraph
from vcmproof.prove.cover_program import CoverProgram
from vcmproof.prove.diving import Tile
from vcmproof.prove.greedy import UNCOLOURED, Conflicts, Core, Integers, among, dsatur, first_fit
from vcmproof.prove.near_grids import NearGrid, nearest_cells
from vcmproof.prove.recognition import as_rectangle
from vcmproof.prove.rectangle_search import search_rectangle
from vcmproof.prove.symmetries import Symmetries
from vcmproof.prove.windows import Window, surroundings, swept
from vcmproof.vcm.lattice import Lattice
from vcmproof.work_limit import WorkLimit, WorkLimitError

_STEPS_OF_A_STAGE = 10_000_000
_ROUNDS = (250, 100), (1000, 160), (4000, 260), (16_000, 450), (64_000, MAX_WEIGHTED_NODES)
"""The moves for each node, and the nodes of the largest window."""
_MOST_NODES_PAID_FOR = 1000
_DIVING_ROUND = 2


def offer_first_bounds(conflicts: Conflicts, bounds: Bounds) -> None:
    """A greedy clique and a greedy colouring. No clock stops this."""
    announce("Colouring the network")
    order = _busiest_first(conflicts).tolist()
    bounds.offer_clique(greedy_clique(conflicts, order[0]))
    if bounds.gap:
        colouring = first_fit(conflicts, np.full(len(order), UNCOLOURED), order)
        bounds.offer_colouring(colouring, "first fit")


def search_network(network: Network, closer: GapCloser) -> None:
    bounds, conflicts = closer.bounds, network.conflicts
    stage = partial(WorkLimit, _STEPS_OF_A_STAGE, closer.colouring.deadline)
    if whole := as_rectangle(network, stage()):
        whole.offer_first_bounds(bounds)
        search_rectangle(whole, closer)
        return
    _seek_cliques(conflicts, _busiest_first(conflicts), bounds, stage())
    if bounds.gap:
        _CoreSearch(network, closer).run()


class _CoreSearch:
    """Its nodes are those of the core that the clique leaves."""

    def __init__(self, network: Network, closer: GapCloser) -> None:
        self._network, self._closer, self._bounds = network, closer, closer.bounds
        self._core = Core(network.conflicts, self._bounds.lower)
        self._conflicts, self._size = self._core.conflicts, len(self._core.nodes)
        places = network.places()
        self._places = None if places is None else places[self._core.nodes]
        self._grid: NearGrid | None = None
        self._lattices: list[tuple[int, Lattice]] = []
        self._heat = np.diff(self._conflicts.indptr)
        """How often each node moved when local search last failed."""
        self._seen: set[frozenset[int]] = set()

    def run(self) -> None:
        bounds, closer = self._bounds, self._closer
        with closer.seeking_a_colouring():
            bounds.announce("DSatur")
            self._offer(dsatur(self._conflicts, closer.colouring), "DSatur")
        if bounds.gap and self._places is not None:
            with closer.seeking_a_colouring():
                self._try_lattices(self._places)
        for turn, (moves, most_nodes) in enumerate(_ROUNDS):
            with closer.seeking_a_colouring():
                self._descend(moves * min(self._size, _MOST_NODES_PAID_FOR), turn)
            closer.raise_lower(self._windows(most_nodes, turn))
            if turn == _DIVING_ROUND and bounds.gap and self._size <= MAX_WEIGHTED_NODES:
                with closer.seeking_a_colouring():
                    self._dive()

    def _offer(self, colouring: Integers, source: str) -> None:
        self._bounds.offer_colouring(self._core.extend(_commonest_first(colouring)), source)

    def _try_lattices(self, places: np.ndarray) -> None:
        bounds = self._bounds
        if (cells := nearest_cells(places)) is None:
            return
        bounds.announce("lattices")
        self._grid = NearGrid(self._conflicts, cells)
        for index in range(max(1, bounds.lower - 2), bounds.upper):
            clashes, lattice = self._grid.best_lattice(index, self._closer.colouring)
            if clashes < self._size:
                self._lattices.append((clashes, lattice))
            if not clashes and UNCOLOURED not in (colouring := self._grid.colouring(lattice)):
                self._offer(colouring, "a lattice of the grid that the nodes lie near")
                return

    def _descend(self, moves: int, seed: int) -> None:
        """One colour fewer, again and again, until local search fails."""
        while self._bounds.gap:
            from vcmproof.prove.local_search import LocalSearch

            colours = self._bounds.upper - 1
            self._bounds.announce(f"local search for {colours}")
            for start, share, source in self._starts(colours):
                search = LocalSearch(self._conflicts, start, colours, seed)
                if search.run(moves // share, self._closer.colouring):
                    self._offer(search.colouring, source)
                    break
                self._heat = search.moves_made
            else:
                return

    def _starts(self, colours: int) -> Iterator[tuple[Integers, int, str]]:
        """Lattices that are nearly valid, for a share of the moves, and then the best colouring."""
        fitting = [each for each in self._lattices if colours - 2 <= each[1].index <= colours]
        for _, lattice in sorted(fitting, key=lambda each: each[0]):
            if self._grid:
                yield self._grid.colouring(lattice), 8, "local search from a lattice"
        yield self._best_colouring(np.arange(self._size)), 1, "local search"

    def _best_colouring(self, nodes: Integers) -> Integers:
        return _commonest_first(np.array(self._bounds.colouring)[self._core.nodes[nodes]])

    def _windows(self, most_nodes: int, seed: int) -> Iterator[Window]:
        """Round the place where colours are scarcest. Those that are easy to colour are skipped."""
        from vcmproof.prove.local_search import LocalSearch

        bounds, conflicts = self._bounds, self._conflicts
        centre = np.argmax(self._heat + conflicts @ self._heat, keepdims=True)
        for near in surroundings(conflicts, centre, bounds.lower + 1):
            if len(near) > most_nodes:
                return
            near = near[Core(among(conflicts, near), bounds.lower).nodes]
            if not near.size or (key := frozenset(near.tolist())) in self._seen:
                continue
            self._seen.add(key)
            near = swept(conflicts, near)
            inner = among(conflicts, near)
            search = LocalSearch(inner, self._best_colouring(near), bounds.lower, seed)
            if not search.run(500 * len(near), self._closer.weighing):
                nodes = self._core.nodes[near].tolist()
                yield Window(f"{len(nodes)} nodes", nodes, inner.toarray())

    def _dive(self) -> None:
        bounds, work = self._bounds, self._closer.colouring
        bounds.announce("covering the network")
        nodes = swept(self._conflicts, np.arange(self._size))
        conflicts = among(self._conflicts, nodes).toarray()
        symmetries = Symmetries(conflicts, None if self._places is None else self._places[nodes])
        if len(symmetries.whole) == 1:
            return
        sets = bounds.classes_within(self._core.nodes[nodes].tolist())
        program = CoverProgram(ConflictGraph(conflicts, work), symmetries.whole.min(axis=0), sets)

        def spread(colours: list[int]) -> list[int]:
            return self._core.extend(np.array(colours)[nodes.argsort()])

        self._closer.dive_on_the_whole(
            Tile(program, symmetries.whole, symmetries, spread), iter(())
        )


def _seek_cliques(conflicts: Conflicts, seeds: Integers, bounds: Bounds, work: WorkLimit) -> None:
    bounds.announce("cliques")
    colouring = np.array(bounds.colouring)
    with suppress(WorkLimitError):
        for clique in larger_cliques(conflicts, seeds, colouring, len(bounds.clique), work):
            bounds.offer_clique(clique)
            if not bounds.gap:
                return
            bounds.announce("cliques")


def _busiest_first(conflicts: Conflicts) -> Integers:
    return np.argsort(-np.diff(conflicts.indptr), kind="stable")


def _commonest_first(colouring: Integers) -> Integers:
    """The same classes, with the colours 0, 1, ... by falling size."""
    return np.argsort(np.argsort(-np.bincount(colouring), kind="stable"))[colouring]
