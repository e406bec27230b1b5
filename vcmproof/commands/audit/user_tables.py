"""Judging claims: the rows of a user's table, and the entries of the report's Table 2."""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from vcmproof.commands.audit.findings import NOT_OPTIMAL, OPTIMAL, UNDECIDED, WRONG, Audit, Finding
from vcmproof.errors import InputError
from vcmproof.files.claim_tables import Claim, read_claims
from vcmproof.paths import PathLike
from vcmproof.progress import listening, tracked
from vcmproof.prove.certificate import ALL_COLOURINGS, Certificate
from vcmproof.prove.finite import certify_grid
from vcmproof.prove.infinite import certify_infinite
from vcmproof.prove.problem import Problem
from vcmproof.report.orders import READINGS, first_fit_counts
from vcmproof.vcm.colouring import ncc1
from vcmproof.vcm.first_fit import rectangle
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.validity import find_conflict
from vcmproof.vcm.vectors import determinant


class Optima:
    """Certificates, each made once, however many cells ask for it."""

    def __init__(self) -> None:
        self._known: dict[tuple[Problem, tuple[int, int] | None], Certificate] = {}

    def of(self, problem: Problem, grid: tuple[int, int] | None) -> Certificate:
        if (problem, grid) not in self._known:
            with listening(lambda *_: None):  # Progress counts rows, not the steps within one.
                found = certify_grid(problem, grid) if grid else certify_infinite(problem)
            self._known[problem, grid] = found
        return self._known[problem, grid]


def audit_file(path: PathLike) -> Audit:
    claims, skipped = read_claims(path)
    optima, findings = Optima(), []
    for claim in tracked("Judging rows", claims):
        try:
            findings.append(_with_root_noted(claim, judge_claim(claim, optima), optima))
        except InputError as error:
            raise InputError(f"{claim.place}: {error}") from error
    return Audit(tuple(findings), tuple(skipped))


def judge_claim(claim: Claim, optima: Optima) -> Finding:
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


def _with_root_noted(claim: Claim, finding: Finding, optima: Optima) -> Finding:
    """A decimal is judged as written. If the root just above it has another answer, say so."""
    if claim.root is None:
        return finding
    with suppress(InputError):  # The root may be just past a limit.
        problem = Problem(Range(Fraction(claim.root)), claim.problem.hops)
        other = judge_claim(replace(claim, problem=problem), optima)
        if (other.verdict, other.computed) != (finding.verdict, finding.computed):
            answer = "right" if other.verdict == OPTIMAL else f"{other.verdict} ({other.reason})"
            root = f"√{claim.root}, written sqrt({claim.root})"
            note = f"if R is a rounded {root}, then {claim.colours} is {answer}"
            return replace(finding, reason=f"{finding.reason}; {note}")
    return finding


def _judge_count(colours: int, optimum: Certificate) -> tuple[str, str]:
    best = optimum.colours
    if colours > best:
        by = f", by {Lattice(*optimum.basis)}" if optimum.basis else ""
        return NOT_OPTIMAL, f"{best} colours suffice{by}"
    if colours < optimum.at_least:
        return WRONG, f"at least {optimum.at_least} colours are needed"
    if optimum.at_least < best:
        return UNDECIDED, f"the least count is between {optimum.at_least} and {best}"
    return OPTIMAL, "least among all colourings"


def _judge_vectors(claim: Claim, finding: Finding) -> Finding:
    if claim.vectors is None:
        return finding
    finding = replace(finding, determinant=determinant(*claim.vectors), valid=False)
    if not finding.determinant:
        return _faulted(finding, "the vectors are dependent")
    lattice = Lattice(*claim.vectors)
    if conflict := find_conflict(lattice, claim.problem.ball()):
        return _faulted(finding, f"the vectors are invalid: {conflict}")
    finding, used = replace(finding, valid=True), lattice.index
    if claim.grid and used != claim.colours:  # A small grid need not show every coset.
        used = len(set(map(ncc1(lattice), rectangle(*claim.grid))))
    return (
        finding if used == claim.colours else _faulted(finding, f"the vectors give {used} colours")
    )


def _judge_order(claim: Claim, finding: Finding) -> Finding:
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
