"""CSV and its relatives."""

import csv
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice
from typing import TextIO

from vcmproof.errors import InputError
from vcmproof.files.sheets import MAX_TITLE_ROWS, HeaderScore, Row, Sheet

MAX_LINE_LENGTH = 100_000
_DELIMITERS = ",;\t| "


def read_delimited(name: str, text: TextIO, score: HeaderScore) -> Sheet:
    """The delimiter is the one that reveals the most column names."""
    opening = list(islice(_lines(name, text), MAX_TITLE_ROWS))

    def names_revealed(delimiter: str) -> int:
        best = 0
        # Spaces are the last resort: any title has them.
        for line in opening[: 1 if delimiter == " " else None]:
            with suppress(InputError):
                best = max([best, *(score(cells) for _, cells in _rows(name, [line], delimiter))])
        return best

    text.seek(0)
    return Sheet(name, _rows(name, _lines(name, text), max(_DELIMITERS, key=names_revealed)))


def _lines(name: str, text: TextIO) -> Iterator[str]:
    for number, line in enumerate(iter(lambda: text.readline(MAX_LINE_LENGTH + 1), ""), 1):
        if len(line) > MAX_LINE_LENGTH:
            cause = f"the line is past the limit of {MAX_LINE_LENGTH:,} characters"
            raise InputError(f"{name}, line {number}: {cause}")
        yield line


def _rows(name: str, lines: Iterable[str], delimiter: str) -> Iterator[Row]:
    # Strict reading catches a stray quote, which would swallow rows. It also forbids the
    # harmless spaces after a closing quote, so those go first.
    spaces = re.compile(rf'(?<=[^"]") +(?={re.escape(delimiter)}|\s*$)')
    trimmed = (spaces.sub("", line) if '" ' in line else line for line in lines)
    reader = csv.reader(trimmed, delimiter=delimiter, skipinitialspace=True, strict=True)
    line = 1
    try:
        for cells in reader:
            yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{name}, line {line}: a quote is out of place ({error})") from error
