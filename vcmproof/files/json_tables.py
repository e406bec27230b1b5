"""Tables in JSON: a list of objects or of rows, alone, inside an object, or one to a line."""

import json
import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

from vcmproof.errors import InputError, quoted
from vcmproof.files.sheets import Row, Sheet

_QUOTED_NUMBER = re.compile(r'(?<![^\[ ])"(-?[0-9][0-9.eE+-]*)"(?=[],}])')
_SPACE = re.compile(r"\s*")


def read_json(name: str, text: str) -> list[Sheet]:
    """One sheet for each list of records. Numbers keep the digits that they were written with."""
    try:
        values = _parse(name, text)
        top = values[0] if len(values) == 1 else values
        if not isinstance(top, list | dict):
            raise InputError(f"{name} has no table, only the value {quoted(top)}")
        return list(_sheets(name, top, ""))
    except RecursionError as error:
        raise InputError(f"{name}: the JSON is nested too deeply") from error


def _sheets(name: str, value: list[Any] | dict[str, Any], caption: str) -> Iterator[Sheet]:
    """The plain values that stand beside a table are its caption."""
    if isinstance(value, list):
        yield Sheet(name, _rows(name, value), "entry", caption)
        return
    tables = {key: item for key, item in value.items() if _is_table(item)}
    plain = {key: item for key, item in value.items() if key not in tables}
    beside = "".join(f"{_text(key)} = {_text(item)}; " for key, item in plain.items())
    for key, item in tables.items():
        yield from _sheets(f"{name}, key {quoted(key)}", item, caption + beside)
    if plain:
        yield from _sheets(name, [plain], caption)


def _is_table(value: object) -> bool:
    """A pair of vectors is no table. Objects are, and so are rows with words in them."""
    if not isinstance(value, list):
        return isinstance(value, dict)
    rows = (item for item in value if isinstance(item, list | dict))
    return any(isinstance(row, dict) or any(map(str.isalpha, _text(row))) for row in rows)


def _parse(name: str, text: str) -> list[Any]:
    def without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
        if len(record := dict(pairs)) < len(pairs):
            raise InputError(f"{name}: a key is repeated in the object {quoted(pairs)}")
        return record

    decoder = json.JSONDecoder(object_pairs_hook=without_repeats, parse_int=str, parse_float=str)
    values, position = [], 0
    try:
        while (gap := _SPACE.match(text, position)) and gap.end() < len(text):
            value, position = decoder.raw_decode(text, gap.end())
            values.append(value)
    except json.JSONDecodeError as error:
        raise InputError(f"{name}, line {error.lineno}: invalid JSON: {error.msg}") from error
    return values


def _rows(name: str, records: list[Any]) -> Iterator[Row]:
    kind = list if records and isinstance(records[0], list) else dict
    for number, record in enumerate(records, 1):
        if not isinstance(record, kind):
            expected = "a list" if kind is list else "an object"
            raise InputError(f"{name}, entry {number}: expected {expected}, not {quoted(record)}")
    if kind is dict:
        keys = list(dict.fromkeys(chain.from_iterable(records)))
        yield 1, list(map(_text, keys))
    for number, record in enumerate(records, 1):
        yield number, [_text(cell) for cell in (map(record.get, keys) if kind is dict else record)]


def _text(value: object) -> str:
    if isinstance(value, str):
        # JSON can spell half of a surrogate pair, which no file can hold.
        return value if value.isascii() else value.encode(errors="backslashreplace").decode()
    return "" if value is None else _QUOTED_NUMBER.sub(r"\1", json.dumps(value))
