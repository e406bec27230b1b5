"""vcmproof colour"""

import sys
from contextlib import ExitStack
from pathlib import PurePath

import click

from vcmproof.cli.activity import progress_bar, warnings_shown
from vcmproof.cli.options import ProblemCommand, problem_arguments, spacing_option, table_options
from vcmproof.cli.output import Exit, remark
from vcmproof.commands.colour.assigning import (
    METHODS,
    choose_colouring,
    choose_lattice,
    colour_rectangle,
    colour_with_fewest,
    framed_problem,
)
from vcmproof.commands.colour.exporting import (
    colour_file,
    export_picture,
    export_table,
    export_to_stream,
)
from vcmproof.commands.rows import refuse_choices
from vcmproof.errors import InputError
from vcmproof.files.writing.schedule_files import Schedule
from vcmproof.files.writing.whole_files import is_standard_output, replacing
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.parsing import parse_grid

_MISLEADING_ENDINGS = ("gif", "jpeg", "jpg", "ods", "pdf", "xls", "xlsx")


@click.command("colour", cls=ProblemCommand)
@problem_arguments
@click.option("--grid", metavar="WxH", help="Colour the nodes from (0, 0) to (W-1, H-1).")
@click.option("--nodes", metavar="FILE", help="Colour the nodes in this table's x and y columns.")
@click.option(
    "--method",
    type=click.Choice(list(METHODS), case_sensitive=False),
    default="ncc1",
    help="How the colours are numbered (default ncc1).",
)
@click.option("--basis", metavar="X1,Y1,X2,Y2", help="Use these vectors, if they are valid.")
@click.option(
    "--fewest", is_flag=True, help="With --grid, the certified colouring of the rectangle."
)
@spacing_option
@table_options
@click.option("-o", "--output", metavar="FILE", help="CSV, or by its ending JSON, PNG or SVG.")
def command(
    radio_range: str,
    hops: str,
    grid: str | None,
    nodes: str | None,
    method: str,
    basis: str | None,
    fewest: bool,
    spacing: str | None,
    columns: dict[str, str],
    table: str | None,
    output: str | None,
) -> Exit:
    """Give nodes their colours, as rows of x,y,colour or as a picture."""
    if (grid is None) == (nodes is None):
        raise click.UsageError("Give either --grid or --nodes.")
    if nodes is None:
        refuse_choices(columns, table)
    ending = PurePath(output or "").suffix.lower().lstrip(".")
    if ending in _MISLEADING_ENDINGS:
        raise InputError(f"cannot write .{ending}: the formats are .csv, .json, .png and .svg")
    problem, frame = framed_problem(radio_range, hops, spacing)
    width, height = parse_grid(grid) if grid is not None else (0, 0)
    is_streamed, status = output is None or is_standard_output(output), Exit.DONE
    # Rows that scroll past on the terminal are progress enough, and a bar would garble them.
    has_bar = not (is_streamed and sys.stdout.isatty())
    with warnings_shown(), progress_bar(has_bar), ExitStack() as stack:
        # The input is opened last and closed first, since it may be the output too.
        file = sys.stdout.buffer if output is None else stack.enter_context(replacing(output))
        source: Lattice | int
        if fewest:
            rows, certificate = colour_with_fewest(problem, grid, method, basis)
            schedule, source = Schedule(rows, size=width * height), certificate.colours
            status = Exit.DONE if certificate.at_least == source else Exit.UNDECIDED
        else:
            source = choose_lattice(problem, basis)
            colouring = choose_colouring(source, method)
            if nodes is None:
                rows = colour_rectangle(source, colouring, width, height)
                schedule = Schedule(rows, size=width * height)
            else:
                schedule = stack.enter_context(
                    colour_file(nodes, colouring, frame, columns, table, remark)
                )
        if ending in ("png", "svg"):
            export_picture(schedule, frame, problem, source, file, ending)
        elif is_streamed and ending != "json":
            export_to_stream(schedule, frame, file)
        else:
            export_table(schedule, frame, file, as_json=ending == "json")
    return status
