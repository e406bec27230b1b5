"""The functions behind `vcmproof colour`, and its pictures."""

from __future__ import annotations

import json
import logging
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from inspect import signature
from typing import TYPE_CHECKING, Any

from vcmproof.certificates.certificate import Certificate, StoppedEarlyError
from vcmproof.commands.certify import certify_rectangle
from vcmproof.commands.colour.lattice_plans import Painter
from vcmproof.commands.colour.plans import GridPlan, NetworkPlan, Plan
from vcmproof.commands.frames import Frame
from vcmproof.commands.radios import Radio
from vcmproof.commands.rows import refuse_choices, refuse_graph
from vcmproof.deadline import DEFAULT_TIMEOUT, Deadline
from vcmproof.errors import InputError, quoted
from vcmproof.files.choices import Columns, TableChoice
from vcmproof.files.graphs.reading import LinksLike
from vcmproof.files.reading import is_source
from vcmproof.question.parsing import BasisLike, GridLike, RangeLike, parse_grid
from vcmproof.question.spacing import SpacingsLike
from vcmproof.readings import Reading

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from vcmproof.commands.deployments import NodesLike

_log = logging.getLogger("vcmproof")


@dataclass(frozen=True, slots=True)
class Request:
    """The arguments of `colour`."""

    radio_range: RangeLike | None
    hops: int | str | None
    grid: GridLike | None
    nodes: NodesLike | None
    links: LinksLike | None
    method: str
    basis: BasisLike | None
    spacing: SpacingsLike | None
    triangular: bool
    interference: RangeLike | None
    fewest: bool
    columns: Columns
    table: TableChoice
    timeout: float | None


def colour(
    radio_range: RangeLike | None = None,
    hops: int | str | None = None,
    *,
    grid: GridLike | None = None,
    nodes: NodesLike | None = None,
    links: LinksLike | None = None,
    method: str = "ncc1",
    basis: BasisLike | None = None,
    spacing: SpacingsLike | None = None,
    triangular: bool = False,
    interference: RangeLike | None = None,
    fewest: bool = False,
    columns: Columns = None,
    table: TableChoice = None,
    timeout: float | None = DEFAULT_TIMEOUT,
) -> Iterator[tuple[Any, ...]]:
    """Stream (x, y, colour) for a rectangle from (0, 0), row by row, or for the given nodes.

    The lattice is the one that `certify` gives, or `basis`, which raises BasisError if invalid.
    `fewest` takes the certified colouring of these very nodes, and warns if it is not proved least.
    They may then lie anywhere, and in space give (x, y, z, colour). `links` give (node, colour).
    A coordinate that is not whole comes as a Decimal, or as a Fraction if no Decimal is exact.

    >>> list(colour(1, 2, grid="3x1"))
    [(0, 0, 0), (1, 0, 2), (2, 0, 4)]
    >>> list(colour(20, 2, grid="3x1", spacing=20, fewest=True))
    [(0, 0, 0), (20, 0, 1), (40, 0, 2)]
    """
    return iter(plan(Request(**locals())).rows())


def draw(*arguments: Any, **options: Any) -> Figure:
    """A picture of what `colour` gives for the same arguments."""
    try:
        bound = signature(colour).bind(*arguments, **options)
    except TypeError as error:
        raise InputError(f"draw takes the arguments of colour: {error}") from error
    bound.apply_defaults()
    return plan(Request(**bound.arguments)).figure()


draw.__signature__ = signature(colour).replace(return_annotation="Figure")  # type: ignore[attr-defined]


def plan(asked: Request, tell: Callable[[Reading], None] = lambda _: None) -> Plan:
    """`tell` hears what was read of a table that is streamed, after its last row."""
    grid, nodes, links = asked.grid, asked.nodes, asked.links
    lengths = asked.spacing, asked.triangular, asked.interference
    radio = Radio.parse(asked.radio_range, asked.hops, *lengths, has_links=links is not None)
    if [grid is None, nodes is None, links is None].count(False) != 1:
        raise InputError("give either a grid or nodes or links")
    if not (is_source(nodes) or is_source(links)):
        refuse_choices(asked.columns, asked.table)
    if asked.fewest or links is not None:
        return _plan_fewest(radio, asked)
    if nodes is not None and not radio.spacing and radio.range_squared < 1:
        raise InputError("for a lattice R must be at least 1: give --spacing, or else --fewest")
    painter = Painter(radio, asked.basis, asked.method)
    lattice = painter.lattice
    by_lattice = partial(GridPlan, radio, painter.frame, lattice=lattice, ball=painter.ball)
    if grid is not None:
        width, height = parse_grid(grid)
        return by_lattice(painter.rectangle(width, height), lattice.index, width * height)
    if is_source(nodes):
        rows = painter.table(nodes, asked.columns, asked.table, tell)
        return by_lattice(rows, lattice.index, other_columns=next(rows))
    refuse_graph(nodes, "list of nodes")
    if not isinstance(nodes, Iterable) or hasattr(nodes, "columns"):
        raise InputError(f"the nodes are an iterable of pairs, not {quoted(nodes)}")
    return by_lattice(painter.nodes(nodes), lattice.index)


def _plan_fewest(radio: Radio, asked: Request) -> Plan:
    if asked.basis is not None or asked.method != "ncc1":
        raise InputError("the fewest colours need not follow a lattice: give no basis or method")
    deadline = Deadline(asked.timeout)
    if asked.grid is None:
        from vcmproof.commands.deployments import from_user
        from vcmproof.commands.fewest import certify_deployment

        deployment = from_user(radio, asked.nodes, asked.links, asked.columns, asked.table)
        found = _best(partial(certify_deployment, deployment, deadline))
        return NetworkPlan(radio, deployment, found)
    width, height = parse_grid(asked.grid)
    found = _best(partial(certify_rectangle, radio, (width, height), deadline))
    colours = json.loads(found.to_json())["evidence"]["colouring"]
    colours = colours if found.nodes else [each for row in colours for each in row]
    rows = ((at % width, at // width, each) for at, each in enumerate(colours))
    frame = Frame(radio.spacing)
    return GridPlan(radio, frame, rows, found.colours, width * height, certificate=found)


def _best(search: Callable[[], Certificate]) -> Certificate:
    try:
        certificate = search()
    except StoppedEarlyError as error:
        certificate = error.certificate
    if certificate.at_least < certificate.colours:
        _log.warning(
            "the colouring is valid, but %d colours are not proved fewest: the lower bound is %d",
            certificate.colours,
            certificate.at_least,
        )
    return certificate
