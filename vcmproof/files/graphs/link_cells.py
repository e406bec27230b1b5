"""From two columns of cells to nodes and links. Tables and edge lists share this."""

import unicodedata
from array import array
from collections.abc import Iterable, Sequence
from itertools import islice

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import is_missing
from vcmproof.files.graphs import suspicions
from vcmproof.files.graphs.link_lists import NO_END, LinkList, rows_between_counts
from vcmproof.files.names import damage, is_whole, may_be_rounded, spellings, told_apart_in_print
from vcmproof.limits import MAX_NETWORK_NODES
from vcmproof.readings import Reading


class LinkCells:
    """What a cell means depends on its whole column, so cells are numbered first and named last."""

    def __init__(self, place: str, unit: str = "line") -> None:
        self._place, self._unit = place, unit
        self._sources: dict[str, int] = {}
        self._targets: dict[str, int] = {}
        self._firsts: list[tuple[int, str, bool]] = []
        """For each numbered cell: its first line, its text, and whether it is a source."""
        self._starts, self._ends = array("i"), array("i")

    def read(self, rows: Iterable[tuple[int, tuple[str, str]]]) -> None:
        """Each row is a line's number, with a source and a target."""
        rest, sources, targets = iter(rows), self._sources, self._targets
        add_start, add_end, batch = self._starts.append, self._ends.append, rows_between_counts()
        while True:
            before = len(self._ends)
            for line, (source, target) in islice(rest, batch):
                if source not in sources:
                    sources[source] = self._number(line, source, is_source=True)
                if target not in targets:
                    targets[target] = self._number(line, target, is_source=False)
                add_start(sources[source])
                add_end(targets[target])
            if len(self._ends) < before + batch:
                return
            self._joined(self._names()).count()

    @property
    def rows(self) -> int:
        return len(self._ends)

    def links(self, reading: Reading) -> LinkList:
        """Refuses cells that cannot be right."""
        names = self._names()
        for (line, cell, is_source), name in zip(self._firsts, names, strict=True):
            if name is None and is_source:
                raise InputError(f"{self._at(line)}: the row has no source: fill it in")
            if cause := damage(cell):
                raise InputError(f"{self._at(line)}: {quoted(cell)} {cause}")
        links = self._joined(names)
        links.count()
        links.reading = reading
        return links

    def look_at(self, links: LinkList, header: Sequence[str] = ()) -> None:
        """Warns of cells that may not mean a node of their own."""
        lines, senders, merged = dict[str, int](), set[str](), list[tuple[int, str, str]]()
        for (line, cell, is_source), name in zip(self._firsts, self._names(), strict=True):
            if name is not None:
                lines.setdefault(name, line)
                senders.update([name] * is_source)
                merged += [(line, name, cell)] * (cell != name and not is_whole(cell))
        for line, name, cell in merged[:1]:
            forms = " and ".join(told_apart_in_print(name, cell))
            doubt = f"{forms} are two ways to encode {quoted(name)}, and are read as one node"
            links.warn(doubt, self._at(line))
        for line, cell, _ in [each for each in self._firsts if may_be_rounded(each[1])][:1]:
            doubt = f"{quoted(cell)} may have lost digits, so that nodes have merged"
            links.warn(f"{doubt}. Write ids in full", self._at(line))
        suspicions.look_at_rows(links, senders, lambda name: self._at(lines[name]), header)

    def line_of(self, name: str) -> int:
        """Where a name first stands."""
        return self._firsts[self._names().index(name)][0]

    def _number(self, line: int, cell: str, *, is_source: bool) -> int:
        if len(self._firsts) == 2 * MAX_NETWORK_NODES + 2:
            self._joined(self._names())  # Too many nodes are refused before the rest is read.
        self._firsts.append((line, cell, is_source))
        return len(self._firsts) - 1

    def _names(self) -> list[str | None]:
        """The name in each numbered cell, or None where the cell stands for no node."""
        sources, targets = spellings(self._sources), spellings(self._targets)
        names = [(sources if is_source else targets)[cell] for _, cell, is_source in self._firsts]
        filled = set(names) - {""}
        words = {name for name in filled if not is_whole(name)}
        # NA is a name among names. Among numbers alone, it is how R writes an empty cell.
        are_blanks = 2 * len(words) < len(filled) and all(map(is_missing, words))
        blanks = {"", *(words if are_blanks else ())}
        first_forms: dict[str, str] = {}
        return [
            None if n in blanks else first_forms.setdefault(unicodedata.normalize("NFC", n), n)
            for n in names
        ]

    def _joined(self, names: list[str | None]) -> LinkList:
        links = LinkList(self._place)
        index_of = [NO_END if name is None else links.add_node(name) for name in names].__getitem__
        links.starts.extend(map(index_of, self._starts))
        links.ends.extend(map(index_of, self._ends))
        return links

    def _at(self, line: int) -> str:
        return f"{self._place}, {self._unit} {line}"
