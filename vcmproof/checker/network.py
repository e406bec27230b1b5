"""Who conflicts with whom in a finite network. A set of nodes is an integer with those bits set."""

from collections import defaultdict
from itertools import product
from math import isqrt

from .limits import MAX_LINKS, MAX_NETWORK_STEPS
from .problem import Problem
from .verdict import RejectedError, Status, require

Links = dict[int, list[int]]
SOURCES_AT_ONCE = 4096


class Network:
    def __init__(self, size: int, hops: int) -> None:
        self.hops, self.order, self.steps, self.pairs = hops, list(range(size)), 0, 0
        self.links: Links = defaultdict(list)
        self.long_links: Links = defaultdict(list)  # These are longer than R, and at most I.

    def link(self, p: int, q: int, links: Links) -> None:
        links[p].append(q)
        links[q].append(p)
        self.pairs += 1
        require(self.pairs <= MAX_LINKS, "the links are past the limit", Status.MALFORMED)

    def link_by_distance(self, points: list[list[int]], scale: int, problem: Problem) -> None:
        """The nodes lie at points / scale, which have three coordinates."""
        near, far = (square * scale**2 // 1 for square in (problem.range, problem.interference))
        metric, cells = problem.metric, defaultdict[tuple[int, ...], list[int]](list)
        # Along no axis is a vector of squared length at most `far` as long as a cell's side.
        sides = [extent + 1 for extent in (*metric.extents(far), isqrt(far))]
        self.order.sort(key=points.__getitem__)
        for p in self.order:
            cell = tuple(value // side for value, side in zip(points[p], sides, strict=True))
            adjacent = product(*((at - 1, at, at + 1) for at in cell))
            earlier = [q for each in adjacent if each in cells for q in cells[each]]
            self._spend(len(earlier))
            for q in earlier:
                x, y, z = map(int.__sub__, points[p], points[q])
                if (length := metric.at(x, y) + z * z) <= far:
                    self.link(p, q, self.links if length <= near else self.long_links)
            cells[cell].append(p)

    def within_hops(self, sources: list[int]) -> dict[int, int]:
        """For each node, the sources from which at most h hops lead to it. One may be long."""
        reached = {node: 1 << bit for bit, node in enumerate(sources)}
        short = reached if self.long_links else {}  # The same, with no long hop.
        for _ in range(self.hops):
            further = self._hop(self._hop(reached, reached, self.links), short, self.long_links)
            if (after := (further, self._hop(short, short, self.links))) == (reached, short):
                break
            reached, short = after
        return reached

    def check_colouring(self, colouring: list[int]) -> None:
        # Any order is sound. Sources that lie close together reach few nodes.
        for start in range(0, len(colouring), SOURCES_AT_ONCE):
            sources, coloured = self.order[start:][:SOURCES_AT_ONCE], defaultdict[int, int](int)
            own = {node: 1 << bit for bit, node in enumerate(sources)}
            for node in sources:
                coloured[colouring[node]] |= own[node]
            for node, heard in self.within_hops(sources).items():
                if heard & coloured[colouring[node]] & ~own.get(node, 0):
                    cause = f"the node of index {node} conflicts with another of its colour"
                    raise RejectedError(Status.REFUTED, cause)

    def _hop(self, known: dict[int, int], senders: dict[int, int], links: Links) -> dict[int, int]:
        """What is known, together with all that the senders pass on over these links."""
        self._spend(len(known) + sum(len(links.get(node, ())) for node in senders))
        heard = dict(known)
        for node, sources in senders.items():
            for other in links.get(node, ()):
                heard[other] = heard.get(other, 0) | sources
        return heard

    def _spend(self, steps: int) -> None:
        self.steps += steps
        require(self.steps <= MAX_NETWORK_STEPS, "the walk met its work limit", Status.UNDECIDED)
