"""How far the ranges may grow before a valid colouring of placed nodes has a clash.

Conflicts only grow with R and with I. So each margin is found from above: take a clash, lower the
ranges until its path is just too long, and go on until no clash is left. Results are in the unit
of the network's radio. Within the search, squared lengths are whole, in the unit of the points.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import count
from math import ceil, floor

import numpy as np

from vcmproof.networks.neighbours import Nodes
from vcmproof.networks.network import Network
from vcmproof.networks.probing import Clash, Probe, Reaches
from vcmproof.networks.walks import SOURCES_AT_ONCE, Colours
from vcmproof.progress import tracked
from vcmproof.vcm.surds import Surd, root


@dataclass(frozen=True, slots=True)
class Margin:
    squared: Fraction
    """The least squared range at which the colouring is invalid."""
    path: Sequence[int]
    """A path that there then is between two nodes of one colour."""


@dataclass(frozen=True, slots=True)
class Growth:
    """A way for R and I to grow with one whole number, the level."""

    start: int
    """A level at which the colouring is valid."""
    reaches: Callable[[int], Reaches]
    level: Callable[[Reaches], int]
    """The least level that gives such reaches."""


def range_margin(network: Network, slots: Sequence[int]) -> Margin | None:
    """The least R that breaks a valid colouring, or None if all of its colours differ.

    I stays until R reaches it, and then grows with R.
    """
    given = _reaches(network)
    growth = Growth(
        given.near,
        lambda level: Reaches(level, max(level, given.far)),
        lambda needed: needed.far if needed.far > given.far else needed.near,
    )
    return _margin(network, slots, growth)


def link_margin(
    network: Network, slots: Sequence[int], by_range: Margin | None = None
) -> Margin | None:
    """The least I that breaks a valid colouring, or None if all of its colours differ.

    Where no I is given, it is the shortest extra link that does. It is never less than the range
    margin, so to know that one often saves the search.
    """
    given = _reaches(network)
    if (
        by_range
        and sum(hop > given.near for hop in network.placed.lengths_along(by_range.path)) == 1
    ):
        return by_range
    return _margin(network, slots, _by_interference(given))


def joint_margin(network: Network, slots: Sequence[int]) -> Surd | None:
    """The least t that breaks a valid colouring when it is added to both R and I.

    The colouring stays valid while every node is less than t/2 from its place.
    """
    given, scale = _reaches(network), network.placed.scale
    near = root(network.radio.range_squared) * scale
    far = root(network.radio.longest_squared) * scale

    def reaches(level: int) -> Reaches:
        grown = far + root(level) - near
        return Reaches(level, floor(grown * grown))

    def level(needed: Reaches) -> int:
        if needed.far <= given.far:
            return needed.near
        grown = near + root(needed.far) - far
        return max(needed.near, ceil(grown * grown))

    if not (first := _first_clash(network, slots, Growth(given.near, reaches, level))):
        return None
    # It has broken by the time that R gets to this level. Just before, I alone may have done it.
    last = level(first.needs)
    least = root(last) - near
    before = Reaches(last - 1, reaches(last - 1).far if last - 1 > given.near else given.far)
    if earlier := _lowest(network, slots, _by_interference(before), reaches(last).far):
        least = root(earlier.needs.far) - far
    return least * Fraction(1, scale)


def _by_interference(given: Reaches) -> Growth:
    return Growth(given.far, lambda level: Reaches(given.near, level), lambda needed: needed.far)


def _margin(network: Network, slots: Sequence[int], growth: Growth) -> Margin | None:
    if not (clash := _first_clash(network, slots, growth)):
        return None
    return Margin(Fraction(growth.level(clash.needs), network.placed.scale**2), clash.path)


def _first_clash(network: Network, slots: Sequence[int], growth: Growth) -> Clash | None:
    if len(set(slots)) == len(slots):
        return None
    clashes = (_lowest(network, slots, growth, top) for top in _rising(growth.start))
    return next(filter(None, clashes))


def _rising(start: int) -> Iterator[int]:
    """Most colourings break soon, and a probe's cost grows with its level."""
    return (start + 1 + ((start + 1) << doublings) // 4 for doublings in count())


def _lowest(network: Network, slots: Sequence[int], growth: Growth, top: int) -> Clash | None:
    """The clash of the lowest level, if there is one up to `top`."""
    if top <= growth.start:
        return None
    probe = Probe(network.placed, network.radio.hops, Colours(slots), growth.reaches(top))
    sources = probe.suspects()
    lowest = _narrowed(probe, sources[:SOURCES_AT_ONCE], growth, top)
    if len(sources) <= SOURCES_AT_ONCE:
        return lowest
    # Few of the others do worse than the worst of those, and one plain search finds them.
    top = growth.level(lowest.needs) - 1 if lowest else top
    if top > growth.start:
        sources = sources[np.isin(sources, probe.clashing(growth.reaches(top)))]
        for start in tracked("Finding margins", range(0, len(sources), SOURCES_AT_ONCE)):
            if clash := _narrowed(probe, sources[start : start + SOURCES_AT_ONCE], growth, top):
                lowest, top = clash, growth.level(clash.needs) - 1
    return lowest


def _narrowed(probe: Probe, sources: Nodes, growth: Growth, top: int) -> Clash | None:
    """The lowest clash of these sources up to `top`. Every other try halves the open levels."""
    lowest, clear, is_halving = None, growth.start, False
    while clear < top and len(sources):
        level = (clear + top + 1) // 2 if is_halving else top
        if clash := probe.clash(sources, growth.reaches(level)):
            lowest, sources, top = clash, clash.sources, growth.level(clash.needs) - 1
        else:
            clear = level
        is_halving = not is_halving
    return lowest


def _reaches(network: Network) -> Reaches:
    reach, radio = network.placed.reach, network.radio
    return Reaches(reach(radio.range_squared), reach(radio.longest_squared))
