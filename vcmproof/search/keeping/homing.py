"""Local search for a valid schedule in which most nodes are at home, compiled by numba."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from vcmproof.search.colourings.greedy import UNCOLOURED
from vcmproof.search.compiled import compiled, subroutine
from vcmproof.search.conflicts import Integers
from vcmproof.search.keeping.task import Task
from vcmproof.work_limit import WorkLimit

Array = NDArray[Any]

_STEPS_AT_ONCE = 2000
_PRICE_OF_A_MOVE = 20
"""In evictions: a node that has been evicted so often costs as much as one that is at home."""
_TURNS_BETWEEN_RECALLS = 8
_CANDIDATES_FOR_A_RECALL = 4


def homing(
    task: Task, start: Integers, goal: int, patience: int, work: WorkLimit
) -> Iterator[Integers]:
    """Ever better valid schedules, until one has `goal` moves or `patience` steps bring none.

    `start` must have no clash, and its nodes that lack a slot wait. A waiting node takes its
    cheapest slot, and evicts the rivals that have it, who then wait. A rival costs more if it is at
    home, and more each time that it has waited. While the moves are no fewer than the record, a
    node is now and then recalled to its home, whoever is there.
    """
    conflicts, size = task.conflicts, len(start)
    graph = conflicts.indptr.astype(np.int64), conflicts.indices.astype(np.int32, copy=False)
    schedule = np.where(start == UNCOLOURED, task.slots, start).astype(np.int64)
    best, waits = schedule.copy(), np.ones(size, np.int64)
    random = np.random.RandomState(work.spent % 2**32).randint(1, 2**31 - 1, 1, np.int64)
    state = task.homes.astype(np.int64), schedule, waits, best, random
    steps = _STEPS_AT_ONCE + size // 20
    turns = 400 * steps // (40 + 2 * conflicts.nnz // size + 2 * task.slots) + 1
    record, idle = size + 1, 0
    while record > goal and idle < patience:
        work.spend(steps)
        idle += steps
        if (moves := _take_turns(*graph, *state, task.slots, record, goal, turns)) < record:
            record, idle = moves, 0
            yield best.copy()


@compiled
def _take_turns(
    starts: Array,
    rivals: Array,
    homes: Array,
    schedule: Array,
    waits: Array,
    best: Array,
    random: Array,
    slots: int,
    record: int,
    goal: int,
    turns: int,
) -> int:
    """Returns the record. A waiting node has the slot `slots`, and counts as away from home."""
    waiting, away = np.empty(len(homes), np.int64), np.empty(len(homes), np.int64)
    place = np.empty(len(homes), np.int64)  # Of each node among those that are away.
    count = moves = 0
    for node in range(len(homes)):
        waiting[count], away[moves], place[node] = node, node, moves
        count += schedule[node] == slots
        moves += (homes[node] != UNCOLOURED) & (homes[node] != schedule[node])
    prices = np.empty(slots + 1, np.int64)
    for turn in range(turns):
        if not count and moves < record:
            record = moves
            for node in range(len(homes)):
                best[node], waits[node] = schedule[node], (waits[node] + 1) // 2
            if record <= goal:
                break
        node, slot = -1, -1
        if moves >= record and (not count or turn % _TURNS_BETWEEN_RECALLS == 0):
            least = 2**62
            for _ in range(_CANDIDATES_FOR_A_RECALL):
                other = away[_draw(random, moves)]
                _set_prices(prices, other, starts, rivals, homes, schedule, waits)
                if schedule[other] != slots and prices[homes[other]] < least:
                    node, slot, least = other, homes[other], prices[homes[other]]
        if node < 0:
            pick, count = _draw(random, count), count - 1
            node, waiting[pick] = waiting[pick], waiting[count]
            waits[node] += 1
            _set_prices(prices, node, starts, rivals, homes, schedule, waits)
            slot = _cheap_slot(prices, slots, random)
        schedule[node] = slot
        if slot == homes[node]:
            moves -= 1
            away[place[node]], place[away[moves]] = away[moves], place[node]
        for pair in range(starts[node], starts[node + 1]):
            other = rivals[pair]
            if schedule[other] == slot:
                schedule[other], waiting[count] = slots, other
                count += 1
                if slot == homes[other]:
                    away[moves], place[other] = other, moves
                    moves += 1
    return record


@subroutine
def _set_prices(
    prices: Array,
    node: int,
    starts: Array,
    rivals: Array,
    homes: Array,
    schedule: Array,
    waits: Array,
) -> None:
    """What it would cost the node to take each slot."""
    prices[:] = 0
    for pair in range(starts[node], starts[node + 1]):
        other = rivals[pair]
        is_home = schedule[other] == homes[other]
        prices[schedule[other]] += waits[other] + _PRICE_OF_A_MOVE * is_home
    if homes[node] != UNCOLOURED:
        prices[homes[node]] -= _PRICE_OF_A_MOVE


@subroutine
def _cheap_slot(prices: Array, slots: int, random: Array) -> int:
    """Chance adds up to a quarter to each price."""
    best, least = 0, 2**62
    for slot in range(slots):
        price = 1024 * prices[slot] + _draw(random, 256) * (4 + abs(prices[slot]))
        if price < least:
            best, least = slot, price
    return best


@subroutine
def _draw(random: Array, below: int) -> int:
    """By Park and Miller's generator."""
    random[0] = random[0] * 48271 % (2**31 - 1)
    return int(random[0] * below >> 31)
