"""Looking for a clash at many different ranges, with one search for neighbours."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from vcmproof.limits import MAX_PATH_STEPS
from vcmproof.networks.clashes import suspects
from vcmproof.networks.hops import SOURCES_AT_ONCE, Walk
from vcmproof.networks.neighbours import Neighbours, Nodes, Pairs
from vcmproof.networks.network import Positions
from vcmproof.networks.radio import Radio
from vcmproof.progress import tracked
from vcmproof.work_limit import WorkLimit


class Reaches(NamedTuple):
    """⌊R²⌋ and ⌊I²⌋, in the unit of the points."""

    near: int
    far: int


@dataclass(frozen=True, slots=True)
class Clash:
    path: Sequence[int]
    needs: Reaches
    """The path's longest hop, as `far`, and the longest of the others."""
    sources: Nodes
    """All of those that were tried that have a clash."""


class Probe:
    """For any reaches up to the widest."""

    def __init__(self, positions: Positions, hops: int, labels: Nodes, widest: Reaches) -> None:
        self._positions, self._hops, self._labels = positions, hops, labels
        near, far = (Fraction(reach, positions.scale**2) for reach in widest)
        self._radio = Radio(hops, near, far)
        self._neighbours = Neighbours(positions.array, widest.far, positions.metric)
        self._work = WorkLimit(MAX_PATH_STEPS)

    def blocks(self) -> Iterator[Nodes]:
        """The nodes that may have a clash, in groups that lie close together."""
        order = self._neighbours.close_order()
        sources = order[suspects(self._positions, self._radio, self._labels, None)[order]]
        for start in tracked("Finding margins", range(0, len(sources), SOURCES_AT_ONCE)):
            yield sources[start : start + SOURCES_AT_ONCE]

    def clash(self, sources: Nodes, reaches: Reaches) -> Clash | None:
        long_hop = partial(self._hop, reaches.far) if reaches.far > reaches.near else None
        walk = Walk(len(self._labels), self._hops, partial(self._hop, reaches.near), long_hop)
        if not (batches := [*walk.clashes_of(sources, self._labels)]):
            return None
        first, second = (np.concatenate(ends) for ends in zip(*batches, strict=True))
        path = walk.path(*sorted((int(first[-1]), int(second[-1]))))
        ends = np.array([*pairwise(path)]).T
        *_, near, far = sorted([0, *self._neighbours.lengths(*ends).tolist()])
        return Clash(path, Reaches(near, far), np.unique(first))

    def _hop(self, reach: int, nodes: Nodes) -> Iterator[Pairs]:
        for owners, others in self._neighbours.of(nodes):
            self._work.spend(len(owners))
            is_near = self._neighbours.lengths(nodes[owners], others) <= reach
            yield owners[is_near], others[is_near]
