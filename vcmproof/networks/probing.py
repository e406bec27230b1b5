"""Looking for a clash at many different ranges, with one search for neighbours."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from vcmproof.limits import MAX_PATH_STEPS
from vcmproof.networks.bits import sources_in
from vcmproof.networks.clashes import find_clashes, suspects
from vcmproof.networks.hops import PlacedHop
from vcmproof.networks.neighbours import Nodes
from vcmproof.networks.network import Network, Positions
from vcmproof.networks.radio import Radio
from vcmproof.networks.walks import Colours, Walk
from vcmproof.work_limit import WorkLimit, WorkLimitError


class Reaches(NamedTuple):
    """⌊R²⌋ and ⌊I²⌋, in the unit of the points."""

    near: int
    far: int


@dataclass(frozen=True, slots=True)
class Clash:
    path: list[int]
    needs: Reaches
    sources: Nodes
    """All of those that were tried that have a clash."""


def needs_of(positions: Positions, path: Sequence[int]) -> Reaches:
    """Its longest hop, as `far`, and the longest of the others."""
    *_, near, far = sorted([0, *positions.lengths_along(path)])
    return Reaches(near, far)


class Probe:
    """For any reaches from the given ones, at which there is no clash, up to the widest."""

    def __init__(
        self, positions: Positions, hops: int, colours: Colours, given: Reaches, widest: Reaches
    ) -> None:
        self._positions, self._hops, self._colours = positions, hops, colours
        self._given, self._widest = given, self._network(widest)
        self._work = WorkLimit(MAX_PATH_STEPS)

    def suspects(self) -> Nodes:
        return suspects(self._widest, self._colours)

    def clashing(self, reaches: Reaches) -> Nodes:
        """All nodes that have a clash."""
        if reaches == self._given:
            return np.zeros(0, np.intp)
        clashes = find_clashes(self._network(reaches), self._colours)
        if not clashes.is_complete:
            raise WorkLimitError(f"the search met its limit of {MAX_PATH_STEPS:,} steps")
        return clashes.nodes

    def clash(self, sources: Nodes, reaches: Reaches) -> Clash | None:
        if reaches == self._given or not len(sources):
            return None
        walk = self._walk(reaches)
        if not (found := [*walk.clashes_of(sources, self._colours)]):
            return None
        nodes, bits = found[-1]  # The most hops, and so most likely the shortest ones.
        source, target = sorted((int(nodes[0]), int(sources_in(sources, bits[:1])[0])))
        path = walk.path(source, target)
        clashing = sources_in(sources, np.vstack([bits for _, bits in found]))
        return Clash(path, needs_of(self._positions, path), clashing)

    def _walk(self, reaches: Reaches) -> Walk:
        widest, clusters = self._widest, self._positions.clusters
        near, far = widest.in_range, widest.in_interference or widest.in_range
        hop = PlacedHop(near.narrowed(reaches.near), clusters)
        long_hop = PlacedHop(far.narrowed(reaches.far), clusters)
        has_long_hop = reaches.far > reaches.near
        return Walk(len(widest), self._hops, hop, long_hop if has_long_hop else None, self._work)

    def _network(self, reaches: Reaches) -> Network:
        near, far = (Fraction(reach, self._positions.scale**2) for reach in reaches)
        radio = Radio(self._hops, near, far if far > near else None)
        return Network(len(self._colours.of), radio, self._positions)
