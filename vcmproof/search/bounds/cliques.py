"""Large sets of nodes that all conflict with each other."""

import numpy as np
from numpy.typing import NDArray

from vcmproof.deadline import Deadline
from vcmproof.limits import MAX_WEIGHTED_NODES
from vcmproof.search.conflicts import Conflicts, Integers, among, rivals
from vcmproof.search.cover.independent_sets import bit_rows
from vcmproof.search.known import Bounds
from vcmproof.work_limit import WorkLimit

_BRANCHES_PER_NODE = 10
_MOST_STEPS_PER_SEED = 2_000_000


def greedy_clique(conflicts: Conflicts, seed: int) -> list[int]:
    """From the seed, take the busiest node that conflicts with all so far, while there is one."""
    degrees, clique, options = np.diff(conflicts.indptr), [seed], rivals(conflicts, seed)
    is_rival = np.zeros(len(degrees), bool)
    while options.size and len(clique) < MAX_WEIGHTED_NODES:
        clique.append(int(options[degrees[options].argmax()]))
        is_rival[others := rivals(conflicts, clique[-1])] = True
        options = options[is_rival[options]]
        is_rival[others] = False
    return clique


def clique_through(conflicts: Conflicts, node: int, at_least: int, work: WorkLimit) -> list[int]:
    """The largest clique found that holds the node, or nothing if that has too few nodes."""
    others = rivals(conflicts, node)[:MAX_WEIGHTED_NODES]
    if len(others) + 1 < at_least:
        return []
    work.spend(200 + len(others) ** 2 // 100)
    found = _largest_clique(among(conflicts, others).toarray(), max(0, at_least - 2), work)
    return [node, *others[found].tolist()] if len(found) + 1 >= at_least else []


class CliqueSearch:
    """Seeks the largest clique through one node after another, and then leaves that node out."""

    def __init__(self, conflicts: Conflicts, bounds: Bounds, deadline: Deadline) -> None:
        self._conflicts, self._bounds, self._deadline = conflicts, bounds, deadline
        self._is_left = np.ones(conflicts.shape[0], bool)

    def run(self, seeds: Integers, steps: int) -> None:
        """Offer cliques that beat the target or the best bound, or match one that is no clique."""
        bounds, work = self._bounds, WorkLimit(deadline=self._deadline)
        bounds.announce("cliques")
        colouring = np.array(bounds.colouring)
        for seed in seeds[self._is_left[seeds]].tolist():
            if bounds.target is not None and not bounds.gap:
                return
            too_few = max(len(bounds.clique), bounds.lower - 1, bounds.target or 0)
            if work.spent > steps or too_few >= min(bounds.upper, MAX_WEIGHTED_NODES):
                return
            self._is_left[seed] = False
            others = rivals(self._conflicts, seed)
            others = others[self._is_left[others]][:MAX_WEIGHTED_NODES]
            work.spend(10 + len(others) // 20)
            if len(set(colouring[others].tolist())) >= too_few:
                work.spend(200 + len(others) ** 2 // 100)
                inner = among(self._conflicts, others).toarray()
                if found := _largest_clique(inner, too_few - 1, work):
                    bounds.offer_clique([seed, *others[found].tolist()])
                    bounds.announce("cliques")


def _largest_clique(conflicts: NDArray[np.bool_], too_few: int, work: WorkLimit) -> list[int]:
    """Branch and bound, cut short if it lasts. Nothing, unless it has over `too_few` nodes.

    A clique has at most one node of each colour, so a greedy colouring of the options bounds it.
    """
    degrees, is_kept = conflicts.sum(axis=1), np.ones(len(conflicts), bool)
    while (is_loose := is_kept & (degrees < too_few)).any():
        degrees -= conflicts[is_loose].sum(axis=0)
        is_kept &= ~is_loose
    nodes = np.flatnonzero(is_kept)[np.argsort(degrees[is_kept], kind="stable")]
    free = bit_rows(~conflicts[nodes][:, nodes] & ~np.eye(len(nodes), dtype=bool))
    best: list[int] = []
    branches: list[tuple[int, list[int], int]] = [(len(nodes), [], (1 << len(nodes)) - 1)]
    end = work.spent + _MOST_STEPS_PER_SEED
    for _ in range(_BRANCHES_PER_NODE * len(nodes)):
        while branches and branches[-1][0] <= too_few:
            branches.pop()
        if not branches or work.spent > end:
            break
        _, members, options = branches.pop()
        if len(members) > too_few:
            best, too_few = members, len(members)
        work.spend(2 + options.bit_count() // 2)
        bound, uncoloured = len(members), options
        while fitting := uncoloured:
            bound += 1
            while fitting:
                node = fitting.bit_length() - 1
                fitting &= free[node]
                if bound > too_few:
                    branches.append((bound, [*members, node], options & ~uncoloured & ~free[node]))
                uncoloured ^= 1 << node
    return list(nodes[best].tolist())
