"""The walk over hops: breadth-first from many sources at once, with one bit for each."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np

from vcmproof.networks.bits import Bits, Front, merged, one_bit_each, pairs_in
from vcmproof.networks.hops import Hop
from vcmproof.networks.neighbours import Nodes, Pairs, runs
from vcmproof.work_limit import WorkLimit

SOURCES_AT_ONCE = 512


class Colours:
    """The colour of each node, and the nodes of each colour. Colours are numbered from 0."""

    def __init__(self, slots: Iterable[int]) -> None:
        self.of = np.fromiter(slots, np.intp)
        self.sizes = np.bincount(self.of)
        self._starts = self.sizes.cumsum() - self.sizes
        self._order = self.of.argsort(kind="stable")

    def members(self, colours: Nodes) -> Nodes:
        batches = runs(self._starts[colours], self.sizes[colours])
        return np.concatenate([self._order[places] for _, places in batches])


@dataclass(frozen=True, slots=True)
class Walk:
    """Paths of at most `hops` hops among `size` nodes. Any one hop of a path may be a long one."""

    size: int
    hops: int
    hop: Hop
    long_hop: Hop | None = None
    work: WorkLimit = field(default_factory=WorkLimit)
    _blank: dict[int, Bits] = field(default_factory=dict, init=False)
    """By width, bits for all nodes that a finished walk has wiped. Fresh ones would cost more."""

    def conflicts_of(self, sources: Nodes) -> Iterator[Pairs]:
        """Batches of conflicting pairs (source, node), each pair once, and the nearest first."""
        for _, is_short, front in self._arrivals(sources):
            if not is_short:
                yield from pairs_in(sources, front)

    def clashes_of(self, sources: Nodes, colours: Colours) -> Iterator[Front]:
        """Batches of nodes, each with the bits of the sources that it clashes with."""
        used, alike = merged(
            colours.of[sources], one_bit_each(len(sources)), np.arange(len(sources))
        )
        # Where a hub has many more neighbours than these colours have nodes, the last hop is
        # cheaper from the other side.
        are_few = colours.sizes[used].sum() <= min(self.size // 8, 16 * SOURCES_AT_ONCE)
        targets = colours.members(used) if are_few else None
        for _, is_short, (nodes, bits) in self._arrivals(sources, targets):
            if not is_short:
                rows = used.searchsorted(colours.of[nodes]) % len(used)
                clashing = bits & alike[rows]
                kept = np.flatnonzero((used[rows] == colours.of[nodes]) & clashing.any(axis=1))
                if len(kept):
                    yield nodes[kept], clashing[kept]

    def path(self, source: int, target: int) -> list[int]:
        """A path of the fewest hops between two nodes that conflict."""
        return self._traced(source, target, self._from(source, np.array([target]))[1])

    def clashes_from(self, source: int, colours: Colours) -> Iterator[list[int]]:
        """Such a path to each later node that clashes with the source, in their order."""
        nodes, spare = self._from(source)
        partners = nodes[(colours.of[nodes] == colours.of[source]) & (nodes > source)]
        return (self._traced(source, int(partner), spare) for partner in np.sort(partners))

    def _from(self, source: int, targets: Nodes | None = None) -> tuple[Nodes, Nodes]:
        """The nodes that are reached, and for all nodes 1 + the hops to spare on arrival, or 0.

        That has one row for any path, and one for short hops alone.
        """
        reached, spare = [np.array([source])], np.zeros((2, self.size), np.intp)
        spare[:, source] = self.hops + 1
        for hops, is_short, (nodes, _) in self._arrivals(reached[0], targets):
            spare[int(is_short), nodes] = self.hops + 1 - hops
            if not is_short:
                reached.append(nodes)
        return np.concatenate(reached), spare

    def _traced(self, source: int, target: int, spare: Nodes) -> list[int]:
        path, kind = [target], 0
        while path[-1] != source:
            left = spare[kind, path[-1]]
            earlier = _earlier(self.hop, path[-1], spare[kind], left)
            if not earlier and self.long_hop:
                earlier, kind = _earlier(self.long_hop, path[-1], spare[1], left), 1
            path.append(min(earlier))
        return path[::-1]

    def _arrivals(
        self, sources: Nodes, targets: Nodes | None = None
    ) -> Iterator[tuple[int, bool, Front]]:
        """What each hop adds to the reached nodes, and to those that need no long hop.

        The last hop may leave out the nodes that are no targets.
        """
        front = short_front = sources, one_bit_each(len(sources))
        words, touched = front[1].shape[1], [sources]
        bits = (
            self._blank.pop(words)
            if words in self._blank
            else np.zeros((2, self.size, words), np.uint64)
        )
        reached, short = bits
        bits[:, sources] = front[1]
        for hops in range(1, self.hops + 1):
            news, is_last = [], hops == self.hops
            for senders, hop in (front, self.hop), (short_front, self.long_hop):
                for arrivals in self._advance(senders, hop, reached, targets if is_last else None):
                    news.append(arrivals)
                    touched.append(arrivals[0])
                    yield hops, False, arrivals
            if is_last:
                break
            if self.long_hop:
                short_front = _joined([*self._advance(short_front, self.hop, short)], short_front)
                yield hops, True, short_front
            front = _joined(news, front)
            if not news and not (self.long_hop and len(short_front[0])):
                break
        bits[:, np.concatenate(touched)] = 0
        self._blank[words] = bits

    def _advance(
        self, front: Front, hop: Hop | None, reached: Bits, targets: Nodes | None = None
    ) -> Iterator[Front]:
        """Pass the bits on by one hop, and keep those that are new where they arrive."""
        if hop is None or not len(front[0]):
            return
        if targets is not None and hop.cost(targets) < min(hop.cost(front[0]), 16 * self.size):
            batches = hop.fetch(front, targets, self.work)
        else:
            batches = hop.spread(front, reached, self.work)
        for nodes, bits in batches:
            bits &= ~reached[nodes]
            reached[nodes] |= bits
            if (is_new := bits.any(axis=1)).any():
                yield nodes[is_new], bits[is_new]


def _joined(fronts: list[Front], last: Front) -> Front:
    if len(fronts) < 2:
        return fronts[0] if fronts else (last[0][:0], last[1][:0])
    nodes, bits = (np.concatenate(parts) for parts in zip(*fronts, strict=True))
    return merged(nodes, bits, np.arange(len(nodes)))


def _earlier(hop: Hop, node: int, spare: Nodes, left: int) -> list[int]:
    """Of each batch of its neighbours, the least that was reached with more hops left."""
    batches = (others[spare[others] > left] for _, others in hop.of(np.array([node])))
    return [int(others.min()) for others in batches if len(others)]
