"""Latitude and longitude as people and GPS receivers write them. What is not certain is refused."""

import logging
import re
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from functools import reduce

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import is_missing, value_of
from vcmproof.inputs.coordinates import Axis
from vcmproof.question.points import Coordinate, Point, coordinate_text, point_text
from vcmproof.wording import counted

_USUAL = re.compile(r"(-?)([0-9]{1,3}\.[0-9]{0,40})")
_WITH_EXPONENT = re.compile(r"[-+]?[0-9]+(?:[.,][0-9]+)?[eE][-+][0-9]+")
_PART = r"(?:[0-9]{1,20}(?:[.,][0-9]{0,40})?|[.,][0-9]{1,40})"
_ANGLE = re.compile(
    rf"""'?(?P<before>[-+−NSEW]?)\ ?(?P<degrees>{_PART})
    (?:(?:\ ?(?:[°º˚:]|deg)\ ?|\ )(?P<minutes>{_PART})
        (?:(?:\ ?['′’:]\ ?|\ )(?P<seconds>{_PART})\ ?(?:["″”]|''|′′)?|\ ?['′’])?
    |\ ?(?:[°º˚]|deg))?
    \ ?(?P<after>[NSEW]?)""",
    re.VERBOSE,
)
_TWO_NUMBERS = re.compile(rf"[-+−]?{_PART} {_PART}")
_LETTERS = {"latitude": "NS", "longitude": "EW"}
_PLACES = 10  # For minutes and seconds, which have no finite decimal. That is 0.01 mm.
_UNKNOWN_HEIGHT = -999
_SWAPPED = "latitude and longitude look swapped"

_log = logging.getLogger("vcmproof")


def read_degrees(latitude_cell: str, longitude_cell: str) -> Point:
    """A latitude and a longitude. The longitude may run from −180 to 180, or from 0 to 360.

    >>> point_text(read_degrees("52°06'30\\"N", "4,30 W"))
    '(52.1083333333, -4.3)'
    """
    latitude, longitude = _angle(latitude_cell, "latitude"), _angle(longitude_cell, "longitude")
    if _is_on_earth(latitude, longitude):
        return latitude, longitude
    if -90 <= latitude <= 90:
        cause = f"the longitude {coordinate_text(longitude)} is not between -180° and 360°"
    else:
        cause = f"the latitude {coordinate_text(latitude)} is past 90°"
    if _is_on_earth(longitude, latitude):
        raise InputError(f"{cause}: {_SWAPPED}")
    raise InputError(f"{cause}: if the positions are projected or scaled, give degrees of WGS 84")


def warn_of_placeholders(positions: Sequence[Point]) -> None:
    """Such a node is judged where it stands, far from its real neighbours."""
    at_zero = sum(position[:2] == (0, 0) for position in positions)
    others = (position for position in positions if position[:2] != (0, 0))
    if at_zero and not any(-1 <= each[0] <= 1 and -1 <= each[1] <= 1 for each in others):
        cause = "which is what a GPS gives with no fix, will be judged as standing there"
        _log.warning("%s at (0, 0), %s", counted(at_zero, "node"), cause)
    if sunk := next((each for each in positions if each[2:] and each[2] <= _UNKNOWN_HEIGHT), None):
        cause = "is judged at that depth, but such a height often means that it is unknown"
        _log.warning("the node %s %s", point_text(sunk), cause)


def _is_on_earth(latitude: Coordinate, longitude: Coordinate) -> bool:
    return -90 <= latitude <= 90 and -180 <= longitude <= 360


def _angle(cell: str, role: str) -> Coordinate:
    if usual := _USUAL.fullmatch(text := value_of(cell)):  # These skip the slow general parser.
        return _number(usual[1], usual[2])
    if is_missing(text):
        raise InputError(f"the node has no {role}: give it a position, or remove it")
    if _WITH_EXPONENT.fullmatch(text):
        with suppress(InputError):
            return Axis(role).number(text)
    parts = _ANGLE.fullmatch(" ".join(text.split()))
    if parts and not _TWO_NUMBERS.fullmatch(parts[0]) and (size := _size(parts)):
        return _number(_sign(parts, role), size)
    examples = f"-33.5, 33.5 {_LETTERS[role][1]} or 33°30'{_LETTERS[role][1]}"
    raise InputError(f"the {role} must be degrees like {examples}, not {quoted(text)}")


def _size(parts: re.Match[str]) -> str | None:
    """In decimals. Only the last part may have a fraction, and minutes and seconds are below 60."""
    *larger, last = filter(None, parts.group("degrees", "minutes", "seconds"))
    whole, _, fraction = f"0{last}".replace(",", ".").partition(".")
    if not larger:
        return f"{whole}.{fraction}"
    if not all(map(str.isdigit, larger)) or any(int(part) >= 60 for part in [*larger[1:], whole]):
        return None
    count = reduce(lambda total, part: 60 * total + int(part), [*larger, whole], 0)
    above, below = int(f"{count}{fraction}"), 60 ** len(larger) * 10 ** len(fraction)
    degrees, rest = divmod((above * 10**_PLACES + below // 2) // below, 10**_PLACES)
    return f"{degrees}.{rest:0{_PLACES}}"


def _number(sign: str, size: str) -> Coordinate:
    whole, _, fraction = size.rstrip("0").partition(".")
    return Decimal(f"{sign}{whole}.{fraction}") if fraction else int(sign + whole)


def _sign(parts: re.Match[str], role: str) -> str:
    before, after = parts.group("before", "after")
    if before and after:
        raise InputError(f"the {role} {quoted(parts[0])} has two signs: keep one")
    sign = before or after
    if sign.isalpha() and sign not in _LETTERS[role]:
        raise InputError(f"{quoted(parts[0])} is no {role}: {_SWAPPED}")
    return "-" if sign in ("-", "−", "S", "W") else ""
