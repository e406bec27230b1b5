"""The tables of a LaTeX source, with their captions."""

import logging
import re
from collections import deque
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import Unreadable, is_number
from vcmproof.files.formats.latex_doubts import doubt_about, doubtful_definitions
from vcmproof.files.formats.latex_syntax import Node, descendants, parse, take_arguments
from vcmproof.files.formats.latex_text import Cell
from vcmproof.files.sheets import MAX_SPAN, Meaning, Row, Sheet, name_as_unread, stray_tables

_TABULAR = re.compile(r"tabu|tblr|^(?:nice)?array|^longtable", re.IGNORECASE)
_WITH_WIDTH = re.compile(r"tabular[*xy]|xltabular", re.IGNORECASE)
_MATHS = re.compile(r"align|eqn|cases|matrix|split|tikz|bibliography", re.IGNORECASE)
_FLOAT = re.compile(r"table|figure|algorithm|listing")
_BOX = re.compile(r"table|figure|^frame|center|minipage")
_INCLUSION = re.compile(r"\\(?:input|include|subfile|csvauto\w+|csvreader|pgfplotstabletypeset)")
_CAPTIONS = {
    **dict.fromkeys(["\\caption", "\\subcaption", "\\subcaptionbox", "\\tablecaption"], "*[{"),
    "\\captionof": "*{[{",
    "\\subfloat": "[",
}
_HEADINGS = ("\\chapter", "\\section", "\\subsection", "\\subsubsection", "\\paragraph")
_LONGTABLE_PARTS = ("\\endfirsthead", "\\endhead", "\\endfoot", "\\endlastfoot")
_ROW_ENDS = ("\\\\", "\\tabularnewline", "\\cr", *_LONGTABLE_PARTS)
_CTABLE_ROW_ENDS = ("\\FL", "\\ML", "\\NN", "\\LL")
_log = logging.getLogger("vcmproof")


class _Found(NamedTuple):
    node: Node
    captions: list[str]
    further: list[str]  # Other text around the table, which speaks only if its captions do not.


def read_latex(name: str, source: str, meaning: Meaning) -> list[Sheet]:
    """One sheet for each tabular, and for each other environment that has rows of cells."""
    try:
        document = parse(source)
        tables, captions = _search(name, document, "document")
        if len(captions) == len(tables):
            _assign(captions, tables)
        definitions = doubtful_definitions(document)
        sheets = [
            _sheet(f"{name}, table {number}", table, definitions)
            for number, table in enumerate(tables, 1)
        ]
        outside = _outside(document, {id(table.node) for table in tables})
        return [*sheets, *stray_tables(name, outside, meaning, "it stands outside any tabular")]
    except InputError as error:
        raise InputError(f"{name}, {error}") from error
    except RecursionError as error:
        raise InputError(f"{name}: the LaTeX is nested too deeply") from error


def _outside(nodes: list[Node], tables: set[int]) -> Iterator[tuple[int, str]]:
    """The text that is in no table, without macros and comments, and broken where rows end."""
    line, pieces = 1, list[str]()
    for node in descendants(nodes, tables):
        is_text = node.children is None and not node.text.startswith(("\\", "%"))
        ends_row = node.text in (*_ROW_ENDS, *_CTABLE_ROW_ENDS)
        text = node.text if is_text else "\n" if ends_row else " "
        for number, piece in enumerate(text.split("\n"), node.line):
            if number > node.line:
                yield line, "".join(pieces)
                pieces.clear()
            if pieces or piece.strip():
                line = line if pieces else number
                pieces.append(piece)
    yield line, "".join(pieces)


def _search(
    name: str, nodes: list[Node], kind: str, is_in_table: bool = False
) -> tuple[list[_Found], list[str]]:
    """The tables among the nodes, and the captions that have found no table yet.

    A table also gets the headings above it, or inside a float or a frame, the text beside it.
    """
    tables: list[_Found] = []
    captions: list[str] = []
    headings: list[str] = []
    prose: list[Node] = []
    rest, stray_lines = deque(nodes), set()
    while rest:
        node = rest.popleft()
        if node.text in _CAPTIONS:
            captions.append(Cell(take_arguments(rest, _CAPTIONS[node.text])[-1]).text)
        elif node.text in _HEADINGS:
            above = (headings + [""] * len(_HEADINGS))[: _HEADINGS.index(node.text)]
            headings = [*above, Cell(take_arguments(rest, "*[{")[-1]).text]
        elif node.text in ("\\includegraphics", "\\label"):  # Their names are not printed.
            take_arguments(rest, "*[{")
        elif node.text in ("\\newenvironment", "\\renewenvironment", "\\newcolumntype"):
            take_arguments(rest, "*{[[{" if "column" in node.text else "*{[[{{")
        elif _INCLUSION.fullmatch(node.text) and not is_in_table:
            target = "".join(map(str, take_arguments(rest, "[{")[1]))
            _log.warning("%s: %s is not followed", name, quoted(f"{node.text}{{{target}}}"))
        elif node.is_stray and _TABULAR.search(node.text.partition("{")[2]):
            fault = "never ends, or its braces do not pair" if node.environment else "never began"
            raise InputError(f"line {node.line}: the table {fault} ({node.text})")
        elif node.text == "&" and not is_in_table:
            stray_lines.add(node.line)
        elif node.environment == "array" and any(each.text == "\\left" for each in prose[-3:]):
            prose.append(node)  # In brackets, it is a matrix in a formula.
        elif node.children is not None:
            inner, loose = _search_inside(name, node, is_in_table)
            for table in inner:
                table.further.extend(reversed(headings))
            tables += inner
            captions += loose
            if not inner and not loose:
                prose += node.children if node.environment else [node]
        else:
            prose.append(node)
    if tables and _BOX.search(kind) and not is_in_table:
        beside = re.sub(r"^\[.*?\]", "", Cell(prose).text).strip()
        for table in tables:
            table.further.append(beside)
    for line in sorted(stray_lines):
        _log.warning("%s, line %d: not read: an & stands outside any table", name, line)
    return tables, captions


def _search_inside(name: str, node: Node, is_in_table: bool) -> tuple[list[_Found], list[str]]:
    kind, children = node.environment, node.children or []
    has_cells = any(child.text == "&" for child in children)
    is_table = bool(_TABULAR.search(kind)) or (
        has_cells and kind not in ("", "document") and any(c.text in _ROW_ENDS for c in children)
    )
    is_maths = bool(_MATHS.search(kind))
    tables, captions = _search(name, children, kind, is_in_table or is_table or is_maths)
    # A tabular with one column may only break the lines of a cell, or wrap other tables.
    if is_table and not is_maths and (has_cells or not (is_in_table or tables)):
        tables.insert(0, _Found(node, [], []))
        if kind.lower().endswith("tblr"):  # Its caption is among its options.
            captions += re.findall(r"caption *= *\{(.*)\}", str(node).partition("]")[0])
    if _FLOAT.search(kind) or (tables and kind not in ("", "document")):
        if not _FLOAT.search(kind) and not is_table and len(captions) != len(tables):
            return tables, captions
        _assign(captions, tables)
        return tables, []
    return tables, captions


def _assign(captions: list[str], tables: list[_Found]) -> None:
    """As many captions as tables go with them in turn. Otherwise each table gets them all."""
    for at, table in enumerate(tables):
        table.captions.append(captions[at] if len(captions) == len(tables) else "; ".join(captions))


def _sheet(name: str, table: _Found, definitions: dict[str, str]) -> Sheet:
    columns, body = _columns_and_body(table.node)
    split = list(_split(name, body, table.node.line))
    rows = _rows(name, split)
    with_numbers = [
        cell for _, cells in split if any(is_number(each.text) for each in cells) for cell in cells
    ]
    first, doubt = doubt_about(columns, with_numbers, definitions)
    for _, cells in rows if doubt else ():
        cells[first:] = [Unreadable(c, doubt) if is_number(c) else c for c in cells[first:]]
    remarks = [(end.line, text) for end, cells in split for cell in cells for text in cell.remarks]
    captions = (*table.captions, *table.further)
    return Sheet(name, rows.__iter__, captions=captions, is_printed=True, remarks=tuple(remarks))


def _rows(name: str, split: list[tuple[Node, list[Cell]]]) -> list[Row]:
    parts: dict[str, list[Row]] = {}
    pending: list[tuple[int, list[Cell]]] = []
    for end, cells in split:
        pending.append((end.line, cells))
        if end.text in (*_LONGTABLE_PARTS, ""):
            parts[end.text], pending = parts.get(end.text, []) + _spread(pending), []
    head = parts.pop("\\endfirsthead", None) or parts.pop("\\endhead", [])
    rows, heads = head + parts.pop("") + parts.pop("\\endlastfoot", []), [row[1] for row in head]
    # What a longtable prints at each page break is the header again, and "continued".
    for line, texts in (row for part in parts.values() for row in part if row[1] not in heads):
        if len(distinct := set(filter(None, texts))) == 1:
            name_as_unread(f"{name}, line {line}", distinct.pop())
        else:
            rows.append((line, texts))
    return rows


def _columns_and_body(table: Node) -> tuple[list[Node], deque[Node]]:
    body = deque(table.children or [])
    if stray := next((node for node in descendants(body) if node.is_stray), None):
        raise InputError(f"line {stray.line}: {stray.text} has no partner in its table")
    if not _TABULAR.search(table.environment):
        while body and body[0].text in ("{", "["):
            if not take_arguments(body, body[0].text)[0]:
                break
        return [], body
    if "tabu" in table.environment and body and re.match(r"\s*(?:to|spread)\b", body[0].text):
        while body and body[0].text != "{":
            body.popleft()
    *_, columns = take_arguments(body, "{[{" if _WITH_WIDTH.search(table.environment) else "[{")
    take_arguments(body, "[" if table.environment.startswith("Nice") else "")
    return columns, body


def _split(name: str, body: deque[Node], line: int) -> Iterator[tuple[Node, list[Cell]]]:
    """Each row's cells, and what ends it."""
    last = max((node.line for node in descendants(body)), default=line)
    cells: list[list[Node]] = [[]]
    for before, node in pairwise([Node(" ", line), *body, Node("", last)]):
        if node.text in (*_ROW_ENDS, ""):
            if any(sum(each.text == "$" for each in descendants(cell)) % 2 for cell in cells):
                raise InputError(f"line {node.line}: a $ has no partner in its cell")
            yield node, list(map(Cell, cells))
            cells = [[]]
        elif node.text == "&":
            cells.append([])
        elif node.text.startswith("%"):
            if before.text[-1].isalnum() and before.text[0] != "\\" and "\\\\" in node.text:
                raise InputError(f"line {node.line}: a % hides the rest of the row; write \\%")
            name_as_unread(f"{name}, line {node.line}", node.text.strip())
        else:
            cells[-1].append(node)


def _spread(rows: list[tuple[int, list[Cell]]]) -> list[Row]:
    """The rows that print anything, with each cell in all the places that it covers."""
    placed = [
        (line, [cell for cell in cells for _ in range(min(abs(cell.columns), MAX_SPAN))])
        for line, cells in rows
        if any(cell.text for cell in cells)
    ]
    texts = [[cell.text for cell in cells] for _, cells in placed]
    for row, (_, cells) in enumerate(placed):
        for column, cell in enumerate(cells):
            step = 1 if cell.rows > 0 else -1
            for other in range(row + step, min(max(row + cell.rows, -1), len(texts)), step):
                if texts[other][column : column + 1] != [""]:
                    break
                texts[other][column] = cell.text
    return [(line, cells) for (line, _), cells in zip(placed, texts, strict=True)]
