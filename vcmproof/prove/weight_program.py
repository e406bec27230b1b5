"""The linear program for the weights on one window (docs/proofs.md, section 6).

Floats steer the search. What it returns is in integers, and has been searched exactly.
"""

from collections import Counter
from collections.abc import Iterable
from math import gcd

import highspy
import numpy as np
from numpy.typing import NDArray

from vcmproof.progress import announce
from vcmproof.prove.conflict_graph import ConflictGraph, NodeSet
from vcmproof.prove.highs_runner import new_solver, solve
from vcmproof.prove.weighting import Weighting
from vcmproof.prove.work_limit import WorkLimit
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.first_fit import rectangle

_TOLERANCE = 1e-6
_SCALES = tuple(10**digits for digits in range(1, 8))
_SETS_PER_ROUND = 30


class WeightProgram:
    """Maximise the total weight while no known conflict-free set weighs more than 1.

    There is one variable for each orbit of the window's symmetries.
    """

    def __init__(self, ball: HopBall, width: int, height: int, work: WorkLimit) -> None:
        self._rounds = 0
        self._name = f"{width}x{height}"
        self._work = work
        self._nodes = rectangle(width, height)
        self._graph = ConflictGraph(ball, self._nodes)
        self._random = np.random.RandomState(0)
        folded = np.array([(min(x, width - 1 - x), min(y, height - 1 - y)) for x, y in self._nodes])
        if width == height:
            folded.sort(axis=1)
        _, self._orbit, sizes = np.unique(folded @ (height, 1), False, True, True)
        self._highs = new_solver()
        self._highs.addVars(len(sizes), np.zeros(len(sizes)), np.ones(len(sizes)))
        costs = -sizes.astype(np.float64)
        self._highs.changeColsCost(len(sizes), np.arange(len(sizes), dtype=np.int32), costs)

    def find(self, colours: int) -> Weighting | None:
        """Weights that need this many colours, or None if this window has none."""
        while True:
            self._work.spend(2000 + len(self._nodes) ** 2 // 20)
            self._rounds += 1
            weights = self._solve()
            announce(f"Weights on a {self._name} window, round {self._rounds}")
            if weights.sum() <= colours - 1 + 100 * _TOLERANCE:
                return None
            sets = self._graph.greedy_sets(weights, self._random)
            if found := self._round_to_integers(weights, sets, colours):
                return found
            if not self._forbid_overweight(weights, sets):
                return None

    def _solve(self) -> NDArray[np.float64]:
        solution = solve(self._highs, self._work.deadline)
        weights = np.maximum(np.array(solution.col_value), 0)[self._orbit]
        if self._rounds % 25 == 0 and self._highs.getNumRow() > 6 * self._highs.getNumCol():
            slack = np.flatnonzero(np.array(solution.row_value) < 0.97).astype(np.int32)
            self._highs.deleteRows(len(slack), slack)
        return np.asarray(weights)

    def _round_to_integers(
        self, weights: NDArray[np.float64], sets: list[NodeSet], colours: int
    ) -> Weighting | None:
        """The coarsest rounding that works. Sets that defeat a rounding are added to `sets`."""
        for scale in _SCALES:
            if weights.sum() <= (colours - 1) * max(_weight_of(weights, s) for s in sets):
                break
            whole = np.rint(weights * scale).astype(int).tolist()
            too_heavy = -(-sum(whole) // (colours - 1))
            if any(sum(whole[node] for node in members) >= too_heavy for members in sets):
                continue
            records = self._graph.record_sets(whole, too_heavy, self._work)
            if (heaviest := records[-1][0]) < too_heavy:
                unit = gcd(*whole)
                kept = {node: w // unit for node, w in zip(self._nodes, whole, strict=True) if w}
                return Weighting(kept, heaviest // unit)
            sets += [members for _, members in records]
        return None

    def _forbid_overweight(self, weights: NDArray[np.float64], sets: Iterable[NodeSet]) -> bool:
        """Add the most violated constraints. False if there are none."""
        excess = {
            tuple(sorted(self._orbit[list(members)].tolist())): weight
            for members in sets
            if (weight := _weight_of(weights, members)) > 1 + _TOLERANCE
        }
        for orbits in sorted(excess, key=excess.__getitem__, reverse=True)[:_SETS_PER_ROUND]:
            counts = Counter(orbits)
            columns, values = np.array(list(counts), np.int32), np.array([*counts.values()], float)
            self._highs.addRow(-highspy.kHighsInf, 1, len(counts), columns, values)
        return bool(excess)


def _weight_of(weights: NDArray[np.float64], members: NodeSet) -> float:
    return float(sum(map(weights.item, members)))
