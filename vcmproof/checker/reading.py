"""Strict reading of JSON. Whatever is not exactly as specified is malformed."""

import json
from collections import Counter
from typing import NoReturn

from .limits import MAX_BYTES, MAX_DIGITS
from .verdict import RejectedError, Status

Object = dict[str, object]


def malformed(cause: str) -> NoReturn:
    raise RejectedError(Status.MALFORMED, cause)


def shown(value: object) -> str:
    """A value from the file, cut short for a message."""
    if isinstance(value, list):
        return f"a list of {len(value)}"
    if isinstance(value, dict):
        return "an object"
    return json.dumps(value)[:40]


def parse_json(data: bytes) -> object:
    """Parse UTF-8, UTF-16 or UTF-32 JSON that repeats no key."""
    if len(data) > MAX_BYTES:
        malformed(f"the file is past the limit of {MAX_BYTES:,} bytes")
    try:
        return json.loads(data, object_pairs_hook=_without_repeats, parse_int=_short_integer)
    except RecursionError:
        malformed("the JSON is nested too deeply")
    except ValueError as error:
        malformed(f"this is not complete, valid JSON: {error}")


def _without_repeats(pairs: list[tuple[str, object]]) -> Object:
    if len(dict(pairs)) < len(pairs):
        key, _ = Counter(key for key, _ in pairs).most_common()[0]
        malformed(f"the key {shown(key)} is repeated")
    return dict(pairs)


def _short_integer(text: str) -> int:
    if len(text.lstrip("-")) > MAX_DIGITS:
        malformed(f"an integer is past the limit of {MAX_DIGITS} digits")
    return int(text)


def fields(value: object, name: str, required: str, optional: str = "") -> Object:
    """An object with all the required keys, and with no others than the optional ones.

    Both lists of keys are written with spaces between them.
    """
    if not isinstance(value, dict):
        malformed(f"{name} must be an object, not {shown(value)}")
    for key in value:
        if key not in required.split() + optional.split():
            malformed(f"{name} has the unknown key {shown(key)}")
    for key in required.split():
        if key not in value:
            malformed(f"{name} lacks the key {shown(key)}")
    return value


def integer(value: object, name: str) -> int:
    if type(value) is not int:  # True and False are instances of int.
        malformed(f"{name} must be an integer, not {shown(value)}")
    return value


def positive(value: object, name: str) -> int:
    number = integer(value, name)
    if number < 1:
        malformed(f"{name} must be at least 1, not {number}")
    return number


def items(value: object, name: str, count: int) -> list[object]:
    if not isinstance(value, list) or len(value) != count:
        malformed(f"{name} must be a list of {count}, not {shown(value)}")
    return value


def some(value: object, name: str, least: int, most: int) -> list[object]:
    if not isinstance(value, list) or not least <= len(value) <= most:
        malformed(f"{name} must list from {least} to the limit of {most}, not {shown(value)}")
    return value


def integers(value: object, name: str, count: int) -> tuple[int, ...]:
    entry_name = f"each entry of {name}"
    return tuple([integer(entry, entry_name) for entry in items(value, name, count)])


def pair(value: object, name: str) -> tuple[int, int]:
    first, second = items(value, name, 2)
    entry_name = f"each entry of {name}"
    return integer(first, entry_name), integer(second, entry_name)
