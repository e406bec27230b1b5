"""The function behind `vcmproof check`."""

from os import fspath

from vcmproof.checker.paths import check_paths
from vcmproof.checker.verdict import Verdict
from vcmproof.paths import PathLike
from vcmproof.progress import announce


def check(path: PathLike, *more: PathLike) -> list[Verdict]:
    """Judge certificate files, and the .json files below folders. The list is never empty."""
    verdicts: list[Verdict] = []
    announce("Checking certificates")
    for verdict in check_paths(fspath(each) for each in (path, *more)):
        verdicts.append(verdict)
        announce("Checking certificates", len(verdicts))
    return verdicts
