"""Edge lists with no header: two nodes on each line, and perhaps a weight or networkx's data.

Much else looks like one at first sight, so the whole list must fit before any of it is taken.
"""

import csv
import logging
import re
from collections.abc import Sequence
from dataclasses import replace

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import is_fractional, is_number
from vcmproof.files.graphs.link_lists import LinkList, from_cells, spellings
from vcmproof.files.sheets import name_as_unread
from vcmproof.files.tables import leaves_rows_out
from vcmproof.readings import Reading

_DATA = re.compile(r"""[\s,;]+"?(\{.*\})"?$""")
_REMARK = re.compile(r"\s+#(?:\s.*)?$")
_TUPLE = re.compile(r"""(?<![^\s,;])\([^()"]*,[^()"]*\)(?![^\s,;])""")
_NUMERAL = re.compile(r"[0-9][0-9.e+]*")
_NAME = re.compile(r"\(.*\)|(?!.*(?:[,;:=]$|\d\s+\d))(?=.*\w)[^,;\t]+")
# The second is the banner of networkx's adjacency lists.
_OTHER_FORMATS = re.compile(r"%%MatrixMarket|# GMT \w{3} \w{3} ")
_ADVICE = "If these are links, put the line source,target above them"
_log = logging.getLogger("vcmproof")


def read_edge_list(name: str, text: str, *, has_header: bool = False) -> LinkList:
    """A header, which names the two ends in any spelling, settles what the lines below it are."""
    lines, comments, attributes = list[tuple[int, str]](), [], set[str]()
    has_data = False
    for number, line in enumerate(map(str.strip, re.split(r"\r\n?|\n", text)), 1):
        if _OTHER_FORMATS.match(line) or (lines and line == "#"):
            raise InputError(f"{name}, line {number}: this is another format: save an edge list")
        if leaves_rows_out([line]):
            raise InputError(f"{name}, line {number}: rows are left out: save the whole list")
        if line.startswith(("#", "%")):
            comments.append((number, line))
        elif line:
            if data := _DATA.search(line):
                line = line[: data.start()] + data[0][0] + "1"  # It takes the place of a weight.
                has_data = True
                attributes.update(re.findall(r"""['"]([^'"]*)['"]:""", data[1]))
            lines.append((number, _TUPLE.sub(r'"\g<0>"', _REMARK.sub("", line))))
    if not (lines := lines[has_header:]):
        raise InputError(f"{name} has no links")
    rows = _split(name, lines, least_cells=3 if has_data else 2)
    shape = [cells[:2] if has_data else cells for _, cells in rows]
    is_pair = len(rows[0][1]) == 2  # A header has no weight.
    above = [comment for number, comment in comments if number < rows[0][0]]
    if not has_header and (
        doubt := _named_otherwise(above, shape) or _other_meaning(shape, is_pair)
    ):
        raise InputError(f"{name}, line {rows[0][0]}: {doubt}. {_ADVICE}")
    if _has_row_numbers(shape):
        advice = "Put a header above them that names all three, as source,target,weight does"
        raise InputError(f"{name}: the first column may number the rows. {advice}")
    links = from_cells(name, [(number, cells[0], cells[1]) for number, cells in rows])
    if marked := next((node for node in links.nodes if node.startswith(("#", "%"))), None):
        raise InputError(f"{name}: {quoted(marked)} may be a node or a comment. {_ADVICE}")
    for number, comment in comments:
        name_as_unread(f"{name}, line {number}", comment)
    links.warn_of_unused(attributes if has_data else {"weight" for _, c in rows if c[2:]})
    if lines[0][1] == "0,1" and not has_header:
        _log.warning(
            "%s: the line 0,1 is read as a link. If pandas wrote it as a header, cut it", name
        )
    return replace(links, reading=Reading(name, len(rows), context={"format": "edge list"}))


def _split(
    name: str, lines: list[tuple[int, str]], least_cells: int
) -> list[tuple[int, list[str]]]:
    """By the first delimiter that makes a link of the first line."""
    delimiter = next((each for each in "\t; ," if _cells(lines[0][1], each)), " ")
    rows = []
    for number, line in lines:
        if not (cells := _cells(line, delimiter)) or len(cells) < least_cells:
            cause = "this is no link, which is two nodes and perhaps a weight"
            raise InputError(f"{name}, line {number}: {cause}. {_ADVICE}")
        rows.append((number, cells))
    return rows


def _cells(line: str, delimiter: str) -> list[str] | None:
    if delimiter == " ":
        line = line.replace("\t", " ")
    try:
        (row,) = csv.reader([line], delimiter=delimiter, skipinitialspace=True, strict=True)
    except csv.Error:
        return None
    cells = [cell.strip() for cell in row]
    is_link = len(cells) == 2 or (len(cells) == 3 and _is_weight(cells[2]))
    return cells if is_link and _NAME.fullmatch(cells[0]) and _NAME.fullmatch(cells[1]) else None


def _is_weight(cell: str) -> bool:
    return cell in ("inf", "nan") or (is_number(cell) and " " not in cell)


def _has_row_numbers(rows: Sequence[Sequence[str]]) -> bool:
    """The sources of a path count upwards too, but each is the target before it."""
    if len(wide := [row for row in rows if len(row) == 3 and row[2].isdecimal()]) < max(
        2, len(rows) - 1
    ):
        return False
    firsts, numbers = [row[0] for row in wide], [str(at) for at in range(len(wide) + 1)]
    return firsts in (numbers[:-1], numbers[1:]) and [row[1] for row in wide[:-1]] != firsts[1:]


def _named_otherwise(comments: list[str], rows: Sequence[Sequence[str]]) -> str | None:
    """As "# id src dst" names three columns, of which the last is no weight."""
    words = re.split(r"[\s,;]+", "".join(comments[-1:]).lstrip("#% ").lower())
    is_end = re.fullmatch(r"target|to|dst|dest\w*|receiver|rx|v|j|node_?2", words[-1])
    is_misplaced = (
        len(words) == len(rows[0]) == 3 and is_end and words[1] not in ("->", "and", "to")
    )
    return "the comment puts the nodes in the last two columns" if is_misplaced else None


def _other_meaning(rows: Sequence[Sequence[str]], may_be_header: bool) -> str | None:
    """What else rows of two or three cells may be."""
    first, *rest = rows
    later = spellings({cell for row in rest for cell in row[:2]})
    patterns = {_NUMERAL.sub("0", name) for name in later}  # n1 is like n2, and 1 like 2.
    if may_be_header and rest and not any(_NUMERAL.sub("0", name) in patterns for name in first):
        return f"{quoted(list(first))} may be a header: name its columns with --column"
    if first[0].isdecimal() and first[1] == str(len(rest)) and 1 < len(later) <= int(first[0]):
        return "this may be the numbers of nodes and of links"
    names = {*later, *first[:2]}
    if any(map(is_fractional, names)) or len({name.startswith("(") for name in names}) > 1:
        return "a column may hold weights or coordinates, and not nodes"
    return other_shape(rows)


def other_shape(rows: Sequence[Sequence[str]]) -> str | None:
    """What else rows may be, if their third cells are no weights."""
    sources, thirds = {row[0] for row in rows}, {row[2] for row in rows if len(row) == 3}
    nodes = sources | {row[1] for row in rows}
    if not thirds:
        return None
    is_full = all(len(row) == 3 for row in rows)
    if is_full and len(rows) == 3 and len({row[at] for at, row in enumerate(rows)}) == 1:
        return "this may be a matrix"
    is_numeric = is_full and all(map(is_number, nodes))
    if is_numeric and len(sources) == len(rows) > 3 and len(nodes) > 1.5 * len(rows):
        return "these may be positions"
    if is_full and len(rows) == 2 and all(third.isdecimal() for third in thirds):
        return "each column may be a link"
    if len(sources) == 1 < len(rows) and not is_number(rows[0][0]) and thirds & nodes:
        return f"{quoted(rows[0][0])} may be a keyword before two nodes"
    is_listing = len(sources) == len(rows) and (not is_full or sources >= nodes | thirds)
    if is_listing and all(third.isdecimal() for third in thirds):
        return "each line may list a node with all its neighbours"
    return None
