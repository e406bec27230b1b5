"""Files are written whole or not at all. Streams and devices are written as they stand."""

import errno
import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from vcmproof.errors import InputError
from vcmproof.paths import PathLike

PARTIAL_FILES = ".vcmproof-*.partial"
"""The glob pattern of files that are still being written."""

_STANDARD_OUTPUT = 1
_DESCRIPTOR_FOLDERS = "/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"
_MAX_LINKS = 40
_partial_files: set[Path] = set()


@contextmanager
def replacing(path: PathLike) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` if the block ends well, and vanishes if not.

    An unwritable path fails on entry, before any work is spent on the content. The text "-" is
    standard output. Windows cannot replace an open file, so open any input inside the block.
    """
    name = os.fspath(path)
    if not name:
        raise InputError("cannot write a file whose name is empty")
    try:
        if name.endswith(("/", os.sep, "/.", f"{os.sep}.")) or (
            path != "-" and Path(name).is_dir()
        ):
            raise InputError(f"cannot write {name}: that names a folder, and a file is needed")
        if (descriptor := _descriptor_named(path)) is not None:
            yield from _write_through(descriptor)
        elif Path(path).exists() and not Path(path).is_file():  # A device, or a named pipe.
            with Path(path).open("wb") as device:
                yield device
        else:
            yield from _write_beside(Path(os.path.realpath(path)))
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {name}: {error.strerror}") from error


def is_standard_output(path: PathLike | None) -> bool:
    """Whether `replacing(path)` writes to standard output, as for "-" and /dev/stdout."""
    with suppress(OSError):
        descriptor = None if path is None else _descriptor_named(path)
        return descriptor is not None and os.path.sameopenfile(descriptor, _STANDARD_OUTPUT)
    return False


def make_folder(path: PathLike) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"a folder is given by its path, not by {type(path).__name__}")
    name = os.fspath(path)
    if is_standard_output(path):
        raise InputError(f"cannot make the folder {name}: that names standard output")
    try:
        Path(path).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {name}: {error.strerror}") from error
    return Path(path)


def discard_partial_files() -> None:
    """For a process that ends without leaving its `replacing` blocks."""
    for partial in list(_partial_files):
        with suppress(OSError):
            partial.unlink()


def _descriptor_named(path: PathLike) -> int | None:
    """Links are followed one at a time, since the last leads on to the file behind the stream."""
    if path == "-":
        return _STANDARD_OUTPUT
    place = Path(path)
    for _ in range(_MAX_LINKS):
        if place.name.isdecimal() and place.exists():
            folders = map(os.path.realpath, _DESCRIPTOR_FOLDERS)
            if os.path.realpath(place.parent) in folders:
                return int(place.name)
        if not place.is_symlink():
            break
        place = place.parent / place.readlink()
    return None


def _write_through(descriptor: int) -> Iterator[BinaryIO]:
    """Opening the stream again by its name would erase what `>>` is meant to keep."""
    os.write(descriptor, b"")  # Fails if it is open only for reading.
    sys.stdout.flush()
    with os.fdopen(descriptor, "wb", closefd=False) as stream:
        yield stream


def _write_beside(target: Path) -> Iterator[BinaryIO]:
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    partial = target.with_name(PARTIAL_FILES.replace("*", os.urandom(8).hex()))
    _partial_files.add(partial)
    try:
        with partial.open("xb") as file:
            if target.exists():
                partial.chmod(stat.S_IMODE(target.stat().st_mode))
            yield file
            file.flush()
            os.fsync(file.fileno())
        try:
            partial.replace(target)
        except PermissionError as error:  # On Windows, this is how an open file refuses.
            cause = f"{error.strerror}; is it open in another program?"
            raise PermissionError(error.errno, cause) from error
    finally:
        partial.unlink(missing_ok=True)
        _partial_files.discard(partial)
