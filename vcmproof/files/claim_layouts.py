"""Where each count of a table finds its range, hops and grid: in a cell, a name or a caption."""

import logging
import re
from dataclasses import dataclass
from itertools import dropwhile

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import (
    LENGTH_UNIT,
    column_key,
    is_fractional,
    is_number,
    split_unit,
    value_of,
)
from vcmproof.files.claim_columns import (
    INFINITE,
    VECTOR_ROLES,
    Column,
    grid_named,
    hops_named,
    order_named,
    read_column,
)
from vcmproof.files.tables import Table

# Names that count only in a table that has no column of colours. The first two are audit's own.
_STAND_INS = {"printed": "colours", "method": "order", "slots": "colours"}
_AXES = {"range", "range squared", "hops"}
_SIDES = {"width", "height"}
_PIVOT_ADVICE = ". If a column holds the counts for one value, name it like h=2 or R=1.5"
_log = logging.getLogger("vcmproof")


@dataclass(frozen=True, slots=True)
class Layout:
    """For one column of counts, by role: what its name or a caption fixes, and the other places."""

    name: str
    fixed: dict[str, str]
    positions: dict[str, int]
    own: frozenset[str]
    """The roles that the table itself gives, on which a note has no say."""

    def values(self, cells: list[str]) -> dict[str, str]:
        found = {role: value_of(cells[at], f"the {role} ") for role, at in self.positions.items()}
        if "width" in found:
            found["grid"] = f"{found['width']}x{found['height']}"
        return self.fixed | found

    def require_agreement(self, note: str) -> None:
        """A note among the rows may be a heading for those below, or a remark on those above."""
        named = {"hops": hops_named(note)}
        if not self.own & {"grid", "width"} and (grid := grid_named(note)):
            named["grid"] = {grid}
        for role in named.keys() - self.own:
            if named[role] - {self.fixed.get(role, INFINITE)}:
                cause = f"the note {quoted(note)} is ambiguous: to which rows does it apply?"
                raise InputError(f'{cause} Add a column "{role}"')


def find_layouts(table: Table) -> list[Layout]:
    names = table.header
    if not _has_counts(names):
        names = [_STAND_INS.get(column_key(name), name) for name in names]
    if not _has_counts(names):
        is_pivot = any(map(is_number, names)) or len(set(names)) < len(names)
        advice = _PIVOT_ADVICE if is_pivot else ""
        raise table.lacks_counts("colours", advice, is_needed=_may_be_pivot_of_counts(table))
    columns: dict[Column, int] = {}
    for at, name in enumerate(names):
        if not (column := read_column(name)):
            continue
        if columns.setdefault(column, at) != at:
            both = f"{quoted(table.header[columns[column]])} and {quoted(table.header[at])}"
            raise table.sheet.error(table.header_line, f"the columns {both} mean the same")
        if column.role == "range" and re.fullmatch(LENGTH_UNIT, split_unit(column_key(name))[1]):
            _log.warning("%s: %s is taken in steps of the grid", table.sheet.name, quoted(name))
    return [_layout(table, columns, count) for count in columns if count.role == "colours"]


def _may_be_pivot_of_counts(table: Table) -> bool:
    """Ranges or hops run down its side, bare numbers along its top, and whole numbers fill it."""
    corner, *top = dropwhile(lambda name: not name, table.header)
    side, rows = table.header.index(corner), [cells for _, cells in table.opening]
    is_axis = (column := read_column(corner)) and column.role in _AXES
    if not is_axis or len(top) < 2 or not all(map(is_number, top)):
        return False
    has_side = any(is_number(cell) for cells in rows for cell in cells[side : side + 1])
    return has_side and not any(is_fractional(cell) for cells in rows for cell in cells[side + 1 :])


def _has_counts(names: list[str]) -> bool:
    return any(column and column.role == "colours" for column in map(read_column, names))


def _layout(table: Table, columns: dict[Column, int], count: Column) -> Layout:
    """A column's name goes before a cell, and a cell before the nearest caption that speaks."""
    named = {"hops": count.hops, "range": count.radio_range, "grid": count.grid}
    named["order"] = order_named(count.label)
    fixed = {role: text for role, text in named.items() if text}
    positions = {
        column.role: at
        for column, at in columns.items()
        if column.role not in ("colours", *fixed)
        and column.hops in (None, count.hops)
        and column.radio_range in (None, count.radio_range)
        and column.grid in (None, count.grid)
        and not ("order" in fixed and column.role in VECTOR_ROLES)
    }
    known = fixed.keys() | positions
    is_needed = bool(known & _AXES)  # Counts by range or by hops are not about something else.
    captions = ["; ".join(title for _, title in table.titles), *table.sheet.captions]
    if "hops" not in known:
        if len(in_caption := next(filter(None, map(hops_named, captions)), set())) != 1:
            raise table.lacks_counts("the hops (h or hops)", is_needed=is_needed)
        fixed["hops"] = in_caption.pop()
    if "range" in known:
        positions.pop("range squared", None)
    elif "range squared" not in known:
        raise table.lacks_counts("the range (R, range or radio range)", is_needed=is_needed)
    if "grid" in known or not known >= _SIDES:
        positions = {role: at for role, at in positions.items() if role not in _SIDES}
    if "grid" not in known and "width" not in positions:
        try:
            if grid := next(filter(None, map(grid_named, captions)), None):
                fixed["grid"] = grid
        except InputError as error:
            raise table.sheet.error(table.header_line, error) from error
    positions["colours"] = columns[count]
    own = frozenset(role for role in [*named, *positions] if role in known)
    return Layout(table.header[columns[count]], fixed, positions, own)
