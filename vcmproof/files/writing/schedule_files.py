"""Coloured nodes as CSV, TSV or JSON, streamed."""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import chain, islice
from typing import Any, BinaryIO

from vcmproof.errors import InputError
from vcmproof.files.writing.csv_text import csv_bytes, inert, name_cell
from vcmproof.progress import announce
from vcmproof.vcm.rationals import written

NODE = "node"
_BATCH = 4096

Row = tuple[Any, ...]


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

    @property
    def header(self) -> tuple[str, ...]:
        return (*self.leading_columns, "colour", *self.other_columns)

    def batches(self) -> Iterator[list[Row]]:
        rows, done = iter(self.rows), 0
        while batch := list(islice(rows, _BATCH)):
            yield batch
            done += len(batch)
            if self.size:
                announce("Writing nodes", done, self.size)


def write_csv(schedule: ScheduleTable, file: BinaryIO, separator: str = ",") -> None:
    leading = [name_cell if name == NODE else _number for name in schedule.leading_columns]
    writers = [*leading, str, *[inert] * len(schedule.other_columns)]
    is_numeric = NODE not in schedule.leading_columns and not schedule.other_columns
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
    leading = [json.dumps if name == NODE else _json_number for name in schedule.leading_columns]
    writers = [*leading, str, *[json.dumps] * len(schedule.other_columns)]
    keys = (json.dumps(name).replace("%", "%%") for name in schedule.header)
    template, separator = "{" + ", ".join(f"{key}: %s" for key in keys) + "}", "[\n"
    for batch in schedule.batches():
        records = [template % cells for cells in _cells(batch, writers)]
        file.write((separator + ",\n".join(records)).encode())
        separator = ",\n"
    file.write(b"[]\n" if separator == "[\n" else b"\n]\n")


WRITERS: dict[str, Callable[[ScheduleTable, BinaryIO], None]] = {
    "csv": write_csv,
    "tsv": write_tsv,
    "json": write_json,
}
"""By the ending of the file's name."""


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


def _divides_a_power_of_ten(denominator: int) -> bool:
    return pow(10, denominator.bit_length(), denominator) == 0
