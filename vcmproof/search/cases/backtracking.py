"""The inner loop of trials, compiled by numba: backtracking that jumps over needless choices.

The coloured nodes form a path, on which each has a depth. A failure *rests on* the depths whose
colours took part in it. Where it does not rest on a node's colour, that node's other colours need
no trial, and the node is left out of the evidence.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from vcmproof.search.compiled import compiled, subroutine
from vcmproof.search.conflicts import Conflicts

NONE = -1
GOING, COLOURED, REFUTED, FULL = range(4)
"""How a slice of the search ends."""
DEPTH, LENGTH, IS_FAILING = range(3)
"""The entries of `State.counters`."""
NODE, COLOUR, SIZE = range(3)
"""The columns of `State.tree`: a node, the colour of its parent, and the rows of its subtree."""


class State(NamedTuple):
    """All that the search keeps from one slice to the next."""

    starts: NDArray[Any]
    rivals: NDArray[Any]
    """Those of the node i stand from starts[i] up to starts[i + 1]."""
    blame: NDArray[Any]
    """For each node, how often it has failed, on top of the number of its rivals."""
    colouring: NDArray[Any]
    barred_at: NDArray[Any]
    """For each node and colour, the depth of the first rival that has the colour."""
    options: NDArray[Any]
    """For each node, how many colours no rival has."""
    path: NDArray[Any]
    in_use: NDArray[Any]
    """For each depth, how many colours the nodes before it have."""
    rests_on: NDArray[Any]
    """For each depth, a set of depths in bits: what the failures of its node rest on so far."""
    first_row: NDArray[Any]
    """For each depth, where the subtrees of its node begin."""
    tree: NDArray[Any]
    """The failures that still matter, with each node after its subtrees."""
    counters: NDArray[Any]


def fresh_state(conflicts: Conflicts, colours: int, rows: int) -> State:
    size = conflicts.shape[0]
    return State(
        starts=conflicts.indptr.astype(np.int64),
        rivals=conflicts.indices.astype(np.int32),
        blame=np.diff(conflicts.indptr).astype(np.int64),
        colouring=np.full(size, NONE),
        barred_at=np.full((size, colours), NONE, np.int16),
        options=np.full(size, colours),
        path=np.zeros(size, np.int64),
        in_use=np.zeros(size + 1, np.int64),
        rests_on=np.zeros((size, size // 63 + 1), np.int64),
        first_row=np.zeros(size, np.int64),
        tree=np.empty((rows, 3), np.int32),
        counters=np.zeros(3, np.int64),
    )


@compiled
def advance(state: State, reads: int) -> int:
    """Colour nodes and take colours back, until about so many entries of arrays have been read."""
    depth, length, is_failing = state.counters
    colours, outcome = state.barred_at.shape[1], GOING
    while reads > 0:
        if depth == (0 if is_failing else len(state.path)):
            outcome = REFUTED if is_failing else COLOURED
            break
        if length == len(state.tree):
            outcome = FULL
            break
        if is_failing:
            depth -= 1
            colour = _uncolour(state, depth)
            if not _inherit_failure(state, depth):
                length = _keep_last_subtree(state.tree, state.first_row[depth], length)
                continue
            state.tree[length - 1, COLOUR] = colour
        else:
            state.path[depth], cost = _next_node(state, depth)
            reads -= cost
            state.rests_on[depth] = 0
            state.first_row[depth], colour = length, NONE
        node, end = state.path[depth], min(colours, state.in_use[depth] + 1)
        reads -= 100 + colours + 3 * (state.starts[node + 1] - state.starts[node])
        colour += 1
        while colour < end and state.barred_at[node, colour] != NONE:
            colour += 1
        is_failing = colour == end
        if is_failing:
            _blame_rivals(state, depth)
            state.tree[length, NODE] = node
            state.tree[length, SIZE] = length - state.first_row[depth] + 1
            length += 1
        else:
            _colour(state, depth, colour)
            depth += 1
    state.counters[DEPTH], state.counters[LENGTH] = depth, length
    state.counters[IS_FAILING] = is_failing
    return outcome


@subroutine
def _next_node(state: State, depth: int) -> tuple[int, int]:
    """A node that has no choice, or else one with few that narrows its rivals'. And the cost."""
    colouring, options, blame = state.colouring, state.options, state.blame
    colours, cost = state.barred_at.shape[1], len(colouring)
    best, fewest = 0, colours + 1
    for node in range(len(colouring)):
        if colouring[node] == NONE and (options[node], -blame[node]) < (fewest, -blame[best]):
            best, fewest = node, options[node]
    if fewest <= 1:
        return best, cost
    alike = max(0, colours - state.in_use[depth] - 1)  # One unused colour stands for these too.
    most = -1.0
    for node in range(len(colouring)):
        if colouring[node] == NONE and options[node] <= fewest + 1:
            cost += (state.starts[node + 1] - state.starts[node]) * (4 + colours // 8)
            merit = _pressure(state, node) / (options[node] - alike) ** 2
            if merit > most:
                best, most = node, merit
    return best, cost


@subroutine
def _pressure(state: State, node: int) -> float:
    """The options that a node shares with its rivals. Those of hard-pressed rivals count most."""
    barred_at, pressure = state.barred_at, 0.0
    for pair in range(state.starts[node], state.starts[node + 1]):
        rival = state.rivals[pair]
        if state.colouring[rival] == NONE:
            shared = 0
            for colour in range(barred_at.shape[1]):
                shared += (barred_at[node, colour] == NONE) & (barred_at[rival, colour] == NONE)
            pressure += shared * np.sqrt(state.blame[rival]) / state.options[rival] ** 3
    return pressure


@subroutine
def _colour(state: State, depth: int, colour: int) -> None:
    node = state.path[depth]
    state.colouring[node] = colour
    state.in_use[depth + 1] = max(state.in_use[depth], colour + 1)
    for pair in range(state.starts[node], state.starts[node + 1]):
        rival = state.rivals[pair]
        if state.barred_at[rival, colour] == NONE:
            state.barred_at[rival, colour] = depth
            state.options[rival] -= 1


@subroutine
def _uncolour(state: State, depth: int) -> int:
    """The colour that the node at this depth had."""
    node = state.path[depth]
    colour: int = state.colouring[node]
    state.colouring[node] = NONE
    for pair in range(state.starts[node], state.starts[node + 1]):
        rival = state.rivals[pair]
        if state.barred_at[rival, colour] == depth:
            state.barred_at[rival, colour] = NONE
            state.options[rival] += 1
    return colour


@subroutine
def _inherit_failure(state: State, depth: int) -> bool:
    """Whether the failure just below rests on this depth. If not, it stands for this one too."""
    rests_on, word, bit = state.rests_on, depth // 63, 1 << depth % 63
    is_needed: bool = rests_on[depth + 1, word] & bit != 0
    for each in range(word + 1):
        rests_on[depth, each] = rests_on[depth + 1, each] | rests_on[depth, each] * is_needed
    rests_on[depth, word] &= ~bit
    return is_needed


@subroutine
def _keep_last_subtree(tree: NDArray[Any], first_row: int, length: int) -> int:
    """Move it over its elder siblings, which begin at that row. Gives the tree's new length."""
    size: int = tree[length - 1, SIZE]
    for row in range(size if first_row + size < length else 0):
        for column in range(3):
            tree[first_row + row, column] = tree[length - size + row, column]
    return first_row + size


@subroutine
def _blame_rivals(state: State, depth: int) -> None:
    """A node's failure also rests on the rivals that took its other colours."""
    node = state.path[depth]
    state.blame[node] += 1
    for colour in range(state.in_use[depth]):
        earlier = int(state.barred_at[node, colour])
        if earlier != NONE:
            state.rests_on[depth, earlier // 63] |= 1 << earlier % 63


@compiled
def in_checkers_order(tree: NDArray[Any], colours: int, nodes: NDArray[Any]) -> tuple[int, int]:
    """Fill `nodes` with the list of trials. Gives its length, and the number of its dead ends.

    The checker numbers the colours as the nodes that are kept first use them. A colour that only
    dropped nodes had is as good as new, so of all such colours the smallest subtree serves.
    """
    ours = np.empty(colours + 1, np.int64)  # For each of the checker's colours.
    subtrees = np.empty(colours, np.int64)
    waiting = [(len(tree) - 1, 0, NONE)]  # A row, the colours in use, and the last if it is new.
    length = dead_ends = 0
    while waiting:
        row, in_use, newest = waiting.pop()
        if newest != NONE:
            ours[in_use - 1] = newest
        nodes[length] = tree[row, NODE]
        length += 1
        dead_ends += tree[row, SIZE] == 1
        subtrees[:] = NONE
        child, newest = row - 1, NONE
        while child > row - tree[row, SIZE]:
            subtrees[tree[child, COLOUR]] = child
            child -= tree[child, SIZE]
        new_at = len(waiting)
        for colour in range(in_use - 1, -1, -1):
            if subtrees[ours[colour]] != NONE:
                waiting.append((subtrees[ours[colour]], in_use, NONE))
                subtrees[ours[colour]] = NONE
        fewest_rows = len(tree)
        for colour in range(colours):
            if subtrees[colour] != NONE and tree[subtrees[colour], SIZE] < fewest_rows:
                newest, fewest_rows = colour, tree[subtrees[colour], SIZE]
        if newest != NONE:
            waiting.insert(new_at, (subtrees[newest], in_use + 1, newest))
    return length, dead_ends
