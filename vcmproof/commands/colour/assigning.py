"""The function behind `vcmproof colour`."""

import json
import logging
from collections.abc import Iterable, Iterator
from typing import Any

from vcmproof.commands.frames import Frame
from vcmproof.commands.rows import refuse_choices
from vcmproof.deadline import DEFAULT_TIMEOUT, Deadline
from vcmproof.errors import InputError, quoted
from vcmproof.files.choices import Columns, TableChoice
from vcmproof.files.node_lists import open_nodes
from vcmproof.files.reading import Source, is_source
from vcmproof.limits import MAX_COLOURED_NODES, MAX_NODE_FILE_BYTES
from vcmproof.prove.certificate import Certificate, StoppedEarlyError
from vcmproof.prove.problem import Problem
from vcmproof.vcm.colouring import Colouring, ncc1, ncc2
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.parsing import (
    BasisLike,
    GridLike,
    RangeLike,
    SpacingLike,
    parse_basis,
    parse_grid,
)
from vcmproof.vcm.search import optimal_lattices
from vcmproof.vcm.validity import require_valid

ColouredNode = tuple[int, int, int]

METHODS = {"ncc1": ncc1, "ncc2": ncc2}
_MAX_TABLE = 10**6
_log = logging.getLogger("vcmproof")


def colour(
    radio_range: RangeLike,
    hops: int | str,
    *,
    grid: GridLike | None = None,
    nodes: Source | Iterable[Any] | None = None,
    method: str = "ncc1",
    basis: BasisLike | None = None,
    spacing: SpacingLike | None = None,
    fewest: bool = False,
    columns: Columns = None,
    table: TableChoice = None,
) -> Iterator[tuple[Any, Any, int]]:
    """Stream (x, y, colour) for a rectangle from (0, 0), row by row, or for the given nodes.

    The lattice is the one that `certify` gives, or `basis`, which raises BasisError if invalid.
    `fewest` takes the rectangle's certified colouring instead, and warns if it is not proved least.
    With `spacing`, R and the coordinates are in its unit, and a coordinate that is not whole comes
    as a Decimal, or as a Fraction if no Decimal is exact.

    >>> list(colour(1, 2, grid="3x1"))
    [(0, 0, 0), (1, 0, 2), (2, 0, 4)]
    >>> list(colour(20, 2, grid="3x1", spacing=20, fewest=True))
    [(0, 0, 0), (20, 0, 1), (40, 0, 2)]
    """
    problem, frame = framed_problem(radio_range, hops, spacing)
    if (grid is None) == (nodes is None):
        raise InputError("give either a grid or nodes")
    if not is_source(nodes):
        refuse_choices(columns, table)
    rows: Iterable[ColouredNode]
    if fewest:
        rows, _ = colour_with_fewest(problem, grid, method, basis)
    else:
        lattice = choose_lattice(problem, basis)
        colouring = choose_colouring(lattice, method)
        if grid is not None:
            rows = colour_rectangle(lattice, colouring, *parse_grid(grid))
        elif is_source(nodes):
            rows = _colour_table(nodes, colouring, frame, columns, table)
        elif isinstance(nodes, Iterable):
            rows = _colour_nodes(nodes, colouring, frame)
        else:
            raise InputError(f"the nodes are an iterable of pairs, not {quoted(nodes)}")
    return iter(frame.placed(rows))


def framed_problem(
    radio_range: RangeLike, hops: int | str, spacing: SpacingLike | None
) -> tuple[Problem, Frame]:
    problem = Problem.parse(radio_range, hops, spacing)
    return problem, Frame(spacing, problem.radio_range.reach)


def colour_with_fewest(
    problem: Problem, grid: GridLike | None, method: str, basis: BasisLike | None
) -> tuple[Iterator[ColouredNode], Certificate]:
    """The colouring in the rectangle's certificate."""
    from vcmproof.prove.finite import certify_grid

    if grid is None:
        raise InputError("the fewest colours are certified for a grid, not for a list of nodes")
    if basis is not None or method != "ncc1":
        raise InputError("the fewest colours need not follow a lattice: give no basis or method")
    try:
        certificate = certify_grid(problem, parse_grid(grid), Deadline(DEFAULT_TIMEOUT))
    except StoppedEarlyError as error:
        certificate = error.certificate
    if certificate.at_least < certificate.colours:
        _log.warning(
            "the colouring is valid, but %d colours are not proved fewest: the lower bound is %d",
            certificate.colours,
            certificate.at_least,
        )
    rows = json.loads(certificate.to_json())["evidence"]["colouring"]
    return ((x, y, c) for y, row in enumerate(rows) for x, c in enumerate(row)), certificate


def choose_lattice(problem: Problem, basis: BasisLike | None) -> Lattice:
    ball = problem.ball()
    lattice = optimal_lattices(ball)[0] if basis is None else parse_basis(basis)
    require_valid(lattice, ball)
    return lattice


def choose_colouring(lattice: Lattice, method: str) -> Colouring:
    if method not in METHODS:
        raise InputError(f"the method must be ncc1 or ncc2, not {quoted(method)}")
    return METHODS[method](lattice)


def colour_rectangle(
    lattice: Lattice, colouring: Colouring, width: int, height: int
) -> Iterator[ColouredNode]:
    if width * height > MAX_COLOURED_NODES:
        raise InputError(f"the grid is past the limit of {MAX_COLOURED_NODES:,} nodes")
    xs, ys = range(width), range(height)
    if lattice.index > min(width * height, _MAX_TABLE):
        return ((x, y, colouring((x, y))) for y in ys for x in xs)
    # The Hermite box holds each coset once, and a look-up there is far quicker than the formula.
    hermite = lattice.hermite()
    (period, _), (shear, rise) = hermite.u, hermite.v
    box = [[colouring((x, y)) for x in range(period)] for y in range(rise)]
    rows = ((y, box[y % rise], y // rise * shear) for y in ys)
    return ((x, y, row[(x - shift) % period]) for y, row, shift in rows for x in xs)


def _colour_table(
    source: Source, colouring: Colouring, frame: Frame, columns: Columns, table: TableChoice
) -> Iterator[ColouredNode]:
    with open_nodes(
        source, ("x", "y"), most_bytes=MAX_NODE_FILE_BYTES, columns=columns, table=table
    ) as nodes:
        x_at, y_at = nodes.positions.values()
        for _, node in nodes.read(lambda cells: frame.locate(cells[x_at], cells[y_at])):
            yield *node, colouring(node)
    frame.warn_if_out_of_range()


def _colour_nodes(
    nodes: Iterable[Any], colouring: Colouring, frame: Frame
) -> Iterator[ColouredNode]:
    for node in map(frame.locate_pair, nodes):
        yield *node, colouring(node)
    frame.warn_if_out_of_range()
