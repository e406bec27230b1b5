"""vcmproof atlas"""

import click

from vcmproof.cli.activity import progress_bar
from vcmproof.cli.output import Exit, say
from vcmproof.commands.atlas.building import atlas
from vcmproof.wording import counted


@click.command("atlas")
@click.option("--max-range", required=True, metavar="R", help="Cover every range from 1 to R.")
@click.option("--hops", required=True, metavar="A-B", help="One hop count, or all from A to B.")
@click.option("-o", "--output", required=True, metavar="DIR", help="The folder to fill.")
@click.option("--jobs", type=int, metavar="N", help="Use N processes (default: one for each core).")
@click.option("--scheduler", metavar="ADDRESS", help="Use the Dask cluster at this address.")
def command(
    max_range: str, hops: str, output: str, jobs: int | None, scheduler: str | None
) -> Exit:
    """Certify every range up to R.

    Writes one certificate for each distinct graph, index.csv and plot.png. Run it again to resume.
    """
    with progress_bar():
        result = atlas(max_range, hops, output, jobs=jobs, scheduler=scheduler)
    total, kept = len(result.entries), result.kept
    say(f"{counted(total, 'case')} in {output}: {total - kept} written, {kept} already there.")
    say(f"{total} {'is' if total == 1 else 'are'} proved optimal among all colourings.")
    return Exit.DONE
