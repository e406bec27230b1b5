"""Files are written whole or not at all, and users' text stays text in them."""

import errno
import os
import re
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from vcmproof.errors import InputError
from vcmproof.paths import PathLike

PARTIAL_FILES = ".vcmproof-*.partial"
"""The glob pattern of files that are still being written."""

_PLAIN_NUMBER = re.compile(r"[+-][0-9]*[.,]?[0-9]+(?:[eE][+-]?[0-9]+)?")


@contextmanager
def replacing(path: PathLike) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` if the block ends well, and vanishes if not.

    An unwritable path fails on entry, before any work is spent on the content.
    """
    try:
        if Path(path).exists() and not Path(path).is_file():  # Such as /dev/stdout.
            with Path(path).open("wb") as device:
                yield device
        else:
            yield from _write_beside(Path(os.path.realpath(path)))
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {os.fspath(path)}: {error.strerror}") from error


def make_folder(path: PathLike) -> Path:
    try:
        Path(path).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {os.fspath(path)}: {error.strerror}") from error
    return Path(path)


def _write_beside(target: Path) -> Iterator[BinaryIO]:
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    partial = target.with_name(PARTIAL_FILES.replace("*", os.urandom(8).hex()))
    try:
        with partial.open("xb") as file:
            if target.exists():
                partial.chmod(stat.S_IMODE(target.stat().st_mode))
            yield file
            file.flush()
            os.fsync(file.fileno())
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)


def inert(text: str) -> str:
    """The text as a CSV cell that no spreadsheet takes for a formula.

    >>> inert("=1+1"), inert("-3.5"), inert("mast 4")
    ("'=1+1", '-3.5', 'mast 4')
    """
    is_live = text.startswith(("=", "+", "-", "@", "\t", "\r"))
    return f"'{text}" if is_live and not _PLAIN_NUMBER.fullmatch(text) else text
