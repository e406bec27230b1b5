"""The walk over hops where the nodes fill much of a grid, and so all have the same few steps.

A window of offsets is laid around many sources at once. Each offset has a row of bits, one for
each source, and a hop shifts whole rows. Nothing is searched for, and no link is listed.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import gcd, prod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from vcmproof.networks.neighbours import Form, Nodes, Pairs, half_widths, squared_lengths
from vcmproof.progress import tracked
from vcmproof.work_limit import WorkLimit

Octets = NDArray[np.uint8]
"""For each offset of the window, a row with one bit for each source."""

_SOURCES_AT_ONCE = 2**13
_FEWEST_NODES = 2000
_MOST_OFFSETS = 2**14
_MOST_CELLS_TO_A_NODE = 16
_OCTETS_TO_A_STEP = 64
_NOBODY = -1


@dataclass(frozen=True)
class Raster:
    """Nodes in the cells of one flat array, with so wide a border that no window leaves it."""

    cells: Nodes
    """Where each node is."""
    shifts: Nodes
    """For each offset of the window, what it adds to a cell. The middle one is 0."""
    hops: int
    steps: Nodes
    """What each hop adds to an offset's place in the window."""
    long_steps: Nodes

    def clashes(self, labels: Nodes, work: WorkLimit) -> Iterator[Pairs]:
        """Batches of conflicting pairs with one label, each pair once, either way round."""
        suspects = self._suspects(labels)
        for start in tracked("Following paths", range(0, len(suspects), _SOURCES_AT_ONCE)):
            yield from self._clashes_of(suspects[start : start + _SOURCES_AT_ONCE], labels, work)

    def pairs(self) -> Iterator[Pairs]:
        """Batches of conflicting pairs, each pair both ways round."""
        for first, second in self.clashes(np.zeros(len(self.cells), np.intp), WorkLimit()):
            yield first, second
            yield second, first

    def _suspects(self, labels: Nodes) -> Nodes:
        """The nodes that would clash with one in a later cell, were there no holes."""
        painted = self._filled(labels)
        is_suspect = np.zeros(len(painted), bool)
        for shift in self.shifts[self._later_half].tolist():
            is_suspect[:-shift] |= painted[:-shift] == painted[shift:]
        return np.asarray(self._nodes[is_suspect & (painted != _NOBODY)], np.intp)

    def _clashes_of(self, sources: Nodes, labels: Nodes, work: WorkLimit) -> Iterator[Pairs]:
        """Their clashes with nodes in later cells."""
        cells, own = self.cells[sources], labels[sources]
        present = np.zeros((len(self.shifts), -(-len(sources) // 8)), np.uint8)
        for offset in self._ball:
            present[offset] = np.packbits(self._is_taken.take(cells + self.shifts[offset]))
        reached = self._reached(present, work)
        for offset in self._later_half:
            others = self._nodes.take(cells + self.shifts[offset])
            is_reached = np.unpackbits(reached[offset], count=len(sources)).view(bool)
            if len(found := np.flatnonzero(is_reached & (labels.take(others) == own))):
                yield sources[found], others[found]

    @cached_property
    def _nodes(self) -> Nodes:
        return self._filled(np.arange(len(self.cells))).astype(np.intp)

    @cached_property
    def _is_taken(self) -> NDArray[np.bool_]:
        return np.asarray(self._nodes != _NOBODY)

    @cached_property
    def _ball(self) -> Nodes:
        """The offsets that a source reaches where there are no holes."""
        return np.flatnonzero(self._reached(np.ones((len(self.shifts), 1), np.uint8), WorkLimit()))

    @cached_property
    def _later_half(self) -> Nodes:
        return self._ball[self._ball > len(self.shifts) // 2]

    def _filled(self, values: Nodes) -> NDArray[Any]:
        """Each node's value in its cell, in the narrowest type, which is the quickest."""
        size = self.cells.max() + self.shifts[-1] + 1
        filled = np.full(size, _NOBODY, np.min_scalar_type(-1 - values.max()))
        filled[self.cells] = values
        return filled

    def _reached(self, present: Octets, work: WorkLimit) -> Octets:
        front = np.zeros_like(present)
        front[len(front) // 2] = present[len(front) // 2]
        reached, short_front, short = front.copy(), front, front.copy()
        for hops in range(1, self.hops + 1):
            front = _shifted(front, self.steps, work)
            if len(self.long_steps):
                front |= _shifted(short_front, self.long_steps, work)
                if hops < self.hops:
                    short_front = _shifted(short_front, self.steps, work) & present & ~short
                    short |= short_front
            front &= present & ~reached
            reached |= front
        return reached


def raster_of(
    points: NDArray[Any], form: Form, hops: int, reach: int, long_reach: int
) -> Raster | None:
    """None unless the points are many, all differ, and fill much of a grid with a small ball."""
    if len(points) < _FEWEST_NODES:
        return None
    widths = zip(half_widths(reach, form), half_widths(long_reach, form), strict=True)
    axes = [_Axis(values, hops, *pair) for values, pair in zip(points.T, widths, strict=False)]
    window = [2 * axis.extent + 1 for axis in axes]
    if prod(window) > min(_MOST_OFFSETS, len(points)):
        return None
    places = [axis.places() for axis in axes]
    sides = [int(each.max()) + axis.extent + 1 for each, axis in zip(places, axes, strict=True)]
    if prod(sides) > _MOST_CELLS_TO_A_NODE * len(points):
        return None
    strides = np.array([prod(sides[at + 1 :]) for at in range(len(axes))])
    cells = strides @ places
    if np.bincount(cells).max() > 1:
        return None
    offsets = np.indices(window).reshape(len(axes), -1) - [[axis.extent] for axis in axes]
    vectors = [row.astype(object) * axis.unit for row, axis in zip(offsets, axes, strict=True)]
    lengths, shifts = squared_lengths(vectors, form), strides @ offsets
    steps = np.flatnonzero(lengths <= reach) - len(shifts) // 2
    long_steps = np.flatnonzero((reach < lengths) & (lengths <= long_reach))
    return Raster(cells + shifts[-1], shifts, hops, steps, long_steps - len(shifts) // 2)


class _Axis:
    """The values of one coordinate, which differ by multiples of `unit`."""

    def __init__(self, values: NDArray[Any], hops: int, width: int, long_width: int) -> None:
        distinct, self._ranks = np.unique(values, return_inverse=True)
        self._gaps = np.diff(distinct)
        self.unit = gcd(*self._gaps.tolist())
        self.extent = self.unit and (hops - 1) * (width // self.unit) + long_width // self.unit
        """No path goes further than so many units."""

    def places(self) -> Nodes:
        """In units, but with each gap that no path can cross made as narrow as it may be."""
        gaps = np.minimum(self._gaps // self.unit, self.extent + 1).astype(np.intp)
        return np.append(0, gaps.cumsum())[self._ranks]


def _shifted(front: Octets, steps: Nodes, work: WorkLimit) -> Octets:
    """Where the bits of the front get to by any one of the steps."""
    offsets = np.flatnonzero(front.any(axis=1))
    rows, arrivals = front[offsets], np.zeros_like(front)
    work.spend(len(steps) * rows.size // _OCTETS_TO_A_STEP)
    for step in steps.tolist():
        arrivals[offsets + step] |= rows
    return arrivals
