"""A schedule of nodes that came in degrees, in the user's own terms: as rows, a table or a map."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any, NamedTuple

from vcmproof.files.roles import DEGREES, role_of
from vcmproof.files.writing.schedule_files import Row, Spelt
from vcmproof.question.points import Coordinate, Point
from vcmproof.question.subjects import Degrees


class _OnEarth(NamedTuple):
    """The names tell `validate` that these are no lengths."""

    latitude: Coordinate
    longitude: Coordinate
    colour: int


class _AboveEarth(NamedTuple):
    latitude: Coordinate
    longitude: Coordinate
    z: Coordinate
    colour: int


def named_rows(degrees: Degrees, labels: Iterable[Hashable]) -> Iterable[Row]:
    kind = _AboveEarth if len(degrees.positions[0]) == 3 else _OnEarth
    rows = zip(degrees.positions, labels, strict=True)
    return (kind._make((*position, label)) for position, label in rows)


def spelt_rows(degrees: Degrees, labels: Iterable[Hashable]) -> Iterable[Row]:
    rows = zip(degrees.positions, degrees.cells, labels, strict=True)
    return ((*map(Spelt, position, cells), label) for position, cells, label in rows)


def axis_columns(degrees: Degrees) -> tuple[str, ...]:
    """The user's names, where `validate` will know them with no option."""
    columns = zip(degrees.columns, (*DEGREES, "z"), strict=False)
    return tuple(name if role_of(name) == role else role for name, role in columns)


def as_map(degrees: Degrees, places: Any) -> tuple[list[Point], str]:
    """The places of a flat map with the user's heights, and words for where its origin is."""
    nodes = list(zip(places, degrees.positions, strict=True))
    _, (latitude, longitude, *_) = min(nodes, key=lambda node: abs(node[0][0]) + abs(node[0][1]))
    origin = f"latitude {float(latitude):.6f}, longitude {float(longitude):.6f}"
    return [(*place, *position[2:]) for place, position in nodes], origin
