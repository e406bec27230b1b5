"""The function behind `vcmproof check`."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from os import fspath
from typing import TYPE_CHECKING

from vcmproof.checker.paths import check_bytes, check_paths
from vcmproof.checker.verdict import Status, Verdict
from vcmproof.errors import InputError
from vcmproof.paths import PathLike
from vcmproof.progress import announce

if TYPE_CHECKING:
    from vcmproof.formal.proving import Answer


def check(
    path: PathLike, *more: PathLike, coq: bool = False, coq_dir: PathLike | None = None
) -> list[Verdict]:
    """Judge certificate files, and the .json files below folders. The list is never empty.

    With `coq`, a claim is verified only if Coq proves it too. `coq_dir` implies `coq`, and keeps
    the proofs in that folder, with all that coqc needs to check them again.
    """
    paths = [fspath(each) for each in (path, *more)]
    if coq or coq_dir is not None:
        return _check_with_coq(paths, coq_dir)
    return list(_verdicts(paths, check_bytes))


def _verdicts(paths: list[str], judge: Callable[[bytes, str], Verdict]) -> Iterator[Verdict]:
    announce("Checking certificates")
    for done, verdict in enumerate(check_paths(paths, judge), start=1):
        announce("Checking certificates", done)
        yield verdict


def _check_with_coq(paths: list[str], coq_dir: PathLike | None) -> list[Verdict]:
    """Coq is given the very bytes that the checker judged, unless it found a fault in them."""
    from vcmproof.files.writing.whole_files import make_folder
    from vcmproof.formal.claims import Claim
    from vcmproof.formal.compiler import Compiler
    from vcmproof.formal.proving import prove

    compiler = Compiler.find()
    if coq_dir == "":
        raise InputError("cannot keep the proofs in a folder whose name is empty")
    keep_in = None if coq_dir is None else make_folder(coq_dir)
    just_read: list[Claim] = []

    def judge(data: bytes, path: str) -> Verdict:
        verdict = check_bytes(data, path)
        if verdict.status in (Status.VERIFIED, Status.UNDECIDED):
            just_read.append(Claim.read(data))
        return verdict

    judged = [(each, just_read.pop() if just_read else None) for each in _verdicts(paths, judge)]
    answers = prove(compiler, (claim for _, claim in judged if claim), keep_in)
    return [
        _joint(verdict, answers[claim], claim.file_name if keep_in else None) if claim else verdict
        for verdict, claim in judged
    ]


def _joint(verdict: Verdict, answer: Answer, kept_as: str | None) -> Verdict:
    """Coq can make a verdict worse, and never better."""
    from_coq = f"{answer.message} (in {kept_as})" if kept_as else answer.message
    if answer.status is Status.VERIFIED:
        return Verdict(verdict.path, verdict.status, f"{verdict.message}; {from_coq}")
    message = f"{from_coq}; the Python checker alone says: {verdict.message}"
    return Verdict(verdict.path, answer.status, message)
