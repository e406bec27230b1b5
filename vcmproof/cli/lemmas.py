"""vcmproof lemmas"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict

import click

from vcmproof.cli.activity import progress_bar
from vcmproof.cli.options import json_option, timeout_option
from vcmproof.cli.output import Exit, say, say_json, say_table
from vcmproof.report.judging import UNDECIDED, StatementResult, lemmas


@click.command("lemmas")
@click.argument("ids", metavar="[ID...]", nargs=-1)
@click.option("--smt2", metavar="DIR", help="Write each Z3 obligation there, as SMT-LIB.")
@timeout_option("Z3")
@json_option
def command(ids: tuple[str, ...], smt2: str | None, timeout: float, as_json: bool) -> Exit:
    """Judge the report's statements.

    Without an ID, print one line for each. With IDs, such as lemma-8 or vc2, show the evidence.
    """
    with progress_bar():
        results = lemmas(*ids, smt2=smt2, timeout=timeout)
    surprises = [result for result in results if result.verdict != result.expected]
    if as_json:
        say_json({"ok": not surprises, "statements": list(map(asdict, results))})
    elif ids:
        print("\n\n".join("\n".join(_details(result)) for result in results))
    else:
        rows = [(each.id, _verdict(each), _kinds(each)) for each in results]
        say_table(("statement", "verdict", "evidence"), rows)
        counts = Counter(result.verdict for result in results).most_common()
        say()
        say(f"{len(results)} statements: {', '.join(f'{n} {verdict}' for verdict, n in counts)}.")
        say("'vcmproof lemmas ID' shows the evidence, its domain and what is taken on trust.")
    if any(result.verdict != UNDECIDED for result in surprises):
        return Exit.REFUTED
    return Exit.UNDECIDED if surprises else Exit.DONE


def _verdict(result: StatementResult) -> str:
    if result.verdict != result.expected:
        return f"{result.verdict.upper()} (on record: {result.expected})"
    return f"{result.verdict}; mended: {result.repair_verdict}" if result.repair else result.verdict


def _kinds(result: StatementResult) -> str:
    kinds = ", ".join(dict.fromkeys(item.kind for item in result.evidence))
    return f"{kinds}; some steps on trust" if result.trusts else kinds


def _details(result: StatementResult) -> Iterator[str]:
    yield f"{result.id}: {_verdict(result)}"
    yield f"  Statement: {result.statement}"
    if result.repair:
        yield f"  Repair: {result.repair}"
    yield "  Evidence:"
    for item in result.evidence:
        yield f"    [{item.kind}, {item.outcome}] {item.claim}"
        yield f"      {item.detail}"
    yield from (f"  On trust: {step}" for step in result.trusts)
    yield from (f"  Slip: {slip}" for slip in result.slips)
