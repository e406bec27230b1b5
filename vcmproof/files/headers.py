"""Headers that take more than one row. All rows here are trimmed, and none is empty."""

from itertools import pairwise, zip_longest

from vcmproof.files.cells import count_numbers, is_marked, is_missing, row_text
from vcmproof.files.sheets import Meaning, count_known


def with_row_below(
    header: list[str], cells: list[str], meaning: Meaning, is_printed: bool
) -> list[str] | None:
    """The header with the next row, if that row completes some names and spoils none."""
    is_subheading = meaning(header[0]) and row_text(cells) == cells[0]
    has_values = count_numbers(cells) or any(map(is_missing, filter(None, cells)))
    if is_subheading or has_values or is_marked(cells[0]) or row_text(cells) == row_text(header):
        return None
    names = _stacked(header, cells)
    changes = _changes(header, names)
    spoils = any(meaning(old) and not meaning(new) for old, new in changes)
    completes = is_printed or any(meaning(new) or not old for old, new in changes)
    return names if completes and not spoils else None


def with_row_above(
    header: list[str], cells: list[str], meaning: Meaning
) -> tuple[list[str], list[str]] | None:
    """The header with the row before it, if that row is no title; and its cells that are left."""
    if count_numbers(cells) or is_marked(cells[0]):
        return None
    names, left_over = _stacked(cells, header), []
    for at, (cell, old) in enumerate(zip(cells, header, strict=False)):
        # "Input" above "R" is a remark, but "Time" above "h=2" says what the column holds.
        if meaning(old) and not meaning(names[at]) and header.count(old) == 1 and "=" not in old:
            names[at] = old
            left_over.append(cell)
    first = next(filter(None, cells))
    is_lone = row_text(cells) == first and bool(header[0])
    starts_with_remark = left_over[:1] == [first] and cells.count(first) == 1
    is_title = not any(header[: cells.index(first)]) and (is_lone or starts_with_remark)
    matters = any(meaning(old) or meaning(new) or not old for old, new in _changes(header, names))
    return (names, left_over) if matters and not is_title else None


def name_pivot_columns(rows: list[list[str]], meaning: Meaning) -> None:
    """Columns headed 2 and 3 become `h=2` and `h=3`, if the table names that axis."""
    _name_by_index_row(rows, meaning)
    for upper, lower in pairwise(rows):
        # In print, the name spans its values, or shares the corner, as in R\h.
        corner = [name.strip() for name in upper[0].split("\\")]
        if len(corner) == 2 and all(map(meaning, corner)):
            upper[:] = [corner[0], *(value and f"{corner[1]}={value}" for value in upper[1:])]
        pairs = enumerate(zip(upper, lower, strict=False))
        spanned = {
            at: f"{name}={value}"
            for at, (name, value) in pairs
            if meaning(name) and upper.count(name) > 1
        }
        is_axis = (
            count_numbers(lower) == count_numbers([lower[at] for at in spanned]) == len(spanned)
        )
        if is_axis and all(map(meaning, spanned.values())):
            for at, name in spanned.items():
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
            _join_levels(rows[at - 2], rows[at - 1], meaning)


def _join_levels(upper: list[str], lower: list[str], meaning: Meaning) -> None:
    """Names of two levels, as "colours" over "min" and "max", if the upper covers the lower."""
    names = _stacked(upper, lower)
    is_covered = all(top for top, bottom in zip_longest(upper, lower) if bottom)
    if is_covered and count_known(names, meaning) > count_known(lower, meaning):
        lower[:] = names


def _stacked(upper: list[str], lower: list[str]) -> list[str]:
    def joined(top: str, bottom: str) -> str:
        is_merged = f" {top}".endswith(f" {bottom}") or bottom.startswith(f"{top} ")
        return max(top, bottom, key=len) if is_merged else f"{top} {bottom}".strip()

    return [joined(*pair) for pair in zip_longest(upper, lower, fillvalue="")]


def _changes(old: list[str], new: list[str]) -> list[tuple[str, str]]:
    return [pair for pair in zip_longest(old, new, fillvalue="") if pair[0] != pair[1]]
