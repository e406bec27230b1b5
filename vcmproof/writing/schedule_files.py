"""Coloured nodes as CSV or JSON, streamed."""

import csv
import io
import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any, BinaryIO

from vcmproof.progress import announce
from vcmproof.writing.whole_files import inert

_BATCH = 4096


@dataclass(frozen=True, slots=True)
class Schedule:
    """Rows of x, y and colour, and then the text of the other columns."""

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
        if schedule.other_columns:
            file.write(csv_bytes([*row[:3], *map(inert, row[3:])] for row in batch))
        else:
            file.write("".join([f"{x},{y},{colour}\n" for x, y, colour in batch]).encode())


def write_json(schedule: Schedule, file: BinaryIO) -> None:
    keys, separator = ("x", "y", "colour", *schedule.other_columns), "[\n"
    for batch in schedule.batches():
        records = (json.dumps(dict(zip(keys, row, strict=True))) for row in batch)
        file.write((separator + ",\n".join(records)).encode())
        separator = ",\n"
    file.write(b"\n]\n")


def csv_bytes(rows: Iterable[Iterable[object]]) -> bytes:
    text = io.StringIO()
    # With "\n" alone as the terminator, some versions of csv leave a "\r" in a cell unquoted.
    csv.writer(text, lineterminator="\r\n\0").writerows(rows)
    return text.getvalue().replace("\r\n\0", "\n").encode()
