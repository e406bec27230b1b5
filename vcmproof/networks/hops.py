"""The one walk over hops: breadth-first from many sources at once, with one bit for each."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from vcmproof.networks.neighbours import Nodes, Pairs

Hop = Callable[[Nodes], Iterable[Pairs]]
"""Gives batches of pairs (i, q), where one hop leads from nodes[i] to q."""

Bits = NDArray[np.uint64]
Front = tuple[Nodes, Bits]
"""Nodes, and for each a row of bits: the sources that have just reached it."""

SOURCES_AT_ONCE = 512


@dataclass(frozen=True, slots=True)
class Walk:
    """Paths of at most `hops` hops among `size` nodes. Any one hop of a path may be a long one."""

    size: int
    hops: int
    hop: Hop
    long_hop: Hop | None = None
    _blank: dict[int, Bits] = field(default_factory=dict, init=False)
    """By width, bits for all nodes that a finished walk has wiped. Fresh ones would cost more."""

    def conflicts_of(self, sources: Nodes) -> Iterator[Pairs]:
        """Batches of conflicting pairs (source, node), each pair once, and the nearest first."""
        for _, _, (nodes, bits) in self._arrivals(sources, with_short=False):
            yield _pairs(sources, nodes, bits)

    def clashes_of(self, sources: Nodes, labels: Nodes) -> Iterator[Pairs]:
        """Those of `conflicts_of` whose two nodes have one label."""
        used, rows = np.unique(labels[sources], return_inverse=True)
        alike = _merged(rows, _one_bit_each(len(sources)), np.arange(len(sources)))[1]
        for _, _, (nodes, bits) in self._arrivals(sources, with_short=False):
            rows = used.searchsorted(labels[nodes]) % len(used)
            kept = np.flatnonzero(used[rows] == labels[nodes])
            if (clashing := bits[kept] & alike[rows[kept]]).any():
                yield _pairs(sources, nodes[kept], clashing)

    def path(self, source: int, target: int) -> list[int]:
        """A path of the fewest hops between two nodes that conflict."""
        arrival = np.full((2, self.size), self.hops + 1)  # By any path, and by short hops alone.
        arrival[:, source] = 0
        for hops, is_short, (nodes, _) in self._arrivals(np.array([source]), with_short=True):
            arrival[int(is_short), nodes] = hops
            if arrival[0, target] == hops:
                break
        path, kind = [target], 0
        while path[-1] != source:
            hops = arrival[kind, path[-1]]
            earlier = _earlier(self.hop, path[-1], arrival[kind], hops)
            if not earlier and self.long_hop:
                earlier, kind = _earlier(self.long_hop, path[-1], arrival[1], hops), 1
            path.append(min(earlier))
        return path[::-1]

    def _arrivals(self, sources: Nodes, with_short: bool) -> Iterator[tuple[int, bool, Front]]:
        """What each hop adds to the reached nodes, and to those that need no long hop."""
        front = short_front = sources, _one_bit_each(len(sources))
        words, touched = front[1].shape[1], [sources]
        bits = (
            self._blank.pop(words)
            if words in self._blank
            else np.zeros((2, self.size, words), np.uint64)
        )
        reached, short = bits
        bits[:, sources] = front[1]
        for hops in range(1, self.hops + 1):
            news = []
            for senders, hop in (front, self.hop), (short_front, self.long_hop):
                for arrivals in _advance(senders, hop, reached) if hop else ():
                    news.append(arrivals)
                    yield hops, False, arrivals
            if self.long_hop and hops < self.hops:
                short_front = _joined([*_advance(short_front, self.hop, short)], short_front)
                if with_short:
                    yield hops, True, short_front
            front = _joined(news, front)
            touched.append(front[0])
            if not news and not (self.long_hop and len(short_front[0])):
                break
        bits[:, np.concatenate(touched)] = 0
        self._blank[words] = bits


def _one_bit_each(count: int) -> Bits:
    octets, places = np.zeros((count, -(-count // 64) * 8), np.uint8), np.arange(count)
    octets[places, places // 8] = 1 << places % 8
    return octets.view(np.uint64)


def _pairs(sources: Nodes, nodes: Nodes, bits: Bits) -> Pairs:
    """Each node with each source whose bit it has."""
    octets = bits.view(np.uint8)
    rows, columns = octets.nonzero()
    which, bit = np.unpackbits(octets[rows, columns, None], 1, bitorder="little").nonzero()
    return sources[8 * columns[which] + bit], nodes[rows[which]]


def _advance(front: Front, hop: Hop, reached: Bits) -> Iterator[Front]:
    """Pass the bits on by one hop, and keep those that are new where they arrive."""
    for senders, receivers in hop(front[0]):
        if len(receivers):
            nodes, bits = _merged(receivers, front[1], senders)
            bits &= ~reached[nodes]
            reached[nodes] |= bits
            if (is_new := bits.any(axis=1)).any():
                yield nodes[is_new], bits[is_new]


def _joined(fronts: list[Front], last: Front) -> Front:
    if not fronts:
        return last[0][:0], last[1][:0]
    nodes, bits = (np.concatenate(parts) for parts in zip(*fronts, strict=True))
    return _merged(nodes, bits, np.arange(len(nodes)))


def _merged(nodes: Nodes, bits: Bits, rows: Nodes) -> Front:
    """Each node once, with the union of the rows of bits that go with it."""
    order = nodes.argsort()
    nodes, rows = nodes[order], rows[order]
    firsts = np.flatnonzero(np.diff(nodes, prepend=-1))
    words = [np.bitwise_or.reduceat(word.take(rows), firsts) for word in bits.T.copy()]
    return nodes[firsts], np.stack(words, axis=1)


def _earlier(hop: Hop, node: int, arrival: Nodes, hops: int) -> list[int]:
    batches = hop(np.array([node]))
    return [other for _, others in batches for other in others[arrival[others] < hops].tolist()]
