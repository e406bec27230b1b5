"""The linear program that covers nodes with conflict-free sets (docs/search.md).

Its floats only steer. What comes of them is a colouring or whole weights, for the checker.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from itertools import accumulate, chain, compress
from math import ceil, inf

import numpy as np
from numpy.typing import NDArray

from vcmproof.search.cover.highs_runner import new_solver, require_done, solve
from vcmproof.search.cover.independent_sets import IndependentSets, NodeSet

TOLERANCE = 1e-5
_OVERWEIGHT = 1 + 1e-6
_GREEDY_RUNS = 128
_PRIMAL_SIMPLEX = 4  # New columns leave the last solution feasible.
_COLUMNS_PER_ROW = 4
_BRANCHES_PER_NODE = 50


class CoverProgram:
    """Use as few conflict-free sets as cover every node, where a set may be used in part.

    A row is an orbit of some symmetries: the nodes that have one entry in `orbits`. A column is a
    set, and stands for an even mix of its images. The dual gives each node a weight, under which
    no known set weighs more than 1.
    """

    def __init__(
        self,
        graph: IndependentSets,
        orbits: NDArray[np.intp],
        sets: Iterable[Iterable[int]],
        seed: int = 0,
    ) -> None:
        self.graph = graph
        nodes = graph.nodes
        self.weights = np.zeros(len(nodes))
        """The dual solution, with −1 for the nodes that need no cover."""
        self._random = np.random.RandomState(seed)
        self._position = {node: position for position, node in enumerate(nodes)}
        _, firsts, rows = np.unique(orbits[nodes], return_index=True, return_inverse=True)
        self._orbit: list[int] = rows.tolist()
        self._rows = len(firsts)
        self._columns: list[NodeSet] = []
        self._amounts = np.zeros(0)
        self._highs = new_solver(
            simplex_strategy=_PRIMAL_SIMPLEX, presolve="off", simplex_scale_strategy=0
        )
        self._sizes = np.zeros(self._rows)
        """For each orbit, how many of its nodes need cover."""
        starts, free = np.zeros(self._rows, np.int32), np.full(self._rows, np.inf)
        status = self._highs.addRows(self._rows, -free, free, 0, starts, starts[:0], free[:0])
        require_done(status, "add rows")
        self.cover_only(self._position)
        known = (
            tuple(self._position[node] for node in each if node in self._position) for each in sets
        )
        self._add_columns([*((first,) for first in firsts.tolist()), *filter(None, known)])

    @property
    def value(self) -> float:
        """The size of the best cover so far. More columns can only lower it."""
        return float(self._amounts.sum())

    @property
    def colours(self) -> int:
        """The value, rounded up."""
        return ceil(self.value - TOLERANCE)

    def cover(self) -> list[tuple[float, list[int]]]:
        """The sets in use with their amounts, without the nodes that need no cover."""
        nodes = self.graph.nodes
        return [
            (self._amounts[column], members)
            for column in np.flatnonzero(self._amounts > TOLERANCE)
            if (members := [nodes[i] for i in self._columns[column] if self._is_wanted[i]])
        ]

    def known_sets(self) -> list[list[int]]:
        """All the columns, whether in use or not."""
        return [[self.graph.nodes[i] for i in members] for members in self._columns]

    def weight_of(self, nodes: Iterable[int]) -> float:
        return self._weight(sorted(map(self._position.__getitem__, nodes)))

    def cover_only(self, nodes: Collection[int]) -> None:
        """Ask for a cover of these nodes alone. They must make up whole orbits."""
        self._is_wanted = [node in nodes for node in self.graph.nodes]
        sizes = np.bincount(self._orbit, self._is_wanted).astype(np.float64)
        for row in np.flatnonzero(sizes != self._sizes).tolist():
            status = self._highs.changeRowBounds(row, sizes[row] or -np.inf, np.inf)
            require_done(status, "bound a row")
        self._sizes = sizes

    def optimise(self, enough: float = 0, patience: int = 2) -> None:
        """Add columns until the value is at most `enough`, or no quick search finds any."""
        for _ in self.optimising(enough, patience):
            pass

    def optimising(self, enough: float, patience: int) -> Iterator[None]:
        """The same, with a pause before each search. So many greedy ones must fail in a row."""
        self._solve()
        while self.value > max(0, enough) + TOLERANCE:
            yield
            searches = [self._greedy_sets] * patience + [self._record_sets]
            if not any(self.add_overweight(search()) for search in searches):
                return
            self._solve()

    def add_overweight(self, sets: Iterable[NodeSet]) -> bool:
        """Add those sets that weigh more than 1, which may lower the value. False if none does."""
        overweight = {
            tuple(sorted(self._orbit[node] for node in members)): members
            for members in sets
            if self._weight(members) > _OVERWEIGHT
        }
        if overweight:
            self._add_columns(list(overweight.values()))
        return bool(overweight)

    def _weight(self, members: Iterable[int]) -> float:
        return float(sum(map(self.weights.item, members)))

    def _greedy_sets(self) -> list[NodeSet]:
        """The sets in use weigh just 1, so runs start from random parts of them."""
        random = self._random
        starts = []
        for column in random.choice(
            np.flatnonzero(self._amounts > TOLERANCE), _GREEDY_RUNS
        ).tolist():
            members = self._columns[column]
            share, *draws = random.random_sample(len(members) + 1).tolist()
            kept = compress(members, (draw > share for draw in draws))
            starts.append(tuple(node for node in kept if self._is_wanted[node]))
        self.graph.work.spend(10 * _GREEDY_RUNS)
        return self.graph.greedy_sets(self.weights, starts, random)

    def _record_sets(self) -> list[NodeSet]:
        """A short exact search. It does best where greedy runs do worst: when weights tie."""
        whole = (self.weights * 10**6).astype(int).tolist()
        return self.graph.record_sets(whole, inf, _BRANCHES_PER_NODE * len(whole)).sets

    def _add_columns(self, sets: list[NodeSet]) -> None:
        counts = [Counter(self._orbit[node] for node in members) for members in sets]
        starts = np.array([0, *accumulate(map(len, counts[:-1]))], np.int32)
        rows = np.array([*chain.from_iterable(counts)], np.int32)
        entries = np.array([entry for count in counts for entry in count.values()], float)
        ones = np.ones(len(sets))
        status = self._highs.addCols(
            len(sets), ones, 0 * ones, np.inf * ones, len(rows), starts, rows, entries
        )
        require_done(status, "add columns")
        self._columns += sets

    def _solve(self) -> None:
        solution = solve(self._highs, self.graph.work.deadline)
        pivots = self._highs.getInfo().simplex_iteration_count
        self.graph.work.spend(1000 + pivots * (10 + self._rows // 3))
        self._amounts = np.array(solution.col_value)
        duals = np.maximum(solution.row_dual, 0)[self._orbit]
        self.weights = np.where(self._is_wanted, duals, -1)
        if len(self._columns) > (_COLUMNS_PER_ROW + 2) * self._rows + 200:
            self._drop_light_columns(np.array(solution.col_dual))

    def _drop_light_columns(self, reduced_costs: NDArray[np.float64]) -> None:
        reduced_costs[: self._rows] = 0  # The single nodes stay, so that there is always a cover.
        limit = max(np.sort(reduced_costs)[_COLUMNS_PER_ROW * self._rows], TOLERANCE)
        is_kept = reduced_costs <= limit
        dropped = np.flatnonzero(~is_kept).astype(np.int32)
        require_done(self._highs.deleteCols(len(dropped), dropped), "drop columns")
        self._columns = list(compress(self._columns, is_kept))
        self._amounts = self._amounts[is_kept]
