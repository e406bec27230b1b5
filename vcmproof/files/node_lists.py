"""Tables of nodes or links, by the names of their columns."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import product
from typing import TypeVar

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import COMMENT, column_key, is_marked, is_number, split_unit
from vcmproof.files.choices import Columns, TableChoice, chosen_columns, role_chosen
from vcmproof.files.doubts import settle
from vcmproof.files.reading import Source, name_of, open_sheets
from vcmproof.files.sheets import Text, warn
from vcmproof.files.tables import MissingColumnsError, Table, find_table, leaves_rows_out
from vcmproof.progress import announce
from vcmproof.readings import Reading

T = TypeVar("T")

_NAMES = {
    "x": ("x",),
    "y": ("y",),
    "z": ("z",),
    "id": ("id", "node", "node id", "name"),
    "colour": ("colour", "colours", "slot", "time slot", "timeslot"),
    "source": ("source", "from"),
    "target": ("target", "to"),
}
ROLES = tuple(_NAMES)
_HEIGHTS = ("z", "altitude", "alt", "elevation", "floor", "height", "level", "storey", "depth")
_DEGREES = re.compile(r"(?:\w+ )?(?:lat|latitude|lon|lng|long|longitude)(?: .*)?")


@dataclass(slots=True)
class NodeList:
    """One reading of a table. Its rows can be read any number of times."""

    table: Table
    positions: dict[str, int]
    """By role, where its column stands. An optional role may be absent."""
    rivals: list[dict[str, int]] = field(default_factory=list)
    """The other ways to give the roles to columns."""
    takes_marked: bool = True
    """Whether a row that starts with a comment mark, and reads as a node, is one."""
    rows: int = 0
    marked: int = 0
    varying_heights: list[str] = field(default_factory=list)
    """Once the rows are read, the unused columns like `floor` that have more than one value."""

    @property
    def reading(self) -> Reading:
        """Once the rows are read."""
        names = {role: self.table.header[at] for role, at in self.positions.items()}
        return Reading(self.table.sheet.name, self.rows, names)

    def settle(self, judge: Callable[["NodeList"], T], verdict: Callable[[T], str]) -> T:
        """What `judge` makes of the table, if its verdict is the same under each reading."""
        ways = [replace(self, positions=way, rivals=[]) for way in (self.positions, *self.rivals)]

        def unmarked(nodes: NodeList) -> Iterator[tuple[str, NodeList]]:
            yield "the rows that start with a comment mark", nodes
            if 0 < nodes.marked < nodes.rows:
                yield "those rows left out", replace(nodes, takes_marked=False)

        def judged(nodes: NodeList) -> T:
            return settle(place, unmarked(nodes), judge, verdict, "Remove the marks, or the rows")

        place = self.table.sheet.name
        named = [(self._options(nodes.positions), nodes) for nodes in ways]
        return settle(place, named, judged, verdict, "Give one of these options")

    def read(self, parse: Callable[[list[str]], T]) -> Iterator[tuple[int, T]]:
        """The line of each node, and what `parse` makes of its cells."""
        table, used, x = self.table, self.positions.values(), self.positions.get("x")
        if self.rivals:
            options = " or ".join(map(self._options, (self.positions, self.rivals[0])))
            raise table.sheet.error(table.header_line, f"two columns have one role: give {options}")
        keys = enumerate(split_unit(column_key(name))[0] for name in table.header)
        heights = {at: set[str]() for at, key in keys if key in _HEIGHTS and at not in used}
        answers = [at for role, at in self.positions.items() if role in ("colour", "target")]
        self.rows, self.marked, self.varying_heights, notes = 0, 0, [], list[Text]()

        def watched(cells: list[str]) -> T:
            is_off = not cells[0][:1].isalnum() and 0 not in answers and is_marked(cells[0])
            # Any text is a name, so no failure to parse would show that such a row is no link.
            is_note = x is None and (
                cells == table.header or COMMENT.match(cells[0]) or leaves_rows_out(cells)
            )
            if is_note or (is_off and not self.takes_marked):
                raise InputError("the row is no data")
            for at, seen in heights.items():
                if len(seen) < 2 and x is not None and is_number(cells[x]):
                    seen.add(re.sub(r"[.,]0*$", "", cells[at]))
                    if len(seen) == 2:
                        self.varying_heights.append(name := table.header[at])
                        cause = f"varies and is not read. If it is z, give --column z={name}"
                        warn(table.sheet.name, f"{quoted(name)} {cause}")
            parsed = parse(cells)
            self.marked += is_off
            return parsed

        for self.rows, row in enumerate(table.read(watched, answers, notes), 1):
            if self.rows % 10_000 == 0:
                announce("Reading rows", self.rows)
            yield row
        table.name_unread(notes)
        if not self.rows:
            raise table.sheet.error(table.header_line, "there are no rows below the header")

    def _options(self, way: dict[str, int]) -> str:
        ways = (self.positions, *self.rivals)
        doubtful = (role for role in way if len({each[role] for each in ways}) > 1)
        return " ".join(f"--column {role}={self.table.header[way[role]]}" for role in doubtful)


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

    @lru_cache(maxsize=256)
    def role_in(name: str) -> str | None:
        usual = role_of(name)
        return role_chosen(chosen, name) or (None if usual in chosen else usual)

    def meaning(name: str) -> str | None:
        return role if (role := role_in(name)) in (*required, *chosen) else None

    def is_wanted(names: list[str]) -> bool:
        return {*map(meaning, names)} >= {*required}

    with open_sheets(source, meaning, most_bytes, table) as sheets:
        tables = list(filter(None, (find_table(sheet, meaning, is_wanted) for sheet in sheets)))
        found, others = [], []
        for each in tables:
            places = {role: _places(each, role, role_in, chosen.get(role)) for role in roles}
            if lacking := next((role for role in (*required, *chosen) if not places[role]), None):
                what = quoted(chosen[lacking]) if lacking in chosen else f"for {lacking}"
                others.append(str(each.lacks(what, f"--column {lacking}=NAME")))
            else:
                found.append((each, {role: at for role, at in places.items() if at}))
        if len(found) > 1:
            names = " and ".join(each.sheet.name for each, _ in found[:2])
            raise InputError(f"both {names} have the columns: pick one with --table")
        if not found:
            for each in tables if "x" in required else ():
                _refuse_degrees(each, each.header)
            cause = "; ".join(others[:5]) or f"{name_of(source)} has no rows"
            raise MissingColumnsError(cause, [each.header for each in tables])
        for cause in others:
            warn("not read", cause)
        first, *rivals = _ways(*found[0])
        yield NodeList(found[0][0], first, rivals)


def role_of(name: str) -> str | None:
    key = split_unit(column_key(name))[0]
    return next((role for role, names in _NAMES.items() if key in names), None)


def _places(
    table: Table, role: str, role_in: Callable[[str], str | None], chosen: str | None
) -> list[int]:
    """The columns with the best claim to a role. An empty one has the worst."""

    def rank(at: int) -> tuple[bool, ...]:
        key, unit = split_unit(column_key(table.header[at]))
        is_empty = not any(cell for _, cells in table.opening for cell in cells[at : at + 1])
        is_key = role == "id" and table.header[at] in table.header[at + 1 :]  # As in keyed JSON.
        return table.header[at] != chosen, is_empty, key == "name", bool(unit), is_key

    places = [at for at, name in enumerate(table.header) if role_in(name) == role]
    best = [at for at in places if rank(at) == min(map(rank, places))]
    return sorted(best, key=lambda at: "slot" in table.header[at].lower())


def _ways(table: Table, places: dict[str, list[int]]) -> list[dict[str, int]]:
    """Each way to give the roles to columns. Beside x and y, X is the row number that R adds."""
    if any(len(at) > 4 for at in places.values()) or min(map(len, places.values())) > 1:
        cause = f"there are two columns for {quoted(max(places, key=lambda r: len(places[r])))}"
        raise table.sheet.error(table.header_line, f"{cause}: give --column, or cut the table")
    ways = [dict(zip(places, way, strict=True)) for way in product(*places.values())]
    if "x" not in places:
        return ways
    as_x = [name.translate(str.maketrans("yY", "xX")) for name in table.header]
    ways = [way for way in ways if as_x[way["x"]] == as_x[way["y"]]] or ways
    _refuse_degrees(table, names := [table.header[at] for a, at in ways[0].items() if a in "xyz"])
    if len(units := {split_unit(column_key(name))[1] for name in names} - {""}) > 1:
        cause = f"the coordinates are in different units, {' and '.join(sorted(units))}"
        raise table.sheet.error(table.header_line, cause)
    return ways


def _refuse_degrees(table: Table, names: list[str]) -> None:
    if len(angles := [name for name in names if _DEGREES.fullmatch(column_key(name))]) > 1:
        cause = "are degrees of latitude and longitude, which are no lengths"
        advice = "project them to metres first, as columns x and y"
        raise table.sheet.error(table.header_line, f"{quoted(angles)} {cause}: {advice}")
