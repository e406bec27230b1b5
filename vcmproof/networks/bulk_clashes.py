"""Breadth-first search from many nodes at once, with one bit for each.

For each offset in the ball's bounding square, a row of bits says from which of the sources the
node at that offset has been reached. One hop is then an OR of shifted copies of the square.
"""

from collections.abc import Hashable, Iterable, Mapping
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from vcmproof.progress import tracked
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.vectors import Vector

_SOURCES_AT_ONCE = 8192


def count_in_bulk(
    colours: Mapping[Vector, Hashable], sources: list[Vector], ball: HopBall
) -> list[int]:
    """For each source, the number of greater nodes that conflict with it."""
    xs, ys = (_close_gaps((node[axis] for node in colours), ball.extent + 1) for axis in (0, 1))
    stride = max(ys.values()) + ball.extent + 1

    def keys_of(nodes: Iterable[Vector]) -> NDArray[np.int64]:
        return np.fromiter((xs[x] * stride + ys[y] for x, y in nodes), np.int64)

    numbers: dict[Hashable, int] = {}
    labels = np.array([numbers.setdefault(colour, len(numbers)) for colour in colours.values()])
    order = (keys := keys_of(colours)).argsort()
    # A last key beyond all others spares every look-up a test of its index.
    keys, labels = np.append(keys[order], np.iinfo(np.int64).max), np.append(labels[order], -1)
    source_keys, counts = keys_of(sources), []
    for start in tracked("Counting conflicts", range(0, len(sources), _SOURCES_AT_ONCE)):
        batch = source_keys[start : start + _SOURCES_AT_ONCE]
        listed, rival = _surroundings(keys, labels, batch, stride, ball)
        conflicts = (_reached(listed, ball) & rival)[rival.any(axis=2)]
        counts += np.unpackbits(conflicts, axis=1, count=len(batch)).sum(axis=0).tolist()
    return counts


def _close_gaps(values: Iterable[int], widest: int) -> dict[int, int]:
    """Small stand-ins for coordinates, which keep every difference below `widest` as it is."""
    ordered = sorted(set(values))
    renumbered = {ordered[0]: 0}
    for previous, value in pairwise(ordered):
        renumbered[value] = renumbered[previous] + min(value - previous, widest)
    return renumbered


def _surroundings(
    keys: NDArray[np.int64],
    labels: NDArray[np.int64],
    sources: NDArray[np.int64],
    stride: int,
    ball: HopBall,
) -> tuple[NDArray[np.uint8], NDArray[np.uint8]]:
    """By offset: where a node is listed, and where it is also greater and of the same colour."""
    middle = ball.extent
    listed = np.zeros((2 * middle + 1, 2 * middle + 1, -(-len(sources) // 8)), np.uint8)
    rival = np.zeros_like(listed)
    own_labels = labels[keys.searchsorted(sources)]
    for x in range(-middle, middle + 1):
        height = ball.heights[abs(x)]
        wanted = sources + x * stride - height
        places = keys.searchsorted(wanted)
        for y in range(-height, height + 1):
            is_listed = keys[places] == wanted
            listed[middle + x, middle + y] = np.packbits(is_listed)
            if (x, y) > (0, 0):
                is_rival = is_listed & (labels[places] == own_labels)
                rival[middle + x, middle + y] = np.packbits(is_rival)
            places += is_listed
            wanted += 1
    return listed, rival


def _reached(listed: NDArray[np.uint8], ball: HopBall) -> NDArray[np.uint8]:
    middle, one_hop = ball.extent, HopBall(ball.reach, 1)
    reached = np.zeros_like(listed)
    reached[middle, middle] = 0xFF
    for hop in range(ball.hops):
        low, high = middle - hop * one_hop.extent, middle + hop * one_hop.extent + 1
        so_far = reached[low:high, low:high].copy()
        for x, y in one_hop:
            reached[low + x : high + x, low + y : high + y] |= so_far
        reached &= listed
    return reached
