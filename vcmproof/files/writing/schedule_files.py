"""Coloured nodes as CSV or JSON, streamed."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice
from typing import Any, BinaryIO

from vcmproof.files.writing.csv_text import csv_bytes, inert
from vcmproof.progress import announce

_BATCH = 4096


@dataclass(frozen=True, slots=True)
class Schedule:
    """Rows of x, y and colour, and then the text of the other columns.

    A coordinate is an int or a Decimal, and is written exactly.
    """

    rows: Iterable[tuple[Any, ...]]
    other_columns: tuple[str, ...] = ()
    size: int | None = None

    def batches(self) -> Iterator[list[tuple[Any, ...]]]:
        rows, done = iter(self.rows), 0
        while batch := list(islice(rows, _BATCH)):
            yield batch
            done += len(batch)
            if self.size:
                announce("Writing nodes", done, self.size)


def write_csv(schedule: Schedule, file: BinaryIO) -> None:
    file.write(csv_bytes([["x", "y", "colour", *map(inert, schedule.other_columns)]]))
    for batch in schedule.batches():
        file.write(_full_rows(batch) if schedule.other_columns else _bare_rows(batch))


def write_json(schedule: Schedule, file: BinaryIO) -> None:
    keys, separator = [json.dumps(name) for name in schedule.other_columns], "[\n"
    for batch in schedule.batches():
        records = (_record(keys, *row) for row in batch)
        file.write((separator + ",\n".join(records)).encode())
        separator = ",\n"
    file.write(b"[]\n" if separator == "[\n" else b"\n]\n")


def _bare_rows(batch: list[tuple[Any, ...]]) -> bytes:
    text = "".join([f"{x},{y},{colour}\n" for x, y, colour in batch])
    has_exponent = "E" in text or "e" in text  # Far quicker than asking each number its type.
    return _full_rows(batch) if has_exponent else text.encode()


def _full_rows(batch: list[tuple[Any, ...]]) -> bytes:
    return csv_bytes(
        [_plain(row[0]), _plain(row[1]), row[2], *map(inert, row[3:])] for row in batch
    )


def _record(keys: list[str], x: int | Decimal, y: int | Decimal, colour: int, *texts: str) -> str:
    """The json module cannot write a Decimal as a number."""
    others = [f", {key}: {json.dumps(text)}" for key, text in zip(keys, texts, strict=True)]
    return f'{{"x": {_plain(x)}, "y": {_plain(y)}, "colour": {colour}{"".join(others)}}}'


def _plain(number: int | Decimal) -> int | str:
    return format(number, "f") if isinstance(number, Decimal) else number
