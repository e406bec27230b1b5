"""vcmproof colour"""

import sys
from collections.abc import Iterator
from contextlib import nullcontext
from functools import partial
from typing import Any

import click

from vcmproof.cli.activity import progress_bar, warnings_shown
from vcmproof.cli.keeping import describe_keeping
from vcmproof.cli.margins import growth_text, length_text
from vcmproof.cli.networks import describe_network
from vcmproof.cli.options import (
    ProblemCommand,
    grid_options,
    links_option,
    nodes_option,
    range_and_hops,
    table_options,
    thorough_option,
    timeout_option,
)
from vcmproof.cli.output import Exit, remark
from vcmproof.commands.colour import Coloured, coloured
from vcmproof.files.writing.overwriting import refuse_to_overwrite
from vcmproof.files.writing.whole_files import is_standard_output, replacing
from vcmproof.readings import Reading
from vcmproof.schedules.by_lattice import METHODS
from vcmproof.schedules.exporting import (
    export,
    format_of,
    require_all_kept,
    require_columns_kept,
    require_writable,
)
from vcmproof.schedules.outputs import NetworkOutput
from vcmproof.wording import counted


@click.command("colour", cls=ProblemCommand)
@click.argument("arguments", metavar="[R] H", nargs=-1)
@click.option("--grid", metavar="WxH", help="Colour W by H nodes of the grid, from (0, 0).")
@nodes_option
@links_option
@click.option("--fewest", is_flag=True, help="The certified fewest colours, and not the lattice's.")
@click.option("--slots", metavar="K", help="The frame has K slots: exit 1 if they are too few.")
@click.option("--widest", is_flag=True, help="The schedule that stands the longest range.")
@click.option("--keep", metavar="OLD", help="Move the fewest nodes of this schedule.")
@click.option(
    "--method",
    type=click.Choice(list(METHODS), case_sensitive=False),
    default="ncc1",
    help="How the lattice's colours are numbered (default ncc1).",
)
@click.option("--basis", metavar="X1,Y1,X2,Y2", help="Use these vectors, if they are valid.")
@grid_options
@table_options
@thorough_option
@timeout_option("the fewest colours")
@click.option(
    "-o", "--output", metavar="FILE", help="CSV, or TSV, JSON, GeoJSON, PNG, SVG or PDF by ending."
)
def command(arguments: tuple[str, ...], output: str | None, **options: Any) -> Exit:
    """Give nodes their colours (time slots), as a table or as a picture.

    R is the radio range, which --links does without. H is the number of hops.
    """
    radio_range, hops = range_and_hops(arguments, options["links"])
    if [options["grid"], options["nodes"], options["links"]].count(None) != 2:
        raise click.UsageError("Give either --grid or --nodes or --links.")
    refuse_to_overwrite(output, options["links"])
    is_stream = output is None or is_standard_output(output)
    destination = nullcontext(sys.stdout.buffer) if output is None else replacing(output)
    # Rows that scroll past on the terminal are progress enough, and a bar would garble them.
    is_scrolling = is_stream and sys.stdout.isatty()

    def tell(reading: Reading) -> None:
        require_all_kept(options["nodes"], reading, output)
        remark(reading)

    with warnings_shown(), destination as file:
        ending = format_of(output)
        with progress_bar():
            vet = partial(require_writable, ending=ending)
            result = coloured(radio_range=radio_range, hops=hops, tell=tell, vet=vet, **options)
        if isinstance(result.output, NetworkOutput):
            require_all_kept(options["nodes"], result.output.certificate.reading, output)
        if result.kept:
            require_columns_kept(options["keep"], result.kept.old, result.output, output)
        with progress_bar(not is_scrolling):
            export(result.output, file, ending, is_stream=is_stream)
    for line in _describe(result):
        remark(line)
    return Exit.DONE if result.is_settled else Exit.UNDECIDED


def _describe(result: Coloured) -> Iterator[object]:
    output, widest = result.output, result.widest
    if result.kept:
        yield from describe_keeping(result.kept)
    elif isinstance(output, NetworkOutput):
        has_spare_slots = widest and widest.slots > output.certificate.at_least
        if not has_spare_slots:  # With them, the least count was not sought.
            yield from describe_network(output.question, output.certificate)
        yield from filter(None, [output.certificate.reading])
    if not widest:
        return
    slots = counted(widest.schedule.colours, "slot")
    if (end := widest.range_squared) is None:
        yield f"With {slots} no two nodes share one, so no range breaks the schedule."
        return
    given = widest.question.radio.range_squared
    growth, length = growth_text(given, end), length_text(end, given)
    yield f"With these {slots} the range may grow by {growth}. They break at R = {length}"
    if widest.is_proved and result.kept:
        word = "That is by counting or on the word of Z3, and the checker has not judged it"
        yield f"At that range no schedule in this frame has so few moves. {word}."
    elif widest.is_proved:
        yield f"It is proved widest: at that range every schedule needs more than {widest.slots}."
