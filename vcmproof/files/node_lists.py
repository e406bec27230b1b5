"""Tables of nodes or links, by the names of their columns."""

import re
import shlex
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cache
from itertools import product
from typing import TypeVar

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import COMMENT, is_marked, is_number, split_unit
from vcmproof.files.choices import Columns, TableChoice, chosen_columns, role_chosen
from vcmproof.files.doubts import settle
from vcmproof.files.reading import Source, name_of, open_sheets
from vcmproof.files.sheets import warn
from vcmproof.files.tables import MissingColumnsError, Table, find_tables, leaves_rows_out
from vcmproof.progress import announce
from vcmproof.readings import Reading

T = TypeVar("T")
Way = dict[str, int]  # By role, where its column stands. An optional role may be absent.

_NAMES = {
    **{axis: (axis,) for axis in "xyz"},
    "id": ("id", "node", "node id", "name"),
    "colour": ("colour", "colours", "slot", "slots", "time slot", "timeslot"),
    "source": ("source", "from"),
    "target": ("target", "to"),
}
ROLES = tuple(_NAMES)
_HEIGHTS = ("z", "altitude", "alt", "elevation", "floor", "height", "level", "storey", "depth")
_SLOT = re.compile(
    r"(?i)(?<!num_)slots?(?![a-z]|.(?:len|dur|size|time|count|ms))|slot(?=id|no|num)"
)
_VARIES = "varies and is not read. It is z by"
_DEGREES = re.compile(r"(?:\w+ )?(?:lat|latitude|lon|lng|long|longitude)(?: .*)?")


@dataclass(slots=True)
class NodeList:
    """One reading of a table. Its rows can be read any number of times."""

    table: Table
    positions: Way
    ways: dict[str, Way]  # All the ways to give the roles to columns, by their options.
    takes_marked: bool = True  # Whether a row behind a comment mark is a node, if it can be.
    rows: int = 0
    marked: int = 0

    @property
    def reading(self) -> Reading:
        names = {role: self.table.header[at] for role, at in self.positions.items()}
        return Reading(self.table.sheet.name, self.rows, names)

    def name_other_columns(self) -> None:
        unused = "not used, as only the links count" if "source" in self.positions else "not read"
        if others := self.table.other_columns(self.positions.values()):
            warn(self.table.sheet.name, f"columns {unused}: {others}")

    def settle(self, judge: Callable[["NodeList"], T], verdict: Callable[[T], str]) -> T:
        """What `judge` makes of the table, if its verdict is the same under each reading."""

        def readings() -> Iterator[tuple[str, NodeList]]:
            for options, way in self.ways.items():
                yield options or "every row", (nodes := NodeList(self.table, way, {}))
                if 0 < nodes.marked < nodes.rows:
                    yield "no row that has a comment mark", replace(nodes, takes_marked=False)

        advice = "Give the option that is meant" if len(self.ways) > 1 else "Cut the marks or rows"
        return settle(self.table.sheet.name, readings(), judge, verdict, advice)

    def read(self, parse: Callable[[list[str]], T]) -> Iterator[tuple[int, T]]:
        """The line of each node, and what `parse` makes of its cells."""
        table, used, x = self.table, self.positions.values(), self.positions.get("x")
        if len(self.ways) > 1:
            raise table.error(f"two columns have one role: give {' or '.join(self.ways)}")
        if word := next(iter({"and", "->", "→"} & {*table.header}), None):
            raise table.error(f"{quoted(word)} is no column: leave just the names in the header")
        keys = enumerate(split_unit(name)[0] for name in table.header if x is not None)
        heights = {at: set[str]() for at, key in keys if key in _HEIGHTS and at not in used}
        answers = [at for role, at in self.positions.items() if role in ("colour", "target")]
        has_comments = table.sheet.has_comments and 0 not in answers

        def watched(cells: list[str]) -> T:
            is_off = has_comments and not cells[0][:1].isalnum() and is_marked(cells[0])
            if (is_off and not self.takes_marked) or (x is None and _is_no_link(cells, table)):
                raise InputError("the row is no data")
            for at, seen in heights.items():
                if len(seen) < 2 and is_number(cells[x or 0]):
                    seen.add(re.sub(r"[.,]0*$", "", cells[at]))
                    if len(seen) == 2:
                        option = f"--column z={shlex.quote(table.header[at])}"
                        warn(table.sheet.name, f"{quoted(table.header[at])} {_VARIES} {option}")
            parsed = parse(cells)
            self.marked += is_off
            return parsed

        self.marked = 0
        for self.rows, row in enumerate(table.read(watched, answers), 1):
            if self.rows % 10_000 == 0:
                announce("Reading rows", self.rows)
            yield row


@contextmanager
def open_nodes(
    source: Source,
    required: Sequence[str],
    optional: Sequence[str] = (),
    *,
    most_bytes: int,
    columns: Columns = None,
    table: TableChoice = None,
) -> Iterator[NodeList]:
    """The one table in a file or data frame that has the required columns."""
    roles = (*required, *optional)
    chosen = {role: name for role, name in chosen_columns(columns, _NAMES).items() if role in roles}
    needed = (*required, *filter(chosen.get, chosen))

    @cache
    def role_in(name: str, among: tuple[str, ...] = needed) -> str | None:
        role = role_chosen(chosen, name) or (None if role_of(name) in chosen else role_of(name))
        return role if role in among else None

    def lacking(names: list[str]) -> list[str]:
        return [role for role in needed if role not in map(role_in, names)]

    with open_sheets(source, role_in, most_bytes, table) as sheets:
        tables = find_tables(sheets, role_in, lambda names: not lacking(names))
        found = [each for each in tables if not lacking(each.header)]
        others = [str(e.lacks(r, chosen.get(r))) for e in tables for r in lacking(e.header)[:1]]
        if len(found) > 1:
            names = " and ".join(each.sheet.name for each in found[:2])
            raise InputError(f"both {names} have the columns: pick one with --table")
        if not found:
            for each in tables if "x" in required else ():
                _require_lengths(each, each.header)
            cause = "; ".join(others[:5]) or f"{name_of(source)} has no rows"
            raise MissingColumnsError(cause, [each.header for each in tables])
        for cause in others:
            warn("not read", cause)
        given = [role_in(name, roles) for name in found[0].header]
        places = {r: _best(found[0], given, r, chosen.get(r)) for r in roles if r in given}
        ways = _ways(found[0], places)
        yield NodeList(found[0], next(iter(ways.values())), ways)


def role_of(name: str) -> str | None:
    return next((role for role, names in _NAMES.items() if split_unit(name)[0] in names), None)


def _is_no_link(cells: list[str], table: Table) -> bool:
    """Any text is a name, so no failure to parse would show that such a row is no data."""
    is_comment = table.sheet.has_comments and COMMENT.match(cells[0])
    return bool(cells == table.header or is_comment or leaves_rows_out(cells))


def _best(table: Table, roles: list[str | None], role: str, chosen: str | None) -> list[int]:
    """The columns with the best claim to a role."""

    def faults(at: int) -> tuple[bool, ...]:
        name, (key, unit) = table.header[at], split_unit(table.header[at])
        is_empty = not any(cell for _, cells in table.opening for cell in cells[at : at + 1])
        is_key = role == "id" and name in table.header[at + 1 :]  # As in keyed JSON.
        return name != chosen, is_empty, key in ("name", "slots"), bool(unit), is_key

    places = [at for at, each in enumerate(roles) if each == role][:4]
    best = [at for at in places if faults(at) == min(map(faults, places))]
    labels = (cell for _, cells in table.opening for cell in cells[best[0] : best[0] + 1])
    if role == "colour" and not chosen and not any(map(is_number, labels)):  # For display, perhaps.
        best += [at for at, n in enumerate(table.header) if _SLOT.search(n) and at not in best]
    return sorted(best, key=lambda at: "slot" in table.header[at].lower())


def _ways(table: Table, places: dict[str, list[int]]) -> dict[str, Way]:
    names, ways = table.header, dict[str, Way]()
    if all(at[1:] for at in places.values()):  # Two tables stand side by side.
        raise table.error(f"there are two columns for {quoted(next(iter(places)))}: give --column")
    every = [dict(zip(places, way, strict=True)) for way in product(*places.values())]
    if "x" in places:  # Beside x and y, X is the row number that R adds.
        as_x = [name.replace("y", "x").replace("Y", "X") for name in names]
        every = [way for way in every if as_x[way["x"]] == as_x[way["y"]]] or every
        _require_lengths(table, [names[at] for role, at in every[0].items() if role in "xyz"])
    for way in every:
        doubtful = (role for role in way if len({each[role] for each in every}) > 1)
        options = " ".join(f"--column {r}={shlex.quote(names[way[r]])}" for r in doubtful)
        ways[f"{options} (number {len(ways) + 1})" if options in ways else options] = way
    return ways


def _require_lengths(table: Table, names: list[str]) -> None:
    if len(angles := [name for name in names if _DEGREES.fullmatch(split_unit(name)[0])]) > 1:
        cause = "are degrees of latitude and longitude, which are no lengths"
        raise table.error(f"{quoted(angles)} {cause}: project them to metres first, as x and y")
    if len(units := {split_unit(name)[1] for name in names if role_of(name)} - {""}) > 1:
        raise table.error(f"the coordinates are in different units, {' and '.join(sorted(units))}")
