"""Local search for a colouring with a given number of colours, compiled by numba."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from vcmproof.search.colourings.greedy import UNCOLOURED
from vcmproof.search.compiled import compiled
from vcmproof.search.conflicts import Conflicts, Integers
from vcmproof.work_limit import WorkLimit

_STEPS_AT_ONCE = 2000
_PAIRS_AT_ONCE = 10_000_000
_GRUDGE = 16


class LocalSearch:
    """A waiting node takes its cheapest colour, and evicts the rivals that have it, who then wait.

    An eviction costs more each time that the same node evicts the same rival, and a little more
    each time that the rival moves. So the search leaves a place where it goes round in circles.
    """

    def __init__(self, conflicts: Conflicts, start: Integers, colours: int, seed: int) -> None:
        """`start` must have no clash. Its nodes that lack one of the colours wait."""
        size = len(start)
        self.colouring = np.where((start == UNCOLOURED) | (start > colours), colours, start)
        self.moves_made = np.zeros(size, np.int64)
        """By each node. Where they are many, colours are scarce."""
        self._conflicts, self._colours = conflicts, colours
        self._grudges = np.full(conflicts.nnz, _GRUDGE, np.int32)
        self._random = np.random.RandomState(seed)

    @property
    def waiting(self) -> int:
        return int(np.count_nonzero(self.colouring == self._colours))

    def run(self, steps: int, work: WorkLimit) -> bool:
        """Whether every node has a colour after at most about so many steps of work."""
        conflicts, size = self._conflicts, len(self.colouring)
        graph = conflicts.indptr.astype(np.int64), conflicts.indices.astype(np.int32, copy=False)
        state = self.colouring, self._colours, self._grudges, self.moves_made
        moves = 400 * _STEPS_AT_ONCE // (40 + conflicts.nnz // size + 2 * self._colours) + 1
        waiting = np.empty(size, np.int64)
        for _ in range(0, steps, _STEPS_AT_ONCE):
            work.spend(_STEPS_AT_ONCE + size // 1000)
            first = np.flatnonzero(self.colouring == self._colours)
            waiting[: len(first)] = first
            count, draw, left = len(first), self._random.randint(1, 2**31 - 1), moves
            while count and left:
                work.deadline.check()
                count, draw, left = _move(
                    *graph, *state, _PAIRS_AT_ONCE, waiting, count, draw, left
                )
            if not count:
                return True
        return False


@compiled
def _move(
    starts: NDArray[Any],
    rivals: NDArray[Any],
    colouring: NDArray[Any],
    colours: int,
    grudges: NDArray[Any],
    moves_made: NDArray[Any],
    pairs: int,
    waiting: NDArray[Any],
    count: int,
    draw: int,
    moves: int,
) -> tuple[int, int, int]:
    """Make so many moves, unless so many pairs are read first. Gives the last three anew.

    The first `count` nodes of `waiting` have the colour `colours`, which stands for none. Draws
    are by Park and Miller's generator.
    """
    costs = np.empty(colours + 1, np.int64)
    while count and moves and pairs > 0:
        moves -= 1
        draw = draw * 48271 % (2**31 - 1)
        node, waiting[draw % count] = waiting[draw % count], waiting[count - 1]
        count -= 1
        pairs -= starts[node + 1] - starts[node]
        costs[:] = 0
        for pair in range(starts[node], starts[node + 1]):
            costs[colouring[rivals[pair]]] += grudges[pair] + moves_made[rivals[pair]]
        best, least = 0, 2**62
        for colour in range(colours):
            draw = draw * 48271 % (2**31 - 1)
            cost = (costs[colour] + 1) * (1024 + draw % 256)
            if cost < least:
                best, least = colour, cost
        colouring[node] = best
        moves_made[node] += 1
        for pair in range(starts[node], starts[node + 1]):
            if colouring[rivals[pair]] == best:
                colouring[rivals[pair]], waiting[count] = colours, rivals[pair]
                grudges[pair] += _GRUDGE
                count += 1
    return count, draw, moves
