"""Tables in JSON, by rows, by columns or by key, alone, inside an object, or one row to a line."""

import json
import re
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice
from statistics import mode
from typing import Any

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import Unreadable
from vcmproof.files.formats.geojson import point_records
from vcmproof.files.formats.json_records import narrowed, with_position_lifted
from vcmproof.files.sheets import Meaning, Row, Sheet, Text, count_known

_QUOTED_NUMBER = re.compile(r'(?<![^\[ ])"(-?[0-9][0-9.eE+-]*)"(?=[],}])')
_WORD_BREAK = re.compile(r"[-. ]|(?<=[a-z])(?=[A-Z])")
_OURS = r"(?i)^$|meta|conf|cfg|set|param|opti|args|exper|run|sim|problem|colo|vcm|netw|model|input"
_SCHEDULE = re.compile(r"(?i)schedule|colou?ring|assignment")
_NEXT, _LETTER = re.compile(r"\S"), re.compile(r"[^\W\d_]")


def read_json(name: str, text: str, meaning: Meaning) -> list[Sheet]:
    """One sheet for each table. Numbers keep the digits that they were written with."""

    def without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
        if len(record := dict(pairs)) < len(pairs):
            raise InputError(f"{name}: a key is repeated in the object {quoted(pairs)}")
        return with_position_lifted(record) if wants_positions else record

    wants_positions = meaning("x") or meaning("latitude")
    decoder = json.JSONDecoder(object_pairs_hook=without_repeats, parse_int=str, parse_float=str)
    values, position = [], 0
    try:
        while start := _NEXT.search(text, position):
            value, position = decoder.raw_decode(text, start.start())
            values.append(value)
        if not isinstance(top := values[0] if len(values) == 1 else values, list | dict):
            raise InputError(f"{name} has no table, only the value {quoted(top)}")
        if points := point_records(name, top):
            return [replace(_sheet(name, points, ()), unit="feature")]
        sheets = list(_sheets(name, top, (), meaning))
        return _slots_by_node(name, top, sheets, meaning) or sheets
    except json.JSONDecodeError as error:
        raise InputError(f"{name}, line {error.lineno}: invalid JSON: {error.msg}") from error
    except RecursionError as error:
        raise InputError(f"{name}: the JSON is nested too deeply") from error


def _sheets(name: str, value: Any, over: tuple[Text, ...], meaning: Meaning) -> Iterator[Sheet]:
    """The tables in a value. What stands beside one is its caption, and a table of one row."""
    if isinstance(value, list) and not any(_is_group(each, meaning) for each in value):
        yield _sheet(name, value, over)
    elif isinstance(value, list):
        for number, each in enumerate(value, 1):
            entry = each if isinstance(each, dict) else [each]
            yield from _sheets(f"{name}, entry {number}", entry, over, meaning)
    else:
        rest = dict(value)
        if "data" in rest and "fields" in _names(rest.get("schema")):
            del rest["schema"]  # It repeats the names that each record of "data" has.
        own = _take_split(name, rest) or _take_columns(name, rest, meaning)
        own, beside = own or _take_keyed(rest, meaning), _Beside(rest, meaning)
        if own:
            yield _sheet(name, own, (beside.text(own), *over), first=0)
        for key in (key for key in rest if _is_table(rest[key])):
            around = ((0, json_cell(key)), beside.text(rest[key]), *over)
            yield from _sheets(f"{name}, key {quoted(key)}", rest[key], around, meaning)
        if plain := {key: item for key, item in rest.items() if not _is_table(item)}:
            yield _sheet(name, [plain], over)


def _slots_by_node(name: str, top: Any, sheets: list[Sheet], meaning: Meaning) -> list[Sheet]:
    """Where a schedule by name is wanted and no table is one, an object may give each node's slot.

    That is the whole file, or else the value of a key like "slots".
    """
    header = ["node", "colour"]
    if not isinstance(top, dict) or count_known(header, meaning) < 2 or meaning("x"):
        return []
    if any(count_known(row, meaning) > 1 for s in sheets for _, row in islice(s.rows(), 100)):
        return []
    keys = [key for key in top if meaning(key) == meaning("colour") or _SCHEDULE.fullmatch(key)]
    objects = {name: top} | {f"{name}, key {quoted(key)}": top[key] for key in keys}
    return [
        _sheet(place, [header, *map(list, value.items())], (), first=0)
        for place, value in objects.items()
        if isinstance(value, dict) and not any(isinstance(v, list | dict) for v in value.values())
    ]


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
    lists = {key: item for key, item in value.items() if isinstance(item, list | dict)}
    shapes = {key: len(item) if isinstance(item, list) else -1 for key, item in lists.items()}
    known = list(filter(meaning, lists))
    is_few = len(known) <= max(count_known(value.keys() - lists, meaning), 1)
    if is_few or any(_most_names(value[key], meaning) > 1 for key in known):
        return []
    shape = mode(sorted(map(shapes.get, known), key=lambda shape: shape == 2))
    if any(shapes[key] not in (shape, 2) for key in known):  # A pair may be a size.
        raise InputError(f"{name}: the columns {quoted(known)} differ in length or kind")
    names = [key for key in lists if shapes[key] == shape and _most_names(lists[key], meaning) < 2]
    columns = list(map(value.pop, names))
    if shape != -1:
        return [names, *map(list, zip(*columns, strict=True))]
    labels = dict.fromkeys(chain.from_iterable(columns))
    return [["", *names], *([label, *(each.get(label) for each in columns)] for label in labels)]


def _take_keyed(value: dict[str, Any], meaning: Meaning) -> list[Any]:
    """Under each key one record. The key becomes its first cell."""
    keys = [k for k, item in value.items() if isinstance(item, dict) and count_known(item, meaning)]
    keys = [key for key in keys if _most_names(list(value[key].values()), meaning) < 2]
    records = dict(zip(keys, narrowed([value[key] for key in keys]), strict=True))
    names = list(dict.fromkeys(chain.from_iterable(records.values())))
    is_mixed = count_known(names, meaning) < len(list(filter(meaning, names)))  # R, and range.
    if is_mixed or not keys or len(keys) < min(2, len(value)):
        return []
    for key in keys:
        del value[key]
    return [["id", *names], *([key, *map(each.get, names)] for key, each in records.items())]


def _most_names(value: Any, meaning: Meaning, is_row: bool = False) -> int:
    """The most known names that any one object or row has, among the first 1,000 at each depth."""
    items = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    own = count_known(_names(value), meaning) if is_row or isinstance(value, dict) else 0
    return max([own, *(_most_names(item, meaning, True) for item in islice(items, 1000))])


def _is_group(entry: object, meaning: Meaning) -> bool:
    """Whether it holds records of its own, which would be lost in one cell."""
    if not isinstance(entry, dict) or not any(map(_is_table, entry.values())):
        return False
    return _most_names(list(entry.values()), meaning) > min(max(count_known(entry, meaning), 1), 2)


def _is_table(value: object) -> bool:
    """An object is a table, and so is a list of objects, or of rows with words. Vectors are not."""
    rows = value if isinstance(value, list) else [value] if isinstance(value, dict) else []
    return any(type(r) is dict or (type(r) is list and _LETTER.search(json_cell(r))) for r in rows)


def _names(row: object) -> list[str]:
    return [cell for cell in row if isinstance(cell, str)] if isinstance(row, list | dict) else []


class _Beside:
    """The settings that stand beside the tables of one object: plain values, and flat objects.

    An object that has all of a table's known names is a record like its own, and no setting.
    """

    def __init__(self, siblings: dict[str, Any], meaning: Meaning) -> None:
        self._siblings, self._meaning = siblings, meaning
        self._texts: dict[frozenset[Hashable], Text] = {}
        """By a table's known names. There may be as many tables as nodes, all alike."""

    def text(self, table: Any) -> Text:
        known = self._known(_names(table[0] if isinstance(table, list) else table))
        if known not in self._texts:
            items = self._siblings.items()
            plain = {key: item for key, item in items if not _is_table(item)}
            flat = {k: v for k, v in items if self._is_flat(v) and not known <= self._known(v)}
            self._texts[known] = 0, _settings("", plain | flat)
        return self._texts[known]

    def _known(self, names: Iterable[str]) -> frozenset[Hashable]:
        return frozenset(map(self._meaning, names)) - {None}

    def _is_flat(self, item: object) -> bool:
        return isinstance(item, dict) and not any(
            isinstance(table, list) or _most_names(table, self._meaning) > 2
            for table in filter(_is_table, item.values())
        )


def _settings(key: str, value: object) -> str:
    """The hops under "config" are ours, but those under "routing" are routing_hops."""
    if not isinstance(value, dict):
        return f"{_WORD_BREAK.sub('_', json_cell(key))} = {json_cell(value)}"
    prefix = "" if re.search(_OURS, key) else f"{key}_"
    return "; ".join(_settings(prefix + inner, item) for inner, item in value.items())


def _sheet(name: str, records: list[Any], over: tuple[Text, ...], first: int = 1) -> Sheet:
    """From entries that are all lists or all objects. `first` is 0 if we added the header."""

    def rows() -> Iterator[Row]:
        keys = list(dict.fromkeys(chain.from_iterable(r for r in records if type(r) is dict)))
        yield from [(1, list(map(json_cell, keys)))] if kind is dict else []
        for number, record in enumerate(records, first):
            if type(record) is not kind:
                yield number, [Unreadable(quoted(record), f"expected {words}")]
            else:
                values = map(record.get, keys) if kind is dict else record
                yield number or 1, list(map(json_cell, values))

    records = narrowed(records)
    kind: Any = list if records and isinstance(records[0], list) else dict
    words = "a list" if kind is list else "an object"
    return Sheet(name, rows, "entry", over, has_comments=False, is_keyed=kind is dict or not first)


def json_cell(value: object) -> str:
    """A value as the text of a cell."""
    if isinstance(value, str):  # JSON can spell half of a surrogate pair, which no file can hold.
        return value if value.isascii() else value.encode(errors="backslashreplace").decode()
    return "" if value is None else _QUOTED_NUMBER.sub(r"\1", json.dumps(value))
