"""vcmproof audit"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict
from itertools import groupby

import click

from vcmproof.certificates.certificate import ALL_COLOURINGS
from vcmproof.cli.activity import progress_bar, warnings_shown
from vcmproof.cli.options import json_option, table_options
from vcmproof.cli.output import (
    Exit,
    as_markdown,
    say,
    say_json,
    say_markdown_table,
    say_table,
    verdicts_as_json,
)
from vcmproof.commands.audit.auditing import audit
from vcmproof.commands.audit.findings import REFUTED, UNDECIDED, Audit, Finding
from vcmproof.wording import counted

_YES_NO = {True: "yes", False: "NO", None: None}
_COLUMNS: dict[str, Callable[[Finding], object]] = {
    "R": lambda finding: finding.radio_range,
    "h": lambda finding: finding.hops,
    "grid": lambda finding: finding.grid and "{}x{}".format(*finding.grid),
    "method": lambda finding: finding.method,
    "vectors": lambda finding: finding.basis and "({},{}) ({},{})".format(*sum(finding.basis, ())),
    "printed": lambda finding: f"{finding.printed}{'*' if finding.starred else ''}",
    "det": lambda finding: finding.determinant,
    "valid": lambda finding: _YES_NO[finding.valid],
    "computed": lambda finding: finding.computed,
    "Z3": lambda finding: _YES_NO[finding.z3],
    "all colourings": lambda finding: "proved" if finding.optimal_among == ALL_COLOURINGS else None,
    "verdict": lambda finding: finding.verdict,
    "reason": lambda finding: finding.reason or None,
}


@click.command("audit")
@click.argument("path", metavar="[FILE]", required=False)
@click.option("--hops", metavar="H", help="The hop count, where no column gives it.")
@click.option("--grid", metavar="WxH|infinite", help="The grid, where no column gives it.")
@table_options
@json_option
@click.option("--markdown", is_flag=True, help="Print Markdown.")
def command(
    path: str | None,
    hops: str | None,
    grid: str | None,
    columns: dict[str, str],
    table: str | None,
    as_json: bool,
    markdown: bool,
) -> Exit:
    """Judge the report's tables, or your own.

    FILE is CSV, TSV, xlsx, JSON, LaTeX or Markdown, with columns for the range, the hops and the
    colours, and optionally for the two vectors and a grid size. The grid is square.
    """
    if as_json and markdown:
        raise click.UsageError("Give either --json or --markdown.")
    with verdicts_as_json(as_json), warnings_shown(), progress_bar():
        result = audit(path, columns=columns, table=table, hops=hops, grid=grid)
    if as_json:
        fields = asdict(result) | {"reading": [each.as_json() for each in result.reading]}
        say_json({"ok": result.ok, "summary": result.summary, **fields})
    else:
        _print_tables(result, path, markdown)
        for line in _closing_lines(result, is_report=path is None):
            say(f"- {as_markdown(line)}" if markdown else line)
    surprises = {each.verdict for each in result.findings if not each}
    if surprises - {UNDECIDED}:
        return Exit.REFUTED
    return Exit.UNDECIDED if surprises else Exit.DONE


def _print_tables(result: Audit, path: str | None, markdown: bool) -> None:
    for title, group in groupby(result.findings, key=lambda finding: path or finding.place):
        columns = dict(_COLUMNS)
        if path is not None:
            columns = {"where": lambda finding: finding.place.removeprefix(f"{path}, ")} | columns
            del columns["all colourings"]
        header, rows = _filled_columns(columns, list(group))
        if markdown:
            print(f"## {as_markdown(title)}\n")
            say_markdown_table(header, rows)
        else:
            say(title)
            say_table(header, rows)
        say()


def _filled_columns(
    columns: dict[str, Callable[[Finding], object]], findings: list[Finding]
) -> tuple[list[str], Sequence[Sequence[object]]]:
    cells = {name: list(map(read, findings)) for name, read in columns.items()}
    if all(finding.z3 and finding.verdict == finding.expected for finding in findings):
        del cells["reason"]  # The other columns of Table 2 say it all.
    if any(cells["grid"]):  # A blank would not say which grid is meant.
        cells["grid"] = [grid or "infinite" for grid in cells["grid"]]
    filled = {name: column for name, column in cells.items() if set(column) != {None}}
    return list(filled), list(zip(*filled.values(), strict=True))


def _closing_lines(result: Audit, is_report: bool) -> Iterator[str]:
    counts = ", ".join(f"{count} {verdict}" for verdict, count in result.summary.items())
    yield f"{counted(len(result.findings), 'count')} judged: {counts}."
    yield from map(str, result.reading)
    yield from (
        () if is_report else ["Every grid is taken to be square, with no interference range."]
    )
    for skipped in result.skipped:
        yield f"Not understood, so not judged: {skipped}"
    if not is_report:
        return
    for finding in result.findings:
        grid = _COLUMNS["grid"](finding)
        parts = finding.place, f"R = {finding.radio_range}", f"h = {finding.hops}", grid
        cell = ", ".join(map(str, filter(None, (*parts, finding.method))))
        if finding.verdict != finding.expected:
            yield f"CHANGED: {cell} is {finding.verdict}, and {finding.expected} is on record."
        elif finding.verdict == REFUTED:
            yield f"{cell} prints {finding.printed}, but {finding.reason}."
    if result.ok:
        yield "Every verdict is the one on record."
