"""Lists of nodes, with or without colours, and bare matrices of colours."""

import logging
import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain, islice
from typing import TypeVar

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import COMMENT, column_key, is_number, split_unit
from vcmproof.files.reading import open_sheets
from vcmproof.files.sheets import Row, Sheet, name_as_unread
from vcmproof.files.tables import NotUnderstoodError, Table, find_table
from vcmproof.paths import PathLike
from vcmproof.progress import announce

T = TypeVar("T")

# Where a table has several names for one role, the earliest of these is used.
_NAMES = {
    "x": ("x",),
    "y": ("y",),
    "z": ("z", "altitude", "elevation", "floor"),
    "colour": ("colour", "colours", "slot", "time slot", "timeslot"),
}
_TOTALS = ("total", "totals", "grand total", "sum", "mean", "average")
_MATRIX_ADVICE = ". If the file is a bare matrix of colours, give --matrix"
# A row that was not split into cells. Alone in a first row, so may be 012, but not 0.0.
_RUN = re.compile(r"[\d.,]+(?:[ ;]+[\d.,]+)+$|&$")
_LONE_RUN = re.compile(r"(?!.\.[\de+]*$)..")
_log = logging.getLogger("vcmproof")


@dataclass(frozen=True, slots=True)
class NodeList:
    table: Table
    positions: dict[str, int]
    """Where the columns that were asked for stand."""

    def read(self, parse: Callable[[list[str]], T]) -> Iterator[tuple[int, T]]:
        """The line of each node, and what `parse` makes of its cells."""
        table, count = self.table, 0
        heights = {at: set[str]() for at, name in enumerate(table.header) if role_of(name) == "z"}
        x, y, *colour = self.positions.values()

        def watched(cells: list[str]) -> T:
            if 0 not in (x, y, *colour) and cells[0].lower().rstrip(":") in _TOTALS:
                raise InputError(f"{quoted(cells[0])} looks like a row of totals: rename or cut it")
            for at, seen in heights.items():
                if len(seen) < 2 and is_number(cells[x]):
                    seen.add(re.sub(r"[.,]0*$", "", cells[at]))
                    if len(seen) == 2:
                        name = quoted(table.header[at])
                        _log.warning("%s: %s varies and is not read", table.sheet.name, name)
            return parse(cells)

        rows = table.read(watched, starts_with_number=0 in (x, y), answers=colour)
        for count, row in enumerate(rows, 1):
            if count % 10_000 == 0:
                announce("Reading nodes", count)
            yield row
        if not count:
            raise table.sheet.error(table.header_line, "there are no rows below the header")


@contextmanager
def open_nodes(path: PathLike, roles: tuple[str, ...], most_bytes: int) -> Iterator[NodeList]:
    """The one table in the file that has these columns."""

    def meaning(name: str) -> str | None:
        return role if (role := role_of(name)) in roles else None

    with open_sheets(path, meaning, most_bytes) as sheets:
        found, others = [], []
        for table in filter(None, (find_table(sheet, meaning) for sheet in sheets)):
            try:
                found.append(NodeList(table, _positions(table, roles)))
            except NotUnderstoodError as error:
                others.append((table, error))
        if not found:
            raise others[0][1] if others else InputError(f"{os.fspath(path)} has no rows")
        _require_one([nodes.table.sheet for nodes in found])
        for table, cause in others:
            table.require_unrelated([(found[0].table, {found[0].positions[a] for a in "xy"})])
            _log.warning("not read: %s", cause)
        yield found[0]


@contextmanager
def open_matrix(path: PathLike, most_bytes: int) -> Iterator[Sheet]:
    """The one table in the file. Its rows are equally long, and none is a header."""
    with open_sheets(path, lambda _: None, most_bytes) as sheets:
        found = []
        for sheet in sheets:
            rows = _matrix_rows(sheet)
            found += [replace(sheet, rows=chain([first], rows)) for first in islice(rows, 1)]
        if not found:
            raise InputError(f"{os.fspath(path)} has no rows")
        _require_one(found)
        yield found[0]


def _matrix_rows(sheet: Sheet) -> Iterator[Row]:
    width = gap = 0
    for line, remark in sheet.remarks:
        name_as_unread(sheet.place(line), remark)
    for line, cells in sheet.trimmed_rows():
        if not any(cells):
            # Between two rows, a row of empty cells is nodes that have no colours.
            gap = gap or (line if width and (len(cells) > 1 or sheet.is_addressed) else 0)
        elif COMMENT.match(cells[0]):
            name_as_unread(sheet.place(line), " ".join(cells))
        elif not width and (sheet.is_keyed or not cells[0] or {"x", "y"} <= {*map(role_of, cells)}):
            raise sheet.error(line, "this looks like a header, and --matrix takes colours alone")
        elif run := next(filter((_RUN if width or any(cells[1:]) else _LONE_RUN).match, cells), ""):
            raise sheet.error(line, f"{quoted(run)} may be several colours: part them by commas")
        else:
            width = width or max(at for at, cell in enumerate(cells) if cell) + 1
            if gap or len(cells) < width or any(cells[width:]):
                raise sheet.error(
                    gap or line, f"the row does not have {width} colours, as the first has"
                )
            yield line, cells[:width]


def _require_one(sheets: list[Sheet]) -> None:
    if len(sheets) > 1:
        names = " and ".join(sheet.name for sheet in sheets[:2])
        raise InputError(f"both {names} list nodes: keep one list to a file")


@lru_cache(maxsize=256)
def role_of(name: str) -> str | None:
    key = split_unit(column_key(name))[0]
    return next((role for role, names in _NAMES.items() if key in names), None)


def _positions(table: Table, roles: tuple[str, ...]) -> dict[str, int]:
    keys, positions = [split_unit(column_key(name)) for name in table.header], {}
    for role in roles:
        # A name without a unit goes before one with, and "colour" before "slot".
        ranks = sorted(
            ("slot" in key, bool(unit), at)
            for at, (key, unit) in enumerate(keys)
            if key in _NAMES[role]
        )
        if not ranks:
            is_bare = "colour" in roles and not any(map(role_of, table.header))
            raise table.lacks(role, _MATRIX_ADVICE if is_bare else "")
        if len(ranks) > 1 and ranks[0][:2] == ranks[1][:2]:
            raise table.sheet.error(table.header_line, f"there are two columns for {quoted(role)}")
        positions[role] = ranks[0][2]
    if len(units := {keys[positions[axis]][1] for axis in "xy"} - {""}) > 1:
        cause = f"x and y are in different units, {' and '.join(sorted(units))}"
        raise table.sheet.error(table.header_line, cause)
    return positions
