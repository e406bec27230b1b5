"""Russian-doll search again, compiled by numba, for the few searches that last.

It opens the same branches in the same order as the one in `independent_sets`, a hundred times as
fast. That one stays, since loading numba takes longer than most questions do.
"""

from math import frexp
from typing import Any

import numpy as np
from numpy.typing import NDArray

from vcmproof.search.compiled import compiled, subroutine
from vcmproof.work_limit import WorkLimit

_BRANCHES_AT_ONCE = 100_000
_BITS = 32  # In each word of a set, so that a float holds a word exactly.


def long_records(
    is_free: NDArray[np.bool_],
    weights: list[int],
    enough: float,
    most_steps: int,
    work: WorkLimit,
    paid: int,
) -> tuple[list[tuple[int, ...]], bool, int]:
    """The fields of `Records`. The work for the first `paid` branches has been counted already."""
    size = len(weights)
    below = np.pad(np.tril(is_free, -1), [(0, 0), (0, -size % _BITS)])
    free = np.packbits(below, axis=1, bitorder="little").view("<u4").astype(np.int64)
    members, totals, prefix_records = np.zeros((3, size + 1), np.int64)
    given, options = np.array(weights), np.zeros_like(free)
    records: list[tuple[int, ...]] = []
    record = steps = 0
    for top, weight in enumerate(weights):
        members[0], totals[0], options[0], depth = top, weight, free[top], 0
        steps += 1
        while depth >= 0:
            if totals[depth] > record:
                record = int(totals[depth])
                records.append(tuple(members[depth::-1].tolist()))
            if steps >= most_steps:
                break
            path, end = (members, totals, options), min(most_steps, steps + _BRANCHES_AT_ONCE)
            depth, steps = _branch(free, given, prefix_records, *path, depth, record, steps, end)
            work.spend(512 * max(0, steps // 1024 - paid // 1024))
            paid = max(paid, steps)
        prefix_records[top + 1] = record
        if record >= enough or steps >= most_steps:
            return records, False, steps
    return records, True, steps


@compiled
def _branch(
    free: NDArray[Any],
    weights: NDArray[Any],
    prefix_records: NDArray[Any],
    members: NDArray[Any],
    totals: NDArray[Any],
    options: NDArray[Any],
    depth: int,
    record: int,
    steps: int,
    end: int,
) -> tuple[int, int]:
    """Go on until a set beats the record, the round is over, or the steps reach their end.

    For each depth there is a member, the weight so far, and the lower nodes that may still join.
    """
    while depth >= 0 and steps < end and totals[depth] <= record:
        top = _highest(options, depth, members[depth])
        if totals[depth] + prefix_records[top + 1] <= record:
            depth -= 1
            continue
        options[depth, top // _BITS] -= 1 << top % _BITS
        for word in range(top // _BITS + 1):
            options[depth + 1, word] = options[depth, word] & free[top, word]
        depth, steps = depth + 1, steps + 1
        members[depth], totals[depth] = top, totals[depth - 1] + weights[top]
    return depth, steps


@subroutine
def _highest(sets: NDArray[Any], row: int, below: int) -> int:
    """The highest node of a set that has none from `below` on, or else -1."""
    for word in range(below // _BITS, -1, -1):
        if sets[row, word]:
            return word * _BITS + frexp(float(sets[row, word]))[1] - 1
    return -1
