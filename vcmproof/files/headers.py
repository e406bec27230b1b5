"""Finding a header, which may take several rows. All rows here are trimmed, and none is empty."""

import re
from itertools import pairwise, zip_longest

from vcmproof.files import cells as cell
from vcmproof.files.cells import (
    Unreadable,
    count_numbers,
    is_marked,
    is_missing,
    is_number,
    row_text,
)
from vcmproof.files.sheets import Meaning, Row, count_known, header_position

_ANGLE = r"(?:(?:decimal[ _])?deg(?:rees?)?|°)(?:[ _]?(?:[NE]|north|east))?|rad(?:ians?)?"
_UNIT = re.compile(rf"(?i){cell.UNIT}|{_ANGLE}|[(\[][^\d()\[\]]+[)\]]")
_IDS = ("id", "source", "target")
_MEASURE = re.compile(rf"[(\[]?(?:{cell.LENGTH_UNIT}|dB[mi]?|%|m?s|m?W|[kMG]?Hz|[kM]?bps)[)\]]?")
_KIND = re.compile(
    r"(?i)[(\[]?(?:[-–—#]?|units?:?|(?:node.?)?ids?|name|node|text|string|mac|address|index|number"
    r"|slots?|count)[)\]]?"
)
_TYPE = re.compile(r"|<\w+>|[iuf](?:8|16|32|64)|u?int\d*|float\d*|double|str|varchar|bool|cat")


def split_at_header(
    rows: list[Row], meaning: Meaning, is_printed: bool
) -> tuple[list[Row], Row, list[Row]]:
    """The titles, the header and the data. The header is the row with the most known names."""
    _name_pivot_columns([cells for _, cells in rows], meaning)
    at = header_position([cells for _, cells in rows], meaning)
    above, (line, header), below, titles = rows[:at], rows[at], rows[at + 1 :], list[Row]()
    while below and all(map(_TYPE.fullmatch, below[0][1])):
        below.pop(0)
    while below and (longer := _with_row_below(header, below[0][1], meaning, is_printed)):
        header, below = longer, below[1:]
    while above and (taller := _with_row_above(header, above[-1][1], meaning)):
        header, left_over = taller
        titles.append((above.pop()[0], left_over))
    has_ids = any(meaning(name) in _IDS for name in header)  # An id may be any text.
    while below and not has_ids and _is_title(below[0][1], header, meaning):
        titles.append(below.pop(0))
    if has_ids and len(below) > 1 and _is_units_over_ids(below, header, meaning):
        titles.append(below.pop(0))
    while not header[-1]:  # A delimiter that ends every line makes no room for half of 3,5.
        header = header[:-1]
    return above + titles, (line, header), below


def units_beside(rows: list[Row], header: Row) -> dict[int, str]:
    """By column, the unit in one of these rows, which stand next to the header and are no data.

    >>> units_beside([(2, ["", "[km]", "-", "Degrees_North"])], (1, ["id", "x", "y", "lat"]))
    {1: 'km', 3: 'degrees north'}
    """
    return {
        at: unit
        for line, cells in rows
        if line >= header[0] - 1 and cells != header[1] and not count_numbers(cells)
        for at, each in enumerate(cells)
        if _UNIT.fullmatch(each) and not is_missing(unit := cell.column_key(each).strip("()[] "))
    }


def is_note(cells: list[str], header: list[str], meaning: Meaning) -> bool:
    """Whether the row is no data: the header again, a code fence, a comment or a lone phrase."""
    text, *others = filter(None, cells)
    is_comment = is_marked(cells[0]) and not count_numbers(others) + sum(map(is_missing, others))
    is_fence = text.startswith(("```", "~~~")) and not count_numbers(others)
    if is_comment or is_fence or row_text(cells) == row_text(header):
        return True
    start = cells.index(text)
    is_aside = not any(header[:start]) or not any(map(meaning, header[start : start + 1]))
    is_phrase = " " in text and not isinstance(text, Unreadable) and not cell.holds_a_row(text)
    return is_aside and cell.is_words(text) and (set(others) == {text} if others else is_phrase)


def _is_title(cells: list[str], header: list[str], meaning: Meaning) -> bool:
    """Whether it is a note, or a row with no digit whose first used cell is a unit."""
    named = [each for each, name in zip(cells, header, strict=False) if meaning(name) and each][:1]
    is_plain = not any(isinstance(each, Unreadable) or re.search(r"\d", each) for each in cells)
    return (is_plain and any(map(_UNIT.fullmatch, named))) or is_note(cells, header, meaning)


def _is_units_over_ids(rows: list[Row], header: list[str], meaning: Meaning) -> bool:
    """Whether the first row holds units, in a table where any text could be a node's name.

    It has no number, and no name that comes again. And either it has a unit over a column of
    numbers, or each used cell is blank or says what kind its column is.
    """
    (_, cells), (_, second), *_ = rows
    if count_numbers(cells) or any(isinstance(each, Unreadable) for each in cells):
        return False
    roles = list(zip(cells, map(meaning, header), strict=False))
    later = {each for _, row in rows[1:] for each in row if not is_missing(each)}
    is_lone_node = cells[0].isalpha() and not any(cells[1:])
    if is_lone_node or any(each in later for each, role in roles if role in _IDS):
        return False
    over_numbers = (pair for pair, below in zip(roles, second, strict=False) if is_number(below))
    if any(_MEASURE.fullmatch(each) for each, role in over_numbers if role is None):
        return True
    return all(
        _KIND.fullmatch(each) or (role not in _IDS and _UNIT.fullmatch(each))
        for each, role in roles
        if role
    )


def _with_row_below(
    header: list[str], cells: list[str], meaning: Meaning, is_printed: bool
) -> list[str] | None:
    """The header joined with the next row, if that row completes some names and spoils none."""
    is_subheading = meaning(header[0]) and row_text(cells) == cells[0]
    has_values = count_numbers(cells) or any(map(is_missing, filter(None, cells)))
    if is_subheading or has_values or is_marked(cells[0]) or row_text(cells) == row_text(header):
        return None
    under_ids = (each for each, name in zip(cells, header, strict=False) if meaning(name) in _IDS)
    if any(re.fullmatch(cell.LENGTH_UNIT, each) for each in under_ids):  # A node may be called m.
        return None
    names = _stacked(header, cells)
    changes = [pair for pair in zip_longest(header, names, fillvalue="") if pair[0] != pair[1]]
    spoils = any(meaning(old) and not meaning(new) for old, new in changes)
    completes = is_printed or any(meaning(new) or not old for old, new in changes)
    return names if completes and not spoils else None


def _with_row_above(
    header: list[str], cells: list[str], meaning: Meaning
) -> tuple[list[str], list[str]] | None:
    """The header joined with the row above it, and that row's unused cells. None for a title."""
    if count_numbers(cells) or is_marked(cells[0]):
        return None
    names, left_over = _stacked(cells, header), []
    for at, (top, old) in enumerate(zip(cells, header, strict=False)):
        # "Input" above "R" is a remark, but "Time" above "h=2" says what the column holds.
        if meaning(old) and not meaning(names[at]) and header.count(old) == 1 and "=" not in old:
            names[at] = old
            left_over.append(top)
    first = next(filter(None, cells))
    may_name_index = not header[0] and meaning(first) and not re.search(r"\d.|-hop|=", first)
    is_lone = row_text(cells) == first and bool(cells[0] or header[0]) and not may_name_index
    starts_with_remark = left_over[:1] == [first] and cells.count(first) == 1
    is_title = not any(header[: cells.index(first)]) and (is_lone or starts_with_remark)
    changes = [pair for pair in zip_longest(header, names, fillvalue="") if pair[0] != pair[1]]
    matters = any(meaning(old) or meaning(new) or not old for old, new in changes)
    return (names, left_over) if matters and not is_title else None


def _name_pivot_columns(rows: list[list[str]], meaning: Meaning) -> None:
    """Columns headed 2 and 3 become `h=2` and `h=3`, if the table names that axis."""
    _name_by_index_row(rows, meaning)
    for upper, lower in pairwise(rows):
        # In print, the name spans its values, or shares the corner, as in R\h.
        corner = [name.strip() for name in upper[0].split("\\")]
        if len(corner) == 2 and all(map(meaning, corner)):
            upper[:] = [corner[0], *(value and f"{corner[1]}={value}" for value in upper[1:])]
        pairs = enumerate(zip(upper, lower, strict=False))
        spanned = {at: f"{n}={v}" for at, (n, v) in pairs if meaning(n) and upper.count(n) > 1}
        is_axis = [at for at, value in enumerate(lower) if is_number(value)] == list(spanned)
        for at, name in spanned.items() if is_axis and all(map(meaning, spanned.values())) else ():
            upper[at] = lower[at] = name


def _name_by_index_row(rows: list[list[str]], meaning: Meaning) -> None:
    """pandas writes `h, 2, 3` above a row that holds only the name of the index."""
    for at, cells in enumerate(rows):
        index = list(filter(None, cells))
        if not all(map(meaning, index)):
            continue
        depth = cells.index(index[-1]) + 1
        for axis in reversed(rows[:at]):
            (*blanks, name), values = axis[:depth], axis[depth:]
            if any(blanks) or not meaning(name) or any(v.isalpha() and meaning(v) for v in values):
                break
            if any(values):
                axis[:] = [""] * depth + [v if "=" in v else v and f"{name}={v}" for v in values]
        if at > 1 and not any(rows[at - 2][:depth] + rows[at - 1][:depth]):
            # Names of two levels, as "colours" over "min" and "max", if the upper covers the lower.
            rows[at - 1][:] = ["count of runs" if n == "count" else n for n in rows[at - 1]]
            names = _stacked(upper := rows[at - 2], lower := rows[at - 1])
            is_covered = all(top for top, bottom in zip_longest(upper, lower) if bottom)
            if is_covered and count_known(names, meaning) > count_known(lower, meaning):
                lower[:] = names


def _stacked(upper: list[str], lower: list[str]) -> list[str]:
    names = []
    for top, bottom in zip_longest(upper, lower, fillvalue=""):
        is_merged = f" {top}".endswith(f" {bottom}") or bottom.startswith(f"{top} ")
        names.append(max(top, bottom, key=len) if is_merged else f"{top} {bottom}".strip())
    return names
