"""Which columns of a table hold counts, and where each count finds its range, hops and grid."""

import re
import shlex
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise, product

from vcmproof.files.cells import is_fractional, is_number, value_of
from vcmproof.files.choices import Chosen
from vcmproof.files.tables import Table
from vcmproof.inputs.counts.columns import VECTOR_ROLES, Column

_COSTS = r"(?:run)?tim(?:es?|ings?)|sec(?:ond)?s|ms|memory|latency|duration|saved"
_SUBJECT = re.compile(rf"(?i)\b(?:(colou?rs(?! saved)|(?:time.?)?slots)|{_COSTS})\b")
_ABOUT_COUNTS = re.compile(r"(?i)count|hop|grid|optim|colou?r|\d ?[x×] ?\d")
_COLS_AND_ROWS = r"(?i)(?:n|num)?[ _]?col(?:umn)?s", r"(?i)(?:n|num)?[ _]?rows"
_OTHER_WORD = re.compile(r"(?i)\b(?!count|hop|grid|optim|colo|infin|three|result|table)[a-z]{4}")


@dataclass(frozen=True, slots=True)
class Arrangement:
    """For one column of counts, by role: what its name fixes, and the places of the others."""

    fixed: dict[str, str]
    positions: dict[str, int]

    def gives(self, role: str) -> bool:
        return role in {*self.fixed, *("grid" if r == "width" else r for r in self.positions)}

    def values(self, cells: list[str], defaults: dict[str, str]) -> dict[str, str]:
        found = {role: value_of(cells[at], f"the {role} ") for role, at in self.positions.items()}
        if "range squared" in found:
            found["range"] = found["range squared"]
        if "width" in found:
            found["grid"] = f"{found['width']}x{found['height']}"
        return defaults | self.fixed | {r: v for r, v in found.items() if v or r not in defaults}


def columns_of(table: Table) -> list[Column | None]:
    """The columns of a pivot mean nothing if it holds fractions."""
    columns = [c if isinstance(c, Column) else None for c in map(table.meaning, table.header)]
    cells = (pair for _, row in table.opening for pair in zip(columns, row, strict=False))
    has_fractions = any(c and c.is_bare and is_fractional(cell) for c, cell in cells)
    return [None if has_fractions and c and c.is_bare else c for c in columns]


def names_its_counts(table: Table) -> bool:
    """Whether the header alone shows what the table is about."""
    columns = list(filter(None, columns_of(table)))
    roles = {column.role for column in columns} | {r for c in columns for r, _ in c.fixed}
    counts = [column for column in columns if column.role == "colours" and not column.is_bare]
    has_range = bool(roles & {"range", "range squared"})
    has_our_letters = "hops" in roles and "r" not in table.header
    return has_range and any(has_our_letters or not count.is_weak for count in counts)


def is_about_counts(table: Table, is_alone: bool) -> bool | None:
    """A pivot does not name what fills it, and k may be anything. None if no text tells."""
    caption = next((text for _, text in table.sheet.captions if text), "")
    text = " ".join(text for _, text in table.titles) or caption
    counts = [column for column in columns_of(table) if column and column.role == "colours"]
    is_near = bool(_ABOUT_COUNTS.search(text))
    if not counts or not all(count.is_bare for count in counts):
        return not counts or is_alone or names_its_counts(table) or is_near or None
    votes = {bool(s[1]) for _, t in table.sheet.captions if (s := _SUBJECT.search(t))}
    if (subject := _SUBJECT.search(text)) and not subject[1]:
        return None if True in votes else False
    if is_alone or (subject and False not in votes) or (is_near and not _OTHER_WORD.search(text)):
        return True
    return None if subject or is_near or re.fullmatch(r"\w* ?\d+|", text) else False


def _namings(table: Table, chosen: Chosen, given: Chosen) -> list[tuple[str, list[Column | None]]]:
    """H beside W may be the hops or the height, and rows and cols may or may not be the grid's."""
    header, usual = table.header, columns_of(table)
    if "printed" in header and "method" in header:  # As audit itself writes.
        usual[header.index("method")] = Column("order")
    w, h = (next(filter(re.compile(side).fullmatch, header), "") for side in ("W|[Ww]idth", "H"))
    w, h = ("w", "h") if ("w", "h") in pairwise(header) else (w, h)
    if not (is_hops := w and h):
        w, h = (next(filter(re.compile(side).fullmatch, header), "") for side in _COLS_AND_ROWS)
    is_settled = h in chosen.values() or "width" in chosen or (not is_hops and "grid" in given)
    if not (w and h) or is_settled or Column("height") in usual:
        return [("", usual)]
    new = {w: Column("width"), h: Column("height")}
    sides = [new.get(name, column) for name, column in zip(header, usual, strict=True)]
    if not is_hops:
        return [(f"--column width={w} --column height={h}", sides), ("--column width=", usual)]
    has_hops = any(c and (c.role == "hops" or "hops" in dict(c.fixed)) for c in sides)
    namings = [(f"{h} as the height (--hops)", sides), (f"--column hops={h}", usual)]
    return namings[: 1 if has_hops or "hops" in given else 2]


def ways_to_read(
    table: Table, chosen: Chosen, given: Chosen
) -> Iterator[tuple[str, list[Arrangement]]]:
    """Each way to give the roles to columns, with the options that would pick it."""
    for words, columns in _namings(table, chosen, given):
        strong = {c.role for c in columns if c and not c.is_weak and not c.is_bare}
        places = defaultdict[Column, list[int]](list)
        for at, column in enumerate(columns):
            is_other = column and chosen.get(column.role) in {*table.header} - {table.header[at]}
            if column and not is_other and not (column.is_weak and column.role in strong):
                places[replace(column, is_weak=False, is_bare=False)].append(at)
        if chosen.get("width") and chosen["width"] == chosen.get("height"):
            width, height = Column("width"), Column("height")
            places[width] = places[height] = places[width] or places[height]
        for way in (dict(zip(places, each, strict=True)) for each in product(*places.values())):
            names = ((c.role, shlex.quote(table.header[way[c]])) for c in way if places[c][1:])
            options = (f"--column {role}={name}" for role, name in names)
            yield " ".join([words, *options]).strip(), _layouts(table, way, chosen)


def _layouts(table: Table, way: dict[Column, int], chosen: Chosen) -> list[Arrangement]:
    counts = [column for column in way if column.role == "colours"]
    if not counts:
        advice = ". If a column holds the counts for one value, name it like h=2 or R=1.5"
        raise table.lacks("colours", advice=advice * any(map(is_number, table.header)))
    layouts = []
    for count in counts:
        fixed = dict(count.fixed)
        is_rival = count.label not in ("", "vcm") and any(c.label in ("", "vcm") for c in counts)
        unused = {"colours", *fixed, *(VECTOR_ROLES if is_rival or "order" in fixed else ())}
        positions = {c.role: way[c] for c in way if c.role not in unused and c.fixed <= count.fixed}
        known = fixed.keys() | positions
        if "range" in known:
            positions.pop("range squared", None)
        elif "range squared" not in known:
            raise table.lacks("range")
        for group in ({"width", "height"}, {"u", "v"}, {"x1", "y1", "x2", "y2"}):  # All, or none.
            if any(map(chosen.get, group & known)) and not known >= group:
                raise table.lacks(min(group - known))
            if not known >= group or ("grid" in known and "width" in group):
                positions = {role: at for role, at in positions.items() if role not in group}
        layouts.append(Arrangement(fixed, positions | {"colours": way[count]}))
    return layouts
