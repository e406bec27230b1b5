"""Heavy conflict-free sets among some nodes: quickly by luck, or surely by search."""

from __future__ import annotations

from collections.abc import Container, Sequence
from itertools import zip_longest
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from vcmproof.work_limit import WorkLimit

NodeSet = tuple[int, ...]
"""Positions in the graph's list of nodes."""

_MOST_BRANCHES_IN_PYTHON = 300_000
"""A search that opens more is worth the loading of numba."""


class Records(NamedTuple):
    """What Russian-doll search has found."""

    sets: list[NodeSet]
    """Ever heavier ones."""
    is_complete: bool
    """Whether the search ended. Then the last set is the heaviest."""
    branches: int


class IndependentSets:
    """Which of a few thousand nodes may share a colour."""

    def __init__(
        self, conflicts: NDArray[np.bool_], work: WorkLimit, nodes: Sequence[int] = ()
    ) -> None:
        size = len(conflicts)
        work.spend(size * (10 + size // 200))
        self.nodes = nodes or range(size)
        """Their numbers, which they keep when others are left out."""
        self.work = work
        self._free = ~(conflicts | np.eye(size, dtype=bool))
        # An extra last row stands for "no node", in runs that hold fewer nodes than others.
        self._conflicts = np.vstack([~self._free, np.zeros(size, bool)]).astype(np.uint8)

    def among(self, nodes: Container[int]) -> IndependentSets:
        kept = [position for position, node in enumerate(self.nodes) if node in nodes]
        return IndependentSets(~self._free[kept][:, kept], self.work, [self.nodes[i] for i in kept])

    def greedy_sets(
        self,
        weights: NDArray[np.float64],
        starts: Sequence[NodeSet],
        random: np.random.RandomState,
    ) -> list[NodeSet]:
        """Grow each start by a noisy greedy run, and improve it by swaps. All runs go in step.

        Nodes of negative weight are left out. Weightless ones are taken, as they cost nothing.
        """
        nobody, runs = len(weights), np.arange(len(starts))
        noise = random.random_sample((len(starts), nobody)).astype(np.float32)
        true_score = (weights / weights.max()).astype(np.float32) + np.float32(1e-5) * (noise + 1)
        picks = [np.array(nodes) for nodes in zip_longest(*starts, fillvalue=nobody)]
        # All nodes of a run may block one other, so the type must be able to count them all.
        blockers = np.zeros(noise.shape, np.min_scalar_type(nobody + 1)) + (weights < 0)
        for nodes in picks:
            blockers += self._conflicts[nodes]

        def take_best(score: NDArray[np.float32]) -> NDArray[np.intp]:
            self.work.spend(20 + blockers.size // 1000)
            best = (score * (blockers == 0)).argmax(axis=1)
            best[blockers[runs, best] > 0] = nobody
            np.add(blockers, self._conflicts[best], out=blockers)
            return np.asarray(best)

        noisy_score = true_score * (noise * noise * noise + np.float32(1e-3))
        while not blockers.all():
            picks.append(take_best(noisy_score))
        for _ in range(2):
            for position, nodes in enumerate(picks):
                blockers -= self._conflicts[nodes]
                picks[position] = take_best(true_score)
            while not blockers.all():
                picks.append(take_best(true_score))
        return [tuple(sorted(set(run) - {nobody})) for run in np.array(picks).T.tolist()]

    def record_sets(self, weights: list[int], enough: float, most_steps: int) -> Records:
        """Ever heavier conflict-free sets, by Russian-doll search.

        It is broken off when a set weighs `enough`, or after `most_steps` branches.
        """
        support = [node for node, weight in enumerate(weights) if weight > 0]
        free, weight_at = self._free[np.ix_(support, support)], [weights[node] for node in support]
        found = _records(
            free, weight_at, enough, min(most_steps, _MOST_BRANCHES_IN_PYTHON), self.work
        )
        if _MOST_BRANCHES_IN_PYTHON <= found.branches < most_steps:
            from vcmproof.search.cover.long_searches import long_records  # It loads numba.

            paid = found.branches
            found = Records(*long_records(free, weight_at, enough, most_steps, self.work, paid))
        return found._replace(sets=[tuple(support[i] for i in each) for each in found.sets])


def _records(
    is_free: NDArray[np.bool_], weights: list[int], enough: float, most_steps: int, work: WorkLimit
) -> Records:
    """The heaviest set among the first j nodes is found for each j, and bounds the later rounds."""
    free = bit_rows(is_free)
    records: list[NodeSet] = []
    members: list[int] = []
    record, prefix_records, steps = 0, [0], 0

    def extend(top: int, weight: int, options: int) -> None:
        nonlocal record, steps
        members.append(top)
        if weight > record:
            record = weight
            records.append(tuple(reversed(members)))
        steps += 1
        if steps % 1024 == 0:
            work.spend(512)
        while weight + prefix_records[options.bit_length()] > record and steps < most_steps:
            top = options.bit_length() - 1
            options -= 1 << top
            extend(top, weight + weights[top], options & free[top])
        members.pop()

    for top, weight in enumerate(weights):
        extend(top, weight, free[top] % (1 << top))
        prefix_records.append(record)
        if record >= enough or steps >= most_steps:
            return Records(records, False, steps)
    return Records(records, True, steps)


def bit_rows(matrix: NDArray[np.bool_]) -> list[int]:
    """Each row as an integer, whose lowest bit is the first column."""
    rows = np.packbits(matrix, axis=1, bitorder="little")
    return [int.from_bytes(row.tobytes(), "little") for row in rows]
