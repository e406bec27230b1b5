"""The function behind `vcmproof validate`."""

import logging
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import lru_cache, partial
from typing import Any

from vcmproof.commands.deployments import Deployment, from_links
from vcmproof.commands.layouts import name_of
from vcmproof.commands.radios import Radio
from vcmproof.commands.rows import refuse_choices, refuse_graph
from vcmproof.commands.validate.judging import Subject, Validation
from vcmproof.commands.validate.labels import (
    label_of_cell,
    label_of_value,
    settle_labels,
    warn_of_twins,
)
from vcmproof.commands.validate.paintings import Lines, NamedPainting, PlacedPainting, rows_of
from vcmproof.errors import InputError
from vcmproof.files.choices import Columns, TableChoice
from vcmproof.files.graphs.reading import LinksLike
from vcmproof.files.matrices import open_matrix
from vcmproof.files.node_lists import NodeList, open_nodes, role_of
from vcmproof.files.reading import Source, is_source
from vcmproof.files.sheets import Sheet
from vcmproof.files.tables import MissingColumnsError
from vcmproof.limits import MAX_SCHEDULE_BYTES
from vcmproof.question.parsing import RangeLike
from vcmproof.question.spacing import SpacingsLike
from vcmproof.readings import Reading

_log = logging.getLogger("vcmproof")


def validate(
    radio_range: RangeLike | None = None,
    hops: int | str | None = None,
    colouring: Source | Mapping[Any, Any] | Iterable[Any] | None = None,
    *,
    links: LinksLike | None = None,
    spacing: SpacingsLike | None = None,
    triangular: bool = False,
    interference: RangeLike | None = None,
    matrix: bool = False,
    columns: Columns = None,
    table: TableChoice = None,
) -> Validation:
    """Judge a colouring: a file, a data frame, a mapping from positions to labels, or rows.

    A row is x, y, perhaps z, and a label. With `links` there is no range, and a node takes the
    place of its position. With `matrix`, the file or the rows hold labels alone, with y as the row
    and x as the column. `columns` maps roles to the names of columns, and `table` picks one table.

    >>> validate(1, 2, {(0, 0): "red", (1, 0): "blue", (2, 0): "red"}).paths
    (((0, 0), (1, 0), (2, 0)),)
    >>> validate(1, 2, {(0, 0): "red", (2, 0): "red"}).valid  # Nothing relays.
    True
    >>> validate(hops=2, colouring={"a": 0, "b": 1, "c": 0}, links=[("a", "b"), ("b", "c")]).paths
    (('a', 'b', 'c'),)
    """
    has_links = links is not None
    radio = Radio.parse(radio_range, hops, spacing, triangular, interference, has_links=has_links)
    refuse_graph(colouring, "colouring")
    if has_links and matrix:
        raise InputError("a matrix of colours lies on a grid, so it takes no links")
    if matrix or not (is_source(colouring) or is_source(links)):
        refuse_choices(columns, None if is_source(colouring) else table)
    linked = None
    if links is not None:
        try:
            linked = from_links(radio, links, columns, None if is_source(colouring) else table)
        except InputError:
            if table is None or not is_source(colouring):
                raise
            linked, table = from_links(radio, links, columns, table), None  # It is the links' own.
    if not is_source(colouring):
        return _judge_rows(radio, linked, rows_of(colouring, matrix), matrix)
    if matrix:
        with open_matrix(colouring, MAX_SCHEDULE_BYTES, table) as sheet:
            return _judge_sheet(radio, sheet)
    roles = (("id", "colour"), ()) if linked else (("x", "y", "colour"), ("z", "id"))
    judge = partial(_judge_named, linked) if linked else partial(_judge_placed, radio)
    try:
        with open_nodes(
            colouring, *roles, most_bytes=MAX_SCHEDULE_BYTES, columns=columns, table=table
        ) as rows:
            return rows.settle(judge, _verdict)
    except MissingColumnsError as error:
        found = {role_of(name) for header in error.headers[:1] for name in header} - {None}
        if linked or not error.headers or found - {"id", "colour"}:
            raise
        advice = (
            "nodes are in a list of links, give --links"
            if found
            else "file is a bare matrix of colours, give --matrix"
        )
        raise InputError(f"{error}. If the {advice}") from error


def _judge_rows(
    radio: Radio, linked: Deployment | None, rows: Iterable[Any], matrix: bool
) -> Validation:
    if linked:
        (named := NamedPainting(linked, label_of_value)).paint_rows(rows)
        subject, labels = Subject(linked), named.labels("the colouring")
    else:
        painting = PlacedPainting(radio, label_of_value)
        (painting.paint_matrix if matrix else painting.paint_rows)(rows)
        subject, labels = Subject(painting.layout), list(painting.layout.nodes.values())
    warn_of_twins(set(labels))
    return subject.judge(labels)


def _judge_named(linked: Deployment, rows: NodeList) -> Validation:
    painting, sheet = NamedPainting(linked, _cell_labels()), rows.table.sheet
    rows.name_other_columns()
    lines = _first_lines(painting.paint_table(rows))
    rows.marked = 0  # A row that names a node of the links is no comment, however it starts.
    return _judge_labels(sheet, lines, Subject(linked), painting.labels(sheet.name), rows.reading)


def _judge_placed(radio: Radio, rows: NodeList) -> Validation:
    painting, sheet = PlacedPainting(radio, _cell_labels()), rows.table.sheet
    rows.name_other_columns()
    lines = _first_lines(painting.paint_table(rows))
    subject, labels = Subject(painting.layout), list(painting.layout.nodes.values())
    result = _judge_labels(sheet, lines, subject, labels, rows.reading)
    if cause := painting.layout.lost_z:  # Heights only part nodes further.
        if not result.valid:
            raise InputError(f"{sheet.name}: {cause}. Fill in z, or give --column z=")
        _log.warning("%s: %s; the colouring is valid whatever z is", sheet.name, cause)
    if result.valid and painting.merged:
        line, node = painting.merged
        raise sheet.error(
            line,
            f"{name_of(node)} is listed twice, in rows that differ. As one node it is valid, but "
            "as two it is invalid: give --column id=NAME or --column z=NAME, or remove the repeat",
        )
    return result


def _judge_sheet(radio: Radio, sheet: Sheet) -> Validation:
    painting = PlacedPainting(radio, _cell_labels())
    lines = _first_lines(painting.paint_sheet(sheet))
    reading = Reading(sheet.name, len({point[1] for point, _ in painting.layout.nodes}))
    subject, labels = Subject(painting.layout), list(painting.layout.nodes.values())
    return _judge_labels(sheet, lines, subject, labels, reading)


def _judge_labels(
    sheet: Sheet,
    lines: Mapping[str, int],
    subject: Subject,
    labels: Sequence[Any],
    reading: Reading,
) -> Validation:
    def judge(same: Mapping[str, str]) -> Validation:
        return subject.judge([same.get(label, label) for label in labels], reading)

    return settle_labels(sheet, lines, judge, _verdict)


def _first_lines(labels: Lines) -> dict[str, int]:
    lines: dict[str, int] = {}
    for line, label in labels:
        lines.setdefault(label, line)
    return lines


def _cell_labels() -> Callable[[str], Hashable]:
    return lru_cache(None, typed=True)(label_of_cell)


def _verdict(result: Validation) -> str:
    return "valid" if result.valid else "invalid"
