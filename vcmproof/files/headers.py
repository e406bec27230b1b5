"""Finding the header of a sheet, and the rows below it."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice

from vcmproof.errors import InputError, quoted
from vcmproof.files.sheets import MAX_TITLE_ROWS, HeaderScore, Row, Sheet

_NUMBER = re.compile(r"[-+−(√]*(?:sqrt\()?[0-9](?:[-+−0-9.,/*()√ e]|sqrt)*")
_HALF_VECTOR = re.compile(r"\(\s*[-+−]?[0-9]+")
_INVISIBLE = " \t\r\n\u00a0\u202f\u2009\u3000\u200b\ufeff"


class NotUnderstoodError(InputError):
    """A sheet lacks the columns that the command needs. It may be about something else."""


@dataclass(frozen=True, slots=True)
class Table:
    """A sheet with its header found. Each row is trimmed, and as long as the header."""

    sheet: Sheet
    header_line: int
    header: list[str]
    rows: Iterator[Row]

    def lacks(self, what: str) -> NotUnderstoodError:
        found = ", ".join(map(quoted, self.header[:12]))
        cause = f"there is no column for {what}; the columns are {found}"
        return NotUnderstoodError(f"{self.sheet.place(self.header_line)}: {cause}")


def column_key(name: str) -> str:
    """A column name without the differences that mean nothing.

    >>> column_key("  Radio_Range "), column_key("COLORS")
    ('radio range', 'colours')
    """
    words = unicodedata.normalize("NFKC", name).casefold().replace("_", " ").split()
    return " ".join(words).replace("color", "colour").strip("#:. ")


def find_table(sheet: Sheet, score: HeaderScore) -> Table | None:
    """The header is the row with the most known names. Titles may stand above it, but no data."""
    trimmed = ((line, [cell.strip(_INVISIBLE) for cell in cells]) for line, cells in sheet.rows)
    rows = (row for row in trimmed if any(row[1]))
    opening = list(islice(rows, MAX_TITLE_ROWS))
    if not opening:
        return None
    position = max(range(len(opening)), key=lambda position: score(opening[position][1]))
    for line, cells in opening[:position]:
        if sum(map(bool, map(_NUMBER.fullmatch, cells))) > 1:
            raise sheet.error(line, "this looks like data, but it stands above the header")
    line, header = opening[position]
    return Table(sheet, line, header, _fitted(sheet, chain(opening[position + 1 :], rows), header))


def _fitted(sheet: Sheet, rows: Iterator[Row], header: list[str]) -> Iterator[Row]:
    width = len(header)
    # A delimiter that ends every line must not make room for half of a decimal number.
    named = max(position for position, name in enumerate(header) if name) + 1
    for line, cells in rows:
        if len(cells) != width or named != width:
            cells = _with_vectors_joined(cells) if len(cells) > named else cells
            if extra := next(filter(None, cells[named:]), None):
                raise sheet.error(
                    line,
                    f"{quoted(extra)} stands past the last column; "
                    "if a value holds the delimiter, as in 3,5, put it in quotes",
                )
            cells = (cells + [""] * width)[:width]
        yield line, cells


def _with_vectors_joined(cells: list[str]) -> list[str]:
    """Without quotes, (7, 5) falls apart at its comma, but the brackets show what belongs."""
    joined: list[str] = []
    for cell in cells:
        if joined and _HALF_VECTOR.fullmatch(joined[-1]) and cell.endswith(")"):
            joined[-1] += f", {cell}"
        else:
            joined.append(cell)
    return joined
