"""Write docs/errata.md from what `lemmas` and `audit` find."""

import textwrap
from collections.abc import Iterator, Sequence
from pathlib import Path

from vcmproof import Audit, StatementResult, audit, lemmas
from vcmproof.audits.findings import CONFIRMED

PAGE = Path(__file__).parent.parent / "docs" / "errata.md"

_OPENING = """\
# Errata for RR-7756

These are the faults that vcmproof finds in I. Amdouni, C. Adjih and P. Minet, "On the Coloring of
Grid Wireless Sensor Networks: the Vector-Based Coloring Method", INRIA RR-7756, 2011
(arXiv:1110.1560). Numbers are those of the long version, and u, v stand for its u1, u2.

**No fault affects a result, except one cell of Table 1.** Most are slips of the pen. Every starred
count stands, and every false statement has a repair that serves wherever the report uses it. Two
matter to anyone who implements the method to the letter: those of NCC2 and of VC2.

Each heading is an ID for `vcmproof lemmas`, which shows the evidence. `make docs` writes this page.
"""
_PLACES = {
    "neighbours": "The definition of the neighbourhood.",
    "reduced-pair": "The annex, on Gauss reduction.",
    "conclusion": "The conclusion.",
}


def errata(results: Sequence[StatementResult], tables: Audit) -> str:
    blocks = [_OPENING.rstrip(), "## False as printed"]
    blocks += [block for result in results if result.repair for block in _entry(result)]
    blocks.append("## True, with a slip or a gap")
    blocks += [
        b for result in results if result.slips and not result.repair for b in _entry(result)
    ]
    rows = [
        f"| {cell.place} | {cell.radio_range} | {cell.grid[0]}x{cell.grid[1]} | {cell.method} "
        f"| {cell.printed} | {cell.computed} | {cell.verdict}: {cell.reason} |"
        for cell in tables.findings
        if cell.verdict != CONFIRMED and cell.grid
    ]
    header = ["| Table | R | Grid | Order | Printed | We get | Verdict |", "|---" * 7 + "|"]
    closing = f"The other {tables.summary[CONFIRMED]} cells are confirmed."
    return "\n\n".join([*blocks, "## Table cells", "\n".join(header + rows), closing]) + "\n"


def _entry(result: StatementResult) -> Iterator[str]:
    yield f"### {result.id}"
    examples = [item.claim for item in result.evidence if item.kind == "counterexample"]
    points = [
        *(f"**Where.** {place}" for name, place in _PLACES.items() if name == result.id),
        f"**Statement.** {result.statement}",
        *(f"**Slip.** {slip}" for slip in result.slips),
        *(f"**Counterexample.** {example}" for example in examples),
        *([f"**Repair** ({result.repair_verdict}). {result.repair}"] if result.repair else []),
    ]
    yield "\n".join(
        textwrap.fill(p, 100, initial_indent="- ", subsequent_indent="  ") for p in points
    )


if __name__ == "__main__":
    PAGE.write_text(errata(lemmas(), audit()), encoding="utf-8")
