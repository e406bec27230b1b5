"""A lower bound from weights on finitely many nodes (§6).

A colour class is conflict-free, so it weighs at most M. Covering a total W takes ⌈W/M⌉ colours.
"""

from .geometry import Ball
from .limits import MAX_BRANCHES, MAX_WEIGHTED_NODES
from .reading import fields, integers, malformed, positive, some
from .verdict import RejectedError, Status, require

Weights = dict[tuple[int, ...], int]


def read_weights(value: object, coordinates: int) -> tuple[Weights, int]:
    """The weights of nodes that have so many coordinates, and the stated M."""
    evidence, weights = fields(value, "weights", "heaviest nodes"), Weights()
    for entry in some(evidence["nodes"], "the weighted nodes", 1, MAX_WEIGHTED_NODES):
        *node, weight = integers(entry, "a weighted node", coordinates + 1)
        if tuple(node) in weights:
            malformed(f"the node ({', '.join(map(str, node))}) is listed twice")
        weights[tuple(node)] = weight
    return weights, positive(evidence["heaviest"], "heaviest")


def check_weights_on_grid(ball: Ball, weights: Weights, heaviest: int, colours: int) -> None:
    nodes = sorted(weights, key=lambda node: (node[1], node[0]))
    conflicts = [
        sum(1 << j for j, (a, b) in enumerate(nodes[:i]) if ball.holds(x - a, y - b))
        for i, (x, y) in enumerate(nodes)
    ]
    check_weights([weights[node] for node in nodes], conflicts, heaviest, colours)


def check_weights(weight: list[int], conflicts: list[int], heaviest: int, colours: int) -> None:
    """The nodes need so many colours. For j < i, bit j of conflicts[i] says if they conflict."""
    require(min(weight) >= 0, "a weight is negative")
    total = sum(weight)
    require(total > (colours - 1) * heaviest, f"the weights do not prove the bound {colours}")
    found = heaviest_set(weight, conflicts)
    require(found == heaviest, f"the heaviest conflict-free set weighs {found}, not {heaviest}")


def heaviest_set(weight: list[int], conflicts: list[int]) -> int:
    """The greatest weight of a conflict-free set, by Russian-doll search. No weight is negative.

    A set of nodes is an integer with those bits set. Round `last` tries the sets whose highest
    node is `last`, and leaves in best_below[last + 1] the answer for the nodes up to it. Later
    rounds use those answers to cut hopeless branches.
    """
    free_below = [~others % (1 << node) for node, others in enumerate(conflicts)]
    best, best_below, steps = 0, [0], 0
    for last in range(len(weight)):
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
