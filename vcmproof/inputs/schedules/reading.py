"""From a schedule in any form to a verdict that holds under each of its readings."""

import logging
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any, Protocol, TypeVar

from vcmproof.errors import InputError, quoted
from vcmproof.files.doubts import settle
from vcmproof.files.matrices import open_matrix
from vcmproof.files.node_lists import NodeList
from vcmproof.files.roles import role_of
from vcmproof.files.sheets import Sheet
from vcmproof.files.tables import MissingColumnsError
from vcmproof.files.totals import TOTALS
from vcmproof.inputs.given import Given
from vcmproof.inputs.rows import items_of
from vcmproof.inputs.schedules.covering import SlotsOnNetwork
from vcmproof.inputs.schedules.forms import (
    NAMED,
    PLACED,
    Form,
    are_named,
    is_named,
    read_in_first_form,
)
from vcmproof.inputs.schedules.labels import (
    LabelOf,
    Lines,
    label_of_cell,
    label_of_value,
    settle_labels,
    warn_of_twins,
)
from vcmproof.inputs.schedules.named import SlotsByName
from vcmproof.inputs.schedules.namings import namings_in_table, namings_of, settle_namings
from vcmproof.inputs.schedules.placed import SlotsByPosition
from vcmproof.limits import MAX_SCHEDULE_BYTES
from vcmproof.question.answer import Schedule
from vcmproof.question.margins import Margins
from vcmproof.question.question import Question
from vcmproof.question.subjects import Links, Nodes, Subject
from vcmproof.readings import Reading


class Judged(Protocol):
    @property
    def valid(self) -> bool: ...

    @property
    def margins(self) -> Margins | None: ...


T = TypeVar("T", bound=Judged)
Judge = Callable[[Question[Nodes | Links], Schedule, Reading | None], T]
Slots = SlotsByName | SlotsByPosition

_log = logging.getLogger("vcmproof")


def judge_schedule(question: Question[Subject], given: Given, judge: Judge[T]) -> T:
    """A schedule names the nodes of the question's network, or else brings its own positions."""
    subject = question.subject

    def judge_values(network: Subject, rows: Iterable[Any], *, by_name: bool = False) -> T:
        slots = _slots(network, label_of_value, by_name=by_name)
        slots.read_rows(rows)
        return _judge_values(question, slots, judge)

    def judge_cells(network: Subject, rows: NodeList) -> T:
        slots = _slots(network, _cell_labels(), by_name=is_named(rows))
        lines = first_lines(slots.read_table(rows))
        _refuse_totals_in_both(network, rows)
        return _judge_cells(question, slots, rows.table.sheet, lines, rows.reading, judge)

    def judge_table(rows: NodeList) -> T:
        rows.name_other_columns()
        if not isinstance(subject, Links | Nodes):
            return _settle_totals(rows, partial(judge_cells, subject))
        if not is_named(rows):
            return judge_cells(subject, rows)
        return settle_namings(
            rows.table.sheet.name,
            namings_in_table(subject, rows),
            lambda naming: judge_cells(naming.network, naming.rows_in(rows)),
            _verdict,
        )

    if not given.is_table:
        if not isinstance(subject, Links | Nodes):
            return judge_values(subject, rows_of(given.value))
        values = list(rows_of(given.value))
        if isinstance(subject, Nodes) and not are_named(subject, values):
            return judge_values(subject, values)
        values = list(map(items_of, values))
        return settle_namings(
            "the colouring",
            namings_of(subject, (str(row[0]) for row in values if row)),
            lambda naming: judge_values(naming.network, values, by_name=True),
            _verdict,
        )

    try:
        return read_in_first_form(subject, given, _forms(subject), judge_table, _verdict)
    except MissingColumnsError as error:
        if isinstance(subject, Links | Nodes) or not (advice := _other_form(error)):
            raise
        raise InputError(f"{error}. {advice}") from error


def judge_matrix(question: Question[Subject], given: Given, judge: Judge[T]) -> T:
    """A schedule of labels alone, with y as the row and x as the column."""
    if not given.is_table:
        slots = SlotsByPosition(question.spacing, label_of_value)
        slots.read_matrix(rows_of(given.value, is_matrix=True))
        return _judge_values(question, slots, judge)
    slots = SlotsByPosition(question.spacing, _cell_labels())
    with open_matrix(given.value, MAX_SCHEDULE_BYTES, given.table) as sheet:
        lines = first_lines(slots.read_sheet(sheet))
        reading = Reading(sheet.name, slots.count_rows())
        return _judge_cells(question, slots, sheet, lines, reading, judge)


def _forms(subject: Subject) -> list[Form]:
    """Ids come first where they tell all nodes apart, since a node may have moved."""
    if isinstance(subject, Links):
        return [NAMED]
    has_ids = isinstance(subject, Nodes) and len(set(subject.ids) - {""}) == subject.size
    if has_ids:
        return [NAMED, PLACED]
    return [PLACED, NAMED] if isinstance(subject, Nodes) and subject.aliases else [PLACED]


def _settle_totals(rows: NodeList, judge: Callable[[NodeList], T]) -> T:
    """A schedule that is its own network must be as valid with a row that may be totals."""
    result = judge(rows)
    if not rows.totals:
        return result

    def judge_with(takes_totals: bool) -> T:
        with suppress(InputError):  # Then it is no node.
            return judge(replace(rows, takes_totals=True)) if takes_totals else result
        return result

    readings = [("that row as totals", False), ("that row as a node", True)]
    advice = "Cut it if it is totals, and move it up if it is a node"
    return settle(rows.table.sheet.place(rows.totals), readings, judge_with, _verdict, advice)


def _refuse_totals_in_both(network: Subject, rows: NodeList) -> None:
    """Each file alone may end in totals. But a position or a link, and a slot, make a node."""
    reading = network.reading if isinstance(network, Links | Nodes) else None
    if rows.totals and reading and (line := reading.context.get(TOTALS)):
        cause = f"this row may be totals, or a node that {reading.table} has in {line}"
        raise rows.table.sheet.error(rows.totals, f"{cause}. Cut it, or move that one up")


def _slots(subject: Subject, label_of: LabelOf, *, by_name: bool) -> Slots:
    if isinstance(subject, Links) or (isinstance(subject, Nodes) and by_name):
        return SlotsByName(subject, label_of)
    if isinstance(subject, Nodes):
        return SlotsOnNetwork(subject, label_of)
    return SlotsByPosition(subject.spacing, label_of)


def _judge_values(question: Question[Subject], slots: Slots, judge: Judge[T]) -> T:
    subject, labels = slots.result("the colouring")
    warn_of_twins(set(labels))
    return judge(question.about(subject), Schedule.of(labels), None)


def _judge_cells(
    question: Question[Subject],
    slots: Slots,
    sheet: Sheet,
    lines: Mapping[str, int],
    reading: Reading,
    judge: Judge[T],
) -> T:
    subject, labels = slots.result(sheet.name)
    about = question.about(subject)

    def judge_with(same: Mapping[str, str]) -> T:
        return judge(about, Schedule.of(map(same.get, labels, labels)), reading)

    result = settle_labels(sheet, lines, judge_with, _verdict)
    if slots.lost_z:  # Heights only part nodes further.
        if not result.valid or result.margins:
            raise InputError(f"{sheet.name}: {slots.lost_z}. Fill in z, or give --column z=")
        _log.warning("%s: %s; the colouring is valid whatever z is", sheet.name, slots.lost_z)
    if slots.if_valid and result.valid:
        raise slots.if_valid
    return result


def rows_of(colouring: Any, *, is_matrix: bool = False) -> Iterable[Any]:
    if is_matrix and isinstance(colouring, Mapping):
        raise InputError("a matrix is a file or rows of labels, not a mapping")
    if hasattr(colouring, "columns"):  # Iterating over a data frame gives the names of its columns.
        raise InputError("give a data frame of pandas, or the rows of this one")
    rows = colouring.items() if not is_matrix and hasattr(colouring, "items") else colouring
    if isinstance(rows, bytes) or not isinstance(rows, Iterable):
        raise InputError(f"a colouring is a path, a mapping or rows: {quoted(colouring)} is no row")
    return rows


def _other_form(error: MissingColumnsError) -> str | None:
    """Advice for a table that has no positions."""
    found = {role_of(name) for header in error.headers[:1] for name in header} - {None}
    if not error.headers or found - {"id", "colour"}:
        return None
    if found:
        return "If the nodes are in another file, give --nodes or --links"
    return "If the file is a bare matrix of colours, give --matrix"


def first_lines(labels: Lines) -> dict[str, int]:
    lines: dict[str, int] = {}
    for line, label in labels:
        lines.setdefault(label, line)
    return lines


def _cell_labels() -> LabelOf:
    return lru_cache(None, typed=True)(label_of_cell)


def _verdict(result: Judged) -> str:
    if margins := result.margins:
        squares = f"R² = {margins.range_squared} or I² = {margins.link_squared}"
        ends = f"valid until {squares}, with a drift of {margins.drift}"
        return "valid at any range" if margins.drift is None else ends
    return "valid" if result.valid else "invalid"
