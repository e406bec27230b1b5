"""vcmproof colour"""

import sys
from pathlib import PurePath

import click

from vcmproof.cli.activity import progress_bar, warnings_shown
from vcmproof.cli.options import ProblemCommand, problem_arguments
from vcmproof.cli.output import Exit
from vcmproof.errors import InputError
from vcmproof.prove.problem import Problem
from vcmproof.schedules.assigning import METHODS, choose_colouring, choose_lattice
from vcmproof.schedules.exporting import export, export_to_stream, open_schedule
from vcmproof.vcm.parsing import parse_grid
from vcmproof.writing.whole_files import replacing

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
@click.option("-o", "--output", metavar="FILE", help="CSV, or by its ending JSON, PNG or SVG.")
def command(
    radio_range: str,
    hops: str,
    grid: str | None,
    nodes: str | None,
    method: str,
    basis: str | None,
    output: str | None,
) -> Exit:
    """Give nodes their colours, as rows of x,y,colour or as a picture."""
    if (grid is None) == (nodes is None):
        raise click.UsageError("Give either --grid or --nodes.")
    ending = PurePath(output or "").suffix.lower().lstrip(".")
    if ending in _MISLEADING_ENDINGS:
        raise InputError(f"cannot write .{ending}: the formats are .csv, .json, .png and .svg")
    problem = Problem.parse(radio_range, hops)
    source = parse_grid(grid or "") if nodes is None else nodes
    # Rows that scroll past on the terminal are progress enough, and a bar would garble them.
    with warnings_shown(), progress_bar(output is not None or not sys.stdout.isatty()):
        lattice = choose_lattice(problem, basis)
        with open_schedule(source, lattice, choose_colouring(lattice, method)) as schedule:
            if output is None:
                export_to_stream(schedule, sys.stdout.buffer)
            else:
                with replacing(output) as file:
                    export(schedule, file, ending, problem, lattice)
    return Exit.DONE
