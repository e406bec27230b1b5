"""A lower bound from weights on finitely many nodes (§6).

A colour class is conflict-free, so it weighs at most M. Covering a total W takes ⌈W/M⌉ colours.
"""

from .geometry import Ball, Vector
from .limits import MAX_BRANCHES
from .verdict import RejectedError, Status, require


def check_weights(ball: Ball, weights: dict[Vector, int], heaviest: int, colours: int) -> None:
    """These nodes cannot be coloured with fewer than this many colours."""
    require(min(weights.values()) >= 0, "a weight is negative")
    total = sum(weights.values())
    require(total > (colours - 1) * heaviest, f"the weights do not rule out {colours - 1} colours")
    found = heaviest_set(ball, weights)
    require(found == heaviest, f"the heaviest conflict-free set weighs {found}, not {heaviest}")


def heaviest_set(ball: Ball, weights: dict[Vector, int]) -> int:
    """The greatest weight of a conflict-free set, by Russian-doll search. No weight is negative.

    Nodes are numbered row by row, and a set of them is an integer with those bits set. Round
    `last` tries the sets whose highest node is `last`, and leaves in best_below[last + 1] the
    answer for the nodes up to it. Later rounds use those answers to cut hopeless branches.
    """
    nodes = sorted(weights, key=lambda node: (node[1], node[0]))
    weight = [weights[node] for node in nodes]
    free_below = [
        sum(1 << j for j, (a, b) in enumerate(nodes[:i]) if not ball.holds(x - a, y - b))
        for i, (x, y) in enumerate(nodes)
    ]
    best, best_below, steps = 0, [0], 0
    for last in range(len(nodes)):
        branches = [(weight[last], free_below[last])]
        while branches:
            chosen, candidates = branches.pop()
            best = max(best, chosen)
            while chosen + best_below[candidates.bit_length()] > best:
                node = candidates.bit_length() - 1
                candidates ^= 1 << node
                branches.append((chosen + weight[node], candidates & free_below[node]))
                steps += 1
            if steps > MAX_BRANCHES:
                cause = f"the search for the heaviest set met its limit of {MAX_BRANCHES:,} steps"
                raise RejectedError(Status.UNDECIDED, cause)
        best_below.append(best)
    return best
