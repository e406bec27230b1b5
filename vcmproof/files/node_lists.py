"""Tables that have a row for each node or link: finding the table, and the column of each role.

A role is what a column is used for, such as x or colour. Where two columns fit one role, the table
can be read in several ways, and it is judged under each.
"""

import re
import shlex
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import chain, product
from typing import TypeVar

from vcmproof.errors import InputError, quoted
from vcmproof.files.axes import (
    AXES,
    UnreadAxes,
    point_out_degrees,
    refuse_degrees_as_lengths,
    require_fitting_units,
    ways_to_place,
)
from vcmproof.files.cells import COMMENT, is_marked, is_number, split_unit
from vcmproof.files.choices import Chosen, Columns, TableChoice, chosen_columns, role_chosen
from vcmproof.files.doubts import settle
from vcmproof.files.reading import Source, name_of, open_sheets
from vcmproof.files.roles import ROLES, UNNAMED_IDS, role_of
from vcmproof.files.sheets import name_as_unread, warn
from vcmproof.files.tables import MissingColumnsError, Table, find_tables, leaves_rows_out
from vcmproof.files.totals import Totals, totals_context
from vcmproof.progress import announce
from vcmproof.readings import Reading
from vcmproof.wording import counted

T = TypeVar("T")
Way = dict[str, int]
"""One way to read a table: the index of the column that has each role."""

_WEAK_NAMES = ("name", "slots")  # These yield to any other name of their role.
_NAMING_ROLES = ("id", "source")
_CONNECTIVES = ("and", "->", "→")  # As in the title "source -> target".
# Finds tdma_slot and slotId, but neither num_slots nor slot_length.
_SLOT = re.compile(
    r"(?i)(?<!num_)slots?(?![a-z]|.(?:len|dur|size|time|count|ms))|slot(?=id|no|num)"
)
_MOST_COLUMNS_TO_A_ROLE = 4


@dataclass(slots=True)
class NodeList:
    """A table, and one way to read it. Its rows can be read any number of times."""

    table: Table
    positions: Way
    ways: dict[str, Way]
    """Every way to read the table, under the options that would pick it."""
    chosen: Chosen = field(default_factory=dict)
    """The columns that the user has named, also for roles that are not read."""
    takes_marked: bool = True
    """Whether a row that starts with a comment mark is a node, if it can be parsed as one."""
    takes_totals: bool = False
    """Whether a last row that looks like totals is a node, if it fills each needed cell."""
    rows: int = 0
    """How many rows have been read as nodes."""
    marked: int = 0
    """How many of those start with a comment mark, and so may be switched off."""
    totals: int = 0
    """The line of a row that was left out as totals, though it could be a node."""
    warnings: tuple[str, ...] = ()

    @property
    def reading(self) -> Reading:
        names = {role: self.table.header[at] for role, at in self.positions.items()}
        context = totals_context(self.totals, self.table.sheet.unit)
        return Reading(self.table.sheet.name, self.rows, names, context, self.warnings)

    @property
    def starts_with_names(self) -> bool:
        """Whether the user has said that the first column holds names, which may start anyhow."""
        role = role_chosen(self.chosen, self.table.header[0])
        return role in _NAMING_ROLES and role in self.positions

    @property
    def axes(self) -> list[int]:
        """The columns of x and y, or of latitude and longitude, and perhaps of z."""
        return [self.positions[role] for role in AXES if role in self.positions]

    @property
    def is_in_degrees(self) -> bool:
        return "latitude" in self.positions

    def without(self, role: str) -> "NodeList":
        """The table for a caller who has no use for that role, nor for doubts about it."""
        ways: dict[str, Way] = {}
        for options, way in self.ways.items():
            if (
                rest := {each: at for each, at in way.items() if each != role}
            ) not in ways.values():
                ways[options] = rest
        return replace(self, positions=next(iter(ways.values())), ways=ways)

    def with_first(self, role: str) -> "NodeList":
        """The table for a caller who settles the doubts about that role's column."""
        at = self.positions.get(role)
        ways = {options: way for options, way in self.ways.items() if way.get(role) == at}
        return replace(self, ways=ways)

    def columns_for(self, role: str) -> list[int]:
        """All that could have a role, be it read or not. Of two with one name, the later counts."""
        columns = {name: at for at, name in enumerate(self.table.header)}
        given = [at for name, at in columns.items() if role_chosen(self.chosen, name) == role]
        if given or self.chosen.get(role) == "":
            return given
        return [at for name, at in columns.items() if role_of(name) == role]

    def best_columns_for(self, role: str) -> list[int]:
        """Those of them with the best names: `node` is as good as `id`, and `name` yields."""
        return _best_columns(self.table, role, self.chosen)

    def warn(self, doubt: str, line: int = 0) -> None:
        """Of something that may be misread. The reading keeps the warning."""
        place = self.table.sheet.place(line) if line else self.table.sheet.name
        self.warnings = self.reading.warned([f"{place}: {doubt}"]).warnings

    def name_other_columns(self) -> None:
        unused = "not used, as only the links count" if "source" in self.positions else "not read"
        if others := self.table.other_columns(self.positions.values()):
            warn(self.table.sheet.name, f"columns {unused}: {others}")

    def settle(self, judge: Callable[["NodeList"], T], verdict: Callable[[T], str]) -> T:
        """What `judge` makes of the table, if its verdict is the same under each reading."""
        advice = "Give the option that is meant" if len(self.ways) > 1 else self._advice_on_marks()
        return settle(self.table.sheet.name, self._readings(), judge, verdict, advice)

    def read(
        self, parse: Callable[[list[str]], T], is_node: Callable[[list[str]], bool] | None = None
    ) -> Iterator[tuple[int, T]]:
        """The line of each node, and what `parse` makes of its cells.

        Where the nodes are known beforehand, a row for which `is_node` holds is data, whatever it
        looks like.
        """
        self._require_clear_header()
        table = self.table
        answers = [at for role, at in self.positions.items() if role in ("colour", "target")]
        needed = [at for role, at in self.positions.items() if role not in ("z", "id")]
        totals = Totals(table.body, needed, is_node, keeps_whole=self.takes_totals)
        self.marked, self.warnings = 0, ()
        parse_row = self._row_parser(parse, is_node, answers)
        note = _name_as_unplaced if self.is_in_degrees else name_as_unread
        rows = table.read(parse_row, answers, note, totals.without(table.body()))
        for count, row in enumerate(rows, 1):
            self.rows = count
            if count % 10_000 == 0:
                announce("Reading rows", count)
            yield row
        self.totals = totals.whole
        for line, doubt in totals.doubts:
            self.warn(doubt, line)
        if self.starts_with_names and 0 < self.marked < self.rows:
            self.warn(f"a comment mark is read as part of a name, in {counted(self.marked, 'row')}")
            self.marked = 0

    def _row_parser(
        self,
        parse: Callable[[list[str]], T],
        is_node: Callable[[list[str]], bool] | None,
        answers: Sequence[int],
    ) -> Callable[[list[str]], T]:
        """`parse`, behind the checks for rows that would parse although they are no data."""
        table, axes, header = self.table, self.axes, self.table.header
        unread = UnreadAxes(table, self.positions)
        may_be_marked = table.sheet.has_comments and 0 not in answers  # #ff0000 is a colour.
        name_at = self.positions.get("source", self.positions.get("id", 0))
        names: set[str] = set()  # Those of the rows so far. A row with one of them is no note.

        def parse_row(cells: list[str]) -> T:
            if is_node and is_node(cells) and cells != header:
                return parse(cells)
            has_mark = may_be_marked and not cells[0][:1].isalnum() and is_marked(cells[0])
            if has_mark and not self.takes_marked:
                raise InputError("the row is no data")
            if not axes and (cells[name_at] not in names or has_mark or cells == header):
                if _is_no_data(cells, table):
                    raise InputError("the row is no data")
                names.add(cells[name_at])
            if unread.watched and any(map(str.isdigit, cells[axes[0]])):  # It is no note.
                unread.look_at(cells)
            parsed = parse(cells)
            self.marked += has_mark
            return parsed

        return parse_row

    def _readings(self) -> Iterator[tuple[str, "NodeList"]]:
        """Lazily, since only judging a reading shows whether some of its rows are marked."""
        for options, way in self.ways.items():
            nodes = NodeList(self.table, way, {}, self.chosen)
            yield options or "every row", nodes
            if 0 < nodes.marked < nodes.rows:
                yield "no row that has a comment mark", replace(nodes, takes_marked=False)

    def _advice_on_marks(self) -> str:
        for role in _NAMING_ROLES:
            if self.positions.get(role) == 0 and (name := self.table.header[0]):
                option = f"--column {role}={shlex.quote(name)}"
                return f"Cut those rows, or give {option} if the marks belong to the names"
        return "Cut the marks or rows"

    def _require_clear_header(self) -> None:
        table = self.table
        if len(self.ways) > 1:
            raise table.error(f"two columns have one role: give {' or '.join(self.ways)}")
        for name in table.header:
            if name in _CONNECTIVES:
                advice = "leave just the names in the header"
                raise table.error(f"{quoted(name)} is no column: {advice}")


def _name_as_unplaced(place: str, text: str) -> None:
    """A map lists nodes that have only a name, and such a row cannot be told from a note."""
    warn(place, f"{quoted(text)} is taken for a note, and no node: no position can be read")


def _is_no_data(cells: list[str], table: Table) -> bool:
    """Whether it is the header again, a comment, or a mark for rows that are left out.

    Where rows hold only names, any text would parse, so these must be looked for.
    """
    is_comment = table.sheet.has_comments and COMMENT.match(cells[0])
    return bool(cells == table.header or is_comment or leaves_rows_out(cells))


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
    """The one table in a file or data frame that has a column for each required role.

    Where x and y are required and no table has them, latitude and longitude do as well.
    """
    all_chosen = chosen_columns(columns, ROLES)
    choices = ways_to_place(required, all_chosen)
    used = {*required, *chain(*choices), *optional}
    chosen = {role: name for role, name in all_chosen.items() if role in used}
    named = [role for role, name in chosen.items() if name]
    needed = {*chain(named, *choices)}

    @cache
    def needed_role(name: str) -> str | None:
        role = _role_given(name, chosen)
        return role if role in needed else None

    def lacking(header: list[str], roles: Sequence[str]) -> list[str]:
        return [role for role in (*roles, *named) if role not in map(needed_role, header)]

    def is_wanted(header: list[str]) -> bool:
        return any(not lacking(header, roles) for roles in choices)

    with open_sheets(source, needed_role, most_bytes, table) as sheets:
        tables = find_tables(sheets, needed_role, is_wanted)
        if "id" in required:
            tables = list(map(_with_named_index, tables))
        best = min(
            choices,
            key=lambda roles: min((len(lacking(t.header, roles)) for t in tables), default=0),
        )
        complete, faults = list[Table](), list[str]()
        for each in tables:
            if missing := lacking(each.header, best):
                advice = ", or for degrees --column latitude=NAME" * (missing[:2] == ["x", "y"])
                faults.append(str(each.lacks(missing[0], chosen.get(missing[0]), advice)))
            else:
                complete.append(each)
        if len(complete) > 1:
            names = " and ".join(each.sheet.name for each in complete[:2])
            raise InputError(f"both {names} have the columns: pick one with --table")
        if not complete:
            for each in tables if "x" in required else ():
                if all(lacking(each.header, roles[:2]) for roles in choices):
                    refuse_degrees_as_lengths(each, each.header)
            cause = "; ".join(faults[:5]) or f"{name_of(source)} has no rows"
            raise MissingColumnsError(cause, [each.header for each in tables])
        for fault in faults:
            warn("not read", fault)
        if "x" in best:
            point_out_degrees(complete[0], chosen)
        ways = _ways(complete[0], (*best, *optional), chosen)
        yield NodeList(complete[0], next(iter(ways.values())), ways, all_chosen)


def _with_named_index(table: Table) -> Table:
    first, *others = table.header
    is_series = not first and len(others) == 1 and table.meaning(others[0]) != "id"
    return replace(table, header=[UNNAMED_IDS, *others]) if is_series else table


def _role_given(name: str, chosen: Chosen) -> str | None:
    """The role that the user gave to a column, or else its own, unless that was given away."""
    if role := role_chosen(chosen, name):
        return role
    return None if role_of(name) in chosen else role_of(name)


def _ways(table: Table, roles: Sequence[str], chosen: Chosen) -> dict[str, Way]:
    """Every way to give the roles to columns, under the options that would pick it."""
    found = {role: _best_columns(table, role, chosen) for role in roles}
    columns = {role: indices for role, indices in found.items() if indices}
    if all(len(indices) > 1 for indices in columns.values()):  # Two tables stand side by side.
        raise table.error(f"there are two columns for {quoted(next(iter(columns)))}: give --column")
    ways = [dict(zip(columns, indices, strict=True)) for indices in product(*columns.values())]
    if "x" in columns:
        ways = [way for way in ways if _has_like_axes(table.header, way)] or ways
    require_fitting_units(table, ways[0])
    doubtful = [role for role in columns if len({way[role] for way in ways}) > 1]
    by_options: dict[str, Way] = {}
    for number, way in enumerate(ways, 1):
        options = " ".join(f"--column {r}={shlex.quote(table.header[way[r]])}" for r in doubtful)
        by_options[f"{options} (number {number})" if options in by_options else options] = way
    return by_options


def _best_columns(table: Table, role: str, chosen: Chosen) -> list[int]:
    """The indices of the columns that have the best claim to a role."""
    header = table.header

    def first_cells(at: int) -> list[str]:
        return [cells[at] for _, cells in table.opening if at < len(cells)]

    def faults(at: int) -> tuple[bool, ...]:
        """What speaks against a column, with the gravest first."""
        name = header[at]
        key, unit = split_unit(name)
        is_empty = not any(first_cells(at))
        is_json_key = role == "id" and name in header[at + 1 :]  # Its record has an id of its own.
        return name != chosen.get(role), is_empty, key in _WEAK_NAMES, bool(unit), is_json_key

    named = [at for at, name in enumerate(header) if _role_given(name, chosen) == role]
    named = named[:_MOST_COLUMNS_TO_A_ROLE]
    best = [at for at in named if faults(at) == min(map(faults, named))]
    is_guessed_colour = role == "colour" and best and not chosen.get(role)
    if is_guessed_colour and not any(map(is_number, first_cells(best[0]))):
        # Red and blue may only be for display, with the schedule in a column like tdma_slot.
        best += [at for at, name in enumerate(header) if _SLOT.search(name) and at not in best]
    return sorted(best, key=lambda at: "slot" in header[at].lower())


def _has_like_axes(header: list[str], way: Way) -> bool:
    """Whether x and y are named in one style. Beside x and y, X is the row number that R adds."""
    y_as_x = str.maketrans("yY", "xX")
    return header[way["x"]].translate(y_as_x) == header[way["y"]].translate(y_as_x)
