"""Opening a user's file, within a limit of size and in the encoding that it was saved in."""

import codecs
import io
import os
import re
import stat
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO, TextIO

from vcmproof.errors import InputError
from vcmproof.files.sheets import warn
from vcmproof.limits import MEBIBYTE
from vcmproof.paths import PathLike

_MARKS = {
    "utf-8-sig": (codecs.BOM_UTF8,),
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
}
_CODE_PAGES = {"cp1252": "Windows-1252", "cp932": "Shift-JIS"}
_JAPANESE = re.compile(r"[×√−　-ヿ！-～]|[一-龥]{2,}|(?<![A-Za-z])[一-龥](?![A-Za-z])")


@dataclass(frozen=True, slots=True)
class HeldFile:
    """A file that has been read already. A pipe could not be read again."""

    name: str
    data: bytes

    def __fspath__(self) -> str:
        return self.name


@contextmanager
def open_bytes(path: PathLike, most_bytes: int) -> Iterator[BinaryIO]:
    """The file, or a copy of it if it is a pipe, since readers need to go back to the start."""
    if isinstance(path, HeldFile):
        yield io.BytesIO(path.data)
        return
    name = os.fsdecode(path)
    if "\0" in name:
        raise InputError(f"{name!r} is no name of a file")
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
    for encoding in _possible_encodings(file):
        with suppress(UnicodeError):
            if not any("\0" in chunk for chunk in _decoded(file, encoding)):
                if encoding in _CODE_PAGES:
                    warn(name, f"it is not UTF-8, so it is read as {_CODE_PAGES[encoding]}")
                file.seek(0)
                return io.TextIOWrapper(file, encoding, newline="")
    raise InputError(f"{name} is not text in UTF-8, UTF-16, Windows-1252 or Shift-JIS: damaged?")


def _decoded(file: BinaryIO, encoding: str) -> Iterator[str]:
    file.seek(0)
    return codecs.iterdecode(iter(lambda: file.read(MEBIBYTE), b""), encoding)


def _possible_encodings(file: BinaryIO) -> Iterator[str]:
    file.seek(0)
    start = file.read(1024)
    if marked := [encoding for encoding, marks in _MARKS.items() if start.startswith(marks)]:
        yield marked[0]
    elif 4 * start.count(0) > len(start):
        yield "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    else:
        yield "utf-8"
        with suppress(UnicodeError):
            # Western text often decodes as Shift-JIS too, but into rare kanji in mid-word.
            found = (word for text in _decoded(file, "cp932") for word in _JAPANESE.findall(text))
            yield from ["cp932"] * any(word.encode("cp932")[0] < 0xA0 for word in found)
        yield "cp1252"
