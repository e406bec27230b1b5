"""vcmproof certify"""

import json
from collections.abc import Iterator
from contextlib import nullcontext
from os.path import realpath
from typing import Any

import click

from vcmproof.certificates.certificate import ALL_COLOURINGS, Certificate
from vcmproof.certificates.reasons import reason
from vcmproof.cli.activity import progress_bar, warnings_shown
from vcmproof.cli.margins import length_text, margin_lines, margins_json
from vcmproof.cli.networks import describe_network
from vcmproof.cli.options import (
    ProblemCommand,
    grid_options,
    json_option,
    links_option,
    nodes_option,
    range_and_hops,
    table_options,
    thorough_option,
    timeout_option,
)
from vcmproof.cli.output import Exit, remark, say, say_json, verdicts_as_json
from vcmproof.commands.certify import certified
from vcmproof.errors import BasisError
from vcmproof.files.writing.overwriting import refuse_to_overwrite
from vcmproof.files.writing.whole_files import is_standard_output, replacing
from vcmproof.question.question import Question
from vcmproof.question.subjects import Subject
from vcmproof.vcm.bounds import whole_bounds
from vcmproof.vcm.radio_range import same_graph_interval
from vcmproof.wording import counted


@click.command("certify", cls=ProblemCommand)
@click.argument("arguments", metavar="[R] H", nargs=-1)
@click.option("--grid", metavar="WxH", help="Ask about a rectangle, not the infinite grid.")
@nodes_option
@links_option
@click.option("--basis", metavar="X1,Y1,X2,Y2", help="Judge these vectors.")
@grid_options
@table_options
@click.option("--weights", is_flag=True, help="Add the proof by weights (if finite: --thorough).")
@click.option("--z3", is_flag=True, help="Add Z3's opinions (if finite: ask Z3 too).")
@click.option("--margins", is_flag=True, help="Add the ranges over which the count is the least.")
@click.option("--plot", metavar="FILE", help="Draw the count against the range: PNG, SVG or PDF.")
@thorough_option
@timeout_option("a finite network, weights or Z3")
@click.option("-o", "--output", metavar="FILE", help="Write the certificate here.")
@json_option
def command(arguments: tuple[str, ...], output: str | None, as_json: bool, **options: Any) -> Exit:
    """Find the least number of colours (time slots), and prove it.

    R is the radio range, written like 3.5, 7/2 or 'sqrt(5)', which --links does without. H is the
    number of hops.
    """
    radio_range, hops = range_and_hops(arguments, options["links"])
    refuse_to_overwrite(output, options["nodes"], options["links"])
    if output and options["plot"] and realpath(output) == realpath(options["plot"]):
        raise click.UsageError("The certificate and the plot need a file each.")
    if is_standard_output(output):
        output, as_json = None, True
    if output and output.lower().endswith((".csv", ".tsv", ".png", ".svg", ".pdf")):
        remark(f"{output} gets the certificate, in JSON. Schedules and pictures come from `colour`")
    destination = nullcontext() if output is None else replacing(output)
    try:
        with verdicts_as_json(as_json), warnings_shown(), destination as file, progress_bar():
            result = certified(radio_range=radio_range, hops=hops, **options)
            if file:
                file.write(result.certificate.to_json().encode())
    except BasisError as error:
        if not as_json:
            say(f"Refuted: {error}")
        return Exit.REFUTED
    question, certificate = result.question, result.certificate
    lines = (describe_network if certificate.nodes else _describe)(question, certificate)
    if as_json and options["margins"]:
        say_json({"certificate": json.loads(certificate.to_json()), "margins": _json(certificate)})
    elif as_json:
        print(certificate.to_json(), end="")
    shown = (
        (*lines, *_describe_margins(question, certificate))
        if certificate.nodes or not as_json
        else ()
    )
    for line in filter(None, (*shown, certificate.reading, *certificate.notes)):
        (remark if as_json else say)(line)
    return Exit.DONE if certificate else Exit.UNDECIDED


def _describe(question: Question[Subject], result: Certificate) -> Iterator[str]:
    count, least, problem = result.colours, result.at_least, question.problem
    if result.grid:
        yield "{}, grid {}x{}: {}".format(question, *result.grid, result.claim)
        yield from _describe_ranges(question)
        (proof,) = result.proofs
        yield f"  proved   {count} suffice (by a colouring), and {least} are needed (by {proof})"
        if result.cases:
            yield f"  because  {reason(result)}"
        return
    yield f"{question}: {counted(count, 'colour')}, optimal among {result.optimal_among}"
    unit = (
        " in steps along axes 60° apart" if question.spacing.triangular else " in steps of the grid"
    )
    vectors = ", ".join(map(str, result.basis or ())) + unit * question.spacing.is_stated
    lattices = len(result.optimal_bases)
    yield f"  vectors  {vectors}" + f" (the search found {lattices} such lattices)" * (lattices > 1)
    yield from _describe_ranges(question)
    if problem.is_plain:
        lower, upper = whole_bounds(problem.radio_range, result.hops)
        at_least = "no lower bound" if lower is None else f"at least {lower}"
        yield f"  bounds   the report gives {at_least} and at most {upper}"
    yield "  proved   this lattice is valid, and no valid lattice has fewer colours"
    if result.optimal_among == ALL_COLOURINGS:
        proofs = " and by ".join(result.proofs[1:]).replace("witness", "a witness")
        yield f"           no other colouring has fewer, periodic or not (by {proofs})"


def _describe_ranges(question: Question[Subject]) -> Iterator[str]:
    problem, spans = question.problem, []
    spacing = question.spacing
    for letter, length in ("R", problem.radio_range), ("I", problem.interference):
        if length:
            ends = same_graph_interval(length.reach, problem.metric)
            low, high = (spacing.length(end.squared * spacing.unit**2) for end in ends)
            spans.append(f"{low} <= {letter} < {high}")
    yield f"  reach    {problem.radio_range.reach}; the same answer holds for {' and '.join(spans)}"
    if spacing.is_stated and (spacing.unit != 1 or problem.is_plain):
        is_even = spacing.dx == spacing.dy
        unit = "steps of the grid" if is_even else f"units of {spacing.length(spacing.unit**2)}"
        yield f"  steps    the certificate is in {unit}, in which R = {problem.radio_range}"


def _describe_margins(question: Question[Subject], result: Certificate) -> Iterator[str]:
    if result.ranges_squared:
        low, high = result.ranges_squared
        start = f"from R = {length_text(low)}" if low else "from any R above 0"
        given = question.radio.range_squared
        end = "on" if high is None else f"up to, but not at, {length_text(high, given)}"
        only = ", and for no other R" if result.ranges_settled else ""
        yield f"  ranges   the count is the least {start} {end}{only}"
    if result.margins:
        yield from margin_lines(result.margins)


def _json(result: Certificate) -> dict[str, object]:
    ends = result.ranges_squared and [
        None if end is None else str(end) for end in result.ranges_squared
    ]
    of_lattice = margins_json(result.margins) if result.margins else {}
    return {"ranges_squared": ends, "ranges_settled": result.ranges_settled, **of_lattice}
