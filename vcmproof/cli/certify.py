"""vcmproof certify"""

from collections.abc import Iterator
from contextlib import nullcontext

import click

from vcmproof.cli.activity import progress_bar
from vcmproof.cli.options import ProblemCommand, json_option, problem_arguments, timeout_option
from vcmproof.cli.output import Exit, remark, say, verdicts_as_json
from vcmproof.errors import BasisError
from vcmproof.prove.certificate import ALL_COLOURINGS, Certificate
from vcmproof.prove.certifying import certify
from vcmproof.vcm.bounds import whole_bounds
from vcmproof.vcm.radio_range import Range, same_graph_interval
from vcmproof.writing.whole_files import replacing


@click.command("certify", cls=ProblemCommand)
@problem_arguments
@click.option("--basis", metavar="X1,Y1,X2,Y2", help="Judge these vectors.")
@click.option("--grid", metavar="WxH", help="Ask about a rectangle, not the infinite grid.")
@click.option("--weights", is_flag=True, help="Add the proof by weights (on a grid: try longer).")
@click.option("--z3", is_flag=True, help="Add Z3's opinions (on a grid: try longer).")
@timeout_option("weights and Z3")
@click.option("-o", "--output", metavar="FILE", help="Write the certificate here.")
@json_option
def command(
    radio_range: str,
    hops: str,
    basis: str | None,
    grid: str | None,
    weights: bool,
    z3: bool,
    timeout: float,
    output: str | None,
    as_json: bool,
) -> Exit:
    """Find the least number of colours, and prove it.

    R is the radio range, written like 3.5, 7/2 or 'sqrt(5)'. H is the number of hops.
    """
    destination = nullcontext() if output is None else replacing(output)
    try:
        with verdicts_as_json(as_json), destination as file, progress_bar():
            certificate = certify(
                radio_range, hops, basis=basis, grid=grid, weights=weights, z3=z3, timeout=timeout
            )
            if file:
                file.write(certificate.to_json().encode())
    except BasisError as error:
        if not as_json:
            say(f"Refuted: {error}")
        return Exit.REFUTED
    if as_json:
        print(certificate.to_json(), end="")
    else:
        for line in _describe(certificate):
            say(line)
    for note in certificate.notes:
        (remark if as_json else say)(note)
    return Exit.DONE if certificate.optimal_among else Exit.UNDECIDED


def _describe(result: Certificate) -> Iterator[str]:
    radio_range, count = Range(result.range_squared), result.colours
    problem = f"R = {radio_range}, h = {result.hops}"
    low, high = same_graph_interval(radio_range.reach)
    reach = f"  reach    {radio_range.reach}; the same answer holds for {low} <= R < {high}"
    if result.grid:
        least, (width, height) = result.at_least, result.grid
        claim = f"exactly {count}" if least == count else f"between {least} and {count}"
        yield f"{problem}, grid {width}x{height}: {claim} colours"
        yield reach
        yield f"  proved   {count} suffice (by a colouring), and {least} are needed (by weights)"
        return
    yield f"{problem}: {count} colours, optimal among {result.optimal_among}"
    vectors = ", ".join(map(str, result.basis or ()))
    lattices = len(result.optimal_bases)
    yield f"  vectors  {vectors}" + f" (the search found {lattices} such lattices)" * (lattices > 1)
    yield reach
    lower, upper = whole_bounds(radio_range, result.hops)
    at_least = "no lower bound" if lower is None else f"at least {lower}"
    yield f"  bounds   the report gives {at_least} and at most {upper}"
    yield "  proved   this lattice is valid, and no valid lattice has fewer colours"
    if result.optimal_among == ALL_COLOURINGS:
        proofs = " and by ".join(result.proofs[1:])
        yield f"           no other colouring has fewer, periodic or not (by {proofs})"
    else:
        yield "           NOT proved: that no other kind of colouring has fewer"
