"""A lower bound from weights on finitely many nodes (§6).

A colour class is conflict-free, so it weighs at most M. Covering a total W takes ⌈W/M⌉ colours.

The nodes are known here by their places in a list. A set of them is an integer with those bits
set, and conflicts[i] is the set of those that conflict with the node i. Only its bits below i are
read.
"""

from collections.abc import Sequence

from .balls import Ball
from .claims import Node, Weights
from .forms import Vector
from .limits import MAX_BRANCHES
from .verdict import require
from .work import Work


def branch_limit() -> Work:
    cause = f"the search for the heaviest set met its limit of {MAX_BRANCHES:,} steps"
    return Work(MAX_BRANCHES, cause)


def check_weights(given: Weights[Node], conflicts: list[int], needed: int, branches: Work) -> None:
    """The weights show that so many colours are needed."""
    _, weights, heaviest = given
    require(min(weights) >= 0, "a weight is negative")
    require(sum(weights) > (needed - 1) * heaviest, f"the weights do not prove the bound {needed}")
    found = heaviest_set(weights, conflicts, branches)
    require(found == heaviest, f"the heaviest conflict-free set weighs {found}, not {heaviest}")


def check_weights_on_grid(given: Weights[Vector], ball: Ball, needed: int) -> None:
    """The same on a grid, where the nodes are searched row by row."""
    weight_of = dict(zip(given.nodes, given.weights, strict=True))
    nodes = tuple(sorted(given.nodes, key=lambda node: (node[1], node[0])))
    by_rows = Weights(nodes, tuple(weight_of[node] for node in nodes), given.heaviest)
    check_weights(by_rows, ball.conflicts_among(nodes), needed, branch_limit())


def heaviest_set(weights: Sequence[int], conflicts: list[int], branches: Work) -> int:
    """The greatest weight of a conflict-free set, by Russian-doll search (§6).

    No weight may be negative. Each round tries the sets whose highest node is `last`. The answers
    of the earlier rounds cut the hopeless branches.
    """
    free_below = [~others & ((1 << node) - 1) for node, others in enumerate(conflicts)]
    best = 0
    best_among_first = [0]  # The entry j is the answer for the first j nodes.
    for last in range(len(weights)):
        # A branch is the weight of the chosen nodes, and the lower nodes that may still join them.
        open_branches = [(weights[last], free_below[last])]
        while open_branches:
            chosen, candidates = open_branches.pop()
            if chosen > best:
                best = chosen
            while chosen + best_among_first[candidates.bit_length()] > best:
                branches.spend(1)
                node = candidates.bit_length() - 1
                candidates ^= 1 << node
                open_branches.append((chosen + weights[node], candidates & free_below[node]))
        best_among_first.append(best)
    return best
