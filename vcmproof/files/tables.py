"""From a sheet to a table: its header, the titles above it, and the rows and notes below."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, takewhile
from typing import TypeVar

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import (
    UNIT,
    Unreadable,
    count_numbers,
    holds_a_row,
    is_fractional,
    is_marked,
    is_missing,
    is_number,
    row_text,
)
from vcmproof.files.headers import name_pivot_columns, with_row_above, with_row_below
from vcmproof.files.sheets import (
    Meaning,
    Row,
    Sheet,
    count_known,
    header_position,
    name_as_unread,
)
from vcmproof.limits import MAX_TITLE_ROWS

T = TypeVar("T")

_ABSENT = Unreadable("", "the row has fewer cells than the header")
_BLANK = Unreadable("", "a blank may be a missing value, or repeat the cell above: fill it in")
_FENCE = re.compile(r"(?:```|~~~)\w*")
_LEFT_OUT = re.compile(
    r"\d more (?:rows?|lines?)\b|omitted [\d,]+ rows?|\brows? (?:omitted|truncated|not shown)"
    r"|showing (?:only )?(?:the )?(?:top|first|last) \d|\d shown\)"
    r"|^[#%\s]*(?:\.\.|[…⋮⋯·])[.…⋮⋯·\s]*$",
    re.IGNORECASE,
)
_UNIT_CELL = re.compile(rf"{UNIT}|[(\[][^\d()\[\]]+[)\]]", re.IGNORECASE)


class NotUnderstoodError(InputError):
    """A sheet lacks the columns that the command needs. It may be about something else."""


class MissingColumnsError(InputError):
    """No table has the columns that the command needs."""

    def __init__(self, message: str, headers: Sequence[list[str]] = ()) -> None:
        super().__init__(message)
        self.headers = headers
        """Of each table, what was taken for its header."""


def leaves_rows_out(cells: list[str]) -> bool:
    return bool(_LEFT_OUT.search(" ".join(cells)))


def name_as_note(place: str, text: str) -> None:
    if leaves_rows_out([text]):
        raise InputError(f"{place}: the print leaves rows out: save the whole table")
    name_as_unread(place, text)


@dataclass(frozen=True, slots=True)
class Table:
    """A sheet with its header found."""

    sheet: Sheet
    meaning: Meaning
    header_line: int
    header: list[str]
    widest: int
    """How many cells a row may have, since all lines may end in delimiters."""
    titles: list[tuple[int, str]]
    """The lines before the first row of data that are no part of the header."""
    opening: list[Row]
    """The first rows of data, to look at without using them up."""
    start: int
    """How many rows that are not empty stand before the data."""

    def read(
        self,
        parse: Callable[[list[str]], T],
        note: Callable[[str, str], None] = name_as_unread,
        *,
        answers: Collection[int],
    ) -> Iterator[tuple[int, T]]:
        """The rule itself: each row is parsed, or handed to `note` with its place, or refused.

        In print, blanks that start a row repeat what is above, but never one of the `answers`.
        """
        for line, title in self.titles:
            name_as_note(self.sheet.place(line), title)
        width, above = len(self.header), list[str]()
        for line, cells in islice(_filled_rows(self.sheet), self.start, None):
            try:
                row = cells if len(cells) == width else self._fitted(cells)
                if self.sheet.is_printed and not _is_note(cells, self.header, self.meaning):
                    blanks = len(list(takewhile(lambda cell: not cell, row[: len(above)])))
                    row = above[:blanks] + row[blanks:]
                    above = [_BLANK if at in answers else cell for at, cell in enumerate(row)]
                parsed = parse(row)
            except InputError as error:
                if leaves_rows_out(cells) or row_text(cells) == "---":
                    cause = "the print leaves rows out: save the whole table"
                    raise self.sheet.error(line, cause) from error
                is_comment = is_marked(cells[0]) and 0 not in answers
                if self._is_another_header(cells):
                    cause = "this looks like a second header: keep each table to its own file"
                    raise self.sheet.error(line, cause) from error
                if not is_comment and not _is_note(cells, self.header, self.meaning):
                    raise self.sheet.error(line, error) from error
                note(self.sheet.place(line), row_text(cells))
            else:
                yield line, parsed
        for line, remark in self.sheet.remarks:
            note(self.sheet.place(line), remark)

    def require_unrelated(self, read: list[tuple["Table", set[int]]]) -> None:
        """Refuses to be left out if it lies on its side, or may go on from a table that was read.

        Each of those comes with the places at which it has numbers.
        """
        rows = [(self.header_line, self.header), *self.opening]
        if count_numbers(self.header) and count_known((c[0] for _, c in rows), self.meaning) > 2:
            raise self.sheet.error(self.header_line, "the names stand in a column: transpose it")
        start = next((at for at, (_, cells) in enumerate(rows) if count_numbers(cells) > 1), None)
        if start is None or any(len(set(c) - {""}) - count_numbers(c) > 1 for _, c in rows[:start]):
            return
        line, cells = rows[start]
        numbers = {at for at, cell in enumerate(cells) if is_number(cell)}
        firsts = [next(filter(None, row)) for _, row in rows[start : start + 2]]
        is_bare = len(numbers) > 2 and all(map(is_number, firsts))
        fits = any(
            len(numbers) <= len(table.header) + 1 and (is_bare or numbers >= places)
            for table, places in read
            if is_bare or len(places) > 1
        )
        if fits and not all(map(is_fractional, filter(None, cells))):
            cause = "these numbers have no header, and may continue another table"
            raise self.sheet.error(line, f"{cause}: name their columns, or remove them")

    def other_columns(self, used: set[int]) -> str:
        others = ((at, name) for at, name in enumerate(self.header) if at not in used)
        return ", ".join(
            quoted(name) if name else f"column {at + 1} (no name)" for at, name in others
        )

    def lacks(self, role: str, name: str | None) -> str:
        found = ", ".join(map(quoted, self.header[:12]))
        what = quoted(name) if name else f"for {role}"
        advice = "" if name else f". If one of them is meant, give --column {role}=NAME"
        place = self.sheet.place(self.header_line)
        return f"{place}: there is no column {what}; the columns are {found}{advice}"

    def lacks_counts(self, what: str, advice: str = "", *, is_needed: bool = False) -> InputError:
        """Unless the table is needed, the caller may go on without it."""
        found = ", ".join(map(quoted, self.header[:12]))
        cause = f"there is no column for {what}; the columns are {found}{advice}"
        kind = InputError if is_needed else NotUnderstoodError
        return kind(f"{self.sheet.place(self.header_line)}: {cause}")

    def _is_another_header(self, cells: list[str]) -> bool:
        """Taken for a comment or a note, it would leave its rows under the wrong names."""
        first, *others = filter(None, cells)
        first, old = first.lstrip("#%/ "), list(filter(None, self.header))
        names = [first, *others] if others else re.split(r"[\s,;]+", first)
        enough = max(min(count_known(old, self.meaning), 3), len(names) / 2)
        if count_known(names, self.meaning) < enough or " ".join(names) == " ".join(old):
            return False
        return list(map(self.meaning, names[: len(old)])) != list(map(self.meaning, old))

    def _fitted(self, cells: list[str]) -> list[str]:
        width, is_addressed = len(self.header), self.sheet.is_addressed
        # If the last column may be empty, an empty cell after it may be its own, pushed along.
        is_pushed = (
            len(cells) > self.widest and cells[width - 1] and not self.meaning(self.header[-1])
        )
        if any(cells[width:]) or (is_pushed and not is_addressed):
            raise InputError(
                f"{quoted(next(filter(None, cells[width:]), ''))} stands past the last column. "
                "If a value holds the delimiter, as in 3,5, quote or escape it. "
                "If the rows start with row names, give that column a name"
            )
        return cells[:width] + ["" if is_addressed else _ABSENT] * (width - len(cells))


def find_table(sheet: Sheet, meaning: Meaning) -> Table | None:
    """The header is the row with the most known names, and the rows that continue it."""
    opening = list(islice(_filled_rows(sheet), MAX_TITLE_ROWS))
    if not opening:
        return None
    name_pivot_columns([cells for _, cells in opening], meaning)
    at = header_position([cells for _, cells in opening], meaning)
    above, (header_line, header), below = opening[:at], opening[at], opening[at + 1 :]
    titles: list[Row] = []
    while below and (longer := with_row_below(header, below[0][1], meaning, sheet.is_printed)):
        header, below = longer, below[1:]
    while above and (taller := with_row_above(header, above[-1][1], meaning)):
        header, left_over = taller
        titles.append((above.pop()[0], left_over))
    data = (line for line, cells in above if count_numbers(cells) > 1 and not is_marked(cells[0]))
    if (line := next(data, None)) and len(list(filter(meaning, header))) > 1:
        raise sheet.error(line, "this looks like data, but it stands above the header")
    is_text = any(meaning(name) in ("id", "source") for name in header)
    while (
        below
        and not is_text
        and any(test(below[0][1], header, meaning) for test in (_is_note, _holds_units))
    ):
        titles.append(below.pop(0))
    widest = max(len(header), min((len(c) for _, c in below if count_numbers(c) > 1), default=0))
    while not header[-1]:  # A delimiter that ends every line makes no room for half of 3,5.
        header = header[:-1]
    texts = sorted((line, row_text(cells)) for line, cells in above + titles if any(cells))
    return Table(
        sheet, meaning, header_line, header, widest, texts, below, len(opening) - len(below)
    )


def _filled_rows(sheet: Sheet) -> Iterator[Row]:
    return (row for row in sheet.trimmed_rows() if any(row[1]))


def _is_note(cells: list[str], header: list[str], meaning: Meaning) -> bool:
    """The header again, a code fence, a comment, or a lone phrase where no value stands alone."""
    text, *others = filter(None, cells)
    has_values = any(is_number(cell) or is_missing(cell) for cell in others)
    if row_text(cells) == row_text(header) or _FENCE.fullmatch(row_text(cells)):
        return True
    if is_marked(cells[0]) and not has_values:
        return True
    start = cells.index(text)
    is_aside = not any(header[:start]) or not any(map(meaning, header[start : start + 1]))
    is_words = bool(re.search(r"[^\W\d]", text)) and not is_number(text) and not is_missing(text)
    is_phrase = " " in text and not isinstance(text, Unreadable) and not holds_a_row(text)
    return is_aside and is_words and (set(others) == {text} if others else is_phrase)


def _holds_units(cells: list[str], header: list[str], meaning: Meaning) -> bool:
    """It has no digit, and a unit in the first column that has a meaning."""
    named = [cell for cell, name in zip(cells, header, strict=False) if meaning(name) and cell][:1]
    is_plain = not any(isinstance(cell, Unreadable) or re.search(r"\d", cell) for cell in cells)
    return is_plain and any(map(_UNIT_CELL.fullmatch, named))
