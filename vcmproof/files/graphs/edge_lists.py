"""Edge lists with no header: two nodes on each line, and perhaps a weight or networkx's data."""

import csv
import re
from collections.abc import Callable, Iterator
from typing import TextIO

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import is_number
from vcmproof.files.formats.text_lines import line_error, lines_of
from vcmproof.files.graphs import suspicions
from vcmproof.files.graphs.link_cells import LinkCells
from vcmproof.files.graphs.link_lists import LinkList
from vcmproof.files.roles import role_of
from vcmproof.files.sheets import Row, Text, name_as_unread
from vcmproof.files.tables import leaves_rows_out
from vcmproof.files.totals import Totals, totals_context
from vcmproof.readings import Reading

_DATA = re.compile(r"""[\s,;]"?(\{.*\})"?$""")
_KEY = re.compile(r"""['"]([^'"]*)['"]:""")
_REMARK = re.compile(r"\s#(?:\s.*)?$")
_TUPLE = re.compile(r"""(?<![^\s,;])\([^()",]*,[^()"]*\)(?![^\s,;])""")
_NAME = re.compile(r"\(.*\)|(?!.*(?:[,;:=]$|\d\s+\d))(?=.*\w)[^,;\t]+")
_PLAIN = re.compile(r"""[^\t,;"(){}#%]+""")
# MatrixMarket, KONECT's two sides, and the banner of networkx's adjacency lists.
_OTHER_FORMATS = re.compile(r"%%MatrixMarket|%\s*bip\b|# GMT \w{3} \w{3} ")
_TWO_SIDES = re.compile(r"(?i)bipartite|\b(?:two|2).mode")
_TARGET = re.compile(r"target|to|dst|dest\w*|receiver|rx|v|j|node_?2")
_SETTLES = "If these are links, put the line source,target above them"
_IF_NOT = "If not, put the line source,target above it"
_MOST_THIRDS = 10_000


class NoEdgeListError(InputError):
    """The lines are not links. They may be a table whose columns need to be named."""


def read_edge_list(name: str, text: TextIO, *, has_header: bool = False) -> LinkList:
    """A header, which names the two ends in any spelling, settles what the lines below it are."""
    lines, cells = _Lines(name, text, has_header), LinkCells(name)
    totals = Totals(lambda: _Lines(name, text, has_header).rows(), used=(0, 1))
    cells.read((number, (row[0], row[1])) for number, row in totals.without(lines.rows()))
    if not lines.first:
        raise InputError(f"{name} has no links{', only comments' * bool(lines.comments)}")
    context = {"format": "edge list"} | totals_context(totals.whole)
    reading = Reading(name, cells.rows, context=context)
    links = cells.links(reading)
    if marked := next((node for node in links.nodes if node.startswith(("#", "%"))), None):
        advice = "If it is a node, save the links as CSV, below the header source,target"
        raise InputError(f"{name}: {quoted(marked)} may be a node or a comment. {advice}")
    if has_header and _may_number_its_rows(links, lines):
        advice = "Put a header above them that names all three, as source,target,weight does"
        raise NoEdgeListError(f"{name}: the first column may number the rows. {advice}")
    if not has_header and (cause := _other_format(links, lines, lines.first)):
        raise NoEdgeListError(f"{name}, line {lines.first[0]}: {cause}. {_SETTLES}")
    for number, doubt in [
        *totals.doubts,
        *([] if has_header else _doubts(links, lines, cells.line_of)),
    ]:
        links.warn(doubt, f"{name}, line {number}")
    cells.look_at(links, ("source", "target") if has_header else ())
    for number, comment in lines.comments:
        name_as_unread(f"{name}, line {number}", comment)
    links.warn_of_unused(lines.attributes)
    return links


class _Lines:
    """Splits each line by the delimiter that makes a link of the first, and takes notes."""

    def __init__(self, name: str, text: TextIO, has_header: bool) -> None:
        self._name, self._text, self._awaits_header = name, text, has_header
        self._names: dict[str, str] = {}
        """The plain names so far, by their cells."""
        self.delimiter = " "
        self.first: Row | None = None
        self.comments: list[Text] = []
        self.attributes: set[str] = set()
        self.thirds: set[str] = set()
        """The first few thousand weights or data."""
        self.widths: set[int] = set()

    @property
    def weights(self) -> list[str]:
        return [third for third in self.thirds if not third.startswith("{")]

    def rows(self) -> Iterator[Row]:
        names = self._names
        for number, line in enumerate(map(str.strip, lines_of(self._name, self._text)), 1):
            # Most lines have two cells that are known, and then need no closer look.
            delimiter = self.delimiter
            cells = line.removesuffix(delimiter).split(None if delimiter == " " else delimiter, 2)
            is_usual = len(cells) > 1 and cells[0] in names and cells[1] in names
            if is_usual and (len(cells) == 2 or self._note_third(cells[2])):
                cells[:2] = names[cells[0]], names[cells[1]]
            else:
                cells = self._parse(number, line)
            if cells:
                self.widths.add(len(cells))
                yield number, cells

    def _note_third(self, cell: str) -> bool:
        """Whether the cell is a weight or data."""
        if cell in self.thirds:
            return True
        if cell.startswith("{") and cell.endswith("}"):
            self.attributes.update(_KEY.findall(cell))
        elif _is_weight(cell) and self.delimiter not in cell:
            self.attributes.add("weight")
        else:
            return False
        if len(self.thirds) < _MOST_THIRDS:
            self.thirds.add(cell)
        return True

    def _parse(self, number: int, line: str) -> list[str]:
        """The cells of any line, or none if it is a comment, a blank or the header."""
        if _OTHER_FORMATS.match(line) or (self.first and line == "#"):
            cause = f"{quoted(line)} marks another format: save a plain list of links"
            raise line_error(self._name, number, cause)
        if leaves_rows_out([line]):
            raise line_error(self._name, number, "rows are left out: save the whole list")
        if line.startswith(("#", "%")):
            self.comments.append((number, line))
            return []
        if not line.strip(",;"):
            return []
        if self._awaits_header:
            self._awaits_header = False
            return []
        cells = self._split(line)
        if not cells or not all(map(self._note_third, cells[2:])):
            cause = "this is no link, which is two nodes and perhaps a weight"
            advice = "" if self.first else f". {_SETTLES}"
            raise NoEdgeListError(f"{self._name}, line {number}: {cause}{advice}")
        self.first = self.first or (number, cells)
        for name in filter(_PLAIN.fullmatch, cells[:2]):
            self._names[name] = self._names[f'"{name}"'] = name
        return cells

    def _split(self, line: str) -> list[str]:
        if data := _DATA.search(line) if line.endswith(("}", '}"')) else None:
            line = line[: data.start()].rstrip(",; \t")
        line = _TUPLE.sub(r'"\g<0>"', _REMARK.sub("", line).rstrip())
        if not self.first:
            self.delimiter = next((each for each in "\t; ," if _cells(line, each)), " ")
        cells = _cells(line, self.delimiter)
        return ([*cells, data[1]] if len(cells) == 2 else []) if data else cells


def _cells(line: str, delimiter: str) -> list[str]:
    """Two names and perhaps a weight, or else nothing."""
    line = line.replace("\t", " ") if delimiter == " " else line.removesuffix(delimiter)
    try:
        (row,) = csv.reader([line], delimiter=delimiter, skipinitialspace=True, strict=True)
    except csv.Error:
        return []
    cells = [cell.strip() for cell in row]
    is_link = len(cells) == 2 or (len(cells) == 3 and _is_weight(cells[2]))
    names = (cell.replace(",", "_") if f'"{cell}"' in line else cell for cell in cells[:2])
    return cells if is_link and all(map(_NAME.fullmatch, names)) else []


def _is_weight(cell: str) -> bool:
    return cell in ("inf", "nan") or (is_number(cell) and " " not in cell)


def _may_number_its_rows(links: LinkList, lines: _Lines) -> bool:
    """The sources of a path count upwards too, but each is the target before it."""
    names, rows = list(links.nodes), len(links.starts)
    if rows < 2 or not lines.weights or not all(map(str.isdecimal, lines.weights)):
        return False
    first = int(names[0] == "1")
    counts_up = all(names[start] == str(at) for at, start in enumerate(links.starts, first))
    return counts_up and links.ends[:-1] != links.starts[1:]


def _other_format(links: LinkList, lines: _Lines, first: Row) -> str | None:
    """Why the file cannot be a plain list of links: it says so, or it lists neighbours."""
    start, cells = first
    if all(map(role_of, cells)) and suspicions.stands_apart(links):
        return f"{quoted(cells)} is a header, and names no source and target"
    above = [comment for number, comment in lines.comments if number < start]
    words = re.split(r"[\s,;]+", "".join(above[-1:]).lstrip("#% ").lower())
    is_target_last = _TARGET.fullmatch(words[-1]) and words[1:2] not in (["->"], ["and"], ["to"])
    if len(words) == len(cells) == 3 and is_target_last and lines.weights:
        return "the comment above it puts the target in the third column"
    if len(sources := set(links.starts)) == len(links.starts) and lines.weights:
        nodes = (links.nodes.get(weight) for weight in lines.weights)
        is_closed = sources.issuperset(links.ends) and sources.issuperset(nodes)
        if all(map(str.isdecimal, lines.weights)) and (is_closed or len(lines.widths) > 1):
            return "each line may list a node with all its neighbours"
    return None


def _doubts(links: LinkList, lines: _Lines, line_of: Callable[[str], int]) -> Iterator[Text]:
    start, cells = lines.first or (0, [])
    if meaning := suspicions.of_first_row(links, cells, lines.delimiter):
        row = quoted(lines.delimiter.join(cells))
        yield start, f"{row} is judged as a link, but may be {meaning}. If so, cut it. {_IF_NOT}"
    if words := suspicions.settings_among(links):
        cause = f"{quoted(words[0])} is judged as a node, but may name a count or a setting"
        yield line_of(words[0]), f"{cause}. If so, cut its row. {_SETTLES}"
    if doubt := suspicions.of_columns(links, lines.weights):
        yield start, f"{doubt}. {_SETTLES}"
    says_two_sides = [number for number, comment in lines.comments if _TWO_SIDES.search(comment)]
    if says_two_sides and not set(links.starts).isdisjoint(links.ends):
        doubt = "a name in both columns is judged as one node, but each side may number its own"
        yield says_two_sides[0], f"{doubt}. If so, give the two sides different names"
