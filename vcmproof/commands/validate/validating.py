"""The function behind `vcmproof validate`."""

import logging
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

from vcmproof.commands.colour.assigning import framed_problem
from vcmproof.commands.frames import Frame, point_text
from vcmproof.commands.rows import items_of, node_items, refuse_choices
from vcmproof.commands.validate.labels import (
    label_of_cell,
    label_of_value,
    settle_labels,
    warn_of_odd_labels,
    warn_of_twins,
)
from vcmproof.errors import InputError, quoted
from vcmproof.files.choices import Columns, TableChoice
from vcmproof.files.matrices import open_matrix
from vcmproof.files.node_lists import NodeList, open_nodes, role_of
from vcmproof.files.reading import Source, is_source
from vcmproof.files.sheets import Sheet
from vcmproof.files.tables import MissingColumnsError
from vcmproof.limits import MAX_SCHEDULE_BYTES, MAX_VALIDATED_NODES
from vcmproof.networks.clashes import Conflicts, find_conflicts
from vcmproof.prove.infinite import certify_infinite
from vcmproof.readings import Reading
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.parsing import RangeLike, SpacingLike
from vcmproof.vcm.vectors import Vector

_log = logging.getLogger("vcmproof")


@dataclass(frozen=True, slots=True, kw_only=True)
class Validation:
    """The judgement of a colouring."""

    valid: bool
    nodes: int
    colours: int
    optimum: int
    """The least count on the infinite grid. Fewer nodes may need fewer colours."""
    optimal_among: str | None
    conflicts: int
    """The number of conflicting pairs of nodes."""
    all_counted: bool
    """False if counting stopped at its work limit, so that there may be more conflicts."""
    paths: tuple[tuple[tuple[Any, Any], ...], ...]
    """The first few conflicts, as shortest paths through listed nodes, in their coordinates."""
    reading: Reading | None = field(default=None, compare=False)
    """What was read, if the colouring is a file or a data frame."""


def validate(
    radio_range: RangeLike,
    hops: int | str,
    colouring: Source | Mapping[Any, Any] | Iterable[Any],
    *,
    spacing: SpacingLike | None = None,
    matrix: bool = False,
    columns: Columns = None,
    table: TableChoice = None,
) -> Validation:
    """Judge a colouring: a file, a data frame, a mapping from (x, y) to labels, or rows of three.

    With `matrix`, the file or the rows hold labels alone, with y as the row and x as the column.
    With `spacing`, R and the coordinates are in its unit. `columns` maps roles to the names of
    columns, and `table` picks one table of a file.

    >>> validate(1, 2, {(0, 0): "red", (1, 0): "blue", (2, 0): "red"}).paths
    (((0, 0), (1, 0), (2, 0)),)
    >>> validate(1, 2, {(0, 0): "red", (2, 0): "red"}).valid  # Nothing relays.
    True
    """
    problem, frame = framed_problem(radio_range, hops, spacing)
    ball = problem.ball()
    if not is_source(colouring):
        refuse_choices(columns, table)
        gathered = _gather(colouring, frame, matrix)
        judged = _Judged(gathered, find_conflicts(gathered, ball), frame)
    elif matrix:
        refuse_choices(columns)
        with open_matrix(colouring, MAX_SCHEDULE_BYTES, table) as sheet:
            judged = _judge_matrix(sheet, frame, ball)
    else:
        try:
            with open_nodes(
                colouring,
                ("x", "y", "colour"),
                most_bytes=MAX_SCHEDULE_BYTES,
                columns=columns,
                table=table,
            ) as nodes:
                judged = nodes.settle(
                    lambda each: _judge_nodes(
                        each, framed_problem(radio_range, hops, spacing)[1], ball
                    ),
                    _Judged.verdict,
                )
        except MissingColumnsError as error:
            if error.headers and not any(map(role_of, error.headers[0])):
                raise InputError(
                    f"{error}. If the file is a bare matrix of colours, give --matrix"
                ) from error
            raise
    colours, conflicts, frame, reading = judged
    frame.warn_if_out_of_range()
    warn_of_odd_labels(labels := set(colours.values()))
    optimum = certify_infinite(problem)
    return Validation(
        valid=not conflicts.count,
        nodes=len(colours),
        colours=len(labels),
        optimum=optimum.colours,
        optimal_among=optimum.optimal_among,
        conflicts=conflicts.count,
        all_counted=conflicts.is_complete,
        paths=tuple(tuple(map(frame.point, path)) for path in conflicts.examples),
        reading=reading,
    )


class _Painting:
    """The colours of the nodes so far."""

    def __init__(self, frame: Frame, label_of: Callable[[Any], Any]) -> None:
        self.frame, self._label_of = frame, label_of
        self.colours: dict[Vector, Any] = {}

    def add(self, node: Vector, written: object) -> Any:
        try:
            label = self._label_of(written)
        except InputError as error:
            raise InputError(f"the node {self._name(node)} has no colour: {error}") from error
        if (earlier := self.colours.setdefault(node, label)) != label:
            both = f"{quoted(earlier)} and {quoted(label)}"
            raise InputError(f"the node {self._name(node)} has two colours, {both}")
        if len(self.colours) > MAX_VALIDATED_NODES:
            raise InputError(f"the colouring is past the limit of {MAX_VALIDATED_NODES:,} nodes")
        return label

    def _name(self, node: Vector) -> str:
        return point_text(self.frame.point(node))


def _gather(colouring: Any, frame: Frame, matrix: bool) -> dict[Vector, Hashable]:
    painting = _Painting(frame, label_of_value)
    if matrix and isinstance(colouring, Mapping):
        raise InputError("a matrix is a file or rows of labels, not a mapping")
    if hasattr(colouring, "columns"):  # Iterating over a data frame gives the names of its columns.
        raise InputError("give a data frame of pandas, or the rows of this one")
    if not matrix and hasattr(colouring, "items"):
        colouring = colouring.items()
    if isinstance(colouring, bytes) or not isinstance(colouring, Iterable):
        raise InputError(f"a colouring is a path, a mapping or rows: {quoted(colouring)} is no row")
    if matrix:
        _paint_matrix(colouring, painting)
    else:
        for row in colouring:
            if len(cells := node_items(row)) not in (2, 3):
                raise InputError(f"a row is x, y and a label, not {quoted(row)}; is it a matrix?")
            painting.add(frame.locate_pair(cells[:2] if len(cells) == 3 else cells[0]), cells[-1])
    if not painting.colours:
        raise InputError("the colouring has no nodes")
    warn_of_twins(set(painting.colours.values()))
    return painting.colours


def _paint_matrix(rows: Iterable[Any], painting: _Painting) -> None:
    widths = []
    for y, row in enumerate(map(items_of, rows)):
        widths.append(len(row))
        for x, label in enumerate(row):
            painting.add((x, y), label)
    if len(set(widths)) > 1:
        raise InputError("the rows of the matrix differ in length")
    # Lists are labels in a picture of red, green and blue. Elsewhere they may be whole rows.
    are_lists = {isinstance(label, tuple) for label in painting.colours.values()}
    if True in are_lists and (False in are_lists or 1 in (len(widths), widths[0])):
        raise InputError("a label of the matrix may be a whole row: give an array of two axes")


class _Judged(NamedTuple):
    colours: Mapping[Vector, Hashable]
    conflicts: Conflicts
    frame: Frame
    reading: Reading | None = None

    def verdict(self) -> str:
        return "invalid" if self.conflicts.count else "valid"


def _judge_nodes(nodes: NodeList, frame: Frame, ball: HopBall) -> _Judged:
    sheet, (x_at, y_at, colour_at) = nodes.table.sheet, nodes.positions.values()
    if others := nodes.table.other_columns({x_at, y_at, colour_at}):
        _log.warning("%s: columns not read: %s", sheet.name, others)
    painting = _Painting(frame, lru_cache(None, typed=True)(label_of_cell))

    def paint(cells: list[str]) -> Any:
        return painting.add(frame.locate(cells[x_at], cells[y_at]), cells[colour_at])

    return _judge_labels(sheet, nodes.read(paint), painting, ball)._replace(reading=nodes.reading)


def _judge_matrix(sheet: Sheet, frame: Frame, ball: HopBall) -> _Judged:
    painting = _Painting(frame, lru_cache(None, typed=True)(label_of_cell))

    def labels() -> Iterator[tuple[int, str]]:
        for y, (line, cells) in enumerate(sheet.rows()):
            for x, cell in enumerate(cells):
                try:
                    yield line, painting.add((x, y), cell)
                except InputError as error:
                    raise sheet.error(line, error) from error

    judged = _judge_labels(sheet, labels(), painting, ball)
    _, last_row = next(reversed(painting.colours))
    return judged._replace(reading=Reading(sheet.name, last_row + 1))


def _judge_labels(
    sheet: Sheet, labels: Iterable[tuple[int, str]], painting: _Painting, ball: HopBall
) -> _Judged:
    def judge(same: Mapping[str, str]) -> _Judged:
        colours = painting.colours
        if same:
            colours = {node: same.get(label, label) for node, label in colours.items()}
        return _Judged(colours, find_conflicts(colours, ball), painting.frame)

    return settle_labels(sheet, labels, judge, _Judged.verdict)
