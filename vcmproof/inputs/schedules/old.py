"""The schedule that `--keep` names, laid over today's network."""

import os
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal, InvalidOperation
from functools import cache
from typing import Any, cast

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import column_key, value_of
from vcmproof.files.doubts import told_apart
from vcmproof.files.node_lists import NodeList
from vcmproof.files.reading import is_source
from vcmproof.files.tables import MissingColumnsError
from vcmproof.files.writing.overwriting import is_same_file
from vcmproof.files.writing.schedule_files import WAS
from vcmproof.inputs.asking import ask
from vcmproof.inputs.given import Given
from vcmproof.inputs.rows import items_of, refuse_graph
from vcmproof.inputs.schedules.labels import (
    LabelOf,
    keep_label,
    label_of_cell,
    label_of_value,
    loosely,
    settle_labels,
    warn_of_odd_labels,
    warn_of_twins,
)
from vcmproof.inputs.schedules.matching import Match, match_names, match_nodes
from vcmproof.inputs.schedules.placed import SlotsByPosition
from vcmproof.inputs.schedules.reading import first_lines, rows_of
from vcmproof.question.question import Question
from vcmproof.question.subjects import Finite, Links, Nodes
from vcmproof.readings import Reading
from vcmproof.wording import counted

NO_SLOT = -1

_NAMED = ("id", "colour"), ()
_PLACED = ("x", "y", "colour"), ("z", "id")


@dataclass(frozen=True, slots=True)
class OldSchedule:
    slots: Sequence[int]
    """For each node of the network, the index of its label, or NO_SLOT if it has joined."""
    labels: Sequence[Hashable]
    """Numbers first, and in their order. Those of nodes that have left are here too."""
    left: int
    """How many of its nodes are no longer in the network."""
    matched_by: str
    reading: Reading | None = None

    @property
    def stayed(self) -> int:
        """How many of its nodes are still in the network."""
        return sum(slot != NO_SLOT for slot in self.slots)

    def labels_for(self, slots: int) -> list[Hashable]:
        """With further ones, to make so many. Where none is a number, they count from 1."""
        numbers = [number for label in self.labels if (number := _number(label)) is not None]
        first = int(max(numbers) // 1 if numbers else len(self.labels)) + 1
        return [*self.labels, *range(first, first + slots - len(self.labels))]


def ask_with_old(old: Given, **words: Any) -> tuple[Question[Finite], OldSchedule]:
    """The `words` are those of `ask`. The choices of `old` are first of all the network's."""
    network = words["nodes"] if words["links"] is None else words["links"]
    if not is_source(network):
        old.refuse_idle_choices()
        question = cast(Question[Finite], ask(**words))
        return question, read_old(question.subject, old)
    question = cast(Question[Finite], ask(**words, columns=old.columns, table=old.table))
    if not _is_one_table(network, old.value):
        return question, read_old(question.subject, replace(old, table=None))
    schedule = read_old(question.subject, old)
    if isinstance(question.subject, Nodes) and schedule.reading:
        outdated = schedule.reading.columns["colour"], WAS
        question = question.about(_without_columns(question.subject, outdated))
    return question, schedule


def _is_one_table(first: Any, second: Any) -> bool:
    are_paths = isinstance(first, str | os.PathLike) and isinstance(second, str | os.PathLike)
    return first is second or (are_paths and is_same_file(os.fspath(first), os.fspath(second)))


def _without_columns(nodes: Nodes, names: Sequence[str]) -> Nodes:
    kept = [at for at, name in enumerate(nodes.other_columns) if name not in names]
    return replace(
        nodes,
        other_columns=[nodes.other_columns[at] for at in kept],
        other_cells=[[cells[at] for at in kept] for cells in nodes.other_cells],
    )


def read_old(subject: Finite, given: Given) -> OldSchedule:
    """It may have any form that `validate` reads, but for a matrix. A label may be left empty."""
    refuse_graph(given.value, "schedule")
    if not given.is_table:
        return _from_python(subject, list(rows_of(given.value)))
    if isinstance(subject, Links):
        return _from_table(subject, given, _NAMED)
    try:
        return _from_table(subject, given, _PLACED)
    except MissingColumnsError as error:
        if not (isinstance(subject, Nodes) and any(subject.ids)):
            raise
        try:
            return _from_table(subject, given, _NAMED)
        except MissingColumnsError:
            raise error from None


def _from_table(
    subject: Finite, given: Given, roles: tuple[Sequence[str], Sequence[str]]
) -> OldSchedule:
    verdict: Callable[[OldSchedule], str] = told_apart(
        lambda old: f"schedule of {counted(old.stayed, 'node')} in {len(old.labels)} slots",
        lambda old: (old.slots, old.labels),
    )

    def read(rows: NodeList) -> OldSchedule:
        label_of = cache(_label_or_none)
        if roles == _PLACED and not isinstance(subject, Links):
            placed = SlotsByPosition(subject.spacing, label_of)
            lines = first_lines(placed.read_table(rows))
            nodes, labels = placed.result(rows.table.sheet.name)
            match = match_nodes(nodes, subject)
        else:
            named, (id_at, label_at) = dict[str, Hashable](), rows.positions.values()
            lines = first_lines(
                rows.read(lambda row: _add(named, value_of(row[id_at]), row[label_at], label_of))
            )
            match, labels = match_names(list(named), subject), list(named.values())

        def with_labels(same: Mapping[Any, str]) -> OldSchedule:
            plain = {label: _plain(same.get(label, label)) for label in lines if label is not None}
            return _laid_over(subject, match, list(map(plain.get, labels)), rows.reading)

        given_lines = {label: line for label, line in lines.items() if label is not None}
        return settle_labels(rows.table.sheet, given_lines, with_labels, verdict)

    try:
        with given.open(*roles) as rows:
            return rows.settle(read, verdict)
    except MissingColumnsError as error:
        if (columns := _columns_found(given, error.headers)) == (given.columns or {}):
            raise
        return _from_table(subject, replace(given, columns=columns), roles)


def _columns_found(given: Given, headers: Sequence[list[str]]) -> dict[str, str]:
    """A name that was given for the network's sake need not be in the schedule, as we write `x`."""
    found = {"", *(column_key(name) for header in headers for name in header)}
    return {
        role: name
        for role, name in (given.columns or {}).items()
        if column_key(str(name)) in found or column_key(role).startswith("colour")
    }


def _from_python(subject: Finite, rows: list[Any]) -> OldSchedule:
    def label_of(value: Any) -> Hashable:
        return None if value is None else label_of_value(value)

    if isinstance(subject, Links) or _are_named(subject, rows):
        names, named = dict(zip(subject.keys, subject.names, strict=True)), dict[str, Hashable]()
        for row in rows:
            if len(cells := items_of(row)) != 2 or not isinstance(node := cells[0], Hashable):
                raise InputError(f"a row is a node and a label, not {quoted(row)}")
            _add(named, names.get(node, str(node)), cells[1], label_of)
        match, labels = match_names(list(named), subject), list(named.values())
    else:
        placed = SlotsByPosition(subject.spacing, label_of)
        placed.read_rows(rows)
        nodes, labels = placed.result("the old schedule")
        match = match_nodes(nodes, subject)
    warn_of_twins(dict.fromkeys(labels).keys() - {None})
    return _laid_over(subject, match, labels, None)


def _are_named(subject: Finite, rows: list[Any]) -> bool:
    """Whether the rows start with a name, or with a key of the caller's mapping of nodes."""
    nodes = [cells[0] for cells in map(items_of, rows) if len(cells) == 2]
    if nodes and (isinstance(nodes[0], str) or not isinstance(nodes[0], Iterable)):
        return True
    keys = set(subject.keys) if isinstance(subject, Nodes) and any(subject.ids) else set()
    return any(isinstance(node, tuple) and node in keys for node in nodes)


def _add(named: dict[str, Hashable], name: str, written: object, label_of: LabelOf) -> Hashable:
    return keep_label(
        label_of, written, lambda label: named.setdefault(name, label), lambda: quoted(name)
    )


def _laid_over(
    subject: Finite, match: Match, labels: Sequence[Hashable], reading: Reading | None
) -> OldSchedule:
    distinct = sorted((each for each in dict.fromkeys(labels) if each is not None), key=_order)
    numbers, slots, left = (
        {each: at for at, each in enumerate(distinct)},
        [NO_SLOT] * subject.size,
        0,
    )
    for node, label in zip(match.nodes, labels, strict=True):
        if label is not None and node is not None:
            slots[node] = numbers[label]
        left += label is not None and node is None
    old = OldSchedule(slots, distinct, left, match.by)
    place, doubts = reading.table if reading else "the old schedule", list(match.doubts)
    if not (stayed := old.stayed):
        cause = f"{place} gives a slot to no node of the network, as matched by {match.by}"
        advice = ["Name the right schedule, or leave out --keep", *doubts[-1:]]
        raise InputError(". ".join([cause, *advice]))
    if stayed < min(left, subject.size - stayed):
        few = f"only {stayed} of its {stayed + left} nodes"
        doubts.append(f"{few} are found in the network by {match.by}, and the rest count as gone")
    warn_of_odd_labels(distinct)
    warned = (reading or Reading(place, len(labels))).warned(f"{place}: {each}" for each in doubts)
    return replace(old, reading=reading and warned)


def _label_or_none(cell: str) -> str | None:
    return label_of_cell(cell) if value_of(cell) else None


def _plain(label: str) -> Hashable:
    """The number, if it would be written so."""
    number = _number(label)
    return int(number) if number is not None and str(int(number)) == label else label


def _number(label: Hashable) -> Decimal | None:
    try:
        number = Decimal(loosely(str(label)))
    except InvalidOperation:
        return None
    return number if number.is_finite() and number.adjusted() < 20 else None


def _order(label: Hashable) -> tuple[bool, Decimal, str]:
    number = _number(label)
    return number is None, number or Decimal(0), str(label)
