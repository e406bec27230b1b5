"""Clashes in a colouring of a network: pairs of nodes that conflict and share a colour."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from vcmproof.limits import MAX_LINKS, MAX_NETWORK_NODES, MAX_PATH_STEPS
from vcmproof.networks.bits import count_bits, sources_in
from vcmproof.networks.hops import CROWD
from vcmproof.networks.neighbours import Nodes
from vcmproof.networks.network import Network, Positions, TooDenseError
from vcmproof.networks.radio import Radio
from vcmproof.networks.walks import SOURCES_AT_ONCE, Colours, Walk
from vcmproof.progress import announce, tracked
from vcmproof.work_limit import WorkLimit, WorkLimitError

MayConflict = Callable[[int, int], bool]
"""Whether two points that differ by (x, y) could conflict, were there nodes all around."""

_Found = Iterator[tuple[int, Nodes, Nodes]]
"""Batches of clashes: how many, counted from each of their ends, and the nodes at those ends."""

_MOST_TRIED = 64


@dataclass(frozen=True, slots=True)
class Clashes:
    count: int
    is_complete: bool
    """False if the count stopped at the work limit, and so is only a lower bound."""
    nodes: Nodes
    """Those that have one of the counted clashes, in order."""


def find_clashes(
    network: Network, colours: Colours, may_conflict: MayConflict | None = None
) -> Clashes:
    """Raises WorkLimitError if nothing can be said."""
    work, ends, is_complete = WorkLimit(MAX_PATH_STEPS), 0, True
    has_clash = np.zeros(len(network), bool)
    try:
        for count, first, second in _found(network, colours, may_conflict, work):
            ends += count
            has_clash[first] = has_clash[second] = True
            work.spend(count)
    except WorkLimitError:
        if not ends:
            raise
        is_complete = False
    return Clashes((ends + 1) // 2, is_complete, np.flatnonzero(has_clash))


def clash_paths(network: Network, colours: Colours, nodes: Iterable[int]) -> Iterator[list[int]]:
    """A shortest path for each clash whose lesser end is one of these nodes, in their order."""
    walk = None
    for node in nodes:
        walk = walk or (network.placed_walk() if network.positions else network.walk())
        yield from walk.clashes_from(int(node), colours)


def suspects(network: Network, colours: Colours, may_conflict: MayConflict | None = None) -> Nodes:
    """At least the nodes that have a clash, in an order in which they are cheap to walk from."""
    is_suspect = colours.sizes[colours.of] > 1
    if network.positions and is_suspect.any():
        is_suspect = _near_their_colour(network.positions, network.radio, colours, may_conflict)
    if not is_suspect.any():
        return np.flatnonzero(is_suspect)
    order = network.close_order()
    order = order[is_suspect[order]]
    if network.positions:
        return order
    # The neighbours of a hub are all equally close, so they may as well go by colour.
    hub = max(1, np.diff(network.links.indptr).max())
    return order[np.lexsort((colours.of[order], np.arange(len(order)) // hub))]


def has_listed_links(network: Network) -> bool:
    """Whether the links are few enough to list."""
    with suppress(TooDenseError):
        return len(network) <= MAX_NETWORK_NODES and network.links is not None
    return False


def _found(
    network: Network, colours: Colours, may_conflict: MayConflict | None, work: WorkLimit
) -> _Found:
    if raster := network.raster():
        for first, second in raster.clashes(colours.of, work):
            yield 2 * len(first), first, second
    elif len(sources := suspects(network, colours, may_conflict)):
        walk = replace(_quickest_walk(network, len(sources)), work=work)
        for start in tracked("Following paths", range(0, len(sources), SOURCES_AT_ONCE)):
            block = sources[start : start + SOURCES_AT_ONCE]
            for nodes, bits in walk.clashes_of(block, colours):
                yield count_bits(bits), sources_in(block, bits), nodes


def _quickest_walk(network: Network, sources: int) -> Walk:
    """A list of links pays if they are few, and if many of them will be used."""
    if not network.positions:
        return network.walk()
    placed = network.placed_walk()
    if len(network) <= min(MAX_NETWORK_NODES, 64 * sources):
        pairs = (placed.long_hop or placed.hop).cost(np.arange(len(network)))
        if pairs <= min(CROWD * len(network), 6 * MAX_LINKS):
            with suppress(TooDenseError):
                return network.walk()
    return placed


def _near_their_colour(
    positions: Positions, radio: Radio, colours: Colours, may_conflict: MayConflict | None
) -> NDArray[np.bool_]:
    """Marks at least the nodes that have another of their colour within the longest path."""
    announce("Looking for nearby nodes of one colour")
    alike = positions.within(radio.span_squared, colours.of)
    points, size = positions.array[:, :2], len(colours.of)
    is_suspect, test = np.zeros(size, bool), may_conflict and lru_cache(None)(may_conflict)
    for nodes in np.array_split(np.arange(size), size // 100_000 + 1):
        is_suspect[nodes] = alike.crowding(nodes) > _MOST_TRIED
        calm = nodes[~is_suspect[nodes]]
        for owners, others in alike.of(calm):
            found = calm[owners]
            if test:
                found = found[[test(x, y) for x, y in (points[found] - points[others]).tolist()]]
            is_suspect[found] = True
    return is_suspect
