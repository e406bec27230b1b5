"""Who conflicts with whom, as the search holds it."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from vcmproof.deadline import Deadline
from vcmproof.vcm.ball import HopBall

_PAIRS_AT_ONCE = 1_000_000

Conflicts: TypeAlias = csr_array
"""Symmetric, with no diagonal."""
Integers: TypeAlias = NDArray[np.intp]


def rivals(conflicts: Conflicts, node: int) -> Integers:
    """The nodes that conflict with this one."""
    found: Integers = conflicts.indices[conflicts.indptr[node] : conflicts.indptr[node + 1]]
    return found


def among(conflicts: Conflicts, nodes: Integers) -> Conflicts:
    return conflicts[nodes][:, nodes]


def busiest_first(conflicts: Conflicts) -> Integers:
    return np.argsort(-np.diff(conflicts.indptr), kind="stable")


def rectangle_conflicts(ball: HopBall, grid: tuple[int, int], deadline: Deadline) -> Conflicts:
    """For a rectangle of the square grid, whose nodes are numbered row by row."""
    width, height = grid
    reaches = [min(reach, width - 1) for reach in ball.heights[:height]]
    rows = [(y, reaches[abs(y)]) for y in range(1 - len(reaches), len(reaches))]
    offsets = [(x, y) for y, reach in rows for x in range(-reach, reach + 1) if x or y]
    dx, dy = np.array(offsets, np.int32).reshape(-1, 2).T
    blocks, degrees = [], [np.zeros(1, np.intp)]
    nodes = np.arange(width * height, dtype=np.int32)[:, np.newaxis]
    for block in np.array_split(nodes, 1 + len(nodes) * len(offsets) // _PAIRS_AT_ONCE):
        deadline.check()
        xs, ys = block % width + dx, block // width + dy
        is_inside = (xs >= 0) & (xs < width) & (ys >= 0) & (ys < height)
        blocks.append((ys * width + xs)[is_inside])
        degrees.append(is_inside.sum(axis=1))
    indices, starts = np.concatenate(blocks), np.concatenate(degrees).cumsum().astype(np.int32)
    return csr_array((np.ones(len(indices), bool), indices, starts), shape=(len(nodes),) * 2)


def ordered_pairs(ball: HopBall, grid: tuple[int, int]) -> int:
    """Twice the number of conflicts in a rectangle.

    >>> ordered_pairs(HopBall(reach=1, hops=1), (2, 3))
    14
    """
    (width, height), total = grid, 0
    for x, top in enumerate(ball.heights[:width]):
        rise = min(top, height - 1)
        total += (2 if x else 1) * (width - x) * (height * (2 * rise + 1) - rise * (rise + 1))
    return total - width * height
