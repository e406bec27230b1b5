"""How far the ranges may grow before a valid colouring of placed nodes has a clash.

Conflicts only grow with R and with I. So each margin is found from above: take a clash, lower the
ranges until its path is just too long, and go on until no clash is left. Results are in the unit
of the network's radio. Within the search, squared lengths are whole, in the unit of the points.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import count
from math import ceil, floor

import numpy as np

from vcmproof.networks.neighbours import Nodes
from vcmproof.networks.network import Network
from vcmproof.networks.probing import Clash, Probe, Reaches, needs_of
from vcmproof.networks.walks import SOURCES_AT_ONCE, Colours
from vcmproof.progress import tracked
from vcmproof.vcm.surds import Surd, root

_SAMPLE = 64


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
    """The level of the given ranges, at which the colouring is valid."""
    reaches: Callable[[int], Reaches]
    level: Callable[[Reaches], int]
    """The least level at which a path with such needs is there."""
    before: Callable[[Reaches], Reaches]
    """The last reaches at which it is not."""

    @staticmethod
    def by_steps(
        start: int, reaches: Callable[[int], Reaches], level: Callable[[Reaches], int]
    ) -> Growth:
        """Where nothing changes between two levels."""
        return Growth(start, reaches, level, lambda needs: reaches(level(needs) - 1))


def range_margin(network: Network, slots: Sequence[int]) -> Margin | None:
    """The least R that breaks a valid colouring, or None if all of its colours differ.

    I stays until R reaches it, and then grows with R.
    """
    given = _reaches(network)
    growth = Growth.by_steps(
        given.near,
        lambda level: Reaches(level, max(level, given.far)),
        lambda needs: needs.far if needs.far > given.far else needs.near,
    )
    return _margin(network, slots, growth)


def link_margin(
    network: Network, slots: Sequence[int], by_range: Margin | None = None
) -> Margin | None:
    """The least I that breaks a valid colouring, or None if all of its colours differ.

    Where no I is given, it is the shortest extra link that does. It is never less than the range
    margin, so to know that one often saves the search.
    """
    near, far = _reaches(network)
    if by_range and sum(hop > near for hop in network.placed.lengths_along(by_range.path)) == 1:
        return by_range
    growth = Growth.by_steps(far, lambda level: Reaches(near, level), lambda needs: needs.far)
    return _margin(network, slots, growth)


def joint_margin(network: Network, slots: Sequence[int], *known: Margin | None) -> Surd | None:
    """The least t that breaks a valid colouring when it is added to both R and I.

    The colouring stays valid while every node is less than t/2 from its place. Its other margins,
    if they are known, shorten the search.
    """
    positions, radio = network.placed, network.radio
    near, far = (
        root(each) * positions.scale for each in (radio.range_squared, radio.longest_squared)
    )

    def amount(needs: Reaches) -> Surd:
        by_far = root(needs.far) - far
        if needs.near and (root(needs.near) - near - by_far).sign() > 0:
            return root(needs.near) - near
        return by_far

    def squares(more: Surd) -> list[Surd]:
        return [(length + more) * (length + more) for length in (near, far)]

    growth = Growth(
        positions.reach(radio.range_squared),
        lambda level: Reaches(*map(floor, squares(root(level) - near))),
        lambda needs: ceil(squares(amount(needs))[0]),
        lambda needs: Reaches(*(ceil(square) - 1 for square in squares(amount(needs)))),
    )
    if not (paths := [needs_of(positions, margin.path) for margin in known if margin]):
        first = _first_clash(network, slots, growth)
        return amount(first.needs) * Fraction(1, positions.scale) if first else None
    least, *others = paths
    for needs in others:
        least = needs if (amount(needs) - amount(least)).sign() < 0 else least
    if lower := _lowest(network, slots, growth, growth.before(least)):
        least = lower.needs
    return amount(least) * Fraction(1, positions.scale)


def _margin(network: Network, slots: Sequence[int], growth: Growth) -> Margin | None:
    if not (clash := _first_clash(network, slots, growth)):
        return None
    return Margin(Fraction(growth.level(clash.needs), network.placed.scale**2), clash.path)


def _first_clash(network: Network, slots: Sequence[int], growth: Growth) -> Clash | None:
    if len(set(slots)) == len(slots):
        return None
    tops = map(growth.reaches, _rising(growth.start + 1))
    return next(filter(None, (_lowest(network, slots, growth, top) for top in tops)))


def _rising(least: int) -> Iterator[int]:
    """Most colourings break soon, and a probe's cost grows with its level."""
    yield least + least // 16
    yield from (least + (least << doublings) // 2 for doublings in count())


def _lowest(network: Network, slots: Sequence[int], growth: Growth, top: Reaches) -> Clash | None:
    """The clash that comes first, if there is one by `top`."""
    given = _reaches(network)
    if top == given:
        return None
    probe = Probe(network.placed, network.radio.hops, Colours(slots), given, top)
    sources = probe.suspects()
    lowest = _narrowed(probe, sources[:_SAMPLE], growth, top)
    if len(sources) > _SAMPLE:
        # Few of the others do worse than the worst of those, and one plain search finds them.
        top = growth.before(lowest.needs) if lowest else top
        sources = sources[np.isin(sources, probe.clashing(top))]
        for start in tracked("Finding margins", range(0, len(sources), SOURCES_AT_ONCE)):
            if clash := _narrowed(probe, sources[start : start + SOURCES_AT_ONCE], growth, top):
                lowest, top = clash, growth.before(clash.needs)
    return lowest


def _narrowed(probe: Probe, sources: Nodes, growth: Growth, top: Reaches) -> Clash | None:
    """The first clash of these sources by `top`. Each round at least halves the open levels."""
    lowest, clear = None, growth.start
    while clash := probe.clash(sources, top):
        middle = (clear + growth.level(clash.needs)) // 2
        if middle > clear and (lower := probe.clash(clash.sources, growth.reaches(middle))):
            clash = lower
        else:
            clear = middle
        lowest, sources, top = clash, clash.sources, growth.before(clash.needs)
    return lowest


def _reaches(network: Network) -> Reaches:
    reach, radio = network.placed.reach, network.radio
    return Reaches(reach(radio.range_squared), reach(radio.longest_squared))
