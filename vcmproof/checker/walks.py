"""Who conflicts with whom in a network: a walk over its links, from many sources at once."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from .limits import MAX_NETWORK_STEPS
from .work import Work

Neighbours = dict[int, list[int]]
Heard = dict[int, int]
"""For each node that is reached, the sources that reach it. Bit i stands for the source i."""

SOURCES_AT_ONCE = 4096


class Network:
    def __init__(self, size: int, hops: int) -> None:
        self.hops = hops
        self.order = list(range(size))
        """All the nodes. Any order is sound, but sources that lie together reach fewer nodes."""
        self.links: Neighbours = defaultdict(list)
        self.long_links: Neighbours = defaultdict(list)
        """These are longer than R, and at most I."""
        self.work = Work(MAX_NETWORK_STEPS, "the walk met its work limit")

    def add_link(self, p: int, q: int) -> None:
        self.links[p].append(q)
        self.links[q].append(p)

    def add_long_link(self, p: int, q: int) -> None:
        self.long_links[p].append(q)
        self.long_links[q].append(p)

    def blocks(self) -> Iterator[list[int]]:
        """All the nodes, in lists that are short enough to be the sources of one walk."""
        for start in range(0, len(self.order), SOURCES_AT_ONCE):
            yield self.order[start : start + SOURCES_AT_ONCE]

    def conflicts_among(self, nodes: Sequence[int]) -> list[int]:
        """Bit j of the entry i says whether nodes[i] and nodes[j] conflict."""
        heard = self.within_hops(nodes)
        return [heard[node] & ~(1 << place) for place, node in enumerate(nodes)]

    def within_hops(self, sources: Sequence[int]) -> Heard:
        """Who is reached by a path of at most h links, of which one may be long.

        After n rounds, `by_any` has the paths of at most n links, and `by_short` those among them
        that have no long link. Only they may go on over one. With no long links, none are kept.
        """
        by_any = {node: 1 << place for place, node in enumerate(sources)}
        by_short = by_any if self.long_links else {}
        for _ in range(self.hops):
            next_by_any = self._passed_on(by_any, senders=by_any, links=self.links)
            next_by_any = self._passed_on(next_by_any, senders=by_short, links=self.long_links)
            next_by_short = self._passed_on(by_short, senders=by_short, links=self.links)
            if next_by_any == by_any and next_by_short == by_short:
                break
            by_any = next_by_any
            by_short = next_by_short
        return by_any

    def _passed_on(self, known: Heard, senders: Heard, links: Neighbours) -> Heard:
        """What is known, together with all that the senders pass on over these links."""
        self.work.spend(len(known) + sum(len(links.get(node, ())) for node in senders))
        heard = dict(known)
        for node, sources in senders.items():
            for neighbour in links.get(node, ()):
                heard[neighbour] = heard.get(neighbour, 0) | sources
        return heard
