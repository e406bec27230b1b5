"""From files and folders to verdicts."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from .judging import verify
from .limits import MAX_BYTES
from .parsing import parse_certificate
from .verdict import RejectedError, Status, Verdict


def check_bytes(data: bytes, path: str = "certificate") -> Verdict:
    """Judge the content of one certificate file."""
    try:
        return Verdict(path, Status.VERIFIED, verify(parse_certificate(data)))
    except RejectedError as rejection:
        return Verdict(path, rejection.status, str(rejection))


def check_paths(
    paths: Iterable[str], judge: Callable[[bytes, str], Verdict] = check_bytes
) -> Iterator[Verdict]:
    """Judge each file, and each .json file anywhere below each folder."""
    for path in paths:
        try:
            if not (path and Path(path).is_dir()):  # Path("") would mean the current folder.
                with Path(path).open("rb") as file:
                    yield judge(file.read(MAX_BYTES + 1), path)
            elif files := _json_files(Path(path)):
                yield from check_paths(files, judge)
            else:
                yield Verdict(path, Status.MALFORMED, "the folder holds no .json file")
        except OSError as error:
            yield Verdict(path, Status.MALFORMED, f"cannot read it: {error.strerror}")


def _json_files(folder: Path) -> list[str]:
    """Unlike a glob, this fails on whatever it cannot look into, and so skips nothing."""
    files, folders = [], [folder]
    while folders:
        for child in folders.pop().iterdir():
            if child.is_dir() and not child.is_symlink():
                folders.append(child)
            elif not child.is_file():
                raise OSError(0, f"{child} is neither a file nor a plain folder")
            elif child.name.lower().endswith(".json"):
                files.append(str(child))
    return sorted(files)
