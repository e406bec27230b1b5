"""Excel workbooks."""

import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any, BinaryIO

import openpyxl

from vcmproof.errors import InputError, quoted
from vcmproof.files.opening import MEBIBYTE
from vcmproof.files.sheets import Row, Sheet

MAX_UNPACKED_BYTES = 256 * MEBIBYTE
_ROWS_AT_ONCE = 1000
_MAX_ROWS = 2**20  # Excel's own limit.


def read_workbook(name: str, file: BinaryIO) -> list[Sheet]:
    """Every worksheet. A formula counts as the value that was saved with it."""
    with _damage_reported(name):
        if sum(part.file_size for part in zipfile.ZipFile(file).infolist()) > MAX_UNPACKED_BYTES:
            limit = MAX_UNPACKED_BYTES // MEBIBYTE
            raise InputError(f"{name} is past the limit of {limit} MiB once unpacked")
        values, formulas = (
            openpyxl.load_workbook(file, read_only=True, data_only=data_only).worksheets
            for data_only in (True, False)
        )
    return [
        Sheet(f"{name}, sheet {quoted(pair[0].title)}", _rows(name, *pair), "row", "", _is_formula)
        for pair in zip(values, formulas, strict=True)
    ]


def _is_formula(text: str) -> bool:
    return text.startswith("=")


def _rows(name: str, values: Any, formulas: Any) -> Iterator[Row]:
    # Some programs record too small a size for a sheet, which would drop rows.
    values.reset_dimensions()
    formulas.reset_dimensions()
    rows = enumerate(zip(values.iter_rows(), formulas.values, strict=True), 1)
    while True:
        with _damage_reported(name):
            batch = [(line, list(map(_text, *pair))) for line, pair in islice(rows, _ROWS_AT_ONCE)]
        if not batch:
            return
        if batch[-1][0] > _MAX_ROWS:
            raise InputError(f"{name} is past the limit of {_MAX_ROWS:,} rows in a sheet")
        yield from batch


def _text(cell: Any, formula: object) -> str:
    if cell.value is not None:
        return str(cell.value)
    # A formula without a saved value must not pass for an empty cell.
    return "" if formula is None or cell.data_type == "str" else _formula_text(formula)


def _formula_text(formula: object) -> str:
    return formula if isinstance(formula, str) else "=(an array formula)"


@contextmanager
def _damage_reported(name: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # About styles and other unread parts.
            yield
    except (InputError, MemoryError):
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML parsers raise.
        raise InputError(f"{name} is not a readable xlsx workbook ({error})") from error
