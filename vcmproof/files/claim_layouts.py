"""Which columns of a table hold counts, and where each count finds its range, hops and grid."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise, product

from vcmproof.files.cells import is_fractional, is_number, value_of
from vcmproof.files.claim_columns import VECTOR_ROLES, Column
from vcmproof.files.tables import Table

_SUBJECT = re.compile(r"(?i)\b(?:(colou?rs|slots)|(?:run)?tim(?:es?|ings?)|seconds|ms|memory)\b")
_ABOUT_COUNTS = re.compile(r"(?i)count|hop|grid|optim|colou?ring|\d ?[x×] ?\d")


@dataclass(frozen=True, slots=True)
class Layout:
    """For one column of counts, by role: what its name fixes, and the places of the others."""

    fixed: dict[str, str]
    positions: dict[str, int]

    def gives(self, role: str) -> bool:
        return role in {*self.fixed, *("grid" if r == "width" else r for r in self.positions)}

    def values(self, cells: list[str], defaults: dict[str, str]) -> dict[str, str]:
        found = {role: value_of(cells[at], f"the {role} ") for role, at in self.positions.items()}
        if "width" in found:
            found["grid"] = f"{found['width']}x{found['height']}"
        return defaults | self.fixed | {r: v for r, v in found.items() if v or r not in defaults}


def columns_of(table: Table) -> list[Column | None]:
    return [each if isinstance(each, Column) else None for each in map(table.meaning, table.header)]


def names_its_counts(table: Table) -> bool:
    """Whether the header alone shows what the table is about."""
    columns = list(filter(None, columns_of(table)))
    roles = {column.role for column in columns} | {r for c in columns for r, _ in c.fixed}
    counts = [column for column in columns if column.role == "colours" and not column.is_bare]
    has_range = bool(roles & {"range", "range squared"})
    return has_range and any("hops" in roles or not count.is_weak for count in counts)


def is_about_counts(table: Table, is_alone: bool) -> bool:
    """A pivot does not name what fills it, and k may be anything. The text over it must tell."""
    caption = next((text for _, text in table.sheet.captions if text), "")
    text = " ".join(text for _, text in table.titles) or caption
    counts = {at: c for at, c in enumerate(columns_of(table)) if c and c.role == "colours"}
    if not counts or not all(count.is_bare for count in counts.values()):
        return not counts or is_alone or names_its_counts(table) or bool(_ABOUT_COUNTS.search(text))
    if any(is_fractional(c) for _, row in table.opening for at in counts for c in row[at : at + 1]):
        return False
    if subject := _SUBJECT.search(text):
        return bool(subject[1])
    return is_alone or bool(_ABOUT_COUNTS.search(text) or re.fullmatch(r"\w* ?\d+|", text))


def ways_to_read(
    table: Table, chosen: Mapping[str, str], has_hops: bool
) -> Iterator[tuple[str, list[Layout]]]:
    """Each way to give the roles to columns, with the options that would pick it."""
    header, usual = table.header, columns_of(table)
    if "printed" in header and "method" in header:  # As audit itself writes.
        usual[header.index("method")] = Column("order")
    namings = [("", usual)]
    if pair := next((p for p in pairwise(header) if "".join(p) in ("wh", "WH", "HW")), None):
        new = {name: Column("width" if name in "wW" else "height") for name in pair}
        sides = [new.get(name, column) for name, column in zip(header, usual, strict=True)]
        has_hops |= any(c and (c.role == "hops" or "hops" in dict(c.fixed)) for c in sides)
        if (h := min(pair)) != chosen.get("hops"):
            namings = [(f"{h} as the height (--hops)", sides), (f"--column hops={h}", usual)]
            del namings[1 if has_hops else 2 :]
    for words, columns in namings:
        strong = {c.role for c in columns if c and not c.is_weak and not c.is_bare}
        places = defaultdict[Column, list[int]](list)
        for at, column in enumerate(columns):
            is_other = column and chosen.get(column.role) in {*header} - {header[at]}
            if column and not is_other and not (column.is_weak and column.role in strong):
                places[replace(column, is_weak=False, is_bare=False)].append(at)
        for way in (dict(zip(places, each, strict=True)) for each in product(*places.values())):
            options = (f"--column {c.role}={header[at]}" for c, at in way.items() if places[c][1:])
            yield " ".join([words, *options]).strip(), _layouts(table, way)


def _layouts(table: Table, way: dict[Column, int]) -> list[Layout]:
    counts = [column for column in way if column.role == "colours"]
    if not counts:
        is_pivot = any(map(is_number, table.header))
        advice = ". If a column holds the counts for one value, name it like h=2 or R=1.5"
        raise table.lacks("colours", advice=advice if is_pivot else "")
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
            if not known >= group or ("grid" in known and "width" in group):
                positions = {role: at for role, at in positions.items() if role not in group}
        layouts.append(Layout(fixed, positions | {"colours": way[count]}))
    return layouts
