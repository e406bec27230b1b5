"""vcmproof lemmas"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import asdict

import click

from vcmproof.cli.activity import progress_bar
from vcmproof.cli.options import json_option, timeout_option
from vcmproof.cli.output import Exit, printable, say, say_json, say_table
from vcmproof.report.judging import StatementResult, faults, lemmas
from vcmproof.report.running import FAILED, UNDECIDED


@click.command("lemmas")
@click.argument("ids", metavar="[ID...]", nargs=-1)
@click.option("--smt2", metavar="DIR", help="Write each Z3 obligation there, as SMT-LIB.")
@timeout_option("the evidence")
@json_option
def command(ids: tuple[str, ...], smt2: str | None, timeout: float, as_json: bool) -> Exit:
    """Judge the report's statements.

    Without an ID, print one line for each. With IDs, such as lemma-8 or vc2, show the evidence.
    """
    with progress_bar():
        results = lemmas(*ids, smt2=smt2, timeout=timeout)
    surprises = [result for result in results if not result]
    if as_json:
        say_json({"ok": not surprises, "statements": list(map(asdict, results))})
    elif ids:
        print("\n\n".join("\n".join(map(printable, _details(result))) for result in results))
    else:
        rows = [(each.id, _verdict(each), each.severity, _kinds(each)) for each in results]
        say_table(("statement", "verdict", "severity", "evidence"), rows)
        say()
        for line in _summary(results):
            say(line)
    if any(result.verdict != UNDECIDED for result in surprises):
        return Exit.REFUTED
    return Exit.UNDECIDED if surprises else Exit.DONE


def _summary(results: list[StatementResult]) -> Iterator[str]:
    for result in results:
        own = (item for item in result.evidence if item.kind != "uses")
        cause = next((item for item in own if item.outcome == FAILED), None)
        if cause is not None:
            yield f"{result.id} failed. {cause.claim} But {cause.detail}."
    severities = Counter(first.severity for first, *_ in faults(results))
    yield f"The report's faults by severity, each counted once: {_tally(severities.items())}."
    verdicts = Counter(result.verdict for result in results)
    yield f"{len(results)} statements: {_tally(verdicts.most_common())}."
    yield "'vcmproof lemmas ID' shows the evidence, its domain and what is taken on trust."


def _tally(counts: Iterable[tuple[str, int]]) -> str:
    return ", ".join(f"{count} {word}" for word, count in counts) or "none"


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
    if result.uses:
        yield f"  Uses: {', '.join(result.uses)}"
    yield from (f"  On trust: {step}" for step in result.trusts)
    yield from (f"  Slip: {slip}" for slip in result.slips)
    yield f"  Severity: {result.severity}"
