"""A user's table of counts, as a list of claims."""

import logging
import os
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import filterfalse

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import Spellings, is_missing
from vcmproof.files.claim_columns import (
    INFINITE,
    VECTOR_ROLES,
    hints_at_size,
    order_named,
    read_column,
)
from vcmproof.files.claim_layouts import Layout, find_layouts
from vcmproof.files.reading import open_sheets
from vcmproof.files.tables import NotUnderstoodError, Table, find_table
from vcmproof.files.written_ranges import read_range, root_behind
from vcmproof.limits import MAX_CLAIM_FILE_BYTES, MAX_CLAIMS
from vcmproof.paths import PathLike
from vcmproof.prove.problem import Problem
from vcmproof.vcm.parsing import parse_grid, parse_vectors, parse_whole
from vcmproof.vcm.vectors import Vector

_NUMERIC = ("range", "range squared", "hops", "colours")
_FOOTNOTE_MARK = re.compile(r"\s*(?:\^?\s*[*∗⋆†‡§]+|\^[a-z])$")
_TILE = re.compile("tile|pattern|block|period", re.IGNORECASE)  # A size that is not the grid's.
_PAIR = re.compile(r"^[(\[]([0-9]+), ?([0-9]+)[)\]]$")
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


def read_claims(path: PathLike) -> tuple[list[Claim], list[str]]:
    """The claims in a file, and a line about each table, note or cell that is not judged."""
    claims: list[Claim] = []
    skipped: list[str] = []
    read: list[tuple[Table, set[int]]] = []
    others: list[Table] = []
    with open_sheets(path, read_column, MAX_CLAIM_FILE_BYTES) as sheets:
        for table in filter(None, (find_table(sheet, read_column) for sheet in sheets)):
            try:
                layouts = find_layouts(table)
                places = layouts[0].positions
                read.append((table, {places[role] for role in _NUMERIC if role in places}))
                for claim in _table_claims(table, layouts, skipped):
                    claims.append(claim)
                    if len(claims) > MAX_CLAIMS:
                        raise InputError(f"{claim.place}: past the limit of {MAX_CLAIMS:,} counts")
            except NotUnderstoodError as error:
                captions = (text for text in table.sheet.captions if text not in table.sheet.name)
                caption = next(captions, "")
                skipped.append(f"{error} (caption {quoted(caption)})" if caption else str(error))
                others.append(table)
        for table in others if claims else ():
            table.require_unrelated(read)
    if not claims:
        raise InputError("; ".join(skipped[:10]) or f"{os.fspath(path)} has no table and no rows")
    return claims, skipped


def _table_claims(table: Table, layouts: list[Layout], skipped: list[str]) -> Iterator[Claim]:
    used = {at for layout in layouts for at in layout.positions.values()}
    if unused := table.other_columns(used):
        _log.warning("%s: columns not judged: %s", table.sheet.name, unused)
    aside = {at: name for at, name in enumerate(table.header) if at not in used}
    is_our_json = {"printed", "optimal_among"} <= set(table.header)
    spellings = defaultdict[int, Spellings](Spellings)

    def parse(cells: list[str]) -> list[tuple[Problem, dict[str, str]]]:
        rows = [layout.values(cells) for layout in layouts]
        if is_our_json:  # Only here is an empty grid sure to mean the infinite one.
            rows = [values | {"grid": values.get("grid") or INFINITE} for values in rows]
        for at in used:
            spellings[at].checked(cells[at])
        if not any("grid" in values for values in rows):
            others = [f"{name} = {cells[at]}" for at, name in aside.items()]
            if hints_at_size(text := "; ".join(filterfalse(_TILE.search, others))):
                advice = 'if it gives the grid, name its column "grid", with cells like 5x5'
                size = next(filter(hints_at_size, others), text)
                raise InputError(f"{quoted(size)} is ambiguous: {advice}")
        return [(Problem.parse(read_range(values), values["hops"]), values) for values in rows]

    def note(place: str, text: str) -> None:
        try:
            for layout in layouts:
                layout.require_agreement(text)
        except InputError as error:
            raise InputError(f"{place}: {error}") from error
        skipped.append(f"{place}: the note {quoted(text)}")

    line, counts = None, {layout.positions["colours"] for layout in layouts}
    for line, row in table.read(parse, note, answers=counts):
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


def _claim(place: str, problem: Problem, values: dict[str, str]) -> Claim:
    colours = parse_whole(_FOOTNOTE_MARK.sub("", values["colours"]), "the number of colours")
    parts = (values.get(role, "") for role in VECTOR_ROLES)
    written = " ".join(filterfalse(is_missing, parts))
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
