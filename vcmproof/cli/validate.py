"""vcmproof validate"""

from collections.abc import Iterator
from dataclasses import asdict
from decimal import Decimal
from typing import Any

import click

from vcmproof.cli.activity import progress_bar, warnings_shown
from vcmproof.cli.networks import size_text
from vcmproof.cli.options import (
    ProblemCommand,
    grid_options,
    json_option,
    links_option,
    range_and_hops,
    table_options,
)
from vcmproof.cli.output import Exit, say, say_json, verdicts_as_json
from vcmproof.commands.validate import validate
from vcmproof.question.points import Coordinate, coordinate_text, point_text
from vcmproof.schedules.judging import Validation
from vcmproof.wording import counted


@click.command("validate", cls=ProblemCommand)
@click.argument("arguments", metavar="[R] H FILE", nargs=-1)
@links_option
@grid_options
@click.option("--matrix", is_flag=True, help="FILE is colours alone: y is the row, x the column.")
@table_options
@json_option
def command(arguments: tuple[str, ...], as_json: bool, **options: Any) -> Exit:
    """Judge a colouring made elsewhere.

    FILE has the columns x, y, perhaps z, and colour. With --links there is no range R, and FILE has
    the columns node and colour. Any label is a colour, and only the listed nodes relay.
    """
    radio_range, hops = range_and_hops(arguments[:-1], options["links"], " FILE")
    with verdicts_as_json(as_json), warnings_shown(), progress_bar():
        result = validate(radio_range, hops, arguments[-1], **options)
    if as_json:
        paths = [list(map(_json_node, nodes)) for nodes in result.paths]
        say_json(asdict(result) | {"paths": paths})
    else:
        for line in _describe(result):
            say(line)
    return Exit.DONE if result.valid else Exit.REFUTED


def _describe(result: Validation) -> Iterator[object]:
    size = f"{counted(result.nodes, 'node')} in {counted(result.colours, 'colour')}"
    count = f"{'' if result.all_counted else 'at least '}{counted(result.conflicts, 'conflict')}"
    yield f"valid: {size}" if result.valid else f"invalid: {count} among {size}"
    for at, path in enumerate(result.paths):
        nodes = [node if isinstance(node, str) else point_text(node) for node in path]
        if result.path_ids:
            nodes = [
                f"{name} {node}".lstrip()
                for name, node in zip(result.path_ids[at], nodes, strict=True)
            ]
        apart = f"share a colour and are {counted(len(path) - 1, 'hop')} apart"
        yield f"  {nodes[0]} and {nodes[-1]} {apart}: {' -> '.join(nodes)}"
    if result.valid and result.on_grid:
        yield f"The infinite grid needs {result.optimum}, among {result.optimal_among}."
    if result.links is not None and result.parts:
        network = size_text(result.nodes, result.links, result.parts, result.one_way)
        yield f"The network has {network}."
    yield from filter(None, (result.reading, result.links_reading))


def _json_node(node: Any) -> object:
    return node if isinstance(node, str) else list(map(_json_value, node))


def _json_value(value: Coordinate) -> int | float | str:
    """A number where the json module prints exactly its digits, and else text."""
    if isinstance(value, int):
        return value
    return float(value) if Decimal(repr(float(value))) == value else coordinate_text(value)
