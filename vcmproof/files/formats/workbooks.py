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

from openpyxl.cell.text import InlineFont
from openpyxl.reader.excel import ExcelReader
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser
from openpyxl.worksheet.cell_range import CellRange

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import Unreadable
from vcmproof.files.sheets import MAX_SPAN, Row, Sheet
from vcmproof.limits import MAX_UNPACKED_BYTES

# When it streams, openpyxl tells nothing of these. It also takes a missing fullCalcOnLoad for true.
_STRICT = b"purl.oclc.org/ooxml/spreadsheetml"
_AWAITS_CALCULATION = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")
_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z0-9:$]+)""")
_CONTROL = re.compile(r"_x(00[01][0-9A-F])_")  # Any other escape may be the user's own text.
_NEVER_CALCULATED = "the formula was never calculated; recalculate and save it in a spreadsheet"


def read_workbook(name: str, file: BinaryIO) -> list[Sheet]:
    """Every worksheet. A formula counts as the value that was saved with it."""
    with _damage_reported(name):
        archive = zipfile.ZipFile(file)
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(f"{name} unpacks past the limit of {MAX_UNPACKED_BYTES >> 20} MiB")
        parts = (part for part in archive.namelist() if re.search(r"workbook\d*\.xml$", part))
        if _STRICT in (settings := b"".join(map(archive.read, parts))):
            raise InputError(f"{name} is Strict Open XML: save it as a plain Excel workbook or CSV")
        book = ExcelReader(file, read_only=True, data_only=True, rich_text=True)
        book.read()
        for lost in {sheet.name for sheet in book.parser.sheets} - set(book.wb.sheetnames):
            raise InputError(f"{name} is damaged: the sheet {quoted(lost)} cannot be loaded")
        paths = {sheet.name: link.target for sheet, link in book.parser.find_sheets()}
    rows, sheets = partial(_rows, name, book, bool(_AWAITS_CALCULATION.search(settings))), []
    for title in (sheet.title for sheet in book.wb.worksheets):
        place, captions = f"{name}, sheet {quoted(title)}", ((0, title),)
        sheets.append(Sheet(place, partial(rows, paths[title]), "row", captions, is_addressed=True))
    return sheets


class _Parser(WorkSheetParser):
    """Gives each cell as text, and notes the ranges that repeat their first cell."""

    has_placeholders: bool
    spans: defaultdict[int, list[CellRange]]  # By their first row.

    def parse_cell(self, element: Any) -> Any:
        cell, formula = super().parse_cell(element), element.find(FORMULA_TAG)
        if formula is not None:
            area = formula.get("ref", "") if formula.get("t") == "array" else ""
            is_unsure = self.has_placeholders and (":" in area or cell["value"] in (0, "0", None))
            if is_unsure or (cell["value"] is None and element.get("t") != "str"):
                # The other cells of an array formula hold placeholders too, and no formula.
                self.spans[cell["row"]] += [CellRange(area)] if area else []
                return cell["column"], Unreadable(f"={formula.text or ''}", _NEVER_CALCULATED)
        return cell["column"], _text(cell["value"])


def _rows(name: str, book: Any, has_placeholders: bool, path: str) -> Iterator[Row]:
    with _damage_reported(name):
        source, dates = book.archive.open(path), (book.wb.epoch, book.wb._date_formats)
        parser = _Parser(source, book.shared_strings, True, *dates, rich_text=True)
        parser.has_placeholders, parser.spans = has_placeholders, defaultdict(list)
        for area in (CellRange(ref.decode()) for ref in _MERGED.findall(book.archive.read(path))):
            parser.spans[area.min_row].append(area)
    rows, covering, last = parser.parse(), list[tuple[CellRange, str]](), 0
    while True:
        with _damage_reported(name):
            batch: list[Any] = list(islice(rows, 1000))
        if not batch:
            return
        for line, texts in ((line, dict(cells)) for line, cells in batch):
            covering += ((area, texts.get(area.min_col, "")) for area in parser.spans.pop(line, ()))
            covering = [(area, first) for area, first in covering if first and area.max_row >= line]
            for area, first in covering if any(texts.values()) else ():
                for at in range(area.min_col, min(area.max_col, area.min_col + MAX_SPAN) + 1):
                    is_hidden = texts.get(at, "") not in ("", first) and type(first) is str
                    cause = f"a merged cell shows {quoted(first)} over it"
                    texts[at] = Unreadable(texts[at], cause) if is_hidden else first
            yield from [(last + 1, [])] * (line > last + 1)
            yield (last := line), [texts.get(at + 1, "") for at in range(max(texts, default=0))]


def _text(value: Any) -> str:
    if not isinstance(value, list | tuple):
        text = "" if value is None else str(value)
        return _CONTROL.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text
    fonts = [getattr(run, "font", None) or InlineFont() for run in value]
    runs = zip(fonts, value, strict=True)
    text = _text("".join(f"{'^' * (f.vertAlign == 'superscript')}{run}" for f, run in runs))
    is_struck = any(font.strike for font in fonts)
    return Unreadable(text, "a part of it is struck out") if is_struck else text


@contextmanager
def _damage_reported(name: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # About styles and other unread parts.
            yield
    except (InputError, MemoryError):
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML parsers raise.
        raise InputError(f"{name} is not a readable xlsx workbook ({error})") from error
