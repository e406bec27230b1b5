"""A user's tables of counts, as claims."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from itertools import filterfalse, product

from vcmproof.errors import InputError, quoted
from vcmproof.files import claim_layouts, prose
from vcmproof.files.cells import LENGTH_UNIT, Spellings, is_missing, split_unit
from vcmproof.files.choices import Columns, TableChoice, chosen_columns, role_chosen
from vcmproof.files.claim_columns import ROLES, VECTOR_ROLES, Column, order_named, read_column
from vcmproof.files.claim_layouts import Layout
from vcmproof.files.reading import Source, open_sheets
from vcmproof.files.sheets import warn
from vcmproof.files.tables import MissingColumnsError, Table, find_tables
from vcmproof.limits import MAX_CLAIM_FILE_BYTES, MAX_CLAIMS
from vcmproof.prove.problem import Problem
from vcmproof.readings import Reading
from vcmproof.vcm.parsing import parse_grid, parse_saved_range, parse_vectors, parse_whole
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.vectors import Vector

_FOOTNOTE_MARK = re.compile(r"\s*(?:\^?\s*[*∗⋆†‡§]+|\^[a-z])$")
_NO_RESULT = re.compile(
    r"(?i)\D*\b(?:timed?.?(?:out|limit)|t\W?o|oom|dnf|not?|too|out of|fail\w*|crash\w*|error"
    r"|skipped|pending|running|todo|open)\b\D*|[^\w〃]*"
)


@dataclass(frozen=True, slots=True)
class Claim:
    """That a problem takes this many colours: by these vectors, on this grid, in this order."""

    place: str
    problem: Problem
    colours: int
    vectors: tuple[Vector, Vector] | None = None
    grid: tuple[int, int] | None = None
    order: str | None = None


@dataclass(frozen=True, slots=True)
class ClaimList:
    claims: list[Claim] = field(default_factory=list)
    readings: list[Reading] = field(default_factory=list)  # One for each column of counts.
    skipped: list[str] = field(default_factory=list)  # A line for each note, and each blank count.


# The readings of a table, each with its options. It raises MissingColumnsError if there are none.
Ways = Iterator[tuple[str, Callable[[], ClaimList]]]


@contextmanager
def open_counts(
    source: Source, columns: Columns, choice: TableChoice, given: dict[str, str]
) -> Iterator[list[tuple[Table, Ways]]]:
    """Each table and its readings. The user may have given the hops and the grid."""
    chosen = chosen_columns(columns, ROLES)

    def meaning(name: str) -> Column | None:
        column = read_column(name, role := role_chosen(chosen, name))
        return None if column and not role and column.role in chosen else column

    def has_counts(names: list[str]) -> bool:
        roles = {column.role for column in map(meaning, names) if column}
        return "colours" in roles and bool(roles & {"range", "range squared", "hops"})

    def ways(table: Table) -> Ways:
        for role in chosen.keys() - {role_chosen(chosen, name) for name in table.header}:
            raise table.lacks(role, chosen[role])
        if not choice and not claim_layouts.is_about_counts(table, is_alone):
            raise table.lacks("colours", advice=", or --table if these are counts")
        for words, layouts in claim_layouts.ways_to_read(table, chosen, "hops" in given):
            for options, context in _contexts(table, layouts, given):
                yield f"{words} {options}".strip(), partial(_read, table, layouts, context)

    with open_sheets(source, meaning, MAX_CLAIM_FILE_BYTES, choice) as sheets:
        tables = find_tables(sheets, meaning, has_counts)
        tables = list(filter(_is_our_json, tables)) or tables
        is_alone = not any(map(claim_layouts.names_its_counts, tables))
        yield [(table, ways(table)) for table in tables]


def _contexts(
    table: Table, layouts: list[Layout], given: dict[str, str]
) -> Iterator[tuple[str, dict[str, tuple[str, str]]]]:
    """What no column gives comes from an option, or else from prose: a value, and its origin."""
    found = {role: {value: f"from --{role}"} for role, value in given.items()}
    for role in ("hops", "grid"):
        if role not in given and not all(layout.gives(role) for layout in layouts):
            found[role] = prose.candidates(role, table)
    found = {role: values for role, values in found.items() if values}
    for each in product(*(values.items() for values in found.values())):
        context = dict(zip(found, each, strict=True))
        yield " ".join(f"--{r} {context[r][0]}" for r in found if len(found[r]) > 1), context


def _read(table: Table, layouts: list[Layout], context: dict[str, tuple[str, str]]) -> ClaimList:
    sheet, result = table.sheet, ClaimList()
    if "hops" not in context and not all(layout.gives("hops") for layout in layouts):
        raise table.lacks("hops", advice=", or --hops H")
    if not re.fullmatch(r"\d+x\d+|infinite", (grid := context.get("grid", ("1x1", "")))[0]):
        raise InputError(f"{sheet.name}: the grid, {grid[1]}, has no width and height: give --grid")
    used = {at for layout in layouts for at in layout.positions.values()}
    defaults = {role: value for role, (value, _) in context.items()}
    defaults |= {"grid": prose.INFINITE} if _is_our_json(table) else {}
    spellings = defaultdict[int, Spellings](Spellings)

    def parse(cells: list[str]) -> list[tuple[Problem, dict[str, str]]]:
        for at in used:
            spellings[at].checked(cells[at])
        rows = [layout.values(cells, defaults) for layout in layouts]
        return [(Problem.parse(_range(values), values["hops"]), values) for values in rows]

    def note(place: str, text: str) -> None:
        result.skipped.append(f"{place}: the note {quoted(text)}")

    counts = [layout.positions["colours"] for layout in layouts]
    if not table.opening:
        raise MissingColumnsError(str(table.error("there are no rows below the header")))
    for rows, (line, row) in enumerate(table.read(parse, counts, note), 1):
        for at, (problem, values) in zip(counts, row, strict=True):
            try:
                if is_missing(count := values["colours"]) or _NO_RESULT.fullmatch(count):
                    cause = f"{quoted(count)} under {quoted(table.header[at])} is no count"
                    result.skipped.append(f"{sheet.place(line)}: {cause}")
                else:
                    result.claims.append(_claim(sheet.place(line), problem, values))
                if rows * len(counts) > MAX_CLAIMS:
                    raise InputError(f"past the limit of {MAX_CLAIMS:,} counts")
            except InputError as error:
                raise sheet.error(line, error) from error
    if unused := table.other_columns(used):
        warn(sheet.name, f"columns not judged: {unused}")
    for name in (table.header[at] for at in used):
        if re.fullmatch(LENGTH_UNIT, split_unit(name)[1]):
            warn(sheet.name, f"{quoted(name)} is taken in steps of the grid")
    for layout in layouts:
        names = {role: table.header[at] for role, at in layout.positions.items()}
        origins = {r: ", ".join(each) for r, each in context.items() if not layout.gives(r)}
        result.readings.append(Reading(sheet.name, rows, names, origins))
    return result


def _is_our_json(table: Table) -> bool:
    return {"printed", "optimal_among"} <= set(table.header)


def _range(values: dict[str, str]) -> Range:
    role = "range" if "range" in values else "range squared"
    return parse_saved_range(values[role], is_squared=role != "range")


def _claim(place: str, problem: Problem, values: dict[str, str]) -> Claim:
    colours = parse_whole(_FOOTNOTE_MARK.sub("", values["colours"]), "the number of colours")
    vectors = " ".join(filterfalse(is_missing, (values.get(role, "") for role in VECTOR_ROLES)))
    size, grid = values["grid"], None
    if size.lower() not in (prose.INFINITE, "inf", "∞"):
        if is_missing(size):  # It may be meant to repeat the cell above.
            raise InputError('the grid is empty: write its size or "infinite", or give --grid')
        grid = parse_grid(re.sub(r"^[(\[]([0-9]+), ?([0-9]+)[)\]]$", r"\1x\2", size))
    order = order_named(values.get("order", "")) if grid else None
    if not order and not is_missing(values.get("order", "")):
        warn(place, f"the order {quoted(values['order'])} is not judged")
    return Claim(place, problem, colours, parse_vectors(vectors) if vectors else None, grid, order)
