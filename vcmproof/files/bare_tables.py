"""Whether a file is one table and nothing else: no title, comment, second sheet or other key."""

import csv
import json
from contextlib import suppress
from typing import TextIO

from vcmproof.errors import InputError
from vcmproof.files.opening import as_text, open_bytes
from vcmproof.limits import MAX_NODE_FILE_BYTES
from vcmproof.readings import Reading


def holds_only(path: str, reading: Reading) -> bool:
    """Whether the file is text with the rows that were read, and at most a header besides."""
    rows = reading.rows
    if ", key " in reading.table.removeprefix(path):
        return False
    with suppress(InputError, csv.Error), open_bytes(path, MAX_NODE_FILE_BYTES) as file:
        text = as_text(path, file)
        with suppress(ValueError, RecursionError):
            if text.read(1024).lstrip().startswith(("[", "{")):
                text.seek(0)
                return _is_one_table(json.load(text), rows)
        return any(_count_records(text, separator) <= rows + 1 for separator in ",;\t")
    return False


def _is_one_table(document: object, rows: int) -> bool:
    """By rows, by key, by columns, or as GeoJSON."""
    if not isinstance(document, dict):
        return isinstance(document, list) and len(document) <= rows + 1
    if document.keys() == {"type", "features"} and document["type"] == "FeatureCollection":
        members = {"type", "id", "geometry", "properties"}
        return all(
            isinstance(each, dict) and each.keys() <= members for each in document["features"]
        )
    parts = document.values()
    if all(isinstance(part, dict) for part in parts) and len(parts) == rows:
        return True
    return all(_is_column(part, rows) for part in parts)


def _is_column(part: object, rows: int) -> bool:
    cells = list(part.values()) if isinstance(part, dict) else part
    if not isinstance(cells, list) or len(cells) != rows:
        return False
    return not any(isinstance(cell, list | dict) for cell in cells)


def _count_records(text: TextIO, separator: str) -> int:
    """A quoted cell may run over several lines."""
    text.seek(0)
    return sum(any(map(str.strip, cells)) for cells in csv.reader(text, delimiter=separator))
