"""Telling a file's format, by its content and by the endings .tex, .json and .md."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import PurePath
from typing import BinaryIO, TextIO

from vcmproof.errors import InputError
from vcmproof.files.formats.delimited import read_delimited
from vcmproof.files.formats.json_tables import read_json
from vcmproof.files.formats.markdown_tables import RULE, read_markdown
from vcmproof.files.opening import as_text, open_bytes, require_size
from vcmproof.files.sheets import Meaning, Sheet
from vcmproof.limits import MAX_JSON_BYTES, MAX_LATEX_BYTES, MAX_MARKDOWN_BYTES
from vcmproof.paths import PathLike

_OPENING = 4096
_JSON_START = re.compile(r'\s*(?:\{\s*["}]|\[\s*[\[{\]])')
_LATEX_MARK = re.compile(r"^\s*\\(?:documentclass|begin\s*\{)", re.MULTILINE)


@contextmanager
def open_sheets(path: PathLike, meaning: Meaning, most_bytes: int) -> Iterator[list[Sheet]]:
    """The tables in a file. Their rows are read inside the block."""
    name = os.fspath(path)
    with open_bytes(name, most_bytes) as file:
        start = file.read(4)
        file.seek(0)
        if start == b"\xd0\xcf\x11\xe0":
            raise InputError(f"{name} is an old or locked Excel file: save it as plain xlsx or CSV")
        if start == b"PK\x03\x04":
            from vcmproof.files.formats.workbooks import read_workbook

            yield read_workbook(name, file)
        else:
            with as_text(name, file) as text:
                yield _text_sheets(name, file, text, meaning)


def _text_sheets(name: str, file: BinaryIO, text: TextIO, meaning: Meaning) -> list[Sheet]:
    def whole(most_bytes: int) -> str:
        require_size(name, file, most_bytes)
        text.seek(0)
        return text.read()

    opening, ending = text.read(_OPENING), PurePath(name).suffix.lower()
    is_named_markdown = ending in (".md", ".markdown")
    if is_named_markdown and RULE.search(whole(MAX_MARKDOWN_BYTES)):
        return read_markdown(name, whole(MAX_MARKDOWN_BYTES), meaning)
    if ending == ".tex" or _LATEX_MARK.search(opening):
        from vcmproof.files.formats.latex_tables import read_latex

        return read_latex(name, whole(MAX_LATEX_BYTES), meaning)
    if _JSON_START.match(opening) or (opening.strip() and ending == ".json"):
        return read_json(name, whole(MAX_JSON_BYTES), meaning)
    if RULE.search(opening):
        return read_markdown(name, whole(MAX_MARKDOWN_BYTES), meaning)
    return [read_delimited(name, text, meaning)]
