"""Tables in JSON: a list of objects or of rows, alone, inside an object, or one to a line."""

import json
import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

from vcmproof.errors import InputError, quoted
from vcmproof.files.sheets import Row, Sheet

_SPACE = re.compile(r"\s*")


def read_json(name: str, text: str) -> list[Sheet]:
    """One sheet for each list of records. Numbers keep the digits that they were written with."""
    values = _parse(name, text)
    top = values[0] if len(values) == 1 else values
    if isinstance(top, list):
        return [_sheet(name, top)]
    if not isinstance(top, dict):
        raise InputError(f"{name} has no table, only the value {quoted(top)}")
    tables = [
        _sheet(f"{name}, key {quoted(key)}", value)
        for key, value in top.items()
        if isinstance(value, list) and value and _is_table(value)
    ]
    return tables or [_sheet(name, [top])]


def _is_table(records: list[object]) -> bool:
    """A pair of vectors is no table. Objects are, and so are rows under column names."""
    first = records[0]
    return isinstance(first, dict) or (isinstance(first, list) and _text(first[:1])[1:2].isalpha())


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
    except RecursionError as error:
        raise InputError(f"{name}: the JSON is nested too deeply") from error
    return values


def _sheet(name: str, records: list[Any]) -> Sheet:
    return Sheet(name, _rows(name, records), "entry")


def _rows(name: str, records: list[Any]) -> Iterator[Row]:
    kind = list if records and isinstance(records[0], list) else dict
    for number, record in enumerate(records, 1):
        if not isinstance(record, kind):
            expected = "a list" if kind is list else "an object"
            raise InputError(f"{name}, entry {number}: expected {expected}, not {quoted(record)}")
    if kind is dict:
        keys = list(dict.fromkeys(chain.from_iterable(records)))
        yield 1, keys
    for number, record in enumerate(records, 1):
        yield number, [_text(cell) for cell in (map(record.get, keys) if kind is dict else record)]


def _text(value: object, depth: int = 0) -> str:
    if isinstance(value, str):
        # JSON can spell half of a surrogate pair, which no file can hold.
        return value if value.isascii() else value.encode(errors="backslashreplace").decode()
    if isinstance(value, list) and depth < 2:
        return f"[{', '.join(_text(item, depth + 1) for item in value)}]"
    return "" if value is None else json.dumps(value)
