"""Reading the schedule that `--keep` names, from a table or from Python."""

import os
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import Any, cast

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import value_of
from vcmproof.files.doubts import told_apart
from vcmproof.files.names import NameIndex
from vcmproof.files.node_lists import NodeList
from vcmproof.files.reading import is_source
from vcmproof.files.writing.overwriting import is_same_file
from vcmproof.files.writing.schedule_files import WAS
from vcmproof.inputs.asking import ask
from vcmproof.inputs.given import Given
from vcmproof.inputs.rows import items_of, refuse_graph
from vcmproof.inputs.schedules.forms import NAMED, PLACED, are_named, is_named, read_in_first_form
from vcmproof.inputs.schedules.labels import (
    LabelOf,
    keep_label,
    label_of_cell,
    label_of_value,
    settle_labels,
    warn_of_twins,
)
from vcmproof.inputs.schedules.matching import Match, match_nodes
from vcmproof.inputs.schedules.namings import namings_in_table, namings_of, settle_namings
from vcmproof.inputs.schedules.old import OldSchedule, laid_over, plain_label
from vcmproof.inputs.schedules.placed import SlotsByPosition
from vcmproof.inputs.schedules.reading import first_lines, rows_of
from vcmproof.question.question import Question
from vcmproof.question.subjects import Finite, Links, Nodes, Rectangle
from vcmproof.wording import counted

_NO_VALUE = "nan", "<NA>"  # As pandas has them after a merge.


def ask_with_old(old: Given, **words: Any) -> tuple[Question[Finite], OldSchedule]:
    """The `words` are those of `ask`. The choices of `old` are first of all the network's."""
    network = words["nodes"] if words["links"] is None else words["links"]
    if not is_source(network):
        old.refuse_idle_choices()
        question = cast(Question[Finite], ask(**words))
        return question, _read_old(question.subject, old)
    question = cast(Question[Finite], ask(**words, columns=old.columns, table=old.table))
    if not _is_one_table(network, old.value):
        return question, _read_old(question.subject, replace(old, table=None))
    schedule = _read_old(question.subject, old)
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


def _read_old(subject: Finite, given: Given) -> OldSchedule:
    """It may have any form that `validate` reads, but for a matrix. A label may be left empty."""
    refuse_graph(given.value, "schedule")
    if not given.is_table:
        rows = list(rows_of(given.value))
        if isinstance(subject, Rectangle) or not (subject.aliases and are_named(subject, rows)):
            return _from_python(subject, rows)
        return settle_namings(
            "the old schedule",
            namings_of(subject, (str(row[0]) for row in map(items_of, rows) if row)),
            lambda naming: _from_python(naming.network, rows),
            _verdict(),
        )
    forms = [NAMED] if isinstance(subject, Links) else [PLACED]
    if isinstance(subject, Nodes) and (any(subject.ids) or subject.aliases):
        forms.append(NAMED)
    return read_in_first_form(subject, given, forms, partial(_from_table, subject), _verdict())


def _from_table(subject: Finite, rows: NodeList) -> OldSchedule:
    if isinstance(subject, Links) or (isinstance(subject, Nodes) and is_named(rows)):
        return settle_namings(
            rows.table.sheet.name,
            namings_in_table(subject, rows),
            lambda naming: _from_names(naming.network, naming.rows_in(rows)),
            _verdict(),
        )
    placed = SlotsByPosition(subject.spacing, cache(_label_or_none))
    lines = first_lines(placed.read_table(rows))
    nodes, labels = placed.result(rows.table.sheet.name)
    return _with_labels(subject, rows, lines, match_nodes(nodes, subject), labels)


def _from_names(subject: Finite, rows: NodeList) -> OldSchedule:
    index = NameIndex(subject.names, has_marks=rows.table.sheet.has_comments)
    id_at, label_at = rows.positions.values()
    named, label_of = dict[str, Hashable](), cache(_label_or_none)

    def is_node(cells: list[str]) -> bool:
        name = cells[id_at] if id_at < len(cells) else None
        return type(name) is str and index.find_same(name) is not None

    def add(cells: list[str]) -> Hashable:
        if not is_node(cells):
            value_of(cells[id_at], "the node ")
        return _add(named, cells[id_at], cells[label_at], label_of)

    lines = first_lines(rows.read(add, is_node))
    match = Match(index.find_all(list(named)), "id", index.warnings)
    return _with_labels(subject, rows, lines, match, list(named.values()))


def _with_labels(
    subject: Finite, rows: NodeList, lines: Mapping[Any, int], match: Match, labels: list[Any]
) -> OldSchedule:
    """`lines` has the first line of each label."""
    given = {label: line for label, line in lines.items() if label is not None}

    def judge(same: Mapping[str, str]) -> OldSchedule:
        plain = {label: plain_label(same.get(label, label)) for label in given}
        return laid_over(subject, match, list(map(plain.get, labels)), rows.reading)

    old = settle_labels(rows.table.sheet, given, judge, _verdict())
    return replace(old, other_columns=_other_columns(subject, rows))


def _other_columns(subject: Finite, rows: NodeList) -> list[str]:
    roles = {"colour", "x", "y"}
    if isinstance(subject, Links):
        roles = {"colour", "id"}
    elif isinstance(subject, Nodes):
        axes = ("latitude", "longitude", "z") if subject.degrees else ("x", "y", "z")
        roles = {"colour", *axes[: len(subject.positions[0])], *["id"] * any(subject.ids)}
    rewritten = {at for role, at in rows.positions.items() if role in roles}
    others = [name for at, name in enumerate(rows.table.header) if name and at not in rewritten]
    alias = subject.reading.context.get("naming") if subject.reading else None
    return [*others, alias] if alias else others  # The new schedule goes by id, and needs it too.


def _verdict() -> Callable[[OldSchedule], str]:
    return told_apart(
        lambda old: f"schedule of {counted(old.stayed, 'node')} in {len(old.labels)} slots",
        lambda old: (old.slots, old.labels),
    )


def _from_python(subject: Finite, rows: list[Any]) -> OldSchedule:
    def label_of(value: Any) -> Hashable:
        return None if value is None or str(value) in _NO_VALUE else label_of_value(value)

    if isinstance(subject, Links) or are_named(subject, rows):
        names, named = dict(zip(subject.keys, subject.names, strict=True)), dict[str, Hashable]()
        for row in rows:
            if len(cells := items_of(row)) != 2 or not isinstance(node := cells[0], Hashable):
                raise InputError(f"a row is a node and a label, not {quoted(row)}")
            _add(named, names.get(node, str(node)), cells[1], label_of)
        index, labels = NameIndex(subject.names, has_marks=False), list(named.values())
        match = Match(index.find_all(list(named)), "id", index.warnings)
    else:
        placed = SlotsByPosition(subject.spacing, label_of)
        placed.read_rows(rows)
        nodes, labels = placed.result("the old schedule")
        match = match_nodes(nodes, subject)
    warn_of_twins(dict.fromkeys(labels).keys() - {None})
    return laid_over(subject, match, labels, None)


def _add(named: dict[str, Hashable], name: str, written: object, label_of: LabelOf) -> Hashable:
    return keep_label(
        label_of, written, lambda label: named.setdefault(name, label), lambda: quoted(name)
    )


def _label_or_none(cell: str) -> str | None:
    return label_of_cell(cell) if value_of(cell) else None
