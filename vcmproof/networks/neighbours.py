"""The one search for neighbours: which points lie within a given distance. It is exact."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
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
    array = np.array(points, dtype=object)
    return array.astype(np.int64) if -(2**61) < array.min() <= array.max() < 2**61 else array


def squared_lengths(vectors: Iterable[NDArray[Any]], form: Form) -> NDArray[Any]:
    """The vectors come as one array for each axis."""
    (a, b, c), (x, y, *z) = form, vectors
    length = (a * x + b * y) * x + c * y * y if form != (1, 0, 1) else x * x + y * y
    return np.asarray(sum((each * each for each in z), length))


def runs(starts: Nodes, counts: Nodes) -> Iterator[Pairs]:
    """The pairs (i, j) with starts[i] ≤ j < starts[i] + counts[i], in batches of modest size."""
    ends = counts.cumsum()
    cuts = np.flatnonzero(np.diff(ends // _PAIRS_AT_ONCE)) + 1
    for part in np.split(np.arange(len(counts)), cuts):
        if len(owners := part.repeat(counts[part])):
            first = ends[part[0]] - counts[part[0]]
            yield owners, np.arange(first, first + len(owners)) + (starts + counts - ends)[owners]


class Neighbours:
    """Points in cells so large that two within `reach`, a squared distance, are in adjacent ones.

    With `labels`, only points with the same label are neighbours.
    """

    def __init__(
        self, points: NDArray[Any], reach: int, form: Form, labels: Nodes | None = None
    ) -> None:
        (a, b, c), axes = form, points.shape[1]
        widths = [Metric(a, b, c).half_width(reach), Metric(c, b, a).half_width(reach)]
        self._widths = [*widths, isqrt(reach)][:axes]
        is_small = 16 * (a + abs(b) + c) * (max(self._widths) + 1) ** 2 < 2**63
        self._axes = np.array(points.T, dtype=None if is_small else object, order="C")
        self._reach, self._form, self._labels = reach, form, labels
        self._cells = self._cells_of(self._widths)
        self._keys, self._shifts = _numbered(self._cells, labels)
        self._order = self._keys.argsort(kind="stable")
        self._sorted_keys = self._keys[self._order]

    def of(self, nodes: Nodes) -> Iterator[Pairs]:
        """Batches of pairs (i, q), where q is a neighbour of nodes[i]."""
        starts, counts = self._adjacent(nodes)
        for owners, places in runs(starts.ravel(), counts.ravel()):
            owners, others = owners // len(self._shifts), self._order[places]
            own = nodes.take(owners)
            near = np.flatnonzero((own != others) & (self.lengths(own, others) <= self._reach))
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
        sizes = np.unique(keys, return_counts=True)[1]
        return int((sizes * (sizes - 1) // 2).sum())

    def close_order(self) -> Nodes:
        """The nodes along a Z-shaped curve, on which each stretch covers a compact region."""
        code, axes = np.zeros(len(self._keys), np.int64), len(self._cells)
        for bit, (axis, cells) in product(range(20), enumerate(self._cells)):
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
