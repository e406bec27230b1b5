"""The one search for neighbours: which points lie within a given distance. It is exact."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from copy import copy
from itertools import chain, product
from math import isqrt
from typing import Any

import numpy as np
from numpy.typing import NDArray

from vcmproof.vcm.metric import Metric

Nodes = NDArray[np.intp]
Pairs = tuple[Nodes, Nodes]
"""A batch of pairs: all their first members, and all their second ones."""

Form = tuple[int, int, int]
"""(a, b, c): the vector (x, y, z) has the squared length ax² + bxy + cy² + z²."""

_PAIRS_AT_ONCE = 2**16


def whole_array(points: Sequence[Sequence[int]]) -> NDArray[Any]:
    """Machine integers where no difference can overflow them, and else Python's."""
    with suppress(OverflowError):
        array = np.fromiter(chain.from_iterable(points), np.int64).reshape(len(points), -1)
        if -(2**61) < array.min() <= array.max() < 2**61:
            return array
    return np.array(points, dtype=object)


def half_widths(reach: int, form: Form) -> list[int]:
    """No vector of squared length at most `reach` has a greater |x|, |y| or |z|."""
    a, b, c = form
    return [Metric(a, b, c).half_width(reach), Metric(c, b, a).half_width(reach), isqrt(reach)]


def squared_lengths(vectors: Iterable[NDArray[Any]], form: Form) -> NDArray[Any]:
    """The vectors come as one array for each axis."""
    (a, b, c), (x, y, *z) = form, vectors
    length = (a * x + b * y) * x + c * y * y if form != (1, 0, 1) else x * x + y * y
    return np.asarray(sum((each * each for each in z), length))


def pairs_alike(values: NDArray[Any]) -> int:
    """How many pairs of them are equal."""
    sizes = np.unique(values, return_counts=True)[1]
    return int((sizes * (sizes - 1) // 2).sum())


def runs(starts: Nodes, counts: Nodes) -> Iterator[Pairs]:
    """The pairs (i, j) with starts[i] ≤ j < starts[i] + counts[i], in batches of modest size."""
    ends = counts.cumsum()
    shifts, first, done = starts + counts - ends, 0, 0
    while first < len(counts):
        last = int(ends.searchsorted(done + _PAIRS_AT_ONCE)) + 1
        part = counts[first:last]
        if len(owners := np.arange(first, first + len(part)).repeat(part)):
            yield owners, np.arange(done, done + len(owners)) + shifts.take(owners)
        first, done = last, done + len(owners)


class Neighbours:
    """Points in cells so large that two within `reach`, a squared distance, are in adjacent ones.

    With `labels`, only points with the same label are neighbours.
    """

    def __init__(
        self, points: NDArray[Any], reach: int, form: Form, labels: Nodes | None = None
    ) -> None:
        (a, b, c), axes = form, points.shape[1]
        self._widths = half_widths(reach, form)[:axes]
        is_small = 16 * (a + abs(b) + c) * (max(self._widths) + 1) ** 2 < 2**63
        self._axes = np.array(points.T, dtype=None if is_small else object, order="C")
        self.reach, self._form, self._labels = reach, form, labels
        self._cells = self._cells_of(self._widths)
        self._keys, self._shifts = _numbered(self._cells, labels)
        self._order = self._keys.argsort(kind="stable")
        self._sorted_keys = self._keys[self._order]

    def narrowed(self, reach: int) -> Neighbours:
        """For a reach that is no longer, in the same cells."""
        narrowed = copy(self)
        narrowed.reach = reach
        return narrowed

    def of(self, nodes: Nodes) -> Iterator[Pairs]:
        """Batches of pairs (i, q), where q is a neighbour of nodes[i]."""
        starts, counts = self._adjacent(nodes)
        for owners, places in runs(starts.ravel(), counts.ravel()):
            owners, others = owners // len(self._shifts), self._order[places]
            own = nodes.take(owners)
            near = np.flatnonzero((own != others) & (self.lengths(own, others) <= self.reach))
            yield owners.take(near), others.take(near)

    def lengths(self, first: Nodes, second: Nodes) -> NDArray[Any]:
        """Squared, between points in adjacent cells. Longer ones might overflow."""
        vectors = (values.take(first) - values.take(second) for values in self._axes)
        return squared_lengths(vectors, self._form)

    def crowding(self, nodes: Nodes) -> Nodes:
        """For each node, how many points `of` has to try."""
        return np.asarray(self._adjacent(nodes)[1].sum(axis=1))

    def least_pairs(self) -> int:
        """A quick lower bound. For a reduced form, a cell a third as wide holds a clique."""
        keys, _ = _numbered(self._cells_of([width // 3 for width in self._widths]), self._labels)
        return pairs_alike(keys)

    def close_order(self) -> Nodes:
        """The nodes along a Z-shaped curve, on which each stretch covers a compact region."""
        code, axes = np.zeros(len(self._keys), np.int64), len(self._cells)
        bits = min(20, max(int(cells.max()) for cells in self._cells).bit_length())
        for bit, (axis, cells) in product(range(bits), enumerate(self._cells)):
            code |= (cells >> bit & 1) << (bit * axes + axis)
        return code.argsort(kind="stable")

    def _cells_of(self, widths: list[int]) -> list[Nodes]:
        """Along each axis, small numbers for the cells, which keep adjacent ones adjacent."""
        cells = []
        for values, width in zip(self._axes, widths, strict=True):
            distinct, place = np.unique(values // (width + 1), return_inverse=True)
            cells.append(np.append(0, 1 + (np.diff(distinct) > 1)).cumsum()[place])
        return cells

    def _adjacent(self, nodes: Nodes) -> tuple[Nodes, Nodes]:
        """Where each row of three cells around each node starts in the order, and its length."""
        middles = self._keys[nodes, None] + self._shifts
        starts = self._sorted_keys.searchsorted(middles - 1)
        return starts, self._sorted_keys.searchsorted(middles + 1, side="right") - starts


def _numbered(cells: list[Nodes], labels: Nodes | None) -> tuple[NDArray[Any], NDArray[Any]]:
    """A number for each point's cell, and what to add to it for each adjacent row of cells."""
    keys: NDArray[Any] = np.zeros(len(cells[0]), np.int64) if labels is None else labels
    shifts = [0]
    for axis, values in enumerate(cells, 1):
        size = int(values.max()) + 2  # The empty last cell keeps rows apart.
        keys = (
            keys.astype(object) if (int(keys.max()) + 2) * size > 2**62 else keys
        ) * size + values
        steps = (0,) if axis == len(cells) else (-1, 0, 1)
        shifts = [shift * size + step for shift in shifts for step in steps]
    return keys, np.array(shifts, keys.dtype)
