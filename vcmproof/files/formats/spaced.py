"""Text whose cells are set apart by spaces, as numpy and R save it and as pandas prints it.

An empty cell leaves no trace here, so a row must be as wide as the header, or line up with it.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import islice, pairwise
from typing import TextIO

from vcmproof.files.cells import COMMENT_MARK, UNIT, count_numbers, is_number
from vcmproof.files.formats.text_lines import has_row_names, lines_of, without_mark
from vcmproof.files.sheets import MAX_TITLE_ROWS, Meaning, Row, Sheet, count_known, header_position

_WORD = re.compile(
    r'"((?:[^"]|"")*)"(?!\S)|([^\s(\[]*(?:\([^()]*\)|\[[^\[\]]*\])\S*'
    rf"|\S+(?: [(\[](?:{UNIT})[)\]])?)"
)
_SPECIAL = re.compile(r'["(\[]')
_NO_ROW = re.compile(r"\s*(?:[-=]{2,}(?:\s+[-=]{2,})*\s*|```\w*\s*)?")
_COMMENT = re.compile(r"\s*(?:#+|%+|//)(?:\s|$)")


def words(line: str) -> list[str]:
    """Quotes and brackets hold their words together, and a unit goes with its name.

    >>> words('x (m)  "a b"  (7, 5)')
    ['x (m)', 'a b', '(7, 5)']
    """
    if not _SPECIAL.search(line):
        return line.split()
    return [plain or in_quotes.replace('""', '"') for in_quotes, plain in _WORD.findall(line)]


def read_spaced(name: str, text: TextIO, meaning: Meaning) -> Sheet:
    def numbered() -> Iterator[tuple[int, str]]:
        lines = enumerate(lines_of(name, text), 1)
        return ((at, line.rstrip("\r\n")) for at, line in lines if not _NO_ROW.fullmatch(line))

    opening = list(islice(numbered(), MAX_TITLE_ROWS))
    split = [words(without_mark(line)) for _, line in opening]
    if not any(count_known(cells, meaning) for cells in split):
        return Sheet(name, ((at, words(line)) for at, line in numbered()))
    position = header_position(split, meaning)
    (header_at, header_line), header = opening[position], split[position]

    def is_row(at: int, line: str) -> bool:
        """Titles, comments and notes are not split."""
        cells = words(line)
        if at == header_at or _COMMENT.match(line):
            return at == header_at
        if at > header_at:
            return (
                any(map(is_number, cells)) or len(cells) == len(header) or all(map(meaning, cells))
            )
        is_data = 2 * count_numbers(cells) >= max(len(cells), 3)
        return (
            is_data or all(map(meaning, cells)) or (len(line) == len(header_line) and "  " in line)
        )

    def table_lines() -> Iterator[tuple[int, str, bool]]:
        for at, line in numbered():
            yield at, without_mark(line) if at == header_at else line, is_row(at, line)

    rows = [(at, words(line)) for at, line in opening if at > header_at and is_row(at, line)]
    last_name = max([header_at, *(at for at, cells in rows[:3] if all(map(meaning, cells)))])
    data = [(at, cells) for at, cells in rows if at > last_name and count_numbers(cells)]
    if data and any(len(cells) != len(header) for _, cells in rows):
        starts = _column_starts(((at >= data[0][0], line) for at, line, ok in table_lines() if ok))
        if starts and all(_lines_up(line, starts) for at, line in opening if at in dict(data)):
            sliced = _split_rows(table_lines(), lambda _, line: _sliced(line, starts))
            return Sheet(name, sliced, is_printed=True)

    sheet, lines = Sheet(name, iter(())), list(islice(lines_of(name, text), MAX_TITLE_ROWS))
    if has_row_names(sheet, lines, (header_at, header), data, meaning, " "):
        header = ["", *header]
    full = [cells for _, cells in data if len(cells) == len(header)]

    def fitted(at: int, line: str) -> list[str]:
        cells = header if at == header_at else words(line)
        if at > header_at and len(cells) < len(header) and not COMMENT_MARK.match(line):
            # Only a remark can be seen to be left out: words, after a row that ends in a number.
            left_out = [cell for row in full for cell in row[len(cells) :]]
            if not left_out or count_numbers(left_out) or not is_number(cells[-1]) or "  " in line:
                cause = f"the row has {len(cells)} cells and the header has {len(header)}"
                raise sheet.error(at, f"{cause}; with spaces between them, any could be missing")
        return cells

    return Sheet(name, _split_rows(table_lines(), fitted))


def _split_rows(
    lines: Iterable[tuple[int, str, bool]], split: Callable[[int, str], list[str]]
) -> Iterator[Row]:
    return ((at, split(at, line) if is_row else [line]) for at, line, is_row in lines)


def _column_starts(lines: Iterable[tuple[bool, str]]) -> list[int]:
    """Columns are parted by gutters that run through the header and the whole body."""
    head, body, is_padded = set[int](), set[int](), False
    for is_body, line in lines:
        (body if is_body else head).update(at for at, char in enumerate(line) if char != " ")
        is_padded |= not is_body and "  " in line.strip()
    ink = head | body
    shape = "".join("x" if at in ink else " " for at in range(max(ink) + 1))
    starts, is_joined = [], False
    for span in (range(*match.span()) for match in re.finditer("x+", shape)):
        is_index, has_name = span.stop <= min(head), not head.isdisjoint(span)
        is_whole = is_index or (has_name and not body.isdisjoint(span))
        # A gutter of one space may run between the words of a name, or of every cell.
        joins_next = not is_whole and span.stop + 1 in ink
        if not is_joined and (is_index or has_name or joins_next):
            starts.append(span.start)
        is_joined = joins_next
    return starts if is_padded else []


def _sliced(line: str, starts: list[int]) -> list[str]:
    return [line[start:stop].strip() for start, stop in pairwise([*starts, None])]


def _lines_up(line: str, starts: list[int]) -> bool:
    """No slice holds what must be two cells."""
    parts = (words(cell) for cell in _sliced(line, starts))
    return not any(
        len(part) > 1 and part[0][0] not in "([" and is_number(part[0]) for part in parts
    )
