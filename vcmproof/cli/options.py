"""Arguments and options that several commands share."""

import re
from collections.abc import Callable

import click

from vcmproof.deadline import DEFAULT_TIMEOUT
from vcmproof.errors import InputError

Callback = Callable[..., int]

json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON value.")
nodes_option = click.option(
    "--nodes", metavar="FILE", help="Nodes at x, y and perhaps z, or at lat and lon (R in metres)."
)
links_option = click.option(
    "--links", metavar="FILE", help="The network with these links: a table, or a graph file."
)
thorough_option = click.option(
    "--thorough", is_flag=True, help="Lift the work limits, so that only --timeout ends a search."
)
triangular_option = click.option(
    "--triangular", is_flag=True, help="A triangular grid: y is the row, and x the place in it."
)


def grid_options(callback: Callback) -> Callback:
    """They reach the command as `spacing`, `triangular` and `interference`."""
    spacing = click.option(
        "--spacing", metavar="S|DXxDY", help="The grid's nodes are so far apart, in the unit of R."
    )
    interference = click.option(
        "--interference", metavar="I", help="Any one hop of a path may be as long as I."
    )
    return spacing(triangular_option(interference(callback)))


def _as_mapping(_: click.Context, __: click.Parameter, pairs: tuple[str, ...]) -> dict[str, str]:
    columns: dict[str, str] = {}
    for role, sign, name in (pair.partition("=") for pair in pairs):
        if not sign or role in columns:
            raise click.BadParameter("Write ROLE=NAME, once for each role.")
        columns[role] = name
    return columns


def table_options(callback: Callback) -> Callback:
    """They reach the command as `columns` and `table`."""
    with_table = click.option(
        "--table", metavar="N|NAME", help="Read only this table or sheet, counted from 1."
    )(callback)
    return click.option(
        "--column",
        "columns",
        metavar="ROLE=NAME",
        multiple=True,
        callback=_as_mapping,
        help="The column NAME, or with no NAME none, has a role such as x, id or hops. Repeatable.",
    )(with_table)


class ProblemCommand(click.Command):
    """A command that starts with R and H. Click would take a negative one for an option."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        try:
            return super().parse_args(ctx, args)
        except click.NoSuchOption as error:
            if re.match(r"-[0-9.]", error.option_name):
                raise InputError("the range R and the hop count h must be at least 1") from error
            raise


def range_and_hops(
    arguments: tuple[str, ...], links: str | None, rest: str = ""
) -> tuple[str | None, str]:
    if links is not None and len(arguments) != 1:
        raise click.UsageError(f"A list of links has no range: with --links, give just H{rest}.")
    if links is None and len(arguments) != 2:
        hint = " A file of positions goes with --nodes." * (len(arguments) > 2 and not rest)
        raise click.UsageError(f"Give the arguments R H{rest}, or with --links just H{rest}.{hint}")
    return arguments[0] if links is None else None, arguments[-1]


def timeout_option(what: str) -> Callable[[Callback], Callback]:
    return click.option(
        "--timeout",
        type=float,
        default=DEFAULT_TIMEOUT,
        metavar="SECONDS",
        help=f"Give up on {what} after this long, with exit code 3 (default {DEFAULT_TIMEOUT:g}).",
    )
