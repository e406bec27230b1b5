"""The function behind `vcmproof check`."""

from __future__ import annotations

import logging
import os
from collections.abc import Callable, Iterator
from functools import partial
from typing import TYPE_CHECKING

from vcmproof.certificates.certificate import Certificate
from vcmproof.checker.paths import check_bytes, check_paths
from vcmproof.checker.verdict import Status, Verdict
from vcmproof.errors import InputError, quoted
from vcmproof.inputs.asking import read_network
from vcmproof.paths import PathLike
from vcmproof.progress import announce
from vcmproof.question.spacing import Spacing
from vcmproof.question.subjects import Links, Nodes
from vcmproof.results import Results

if TYPE_CHECKING:
    from vcmproof.files.choices import Columns, TableChoice
    from vcmproof.files.graphs.reading import LinksLike
    from vcmproof.inputs.asking import NodesLike

Checked = str | Certificate
Judge = Callable[[bytes, str], Verdict]
_log = logging.getLogger("vcmproof")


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
    """Judge certificates, their files, and the .json files below folders.

    The list is never empty, and is false unless every verdict is "verified".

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
        spacing = Spacing.parse(None, triangular)
        judge = _judge_about(read_network(nodes, links, spacing, columns, table))
    elif triangular or columns or table is not None:
        cause = "a certificate states its own grid"
        raise InputError(f"--triangular, --column and --table go with --nodes or --links: {cause}")
    if coq or theorem or coq_dir is not None:
        from vcmproof.formal.verdicts import verdicts_with_coq  # It is slow to load.

        folder = None if coq_dir is None else _path(coq_dir, "coq_dir must be")
        checked = partial(_verdicts, subjects)
        return Results(verdicts_with_coq(checked, judge, folder, theorem=theorem))
    return Results(_verdicts(subjects, judge))


def _judge_about(network: Nodes | Links) -> Judge:
    """The ranges and the hops are each certificate's own, and its verdict states them."""
    if isinstance(network, Nodes):
        _warn_of_unjudged_colours(network)

    def judge(data: bytes, path: str) -> Verdict:
        verdict = check_bytes(data, path)
        if verdict.status not in (Status.VERIFIED, Status.UNDECIDED):
            return verdict
        named, cause = _matched(data, path, network)
        about = f"about the given network{f' ({named.reading})' if named.reading else ''}"
        if cause:
            return Verdict(path, Status.REFUTED, f"it is not {about}: {cause}")
        return Verdict(path, verdict.status, f"{verdict.message}; it is {about}")

    return judge


def _matched(data: bytes, path: str, network: Nodes | Links) -> tuple[Nodes | Links, str | None]:
    """The network under the names that the certificate uses, and how the two differ, if they do.

    Ids come first, since `certify` uses them.
    """
    # These load numpy, scipy and the readers.
    from vcmproof.certificates.matching import difference, stated_names
    from vcmproof.inputs.schedules.namings import namings_of

    namings = namings_of(network, stated_names(data) if network.aliases else ())
    most = max(each.covered for each in namings)
    found = [(each, difference(data, each.network)) for each in namings if each.covered == most]
    naming, cause = next(((each, cause) for each, cause in found if not cause), found[0])
    for other, other_cause in found:
        if other_cause and not cause:
            doubt = f"it is about the network by {naming.by}, but not by {other.by}"
            _log.warning("%s: %s. If that is meant, give %s", path, doubt, other.options)
    return naming.network, cause


def _warn_of_unjudged_colours(nodes: Nodes) -> None:
    """A verdict on the certificate's colouring must not pass for one on the file's."""
    from vcmproof.files.roles import role_of  # The readers are slow to load.

    for name in nodes.other_columns:
        if role_of(name) == "colour":
            advice = "`vcmproof validate R H FILE` judges them"
            warning = f"the colours in the column {quoted(name)} were not judged: {advice}"
            _log.warning("%s", warning)


def _path(value: object, demand: str) -> str:
    if not isinstance(value, str | os.PathLike):
        raise InputError(f"{demand} a path, not {type(value).__name__}")
    if "\0" in (path := os.fsdecode(value)):
        raise InputError("a path cannot hold a null character")
    return path


def _verdicts(subjects: list[Checked], judge: Judge) -> Iterator[Verdict]:
    def on(subject: Checked) -> Iterator[Verdict]:
        if isinstance(subject, Certificate):
            yield judge(subject.to_json().encode(), "certificate")
        else:
            yield from check_paths([subject], judge)

    announce("Checking certificates")
    for done, verdict in enumerate((each for one in subjects for each in on(one)), start=1):
        announce("Checking certificates", done)
        yield verdict
