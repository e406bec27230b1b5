"""Tables in JSON, by rows, by columns or by key, alone, inside an object, or one row to a line."""

import json
import re
from collections.abc import Iterator
from itertools import chain
from statistics import mode
from typing import Any

from vcmproof.errors import InputError, quoted
from vcmproof.files.sheets import Meaning, Row, Sheet, Text, count_known

_QUOTED_NUMBER = re.compile(r'(?<![^\[ ])"(-?[0-9][0-9.eE+-]*)"(?=[],}])')
_SPACE = re.compile(r"\s*")

Captions = tuple[Text, ...]


def read_json(name: str, text: str, meaning: Meaning) -> list[Sheet]:
    """One sheet for each table. Numbers keep the digits that they were written with."""
    try:
        values = _parse(name, text)
        top = values[0] if len(values) == 1 else values
        if not isinstance(top, list | dict):
            raise InputError(f"{name} has no table, only the value {quoted(top)}")
        return list(_sheets(name, top, (), meaning))
    except RecursionError as error:
        raise InputError(f"{name}: the JSON is nested too deeply") from error


def _sheets(name: str, value: Any, captions: Captions, meaning: Meaning) -> Iterator[Sheet]:
    """What stands beside a table is its caption, and also a table of one row."""
    if isinstance(value, list):
        if not any(_holds_records(each, meaning) for each in value):
            yield _sheet(name, value, captions)
            return
        for number, each in enumerate(value, 1):
            entry = each if isinstance(each, dict) else [each]
            yield from _sheets(f"{name}, entry {number}", entry, captions, meaning)
        return
    rest = dict(value)
    if "data" in rest and isinstance(rest.get("schema"), dict) and "fields" in rest["schema"]:
        del rest["schema"]  # It repeats the names that each record of "data" has.
    own = (
        _take_split(name, rest) or _take_columns(name, rest, meaning) or _take_keyed(rest, meaning)
    )
    tables = {key: item for key, item in rest.items() if _is_table(item)}
    if own:
        yield _sheet(name, own, ((0, _beside(rest, own, meaning)), *captions), first=0)
    for key, item in tables.items():
        around = ((0, _text(key)), (0, _beside(rest, item, meaning)), *captions)
        yield from _sheets(f"{name}, key {quoted(key)}", item, around, meaning)
    if plain := {key: item for key, item in rest.items() if key not in tables}:
        yield _sheet(name, [plain], captions)


def _take_split(name: str, value: dict[str, Any]) -> list[Any]:
    """The names under "columns", the rows under "data", and their labels under "index"."""
    has_keys = all(isinstance(value.get(key), list) for key in ("columns", "data"))
    if not has_keys or not all(isinstance(row, list) for row in value["data"]):
        return []
    rows = [value.pop("columns"), *value.pop("data")]
    if not isinstance(value.get("index"), list):
        return rows
    if len(labels := ["", *value.pop("index")]) != len(rows):
        raise InputError(f'{name}: "index" and "data" differ in length')
    return [[label, *row] for label, row in zip(labels, rows, strict=True)]


def _take_columns(name: str, value: dict[str, Any], meaning: Meaning) -> list[Any]:
    """Under each name a list of cells, or an object of cells by the labels of their rows."""
    shapes = {
        key: len(item) if isinstance(item, list) else "by label"
        for key, item in value.items()
        if isinstance(item, list | dict)
    }
    known = [key for key in shapes if meaning(key)]
    if len(known) <= max(count_known(value.keys() - shapes, meaning), 1) or any(
        _holds_names(value[key], meaning) for key in known
    ):
        return []
    shape = mode(sorted((shapes[key] for key in known), key=lambda shape: shape == 2))
    if any(shapes[key] not in (shape, 2) for key in known):  # A pair may be a size.
        raise InputError(f"{name}: the columns {quoted(known)} differ in length or kind")
    columns = {
        key: value[key]
        for key in shapes
        if shapes[key] == shape and not _holds_names(value[key], meaning)
    }
    for key in columns:
        del value[key]
    if shape != "by label":
        return [list(columns), *map(list, zip(*columns.values(), strict=True))]
    by_label = columns.values()
    labels = dict.fromkeys(chain.from_iterable(by_label))
    return [["", *columns], *([label, *(each.get(label) for each in by_label)] for label in labels)]


def _take_keyed(value: dict[str, Any], meaning: Meaning) -> list[Any]:
    """Under each key one record. The key becomes its first cell."""
    records = {
        key: item
        for key, item in value.items()
        if isinstance(item, dict)
        and count_known(item, meaning)
        and not any(_holds_names(cell, meaning) for cell in item.values())
    }
    if len(records) < 2 and len(records) < len(value):
        return []
    names = list(dict.fromkeys(chain.from_iterable(records.values())))
    if count_known(names, meaning) < len(list(filter(meaning, names))):
        return []  # They spell their names differently, so each is a table.
    rows = [[key, *map(value.pop(key).get, names)] for key in records]
    return [["id", *names], *rows] if rows else []


def _holds_names(value: object, meaning: Meaning, least: int = 2) -> bool:
    if not isinstance(value, list | dict):
        return False
    items = value.values() if isinstance(value, dict) else value
    rows = [item for item in items if isinstance(item, list | dict)]
    return (isinstance(value, dict) and count_known(value, meaning) >= least) or any(
        count_known(_names(row), meaning) >= least or _holds_names(row, meaning, least)
        for row in rows
    )


def _holds_records(entry: object, meaning: Meaning) -> bool:
    """Whether it is a group or a tree, whose inner records would be lost in one cell."""
    if not isinstance(entry, dict) or not any(map(_is_table, entry.values())):
        return False
    return _holds_names(list(entry.values()), meaning, 3 if count_known(entry, meaning) > 1 else 2)


def _is_table(value: object) -> bool:
    """A pair of vectors is no table. Objects are, and so are rows with words in them."""
    if not isinstance(value, list):
        return isinstance(value, dict)
    rows = (item for item in value if isinstance(item, list | dict))
    return any(isinstance(row, dict) or any(map(str.isalpha, _text(row))) for row in rows)


def _names(row: object) -> list[str]:
    return [cell for cell in row if isinstance(cell, str)] if isinstance(row, list | dict) else []


def _beside(siblings: dict[str, Any], table: Any, meaning: Meaning) -> str:
    """Plain values, and objects of settings. An object with all the table's names is a record."""
    names = _names(table[0] if isinstance(table, list) else table)
    pairs = [(key, item) for key, item in siblings.items() if not _is_table(item)]
    for key, item in siblings.items():
        is_settings = isinstance(item, dict) and not any(
            _is_table(cell) and (isinstance(cell, list) or _holds_names(cell, meaning, 3))
            for cell in item.values()
        )
        if is_settings and count_known([*item, *names], meaning) > count_known(item, meaning):
            pairs += ((f"{key}: {inner}", cell) for inner, cell in item.items())
    return "; ".join(f"{_text(key)} = {_text(item)}" for key, item in pairs)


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


def _sheet(name: str, records: list[Any], captions: Captions, first: int = 1) -> Sheet:
    """Its rows are all lists, or all objects. A header that is no entry has the number 0."""

    def rows() -> Iterator[Row]:
        for number, record in enumerate(records, first):
            if not isinstance(record, kind):
                expected = f"expected {'a list' if kind is list else 'an object'}"
                raise InputError(f"{name}, entry {number}: {expected}, not {quoted(record)}")
        if keys := list(dict.fromkeys(chain.from_iterable(records))) if kind is dict else []:
            yield 1, list(map(_text, keys))
        for number, record in enumerate(records, first):
            yield number or 1, list(map(_text, map(record.get, keys) if kind is dict else record))

    kind = list if records and isinstance(records[0], list) else dict
    return Sheet(name, rows, "entry", captions, is_keyed=kind is dict or not first)


def _text(value: object) -> str:
    if isinstance(value, str):
        # JSON can spell half of a surrogate pair, which no file can hold.
        return value if value.isascii() else value.encode(errors="backslashreplace").decode()
    return "" if value is None else _QUOTED_NUMBER.sub(r"\1", json.dumps(value))
