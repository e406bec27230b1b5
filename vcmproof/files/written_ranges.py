"""Ranges as tables hold them. A program that saved a root or a sum has rounded it."""

import re
import unicodedata
from decimal import Decimal
from fractions import Fraction
from math import floor, isqrt

from vcmproof.errors import InputError
from vcmproof.vcm.parsing import parse_range
from vcmproof.vcm.radio_range import Range

_DECIMAL = re.compile(r"[0-9]+[.,]([0-9]+)(?:[eE][+-]?[0-9]{1,2})?")
_MIXED = re.compile(r"([0-9]{1,9}) +([0-9]{1,9})[/⁄]([1-9][0-9]{0,8})")


def read_range(values: dict[str, str]) -> Range:
    """From a row's "range" or "range squared". Refuses a long decimal at the edge of a graph.

    >>> {str(read_range({"range": text})) for text in ("3,5", "3 1/2", "3½")}
    {'3.5'}
    """
    written = values["range" if "range" in values else "range squared"]
    text = re.sub("[¼-¾⅐-⅞]", lambda part: f" {unicodedata.normalize('NFKC', part[0])}", written)
    if mixed := _MIXED.fullmatch(text):
        text = str(int(mixed[1]) + Fraction(int(mixed[2]), int(mixed[3])))
    radio_range = parse_range(text if "range" in values else f"sqrt({text})")
    square, decimal = round(radio_range.squared), _DECIMAL.fullmatch(text)
    # Spreadsheets save SQRT(13) with as few as ten digits, on either side of the root.
    if decimal and len(decimal[1]) >= 8 and 0 < abs(radio_range.squared / square - 1) * 10**9 < 1:
        is_whole = isqrt(square) ** 2 == square or "range" not in values
        if not is_whole:
            raise InputError(
                f"{text} may be a rounded √{square}: write sqrt({square}), or a fraction"
            )
        if radio_range.squared < square:
            whole = isqrt(square) if "range" in values else square
            raise InputError(f"{text} may be a rounded {whole}: write {whole}, or a fraction")
    return radio_range


def root_behind(text: str) -> int | None:
    """The n whose irrational root lies above this decimal, and is rounded or cut off to it.

    >>> root_behind("3.605551"), root_behind("2.23"), root_behind("3.61"), root_behind("2.99")
    (13, 5, None, None)
    """
    if not _DECIMAL.fullmatch(text):
        return None
    value = Fraction(Decimal(text.replace(",", ".")))
    last_place = next(unit for n in range(200) if value % (unit := Fraction(1, 10**n)) == 0)
    square = floor(value**2) + 1
    # With one place, most ranges are the cut-off digits of some root.
    slack = last_place / 2 if last_place * 10 == 1 else last_place
    is_near = last_place < 1 and (value + slack) ** 2 > square
    return square if is_near and isqrt(square) ** 2 != square else None
