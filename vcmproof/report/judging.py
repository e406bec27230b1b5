"""The function behind `vcmproof lemmas`."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from graphlib import TopologicalSorter

import vcmproof.report.statements  # noqa: F401  (They register themselves.)
from vcmproof.deadline import DEFAULT_TIMEOUT, NEVER, Deadline
from vcmproof.errors import InputError, quoted
from vcmproof.files.writing.whole_files import make_folder, replacing
from vcmproof.paths import PathLike
from vcmproof.progress import tracked
from vcmproof.report.evidence import Counterexample, Identity, Proof
from vcmproof.report.registry import CHECKED, PROVED, SEVERITIES, STATEMENTS, Statement
from vcmproof.report.running import FAILED, UNDECIDED, EvidenceResult, Runner
from vcmproof.results import Results

__all__ = ["EvidenceResult", "StatementResult", "faults", "judge", "lemmas"]

FALSE_AS_PRINTED = "false as printed"
_WEAKEST_FIRST = (FAILED, UNDECIDED, CHECKED, PROVED)
_GROUPS = ("lemma", "theorem", "property", "corollary", "remark", "ncc", "vc", "ovs", "p", "hop")


@dataclass(frozen=True, slots=True, kw_only=True)
class StatementResult:
    id: str
    statement: str
    verdict: str
    """One of "proved", "checked", "false as printed", "failed" and "undecided"."""
    expected: str
    """The verdict on record."""
    repair: str | None
    repair_verdict: str | None
    evidence: tuple[EvidenceResult, ...]
    trusts: tuple[str, ...]
    """The steps that no machine has checked."""
    slips: tuple[str, ...]
    uses: tuple[str, ...] = ()
    """The IDs of the statements that it rests on, each as mended."""
    severity: str = "none"
    """Its worst fault: "none", "misprint", "wording", "gap" or "error"."""

    def __bool__(self) -> bool:
        return self.verdict == self.expected


def lemmas(
    *ids: str, smt2: PathLike | None = None, timeout: float | None = DEFAULT_TIMEOUT
) -> list[StatementResult]:
    """Judge these statements of the report, or all of them. `smt2` is a folder for obligations.

    The statements that they use are judged as well, and are not listed.

    >>> [(result.verdict, result.repair_verdict) for result in lemmas("remark-2")]
    [('false as printed', 'proved')]
    """
    runner = Runner(Deadline(timeout))
    wanted = [_find(name) for name in ids or sorted(STATEMENTS, key=_place)]
    if smt2 is not None:
        folder, builder = make_folder(smt2), Runner(NEVER)
        for statement in wanted:
            for name, text in builder.obligations(statement):
                with replacing(folder / name) as file:
                    file.write(text.encode())
    results: dict[str, StatementResult] = {}
    for statement in tracked("Judging statements", _in_order_of_use(wanted)):
        used = [results[name] for name in statement.uses]
        results[statement.id] = judge(statement, runner.results(statement), used)
    return Results(results[statement.id] for statement in wanted)


def judge(
    statement: Statement, evidence: Sequence[EvidenceResult], used: Sequence[StatementResult]
) -> StatementResult:
    """A statement is no stronger than its own evidence, nor than any statement that it uses."""
    grades = {result.id: result.repair_verdict or result.verdict for result in used}
    grade = min([_own_grade(statement, evidence), *grades.values()], key=_WEAKEST_FIRST.index)
    weak_links = (
        EvidenceResult("uses", f"It rests on {name}.", outcome, f"{name}: {outcome}")
        for name, outcome in grades.items()
        if outcome in (FAILED, UNDECIDED)
    )
    is_mended = statement.repair and grade in (PROVED, CHECKED)
    return StatementResult(
        id=statement.id,
        statement=statement.says,
        verdict=FALSE_AS_PRINTED if is_mended else grade,
        expected=FALSE_AS_PRINTED if statement.repair else statement.grade,
        repair=statement.repair,
        repair_verdict=grade if statement.repair else None,
        evidence=(*evidence, *weak_links),
        trusts=statement.trusts,
        slips=statement.slips,
        uses=statement.uses,
        severity=statement.severity,
    )


def faults(results: Iterable[StatementResult]) -> list[list[StatementResult]]:
    """The faulty statements, worst first. Those that need the same repair are one entry."""
    entries: dict[str, list[StatementResult]] = {}
    for result in sorted(results, key=lambda result: -SEVERITIES.index(result.severity)):
        if result.severity != "none":
            entries.setdefault(result.repair or result.id, []).append(result)
    return list(entries.values())


def _own_grade(statement: Statement, evidence: Sequence[EvidenceResult]) -> str:
    """A verdict needs its kind of evidence, whatever the statement's definition hopes for."""
    outcomes, kinds = {item.outcome for item in evidence}, {item.kind for item in evidence}
    if outcomes & {FAILED, UNDECIDED}:
        return FAILED if FAILED in outcomes else UNDECIDED
    if kinds <= {Counterexample.kind} or (statement.repair and Counterexample.kind not in kinds):
        return FAILED
    return statement.grade if kinds & {Proof.kind, Identity.kind} else CHECKED


def _in_order_of_use(wanted: Sequence[Statement]) -> list[Statement]:
    """These and all that they rest on, each after those that it uses. A cycle raises CycleError."""
    uses: dict[str, tuple[str, ...]] = {}
    names = [statement.id for statement in wanted]
    for name in names:
        if name not in STATEMENTS:
            raise ValueError(f"a statement uses {name}, which is not defined")
        if name not in uses:
            uses[name] = STATEMENTS[name].uses
            names.extend(uses[name])
    return [STATEMENTS[name] for name in TopologicalSorter(uses).static_order()]


def _place(name: str) -> tuple[int, str]:
    group = re.split("[-0-9]", name)[0]
    return _GROUPS.index(group) if group in _GROUPS else len(_GROUPS), name


def _find(name: object) -> Statement:
    name = str(name)
    by_letters = {known.replace("-", ""): statement for known, statement in STATEMENTS.items()}
    if found := by_letters.get(re.sub(r"[\s_-]", "", name.lower())):
        return found
    close = get_close_matches(name.lower(), STATEMENTS)
    hint = f"close ones are {', '.join(close)}" if close else "'vcmproof lemmas' lists them"
    raise InputError(f"there is no statement {quoted(name)}; {hint}")
