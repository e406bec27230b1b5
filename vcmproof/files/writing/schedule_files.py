"""Coloured nodes as CSV, TSV, JSON or GeoJSON, streamed."""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import chain, islice
from typing import Any, BinaryIO, NamedTuple

from vcmproof.errors import InputError
from vcmproof.files.writing.csv_text import csv_bytes, inert, name_cell
from vcmproof.progress import announce
from vcmproof.vcm.rationals import written

NODE = "node"
WAS = "was"
_BATCH = 4096
_JSON_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?")

Row = tuple[Any, ...]


class Spelt(NamedTuple):
    """A number, with the text that the user wrote for it, such as 33°30'S."""

    number: int | Decimal | Fraction
    text: str


@dataclass(frozen=True, slots=True)
class ScheduleTable:
    """Rows of the leading columns, the colour, and then the text of the other columns.

    The leading column `node` holds a name. Any other holds an int, a Decimal or a Fraction, which
    is written exactly.
    """

    rows: Iterable[Row]
    other_columns: tuple[str, ...] = ()
    size: int | None = None
    leading_columns: tuple[str, ...] = ("x", "y")
    is_kept: bool = False
    """If so, a colour is any label of the user's, and each row ends with the old one or None."""
    is_in_degrees: bool = False
    """If so, the leading columns are a latitude, a longitude and perhaps z, and each is `Spelt`."""

    @property
    def header(self) -> tuple[str, ...]:
        return (*self.leading_columns, "colour", *self.other_columns, *[WAS] * self.is_kept)

    def writers(self, text: Callable[[str], str], blank: str) -> list[Callable[[Any], str]]:
        """For the columns from the colour on, in a format that writes text and nothing so."""

        def label(value: object) -> str:
            return (
                blank if value is None else str(value) if type(value) is int else text(str(value))
            )

        others = [text] * len(self.other_columns)
        return [label, *others, label] if self.is_kept else [str, *others]

    def batches(self) -> Iterator[list[Row]]:
        rows, done = iter(self.rows), 0
        while batch := list(islice(rows, _BATCH)):
            yield batch
            done += len(batch)
            if self.size:
                announce("Writing nodes", done, self.size)


def write_csv(schedule: ScheduleTable, file: BinaryIO, separator: str = ",") -> None:
    number: Any = _spelt_cell if schedule.is_in_degrees else _number
    leading = [name_cell if name == NODE else number for name in schedule.leading_columns]
    writers = [*leading, *schedule.writers(inert, "")]
    is_numeric = set(leading) == {_number} and len(writers) == len(leading) + 1
    template = separator.join(["%s"] * len(writers)) + "\n"
    file.write(csv_bytes([map(inert, schedule.header)], separator))
    for batch in schedule.batches():
        text = template * len(batch) % tuple(chain.from_iterable(batch)) if is_numeric else ""
        is_done = is_numeric and _is_plain(text)
        file.write(text.encode() if is_done else csv_bytes(_cells(batch, writers), separator))


def write_tsv(schedule: ScheduleTable, file: BinaryIO) -> None:
    write_csv(schedule, file, "\t")


def write_json(schedule: ScheduleTable, file: BinaryIO) -> None:
    """The json module cannot write a Decimal as a number."""
    number: Any = _spelt_json if schedule.is_in_degrees else _json_number
    leading = [json.dumps if name == NODE else number for name in schedule.leading_columns]
    writers = [*leading, *schedule.writers(json.dumps, "null")]
    template = _object_template(schedule.header)
    _write_list(schedule, file, writers, template.__mod__)
    file.write(b"\n")


def write_geojson(schedule: ScheduleTable, file: BinaryIO) -> None:
    """A point for each node. Its colour and its other columns are the properties."""
    if not schedule.is_in_degrees:
        raise InputError(
            "GeoJSON holds latitude and longitude, which these nodes lack: write .json"
        )
    axes, header = len(schedule.leading_columns), schedule.header
    writers = [*[_spelt_number] * axes, *schedule.writers(json.dumps, "null")]
    properties = _object_template(header[axes:])

    def feature(cells: tuple[str, ...]) -> str:
        own_id = f'"id": {cells[header.index("id")]}, ' if "id" in header else ""
        coordinates = ", ".join((cells[1], cells[0], *cells[2:axes]))
        point = f'"geometry": {{"type": "Point", "coordinates": [{coordinates}]}}'
        return f'{{"type": "Feature", {own_id}{point}, "properties": {properties % cells[axes:]}}}'

    file.write(b'{"type": "FeatureCollection", "features": ')
    _write_list(schedule, file, writers, feature)
    file.write(b"}\n")


WRITERS: dict[str, Callable[[ScheduleTable, BinaryIO], None]] = {
    "csv": write_csv,
    "tsv": write_tsv,
    "json": write_json,
    "geojson": write_geojson,
}
"""By the ending of the file's name."""


def _object_template(keys: Sequence[str]) -> str:
    return "{" + ", ".join(f"{json.dumps(key).replace('%', '%%')}: %s" for key in keys) + "}"


def _write_list(
    schedule: ScheduleTable,
    file: BinaryIO,
    writers: Sequence[Any],
    entry: Callable[[tuple[str, ...]], str],
) -> None:
    separator = "[\n"
    for batch in schedule.batches():
        file.write((separator + ",\n".join(map(entry, _cells(batch, writers)))).encode())
        separator = ",\n"
    file.write(b"[]" if separator == "[\n" else b"\n]")


def _cells(batch: list[Row], writers: Sequence[Any]) -> Iterator[tuple[str, ...]]:
    """The rows as text, each column by its own writer."""
    columns = zip(writers, zip(*batch, strict=True), strict=True)
    return zip(*(map(writer, column) for writer, column in columns), strict=True)


def _is_plain(text: str) -> bool:
    """Whether `str` wrote these numbers as `_number` would. Far quicker than asking each."""
    denominators = set(re.findall("/([0-9]+)", text))
    has_decimal = any(_divides_a_power_of_ten(int(each)) for each in denominators)
    return not (has_decimal or "E" in text or "e" in text)


def _number(number: int | Decimal | Fraction) -> str:
    if type(number) is Fraction and _divides_a_power_of_ten(number.denominator):
        return written(number)
    return format(number, "f") if type(number) is Decimal else str(number)


def _json_number(number: int | Decimal | Fraction) -> str:
    if "/" in (text := str(number) if type(number) is int else _number(number)):
        raise InputError(f"no JSON number holds {text} exactly: write CSV")
    return text


def _spelt_cell(spelt: Spelt) -> str:
    return inert(spelt.text)


def _spelt_json(spelt: Spelt) -> str:
    return spelt.text if _JSON_NUMBER.fullmatch(spelt.text) else json.dumps(spelt.text)


def _spelt_number(spelt: Spelt) -> str:
    return spelt.text if _JSON_NUMBER.fullmatch(spelt.text) else _json_number(spelt.number)


def _divides_a_power_of_ten(denominator: int) -> bool:
    return pow(10, denominator.bit_length(), denominator) == 0
