"""A schedule gives its nodes by name or by position. Which of the two does this one?"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from vcmproof.files.cells import column_key
from vcmproof.files.node_lists import NodeList
from vcmproof.files.tables import MissingColumnsError
from vcmproof.inputs.given import Given
from vcmproof.inputs.rows import items_of
from vcmproof.question.subjects import Finite, Infinite, Nodes, Subject

T = TypeVar("T")
Form = tuple[Sequence[str], Sequence[str]]
"""The roles that a table must have columns for, and those that it may."""

NAMED: Form = ("id", "colour"), ()
PLACED: Form = ("x", "y", "colour"), ("z", "id")


def is_named(rows: NodeList) -> bool:
    return rows.positions.keys() == {"id", "colour"}


def are_named(subject: Finite, rows: list[Any]) -> bool:
    """Whether the rows start with a name, or with a key of the caller's mapping of nodes."""
    nodes = [cells[0] for cells in map(items_of, rows) if len(cells) == 2]
    if nodes and (isinstance(nodes[0], str) or not isinstance(nodes[0], Iterable)):
        return True
    keys = set(subject.keys) if isinstance(subject, Nodes) and any(subject.ids) else set()
    return any(isinstance(node, tuple) and node in keys for node in nodes)


def read_in_first_form(
    subject: Subject,
    given: Given,
    forms: Sequence[Form],
    read: Callable[[NodeList], T],
    verdict: Callable[[T], str],
) -> T:
    """Read the table in the first form that it has columns for, under each of its readings."""
    try:
        with given.open(*forms[0]) as rows:
            # By name, `namings_in_table` weighs the columns that may hold the ids.
            return (rows.with_first("id") if is_named(rows) else rows).settle(read, verdict)
    except MissingColumnsError as error:
        if (columns := _own_columns(given, subject, error.headers)) != (given.columns or {}):
            return read_in_first_form(
                subject, replace(given, columns=columns), forms, read, verdict
            )
        if len(forms) == 1:
            raise
        try:
            return read_in_first_form(subject, given, forms[1:], read, verdict)
        except MissingColumnsError:
            raise error from None


def _own_columns(given: Given, subject: Subject, headers: Sequence[list[str]]) -> dict[str, str]:
    """A name that was given for the network's sake need not be in the schedule, as we write `x`."""
    found = {"", *(column_key(name) for header in headers for name in header)}
    reading = None if isinstance(subject, Infinite) else subject.reading
    shared = reading.columns if reading else {}
    return {
        role: name
        for role, name in (given.columns or {}).items()
        if column_key(str(name)) in found or column_key(role) not in shared
    }
