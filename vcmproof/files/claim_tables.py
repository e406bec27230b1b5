"""A user's table of counts, as a list of claims."""

import logging
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import (
    LENGTH_UNIT,
    column_key,
    is_missing,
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
    is_grid_size,
    order_named,
    read_column,
)
from vcmproof.files.opening import MEBIBYTE
from vcmproof.files.reading import open_sheets
from vcmproof.files.tables import NotUnderstoodError, Table, find_table
from vcmproof.files.written_ranges import read_range, root_behind
from vcmproof.paths import PathLike
from vcmproof.prove.problem import Problem
from vcmproof.vcm.parsing import parse_grid, parse_vectors, parse_whole
from vcmproof.vcm.vectors import Vector

MAX_CLAIMS = 20_000
MAX_FILE_BYTES = 16 * MEBIBYTE

_FOOTNOTE_MARK = re.compile(r"\s*(?:\^?\s*[*∗⋆†‡§]+|\^[a-z])$")
_PAIR = re.compile(r"^[(\[]([0-9]+), ?([0-9]+)[)\]]$")
# Names that count only in a table that has no column of colours. The first two are audit's own.
_STAND_INS = {"printed": "colours", "method": "order", "slots": "colours"}
_PIVOT_ADVICE = ". If a column holds the counts for one value, name it like h=2 or R=1.5"
_log = logging.getLogger("vcmproof")


@dataclass(frozen=True, slots=True)
class Claim:
    """That a problem takes this many colours: by these vectors, on this grid, in this order."""

    place: str
    problem: Problem
    colours: int
    vectors: tuple[Vector, Vector] | None = None
    grid: tuple[int, int] | None = None
    order: str | None = None
    root: int | None = None
    """n, if the range is a decimal just below √n, and may have been rounded from it."""


@dataclass(frozen=True, slots=True)
class _Layout:
    """For one column of counts: what its name or a caption fixes, and where the rest stands."""

    name: str
    fixed: dict[str, str]
    positions: dict[str, int]


def read_claims(path: PathLike) -> tuple[list[Claim], list[str]]:
    """The claims in a file, and a line about each table, note or cell that is not judged."""
    claims: list[Claim] = []
    skipped: list[str] = []
    with open_sheets(path, read_column, MAX_FILE_BYTES) as sheets:
        for table in filter(None, (find_table(sheet, read_column) for sheet in sheets)):
            try:
                for claim in _table_claims(table, skipped):
                    claims.append(claim)
                    if len(claims) > MAX_CLAIMS:
                        raise InputError(f"{claim.place}: past the limit of {MAX_CLAIMS:,} counts")
            except NotUnderstoodError as error:
                captions = (text for text in table.sheet.captions if text not in table.sheet.name)
                caption = next(captions, "")
                skipped.append(f"{error} (caption {quoted(caption)})" if caption else str(error))
    if not claims:
        raise InputError("; ".join(skipped[:10]) or f"{os.fspath(path)} has no table and no rows")
    return claims, skipped


def _table_claims(table: Table, skipped: list[str]) -> Iterator[Claim]:
    columns = _columns(table)
    layouts = [_layout(table, columns, count) for count in columns if count.role == "colours"]
    if not layouts:
        raise table.lacks("colours", _PIVOT_ADVICE if any(map(is_number, table.header)) else "")
    used = {at for layout in layouts for at in layout.positions.values()}
    if unused := table.other_columns(used):
        _log.warning("%s: columns not judged: %s", table.sheet.name, unused)

    def parse(cells: list[str]) -> list[tuple[Problem, dict[str, str]]]:
        rows = [
            each.fixed | {r: value_of(cells[at], f"the {r} ") for r, at in each.positions.items()}
            for each in layouts
        ]
        sizes = (cell for at, cell in enumerate(cells) if at not in used and is_grid_size(cell))
        if not any("grid" in values for values in rows) and (size := next(sizes, None)):
            raise InputError(
                f'{quoted(size)} is ambiguous: if it is the grid, name its column "grid"'
            )
        return [(Problem.parse(read_range(values), values["hops"]), values) for values in rows]

    def note(place: str, text: str) -> None:
        _require_no_other_problem(place, text, layouts)
        skipped.append(f"{place}: the note {quoted(text)}")

    line = None
    for line, row in table.read(parse, note, starts_with_number=0 in used):
        place = table.sheet.place(line)
        for layout, (problem, values) in zip(layouts, row, strict=True):
            if is_missing(count := values["colours"]) or not any(map(str.isnumeric, count)):
                skipped.append(f"{place}: {quoted(count)} under {quoted(layout.name)} is no count")
                continue
            try:
                yield _claim(place, problem, values)
            except InputError as error:
                raise table.sheet.error(line, error) from error
    if line is None:
        place = table.sheet.place(table.header_line)
        raise NotUnderstoodError(f"{place}: there are no rows below the header")


def _columns(table: Table) -> dict[Column, int]:
    names = table.header
    if not any(column and column.role == "colours" for column in map(read_column, names)):
        names = [_STAND_INS.get(column_key(name), name) for name in names]
    columns: dict[Column, int] = {}
    for at, name in enumerate(names):
        if (column := read_column(name)) and columns.setdefault(column, at) != at:
            both = f"{quoted(table.header[columns[column]])} and {quoted(table.header[at])}"
            if column.role != "colours" and not any(
                re.search("colour", column_key(n)) for n in names
            ):
                raise table.lacks("colours", _PIVOT_ADVICE)
            raise table.sheet.error(table.header_line, f"the columns {both} mean the same")
        if (
            column
            and column.role == "range"
            and re.fullmatch(LENGTH_UNIT, split_unit(column_key(name))[1])
        ):
            _log.warning("%s: %s is taken in steps of the grid", table.sheet.name, quoted(name))
    return columns


def _layout(table: Table, columns: dict[Column, int], count: Column) -> _Layout:
    named = {"hops": count.hops, "range": count.radio_range, "grid": count.grid}
    fixed = {
        role: text for role, text in (named | {"order": order_named(count.label)}).items() if text
    }
    positions = {
        column.role: at
        for column, at in columns.items()
        if column.role not in ("colours", *fixed)
        and column.hops in (None, count.hops)
        and column.radio_range in (None, count.radio_range)
        and column.grid in (None, count.grid)
        and not ("order" in fixed and column.role in VECTOR_ROLES)
    }
    captions = ["; ".join(title for _, title in table.titles), *table.sheet.captions]
    if "hops" not in fixed | positions:
        if len(in_caption := next(filter(None, map(hops_named, captions)), set())) != 1:
            raise table.lacks("the hops (h or hops)")
        fixed["hops"] = in_caption.pop()
    if "range" in fixed | positions:
        positions.pop("range squared", None)
    elif "range squared" not in positions:
        raise table.lacks("the range (R, range or radio range)")
    try:
        if "grid" not in fixed | positions and (
            grid := next(filter(None, map(grid_named, captions)), None)
        ):
            fixed["grid"] = grid
    except InputError as error:
        raise table.sheet.error(table.header_line, error) from error
    return _Layout(table.header[columns[count]], fixed, positions | {"colours": columns[count]})


def _require_no_other_problem(place: str, note: str, layouts: list[_Layout]) -> None:
    """A note may be a heading for the rows below it, or a remark on those above."""
    try:
        grid = grid_named(note) if any("grid" not in each.positions for each in layouts) else None
    except InputError as error:
        raise InputError(f"{place}: {error}") from error
    for role, named in ("hops", hops_named(note)), ("grid", {grid} if grid else set()):
        taken = {each.fixed.get(role, INFINITE) for each in layouts if role not in each.positions}
        if taken and named - taken:
            cause = f"the note {quoted(note)} is ambiguous: to which rows does it apply?"
            raise InputError(f'{place}: {cause} Add a column "{role}"')


def _claim(place: str, problem: Problem, values: dict[str, str]) -> Claim:
    colours = parse_whole(_FOOTNOTE_MARK.sub("", values["colours"]), "the number of colours")
    written = " ".join(
        text for role in VECTOR_ROLES if not is_missing(text := values.get(role, ""))
    )
    size = values.get("grid", INFINITE)
    is_infinite = size.lower() in (INFINITE, "inf", "∞")
    if not is_infinite and is_missing(size):  # It may be meant to repeat the cell above.
        raise InputError('the grid is empty: write its size, or "infinite"')
    grid = None if is_infinite else parse_grid(_PAIR.sub(r"\1x\2", size))
    order = order_named(values.get("order", "")) if grid else None
    if not order and not is_missing(values.get("order", "")):
        _log.warning("%s: the order %s is not judged", place, quoted(values["order"]))
    vectors = parse_vectors(written) if written else None
    return Claim(
        place, problem, colours, vectors, grid, order, root_behind(values.get("range", ""))
    )
