"""The one shape that every format gives a table."""

import logging
import re
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import Unreadable, count_numbers

Row = tuple[int, list[str]]
"""A line number, and the cells there. A merged cell is repeated in each place that it covers."""

Meaning = Callable[[str], Hashable | None]
"""What the caller takes a column name to mean, or None if it does not know the name."""

MAX_SPAN = 100

_INVISIBLE = " \t\r\n\u00a0\u202f\u2009\u3000\u200b\ufeff"
_log = logging.getLogger("vcmproof")


@dataclass(frozen=True, slots=True)
class Sheet:
    """A table, as rows of cells."""

    name: str
    """The file, and which table in it if there can be several."""
    rows: Callable[[], Iterator[Row]]
    """Gives them from the start."""
    unit: str = "line"
    captions: tuple[str, ...] = ()
    """The text around the table, nearest first."""
    is_printed: bool = False
    """Whether it is laid out for the eye, so that blanks that start a row repeat what is above."""
    is_addressed: bool = False
    """Whether each cell knows its column, so that the length of a row means nothing."""
    is_keyed: bool = False
    """Whether its first row holds keys, and so is a header whatever it says."""
    remarks: tuple[tuple[int, str], ...] = ()
    """Text that is in the table but in no cell, such as a footnote, with its line."""

    def trimmed_rows(self) -> Iterator[Row]:
        return ((line, [cell.strip(_INVISIBLE) for cell in cells]) for line, cells in self.rows())

    def place(self, line: int) -> str:
        return f"{self.name}, {self.unit} {line}"

    def error(self, line: int, cause: object) -> InputError:
        return InputError(f"{self.place(line)}: {cause}")


def name_as_unread(place: str, text: str) -> None:
    _log.warning("%s: not read as a row: %s", place, quoted(text))


def stray_tables(
    name: str, lines: Iterable[tuple[int, str]], meaning: Meaning, cause: str
) -> Iterator[Sheet]:
    """Names above numbers, outside all tables. If they are needed, they are refused."""
    rows = ((line, words) for line, text in lines if (words := words_of(text)))
    for (line, names), (below, cells) in pairwise(rows):
        is_row = count_numbers(cells) >= max(2, len(names) / 2)
        if is_row and count_known(names, meaning) >= max(2, len(names) / 2):
            unreadable: list[str] = [Unreadable(cell, cause) for cell in cells]
            yield Sheet(name, [(line, names), (below, unreadable)].__iter__)


def words_of(text: str) -> list[str]:
    """Or its cells, if & parts them."""
    if text.count("&") > 1:
        return [cell.strip() for cell in text.replace("$", "").split("&")]
    return re.findall(r'[^\s,;|&"]*\w[^\s,;|&"]*', text)


def count_known(names: Iterable[str], meaning: Meaning) -> int:
    return len(set(map(meaning, names)) - {None})


def header_position(rows: list[list[str]], meaning: Meaning) -> int:
    """The row with the most known names; then one above data, the shortest, and the first."""

    def merit(at: int) -> tuple[int, bool, int]:
        known = count_known(rows[at], meaning)
        is_above_data = any(count_numbers(cells) for cells in rows[at + 1 : at + 2])
        return (known, is_above_data, -len(rows[at])) if known else (0, False, 0)

    return max(range(len(rows)), key=merit)
