"""CSV in which users' text stays text, whichever separator a spreadsheet expects."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import COMMENT, PADDING
from vcmproof.limits import MAX_LINE_LENGTH

_FORMULA_SIGNS = "-=+@－＝＋＠"
# What steers a terminal, and halves of surrogate pairs, which UTF-8 cannot hold.
_UNWRITABLE = r"\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff"
_TO_ESCAPE = re.compile(rf"[{_UNWRITABLE}]|\r(?!\n)")
_SUSPECT = re.compile(rf"[{_FORMULA_SIGNS}\t\r{_UNWRITABLE}]")  # Most cells need no closer look.
_BLANK = r"[^\S\t\r\n]"
_LIVE_START = re.compile(rf"[\t\r]|{_BLANK}*[{_FORMULA_SIGNS}]")
_PLAIN_NUMBER = re.compile(r" *[+-](?:[0-9]*[.,])?[0-9]+(?:[eE][+-]?[0-9]+)? *")
# Where ";" or a tab separates, our quotes stand in mid-cell and protect nothing. So a cell
# starts after each of those, and a row after each line break.
_LIVE_BREAK = re.compile(rf'[;\t\r\n](?=(?:{_BLANK}|")*[{_FORMULA_SIGNS}])')
_LOOKS_MARKED = re.compile(
    rf"""(?<![^;\t\r\n])(?='+(?:[\t\r]|(?:{_BLANK}|")*[{_FORMULA_SIGNS}]))"""
)


def inert(text: str) -> str:
    """The text with an apostrophe wherever a spreadsheet could see the start of a formula.

    Control characters are spelt out, as \\x1b is.

    >>> inert("=1+1"), inert("a;=1+1"), inert("-3.5"), inert("mast 4; north")
    ("'=1+1", "a;'=1+1", '-3.5', 'mast 4; north')
    """
    if not _SUSPECT.search(text):
        return text
    text = _TO_ESCAPE.sub(lambda character: ascii(character[0])[1:-1], text)
    text = _LIVE_BREAK.sub(lambda separator: f"{separator[0]}'", text)
    return f"'{text}" if _LIVE_START.match(text) and not _PLAIN_NUMBER.fullmatch(text) else text


def name_cell(name: str) -> str:
    """Inert, and never the same for two names: what looks marked already is marked once more.

    >>> name_cell("=pump"), name_cell("'=pump"), name_cell("'x")
    ("'=pump", "''=pump", "'x")
    """
    if COMMENT.match(name.lstrip("'")):  # Its row would be read as a comment.
        name = f"'{name}"
    return inert(_LOOKS_MARKED.sub("'", name) if "'" in name else name)


def name_positions(names: Sequence[str], *, has_marks: bool = True) -> dict[str, int]:
    """Which of the names a trimmed cell means, be it the name itself or its `name_cell`.

    If it is one node's name and another's `name_cell`, it means the latter only with `has_marks`.
    A cell that would mean two nodes alike means neither.

    >>> name_positions(["007", "-a"])
    {'007': 0, '-a': 1, "'-a": 1}
    """
    plain, marked = _positions(names), _positions(map(name_cell, names))
    return plain | marked if has_marks else marked | plain


def _positions(cells: Iterable[str]) -> dict[str, int]:
    trimmed = [cell.strip(PADDING) for cell in cells]
    counts = Counter(trimmed)
    return {cell: at for at, cell in enumerate(trimmed) if counts[cell] == 1}


def require_distinct_cells(
    names: Sequence[str], cell_of: Callable[[str], str], *, has_marks: bool
) -> None:
    """Refuses a name that would not be read back as itself from the cell that we write for it."""
    positions = name_positions(names, has_marks=has_marks)
    for at, name in enumerate(names):
        if len(cell := cell_of(name)) > MAX_LINE_LENGTH // 4:
            cause = f"is past the limit of {MAX_LINE_LENGTH // 4:,} characters"
            raise InputError(f"the name {quoted(name)} {cause} in a table: rename that node")
        if positions.get(cell.strip(PADDING)) != at:
            raise InputError(f"a table cannot tell the node {quoted(name)} from another: rename it")


def csv_bytes(rows: Iterable[Iterable[object]], separator: str = ",") -> bytes:
    text = io.StringIO()
    # With "\n" alone as the terminator, some versions of csv leave a "\r" in a cell unquoted.
    csv.writer(text, delimiter=separator, lineterminator="\r\n\0").writerows(rows)
    return text.getvalue().replace("\r\n\0", "\n").encode()
