"""From a sheet to a table: its header, the titles above it, and the rows and notes below."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, takewhile
from typing import TypeVar

from vcmproof.errors import InputError, quoted
from vcmproof.files import cells as cell
from vcmproof.files.cells import Unreadable, count_numbers, is_marked, row_text
from vcmproof.files.headers import name_pivot_columns, with_row_above, with_row_below
from vcmproof.files.sheets import Meaning, Row, Sheet, Text, header_position, name_as_unread
from vcmproof.limits import MAX_TITLE_ROWS

T = TypeVar("T")
Test = Callable[[list[str]], bool]

_ABSENT = Unreadable("", "the row has fewer cells than the header")
_BLANK = Unreadable("", "a blank may be a missing value, or repeat the cell above: fill it in")
_LEFT_OUT = re.compile(
    r"(?i)\d more (?:rows?|lines?)\b|omitted [\d,]+ rows?|\brows? (?:omitted|truncated|not shown)"
    r"|showing (?:only )?(?:the )?(?:top|first|last) \d|\d shown\)"
    r"|^[#%\s]*(?:\.\.|[…⋮⋯·])[.…⋮⋯·\s]*$"
)
_UNIT = re.compile(rf"(?i){cell.UNIT}|[(\[][^\d()\[\]]+[)\]]")
_TYPE = re.compile(r"|<\w+>|[iuf](?:8|16|32|64)|u?int\d*|float\d*|double|str|varchar|bool|cat")


class MissingColumnsError(InputError):
    """No table has the needed columns. It comes with what was taken for the header of each."""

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

    def read(
        self, parse: Callable[[list[str]], T], answers: Collection[int], notes: list[Text]
    ) -> Iterator[tuple[int, T]]:
        """Each row is parsed, or added to the notes, or refuses the file.

        In print, blanks that start a row repeat what is above, but never one of the `answers`.
        """
        rows, above, width = self.sheet.trimmed_rows(), list[str](), len(self.header)
        list(islice((row for row in rows if any(row[1])), self.start))
        lengths = (len(cells) for _, cells in self.opening if count_numbers(cells) > 1)
        widest, is_apart, other_width = min(lengths, default=0), False, 0
        has_unmarked = not all(is_marked(cells[0]) for _, cells in self.opening)  # As ids may be.
        for line, cells in rows:
            if not any(cells):
                is_apart, other_width = True, 0
            elif other_width and not any(cells[other_width:]):
                notes.append((line, row_text(cells)))
            else:
                try:
                    row = cells if len(cells) == width else self._fitted(cells, widest)
                    if self.sheet.is_printed and not _is_note(cells, self.header, self.meaning):
                        blanks = len(list(takewhile(cell.is_blank, row[: len(above)])))
                        row = above[:blanks] + row[blanks:]
                        above = [_BLANK if at in answers else each for at, each in enumerate(row)]
                    yield line, parse(row)
                    is_apart, other_width = False, 0
                except InputError as error:
                    if self._is_second_header(cells):
                        cause = "this looks like a second header: keep each table to its own file"
                        raise self.sheet.error(line, cause) from error
                    notes.append((line, row_text(cells)))
                    is_comment = is_marked(cells[0]) and 0 not in answers and has_unmarked
                    if not (is_comment or _is_note(cells, self.header, self.meaning)):
                        if not (is_apart and _is_names(cells)):
                            self._require_all_rows(notes)
                            raise self.sheet.error(line, error) from error
                        other_width = len(cells)  # After a gap, a table about something else.
        notes += self.sheet.remarks
        self._require_all_rows(notes)

    def prose(self) -> list[Text]:
        """The lines among the rows that cannot be data, without asking what the columns mean."""
        rows = islice((row for row in self.sheet.trimmed_rows() if any(row[1])), self.start, None)
        texts = [(line, row_text(c)) for line, c in rows if is_marked(c[0]) or not count_numbers(c)]
        return [*texts, *self.sheet.remarks]

    def other_columns(self, used: Collection[int]) -> str:
        names = (
            quoted(n) if n else f"column {at} (no name)" for at, n in enumerate(self.header, 1)
        )
        return ", ".join(name for at, name in enumerate(names) if at not in used)

    def lacks(self, what: str, option: str) -> MissingColumnsError:
        found = ", ".join(map(quoted, self.header[:12]))
        cause = f"there is no column {what}; the columns are {found}. Give {option}"
        return MissingColumnsError(f"{self.sheet.place(self.header_line)}: {cause}")

    def name_unread(self, notes: list[Text]) -> None:
        for line, text in self.titles + notes:
            name_as_unread(self.sheet.place(line), text)

    def _require_all_rows(self, notes: list[Text]) -> None:
        for line, text in self.titles + notes:
            if leaves_rows_out([text]):
                raise self.sheet.error(line, "the print leaves rows out: save the whole table")

    def _is_second_header(self, cells: list[str]) -> bool:
        """Taken for a comment or a note, it would leave its rows under the wrong names."""
        first, *others = filter(None, cells)
        first, old = first.lstrip("#%/ "), list(filter(None, self.header))
        names = [first, *others] if others else re.split(r"[\s,;]+", first)
        new = list(map(self.meaning, names))
        is_same = " ".join(names) == " ".join(old) or new[: len(old)] == [*map(self.meaning, old)]
        return self.is_wanted(names) and 2 * new.count(None) <= len(new) and not is_same

    def _fitted(self, cells: list[str], widest: int) -> list[str]:
        width, is_addressed = len(self.header), self.sheet.is_addressed
        # If the last column may be empty, an empty cell after it may be its own, pushed along.
        is_long = len(cells) > max(widest, width) and not is_addressed
        if any(cells[width:]) or (
            is_long and cells[width - 1] and not self.meaning(self.header[-1])
        ):
            raise InputError(
                f"{quoted(next(filter(None, cells[width:]), ''))} stands past the last column. "
                "Quote a value that holds the delimiter, as 3,5 does; or name a column of row names"
            )
        return cells[:width] + ["" if is_addressed else _ABSENT] * (width - len(cells))


def find_table(sheet: Sheet, meaning: Meaning, is_wanted: Test) -> Table | None:
    """The header is the row with the most known names, and the rows that continue it."""
    opening = list(islice((row for row in sheet.trimmed_rows() if any(row[1])), MAX_TITLE_ROWS))
    if not opening:
        return None
    name_pivot_columns([cells for _, cells in opening], meaning)
    at = header_position([cells for _, cells in opening], meaning)
    above, (header_line, header), below = opening[:at], opening[at], opening[at + 1 :]
    titles: list[Row] = []
    while below and all(map(_TYPE.fullmatch, below[0][1])):
        below.pop(0)
    while below and (longer := with_row_below(header, below[0][1], meaning, sheet.is_printed)):
        header, below = longer, below[1:]
    while above and (taller := with_row_above(header, above[-1][1], meaning)):
        header, left_over = taller
        titles.append((above.pop()[0], left_over))
    data = [at for at, (_, c) in enumerate(above) if count_numbers(c) > 1 and not is_marked(c[0])]
    if data and is_wanted(header):  # They may be a table about something else, with its own header.
        (line, cells), names = above[data[0]], above[data[0] - 1][1]
        if not data[0] or is_wanted(names) or sum(map(cell.is_words, names)) < count_numbers(cells):
            raise sheet.error(line, "this looks like data, but it stands above the header")
    has_ids = any(meaning(name) in ("id", "source") for name in header)  # An id may be any text.
    while (
        below
        and not has_ids
        and (_is_note(below[0][1], header, meaning) or _holds_units(below[0][1], header, meaning))
    ):
        titles.append(below.pop(0))
    while not header[-1]:  # A delimiter that ends every line makes no room for half of 3,5.
        header = header[:-1]
    texts = sorted((line, row_text(cells)) for line, cells in above + titles if any(cells))
    start = len(opening) - len(below)
    return Table(sheet, meaning, is_wanted, header_line, header, texts, start, below)


def leaves_rows_out(cells: list[str]) -> bool:
    return bool(_LEFT_OUT.search(" ".join(cells)))


def _is_names(cells: list[str]) -> bool:
    return all(cell.is_words(each) for each in cells if each)


def _is_note(cells: list[str], header: list[str], meaning: Meaning) -> bool:
    """The header again, a code fence, a comment, or a lone phrase where no value stands alone."""
    text, *others = filter(None, cells)
    if row_text(cells) == row_text(header) or text.startswith(("```", "~~~")):
        return True
    if is_marked(cells[0]) and not any(cell.is_number(c) or cell.is_missing(c) for c in others):
        return True
    start = cells.index(text)
    is_aside = not any(header[:start]) or not any(map(meaning, header[start : start + 1]))
    is_phrase = " " in text and not isinstance(text, Unreadable) and not cell.holds_a_row(text)
    return is_aside and cell.is_words(text) and (set(others) == {text} if others else is_phrase)


def _holds_units(cells: list[str], header: list[str], meaning: Meaning) -> bool:
    """It has no digit, and a unit in the first column that has a meaning."""
    named = [each for each, name in zip(cells, header, strict=False) if meaning(name) and each][:1]
    is_plain = not any(isinstance(each, Unreadable) or re.search(r"\d", each) for each in cells)
    return is_plain and any(map(_UNIT.fullmatch, named))
