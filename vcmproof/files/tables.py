"""From a sheet to a table: its header, the titles above it, and the rows and notes below."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain, islice, takewhile, zip_longest
from typing import TypeVar

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import (
    ABSENT,
    COMMENT_MARK,
    UNIT,
    Unreadable,
    count_numbers,
    holds_a_row,
    is_missing,
    is_number,
)
from vcmproof.files.sheets import (
    MAX_TITLE_ROWS,
    Meaning,
    Row,
    Sheet,
    count_known,
    header_position,
    name_as_unread,
)

T = TypeVar("T")

_UNIT_CELL = re.compile(rf"(?!-$)(?:{UNIT})|[(\[][^\d()\[\]]+[)\]]", re.IGNORECASE)


class NotUnderstoodError(InputError):
    """A sheet lacks the columns that the command needs. It may be about something else."""


@dataclass(frozen=True, slots=True)
class Table:
    """A sheet with its header found."""

    sheet: Sheet
    meaning: Meaning
    header_line: int
    header: list[str]
    titles: list[tuple[int, str]]
    """The lines before the first row of data that are no part of the header."""
    rows: Iterator[Row]

    def lacks(self, what: str, advice: str = "") -> NotUnderstoodError:
        found = ", ".join(map(quoted, self.header[:12]))
        cause = f"there is no column for {what}; the columns are {found}{advice}"
        return NotUnderstoodError(f"{self.sheet.place(self.header_line)}: {cause}")

    def other_columns(self, used: set[int]) -> str:
        return ", ".join(
            quoted(name) if name else f"column {at + 1} (no name)"
            for at, name in enumerate(self.header)
            if at not in used
        )

    def read(
        self,
        parse: Callable[[list[str]], T],
        note: Callable[[str, str], None] = name_as_unread,
        *,
        starts_with_number: bool,
    ) -> Iterator[tuple[int, T]]:
        """Each row is parsed, or handed to `note` with its place, or refused.

        Where a number must come first, a row that starts with a comment mark is no row.
        """
        for line, title in self.titles:
            name_as_unread(self.sheet.place(line), title)
        width, above = len(self.header), list[str]()
        for line, cells in self.rows:
            try:
                row = cells if len(cells) == width else _fitted(cells, width)
                if self.sheet.is_printed and not self._is_remark(cells):
                    blanks = len(list(takewhile(lambda cell: not cell, row[: len(above)])))
                    row = above = above[:blanks] + row[blanks:]
                parsed = parse(row)
            except InputError as error:
                if not (self._is_remark(cells) or (starts_with_number and _is_marked(cells[0]))):
                    raise self.sheet.error(line, error) from error
                note(self.sheet.place(line), _text(cells))
            else:
                yield line, parsed

    def _is_remark(self, cells: list[str]) -> bool:
        """A note, or the header again."""
        return _is_note(cells, self.header, self.meaning) or _text(cells) == _text(self.header)


def find_table(sheet: Sheet, meaning: Meaning) -> Table | None:
    """The header is the row with the most known names, and the rows that continue it."""
    rows = (row for row in sheet.trimmed_rows() if any(row[1]))
    opening = list(islice(rows, MAX_TITLE_ROWS))
    if not opening:
        return None
    _name_pivot_columns([cells for _, cells in opening], meaning)
    at = header_position([cells for _, cells in opening], meaning)
    above, (header_line, header), below = opening[:at], opening[at], opening[at + 1 :]
    titles: list[Row] = []
    while below and _continues(header, below[0][1], meaning, sheet.is_printed):
        header = _stacked(header, below.pop(0)[1])
    while above and (topped := _topped(above[-1][1], header, meaning)):
        header, left_over = topped
        titles.append((above.pop()[0], left_over))
    for line, cells in above:
        if (
            count_numbers(cells) > 1
            and not _is_marked(cells[0])
            and count_known(header, meaning) > 1
        ):
            raise sheet.error(line, "this looks like data, but it stands above the header")
    while below and (_is_note(below[0][1], header, meaning) or _holds_units(below[0][1])):
        titles.append(below.pop(0))
    while not header[-1]:  # A delimiter that ends every line makes no room for half of 3,5.
        header = header[:-1]
    texts = sorted((line, _text(cells)) for line, cells in above + titles if any(cells))
    return Table(sheet, meaning, header_line, header, texts, chain(below, rows))


def _fitted(cells: list[str], width: int) -> list[str]:
    if extra := next(filter(None, cells[width:]), None):
        raise InputError(
            f"{quoted(extra)} stands past the last column. If a value holds the delimiter, as in "
            "3,5, put it in quotes. If the rows start with row names, give that column a name"
        )
    return (cells + [ABSENT] * width)[:width]


def _text(cells: list[str]) -> str:
    """The row as one text, in which a merged cell stands once."""
    return " ".join(
        cell for cell, last in zip(cells, ["", *cells], strict=False) if cell != last
    ).strip()


def _is_marked(cell: str) -> bool:
    return bool(COMMENT_MARK.match(cell)) and not is_missing(cell)


def _is_note(cells: list[str], header: list[str], meaning: Meaning) -> bool:
    """A comment, or a lone phrase that starts the row or stands in a column of no meaning."""
    if _is_marked(cells[0]) and not any(is_number(c) or (c and is_missing(c)) for c in cells[1:]):
        return True
    text, *others = filter(None, cells)
    start = cells.index(text)
    is_aside = not any(header[:start]) or not any(map(meaning, header[start : start + 1]))
    is_phrase = " " in text and not isinstance(text, Unreadable) and not holds_a_row(text)
    is_words = bool(re.search(r"[^\W\d]", text)) and not is_number(text) and not is_missing(text)
    return is_aside and is_words and (set(others) == {text} if others else is_phrase)


def _is_wording(cells: list[str]) -> bool:
    return not count_numbers(cells) and not _is_marked(cells[0])


def _holds_units(cells: list[str]) -> bool:
    is_plain = not any(isinstance(cell, Unreadable) or re.search(r"\d", cell) for cell in cells)
    return is_plain and any(map(_UNIT_CELL.fullmatch, cells[:-1]))


def _stacked(upper: list[str], lower: list[str]) -> list[str]:
    """A cell that is merged over both rows is said once."""
    return [
        max(top, bottom, key=len)
        if f" {top}".endswith(f" {bottom}") or bottom.startswith(f"{top} ")
        else f"{top} {bottom}".strip()
        for top, bottom in zip_longest(upper, lower, fillvalue="")
    ]


def _continues(header: list[str], cells: list[str], meaning: Meaning, is_printed: bool) -> bool:
    """Whether the row below the header completes its names, and spoils none."""
    is_subheading = meaning(header[0]) is not None and _text(cells) == cells[0]
    if is_subheading or not _is_wording(cells) or _text(cells) == _text(header):
        return False
    added = [
        (old, new)
        for old, cell, new in zip_longest(header, cells, _stacked(header, cells), fillvalue="")
        if cell
    ]
    if any(meaning(old) and not meaning(new) for old, new in added):
        return False
    has_values = any(cell and is_missing(cell) for cell in cells)
    return not has_values and (is_printed or any(meaning(new) or not old for old, new in added))


def _topped(
    cells: list[str], header: list[str], meaning: Meaning
) -> tuple[list[str], list[str]] | None:
    """The header with the row above it, if that row adds to the names; and its other cells."""
    names, left_over = _stacked(cells, header), []
    for at, (cell, old) in enumerate(zip(cells, header, strict=False)):
        # "Input" above "R" is a remark, but "Time" above "h=2" says what the column holds.
        if meaning(old) and not meaning(names[at]) and header.count(old) == 1 and "=" not in old:
            names[at] = old
            left_over.append(cell)
    first = next(filter(None, cells))
    is_title = not any(header[: cells.index(first)]) and (
        (_text(cells) == first and header[0])
        or (left_over[:1] == [first] and cells.count(first) == 1)
    )
    changes = ((old, new) for old, new in zip_longest(header, names, fillvalue="") if old != new)
    adds = any(meaning(new) or meaning(old) for old, new in changes)
    return (names, left_over) if adds and not is_title and _is_wording(cells) else None


def _name_pivot_columns(rows: list[list[str]], meaning: Meaning) -> None:
    """Above a row that only names the index, pandas writes `h, 2, 3` for `h=2, h=3`."""
    for at, cells in enumerate(rows):
        depth = len(list(takewhile(meaning, filter(None, cells))))
        depth += cells.index(next(filter(None, cells))) if depth else 0
        if not depth or any(cells[depth:]):
            continue
        for axis in reversed(rows[:at]):
            *blanks, name = (axis + [""] * depth)[:depth]
            if (
                any(blanks)
                or not meaning(name)
                or any(map(meaning, filter(str.isalpha, axis[depth:])))
            ):
                break
            if len(axis) == len(cells) > depth and all(axis[depth:]):
                axis[:] = [""] * depth + [f"{name}={value}" for value in axis[depth:]]
