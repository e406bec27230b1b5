"""A finite network: a radio, and nodes with positions or with a list of links."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from math import floor, sqrt
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, reverse_cuthill_mckee

from vcmproof.errors import InputError
from vcmproof.limits import MAX_CONFLICTS, MAX_LINKS
from vcmproof.networks.clusters import Clusters
from vcmproof.networks.flat_map import flat_map
from vcmproof.networks.hops import ListedHop, PlacedHop
from vcmproof.networks.neighbours import (
    Form,
    Neighbours,
    Nodes,
    Pairs,
    pairs_alike,
    squared_lengths,
    whole_array,
)
from vcmproof.networks.radio import Radio
from vcmproof.networks.rasters import Raster, raster_of
from vcmproof.networks.walks import SOURCES_AT_ONCE, Walk
from vcmproof.progress import tracked

_FURTHEST_HUB = 16


class TooDenseError(InputError):
    """The links or the conflicts are too many to list."""


@dataclass(frozen=True)
class Positions:
    """Node i lies at points[i] / scale, in two or three dimensions."""

    points: Sequence[Sequence[int]]
    scale: int = 1
    metric: Form = (1, 0, 1)
    unit: Fraction = Fraction(1)
    """How long a length of 1 here is in the user's unit."""
    is_on_earth: bool = False
    """Whether the points are earth-centred, and come from degrees."""

    @cached_property
    def array(self) -> NDArray[Any]:
        return whole_array(self.points)

    @cached_property
    def clusters(self) -> Clusters:
        return Clusters(self.array, self.metric)

    def within(self, squared: Fraction, labels: Nodes | None = None) -> Neighbours:
        return Neighbours(self.array, self.reach(squared), self.metric, labels)

    def reach(self, squared: Fraction) -> int:
        """A squared length in the unit of the points, rounded down."""
        return floor(squared * self.scale**2)

    def lengths_along(self, path: Sequence[int]) -> list[int]:
        """Of its hops, squared and in the unit of the points."""
        hops = np.diff(self.array[list(path)].astype(object), axis=0)
        return list(squared_lengths(hops.T, self.metric))

    def lengths_between(self, above: Fraction, up_to: Fraction) -> list[Fraction]:
        """The squared distances between nodes with above < d² ≤ up_to, each once, rising.

        >>> [*map(str, Positions([(0, 0), (1, 0), (3, 0)], scale=2).lengths_between(1, 9))]
        ['9/4']
        """
        neighbours, least, found = self.within(up_to), self.reach(above), set()
        for first, second in neighbours.of(np.arange(len(self.points))):
            lengths = neighbours.lengths(first, second)
            found.update(lengths[lengths > least].tolist())
            if len(found) > MAX_LINKS:
                raise _too_dense(MAX_LINKS, "different distances between nodes")
        return [Fraction(length, self.scale**2) for length in sorted(found)]


@dataclass(frozen=True)
class Network:
    """Nodes are known by their indices. The radio's lengths are in the unit of the positions.

    >>> path = Network(4, Radio(hops=2), pairs=[(0, 1), (1, 2), (2, 3)])
    >>> path.conflicts.toarray().astype(int).tolist()
    [[0, 1, 1, 0], [1, 0, 1, 1], [1, 1, 0, 1], [0, 1, 1, 0]]
    """

    size: int
    radio: Radio
    positions: Positions | None = None
    pairs: Sequence[tuple[int, int]] = ()
    """Without positions, the links: each once, and no loops."""

    def __len__(self) -> int:
        return self.size

    @property
    def placed(self) -> Positions:
        """The positions, where a caller knows that there are some."""
        if not self.positions:
            raise ValueError("a list of links has no positions")
        return self.positions

    @cached_property
    def in_range(self) -> Neighbours:
        """The search for the neighbours of placed nodes."""
        return self.placed.within(self.radio.range_squared)

    @cached_property
    def in_interference(self) -> Neighbours | None:
        far = self.radio.interference_squared
        return self.placed.within(far) if far else None

    @cached_property
    def links(self) -> csr_array:
        """Like `conflicts`, a symmetric matrix of booleans with no diagonal."""
        if self.positions:
            return self._listed(self.in_range)
        ends = np.array(self.pairs, np.int32).reshape(-1, 2)
        return self._matrix([(ends[:, 0], ends[:, 1])])

    @cached_property
    def long_links(self) -> csr_array | None:
        """The pairs within the interference range, if there is one."""
        return self._listed(self.in_interference) if self.in_interference else None

    @cached_property
    def conflicts(self) -> csr_array:
        walk, what = self.walk(), "pairs of nodes in conflict"
        if _least_conflicts(self.links, self.radio.hops) > MAX_CONFLICTS:
            raise _too_dense(MAX_CONFLICTS, what)
        order = self.close_order()
        starts = tracked("Finding conflicts", range(0, len(self), SOURCES_AT_ONCE))
        blocks = (order[start : start + SOURCES_AT_ONCE] for start in starts)
        pairs = (batch for block in blocks for batch in walk.conflicts_of(block))
        return self._matrix(_at_most(MAX_CONFLICTS, what, pairs))

    @cached_property
    def parts(self) -> int:
        """The number of connected parts."""
        return int(connected_components(self.links, directed=False, return_labels=False))

    def with_range(self, range_squared: Fraction) -> Network:
        """The same nodes with another R. See `Radio.with_range` for I."""
        return replace(self, radio=self.radio.with_range(range_squared))

    def walk(self) -> Walk:
        long_hop = None if self.long_links is None else ListedHop(self.long_links)
        return Walk(len(self), self.radio.hops, ListedHop(self.links), long_hop)

    def placed_walk(self) -> Walk:
        """The same for placed nodes, with no list of their links."""
        clusters = self.placed.clusters
        long_hop = PlacedHop(self.in_interference, clusters) if self.in_interference else None
        return Walk(len(self), self.radio.hops, PlacedHop(self.in_range, clusters), long_hop)

    def raster(self) -> Raster | None:
        """A far quicker walk, if the nodes fill much of a grid."""
        if not (positions := self.positions):
            return None
        reaches = map(positions.reach, (self.radio.range_squared, self.radio.longest_squared))
        return raster_of(positions.array, positions.metric, self.radio.hops, *reaches)

    def close_order(self) -> Nodes:
        """An order in which nearby nodes come together."""
        if self.positions:
            return self.in_range.close_order()
        return np.asarray(reverse_cuthill_mckee(self.links, symmetric_mode=True), np.intp)

    def places(self) -> NDArray[np.float64] | None:
        """Where the nodes lie in space, roughly, from a corner. On the earth, it is a flat map."""
        if not self.positions:
            return None
        if self.positions.is_on_earth:
            return flat_map(self.positions.array.astype(float) / self.positions.scale)
        points, (a, b, c) = self.positions.array, self.positions.metric
        places = np.array(
            (points - points.min(axis=0)).astype(object) / self.positions.scale, float
        )
        places[:, :2] = places[:, :2] @ [[sqrt(a), 0], [b / 2 / sqrt(a), sqrt(c - b * b / 4 / a)]]
        return places

    def _listed(self, neighbours: Neighbours) -> csr_array:
        what = "pairs of nodes in range of each other"
        if neighbours.least_pairs() > MAX_LINKS:
            raise _too_dense(MAX_LINKS, what)
        reach = neighbours.reach
        raster = raster_of(self.placed.array, self.placed.metric, 1, reach, reach)
        pairs = raster.pairs() if raster else neighbours.of(np.arange(len(self)))
        return self._matrix(_at_most(MAX_LINKS, what, pairs))

    def _matrix(self, batches: Sequence[tuple[NDArray[Any], NDArray[Any]]]) -> csr_array:
        empty = np.zeros(0, np.int32)
        first, second = (
            np.concatenate(ends) for ends in zip((empty, empty), *batches, strict=True)
        )
        half = csr_array((np.ones(len(first), bool), (first, second)), shape=(len(self),) * 2)
        return (half + half.T).sorted_indices()


def _least_conflicts(links: csr_array, hops: int) -> int:
    """A quick lower bound: the nodes within h/2 hops of one hub all conflict.

    Each node counts for one hub only. It picks the one from which the most walks start.
    """
    steps, walks = range(min(hops // 2, _FURTHEST_HUB)), np.ones(links.shape[0])
    for _ in steps:
        walks += links @ walks
    hubs, linked = walks.argsort().argsort(), np.flatnonzero(np.diff(links.indptr))
    for _ in steps:
        seen = np.maximum.reduceat(hubs[links.indices], links.indptr[linked])
        hubs[linked] = np.maximum(hubs[linked], seen)
    return pairs_alike(hubs)


def _at_most(
    limit: int, what: str, batches: Iterator[Pairs]
) -> list[tuple[NDArray[np.int32], NDArray[np.int32]]]:
    """Of pairs that come both ways round, those with the lesser node first."""
    kept, count = [], 0
    for first, second in batches:
        if (count := count + len(first)) > 2 * limit:
            raise _too_dense(limit, what)
        is_kept = first < second
        kept.append((first[is_kept].astype(np.int32), second[is_kept].astype(np.int32)))
    return kept


def _too_dense(limit: int, what: str) -> TooDenseError:
    return TooDenseError(f"the network is past the limit of {limit:,} {what}")
