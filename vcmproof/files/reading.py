"""The one reader for users' files. It goes by the content, and by the endings .tex and .json."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO

from vcmproof.errors import InputError
from vcmproof.files.delimited import read_delimited
from vcmproof.files.json_tables import read_json
from vcmproof.files.opening import MEBIBYTE, as_text, open_bytes, require_size
from vcmproof.files.sheets import HeaderScore, Sheet
from vcmproof.paths import PathLike

MAX_JSON_BYTES = 64 * MEBIBYTE
MAX_LATEX_BYTES = MEBIBYTE

_JSON_START = re.compile(r'\s*(?:\{\s*["}]|\[\s*[\[{\]])')
_LATEX_MARK = re.compile(r"^\s*\\(?:documentclass|begin\s*\{)", re.MULTILINE)


@contextmanager
def open_sheets(path: PathLike, score: HeaderScore, most_bytes: int) -> Iterator[list[Sheet]]:
    """The tables in a CSV, TSV, xlsx, JSON or LaTeX file. Their rows are read inside the block."""
    name = os.fspath(path)
    with open_bytes(name, most_bytes) as file:
        start = file.read(4)
        file.seek(0)
        if start == b"\xd0\xcf\x11\xe0":
            raise InputError(f"{name} is an old or locked Excel file: save it as plain xlsx or CSV")
        if start == b"PK\x03\x04":
            from vcmproof.files.workbooks import read_workbook

            yield read_workbook(name, file)
        else:
            yield from _text_sheets(name, file, score)


def _text_sheets(name: str, file: BinaryIO, score: HeaderScore) -> Iterator[list[Sheet]]:
    with as_text(name, file) as text:
        opening = text.read(4096)
        if name.lower().endswith(".tex") or _LATEX_MARK.search(opening):
            from vcmproof.files.latex_tables import read_latex

            require_size(name, file, MAX_LATEX_BYTES)
            text.seek(0)
            yield read_latex(name, text.read())
        elif _JSON_START.match(opening) or (opening.strip() and name.lower().endswith(".json")):
            require_size(name, file, MAX_JSON_BYTES)
            text.seek(0)
            yield read_json(name, text.read())
        else:
            text.seek(0)
            yield [read_delimited(name, text, score)]
