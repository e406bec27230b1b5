"""The function behind `vcmproof lemmas`."""

import re
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path

import vcmproof.report.statements  # noqa: F401  (They register themselves.)
from vcmproof.errors import InputError, UndecidedError, quoted
from vcmproof.paths import PathLike
from vcmproof.progress import tracked
from vcmproof.prove.deadline import DEFAULT_TIMEOUT, Deadline
from vcmproof.report.evidence import Counterexample, Evidence, Identity, Proof
from vcmproof.report.registry import CHECKED, PROVED, STATEMENTS, Statement
from vcmproof.writing.whole_files import make_folder, replacing

FALSE_AS_PRINTED, FAILED, UNDECIDED = "false as printed", "failed", "undecided"
HOLDS = "holds"
_GROUPS = ("lemma", "theorem", "property", "corollary", "remark", "ncc", "vc", "ovs", "p", "hop")


@dataclass(frozen=True, slots=True)
class EvidenceResult:
    kind: str
    """One of "Z3", "sympy", "exhaustive" and "counterexample"."""
    claim: str
    outcome: str
    """One of "holds", "failed" and "undecided"."""
    detail: str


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
    slips: tuple[str, ...]
    uses: tuple[str, ...] = ()
    severity: str = "none"


def lemmas(
    *ids: str, smt2: PathLike | None = None, timeout: float | None = DEFAULT_TIMEOUT
) -> list[StatementResult]:
    """Judge these statements of the report, or all of them. `smt2` is a folder for obligations.

    >>> [(result.verdict, result.repair_verdict) for result in lemmas("lemma-8")]
    [('false as printed', 'proved')]
    """
    deadline = Deadline(timeout)
    statements = [_find(name) for name in ids or sorted(STATEMENTS, key=_place)]
    if smt2 is not None:
        _write_obligations(statements, make_folder(smt2))
    return [judge(statement, deadline) for statement in tracked("Judging statements", statements)]


def judge(statement: Statement, deadline: Deadline) -> StatementResult:
    """A verdict needs its kind of evidence, whatever the statement's definition hopes for."""
    evidence = list(statement.evidence())
    results = tuple(_run(item, deadline) for item in evidence)
    outcomes, kinds = {result.outcome for result in results}, set(map(type, evidence))
    lacks_counterexample = statement.repair and Counterexample not in kinds
    if FAILED in outcomes or lacks_counterexample or kinds <= {Counterexample}:
        grade = FAILED
    elif UNDECIDED in outcomes:
        grade = UNDECIDED
    else:
        grade = statement.grade if kinds & {Proof, Identity} else CHECKED
    is_mended = statement.repair and grade in (PROVED, CHECKED)
    return StatementResult(
        id=statement.id,
        statement=statement.says,
        verdict=FALSE_AS_PRINTED if is_mended else grade,
        expected=FALSE_AS_PRINTED if statement.repair else statement.grade,
        repair=statement.repair,
        repair_verdict=grade if statement.repair else None,
        evidence=results,
        trusts=statement.trusts,
        slips=statement.slips,
        uses=statement.uses,
        severity=statement.severity,
    )


def _run(evidence: Evidence, deadline: Deadline) -> EvidenceResult:
    try:
        deadline.check()
        holds, detail = evidence.run(deadline)
    except UndecidedError as error:
        return EvidenceResult(evidence.kind, evidence.claim, UNDECIDED, str(error))
    return EvidenceResult(evidence.kind, evidence.claim, HOLDS if holds else FAILED, detail)


def _place(name: str) -> tuple[int, str]:
    group = re.split("[-0-9]", name)[0]
    return _GROUPS.index(group) if group in _GROUPS else len(_GROUPS), name


def _find(name: str) -> Statement:
    by_letters = {known.replace("-", ""): statement for known, statement in STATEMENTS.items()}
    if found := by_letters.get(re.sub(r"[\s_-]", "", name.lower())):
        return found
    close = get_close_matches(name.lower(), STATEMENTS)
    hint = f"close ones are {', '.join(close)}" if close else "'vcmproof lemmas' lists them"
    raise InputError(f"there is no statement {quoted(name)}; {hint}")


def _write_obligations(statements: list[Statement], folder: Path) -> None:
    for statement in statements:
        proofs = (item for item in statement.evidence() if isinstance(item, Proof))
        for number, proof in enumerate(proofs, 1):
            for obligation in proof.obligations():
                with replacing(folder / f"{statement.id}.{number}.{obligation.name}.smt2") as file:
                    file.write(obligation.as_smt2().encode())
