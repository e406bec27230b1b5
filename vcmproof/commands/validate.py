"""The function behind `vcmproof validate`."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

from vcmproof.errors import InputError
from vcmproof.files.choices import Columns, TableChoice
from vcmproof.files.graphs.reading import LinksLike
from vcmproof.files.reading import Source
from vcmproof.inputs.asking import ask, require_lengths
from vcmproof.inputs.given import Given, beside
from vcmproof.inputs.rows import refuse_graph
from vcmproof.inputs.schedules.reading import judge_matrix, judge_schedule
from vcmproof.question.parsing import RangeLike
from vcmproof.question.spacing import SpacingsLike
from vcmproof.schedules.judging import Validation, judge

if TYPE_CHECKING:
    from vcmproof.inputs.asking import NodesLike


def validate(
    radio_range: RangeLike | None = None,
    hops: int | str | None = None,
    colouring: Source | Mapping[Any, Any] | Iterable[Any] | None = None,
    *,
    nodes: NodesLike | None = None,
    links: LinksLike | None = None,
    spacing: SpacingsLike | None = None,
    triangular: bool = False,
    interference: RangeLike | None = None,
    matrix: bool = False,
    margins: bool = False,
    columns: Columns = None,
    table: TableChoice = None,
) -> Validation:
    """Judge a colouring: a file, a data frame, a mapping from positions to labels, or rows.

    A row is x, y, perhaps z, and a label. With `links` there is no range, and a node takes the
    place of its position. With `matrix`, the file or the rows hold labels alone, with y as the row
    and x as the column. `columns` maps roles to the names of columns, and `table` picks one table.
    With `nodes`, the network is theirs, and the colouring must cover it, by id or else by position.
    With `margins`, the result says how far the ranges may grow before a valid colouring breaks.

    >>> validate(1, 2, {(0, 0): "red", (1, 0): "blue", (2, 0): "red"}).paths
    (((0, 0), (1, 0), (2, 0)),)
    >>> validate(1, 2, {(0, 0): "red", (2, 0): "red"}).valid  # Nothing relays.
    True
    >>> validate(hops=2, colouring={"a": 0, "b": 1, "c": 0}, links=[("a", "b"), ("b", "c")]).paths
    (('a', 'b', 'c'),)
    """
    refuse_graph(colouring, "colouring")
    if matrix and not (links is None and nodes is None):
        raise InputError("a matrix of colours lies on a grid, so it takes no links or nodes")
    require_lengths(links, {"--margins": margins})
    if matrix and columns:
        raise InputError("--column and --table go with a table that has a header")
    asking = partial(
        ask,
        radio_range,
        hops,
        nodes=nodes,
        links=links,
        spacing=spacing,
        triangular=triangular,
        interference=interference,
    )
    question, given = beside(
        asking, nodes if links is None else links, Given(colouring, columns, table)
    )
    return (judge_matrix if matrix else judge_schedule)(
        question, given, partial(judge, margins=margins)
    )
