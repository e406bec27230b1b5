"""CSV in which users' text stays text, whichever separator a spreadsheet expects."""

import csv
import io
import re
from collections.abc import Iterable

_FORMULA_SIGNS = "-=+@－＝＋＠"
_SUSPECT = re.compile(rf"[{_FORMULA_SIGNS}\t\r]")  # Most cells need no closer look.
_BLANK = r"[^\S\t\r\n]"
_LIVE_START = re.compile(rf"[\t\r]|{_BLANK}*[{_FORMULA_SIGNS}]")
_PLAIN_NUMBER = re.compile(r" *[+-](?:[0-9]*[.,])?[0-9]+(?:[eE][+-]?[0-9]+)? *")
# Where ";" or a tab separates, our quotes stand in mid-cell and protect nothing. So a cell
# starts after each of those, and a row after each line break.
_LIVE_BREAK = re.compile(rf'[;\t\r\n](?=(?:{_BLANK}|")*[{_FORMULA_SIGNS}])')


def inert(text: str) -> str:
    """The text with an apostrophe wherever a spreadsheet could see the start of a formula.

    >>> inert("=1+1"), inert("a;=1+1"), inert("-3.5"), inert("mast 4; north")
    ("'=1+1", "a;'=1+1", '-3.5', 'mast 4; north')
    """
    if not _SUSPECT.search(text):
        return text
    text = _LIVE_BREAK.sub(lambda separator: f"{separator[0]}'", text)
    return f"'{text}" if _LIVE_START.match(text) and not _PLAIN_NUMBER.fullmatch(text) else text


def csv_bytes(rows: Iterable[Iterable[object]]) -> bytes:
    text = io.StringIO()
    # With "\n" alone as the terminator, some versions of csv leave a "\r" in a cell unquoted.
    csv.writer(text, lineterminator="\r\n\0").writerows(rows)
    return text.getvalue().replace("\r\n\0", "\n").encode()
