"""The function behind `vcmproof validate`."""

import logging
import os
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from vcmproof.commands.colour.assigning import framed_problem
from vcmproof.commands.frames import Frame, point_text
from vcmproof.commands.rows import items_of, node_items
from vcmproof.commands.validate.labels import (
    label_of_cell,
    label_of_value,
    loosely,
    warn_of_odd_labels,
    warn_of_twins,
)
from vcmproof.errors import InputError, quoted
from vcmproof.files.node_lists import open_matrix, open_nodes
from vcmproof.files.sheets import Sheet
from vcmproof.limits import MAX_SCHEDULE_BYTES, MAX_VALIDATED_NODES
from vcmproof.networks.clashes import Conflicts, find_conflicts
from vcmproof.paths import PathLike
from vcmproof.prove.infinite import certify_infinite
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


def validate(
    radio_range: RangeLike,
    hops: int | str,
    colouring: PathLike | Mapping[Any, Any] | Iterable[Any],
    *,
    spacing: SpacingLike | None = None,
    matrix: bool = False,
) -> Validation:
    """Judge a colouring: a file, a mapping from (x, y) to labels, or rows of (x, y, label).

    With `matrix`, the file or the rows hold labels alone, with y as the row and x as the column.
    With `spacing`, R and the coordinates are in its unit.

    >>> validate(1, 2, {(0, 0): "red", (1, 0): "blue", (2, 0): "red"}).paths
    (((0, 0), (1, 0), (2, 0)),)
    >>> validate(1, 2, {(0, 0): "red", (2, 0): "red"}).valid  # Nothing relays.
    True
    """
    problem, frame = framed_problem(radio_range, hops, spacing)
    colours: Mapping[Vector, Hashable]
    if isinstance(colouring, str | os.PathLike):
        colours, conflicts = _judge_file(colouring, frame, matrix, problem.ball())
    else:
        colours = _gather(colouring, frame, matrix)
        conflicts = find_conflicts(colours, problem.ball())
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
    )


class _Painting:
    """The colours of the nodes so far."""

    def __init__(self, frame: Frame, label_of: Callable[[Any], Any]) -> None:
        self._frame, self._label_of = frame, label_of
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
        return point_text(self._frame.point(node))


def _gather(colouring: Any, frame: Frame, matrix: bool) -> dict[Vector, Hashable]:
    painting = _Painting(frame, label_of_value)
    if matrix and isinstance(colouring, Mapping):
        raise InputError("a matrix is a file or rows of labels, not a mapping")
    if hasattr(colouring, "columns"):  # Iterating over a data frame gives the names of its columns.
        raise InputError("give a data frame's rows, as frame[['x', 'y', 'colour']].values")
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


def _judge_file(
    path: PathLike, frame: Frame, matrix: bool, ball: HopBall
) -> tuple[dict[Vector, str], Conflicts]:
    """Red and red, or 01 and 1, may be one colour or two. A verdict must hold on both readings."""
    painting = _Painting(frame, lru_cache(None, typed=True)(label_of_cell))
    first_places: dict[str, str] = {}
    for sheet, line, label in (
        _read_matrix(path, painting) if matrix else _read(path, frame, painting)
    ):
        if label not in first_places:
            first_places[label] = f"{sheet.unit} {line}"
    colours = painting.colours
    for label, place in first_places.items():
        if label[-4:-3] in (".", ",") and (plain := label[:-4] + label[-3:]) in first_places:
            both = f"{quoted(label)} and {quoted(plain)}"
            raise InputError(f"{os.fspath(path)}, {place}: {both} may be one colour or two")
    spellings: dict[str, str] = {}
    merged = {label: spellings.setdefault(loosely(label), label) for label in first_places}
    twin = next((label for label in merged if merged[label] != label), None)
    if twin is None:
        return colours, find_conflicts(colours, ball)
    loose = {node: merged[label] for node, label in colours.items()}
    conflicts = find_conflicts(loose, ball)
    labels = f"{os.fspath(path)}, {first_places[twin]}: {quoted(twin)} and {quoted(merged[twin])}"
    if conflicts.count and not find_conflicts(colours, ball).count:
        raise InputError(
            f"{labels} are ambiguous: the colouring is valid only if such labels are different "
            "colours. Spell them alike, or make them differ by more than case, zeros, rounding "
            "or marks"
        )
    _log.warning("%s count as one colour; the verdict is the same either way", labels)
    return loose, conflicts


def _read(path: PathLike, frame: Frame, painting: _Painting) -> Iterator[tuple[Sheet, int, str]]:
    with open_nodes(path, ("x", "y", "colour"), MAX_SCHEDULE_BYTES) as nodes:
        sheet, (x_at, y_at, colour_at) = nodes.table.sheet, nodes.positions.values()
        if others := nodes.table.other_columns({x_at, y_at, colour_at}):
            _log.warning("%s: columns not read: %s", sheet.name, others)

        def paint(cells: list[str]) -> Any:
            return painting.add(frame.locate(cells[x_at], cells[y_at]), cells[colour_at])

        for line, label in nodes.read(paint):
            yield sheet, line, label


def _read_matrix(path: PathLike, painting: _Painting) -> Iterator[tuple[Sheet, int, str]]:
    with open_matrix(path, MAX_SCHEDULE_BYTES) as sheet:
        for y, (line, cells) in enumerate(sheet.rows):
            for x, cell in enumerate(cells):
                try:
                    yield sheet, line, painting.add((x, y), cell)
                except InputError as error:
                    raise sheet.error(line, error) from error
