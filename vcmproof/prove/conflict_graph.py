"""Heavy conflict-free sets in a window of nodes: quickly by luck, or surely by search."""

import numpy as np
from numpy.typing import NDArray

from vcmproof.prove.work_limit import WorkLimit
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.vectors import Vector

NodeSet = tuple[int, ...]
"""Positions in the window's list of nodes."""

_GREEDY_RUNS = 96


class ConflictGraph:
    """Which nodes of a window may share a colour."""

    def __init__(self, ball: HopBall, nodes: list[Vector]) -> None:
        x, y = np.array(nodes, dtype=np.int32).T
        heights = np.array([*ball.heights, -1], dtype=np.int32)
        columns = np.minimum(abs(x[:, None] - x), ball.extent + 1)
        self._free: NDArray[np.bool_] = abs(y[:, None] - y) > heights[columns]
        # An extra last row stands for "no node", in runs that have ended early.
        self._conflicts = np.vstack([~self._free, np.zeros(len(nodes), bool)]).astype(np.int8)

    def greedy_sets(
        self, weights: NDArray[np.float64], random: np.random.RandomState
    ) -> list[NodeSet]:
        """Maximal conflict-free sets from many noisy greedy runs, each improved by swaps."""
        nobody, runs = len(weights), np.arange(_GREEDY_RUNS)
        noise = random.random_sample((_GREEDY_RUNS, nobody)).astype(np.float32)
        # Weightless nodes stay eligible, because a maximal set makes the stronger constraint.
        true_score = (weights / weights.max()).astype(np.float32) + np.float32(1e-5) * (noise + 1)
        blockers = np.zeros((_GREEDY_RUNS, nobody), np.int8)

        def take_best(score: NDArray[np.float32]) -> NDArray[np.intp]:
            best = (score * (blockers == 0)).argmax(axis=1)
            best[blockers[runs, best] > 0] = nobody
            np.add(blockers, self._conflicts[best], out=blockers)
            return np.asarray(best)

        picks: list[NDArray[np.intp]] = []
        for score in true_score * (noise**3 + np.float32(1e-3)), true_score, true_score:
            for position, nodes in enumerate(picks):
                blockers -= self._conflicts[nodes]
                picks[position] = take_best(score)
            while not blockers.all():
                picks.append(take_best(score))
        return [tuple(sorted(set(run) - {nobody})) for run in np.array(picks).T.tolist()]

    def record_sets(
        self, weights: list[int], enough: int, work: WorkLimit
    ) -> list[tuple[int, NodeSet]]:
        """Ever heavier conflict-free sets, with their weights, by exact Russian-doll search.

        The last is the heaviest of all, unless it reaches `enough` and so ends the search early.
        """
        support = [node for node, weight in enumerate(weights) if weight]
        rows = np.packbits(self._free[np.ix_(support, support)], axis=1, bitorder="little")
        free = [int.from_bytes(row.tobytes(), "little") for row in rows]
        records: list[tuple[int, NodeSet]] = [(0, ())]
        prefix_records = [0]

        def extend(members: NodeSet, weight: int, options: int) -> None:
            if weight > records[-1][0]:
                records.append((weight, members))
            work.spend(1)
            while options and weight + prefix_records[options.bit_length()] > records[-1][0]:
                top = options.bit_length() - 1
                options -= 1 << top
                node = support[top]
                extend((*members, node), weight + weights[node], options & free[top])

        for position, node in enumerate(support):
            extend((node,), weights[node], free[position] % (1 << position))
            prefix_records.append(records[-1][0])
            if records[-1][0] >= enough:
                break
        return records
