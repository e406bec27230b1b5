"""The checker's verdicts, joined with Coq's."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from vcmproof.checker.parsing import parse_certificate
from vcmproof.checker.verdict import Status, Verdict
from vcmproof.errors import InputError
from vcmproof.files.writing.whole_files import make_folder
from vcmproof.formal.claims import CoqClaim
from vcmproof.formal.compiler import Compiler
from vcmproof.formal.cost import why_too_large
from vcmproof.formal.proving import NO_ASSUMPTIONS, prove
from vcmproof.formal.theorems import general_theorems

Judge = Callable[[bytes, str], Verdict]


def verdicts_with_coq(
    judge_all: Callable[[Judge], Iterable[Verdict]],
    first: Judge,
    coq_dir: str | None,
    *,
    theorem: bool,
) -> list[Verdict]:
    """Coq is given the very bytes that `first` judged, unless that found a fault in them."""
    compiler = Compiler.find()
    if coq_dir == "":
        raise InputError("cannot keep the proofs in a folder whose name is empty")
    keep_in = None if coq_dir is None else make_folder(coq_dir)
    just_read: list[CoqClaim] = []

    def judge(data: bytes, path: str) -> Verdict:
        verdict = first(data, path)
        if verdict.status in (Status.VERIFIED, Status.UNDECIDED):
            cause = why_too_large(parse_certificate(data))
            just_read.append(replace(CoqClaim.read(data), too_large=cause))
        return verdict

    theorems = general_theorems() if theorem else []
    judged = [(each, just_read.pop() if just_read else None) for each in judge_all(judge)]
    answers = prove(compiler, [*theorems, *(claim for _, claim in judged if claim)], keep_in)

    def from_coq(claim: CoqClaim) -> Verdict:
        status, message = answers[claim].status, answers[claim].message
        if claim in theorems and status is Status.VERIFIED:
            message += f"; its assumptions: {NO_ASSUMPTIONS}"
        kept = f" (in {claim.file_name})" if keep_in else ""
        return Verdict(claim.label, status, message + kept)

    joint = (_joint(verdict, from_coq(claim)) if claim else verdict for verdict, claim in judged)
    return [*map(from_coq, theorems), *joint]


def _joint(verdict: Verdict, from_coq: Verdict) -> Verdict:
    """Coq can make a verdict worse, and never better."""
    if from_coq.status is Status.VERIFIED:
        return Verdict(verdict.path, verdict.status, f"{verdict.message}; {from_coq.message}")
    message = f"{from_coq.message}; the Python checker alone says: {verdict.message}"
    return Verdict(verdict.path, from_coq.status, message)
