"""Lists of nodes, with or without colours."""

import logging
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from vcmproof.errors import InputError, quoted
from vcmproof.files.headers import NotUnderstoodError, Table, column_key, find_table
from vcmproof.files.reading import open_sheets
from vcmproof.paths import PathLike
from vcmproof.progress import announce
from vcmproof.vcm.parsing import parse_whole

NodeRow = tuple[int, int, int, list[str]]
"""The line, x, y, and all the cells of the row."""

_log = logging.getLogger("vcmproof")


@dataclass(frozen=True, slots=True)
class NodeList:
    table: Table
    positions: dict[str, int]
    """Where the columns that were asked for stand."""

    def __iter__(self) -> Iterator[NodeRow]:
        sheet, x_at, y_at, count = self.table.sheet, self.positions["x"], self.positions["y"], 0
        for count, (line, cells) in enumerate(self.table.rows, 1):
            try:
                x, y = _coordinate(cells[x_at], "x"), _coordinate(cells[y_at], "y")
            except InputError as error:
                raise sheet.error(line, error) from error
            if count % 10_000 == 0:
                announce("Reading nodes", count)
            yield line, x, y, cells
        if not count:
            raise sheet.error(self.table.header_line, "there are no rows below the header")


@contextmanager
def open_nodes(path: PathLike, columns: tuple[str, ...], most_bytes: int) -> Iterator[NodeList]:
    """The one table in the file that has these columns."""

    def score(cells: list[str]) -> int:
        return len({node_column(cell) for cell in cells} & {"x", "y", "colour"})

    with open_sheets(path, score, most_bytes) as sheets:
        found, others = [], []
        for table in filter(None, (find_table(sheet, score) for sheet in sheets)):
            try:
                found.append(NodeList(table, {name: _position(table, name) for name in columns}))
            except NotUnderstoodError as error:
                others.append(error)
        if not found:
            raise others[0] if others else InputError(f"{os.fspath(path)} has no rows")
        if len(found) > 1:
            names = " and ".join(nodes.table.sheet.name for nodes in found[:2])
            raise InputError(f"both {names} list nodes: keep one list to a file")
        for other in others:
            _log.warning("not read: %s", other)
        yield found[0]


def node_column(name: str) -> str:
    key = column_key(name)
    return "colour" if key == "colours" else key


def _position(table: Table, wanted: str) -> int:
    positions = [at for at, name in enumerate(table.header) if node_column(name) == wanted]
    if not positions:
        raise table.lacks(wanted)
    if len(positions) > 1:
        raise table.sheet.error(table.header_line, f"there are two columns for {quoted(wanted)}")
    return positions[0]


def _coordinate(text: str, axis: str) -> int:
    plain = text.removesuffix(".0")  # The usual spellings skip the far slower general parser.
    is_plain = len(plain) < 20 and plain.isascii() and plain.removeprefix("-").isdigit()
    return int(plain) if is_plain else parse_whole(text, f"the coordinate {axis}")
