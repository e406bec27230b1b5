"""Bare matrices of colours, with no header and no index."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import COMMENT, is_number
from vcmproof.files.choices import TableChoice
from vcmproof.files.reading import Source, name_of, open_sheets
from vcmproof.files.roles import role_of
from vcmproof.files.sheets import Row, Sheet, name_as_unread
from vcmproof.files.tables import leaves_rows_out
from vcmproof.wording import counted

# A row that was not split into cells. Alone in a first row, so may be 012, but not 0.0.
_RUN = re.compile(r"[\d.,]+(?:[ ;]+[\d.,]+)+$|&$")
_LONE_RUN = re.compile(r"(?!.\.[\de+]*$)..")


@contextmanager
def open_matrix(source: Source, most_bytes: int, table: TableChoice = None) -> Iterator[Sheet]:
    """The one table in the file. Its rows are equally long."""
    with open_sheets(source, lambda _: None, most_bytes, table) as sheets:
        found = [sheet for sheet in sheets if any(any(cells) for _, cells in sheet.trimmed_rows())]
        if not found:
            raise InputError(f"{name_of(source)} has no rows")
        if len(found) > 1:
            raise InputError(f"both {found[0].name} and {found[1].name} have rows: give --table")
        yield replace(found[0], rows=partial(_rows, found[0]))


def _rows(sheet: Sheet) -> Iterator[Row]:
    width = gap = 0
    for line, cells in sheet.trimmed_rows():
        if not any(cells):
            # Between two rows, a row of empty cells is nodes that have no colours.
            gap = gap or (line if width and (len(cells) > 1 or sheet.is_addressed) else 0)
        elif sheet.has_comments and COMMENT.match(cells[0]) and not leaves_rows_out(cells):
            name_as_unread(sheet.place(line), " ".join(cells))
        elif not width and (sheet.is_keyed or _is_header(cells)):
            raise sheet.error(line, "this looks like a header, and --matrix takes colours alone")
        elif run := next(filter((_RUN if width or any(cells[1:]) else _LONE_RUN).match, cells), ""):
            raise sheet.error(line, f"{quoted(run)} may be several colours: part them by commas")
        else:
            width = width or max(at for at, cell in enumerate(cells) if cell) + 1
            if gap or len(cells) < width or any(cells[width:]):
                raise sheet.error(gap or line, f"the row does not have {counted(width, 'colour')}")
            yield line, cells[:width]
    if not width:
        raise InputError(f"{sheet.name} has no rows")


def _is_header(cells: list[str]) -> bool:
    """A pivot has the name of an axis in its corner, or nothing."""
    is_corner = role_of(cells[0]) or (len(cells[0]) > 1 and not is_number(cells[0]))
    is_pivot = is_corner and len(cells) > 1 and all(map(is_number, cells[1:]))
    return bool(is_pivot) or not cells[0] or {"x", "y"} <= {*map(role_of, cells)}
