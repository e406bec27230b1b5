"""Who conflicts with whom in a network: a walk over its links, from many sources at once."""

from collections.abc import Iterator, Sequence

from .ordering import Neighbours, in_compact_blocks
from .work import Work

Heard = dict[int, int]
"""For each node that is reached, the sources that reach it. Bit i stands for the source i."""

SOURCES_AT_ONCE = 4096


class Network:
    """Inside, a node is known by its rank in `_order`, so its own index has no part in the cost."""

    def __init__(self, links: Neighbours, long_links: Neighbours, hops: int, work: Work) -> None:
        """A long link is longer than R, and at most I."""
        self._order = in_compact_blocks(links, long_links, SOURCES_AT_ONCE)
        self._rank = [0] * len(links)
        for rank, node in enumerate(self._order):
            self._rank[node] = rank
        self.links = self._by_rank(links)
        self._long_links = self._by_rank(long_links) if any(long_links) else []
        self.hops = hops
        self._work = work

    def _by_rank(self, links: Neighbours) -> Neighbours:
        rank_of = self._rank.__getitem__
        return [tuple(map(rank_of, links[node])) for node in self._order]

    def blocks(self) -> Iterator[list[int]]:
        """All the nodes, in lists that are short enough to be the sources of one walk."""
        for start in range(0, len(self._order), SOURCES_AT_ONCE):
            yield self._order[start : start + SOURCES_AT_ONCE]

    def conflicts_among(self, nodes: Sequence[int]) -> list[int]:
        """Bit j of the entry i says whether nodes[i] and nodes[j] conflict."""
        heard = self.within_hops(nodes)
        return [heard[node] & ~(1 << place) for place, node in enumerate(nodes)]

    def within_hops(self, sources: Sequence[int]) -> Heard:
        """Who is reached by a path of at most h links, of which one may be long.

        After n rounds, `by_any` has the paths of at most n links, and `by_short` those among them
        that have no long link. Only they may go on over one. With no long links, none are kept.
        """
        by_any = {self._rank[node]: 1 << place for place, node in enumerate(sources)}
        by_short = by_any if self._long_links else {}
        for _ in range(self.hops):
            next_by_any = self._passed_on(by_any, senders=by_any, links=self.links)
            next_by_any = self._passed_on(next_by_any, senders=by_short, links=self._long_links)
            next_by_short = self._passed_on(by_short, senders=by_short, links=self.links)
            if next_by_any == by_any and next_by_short == by_short:
                break
            by_any = next_by_any
            by_short = next_by_short
        return {self._order[rank]: heard for rank, heard in by_any.items()}

    def _passed_on(self, known: Heard, senders: Heard, links: Neighbours) -> Heard:
        """What is known, together with all that the senders pass on over these links."""
        self._work.spend(len(known) + sum(len(links[node]) for node in senders))
        heard = dict(known)
        for node, sources in senders.items():
            for neighbour in links[node]:
                heard[neighbour] = heard.get(neighbour, 0) | sources
        return heard
