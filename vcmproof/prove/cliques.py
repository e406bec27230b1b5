"""Large sets of nodes that all conflict with each other."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from vcmproof.limits import MAX_WEIGHTED_NODES
from vcmproof.prove.conflict_graph import bit_rows
from vcmproof.prove.greedy import Conflicts, Integers, among, rivals
from vcmproof.work_limit import WorkLimit

_BRANCHES_PER_NODE = 10


def greedy_clique(conflicts: Conflicts, seed: int) -> list[int]:
    """From the seed, take the busiest node that conflicts with all so far, while there is one."""
    degrees, clique, options = np.diff(conflicts.indptr), [seed], rivals(conflicts, seed)
    while options.size and len(clique) < MAX_WEIGHTED_NODES:
        clique.append(int(options[degrees[options].argmax()]))
        options = np.intersect1d(options, rivals(conflicts, clique[-1]), assume_unique=True)
    return clique


def larger_cliques(
    conflicts: Conflicts, seeds: Integers, colouring: Integers, size: int, work: WorkLimit
) -> Iterator[list[int]]:
    """Ever larger cliques, of more than `size` nodes. Each seed is searched, and then left out."""
    is_left = np.ones(conflicts.shape[0], bool)
    for seed in seeds.tolist():
        is_left[seed] = False
        others = rivals(conflicts, seed)
        others = others[is_left[others]]
        work.spend(10)
        if size <= len(set(colouring[others].tolist())) and len(others) < MAX_WEIGHTED_NODES:
            work.spend(200 + len(others) ** 2 // 100)
            if found := _largest_clique(among(conflicts, others).toarray(), size - 1, work):
                size = len(found) + 1
                yield [seed, *others[found].tolist()]


def _largest_clique(conflicts: NDArray[np.bool_], too_few: int, work: WorkLimit) -> list[int]:
    """Branch and bound, cut short if it lasts. Nothing, unless it has over `too_few` nodes.

    A clique has at most one node of each colour, so a greedy colouring of the options bounds it.
    """
    nodes = np.arange(len(conflicts))
    while ((degrees := conflicts[nodes][:, nodes].sum(axis=1)) < too_few).any():
        nodes = nodes[degrees >= too_few]
    nodes = nodes[np.argsort(degrees, kind="stable")]
    free = bit_rows(~conflicts[nodes][:, nodes] & ~np.eye(len(nodes), dtype=bool))
    best: list[int] = []
    branches: list[tuple[int, list[int], int]] = [(len(nodes), [], (1 << len(nodes)) - 1)]
    for _ in range(_BRANCHES_PER_NODE * len(nodes)):
        while branches and branches[-1][0] <= too_few:
            branches.pop()
        if not branches:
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
