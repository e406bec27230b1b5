"""vcmproof validate"""

from dataclasses import asdict
from decimal import Decimal

import click

from vcmproof.cli.activity import progress_bar, warnings_shown
from vcmproof.cli.options import (
    ProblemCommand,
    json_option,
    problem_arguments,
    spacing_option,
    table_options,
)
from vcmproof.cli.output import Exit, say, say_json, verdicts_as_json
from vcmproof.commands.frames import Coordinate, Point, coordinate_text, point_text
from vcmproof.commands.validate.validating import validate
from vcmproof.wording import counted


@click.command("validate", cls=ProblemCommand)
@problem_arguments
@click.argument("path", metavar="FILE")
@spacing_option
@click.option("--matrix", is_flag=True, help="FILE is colours alone: y is the row, x the column.")
@table_options
@json_option
def command(
    radio_range: str,
    hops: str,
    path: str,
    spacing: str | None,
    matrix: bool,
    columns: dict[str, str],
    table: str | None,
    as_json: bool,
) -> Exit:
    """Judge a colouring made elsewhere.

    FILE has columns x, y and colour. Any label is a colour, and only the listed nodes relay.
    """
    with verdicts_as_json(as_json), warnings_shown(), progress_bar():
        result = validate(
            radio_range, hops, path, spacing=spacing, matrix=matrix, columns=columns, table=table
        )
    size = f"{counted(result.nodes, 'node')} in {counted(result.colours, 'colour')}"
    if as_json:
        paths = [[list(map(_json_value, node)) for node in nodes] for nodes in result.paths]
        say_json(asdict(result) | {"paths": paths})
    elif result.valid:
        say(f"valid: {size}")
        say(f"The infinite grid needs {result.optimum}, among {result.optimal_among}.")
    else:
        count = f"{'' if result.all_counted else 'at least '}{result.conflicts}"
        say(f"invalid: {count} {'conflict' if result.conflicts == 1 else 'conflicts'} among {size}")
        for conflict in result.paths:
            say(f"  {_conflict_text(conflict)}")
    if not as_json:
        say(result.reading)
    return Exit.DONE if result.valid else Exit.REFUTED


def _conflict_text(path: tuple[Point, ...]) -> str:
    nodes, hops = list(map(point_text, path)), len(path) - 1
    apart = f"{hops} hop{'s' * (hops > 1)} apart"
    return f"{nodes[0]} and {nodes[-1]} share a colour and are {apart}: {' -> '.join(nodes)}"


def _json_value(value: Coordinate) -> int | float | str:
    """A number where the json module prints exactly its digits, and else text."""
    if isinstance(value, int):
        return value
    return float(value) if Decimal(repr(float(value))) == value else coordinate_text(value)
