"""Judging claims: the rows of a user's table, and the entries of the report's Table 2."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import groupby, product

from vcmproof.certificates.certificate import ALL_COLOURINGS, Certificate
from vcmproof.certificates.finite import certify_rectangle
from vcmproof.certificates.infinite import certify_infinite
from vcmproof.commands.audit.findings import NOT_OPTIMAL, OPTIMAL, UNDECIDED, WRONG, Audit, Finding
from vcmproof.errors import InputError, quoted
from vcmproof.files.choices import Columns, TableChoice
from vcmproof.files.doubts import settle
from vcmproof.files.reading import Source, name_of
from vcmproof.files.tables import MissingColumnsError
from vcmproof.inputs.counts.tables import NOT_COUNTS, ClaimedCount, CountList, open_counts
from vcmproof.limits import MAX_CLAIMS
from vcmproof.progress import listening, tracked
from vcmproof.question.parsing import root_behind
from vcmproof.question.problem import Problem
from vcmproof.readings import Reading
from vcmproof.report.orders import READINGS, first_fit_counts
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.colouring import ncc1
from vcmproof.vcm.first_fit import rectangle
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.validity import Conflict, find_conflict
from vcmproof.vcm.vectors import determinant
from vcmproof.wording import counted

_ADVICE = "Give the options that are meant, and --table if the file has other tables"


class Optima:
    """Certificates, each made once, however many cells ask for it."""

    def __init__(self) -> None:
        self._known: dict[tuple[Problem, tuple[int, int] | None], Certificate] = {}

    def of(self, problem: Problem, grid: tuple[int, int] | None) -> Certificate:
        if (problem, grid) not in self._known:
            with listening(lambda *_: None):  # Progress counts rows, not the steps within one.
                found = certify_rectangle(problem, grid) if grid else certify_infinite(problem)
            self._known[problem, grid] = found
        return self._known[problem, grid]


def audit_file(
    source: Source, columns: Columns, table: TableChoice, given: dict[str, str]
) -> Audit:
    optima, findings, skipped, readings = Optima(), list[Finding](), list[str](), list[Reading]()

    def judge(read: Callable[[], CountList]) -> Audit:
        found = read()
        judged = (_judge_row(claim, optima) for claim in tracked("Judging rows", found.claims))
        return Audit(tuple(judged), tuple(found.skipped), tuple(found.readings))

    with open_counts(source, columns, table, given) as tables:
        for each, ways, may_be_other in tables:
            try:
                part = settle(each.sheet.name, ways, judge, _verdicts, _ADVICE)
                # Where no text says what the numbers are, they are counts if half are the optima.
                if may_be_other and 2 * part.summary.get(OPTIMAL, 0) < len(part.findings):
                    raise each.lacks("colours", advice=NOT_COUNTS)
            except InputError as error:
                if not may_be_other and not isinstance(error, MissingColumnsError):
                    raise
                texts = (text for _, text in each.sheet.captions if text not in each.sheet.name)
                caption = next(texts, "")
                skipped.append(f"{error} (caption {quoted(caption)})" if caption else str(error))
                continue
            findings += part.findings
            skipped += part.skipped
            readings += part.reading
            if len(findings) > MAX_CLAIMS:
                raise InputError(f"{each.sheet.name}: past the limit of {MAX_CLAIMS:,} counts")
    if not findings:
        raise InputError("; ".join(skipped[:10]) or f"{name_of(source)} has no table and no rows")
    return Audit(tuple(findings), tuple(skipped), tuple(readings))


def _verdicts(audit: Audit) -> str:
    """In the order of the rows, so that equal texts mean an equal verdict on each."""
    runs = groupby(finding.verdict for finding in audit.findings)
    return " and ".join(f"{len(list(run))} {verdict}" for verdict, run in runs) or "empty"


def _judge_row(claim: ClaimedCount, optima: Optima) -> Finding:
    try:
        return _with_root_noted(claim, judge_claim(claim, optima), optima)
    except InputError as error:
        raise InputError(f"{claim.place}: {error}") from error


def judge_claim(claim: ClaimedCount, optima: Optima) -> Finding:
    """Judge the count against the optimum, and then the means by which it claims to be reached."""
    optimum = optima.of(claim.problem, claim.grid)
    verdict, reason = _judge_count(claim.colours, optimum)
    finding = Finding(
        place=claim.place,
        radio_range=str(claim.problem.radio_range),
        hops=claim.problem.hops,
        grid=claim.grid,
        method=claim.order,
        basis=claim.vectors,
        printed=claim.colours,
        computed=optimum.colours,
        optimal_among=optimum.optimal_among,
        verdict=verdict,
        reason=reason,
        expected=OPTIMAL,
    )
    return _judge_order(claim, _judge_vectors(claim, finding))


def _with_root_noted(claim: ClaimedCount, finding: Finding, optima: Optima) -> Finding:
    """A decimal is judged as written. If the root just above it has another answer, say so."""
    if (square := root_behind(claim.problem.radio_range)) is None:
        return finding
    with suppress(InputError):  # The root may be just past a limit.
        problem = Problem(Range(Fraction(square)), claim.problem.hops)
        other = judge_claim(replace(claim, problem=problem), optima)
        if (other.verdict, other.computed) != (finding.verdict, finding.computed):
            answer = "right" if other.verdict == OPTIMAL else f"{other.verdict} ({other.reason})"
            root = f"√{square}, written sqrt({square})"
            note = f"if R is a rounded {root}, then {claim.colours} is {answer}"
            return replace(finding, reason=f"{finding.reason}; {note}")
    return finding


def _judge_count(colours: int, optimum: Certificate) -> tuple[str, str]:
    best = optimum.colours
    if colours > best:
        by = f", by {Lattice(*optimum.basis)}" if optimum.basis else ""
        return NOT_OPTIMAL, f"{counted(best, 'colour')} suffice{'s' * (best == 1)}{by}"
    if colours < optimum.at_least:
        verb = "is" if optimum.at_least == 1 else "are"
        return WRONG, f"at least {counted(optimum.at_least, 'colour')} {verb} needed"
    if optimum.at_least < best:
        return UNDECIDED, f"the least count is between {optimum.at_least} and {best}"
    return OPTIMAL, "least among all colourings"


def _judge_vectors(claim: ClaimedCount, finding: Finding) -> Finding:
    if claim.vectors is None:
        return finding
    finding = replace(finding, determinant=determinant(*claim.vectors), valid=False)
    if not finding.determinant:
        return _faulted(finding, "the vectors are dependent")
    lattice = Lattice(*claim.vectors)
    conflict = find_conflict(lattice, ball := claim.problem.ball())
    if conflict and claim.grid:
        conflict = _conflict_on(claim.grid, lattice, ball)
    if conflict:
        return _faulted(finding, f"the vectors are invalid: {conflict}")
    finding, used = replace(finding, valid=True), lattice.index
    if claim.grid and used != claim.colours:  # A small grid need not show every coset.
        used = len(set(map(ncc1(lattice), rectangle(*claim.grid))))
    fault = f"the vectors give {counted(used, 'colour')}"
    return finding if used == claim.colours else _faulted(finding, fault)


def _conflict_on(grid: tuple[int, int], lattice: Lattice, ball: HopBall) -> Conflict | None:
    """Two nodes of a W × H rectangle differ by less than W across, and by less than H upwards."""
    (width, height), colour = grid, ncc1(lattice)
    for x, y in product(range(width), range(1 - height, height)):
        if (x, y) > (0, 0) and (x, y) in ball and colour((x, y)) == colour((0, 0)):
            return Conflict(tuple((a, b - min(y, 0)) for a, b in ball.shortest_path((x, y))))
    return None


def _judge_order(claim: ClaimedCount, finding: Finding) -> Finding:
    if claim.order is None or claim.grid is None:
        return finding
    reading = READINGS[claim.order]
    counts = first_fit_counts(reading.orders[:2], claim.grid, claim.problem.ball())
    if claim.colours in counts and claim.order != "random":
        return replace(finding, reason=f"FirstFit gives {claim.colours}; {finding.reason}")
    if reading.doubt:
        doubt = f"FirstFit is not reproduced (we get {counts[0]}, and {reading.doubt})"
        return replace(finding, reason=f"{finding.reason}; {doubt}")
    wrong = replace(finding, computed=counts[0], optimal_among=None)
    return replace(wrong, verdict=WRONG, reason=f"FirstFit gives {counts[0]}")


def _faulted(finding: Finding, fault: str) -> Finding:
    least = "the least count is" if finding.optimal_among == ALL_COLOURINGS else "our best is"
    return replace(finding, verdict=WRONG, reason=f"{fault}; {least} {finding.computed}")
