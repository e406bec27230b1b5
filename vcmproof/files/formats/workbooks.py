"""Excel workbooks."""

import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from itertools import islice
from typing import Any, BinaryIO

import openpyxl
from openpyxl.reader.excel import ExcelReader
from openpyxl.utils.escape import unescape
from openpyxl.worksheet.cell_range import CellRange

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import Unreadable
from vcmproof.files.sheets import MAX_SPAN, Row, Sheet
from vcmproof.limits import MAX_UNPACKED_BYTES, MEBIBYTE

_ROWS_AT_ONCE = 1000
_MAX_ROWS = 2**20  # Excel's own limit.

# When it streams, openpyxl tells nothing of these. It also takes a missing fullCalcOnLoad for true.
_STRICT = b"purl.oclc.org/ooxml/spreadsheetml"
_AWAITS_CALCULATION = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")
_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z0-9:$]+)""")

_NEVER_CALCULATED = "the formula was never calculated; recalculate and save it in a spreadsheet"


def read_workbook(name: str, file: BinaryIO) -> list[Sheet]:
    """Every worksheet. A formula counts as the value that was saved with it."""
    with _damage_reported(name):
        archive = zipfile.ZipFile(file)
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
            limit = MAX_UNPACKED_BYTES // MEBIBYTE
            raise InputError(f"{name} is past the limit of {limit} MiB once unpacked")
        parts = [part for part in archive.namelist() if re.search(r"workbook\d*\.xml$", part)]
        settings = b"".join(map(archive.read, parts))
        if _STRICT in settings:
            raise InputError(f"{name} is Strict Open XML: save it as a plain Excel workbook or CSV")
        reader = ExcelReader(file, read_only=True, data_only=True)
        reader.read()
        for listed in reader.parser.sheets:
            if listed.name not in reader.wb.sheetnames:  # openpyxl drops it in silence.
                raise InputError(
                    f"{name} is damaged: the sheet {quoted(listed.name)} cannot be loaded"
                )
        targets = {sheet.name: link.target for sheet, link in reader.parser.find_sheets()}
        formulas = openpyxl.load_workbook(file, read_only=True)
        has_placeholders, sheets = bool(_AWAITS_CALCULATION.search(settings)), []
        for values in reader.wb.worksheets:
            title = values.title
            merged = [
                CellRange(ref.decode()) for ref in _MERGED.findall(archive.read(targets[title]))
            ]
            rows = partial(_rows, name, values, formulas[title], merged, has_placeholders)
            sheets.append(
                Sheet(f"{name}, sheet {quoted(title)}", rows, "row", (title,), is_addressed=True)
            )
    return sheets


def _rows(
    name: str, values: Any, formulas: Any, merged: list[CellRange], has_placeholders: bool
) -> Iterator[Row]:
    # Some programs record too small a size for a sheet, which would drop rows.
    values.reset_dimensions()
    formulas.reset_dimensions()
    rows = enumerate(zip(values.iter_rows(), formulas.iter_rows(), strict=True), 1)
    spans = _Spans(merged)
    while True:
        with _damage_reported(name):
            batch = list(islice(rows, _ROWS_AT_ONCE))
        if not batch:
            return
        if batch[-1][0] > _MAX_ROWS:
            raise InputError(f"{name} is past the limit of {_MAX_ROWS:,} rows in a sheet")
        for line, (saved, written) in batch:
            cells = [_text(*pair, has_placeholders) for pair in zip(saved, written, strict=True)]
            for cell, source in zip(cells, written, strict=True):
                # The other cells of an array formula hold placeholders too, and no formula.
                if isinstance(cell, Unreadable) and getattr(source.value, "ref", None):
                    with _damage_reported(name):
                        spans.add(CellRange(source.value.ref))
            spans.fill(line, cells)
            yield line, cells


class _Spans:
    """Repeats the first cell of each range in the others, as the rows go by."""

    def __init__(self, ranges: list[CellRange]) -> None:
        self._by_first_row: dict[int, list[CellRange]] = defaultdict(list)
        self._open: list[tuple[CellRange, str]] = []
        for area in ranges:
            self.add(area)

    def add(self, area: CellRange) -> None:
        self._by_first_row[area.min_row].append(area)

    def fill(self, line: int, cells: list[str]) -> None:
        self._open = [(area, first) for area, first in self._open if area.max_row >= line]
        for area in self._by_first_row.pop(line, ()):
            self._open += (
                (area, first) for first in cells[area.min_col - 1 : area.min_col] if first
            )
        for area, first in self._open if any(cells) else ():
            stop = min(area.max_col, area.min_col + MAX_SPAN)
            cells += [""] * (stop - len(cells))
            for at in range(area.min_col - 1, stop):
                if cells[at] in ("", first) or isinstance(first, Unreadable):
                    cells[at] = first
                else:
                    cells[at] = Unreadable(
                        cells[at], f"a merged cell shows {quoted(first)} over it"
                    )


def _text(saved: Any, written: Any, has_placeholders: bool) -> str:
    value = saved.value
    if written.data_type == "f":
        is_unsaved = value is None and (saved.data_type != "str" or has_placeholders)
        is_array = ":" in getattr(written.value, "ref", "")  # Only its first value can be given.
        if is_unsaved or (has_placeholders and (is_array or value in (0, "0"))):
            return Unreadable(str(getattr(written.value, "text", written.value)), _NEVER_CALCULATED)
    if isinstance(value, str) and "_x" in value:  # Such as _x000D_ for a carriage return.
        return unescape(value).encode(errors="backslashreplace").decode()
    return "" if value is None else str(value)


@contextmanager
def _damage_reported(name: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # About styles and other unread parts.
            yield
    except (InputError, MemoryError):
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML parsers raise.
        raise InputError(f"{name} is not a readable xlsx workbook ({error})") from error
