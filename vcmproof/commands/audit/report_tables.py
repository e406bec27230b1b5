"""Judging every cell of the report's three tables."""

from dataclasses import replace

from vcmproof.commands.audit.findings import (
    CONFIRMED,
    NOT_REPRODUCIBLE,
    OPTIMAL,
    REFUTED,
    UNDECIDED,
    Audit,
    Finding,
)
from vcmproof.commands.audit.user_tables import Optima, judge_claim
from vcmproof.commands.colour import colour
from vcmproof.crosscheck.lattices import confirms_least_index
from vcmproof.deadline import DEFAULT_TIMEOUT, Deadline
from vcmproof.inputs.counts.tables import ClaimedCount
from vcmproof.progress import tracked
from vcmproof.question.problem import Problem
from vcmproof.report.orders import READINGS, first_fit_counts
from vcmproof.report.tables import TABLE_1, TABLE_2, TABLE_3, VCM, GridCell, LatticeEntry

ON_RECORD = {
    GridCell(1, "1", 20, "line or column", "15"): REFUTED,
    **{cell: NOT_REPRODUCIBLE for cell in TABLE_1 if cell.method == "random"},
    GridCell(1, "2", 10, "diagonal", "28"): NOT_REPRODUCIBLE,
    GridCell(1, "2", 20, "diagonal", "29"): NOT_REPRODUCIBLE,
}
"""The cells whose verdict is known not to be "confirmed". It never influences a verdict."""


def audit_report() -> Audit:
    optima = Optima()
    cells: list[GridCell | LatticeEntry] = [*TABLE_1, *TABLE_2, *TABLE_3]
    findings = (
        judge_cell(cell, optima) if isinstance(cell, GridCell) else judge_entry(cell, optima)
        for cell in tracked("Judging the report's tables", cells)
    )
    return Audit(tuple(findings))


def judge_entry(entry: LatticeEntry, optima: Optima) -> Finding:
    problem = Problem.parse(entry.radio_range, entry.hops)
    claim = ClaimedCount("Table 2", problem, entry.colours, (entry.u, entry.v))
    finding = judge_claim(claim, optima)
    z3_agrees = confirms_least_index(problem.ball(), finding.computed, Deadline(DEFAULT_TIMEOUT))
    if not z3_agrees:
        finding = replace(finding, verdict=UNDECIDED, reason="Z3 disagrees with the checker")
    verdict = {OPTIMAL: CONFIRMED, UNDECIDED: UNDECIDED}.get(finding.verdict, REFUTED)
    return replace(finding, starred=True, z3=z3_agrees, verdict=verdict, expected=CONFIRMED)


def judge_cell(cell: GridCell, optima: Optima) -> Finding:
    problem, grid = Problem.parse(cell.radio_range, cell.hops), (cell.side, cell.side)
    computed, verdict, reason = _reproduce(cell, problem)
    among = None
    if cell.is_starred and verdict == CONFIRMED:
        star = judge_claim(ClaimedCount("", problem, computed, grid=grid), optima)
        if star.verdict == OPTIMAL:
            among, reason = star.optimal_among, "the star holds"
        else:
            verdict = UNDECIDED if star.verdict == UNDECIDED else REFUTED
            reason = f"the count stands, but as to its star, {star.reason}"
    return Finding(
        place=f"Table {cell.table}",
        radio_range=cell.radio_range,
        hops=cell.hops,
        grid=grid,
        method=cell.method,
        printed=cell.colours,
        starred=cell.is_starred,
        computed=computed,
        optimal_among=among,
        verdict=verdict,
        reason=reason,
        expected=ON_RECORD.get(cell, CONFIRMED),
    )


def _reproduce(cell: GridCell, problem: Problem) -> tuple[int, str, str]:
    """What the cell's method gives, the verdict on the printed count, and the reason."""
    grid = cell.side, cell.side
    if cell.method == VCM:
        counts, doubt = [len({c for *_, c in colour(cell.radio_range, cell.hops, grid=grid)})], ""
    else:
        reading = READINGS[cell.method]
        counts, doubt = first_fit_counts(reading.orders, grid, problem.ball()), reading.doubt
    if cell.method == "random":
        spread = f"{len(counts)} seeds give {min(counts)} to {max(counts)}"
        return counts[0], NOT_REPRODUCIBLE, f"{doubt}; {spread}"
    if cell.colours in counts:
        return cell.colours, CONFIRMED, "on our reading of the order" if doubt else ""
    if doubt:
        return counts[0], NOT_REPRODUCIBLE, doubt
    return counts[0], REFUTED, f"the count is {counts[0]}"
