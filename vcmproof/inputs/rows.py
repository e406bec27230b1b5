"""Rows that come from Python, whose items are taken by their places."""

from collections.abc import Mapping, Set
from contextlib import suppress
from typing import Any

from vcmproof.errors import InputError, quoted
from vcmproof.files.graphs.reading import is_graph
from vcmproof.files.roles import DEGREES, role_of
from vcmproof.question.numeric_types import as_float


def items_of(row: Any) -> list[Any]:
    """Refuses text, and what would give its keys or come in any order."""
    if type(row) in (tuple, list) or not isinstance(row, str | bytes | Mapping | Set):
        with suppress(TypeError):
            return list(row)
    raise InputError(f"{quoted(row)} is no row: give a tuple, a list or an array")


def node_items(row: Any) -> list[Any]:
    """The same, and if the items have names, these must agree that the coordinates come first."""
    items = items_of(row)
    if names := _names(row):
        roles = [role_of(str(name)) for name in names]
        is_misplaced = {"x", "y"} & set(roles) and set(roles[:2]) != {"x", "y"}
        if is_misplaced or "colour" in roles[:-1] or (len(roles) == 4 and roles[2] != "z"):
            raise InputError(f"a row starts with x and y, but its items are {quoted(names)}")
    return items


def is_in_degrees(row: Any) -> bool:
    """Only their names tell degrees from lengths."""
    if not (names := _names(row)):
        return False
    roles = tuple(role_of(str(name)) for name in names)
    if set(DEGREES) <= set(roles) and roles[:2] != DEGREES:
        cause = "starts with the latitude and then the longitude"
        raise InputError(f"a row in degrees {cause}, but its items are {quoted(names)}")
    return roles[:2] == DEGREES


def coordinate_cells(node: Any) -> list[str]:
    """Two or three numbers of Python's or numpy's. A float counts as its shortest decimal."""
    with suppress(InputError, TypeError, ValueError):
        if len(items := node_items(node)) in (2, 3):
            floats = (None if isinstance(item, int) else as_float(item) for item in items)
            return [
                each.text if each else str(item) for each, item in zip(floats, items, strict=True)
            ]
    raise InputError(f"a node is a pair of numbers, or three in space, not {quoted(node)}")


def refuse_graph(value: object, name: str) -> None:
    """Going through a graph gives its nodes, and would leave out its links in silence."""
    if is_graph(value):
        raise InputError(f"a graph is no {name}: give it as links, and leave out the range")


def _names(row: Any) -> tuple[object, ...]:
    """Of a named tuple, a record of numpy, or a row of a data frame."""
    if type(row) in (tuple, list):
        return ()
    if hasattr(row, "keys"):
        return tuple(row.keys())
    return getattr(row, "_fields", None) or getattr(getattr(row, "dtype", None), "names", ()) or ()
