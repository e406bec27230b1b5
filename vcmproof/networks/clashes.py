"""Clashes in a colouring of a network: pairs of nodes that conflict and share a colour."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache, partial

import numpy as np

from vcmproof.limits import MAX_NETWORK_NODES, MAX_PATH_STEPS
from vcmproof.networks.hops import SOURCES_AT_ONCE, Hop, Walk
from vcmproof.networks.neighbours import Nodes
from vcmproof.networks.network import Network, Positions, TooDenseError
from vcmproof.networks.radio import Radio
from vcmproof.progress import announce, tracked
from vcmproof.work_limit import WorkLimit, WorkLimitError

MayConflict = Callable[[int, int], bool]
"""Whether two points that differ by (x, y) could conflict, were there nodes all around."""

EXAMPLES = 5
_CROWD = 64


@dataclass(frozen=True, slots=True)
class Clashes:
    count: int
    is_complete: bool
    """False if the count stopped at the work limit, and so is only a lower bound."""
    examples: tuple[list[int], ...]
    """The least pairs, as shortest paths."""


def find_clashes(
    network: Network, colours: list[int], may_conflict: MayConflict | None, *, is_listed: bool
) -> Clashes:
    """`is_listed` is what `has_listed_links` said. Raises WorkLimitError if nothing can be said."""
    labels, sources = np.array(colours), network.close_order()
    if network.positions:
        sources = sources[suspects(network.positions, network.radio, labels, may_conflict)[sources]]
    if not len(sources):
        return Clashes(0, True, ())
    walk, work = _walk(network, is_listed), WorkLimit(MAX_PATH_STEPS)
    long_hop = walk.long_hop and partial(_paid, walk.long_hop, work)
    paid = replace(walk, hop=partial(_paid, walk.hop, work), long_hop=long_hop)
    count, least, is_complete, size = 0, np.zeros(0, np.int64), True, len(network)
    # In a dense network, the first sources go in small blocks, to find a clash before the limit.
    cuts = [1, 16, *range(SOURCES_AT_ONCE, len(sources), SOURCES_AT_ONCE)]
    try:
        for block in tracked("Following paths", [*filter(len, np.split(sources, cuts))]):
            for first, second in paid.conflicts_of(block):
                is_clash = (labels[first] == labels[second]) & (first < second)
                count += int(is_clash.sum())
                least = np.append(least, first[is_clash] * size + second[is_clash])
                least = np.partition(least, EXAMPLES)[:EXAMPLES] if len(least) > EXAMPLES else least
                work.spend(len(first))
    except WorkLimitError:
        if not count:
            raise
        is_complete = False
    return Clashes(
        count, is_complete, tuple(walk.path(*divmod(n, size)) for n in sorted(least.tolist()))
    )


def has_listed_links(network: Network) -> bool:
    """Whether the links are few enough to list."""
    with suppress(TooDenseError):
        return len(network) <= MAX_NETWORK_NODES and network.links is not None
    return False


def _walk(network: Network, is_listed: bool) -> Walk:
    """Links that are too many to list are sought anew at each hop."""
    with suppress(TooDenseError):
        if is_listed:
            return network.walk()
    if not (network.positions and network.in_range):
        return network.walk()
    far = network.radio.interference_squared
    long_hop = network.positions.within(far).of if far else None
    return Walk(len(network), network.radio.hops, network.in_range.of, long_hop)


def _paid(hop: Hop, work: WorkLimit, nodes: Nodes) -> Iterator[tuple[Nodes, Nodes]]:
    for batch in hop(nodes):
        work.spend(3 * len(batch[0]))
        yield batch


def suspects(
    positions: Positions, radio: Radio, labels: Nodes, may_conflict: MayConflict | None
) -> Nodes:
    """Marks at least the nodes that have another of their colour within h longest hops."""
    announce("Looking for nearby nodes of one colour")
    alike = positions.within(radio.hops**2 * radio.longest_squared, labels)
    points = positions.array[:, :2]
    is_suspect, test = np.zeros(len(labels), bool), may_conflict and lru_cache(None)(may_conflict)
    for nodes in np.array_split(np.arange(len(labels)), len(labels) // 100_000 + 1):
        is_suspect[nodes] = alike.crowding(nodes) > _CROWD  # Trying all those would take too long.
        calm = nodes[~is_suspect[nodes]]
        for owners, others in alike.of(calm):
            found = calm[owners]
            if test:
                found = found[[test(x, y) for x, y in (points[found] - points[others]).tolist()]]
            is_suspect[found] = True
    return is_suspect
