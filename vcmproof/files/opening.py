"""Opening a user's file, within a limit of size and in the encoding that it was saved in."""

import codecs
import io
import logging
import os
import stat
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import BinaryIO, TextIO

from vcmproof.errors import InputError

MEBIBYTE = 2**20

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_log = logging.getLogger("vcmproof")


@contextmanager
def open_bytes(name: str, most_bytes: int) -> Iterator[BinaryIO]:
    """The file, or a copy of it if it is a pipe, since readers need to go back to the start."""
    with ExitStack() as stack:
        try:
            file: BinaryIO = stack.enter_context(Path(name).open("rb"))
            if not stat.S_ISREG(os.fstat(file.fileno()).st_mode):
                pipe, file = file, stack.enter_context(tempfile.TemporaryFile())
                while file.tell() <= most_bytes and file.write(pipe.read(MEBIBYTE)):
                    pass
            require_size(name, file, most_bytes)
        except OSError as error:
            raise InputError(f"cannot read {name}: {error.strerror}") from error
        yield file


def require_size(name: str, file: BinaryIO, most_bytes: int) -> None:
    if file.seek(0, os.SEEK_END) > most_bytes:
        raise InputError(f"{name} is past the limit of {most_bytes // MEBIBYTE} MiB")
    file.seek(0)


def as_text(name: str, file: BinaryIO) -> TextIO:
    """The file as text, in the first of its possible encodings that decodes all of it."""
    for encoding in _possible_encodings(file.read(1024)):
        file.seek(0)
        chunks = codecs.iterdecode(iter(lambda: file.read(MEBIBYTE), b""), encoding)
        try:
            if not any("\0" in chunk for chunk in chunks):
                if encoding == "cp1252":
                    _log.warning("%s is not UTF-8, so it is read as Windows-1252", name)
                file.seek(0)
                return io.TextIOWrapper(file, encoding, newline="")
        except UnicodeError:
            continue
    raise InputError(f"{name} is not text in UTF-8, UTF-16 or Windows-1252: is it damaged?")


def _possible_encodings(start: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return [encoding]
    if 4 * start.count(0) > len(start):
        return ["utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"]
    return ["utf-8", "cp1252"]
