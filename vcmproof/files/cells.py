"""What a cell can be: text, a number, missing, or unreadable with a cause."""

import re
import unicodedata
from itertools import groupby
from typing import Self

from vcmproof.errors import InputError, quoted

COMMENT_MARK = re.compile(r"\s*(?:#+|%+|//)")
COMMENT = re.compile(rf"{COMMENT_MARK.pattern}(?:\s|$)")  # Apart, unlike the mark of #ff0000.
PADDING = " \t\r\n\u00a0\u202f\u2009\u3000\u200b\ufeff"  # No part of a cell, at either end.
LENGTH_UNIT = r"[kcm]?m|(?:kilo|centi|milli)?met(?:re|er)s?|ft|feet|px"
UNIT = rf"{LENGTH_UNIT}|(?:grid )?(?:steps?|units?|cells?)|hops?|slots?|count|index|-"

_MISSING = re.compile(
    r"[-‐‑‒–—―−_?.]*|[<(\[]?(?:n[./]?a\.?|nat|null|none|nil|blank|empty)[>)\]]?|\\n|na_\w+_"
    r"|missing|undefined|unknown|unassigned|uncolou?red|not (?:assigned|set)|tbd|なし|欠損値?|未定"
    r"|[-+]?(?:[sq]?nan(?:\(\w*\))?|inf(?:inity)?|1\.#(?:ind|qnan|inf)0*)"
    r"|#n/?[avd](?: n/a)?|#getting_data|#(?:div/0|[^\W\d]+)[!?]|err:[0-9]+"  # Spreadsheets' errors.
)
_NUMBER = re.compile(r"[-+−(√]*(?:sqrt\()?\.?\d(?:[-+−\d.,/*()√ eE]|sqrt)*(?<!,)")
_THOUSANDS = re.compile(r"[-+−]?[1-9][0-9]{0,2}[.,]000")
# pandas and R rename a second x to x.1 or x...4. But R.2 is what R makes of R^2.
_REPEAT_MARK = re.compile(r"(?<=[a-z])(?:\.1|\.\.\.[0-9]+)$")
_DITTO = {"〃", "同上", "″", '"', "”", "''", '-"-', "-do-", "ditto", "Ditto", "idem", "as above"}
_NARROW = {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}
_WITH_UNIT = re.compile(rf"(.+?)(?: ?[(\[](?:in )?({UNIT})[)\]]|(?: in | ?/ ?| )({LENGTH_UNIT}))")


class Unreadable(str):
    """A cell whose value is not known, such as a formula. Its text is its source."""

    cause: str

    def __new__(cls, source: str, cause: str) -> Self:
        cell = super().__new__(cls, source)
        cell.cause = cause
        return cell

    def strip(self, _chars: str | None = None, /) -> Self:
        return self


class Spellings:
    """Refuses 1.000 in a column that also has plain digits, where it may be a thousand."""

    _grouped = _plain = ""

    def checked(self, text: str) -> str:
        if _THOUSANDS.fullmatch(text):
            self._grouped = text
        elif text.lstrip("-+−").isdigit():
            self._plain = text
        if self._grouped and self._plain:
            both = f"write {self._grouped[:-4]} or {self._grouped[:-4]}000"
            raise InputError(f"{self._grouped} is ambiguous in a column with {self._plain}: {both}")
        return text


def value_of(cell: str, what: str = "") -> str:
    """The cell's text, with full-width digits and signs made plain. Refuses an unreadable cell."""
    if isinstance(cell, Unreadable):
        raise InputError(f"cannot read {what}{quoted(cell)}: {cell.cause}" if cell else cell.cause)
    if cell in _DITTO:
        raise InputError(f"{quoted(cell)} is a ditto mark: write the value")
    return cell if cell.isascii() else cell.translate(_NARROW)


def is_missing(text: str) -> bool:
    """Whether this is how some program or person writes "no value".

    >>> [is_missing(text) for text in ("", "NaN", "<NA>", "—", "#DIV/0!", "0", "#ff0000")]
    [True, True, True, True, True, False, False]
    """
    return bool(_MISSING.fullmatch(text.translate(_NARROW).strip().lower()))


def is_number(text: str) -> bool:
    """Whether the text looks like a number, a root or a vector. It tells data from words."""
    return bool(_NUMBER.fullmatch(text))


def is_words(text: str) -> bool:
    return bool(re.search(r"[^\W\d]", text)) and not is_number(text) and not is_missing(text)


def is_fractional(text: str) -> bool:
    """Whether it is a decimal like 0.25, which no count can be."""
    return bool(re.fullmatch(r"[-+−]?[0-9]*[.,]0*[1-9][0-9]*", text))


def count_numbers(cells: list[str]) -> int:
    return sum(map(is_number, cells))


def is_marked(cell: str) -> bool:
    """Whether it starts as a comment does."""
    return bool(COMMENT_MARK.match(cell)) and not is_missing(cell)


def row_text(cells: list[str]) -> str:
    """The row as one text, in which a merged cell stands once."""
    return " ".join(cell for cell, _ in groupby(cells) if cell)


def holds_a_row(text: str) -> bool:
    """Whether two numbers stand side by side in it, as if it had not been split into cells."""
    return bool(re.search(r"(?<![\w.])\d[\d.]*\)?[\s,;|&]+[-−(]*\d[\d.]*(?!\w)", text))


def column_key(name: str) -> str:
    """A column name without the differences that mean nothing.

    >>> column_key("  Radio_Range "), column_key("COLORS")
    ('radio range', 'colours')
    """
    words = unicodedata.normalize("NFKC", name).casefold().replace("_", " ").split()
    return _REPEAT_MARK.sub("", " ".join(words)).replace("color", "colour").strip("#:. ")


def split_unit(name: str) -> tuple[str, str]:
    """A column's key without its unit, and the unit.

    >>> split_unit("x (m)"), split_unit("y in km"), split_unit("colour (2)")
    (('x', 'm'), ('y', 'km'), ('colour (2)', ''))
    """
    match = _WITH_UNIT.fullmatch(key := column_key(name))
    return (match[1], match[2] or match[3]) if match else (key, "")
