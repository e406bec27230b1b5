"""vcmproof validate"""

from collections.abc import Iterator
from dataclasses import asdict, replace
from decimal import Decimal
from typing import Any

import click

from vcmproof.cli.activity import progress_bar, warnings_shown
from vcmproof.cli.margins import clash_text, margin_lines, margins_json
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
from vcmproof.question.points import Coordinate, coordinate_text
from vcmproof.schedules.judging import Validation
from vcmproof.wording import counted


@click.command("validate", cls=ProblemCommand)
@click.argument("arguments", metavar="[R] H FILE", nargs=-1)
@click.option(
    "--nodes", metavar="FILE", help="The network is this table's, and FILE must cover it."
)
@links_option
@grid_options
@click.option("--matrix", is_flag=True, help="FILE is colours alone: y is the row, x the column.")
@click.option("--margins", is_flag=True, help="Say how far R may grow before the colouring breaks.")
@table_options
@json_option
def command(arguments: tuple[str, ...], as_json: bool, **options: Any) -> Exit:
    """Judge a colouring made elsewhere.

    FILE has the columns x and y, or lat and lon, perhaps z, and colour. With --nodes or --links,
    the columns node and colour will do, and with --links there is no range R. Any label is a
    colour, and only the listed nodes relay.
    """
    radio_range, hops = range_and_hops(arguments[:-1], options["links"], " FILE")
    with verdicts_as_json(as_json), warnings_shown(), progress_bar():
        result = validate(radio_range, hops, arguments[-1], **options)
    if options["links"] is not None:  # In a graph file, an id may be a number or a list.
        result = replace(result, paths=tuple(tuple(map(str, path)) for path in result.paths))
    if as_json:
        say_json(_as_json(result, with_margins=options["margins"]))
    else:
        for line in _describe(result):
            say(line)
    return Exit.DONE if result.valid else Exit.REFUTED


def _describe(result: Validation) -> Iterator[object]:
    size = f"{counted(result.nodes, 'node')} in {counted(result.colours, 'colour')}"
    count = f"{'' if result.all_counted else 'at least '}{counted(result.conflicts, 'conflict')}"
    yield f"valid: {size}" if result.valid else f"invalid: {count} among {size}"
    for at, path in enumerate(result.paths):
        yield f"  {clash_text(path, result.path_ids[at] if result.path_ids else ())}"
    if result.margins:
        yield from margin_lines(result.margins)
    if result.valid and result.on_grid:
        yield f"The infinite grid needs {result.optimum}, among {result.optimal_among}."
    if result.links is not None and result.parts:
        network = size_text(result.nodes, result.links, result.parts, result.one_way)
        yield f"The network has {network}."
    yield from filter(None, (result.reading, result.links_reading, result.nodes_reading))


def _as_json(result: Validation, *, with_margins: bool) -> dict[str, Any]:
    fields = asdict(result)
    fields["paths"] = [list(map(_json_node, nodes)) for nodes in result.paths]
    for key, reading in ("reading", result.reading), ("links_reading", result.links_reading):
        fields[key] = reading and reading.as_json()
    del fields["nodes_reading"]
    if result.nodes_reading:
        fields["nodes_reading"] = result.nodes_reading.as_json()
    fields["margins"] = result.margins and margins_json(result.margins)
    if not with_margins:
        del fields["margins"]
    return fields


def _json_node(node: Any) -> object:
    return node if isinstance(node, str) else list(map(_json_value, node))


def _json_value(value: Coordinate) -> int | float | str:
    """A number where the json module prints exactly its digits, and else text."""
    if isinstance(value, int):
        return value
    return float(value) if Decimal(repr(float(value))) == value else coordinate_text(value)
