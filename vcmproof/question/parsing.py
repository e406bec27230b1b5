"""Ranges, hop counts, vectors and grid sizes as users write them. No text is evaluated."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from math import ceil, isqrt
from numbers import Integral
from unicodedata import normalize

from vcmproof.errors import InputError, quoted
from vcmproof.limits import MAX_HOPS, MAX_NUMBER_LENGTH
from vcmproof.question.numeric_types import ArrayLike, as_float, unwrapped
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.rationals import plainest, rational_root
from vcmproof.vcm.vectors import Vector

SpacingLike = str | int | float | Fraction | Decimal | ArrayLike
RangeLike = SpacingLike | Range
BasisLike = str | Sequence[Sequence[int] | ArrayLike] | ArrayLike
GridLike = str | Sequence[int] | ArrayLike


_DECIMAL = r"(?:[0-9]+(?:[.,][0-9]*)?|\.[0-9]+)(?:e[+-]?[0-9]{1,2})?"
_RANGE = re.compile(
    rf"(?P<sign>[+-])?\s*(?P<factor>{_DECIMAL})?"
    rf"(?:\s*(?(factor)[*×·]?)\s*(?:"
    rf"(?:sqrt|√)\s*\(\s*(?P<above>{_DECIMAL})\s*(?:/\s*(?P<below>{_DECIMAL})\s*)?\)"
    rf"|√\s*(?P<bare>{_DECIMAL})))?"
    rf"(?:\s*/\s*(?P<divisor>{_DECIMAL}))?"
)
_THOUSANDS_OR_DECIMAL = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")
_MIXED = re.compile(r"([0-9]{1,9}) +([0-9]{1,9})[/⁄]([1-9][0-9]{0,8})")
_LONG_DECIMAL = re.compile(r"[0-9]+[.,][0-9]{8,}(?:[eE][+-]?[0-9]{1,2})?")
_SAVED_ERROR = Fraction(5, 10**10)  # Spreadsheets save SQRT(13) with as few as ten digits.
_ANY_DECIMAL = re.compile(
    r"[-+−]?(?:[0-9]+(?:[.,][0-9]*)?|\.[0-9]+)(?:[eE][-+−]?(?P<exponent>[0-9]+))?"
)
_SIGNED = re.compile(f"[+-]?{_DECIMAL}")


def parse_range(value: RangeLike) -> Range:
    """Read a radio range in steps of the grid. A float counts as its shortest decimal.

    >>> {parse_range(value).squared for value in ("3.5", "3,5", "7/2", "sqrt(49/4)", 3.5)}
    {Fraction(49, 4)}
    >>> parse_range("2*sqrt(2)") == parse_range("√8")
    True
    """
    return Range(parse_squared(value, "the range", "R"))


def parse_squared(
    value: RangeLike, meaning: str, letter: str, unit: Fraction = Fraction(1)
) -> Fraction:
    """Read a range, and give its square with its sign.

    A float is refused if it is a rounded root, when counted in steps of `unit`.
    """
    squared = value.squared if isinstance(value, Range) else signed_square(value, meaning, letter)
    if (number := as_float(value)) and squared > 0:
        what = f"the float {number.text} is"
        _refuse_rounded(what, squared / unit**2, number.relative_error, unit)
    return squared


def parse_saved_range(written: str, *, is_squared: bool = False) -> Range:
    """Read R or R² as a table holds it. A program that saved a root or a sum has rounded it.

    >>> {str(parse_saved_range(text)) for text in ("3,5", "3 1/2", "3½")}
    {'3.5'}
    """
    text = re.sub("[¼-¾⅐-⅞]", lambda part: f" {normalize('NFKC', part[0])}", written)
    if mixed := _MIXED.fullmatch(text):
        text = str(int(mixed[1]) + Fraction(int(mixed[2]), int(mixed[3])))
    radio_range = parse_range(f"sqrt({text})" if is_squared else text)
    is_safe = is_squared and radio_range.squared >= round(radio_range.squared)
    if _LONG_DECIMAL.fullmatch(text) and not is_safe:
        what = f"{'√' * is_squared}{text} may be"
        _refuse_rounded(what, radio_range.squared, _SAVED_ERROR, Fraction(1))
    return radio_range


def root_behind(radio_range: Range) -> int | None:
    """The n whose irrational root lies above this decimal, and is rounded or cut off to it.

    >>> [root_behind(parse_range(text)) for text in ("3.605551", "2.23", "3.61", "2.99")]
    [13, 5, None, None]
    """
    value = rational_root(radio_range.squared)
    if not value or not isinstance(decimal := plainest(value), Decimal):
        return None
    last_place = Fraction(10) ** int(decimal.as_tuple().exponent)
    # With one place, most ranges are the cut-off digits of some root.
    slack = last_place / 2 if last_place * 10 == 1 else last_place
    square = _root_between(value**2, (value + slack) ** 2)
    return square if square and isqrt(square) ** 2 != square else None


def parse_spacing(value: SpacingLike) -> Fraction:
    """Read the distance between adjacent nodes.

    >>> parse_spacing("2,5"), parse_spacing(0.1)
    (Fraction(5, 2), Fraction(1, 10))
    """
    if not (spacing := rational_root(signed_square(value, "the spacing", "S"))):
        raise InputError(f"the spacing must be a positive decimal or fraction, not {quoted(value)}")
    if (number := as_float(value)) and not number.is_short:
        raise InputError(
            f"the spacing {number.text} is a rounded float: write it as text, like '0.3' or '5/3'"
        )
    return spacing


def signed_square(value: object, meaning: str, letter: str) -> Fraction:
    """The square of a length as written, with its sign."""
    match = _RANGE.fullmatch(text := _text_of(value, f"{meaning} {letter}"))
    if not match or not (match["factor"] or match["above"] or match["bare"]):
        require_number_limits(text, f"{meaning} {letter}")
        raise InputError(
            f"cannot read {meaning} {quoted(value)}: write it like 3.5, 7/2, sqrt(5) or 2*sqrt(2)"
        )
    factor, above, below, bare, divisor = (
        _decimal(match[part] or "1") for part in ("factor", "above", "below", "bare", "divisor")
    )
    if not below * divisor:
        raise InputError(f"{meaning} {quoted(value)} divides by zero")
    squared = (factor / divisor) ** 2 * bare * above / below
    return -squared if match["sign"] == "-" else squared


def require_number_limits(text: str, meaning: str) -> None:
    """Refuses a number that is only too long, too large or too small to be read."""
    if (number := _ANY_DECIMAL.fullmatch(text)) and len(text) > MAX_NUMBER_LENGTH:
        raise InputError(f"{meaning} is past the limit of {MAX_NUMBER_LENGTH} characters")
    if number and len(number["exponent"] or "") > 2:
        raise InputError(f"{meaning} = {text} is past the limit of two digits in an exponent")


def parse_whole(value: object, meaning: str) -> int:
    """Read an integer, which may be written like 3.0 or 3e+00."""
    text = _text_of(value, meaning)
    if not _SIGNED.fullmatch(text) or (number := _decimal(text)).denominator != 1:
        raise InputError(f"{meaning} must be a whole number, not {quoted(value)}")
    return number.numerator


def parse_hops(value: object) -> int:
    """Read the hop count h ≥ 1."""
    hops = parse_whole(value, "the hop count h")
    if hops < 1:
        raise InputError(f"the hop count h must be at least 1, not {hops}")
    return hops


def parse_slots(value: object) -> int:
    """Read the length K ≥ 1 of a frame."""
    slots = parse_whole(value, "the number of slots")
    if slots < 1:
        raise InputError(f"the number of slots must be at least 1, not {slots}")
    return slots


def require_hop_limit(hops: int) -> None:
    if hops > MAX_HOPS:
        raise InputError(f"h = {hops} is past the limit of {MAX_HOPS} hops")


def parse_hop_counts(value: object) -> Iterable[int]:
    """Read one hop count, several, or a span such as "1-4". A span may be very long.

    >>> [list(parse_hop_counts(value)) for value in (2, "2-4", [3, "1"])]
    [[2], [2, 3, 4], [3, 1]]
    """
    value = unwrapped(value)
    if isinstance(value, str):
        ends = [parse_hops(end) for end in re.split(r"(?<=[0-9 ])(?:[-–]|\.\.)", value, maxsplit=1)]
        return range(ends[0], ends[-1] + 1)
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return map(parse_hops, value)
    return [parse_hops(value)]


def parse_basis(value: BasisLike) -> Lattice:
    """Read two independent vectors."""
    return Lattice(*parse_vectors(value))


def parse_vectors(value: BasisLike) -> tuple[Vector, Vector]:
    """Read two vectors, given as "X1,Y1,X2,Y2" or as a pair of pairs.

    >>> parse_vectors("(8, 5), (−8, 5)") == parse_vectors([[8, 5], [-8, 5]])
    True
    """
    parts: list[object] = []
    if isinstance(value, str):
        parts += re.findall(r"[^\s,;()\[\]]+", value)
    else:
        parts += [part for vector in _pair(value) for part in _pair(vector)]
    if len(parts) != 4:
        raise InputError(f"a basis is two vectors, X1,Y1,X2,Y2, not {quoted(value)}")
    x1, y1, x2, y2 = (parse_whole(part, "each coordinate of the basis") for part in parts)
    return (x1, y1), (x2, y2)


def parse_grid(value: GridLike) -> tuple[int, int]:
    """Read the width and height of a rectangle of nodes, given as "WxH" or as a pair."""
    parts = _pair(re.split("[xX×]", value) if isinstance(value, str) else value)
    if not parts:
        raise InputError(f"a grid is written WxH, such as 20x30, not {quoted(value)}")
    width, height = (parse_whole(part, "each side of the grid") for part in parts)
    if min(width, height) < 1:
        raise InputError(f"each side of the grid must be at least 1, not {width}x{height}")
    return width, height


def _pair(value: object) -> Sequence[object]:
    """The two items, or none if this is no pair."""
    items = unwrapped(value)
    if isinstance(items, Sequence) and not isinstance(items, str | bytes) and len(items) == 2:
        return items
    return ()


def _text_of(value: object, meaning: str) -> str:
    if not isinstance(value, str | int):  # Files bring millions of these.
        value = number.text if (number := as_float(value)) else unwrapped(value)
        if not isinstance(value, str | Integral | float | Fraction | Decimal):
            raise InputError(f"{meaning} must be a number or text, not {quoted(value)}")
    try:
        text = str(value).strip().lower().replace("−", "-")
    except ValueError:  # Python declines to print integers of thousands of digits.
        text = None
    if text is None or len(text) > MAX_NUMBER_LENGTH:
        raise InputError(f"{meaning} is past the limit of {MAX_NUMBER_LENGTH} characters")
    return text


def _decimal(text: str) -> Fraction:
    if _THOUSANDS_OR_DECIMAL.fullmatch(text):
        raise InputError(
            f"the comma in {text} is ambiguous: "
            f"write {text.replace(',', '')} or {text.replace(',', '.')}"
        )
    return Fraction(Decimal(text.replace(",", ".")))


def _root_between(low_squared: Fraction, high_squared: Fraction) -> int | None:
    """The least whole n whose root lies between two lengths."""
    return square if (square := ceil(low_squared)) <= high_squared else None


def _refuse_rounded(what: str, squared: Fraction, error: Fraction, unit: Fraction) -> None:
    """A rounded √n may fall on either side of √n, and the two sides are different graphs.

    The length is in steps of `unit`, and the error is relative.
    """
    square = _root_between(squared * (1 - error) ** 2, squared * (1 + error) ** 2)
    if not square or squared.denominator == 1:
        return
    if (root := isqrt(square)) ** 2 != square:
        meant = f"√{square}" if unit == 1 else f"{unit}*√{square}"
        advice = f"sqrt({square * unit**2}) for that root"
    elif squared < square:
        meant, advice = f"{root * unit}", f"{root * unit} for that range"
    else:  # As written and as meant, it is one graph.
        return
    raise InputError(
        f"{what} a rounded {meant}: write {advice}, or a fraction for a range just beside it"
    )
