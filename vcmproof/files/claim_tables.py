"""A user's table of counts, as a list of claims."""

import logging
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from math import isqrt

from vcmproof.errors import InputError, quoted
from vcmproof.files.claim_columns import Column, grids_named, hops_named, order_named, read_column
from vcmproof.files.headers import NotUnderstoodError, Table, find_table
from vcmproof.files.opening import MEBIBYTE
from vcmproof.files.reading import open_sheets
from vcmproof.paths import PathLike
from vcmproof.prove.problem import Problem
from vcmproof.vcm.parsing import parse_grid, parse_range, parse_vectors, parse_whole
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.vectors import Vector

MAX_CLAIMS = 20_000
MAX_FILE_BYTES = 16 * MEBIBYTE

_VECTOR_ROLES = ("basis", "u", "v", "x1", "y1", "x2", "y2")
_STAR = re.compile(r"\s*\^?\s*[*∗⋆]$")
_LONG_DECIMAL = re.compile(r"[0-9]+[.,][0-9]{8,}(?:[eE][+-]?[0-9]+)?")
_INFINITE = ("infinite", "inf", "∞")
_log = logging.getLogger("vcmproof")


@dataclass(frozen=True, slots=True)
class Claim:
    """That a problem takes this many colours: by these vectors, on this grid, in this order."""

    place: str
    problem: Problem
    colours: int
    vectors: tuple[Vector, Vector] | None
    grid: tuple[int, int] | None
    order: str | None


def read_claims(path: PathLike) -> tuple[list[Claim], list[str]]:
    """The claims in a file, and a line about each of its tables that was not understood."""
    claims: list[Claim] = []
    skipped: list[str] = []
    with open_sheets(path, _known_names, MAX_FILE_BYTES) as sheets:
        for table in filter(None, (find_table(sheet, _known_names) for sheet in sheets)):
            try:
                for claim in _table_claims(table):
                    claims.append(claim)
                    if len(claims) > MAX_CLAIMS:
                        raise InputError(f"{claim.place}: past the limit of {MAX_CLAIMS:,} counts")
            except NotUnderstoodError as error:
                caption = table.sheet.caption
                skipped.append(f"{error} (caption {quoted(caption)})" if caption else str(error))
    if not claims:
        raise InputError("; ".join(skipped) or f"{os.fspath(path)} has no table and no rows")
    return claims, skipped


def _known_names(cells: list[str]) -> int:
    return len(set(map(read_column, cells)) - {None})


def _table_claims(table: Table) -> Iterator[Claim]:
    columns = _columns(table)
    counts = [column for column in columns if column.role == "colours"]
    if not counts:
        raise table.lacks("colours")
    layouts = [_layout(table, columns, count) for count in counts]
    used = {at for _, positions in layouts for at in positions.values()}
    if unused := [quoted(name) for at, name in enumerate(table.header) if name and at not in used]:
        _log.warning("%s: columns not judged: %s", table.sheet.name, ", ".join(unused))
    has_rows = False
    for line, cells in table.rows:
        has_rows = True
        for fixed, positions in layouts:
            values = fixed | {role: cells[at] for role, at in positions.items()}
            try:
                yield _claim(table.sheet.place(line), values)
            except InputError as error:
                raise table.sheet.error(line, error) from error
    if not has_rows:
        place = table.sheet.place(table.header_line)
        raise NotUnderstoodError(f"{place}: there are no rows below the header")


def _columns(table: Table) -> dict[Column, int]:
    named = [(column, at) for at, name in enumerate(table.header) if (column := read_column(name))]
    columns = dict(named)
    for column, at in named:
        if columns[column] != at:
            names = f"{quoted(table.header[at])} and {quoted(table.header[columns[column]])}"
            raise table.sheet.error(table.header_line, f"the columns {names} mean the same")
    return columns


def _layout(
    table: Table, columns: dict[Column, int], count: Column
) -> tuple[dict[str, str], dict[str, int]]:
    """For one column of counts: what its name or the caption fixes, and where the rest stands."""
    named = {"hops": count.hops, "range": count.radio_range, "order": order_named(count.label)}
    fixed = {role: value for role, value in named.items() if value}
    positions = {
        column.role: at
        for column, at in columns.items()
        if column.role not in ("colours", *fixed)
        and column.hops in (None, count.hops)
        and column.radio_range in (None, count.radio_range)
        and not ("order" in fixed and column.role in _VECTOR_ROLES)
    }
    if "hops" not in fixed | positions:
        if len(in_caption := hops_named(table.sheet.caption)) != 1:
            raise table.lacks("the hops (h or hops)")
        fixed["hops"] = in_caption.pop()
    in_caption = set() if "grid" in positions else grids_named(table.sheet.caption)
    if grids := grids_named(count.label) or in_caption:
        if len(grids) > 1:
            raise table.lacks("the grid, although several sizes are mentioned")
        fixed["grid"] = grids.pop()
        positions.pop("grid", None)
    if "range" in fixed | positions:
        positions.pop("range squared", None)
    elif "range squared" not in positions:
        raise table.lacks("the range (R, range or radio range)")
    return fixed, positions | {"colours": columns[count]}


def _claim(place: str, values: dict[str, str]) -> Claim:
    problem = Problem.parse(_range(values), values["hops"])
    colours = parse_whole(_STAR.sub("", values["colours"]), "the number of colours")
    written = " ".join(filter(None, (values.get(role) for role in _VECTOR_ROLES)))
    size = values.get("grid", _INFINITE[0])
    if not size:  # It may be a merged cell, which repeats the one above.
        raise InputError('the grid is empty: write its size, or "infinite"')
    grid = None if size.lower() in _INFINITE else parse_grid(size)
    order = order_named(values.get("order", "")) if grid else None
    if values.get("order") and not order:
        _log.warning("%s: the order %s is not judged", place, quoted(values["order"]))
    return Claim(place, problem, colours, parse_vectors(written) if written else None, grid, order)


def _range(values: dict[str, str]) -> Range:
    """Spreadsheets save SQRT(13) with as few as ten digits, on either side of the root."""
    text = values["range"] if "range" in values else f"sqrt({values['range squared']})"
    radio_range = parse_range(text)
    square = round(radio_range.squared)
    is_near_root = (
        isqrt(square) ** 2 != square and abs(radio_range.squared / square - 1) * 10**9 < 1
    )
    if is_near_root and _LONG_DECIMAL.fullmatch(text):
        raise InputError(f"{text} may be a rounded √{square}: write sqrt({square}), or a fraction")
    return radio_range
