"""A user's tables of counts, as claims."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from itertools import filterfalse, product

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import LENGTH_UNIT, Spellings, is_missing, split_unit
from vcmproof.files.choices import Columns, TableChoice, chosen_columns, role_chosen
from vcmproof.files.reading import Source, open_sheets
from vcmproof.files.sheets import warn
from vcmproof.files.tables import MissingColumnsError, Table, find_tables
from vcmproof.inputs.counts import arrangements, prose
from vcmproof.inputs.counts.arrangements import Arrangement
from vcmproof.inputs.counts.columns import ROLES, VECTOR_ROLES, Column, order_named, read_column
from vcmproof.limits import MAX_CLAIM_FILE_BYTES, MAX_CLAIMS
from vcmproof.question.parsing import parse_grid, parse_saved_range, parse_vectors, parse_whole
from vcmproof.question.problem import Problem
from vcmproof.readings import Reading
from vcmproof.vcm.vectors import Vector

NOT_COUNTS = ", or --table if these are counts"
_OUR_JSON = {"printed", "optimal_among"}
_FOOTNOTE_MARK = re.compile(r"\s*(?:\^?\s*[*∗⋆†‡§]+|\^[a-z])$")
_FAILURE = r"timed?.?(?:out|limit)|t\W?o|oom|dnf|not?|too|out of|fail\w*|crash\w*|error|skipped"
_NO_RESULT = re.compile(rf"(?i)\D*\b(?:{_FAILURE}|pending|running|todo|open)\b\D*|[^\w〃]*")


@dataclass(frozen=True, slots=True)
class ClaimedCount:
    """That a problem takes this many colours: by these vectors, on this grid, in this order."""

    place: str
    problem: Problem
    colours: int
    vectors: tuple[Vector, Vector] | None = None
    grid: tuple[int, int] | None = None
    order: str | None = None


@dataclass(frozen=True, slots=True)
class CountList:
    claims: list[ClaimedCount] = field(default_factory=list)
    readings: list[Reading] = field(default_factory=list)  # One for each column of counts.
    skipped: list[str] = field(default_factory=list)  # A line for each note, and each blank count.


# The readings of a table, each with its options. It raises MissingColumnsError if there are none.
Ways = Iterator[tuple[str, Callable[[], CountList]]]


@contextmanager
def open_counts(
    source: Source, columns: Columns, choice: TableChoice, given: dict[str, str]
) -> Iterator[list[tuple[Table, Ways, bool]]]:
    """Each table, its readings, and whether it may be about something else."""
    chosen = chosen_columns(columns, ROLES)
    chosen = {"grid": ""} | chosen if chosen.get("width") else chosen

    def meaning(name: str) -> Column | None:
        column = read_column(name, role := role_chosen(chosen, name))
        return None if column and not role and column.role in chosen else column

    def has_counts(names: list[str]) -> bool:
        roles = {column.role for column in map(meaning, names) if column}
        return "colours" in roles and bool(roles & {"range", "range squared", "hops"})

    def ways(table: Table, is_about_counts: bool | None) -> Ways:
        for role, name in chosen.items():
            if name and not any(role_chosen({role: name}, each) for each in table.header):
                raise table.lacks(role, name)
        if is_about_counts is False:
            raise table.lacks("colours", advice=NOT_COUNTS)
        for words, layouts in arrangements.ways_to_read(table, chosen, given):
            for options, context in _contexts(table, layouts, given):
                yield f"{words} {options}".strip(), partial(_read, table, layouts, context)

    with open_sheets(source, meaning, MAX_CLAIM_FILE_BYTES, choice) as sheets:
        tables = find_tables(sheets, meaning, has_counts)
        tables = [table for table in tables if _OUR_JSON.issubset(table.header)] or tables
        is_alone = not any(map(arrangements.names_its_counts, tables))
        told = ((t, bool(choice) or arrangements.is_about_counts(t, is_alone)) for t in tables)
        yield [(table, ways(table, answer), answer is None) for table, answer in told]


def _contexts(
    table: Table, layouts: list[Arrangement], given: dict[str, str]
) -> Iterator[tuple[str, dict[str, tuple[str, str]]]]:
    """What no column gives comes from an option, or else from prose: a value, and its origin."""
    if "grid" not in given and (other := prose.other_network(table)):
        cause = f"the text says {quoted(other)}, and audit knows only the plain square grid"
        raise table.error(f"{cause}. Give --grid if the square grid is meant after all")
    found = {role: {value: f"from --{role}"} for role, value in given.items()}
    for role in ("hops", "grid"):
        if role not in given and not all(layout.gives(role) for layout in layouts):
            found |= {role: values} if (values := prose.candidates(role, table)) else {}
    for each in product(*(values.items() for values in found.values())):
        context = dict(zip(found, each, strict=True))
        yield " ".join(f"--{r} {context[r][0]}" for r in found if len(found[r]) > 1), context


def _read(
    table: Table, layouts: list[Arrangement], context: dict[str, tuple[str, str]]
) -> CountList:
    sheet, result = table.sheet, CountList()
    if "hops" not in context and not all(layout.gives("hops") for layout in layouts):
        raise table.lacks("hops", advice=", or --hops H")
    if not re.fullmatch(r"\d+x\d+|infinite", (grid := context.get("grid", ("1x1", "")))[0]):
        raise InputError(f"{sheet.name}: the grid, {grid[1]}, has no width and height: give --grid")
    used = {at for layout in layouts for at in layout.positions.values()}
    defaults = {role: value for role, (value, _) in context.items()}
    defaults |= {"grid": prose.INFINITE} if _OUR_JSON.issubset(table.header) else {}
    spellings = defaultdict[int, Spellings](Spellings)

    def parse(cells: list[str]) -> list[tuple[Problem, dict[str, str]]]:
        rows = [layout.values(cells, defaults) for layout in layouts]
        for at in used:
            spellings[at].checked(cells[at])
        ranges = (parse_saved_range(v["range"], is_squared="range squared" in v) for v in rows)
        return [(Problem.parse(r, v["hops"]), v) for r, v in zip(ranges, rows, strict=True)]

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
    for at in (at for at in used if re.fullmatch(LENGTH_UNIT, split_unit(table.header[at])[1])):
        warn(sheet.name, f"{quoted(table.header[at])} is taken in steps of the grid")
    for role, (_, origin) in context.items():
        if origin == f"from --{role}" and any(layout.gives(role) for layout in layouts):
            warn(sheet.name, f"a column gives the {role}, and --{role} only fills in for it")
    for layout in layouts:
        names = {role: table.header[at] for role, at in layout.positions.items()}
        origins = {r: ", ".join(each) for r, each in context.items() if not layout.gives(r)}
        result.readings.append(Reading(sheet.name, rows, names, origins))
    return result


def _claim(place: str, problem: Problem, values: dict[str, str]) -> ClaimedCount:
    colours = parse_whole(_FOOTNOTE_MARK.sub("", values["colours"]), "the number of colours")
    vectors = " ".join(filterfalse(is_missing, (values.get(role, "") for role in VECTOR_ROLES)))
    size, grid, role = values["grid"], None, "width" if "width" in values else "grid"
    try:
        if size.lower() not in (prose.INFINITE, "inf", "∞"):
            if is_missing(size):  # It may be meant to repeat the cell above.
                raise InputError('the grid is empty: write its size or "infinite", or give --grid')
            grid = parse_grid(re.sub(r"^[(\[]([0-9]+), ?([0-9]+)[)\]]$", r"\1x\2", size))
        role = next(filter(values.get, VECTOR_ROLES), "")
        basis = parse_vectors(vectors) if vectors else None
    except InputError as error:
        raise InputError(f"{error}. With --column {role}= no column has that role") from error
    order = order_named(values.get("order", "")) if grid else None
    if not order and not is_missing(values.get("order", "")):
        warn(place, f"the order {quoted(values['order'])} is not judged")
    return ClaimedCount(place, problem, colours, basis, grid, order)
