"""Telling a file's format, by its content and by the endings .tex, .json and .md."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import PurePath
from typing import Any, BinaryIO, Protocol, TextIO, TypeGuard

from vcmproof.errors import InputError, quoted
from vcmproof.files.choices import TableChoice, chosen_sheets
from vcmproof.files.formats.delimited import bare_header_delimiter, read_data_frame, read_delimited
from vcmproof.files.formats.json_tables import read_json
from vcmproof.files.formats.text_lines import BOX_DRAWING, RULE
from vcmproof.files.opening import as_text, open_bytes, require_size
from vcmproof.files.sheets import Meaning, Sheet
from vcmproof.limits import MAX_JSON_BYTES, MAX_LATEX_BYTES, MAX_MARKDOWN_BYTES
from vcmproof.paths import PathLike

_OPENING = 4096
_JSON_START = re.compile(r'\s*(?:\{\s*["}]|\[\s*[\[{\]])')
_LATEX_MARK = re.compile(r"^\s*\\(?:documentclass|begin\s*\{)", re.MULTILINE)


class DataFrame(Protocol):
    """pandas' own, which need not be installed."""

    def to_csv(self, *args: Any, **options: Any) -> Any: ...


Source = PathLike | DataFrame


def is_source(value: object) -> TypeGuard[Source]:
    is_frame = hasattr(type(value), "columns") and hasattr(type(value), "to_csv")
    return is_frame or isinstance(value, str | os.PathLike)


def name_of(source: object) -> str:
    if not is_source(source):
        raise InputError(f"a table is a path or a pandas DataFrame, not {quoted(source)}")
    return os.fsdecode(source) if isinstance(source, str | os.PathLike) else "the data frame"


@contextmanager
def open_sheets(
    source: Source, meaning: Meaning, most_bytes: int, table: TableChoice = None
) -> Iterator[list[Sheet]]:
    """The tables in a file, or the chosen one. Their rows are read inside the block."""
    name = name_of(source)
    if not isinstance(source, str | os.PathLike):
        yield chosen_sheets(name, [read_data_frame(name, source)], table)
        return
    with open_bytes(source, most_bytes) as file:
        if (start := file.read(4)) == b"\xd0\xcf\x11\xe0":
            raise InputError(f"{name} is an old or locked Excel file: save it as plain xlsx or CSV")
        if start == b"PK\x03\x04":
            from vcmproof.files.formats.workbooks import read_workbook

            yield chosen_sheets(name, read_workbook(name, file), table)
        else:
            with as_text(name, file) as text:
                yield chosen_sheets(name, _text_sheets(name, file, text, meaning), table)


def _text_sheets(name: str, file: BinaryIO, text: TextIO, meaning: Meaning) -> list[Sheet]:
    def whole(most_bytes: int) -> str:
        require_size(name, file, most_bytes)
        text.seek(0)
        return text.read()

    opening, ending = text.read(_OPENING), PurePath(name).suffix.lower()
    if delimiter := bare_header_delimiter(opening, meaning):  # No cell below can change the format.
        return [read_delimited(name, text, meaning, delimiter)]
    is_markdown = ending in (".md", ".markdown") and RULE.search(whole(MAX_MARKDOWN_BYTES))
    if not is_markdown and (ending == ".tex" or _LATEX_MARK.search(opening)):
        from vcmproof.files.formats.latex_tables import read_latex

        return read_latex(name, whole(MAX_LATEX_BYTES))
    if not is_markdown and (_JSON_START.match(opening) or (opening.strip() and ending == ".json")):
        return read_json(name, whole(MAX_JSON_BYTES), meaning)
    if is_markdown or RULE.search(opening.translate(BOX_DRAWING)):
        from vcmproof.files.formats.markdown_tables import read_markdown

        return read_markdown(name, whole(MAX_MARKDOWN_BYTES))
    return [read_delimited(name, text, meaning)]
