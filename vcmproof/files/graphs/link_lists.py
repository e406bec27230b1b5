"""What every source of links comes to."""

from __future__ import annotations

import logging
from array import array
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from vcmproof.errors import InputError, quoted
from vcmproof.limits import MAX_LINKS, MAX_NETWORK_NODES
from vcmproof.readings import Reading
from vcmproof.wording import counted, listed

if TYPE_CHECKING:
    from numpy.typing import NDArray

NO_END = -1
"""The end of a row that only lists a node."""
_log = logging.getLogger("vcmproof")


@dataclass(slots=True)
class LinkList:
    place: str
    nodes: dict[Any, int] = field(default_factory=dict)
    """Each node, as its source has it, and its index."""
    starts: array[int] = field(default_factory=lambda: array("i"))
    ends: array[int] = field(default_factory=lambda: array("i"))
    """Row by row, the indices of the two nodes. Repeats and loops are still among them."""
    aliases: dict[str, list[str]] = field(default_factory=dict)
    """What else a graph file calls each node, by the attribute that says so."""
    reading: Reading | None = None

    def add_node(self, node: Hashable) -> int:
        index = self.nodes.setdefault(node, len(self.nodes))
        if index == MAX_NETWORK_NODES:
            raise InputError(f"{self.place} is past the limit of {MAX_NETWORK_NODES:,} nodes")
        return index

    def add(self, start: int, end: int) -> None:
        self.starts.append(start)
        self.ends.append(end)
        if not len(self.ends) % rows_between_counts():
            self.distinct()

    def distinct(self, *, is_directed: bool = False) -> tuple[NDArray[Any], NDArray[Any]]:
        """The two ends of each link, in rising order, without loops and repeats."""
        import numpy as np  # Commands that read no links load this module too.

        starts, ends = np.array(self.starts, np.int64), np.array(self.ends, np.int64)
        is_link = (starts != ends) & (starts != NO_END) & (ends != NO_END)
        if not is_directed:
            starts, ends = np.minimum(starts, ends), np.maximum(starts, ends)
        codes = np.sort((starts << 32 | ends)[is_link])
        codes = codes[np.diff(codes, prepend=-1) > 0]
        if not is_directed:
            self.require_room_for(len(codes))
        return codes >> 32, codes & 0xFFFF_FFFF

    def require_room_for(self, links: int) -> None:
        if links > MAX_LINKS:
            raise InputError(f"{self.place} is past the limit of {MAX_LINKS:,} links")

    def count(self) -> int:
        """How many different links there are. Refuses too many."""
        return len(self.distinct()[0])

    def pairs(self) -> list[tuple[int, int]]:
        """Each link once, whichever way it was given."""
        shared = list(self.nodes.values()).__getitem__  # A new int for each end takes more memory.
        starts, ends = (map(shared, each.tolist()) for each in self.distinct())
        return list(zip(starts, ends, strict=True))

    def one_way(self) -> int:
        """How many links were given in one direction only, if others were given in both."""
        links = self.count()
        mutual = len(self.distinct(is_directed=True)[0]) - links
        return links - mutual if mutual else 0

    def loops(self) -> set[int]:
        return {start for start, end in zip(self.starts, self.ends, strict=True) if start == end}

    def names(self) -> list[str]:
        names: dict[str, object] = {}
        for node in self.nodes:
            if (other := names.setdefault(name_of_node(node), node)) is not node:
                both = f"{quoted(other)} and {quoted(node)}"
                raise InputError(f"{self.place}: the nodes {both} have one name")
        if not names:
            raise InputError(f"{self.place} has no nodes")
        return list(names)

    def warn(self, doubt: str, place: str = "") -> None:
        """Of something that is judged as written. A file's reading keeps the warning."""
        warning = f"{place or self.place}: {doubt}"
        if self.reading:
            self.reading = self.reading.warned([warning])
        else:
            _log.warning("%s", warning)

    def warn_of_loops(self) -> None:
        nodes = list(self.nodes)
        if loops := [quoted(nodes[index]) for index in sorted(self.loops())]:
            what = counted(len(loops), "loop")
            _log.warning("%s: not used: %s, at %s", self.place, what, listed(loops))

    def warn_of_unused(self, attributes: Iterable[object]) -> None:
        if names := sorted(set(map(quoted, attributes))):
            _log.warning("%s: not used, as only the links count: %s", self.place, listed(names))


def name_of_node(node: object) -> str:
    """
    >>> name_of_node(2.0), name_of_node((0, 1))
    ('2', '(0, 1)')
    """
    return str(int(node) if isinstance(node, float) and node.is_integer() else node).strip()


def rows_between_counts() -> int:
    """Rows may repeat a link, so the limit on links is checked by a count, now and then."""
    return MAX_LINKS + MAX_LINKS // 10 + 1
