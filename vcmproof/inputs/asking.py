"""The door: here a user's words become a Question, once."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from vcmproof.errors import InputError
from vcmproof.networks.radio import Radio
from vcmproof.question.parsing import (
    GridLike,
    RangeLike,
    parse_grid,
    parse_hops,
    parse_squared,
    require_hop_limit,
)
from vcmproof.question.question import Question
from vcmproof.question.spacing import Spacing, SpacingsLike
from vcmproof.question.subjects import Infinite, Links, Nodes, Rectangle, Subject

if TYPE_CHECKING:
    from vcmproof.files.choices import Columns, TableChoice
    from vcmproof.files.graphs.reading import LinksLike
    from vcmproof.files.reading import Source

    NodesLike = Source | Mapping[Any, Any] | Iterable[Any]


def ask(
    radio_range: RangeLike | None,
    hops: int | str | None,
    *,
    interference: RangeLike | None = None,
    spacing: SpacingsLike | None = None,
    triangular: bool = False,
    grid: GridLike | None = None,
    nodes: NodesLike | None = None,
    links: LinksLike | None = None,
    columns: Columns = None,
    table: TableChoice = None,
) -> Question[Subject]:
    """With no `grid`, `nodes` or `links`, the subject is the infinite grid.

    >>> print(ask("0.5", 2, spacing="0.2x0.25", interference="sqrt(2)"))
    R = 0.5, I = 0.05*sqrt(800), spacing 0.2x0.25, h = 2
    """
    if links is not None and any(each is not None for each in (radio_range, spacing, interference)):
        cause = "a list of links has no lengths, so it takes no range, spacing or interference"
        raise InputError(f"{cause}: give the hop count alone, in Python as hops=2")
    if hops is None or (radio_range is None and links is None):
        raise InputError("give the range R and the hop count h, or with links h alone")
    steps = Spacing.parse(spacing, triangular)
    radio = _radio(radio_range, interference, hops, steps.unit)
    require_one({"a grid": grid, "nodes": nodes, "links": links})
    if nodes is not None or links is not None:
        return Question(radio, read_network(nodes, links, steps, columns, table))
    if columns or table is not None:
        raise InputError("--column and --table go with --nodes or --links")
    return Question(radio, Infinite(steps) if grid is None else Rectangle(*parse_grid(grid), steps))


def read_network(
    nodes: NodesLike | None,
    links: LinksLike | None,
    spacing: Spacing,
    columns: Columns,
    table: TableChoice,
) -> Nodes | Links:
    """From the nodes or from the links, whichever are given."""
    # The readers take longer to load than a grid takes to certify.
    from vcmproof.inputs.given import Given
    from vcmproof.inputs.networks import given_links, given_nodes

    require_one({"nodes": nodes, "links": links})
    if links is not None and spacing.triangular:
        raise InputError("a list of links lies on no grid, so it is not triangular")
    given = Given(nodes if links is None else links, columns, table)
    given.refuse_idle_choices()
    return given_nodes(given, spacing) if links is None else given_links(given)


def require_one(choices: Mapping[str, object], cause: str = "") -> None:
    """At most one of these may be given."""
    names = [name for name, value in choices.items() if value is not None]
    if len(names) > 1:
        raise InputError(f"{cause}give {names[0]} or {names[1]}, not both")


def require_lengths(links: object, options: Mapping[str, bool]) -> None:
    """Those of these options that are given need positions."""
    for option, is_given in options.items():
        if is_given and links is not None:
            cause = f"a list of links has no lengths, so it takes no {option}"
            raise InputError(f"{cause}: give R, and the nodes' positions")


def _radio(
    radio_range: RangeLike | None, interference: RangeLike | None, hops: int | str, unit: Fraction
) -> Radio:
    near = Fraction(0) if radio_range is None else _squared(radio_range, "the range", "R", unit)
    far = near if interference is None else _squared(interference, "the interference", "I", unit)
    if far < near:
        raise InputError("the interference range I must be at least the range R")
    count = parse_hops(hops)
    require_hop_limit(count)
    return Radio(count, near, None if far == near else far, interference is not None)


def _squared(value: RangeLike, meaning: str, letter: str, unit: Fraction) -> Fraction:
    squared = parse_squared(value, meaning, letter, unit)
    if squared <= 0:
        raise InputError(f"{meaning} {letter} must be positive, and on a grid at least 1")
    return squared
