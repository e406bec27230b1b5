"""vcmproof certify"""

from collections.abc import Iterator
from contextlib import nullcontext
from fractions import Fraction

import click

from vcmproof.cli.activity import progress_bar
from vcmproof.cli.options import (
    ProblemCommand,
    json_option,
    problem_arguments,
    spacing_option,
    timeout_option,
)
from vcmproof.cli.output import Exit, remark, say, verdicts_as_json
from vcmproof.commands.certify import certify
from vcmproof.errors import BasisError
from vcmproof.files.writing.whole_files import is_standard_output, replacing
from vcmproof.prove.certificate import Certificate, StoppedEarlyError
from vcmproof.vcm.bounds import whole_bounds
from vcmproof.vcm.parsing import parse_spacing
from vcmproof.vcm.radio_range import Range, same_graph_interval
from vcmproof.vcm.rationals import rational_root, written


@click.command("certify", cls=ProblemCommand)
@problem_arguments
@click.option("--basis", metavar="X1,Y1,X2,Y2", help="Judge these vectors.")
@click.option("--grid", metavar="WxH", help="Ask about a rectangle, not the infinite grid.")
@spacing_option
@click.option("--weights", is_flag=True, help="Add the proof by weights (on a grid: try longer).")
@click.option("--z3", is_flag=True, help="Add Z3's opinions (on a grid: ask Z3 too).")
@timeout_option("a grid, weights or Z3")
@click.option("-o", "--output", metavar="FILE", help="Write the certificate here.")
@json_option
def command(
    radio_range: str,
    hops: str,
    basis: str | None,
    grid: str | None,
    spacing: str | None,
    weights: bool,
    z3: bool,
    timeout: float,
    output: str | None,
    as_json: bool,
) -> Exit:
    """Find the least number of colours, and prove it.

    R is the radio range, written like 3.5, 7/2 or 'sqrt(5)'. H is the number of hops.
    """
    if is_standard_output(output):
        output, as_json = None, True
    unit = None if spacing is None else parse_spacing(spacing)
    destination = nullcontext() if output is None else replacing(output)
    try:
        with verdicts_as_json(as_json), destination as file, progress_bar():
            try:
                certificate = certify(
                    radio_range,
                    hops,
                    basis=basis,
                    grid=grid,
                    spacing=spacing,
                    weights=weights,
                    z3=z3,
                    timeout=timeout,
                )
            except StoppedEarlyError as error:
                certificate = error.certificate
            if file:
                file.write(certificate.to_json().encode())
    except BasisError as error:
        if not as_json:
            say(f"Refuted: {error}")
        return Exit.REFUTED
    if as_json:
        print(certificate.to_json(), end="")
    else:
        for line in _describe(certificate, unit):
            say(line)
    for note in certificate.notes:
        (remark if as_json else say)(note)
    return Exit.DONE if certificate.optimal_among else Exit.UNDECIDED


def _describe(result: Certificate, spacing: Fraction | None) -> Iterator[str]:
    steps, count = Range(result.range_squared or Fraction(1)), result.colours
    unit = spacing or Fraction(1)
    low, high = (_in_unit(end, unit) for end in same_graph_interval(steps.reach))
    apart = f", spacing {written(spacing)}" if spacing else ""
    problem = f"R = {_in_unit(steps, unit)}{apart}, h = {result.hops}"
    reach = [f"  reach    {steps.reach}; the same answer holds for {low} <= R < {high}"]
    if spacing:
        reach.append(f"  steps    the certificate is in steps of the grid, in which R = {steps}")
    if result.grid:
        least, (width, height) = result.at_least, result.grid
        claim = f"exactly {count}" if least == count else f"between {least} and {count}"
        yield f"{problem}, grid {width}x{height}: {claim} colours"
        yield from reach
        yield f"  proved   {count} suffice (by a colouring), and {least} are needed (by weights)"
        return
    yield f"{problem}: {count} colours, optimal among {result.optimal_among}"
    vectors = ", ".join(map(str, result.basis or ())) + " in steps of the grid" * bool(spacing)
    lattices = len(result.optimal_bases)
    yield f"  vectors  {vectors}" + f" (the search found {lattices} such lattices)" * (lattices > 1)
    yield from reach
    lower, upper = whole_bounds(steps, result.hops)
    at_least = "no lower bound" if lower is None else f"at least {lower}"
    yield f"  bounds   the report gives {at_least} and at most {upper}"
    yield "  proved   this lattice is valid, and no valid lattice has fewer colours"
    proofs = " and by ".join(result.proofs[1:])
    yield f"           no other colouring has fewer, periodic or not (by {proofs})"


def _in_unit(steps: Range, spacing: Fraction) -> str:
    """A length of so many steps, written so that it can be given as R.

    >>> [_in_unit(Range(Fraction(square)), Fraction(1, 5)) for square in (9, 10)]
    ['0.6', '0.2*sqrt(10)']
    """
    if spacing == 1:
        return str(steps)
    if root := rational_root(steps.squared):
        return written(root * spacing)
    factor, slash, divisor = written(spacing).partition("/")
    return f"{factor}*{steps}{slash}{divisor}"
