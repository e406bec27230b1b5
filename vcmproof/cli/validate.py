"""vcmproof validate"""

from dataclasses import asdict

import click

from vcmproof.cli.activity import progress_bar, warnings_shown
from vcmproof.cli.options import ProblemCommand, json_option, problem_arguments
from vcmproof.cli.output import Exit, say, say_json, verdicts_as_json
from vcmproof.schedules.validating import validate
from vcmproof.vcm.validity import Conflict


@click.command("validate", cls=ProblemCommand)
@problem_arguments
@click.argument("path", metavar="FILE")
@json_option
def command(radio_range: str, hops: str, path: str, as_json: bool) -> Exit:
    """Judge a colouring made elsewhere.

    FILE has columns x, y and colour. Any label is a colour, and only the listed nodes relay.
    """
    with verdicts_as_json(as_json), warnings_shown(), progress_bar():
        result = validate(radio_range, hops, path)
    size = f"{result.nodes} nodes in {result.colours} colours"
    if as_json:
        say_json(asdict(result))
    elif result.valid:
        say(f"valid: {size}")
        say(f"The infinite grid needs {result.optimum}, among {result.optimal_among}.")
    else:
        count = f"{'' if result.all_counted else 'at least '}{result.conflicts}"
        say(f"invalid: {count} {'conflict' if result.conflicts == 1 else 'conflicts'} among {size}")
        for conflict in result.paths:
            say(f"  {Conflict(conflict)}")
    return Exit.DONE if result.valid else Exit.REFUTED
