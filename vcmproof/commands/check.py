"""The function behind `vcmproof check`."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from vcmproof.certificates.certificate import Certificate
from vcmproof.checker.paths import check_bytes, check_paths
from vcmproof.checker.verdict import Status, Verdict
from vcmproof.errors import InputError
from vcmproof.paths import PathLike
from vcmproof.progress import announce

if TYPE_CHECKING:
    from vcmproof.commands.deployments import NodesLike
    from vcmproof.files.choices import Columns, TableChoice
    from vcmproof.files.graphs.reading import LinksLike

Subject = str | Certificate
Judge = Callable[[bytes, str], Verdict]


def check(
    path: PathLike | Certificate | None = None,
    *more: PathLike | Certificate,
    coq: bool = False,
    coq_dir: PathLike | None = None,
    theorem: bool = False,
    nodes: NodesLike | None = None,
    links: LinksLike | None = None,
    triangular: bool = False,
    columns: Columns = None,
    table: TableChoice = None,
) -> list[Verdict]:
    """Judge certificates, their files, and the .json files below folders. The list is never empty.

    With `coq`, a claim is verified only if Coq proves it too. `coq_dir` implies `coq`, and keeps
    the proofs in that folder, with all that coqc needs to check them again.

    `theorem` implies `coq` too, and needs no certificate. The list then starts with a verdict on
    each general theorem, whose `path` is the theorem's name.

    With `nodes` or `links`, a certificate is refuted unless it is about that very network.
    """
    given = more if path is None and theorem else (path, *more)
    subjects = [
        each if isinstance(each, Certificate) else _path(each, "check takes a Certificate or")
        for each in given
    ]
    judge: Judge = check_bytes
    if nodes is not None or links is not None:
        judge = _judge_about(nodes, links, triangular, columns, table)
    elif triangular or columns or table is not None:
        cause = "a certificate states its own grid"
        raise InputError(f"--triangular, --column and --table go with --nodes or --links: {cause}")
    if coq or theorem or coq_dir is not None:
        folder = None if coq_dir is None else _path(coq_dir, "coq_dir must be")
        return _check_with_coq(subjects, judge, folder, theorem)
    return list(_verdicts(subjects, judge))


def _judge_about(
    nodes: NodesLike | None,
    links: LinksLike | None,
    triangular: bool,
    columns: Columns,
    table: TableChoice,
) -> Judge:
    from vcmproof.commands.deployments import from_user
    from vcmproof.commands.matching import difference
    from vcmproof.commands.radios import Radio

    if nodes is not None and links is not None:
        raise InputError("give nodes or links, not both")
    # The ranges and the hops are each certificate's own, and its verdict states them.
    radio = Radio.parse(1 if links is None else None, 1, None, triangular, has_links=nodes is None)
    deployment = from_user(radio, nodes, links, columns, table)
    reading = f" ({deployment.reading})" if deployment.reading else ""

    def judge(data: bytes, path: str) -> Verdict:
        verdict = check_bytes(data, path)
        if verdict.status not in (Status.VERIFIED, Status.UNDECIDED):
            return verdict
        if cause := difference(data, deployment):
            return Verdict(
                path, Status.REFUTED, f"it is not about the given network{reading}: {cause}"
            )
        return Verdict(
            path, verdict.status, f"{verdict.message}; it is about the given network{reading}"
        )

    return judge


def _path(value: object, demand: str) -> str:
    if not isinstance(value, str | os.PathLike):
        raise InputError(f"{demand} a path, not {type(value).__name__}")
    if "\0" in (path := os.fsdecode(value)):
        raise InputError("a path cannot hold a null character")
    return path


def _verdicts(subjects: list[Subject], judge: Judge) -> Iterator[Verdict]:
    def on(subject: Subject) -> Iterator[Verdict]:
        if isinstance(subject, Certificate):
            yield judge(subject.to_json().encode(), "certificate")
        else:
            yield from check_paths([subject], judge)

    announce("Checking certificates")
    for done, verdict in enumerate((each for one in subjects for each in on(one)), start=1):
        announce("Checking certificates", done)
        yield verdict


def _check_with_coq(
    subjects: list[Subject], first: Judge, coq_dir: str | None, theorem: bool
) -> list[Verdict]:
    """Coq is given the very bytes that the checker judged, unless it found a fault in them."""
    from vcmproof.files.writing.whole_files import make_folder
    from vcmproof.formal.claims import CoqClaim
    from vcmproof.formal.compiler import Compiler
    from vcmproof.formal.proving import NO_ASSUMPTIONS, prove
    from vcmproof.formal.theorems import general_theorems

    compiler = Compiler.find()
    if coq_dir == "":
        raise InputError("cannot keep the proofs in a folder whose name is empty")
    keep_in = None if coq_dir is None else make_folder(coq_dir)
    just_read: list[CoqClaim] = []

    def judge(data: bytes, path: str) -> Verdict:
        verdict = first(data, path)
        if verdict.status in (Status.VERIFIED, Status.UNDECIDED):
            just_read.append(CoqClaim.read(data))
        return verdict

    theorems = general_theorems() if theorem else []
    judged = [(each, just_read.pop() if just_read else None) for each in _verdicts(subjects, judge)]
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
