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

_WHOLE = re.compile(r"-?[0-9]+|(-?[0-9]+[.,]0{1,2}|-?[0-9](?:\.[0-9]+)?[eE]\+[0-9]{2})")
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

    def add(self, source: Hashable | None, target: Hashable | None) -> None:
        """With one end missing, the other is a node all the same."""
        ends = [self.add_node(node) for node in (source, target) if node is not None]
        if len(ends) == 2:
            self.arcs.add((ends[0], ends[1]))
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
            name = str(int(node) if isinstance(node, float) and node.is_integer() else node)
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
            _log.warning("%s: not used, as every link counts: %s", self.place, listed(names))

    def _too_many(self) -> InputError:
        return InputError(f"{self.place} is past the limit of {MAX_LINKS:,} links")


def from_graph(place: str, graph: Any) -> LinkList:
    """From any of networkx's four kinds of graph."""
    links, attributes = LinkList(place), set[object]()
    for node in graph:
        links.add_node(node)
    for source, target, data in graph.edges(data=True):
        links.add(source, target)
        attributes.update(data)
    links.warn_of_unused(attributes)
    return links


def from_cells(place: str, rows: Sequence[tuple[int, str, str]], unit: str = "line") -> LinkList:
    """From rows of a line's number, a source and a target."""
    sources, targets = spellings({row[1] for row in rows}), spellings({row[2] for row in rows})
    names = {*sources.values(), *targets.values()} - {""}
    others = {name for name in names if not _WHOLE.fullmatch(name)}
    is_numbered = 2 * len(others) < len(names)
    # NA is a name among names. Among numbers alone, it is how R writes an empty cell.
    missing = others if is_numbered and all(map(is_missing, others)) else set[str]()
    odd = {name for name in others - missing if is_numbered and _is_no_name(name)}
    links = LinkList(place)
    for line, *cells in rows:
        ends = sources[cells[0]], targets[cells[1]]
        if name := next(filter(odd.__contains__, ends), None):
            cause = f"{quoted(name)} stands among whole numbers: give each link two plain names"
            raise InputError(f"{place}, {unit} {line}: {cause}")
        links.add(*(None if not end or end in missing else end for end in ends))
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
    if is_numeric and all(number == int(number) for number in floats.values()):
        names |= {cell: str(int(number)) for cell, number in floats.items()}
    return names


def _is_no_name(text: str) -> bool:
    """Beside 1, 2 and 3, "sink" and "3a" are nodes, but "1 (sink)", "1-3" and a ditto are not."""
    return is_missing(text) or bool(re.match(r"[(\[{]?-?[0-9]+[^\w]", text))
