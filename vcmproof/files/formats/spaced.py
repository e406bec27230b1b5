"""Text whose cells are set apart by runs of spaces, as numpy saves it and as pandas prints it.

An empty cell leaves no trace here, so a row must be as wide as the header, or line up with it.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice, pairwise
from typing import TextIO

from vcmproof.files.cells import COMMENT, UNIT, count_numbers, holds_a_row, is_marked, is_number
from vcmproof.files.formats.text_lines import Line, has_row_names, line_error, lines_of, unmarked
from vcmproof.files.sheets import Meaning, Row, Sheet, count_known, doubt_blanks, header_position
from vcmproof.limits import MAX_TITLE_ROWS

_BRACKETED = r"[^\s(\[]*(?:\([^()]*\)|\[[^\[\]]*\])\S*"
_WORD = re.compile(rf'"((?:[^"]|"")*)"(?!\S)|({_BRACKETED}|\S+(?: [(\[](?:{UNIT})[)\]])?)')
_NO_ROW = re.compile(r"\s*(?:[-=]{2,}(?:\s+[-=]{2,})*\s*)?")


def words(line: str) -> list[str]:
    """Quotes and brackets hold their words together, and a unit goes with its name.

    >>> words('x (m)  "a b"  (7, 5)')
    ['x (m)', 'a b', '(7, 5)']
    """
    if '"' not in line and "(" not in line and "[" not in line:
        return line.split()
    return [plain or in_quotes.replace('""', '"') for in_quotes, plain in _WORD.findall(line)]


def read_spaced(name: str, text: TextIO, meaning: Meaning) -> Sheet:
    def numbered() -> Iterator[tuple[int, str]]:
        before = ""
        for at, (line, after) in enumerate(pairwise(chain(lines_of(name, text), [""])), 1):
            if not _NO_ROW.fullmatch(line):
                yield at, (before := line).rstrip("\r\n")
            elif line.strip() == "---" and holds_a_row(before) and holds_a_row(after):
                yield at, "…"  # As R's data.table marks the rows that it leaves out.

    opening = list(islice(numbered(), MAX_TITLE_ROWS))
    split = [words(unmarked(line)) for _, line in opening]
    if not any(count_known(cells, meaning) for cells in split):
        return Sheet(name, lambda: ((at, words(line)) for at, line in numbered()))
    header_at, header_line = opening[position := header_position(split, meaning)]
    header = split[position]

    def lines() -> Iterator[Line]:
        """A title, a comment or a note is not split, and has no cells."""
        for at, line in numbered():
            cells = [] if COMMENT.match(line) else words(line)
            if at == header_at:
                yield at, unmarked(line), header
            elif at > header_at and (len(cells) == len(header) or count_numbers(cells)):
                yield at, line, cells
            else:
                is_data = 2 * count_numbers(cells) >= max(len(cells), 3)
                is_lined_up = len(line) == len(header_line) and "  " in line
                yield at, line, cells if is_data or is_lined_up or all(map(meaning, cells)) else []

    below = [line for line in islice(lines(), position + 1, MAX_TITLE_ROWS) if line[2]]
    last_name = max([header_at, *(at for at, _, cells in below[:3] if all(map(meaning, cells)))])
    data = [line for line in below if line[0] > last_name and count_numbers(line[2])]
    # With as many words as names in each row, only the look of print shows a blank or an index.
    is_ragged = any(len(cells) != len(header) for *_, cells in below)
    is_boxed = header_line[0] == " " or all(len(line) == len(header_line) for _, line, _ in data)
    if data and "  " in header_line and (is_ragged or is_boxed):
        ink = set[int](), set[int]()  # The places at which the header has a character, and a row.
        for at, line, _ in filter(lambda line: line[2], lines()):
            ink[at >= data[0][0]].update(place for place, char in enumerate(line) if char != " ")
        readings = {_column_starts(*ink, leans_right) for leans_right in (True, False)}
        fitting = [each for each in readings if all(_lines_up(line, each) for _, line, _ in data)]
        if len(fitting) > 1:
            raise line_error(name, header_at, "the words do not line up with one column each")
        if fitting:
            rows = [(at, _sliced(line, fitting[0]) if c else [line]) for at, line, c in lines()]
            top = rows[0][1]
            for (before, _), (at, cells) in pairwise(row for row in rows if row[1][1:]):
                doubt_blanks(top := cells if at > before + 1 else top, cells)
            return Sheet(name, rows.copy, is_printed=True)
    if has_row_names(name, (header_at, header_line, header), data, " "):
        header = ["", *header]
    full = [cells for *_, cells in data if len(cells) == len(header)]
    return Sheet(name, lambda: _by_words(name, lines(), header_at, len(header), full))


def _by_words(
    name: str, lines: Iterable[Line], header_at: int, width: int, full: list[list[str]]
) -> Iterator[Row]:
    for at, line, cells in lines:
        if 0 < len(cells) < width and at > header_at and not is_marked(line):
            # Only a remark can be seen to be left out: words, after a row that ends in a number.
            left_out = [cell for row in full for cell in row[len(cells) :]]
            if not left_out or count_numbers(left_out) or not is_number(cells[-1]) or "  " in line:
                cause = f"the row has {len(cells)} cells and the header has {width}"
                raise line_error(name, at, f"{cause}; between spaces, any could be missing")
        yield at, cells or [line]


def _column_starts(head: set[int], body: set[int], leans_right: bool) -> tuple[int, ...]:
    """Where each column starts. Blank strips part them, but a strip one space wide may not."""
    ink = head | body
    shape = "".join("x" if at in ink else " " for at in range(max(ink) + 1))
    starts, is_joined = [], False
    for span in (range(*match.span()) for match in re.finditer("x+", shape)):
        is_index, has_name = span.stop <= min(head), not head.isdisjoint(span)
        if has_name:
            joins_next = body.isdisjoint(span) and span.stop + 1 in head
        else:
            may_lean = leans_right or span.start - 2 not in ink
            joins_next = not is_index and may_lean and span.stop + 1 in ink
        if not is_joined and (is_index or has_name or joins_next):
            starts.append(span.start)
        is_joined = joins_next
    return tuple(starts)


def _sliced(line: str, starts: tuple[int, ...]) -> list[str]:
    return [line[start:stop].strip() for start, stop in pairwise([*starts, None])]


def _lines_up(line: str, starts: tuple[int, ...]) -> bool:
    """Whether cutting the line at these places leaves no two cells in one piece."""
    cells = (cell for cell in _sliced(line, starts) if " " in cell and cell[0] not in '(["')
    return not any("  " in cell or is_number(cell.split()[0]) for cell in cells)
