"""Write docs/errata.md from what `lemmas` and `audit` find."""

import textwrap
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path

from vcmproof import Audit, StatementResult, audit, lemmas
from vcmproof.commands.audit.findings import CONFIRMED
from vcmproof.question.problem import Problem
from vcmproof.report.judging import faults
from vcmproof.report.orders import by_diagonal, first_fit_counts, from_the_diagonal
from vcmproof.report.tables import TABLE_1

PAGE = Path(__file__).parent.parent / "docs" / "errata.md"

_OPENING = """\
# Errata for RR-7756

These are the faults that vcmproof finds in I. Amdouni, C. Adjih and P. Minet, "On the Coloring of
Grid Wireless Sensor Networks: the Vector-Based Coloring Method", INRIA RR-7756, 2011
(arXiv:1110.1560). Its LaTeX source can be set in two ways: as a short paper, or as the *long
version*, which is the full report and the source's default. Statements and tables are numbered as
in the long version, and u, v stand for its u1, u2.

**No fault affects a result, except one cell of Table 1,** which Table 3 has right. Every starred
count stands, and every false statement has a repair that serves wherever the report uses it. The
errors matter most to anyone who implements the method.

Each entry stands once, under its worst fault. An entry with a *repair* is false as printed. A
*slip* is a fault that leaves the statement true, and the entry then gives the statement as meant.
Each heading is an ID for [`vcmproof lemmas`](lemmas.md), which shows the evidence. `make docs`
writes this page.
"""
_SECTIONS = {
    "error": ("Errors", "A method, followed to the letter, gives a wrong result."),
    "gap": ("Gaps", "The claim is true, but the report's argument does not reach all of it."),
    "wording": ("Wording", "The words are loose, and the report itself shows what is meant."),
    "misprint": ("Misprints", "A symbol, an index or a name is wrong or lost."),
}
_PLACES = {
    "neighbours": "The definition of the neighbourhood.",
    "reduced-pair": "The annex, on Gauss reduction.",
    "grid-size": "The comparison with other methods.",
    "conclusion": "The conclusion.",
    "any-grid": "The conclusion.",
}


def errata(results: Sequence[StatementResult], tables: Audit) -> str:
    summary, blocks = ["| Severity | Meaning | Entries |", "|---|---|---|"], []
    for severity, group in groupby(faults(results), key=lambda entry: entry[0].severity):
        (title, meaning), entries = _SECTIONS[severity], list(group)
        summary.append(f"| [{severity}](#{title.lower()}) | {meaning} | {len(entries)} |")
        blocks += [f"## {title}", *(block for entry in entries for block in _entry(entry))]
    return "\n\n".join([_OPENING.rstrip(), "\n".join(summary), *blocks, *_cells(tables)]) + "\n"


def _entry(results: Sequence[StatementResult]) -> Iterator[str]:
    yield f"### {' and '.join(result.id for result in results)}"
    first = results[0]
    examples = [item.claim for item in first.evidence if item.kind == "counterexample"]
    slips = [f"**Slip.** {slip}" for result in results for slip in result.slips]
    points = [
        *(f"**Where.** {place}" for name, place in _PLACES.items() if name == first.id),
        *(f"**Statement** ({result.verdict}). {result.statement}" for result in results),
    ]
    if first.repair:
        points += [f"**Counterexample.** {example}" for example in examples]
        points += [f"**Repair** ({first.repair_verdict}). {first.repair}", *slips]
    else:
        points += [*slips, *(f"**Example.** {example}" for example in examples)]
    yield "\n".join(
        textwrap.fill(p, 100, initial_indent="- ", subsequent_indent="  ") for p in points
    )


def _cells(tables: Audit) -> Iterator[str]:
    yield "## Table cells"
    rows = [
        f"| {cell.place} | {cell.radio_range} | {cell.grid[0]}x{cell.grid[1]} | {cell.method} "
        f"| {cell.printed} | {cell.computed} | {cell.verdict}: {cell.reason} |"
        for cell in tables.findings
        if cell.verdict != CONFIRMED and cell.grid
    ]
    header = ["| Table | R | Grid | Order | Printed | We get | Verdict |", "|---" * 7 + "|"]
    yield "\n".join(header + rows)
    yield f"The other {tables.summary[CONFIRMED]} cells are confirmed."
    cells = sorted((c for c in TABLE_1 if c.method == "diagonal"), key=lambda c: c.radio_range)
    counts = (
        first_fit_counts(
            (from_the_diagonal, by_diagonal),
            (cell.side, cell.side),
            Problem.parse(cell.radio_range, cell.hops).ball(),
        )
        for cell in cells
    )
    outwards, swept = (", ".join(map(str, row)) for row in zip(*counts, strict=True))
    printed = ", ".join(str(cell.colours) for cell in cells)
    yield textwrap.fill(
        "**A cell that is not reproducible is not thereby wrong.** For the diagonal order at R = 1 "
        f"and then R = 2, each on 10x10 and 20x20, the report prints {printed}. Our reading, a "
        f"sweep by x + y, gives {swept}. Another plain reading, sorting by |x − y| with ties row "
        f"by row, gives {outwards}. That is so close that we have no reason to doubt those cells.",
        100,
    )


if __name__ == "__main__":
    PAGE.write_text(errata(lemmas(), audit()), encoding="utf-8")
