"""CSV in which users' text stays text, whichever separator a spreadsheet expects."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import COMMENT

_FORMULA_SIGNS = "-=+@－＝＋＠"
_SUSPECT = re.compile(rf"[{_FORMULA_SIGNS}\t\r]")  # Most cells need no closer look.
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

    >>> inert("=1+1"), inert("a;=1+1"), inert("-3.5"), inert("mast 4; north")
    ("'=1+1", "a;'=1+1", '-3.5', 'mast 4; north')
    """
    if not _SUSPECT.search(text):
        return text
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


def name_positions(names: Sequence[str]) -> dict[str, int]:
    """Which of the names a stripped cell means, be it the name itself or its `name_cell`.

    A cell that is both means the name that we would write so. It never means a longer name than
    itself, so cells that list each name once as it stands are read so, or else miss some name.

    >>> name_positions(["007", "-a"])
    {'007': 0, '-a': 1, "'-a": 1}
    """
    marked: dict[str, int] = {}
    for at, name in enumerate(names):
        if (first := marked.setdefault(name_cell(name).strip(), at)) != at:
            pair = f"{quoted(names[first])} and {quoted(name)}"
            raise InputError(f"a table cannot tell the nodes {pair} apart: rename one")
    return {name.strip(): at for at, name in enumerate(names)} | marked


def csv_bytes(rows: Iterable[Iterable[object]], separator: str = ",") -> bytes:
    text = io.StringIO()
    # With "\n" alone as the terminator, some versions of csv leave a "\r" in a cell unquoted.
    csv.writer(text, delimiter=separator, lineterminator="\r\n\0").writerows(rows)
    return text.getvalue().replace("\r\n\0", "\n").encode()
