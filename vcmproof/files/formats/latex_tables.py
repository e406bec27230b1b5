"""The tables of a LaTeX source, with the text over them."""

import re
from collections import deque
from collections.abc import Iterator
from itertools import pairwise

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import Unreadable, holds_a_row, is_number
from vcmproof.files.formats.latex_syntax import Node, descendants, parse, take_arguments
from vcmproof.files.formats.latex_text import INSERTION, Cell, redefined_macros
from vcmproof.files.sheets import Row, Sheet, Text, doubt_blanks, name_as_unread

_TABULAR = re.compile(r"(?i)tabu|tblr|^(?:nice)?array|^longtable")
_MATHS = re.compile(r"(?i)align|eqn|cases|matrix|split|tikz|bibliography")
_FLOAT = re.compile(r"table|figure|algorithm|listing")
_BOX = re.compile(r"table|figure|^frame|center|minipage")
_INCLUSION = re.compile(r"\\(?:input|include|subfile|csvauto\w+|csvreader|pgfplotstable\w+)")
_CAPTIONS = dict.fromkeys(["\\caption", "\\subcaption", "\\subcaptionbox", "\\tablecaption"], "*[{")
_CAPTIONS |= {"\\captionof": "*{[{", "\\subfloat": "["}
_UNPRINTED = {"\\includegraphics": "*[{", "\\newenvironment": "*{[[{{", "\\newcolumntype": "{[{"}
_HEADINGS = ("\\chapter", "\\section", "\\subsection", "\\subsubsection", "\\paragraph")
_LONGTABLE_PARTS = ("\\endfirsthead", "\\endhead", "\\endfoot", "\\endlastfoot")
_ROW_ENDS = ("\\\\", "\\tabularnewline", "\\cr", *_LONGTABLE_PARTS)

Found = tuple[Node, list[Text]]
Cells = tuple[int, list[Cell]]


def read_latex(name: str, source: str) -> list[Sheet]:
    """One sheet for each tabular, and for each other environment that has rows of cells."""
    try:
        tables, _ = _search(name, Node("\\begin{document}", 1, parse(source)))
        redefined = redefined_macros(source)
        return [_sheet(f"{name}, table {n}", *each, redefined) for n, each in enumerate(tables, 1)]
    except (InputError, RecursionError) as error:
        cause = error if isinstance(error, InputError) else "the LaTeX is nested too deeply"
        raise InputError(f"{name}, {cause}") from error


def _search(name: str, parent: Node, is_inside: bool = False) -> tuple[list[Found], list[Text]]:
    """The tables in a node, and the captions that have found no table yet.

    A table also gets the headings above it, and inside a float or a frame, the text beside it.
    """
    kind, rest = parent.environment, deque(parent.children or [])
    has_cells = any(node.text == "&" for node in rest)
    has_rows = has_cells and kind not in ("", "document") and any(n.text in _ROW_ENDS for n in rest)
    is_table = (has_rows or _TABULAR.search(kind)) and not _MATHS.search(kind)
    is_among_cells = bool(is_inside or is_table or _MATHS.search(kind))
    tables, captions, prose = list[Found](), list[Text](), list[Node]()
    headings: list[tuple[int, Text]] = []
    while rest:
        node = rest.popleft()
        if node.text in _CAPTIONS:
            captions.append((node.line, Cell(take_arguments(rest, _CAPTIONS[node.text])[-1]).text))
        elif node.text in _HEADINGS:
            level, title = _HEADINGS.index(node.text), Cell(take_arguments(rest, "*[{")[-1]).text
            headings = [(level, (node.line, title)), *(h for h in headings if h[0] < level)]
        elif arguments := _UNPRINTED.get(node.text.replace("renew", "new")):
            take_arguments(rest, arguments)
        elif node.is_stray and _TABULAR.search(node.text.partition("{")[2]):
            fault = "never ends, or its braces do not pair" if node.environment else "never began"
            raise InputError(f"line {node.line}: the table {fault} ({node.text})")
        elif node.children is not None:
            inner, loose = _search(name, node, is_among_cells)
            tables += [(table, [*over, *(text for _, text in headings)]) for table, over in inner]
            captions += loose
            prose += [] if inner or loose else node.children if node.environment else [node]
        else:
            is_row = node.text == "&" or (node.is_listing and holds_a_row(node.text))
            if not is_among_cells and (is_row or _INCLUSION.fullmatch(node.text)):
                name_as_unread(f"{name}, line {node.line}", f"{node}{rest[0] if rest else ''}")
            prose.append(node)
    # A tabular with one column may only break the lines of a cell, or wrap other tables.
    if is_table and (has_cells or not (is_inside or tables)):
        options = str(parent).partition("]")[0] if kind.lower().endswith("tblr") else ""
        captions += [(parent.line, text) for text in re.findall(r"caption *= *\{(.*)\}", options)]
        tables.insert(0, (parent, []))
    is_owner = is_table or _FLOAT.search(kind) or (kind and len(captions) == len(tables))
    for at, (_, over) in enumerate(tables):
        # As many captions as tables go with them in turn. Otherwise each table gets them all.
        over += [] if not is_owner else [captions[at]] if len(captions) == len(tables) else captions
        if _BOX.search(kind) and not is_among_cells:
            over.append((parent.line, re.sub(r"^\[.*?\]", "", Cell(prose).text).strip()))
    return tables, [] if is_owner else captions


def _sheet(name: str, table: Node, over: list[Text], redefined: set[str]) -> Sheet:
    columns, body = _columns_and_body(table)
    parts: dict[str, list[Row]] = {}
    pending, remarks = list[Cells](), list[Row]()
    for end, nodes in _split(name, body, table.line):
        pending.append((end.line, cells := [Cell(each, redefined) for each in nodes]))
        remarks += [(end.line, [f"% {text}"]) for cell in cells for text in cell.remarks]
        if end.text in (*_LONGTABLE_PARTS, ""):
            parts[end.text], pending = parts.get(end.text, []) + _spread(pending), []
    head = parts.pop("\\endfirsthead", None) or parts.pop("\\endhead", [])
    rows = head + parts.pop("") + parts.pop("\\endlastfoot", [])
    # What a longtable prints at each page break is the header again, and "continued".
    repeats = (row for part in parts.values() for row in part if len(set(row[1]) - {""}) > 1)
    rows += [row for row in repeats if row[1] not in [texts for _, texts in head]]
    types = "".join(letter for letter in redefined if len(letter) == 1)
    if added := re.search(INSERTION + f"|[{types}]" * bool(types), columns):
        # Only plain columns are counted, so the doubt may start too early but never too late.
        first = len(re.findall("[a-zX]", re.sub(r"\{.*?\}", "", columns[: added.start()]))[1:])
        cause = f"the column {quoted(added[0])} prints something among its cells"
        for _, texts in rows:
            texts[first:] = [Unreadable(c, cause) if is_number(c) else c for c in texts[first:]]
    return Sheet(name, (rows + remarks).copy, captions=tuple(over), is_printed=True)


def _columns_and_body(table: Node) -> tuple[str, deque[Node]]:
    kind, body = table.environment, deque(table.children or [])
    if stray := next((node for node in descendants(body) if node.is_stray), None):
        raise InputError(f"line {stray.line}: {stray.text} has no partner in its table")
    if not _TABULAR.search(kind):
        while body and body[0].text in ("{", "[") and take_arguments(body, body[0].text)[0]:
            pass
        return "", body
    if "tabu" in kind and body and re.match(r"\s*(?:to|spread)\b", body[0].text):
        while body and body[0].text != "{":
            body.popleft()
    has_width = re.search(r"(?i)tabular[*xy]|xltabular", kind)
    *_, columns = take_arguments(body, "{[{" if has_width else "[{")
    take_arguments(body, "[" if kind.startswith("Nice") else "")
    return "".join(map(str, columns)), body


def _split(name: str, body: deque[Node], line: int) -> Iterator[tuple[Node, list[list[Node]]]]:
    """What ends each row, and its cells."""
    last = max((node.line for node in descendants(body)), default=line)
    cells: list[list[Node]] = [[]]
    for before, node in pairwise([Node(" ", line), *body, Node("", last)]):
        if node.text in (*_ROW_ENDS, ""):
            if any(sum(each.text == "$" for each in descendants(cell)) % 2 for cell in cells):
                raise InputError(f"line {node.line}: a $ has no partner in its cell")
            yield node, cells
            cells = [[]]
        elif node.text == "&":
            cells.append([])
        elif node.text.startswith("%"):
            if before.text[-1].isalnum() and before.text[0] != "\\" and "\\\\" in node.text:
                raise InputError(f"line {node.line}: a % hides the rest of the row; write \\%")
            name_as_unread(f"{name}, line {node.line}", node.text.strip())
        else:
            cells[-1].append(node)


def _spread(rows: list[Cells]) -> list[Row]:
    """The rows that print anything, with each cell in all the places that it covers."""
    rows = [(line, cells) for line, cells in rows if any(cell.text for cell in cells)]
    placed = [(line, [c for c in cells for _ in range(c.columns)]) for line, cells in rows]
    texts = [[cell.text for cell in cells] for _, cells in placed]
    top = 0  # The row below the latest rule.
    for row, (_, cells) in enumerate(placed):
        top = row if cells[0].has_rule else top
        for column, cell in enumerate(cells):
            step = 1 if cell.rows > 0 else -1
            for other in range(row + step, min(max(row + cell.rows, -1), len(texts)), step):
                if texts[other][column : column + 1] != [""]:
                    break
                texts[other][column] = cell.text
        doubt_blanks(texts[top], texts[row])
    return [(line, cells) for (line, _), cells in zip(placed, texts, strict=True)]
