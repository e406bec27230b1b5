"""CSV and its relatives, streamed."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice
from typing import Any, TextIO

from vcmproof.errors import InputError
from vcmproof.files.cells import COMMENT, COMMENT_MARK, count_numbers, is_marked, is_number
from vcmproof.files.formats.spaced import read_spaced, words
from vcmproof.files.formats.text_lines import has_row_names, line_error, lines_of, unmarked
from vcmproof.files.sheets import Meaning, Row, Sheet, count_known, header_position
from vcmproof.limits import MAX_TITLE_ROWS

_DELIMITERS = ",;\t|， "
_HEMISPHERE = re.compile(r"^[NSEW] (?=[0-9])|(?<=[0-9]) [NSEW]$")  # 52.1 N is one cell.
_BARE_HEADER = re.compile(r"\w+([,\t])\w+(?:\1[^\r\n]*|(?=[\r\n]))")
_HALF_VECTOR = re.compile(r"\(\s*[-+−]?[0-9]+")


def bare_header_delimiter(opening: str, meaning: Meaning) -> str | None:
    """The comma or tab, if it alone parts the first two words, in a line with two known names."""
    line = _BARE_HEADER.match(opening)
    return line[1] if line and count_known(line[0].split(line[1]), meaning) > 1 else None


def read_delimited(name: str, text: TextIO, meaning: Meaning, delimiter: str = "") -> Sheet:
    lines = list(islice(lines_of(name, text), MAX_TITLE_ROWS))
    delimiter = delimiter or _delimiter(lines, meaning)
    if delimiter == " " and not _shows_empty_cells(lines):
        return read_spaced(name, text, meaning)
    opening = list(islice(_rows(name, lines_of(name, text), delimiter), MAX_TITLE_ROWS))
    split = ((unmarked("".join(cells[:1])).strip(), cells) for _, cells in opening)
    plain = [[first, *cells[1:]] if meaning(first) else cells for first, cells in split]
    if not any(count_known(cells, meaning) for cells in plain):
        return Sheet(name, lambda: _rows(name, lines_of(name, text), delimiter))
    at = header_position(plain, meaning)
    (number, _), header, texts = opening[at], plain[at], dict(enumerate(lines, 1))
    below = [_vectors_joined(row, len(header)) for row in opening[at + 1 :]]
    data = [(n, texts.get(n, '"'), c) for n, c in below if count_numbers(c) and not is_marked(c[0])]
    is_short = data and all(len(cells) < len(header) for *_, cells in data)
    if is_short and COMMENT_MARK.fullmatch(header[0]):
        cause = f"the rows are short, so {header[0]} may be a column or a comment mark"
        raise line_error(name, number, cause)
    if has_row_names(name, (number, texts.get(number, ""), header), data, delimiter):
        header = ["", *header]
    width = max(at for at, cell in enumerate(header) if cell.strip()) + 1

    def all_rows() -> Iterator[Row]:
        rest = islice(_rows(name, lines_of(name, text), delimiter), at + 1, None)
        return chain(opening[:at], [(number, header)], (_vectors_joined(r, width) for r in rest))

    return Sheet(name, all_rows)


def read_data_frame(name: str, frame: Any) -> Sheet:
    """As pandas saves it, with its index if that has a name, and with the axis of a pivot."""
    is_flat = frame.columns.nlevels == 1
    if is_flat and frame.columns.name and all(is_number(str(each)) for each in frame.columns):
        frame = frame.add_prefix(f"{frame.columns.name}=")
    text = frame.to_csv(index=any(frame.index.names), quoting=csv.QUOTE_ALL)
    rows = list(enumerate(cells for _, cells in _rows(name, io.StringIO(text, newline=""), ",")))
    return Sheet(name, rows.copy, "row", has_comments=False, is_keyed=is_flat)


def _delimiter(lines: list[str], meaning: Meaning) -> str:
    """The one that reveals names and numbers. Spaces are the last resort: any title has them."""

    def merit(delimiter: str) -> tuple[bool, bool, int, bool]:
        rows = [_split(unmarked(line), delimiter) for line in lines]
        known = max((count_known(cells, meaning) for cells in rows), default=0)
        has_data = any(count_numbers([_HEMISPHERE.sub("", c) for c in cells]) > 1 for cells in rows)
        # A table of names has no numbers to show for itself, but its rows are of one width.
        is_even = delimiter != " " and len({len(cells) for cells in rows if any(cells)}) == 1
        is_table = known > 1 and (has_data or is_even)
        return is_table, is_table and delimiter != " ", known, has_data

    if merit(best := max(_DELIMITERS, key=merit))[2]:
        return best
    # Without names, a comma is the weakest sign, since it may stand inside a number.
    first = next((line for line in lines if line.strip() and not COMMENT.match(line)), "")
    return next((each for each in "\t;|,，" if len(_split(first, each)) > 1), " ")


def _shows_empty_cells(lines: list[str]) -> bool:
    """Whether single spaces delimit cells of which some are empty, as pandas and R write them."""
    with suppress(InputError, ValueError):
        header, *rows = (cells for _, cells in _rows("", lines, " ") if cells)
        widths, is_plain = set(map(len, rows)), all(header[1:]) and not is_marked(header[0])
        has_empty = not all(chain(header, *rows))
        return is_plain and has_empty and widths in ({len(header)}, {len(header) + 1})
    return False


def _split(line: str, delimiter: str) -> list[str]:
    with suppress(InputError):
        return words(line) if delimiter == " " else next(_rows("", [line], delimiter))[1]
    return []


def _rows(name: str, lines: Iterable[str], delimiter: str) -> Iterator[Row]:
    # Strict reading catches a stray quote, which would swallow rows. It also forbids the
    # harmless spaces after a closing quote, so those go first.
    spaces = re.compile(rf'(?<=[^"]") +(?={re.escape(delimiter)}|\s*$)')
    is_padded = delimiter != " "
    source = (spaces.sub("", line) if is_padded and '" ' in line else line for line in lines)
    reader = csv.reader(source, delimiter=delimiter, skipinitialspace=is_padded, strict=True)
    line = 1
    try:
        for cells in reader:
            yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise line_error(name, line, f"a quote is out of place ({error})") from error


def _vectors_joined(row: Row, width: int) -> Row:
    """Without quotes, (7, 5) falls apart at its comma, but the brackets show what belongs."""
    if len(row[1]) <= width:
        return row
    joined: list[str] = []
    for cell in row[1]:
        if joined and _HALF_VECTOR.fullmatch(joined[-1].strip()) and cell.rstrip().endswith(")"):
            joined[-1] += f", {cell}"
        else:
            joined.append(cell)
    return row[0], joined
