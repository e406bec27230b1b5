"""From a sheet to a table: its header, the titles above it, and the rows and notes below."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, takewhile
from typing import TypeVar

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import Unreadable, count_numbers, is_marked, is_words, row_text
from vcmproof.files.headers import is_note, split_at_header, units_beside
from vcmproof.files.sheets import Meaning, Row, Sheet, Text, name_as_unread
from vcmproof.limits import MAX_TITLE_ROWS

T = TypeVar("T")
Test = Callable[[list[str]], bool]
Note = Callable[[str, str], None]

_ABSENT = Unreadable("", "the row has fewer cells than the header")
_BLANK = Unreadable("", "a blank may be a missing value, or repeat the cell above: fill it in")
# A sentence that goes on, as "2 more nodes were added", is about something else.
_ENDS = r"(?! (?!not |omit|hid|trunc|left|follow|here|for |to |in the f|below|and \d)[a-z])"
_EXCERPT = (
    r"(?i)showing (?:only )?(?:the )?(?:(?:top|first|last)|\d+ (?:to|of)) \d+\b(?! slot| colo)"
)
_LEFT_OUT = re.compile(
    rf"{_EXCERPT}|(?:\d |^\W*(?:[iℹ] |with )?)(?:more|further) (?:row|line|node)s?\b{_ENDS}"
    rf"|omitted [\d,]+ rows?|\b(?:row|node)s? (?:omitted|truncated|not shown|left){_ENDS}\b"
    r"|\d shown\)|^[#%\s]*(?:\.\.|[…⋮⋯·])\W*(?:$|(?:and )?\d+ more)"
)
_CUT_OFF = re.compile(r"(?i)(?:^\W*|(?:output|table|results?|list|file)\W+(?:\w+ )?)truncated\W*$")
_ROW_COUNT = re.compile(r"(?:tibble: |^shape: \(|^\[(?=.* rows x )|first \d+ of )(\d[\d,]{0,9})")
_CUT_SHORT = "the print leaves rows out: save the whole table"


class MissingColumnsError(InputError):
    """No table has the needed columns. `headers` are the rows that were taken for theirs."""

    def __init__(self, message: str, headers: Sequence[list[str]] = ()) -> None:
        super().__init__(message)
        self.headers = headers


@dataclass(frozen=True, slots=True)
class Table:
    sheet: Sheet
    meaning: Meaning
    is_wanted: Test  # Whether a header is that of a table which the caller would use.
    header_line: int
    header: list[str]
    titles: list[Text]  # The lines before the data that are no part of the header.
    start: int  # How many filled rows stand before the data.
    opening: list[Row]  # The first rows of data.
    units: dict[int, str]  # By column, what a row of units says.

    def body(self) -> Iterator[Row]:
        rows = self.sheet.trimmed_rows()
        list(islice((row for row in rows if any(row[1])), self.start))
        return rows

    def read(
        self,
        parse: Callable[[list[str]], T],
        answers: Collection[int],
        note: Note = name_as_unread,
        body: Iterable[Row] | None = None,
    ) -> Iterator[tuple[int, T]]:
        """The line of each row of data, and what `parse` makes of its cells.

        A row that `parse` refuses goes to `note` if it is a comment or a note, and else refuses the
        file. In a printed table, blanks that start a row repeat the cells above, except in the
        columns of the `answers`. `body` stands in for the table's own rows.
        """
        texts = [*self.titles, *self.sheet.captions[:1]]
        for line, title in self.titles:
            name_as_unread(self.sheet.place(line), title)
        widest = self._usual_width()
        has_comments = 0 not in answers and not all(is_marked(c[0]) for _, c in self.opening)
        above, count, is_apart, other_width = list[str](), 0, False, 0
        for line, cells in self.body() if body is None else body:
            if not any(cells):
                is_apart, other_width = True, 0
                continue
            try:
                if not other_width or any(cells[other_width:]):
                    row = cells if len(cells) == len(self.header) else self._fitted(cells, widest)
                    if self.sheet.is_printed and not is_note(cells, self.header, self.meaning):
                        blanks = len([*takewhile(lambda c: not c and type(c) is str, row)])
                        row = above[:blanks] + row[min(blanks, len(above)) :]
                        above = [_BLANK if at in answers else cell for at, cell in enumerate(row)]
                    yield line, parse(row)
                    count, is_apart, other_width = count + 1, False, 0
                    continue
            except InputError as error:
                if leaves_rows_out([row_text(cells)]):
                    raise self.sheet.error(line, _CUT_SHORT) from error
                if self._is_second_header(cells):
                    cause = "this looks like a second header: keep each table to its own file"
                    raise self.sheet.error(line, cause) from error
                is_comment = has_comments and self.sheet.has_comments and is_marked(cells[0])
                if not is_comment and not is_note(cells, self.header, self.meaning):
                    if not is_apart or not all(map(is_words, filter(None, cells))):
                        raise self.sheet.error(line, error) from error
                    other_width = len(cells)  # After a gap, a table about something else.
            note(self.sheet.place(line), row_text(cells))
            texts.append((line, row_text(cells)))
        if not count:
            raise self.error("there are no rows below the header")
        for at, (line, text) in enumerate(texts):
            stated = None if "tibble" in text and self.header[0] else _ROW_COUNT.search(text)
            is_cut = re.search(_LEFT_OUT if at < len(self.titles) else _EXCERPT, text)
            if is_cut or (stated and int(stated[1].replace(",", "")) > count):
                raise self.sheet.error(line, _CUT_SHORT)

    def other_columns(self, used: Collection[int]) -> str:
        others = ((at, name) for at, name in enumerate(self.header) if at not in used)
        return ", ".join(quoted(n) if n else f"column {at + 1} (no name)" for at, n in others)

    def error(self, cause: str) -> InputError:
        return self.sheet.error(self.header_line, cause)

    def lacks(self, role: str, name: str | None = None, advice: str = "") -> MissingColumnsError:
        found = f"the columns are {', '.join(map(quoted, self.header[:12]))}"
        cause = f"there is no column {quoted(name) if name else f'for {role}'}; {found}"
        is_data = count_numbers(self.header) == len(self.header)
        advice = "Put a header above the rows" if is_data else f"Give --column {role}=NAME{advice}"
        return MissingColumnsError(f"{self.error(cause)}. {advice}")

    def _is_second_header(self, cells: list[str]) -> bool:
        """Whether the row heads other columns. As a note, it would leave its rows misnamed."""
        first, *others = filter(None, cells)
        first, old = first.lstrip("#%/ "), list(filter(None, self.header))
        names = [first, *others] if others else re.split(r"[\s,;]+", first)
        new = list(map(self.meaning, names))
        is_same = " ".join(names) == " ".join(old) or new[: len(old)] == [*map(self.meaning, old)]
        return self.is_wanted(names) and 2 * new.count(None) <= len(new) and not is_same

    def _usual_width(self) -> int:
        """Of the shortest row of data. It is more than the header's if all end in a delimiter."""
        numeric = [cells for _, cells in self.opening if count_numbers(cells) > 1]
        filled = [cells for _, cells in self.opening if sum(map(bool, cells)) > 1]
        return min(map(len, numeric or filled), default=0)

    def _fitted(self, cells: list[str], widest: int) -> list[str]:
        width, is_addressed = len(self.header), self.sheet.is_addressed
        # If the last column may be empty, an empty cell after it may be its own, pushed along.
        is_pushed = len(cells) > max(widest, width) and cells[width - 1] and not is_addressed
        extra = next(filter(None, cells[width:]), "")
        if extra or (is_pushed and not self.meaning(self.header[-1])):
            advice = "Quote a value that holds the delimiter, or give the row names a header"
            raise InputError(f"{quoted(extra)} stands past the last column. {advice}")
        return cells[:width] + ["" if is_addressed else _ABSENT] * (width - len(cells))


def find_tables(sheets: list[Sheet], meaning: Meaning, is_wanted: Test) -> list[Table]:
    tables = []
    for sheet in sheets:
        if rows := list(islice((r for r in sheet.trimmed_rows() if any(r[1])), MAX_TITLE_ROWS)):
            above, header, below = split_at_header(rows, meaning, sheet.is_printed)
            width = 0  # Of the header of some table about something else.
            for line, cells in above if is_wanted(header[1]) else ():
                if not count_numbers(cells):
                    width = 0 if is_wanted(cells) else sum(map(is_words, cells))
                elif count_numbers(cells) > max(width, 1) and not is_marked(cells[0]):
                    raise sheet.error(line, "this looks like data, but it stands above the header")
            titles = sorted((line, row_text(cells)) for line, cells in above if any(cells))
            start = len(rows) - len(below)
            remarks = [row for row in below[:1] if is_marked(row[1][0])]
            units = units_beside(rows[:start] + remarks, header)
            tables.append(Table(sheet, meaning, is_wanted, *header, titles, start, below, units))
    return tables


def leaves_rows_out(cells: list[str]) -> bool:
    return bool(_LEFT_OUT.search(text := " ".join(cells)) or _CUT_OFF.search(text))
