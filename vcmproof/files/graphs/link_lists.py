"""What every source of links comes to, and the names of nodes."""

import logging
import re
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import is_missing
from vcmproof.limits import MAX_LINKS, MAX_NETWORK_NODES
from vcmproof.readings import Reading
from vcmproof.wording import counted, listed

_WHOLE = re.compile(r"-?[0-9]+|(-?[0-9]+[.,]0+|-?[0-9](?:\.[0-9]+)?[eE]\+[0-9]{2})")
_log = logging.getLogger("vcmproof")


@dataclass(slots=True)
class LinkList:
    place: str
    nodes: dict[Any, int] = field(default_factory=dict)
    """Each node, as its source has it, and its index."""
    arcs: set[tuple[int, int]] = field(default_factory=set)
    """The links in the directions in which they were given, and the loops."""
    reading: Reading | None = None

    def add_node(self, node: Hashable) -> int:
        index = self.nodes.setdefault(node, len(self.nodes))
        if index == MAX_NETWORK_NODES:
            raise InputError(f"{self.place} is past the limit of {MAX_NETWORK_NODES:,} nodes")
        return index

    def add(self, source: Hashable, target: Hashable | None) -> None:
        """With no target, the source is a node all the same."""
        start = self.add_node(source)
        if target is not None:
            self.arcs.add((start, self.add_node(target)))
            if len(self.arcs) > 2 * MAX_LINKS:
                raise self._too_many()

    def pairs(self) -> list[tuple[int, int]]:
        """Each link once, whichever way it was given."""
        pairs = sorted({(p, q) if p < q else (q, p) for p, q in self.arcs if p != q})
        if len(pairs) > MAX_LINKS:
            raise self._too_many()
        return pairs

    def names(self) -> list[str]:
        names: dict[str, object] = {}
        for node in self.nodes:
            name = str(int(node) if isinstance(node, float) and node.is_integer() else node).strip()
            if (other := names.setdefault(name, node)) is not node:
                raise InputError(f"{self.place}: the nodes {other!r} and {node!r} have one name")
        if not names:
            raise InputError(f"{self.place} has no nodes")
        return list(names)

    def one_way(self) -> int:
        """How many links were given in one direction only, if others were given in both."""
        is_mutual = [(q, p) in self.arcs for p, q in self.arcs if p != q]
        return is_mutual.count(False) if any(is_mutual) else 0

    def warn_of_loops(self) -> None:
        nodes = list(self.nodes)
        if loops := [quoted(nodes[p]) for p in sorted(p for p, q in self.arcs if p == q)]:
            what = counted(len(loops), "loop")
            _log.warning("%s: not used: %s, at %s", self.place, what, listed(loops))

    def warn_of_unused(self, attributes: Iterable[object]) -> None:
        if names := sorted(set(map(quoted, attributes))):
            _log.warning("%s: not used, as only the links count: %s", self.place, listed(names))

    def _too_many(self) -> InputError:
        return InputError(f"{self.place} is past the limit of {MAX_LINKS:,} links")


def from_graph(place: str, graph: Any) -> LinkList:
    """From any of networkx's four kinds of graph."""
    links, attributes = LinkList(place), set[object]()
    for node, data in graph.nodes(data=True):
        links.add_node(node)
        attributes.update(data)
    for source, target, data in graph.edges(data=True):
        links.add(source, target)
        attributes.update(data)
    links.warn_of_unused(attributes)
    return links


def from_cells(place: str, rows: Sequence[tuple[int, str, str]], unit: str = "line") -> LinkList:
    """From rows of a line's number, a source and a target."""
    sources, targets = spellings({row[1] for row in rows}), spellings({row[2] for row in rows})
    senders = {*sources.values()}
    names = (senders | {*targets.values()}) - {""}
    others = {name for name in names if not _WHOLE.fullmatch(name)}
    is_numbered = 2 * len(others) < len(names)
    # NA is a name among names. Among numbers alone, it is how R writes an empty cell.
    missing = {"", *(others if is_numbered and all(map(is_missing, others)) else ())}
    doubts = {name: _doubt(name, names, name in senders, is_numbered) for name in names - missing}
    links = LinkList(place)
    for line, *cells in rows:
        source, target = sources[cells[0]], targets[cells[1]]
        if source in missing:
            raise InputError(f"{place}, {unit} {line}: the row has no source: fill it in")
        for name in filter(doubts.get, (source, target)):
            raise InputError(f"{place}, {unit} {line}: {quoted(name)} {doubts[name]}")
        links.add(source, None if target in missing else target)
    return links


def spellings(cells: set[str]) -> dict[str, str]:
    """The name in each cell of one column. Programs write 2 as 2.0 in a column of numbers.

    >>> spellings({"2.0", ""})["2.0"], spellings({"007"}), spellings({"2.0", "2.1"})["2.0"]
    ('2', {'007': '007'}, '2.0')
    """
    matches = {cell: _WHOLE.fullmatch(cell) for cell in cells}
    names = {cell: cell for cell in cells}
    floats = {c: Decimal(m[1].replace(",", ".")) for c, m in matches.items() if m and m[1]}
    is_numeric = all(match or is_missing(cell) for cell, match in matches.items())
    # Beside 999, 1.000 may be a thousand.
    is_numeric &= not (
        any(c[-4:-3] in ".," for c in floats if len(c) > 4) and any(map(str.isdigit, cells))
    )
    if is_numeric and all(number == int(number) for number in floats.values()):
        names |= {cell: str(int(number)) for cell, number in floats.items()}
    return names


def _doubt(name: str, names: set[str], is_source: bool, is_numbered: bool) -> str | None:
    """Why a cell may not be the name of one more node. Beside 1, 2 and 3, "sink" and "3a" are."""
    if whole := _WHOLE.fullmatch(name):
        plain = whole[1] and spellings({name})[name]
        return (
            f"may be the node {plain}: spell them alike"
            if plain != name and plain in names
            else None
        )
    if is_numbered and (is_missing(name) or re.match(r"[(\[{]?-?[0-9]+[^\w]", name)):
        return "stands among whole numbers: give each link two plain names"
    if name.endswith(("…", "...")):
        return "is cut short in print: save the whole table"
    if is_source:
        return None
    if is_missing(name):
        return "may mean no target: empty the cell, or list that node as a source too"
    parts = re.split(r"[\s,;|/]+", name)
    items = {item.strip("[]{}'\" ") for item in re.split("[,;|]", name)} - {name}
    if items & {"", *names} or (len(parts) > 1 and names.issuperset(parts)):
        return "may be several nodes: give each link a row, or list that node as a source too"
    return None
