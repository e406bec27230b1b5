"""vcmproof check"""

from typing import Any

import click

from vcmproof.checker.verdict import overall_status
from vcmproof.cli.activity import progress_bar, warnings_shown
from vcmproof.cli.options import json_option, table_options, triangular_option
from vcmproof.cli.output import Exit, say, say_json
from vcmproof.commands.check import check


@click.command("check")
@click.argument("paths", metavar="PATH...", nargs=-1)
@click.option("--coq", is_flag=True, help="Have Coq prove each claim as well.")
@click.option("--coq-dir", metavar="DIR", help="Keep Coq's proofs in this folder. Implies --coq.")
@click.option("--theorem", is_flag=True, help="Have Coq prove the general theorems. Needs no PATH.")
@click.option("--nodes", metavar="FILE", help="Exit 1 unless it is about the nodes in this table.")
@click.option("--links", metavar="FILE", help="Exit 1 unless it is about the links in this file.")
@triangular_option
@table_options
@json_option
def command(paths: tuple[str, ...], theorem: bool, as_json: bool, **options: Any) -> Exit:
    """Check certificate files, or folders of them."""
    if not (paths or theorem):
        raise click.UsageError("Missing argument 'PATH...', or the option --theorem.")
    with warnings_shown(), progress_bar():
        verdicts = check(*paths, theorem=theorem, **options)
    overall = overall_status(verdicts)
    if as_json:
        results = [
            {"path": each.path, "verdict": each.status.name.lower(), "message": each.message}
            for each in verdicts
        ]
        say_json({"verdict": overall.name.lower(), "results": results})
    else:
        for verdict in verdicts:
            say(verdict)
    return Exit(overall.value)
