"""What the column names of a table of counts mean."""

import re
from dataclasses import dataclass

from vcmproof.files.headers import column_key

_ROLES = {
    "range": r"r|(?:radio |transmission )?range(?: \(?r\)?)?",
    "range squared": r"range squared|r\^2",
    "hops": r"h|(?:hops?|hop count|number of hops)(?: \(?h\)?)?",
    "colours": r"k|(?:number of |no\.? of |num |n )?colours?(?: count)?(?: \(?k\)?)?",
    "grid": r"grid(?: size)?",
    "order": r"priority(?: assignment)?|order",
    "basis": r"basis|(?:generator )?vectors",
    "u": r"u|(?:u|v|vec|vector) ?1|vector u|first vector",
    "v": r"v|(?:u|v|vec|vector) ?2|vector v|second vector",
    "x1": r"x ?1|u ?x|[uv]1 ?x",
    "y1": r"y ?1|u ?y|[uv]1 ?y",
    "x2": r"x ?2|v ?x|[uv]2 ?x",
    "y2": r"y ?2|v ?y|[uv]2 ?y",
}
_COUNT = r"([0-9]+(?:[.,/-][0-9]+)*)"  # Taken whole, so that 2.5 or 2-3 is refused, not cut.
_HOPS = re.compile(rf"\b{_COUNT}[ -]?hops?(?: colouring)?|(?:for )?\bh(?:ops)? ?= ?{_COUNT}")
_RANGE = re.compile(r"(?:for )?\b(?:range|r) ?= ?(.+?)(?=,? colours?\b|$)")
_BRACKETED_RANGE = re.compile(r"\([ ,]*((?:range|r) ?=.*)\)$")
_GRID = re.compile(r"[0-9]+ ?[x×] ?[0-9]+")
_ORDERS = {
    "line or column": r"line ?(?:or|/) ?column",
    "line": r"line",
    "column": r"column",
    "diagonal": r"diagonal",
    "distance": r"distance(?: to (?:the )?(?:grid )?(?:origin|cent(?:re|er)))?",
    "random": r"random",
}


@dataclass(frozen=True, slots=True)
class Column:
    """A role, and what the name itself fixes for the cells below it, as in "2-hop colours"."""

    role: str
    hops: str | None = None
    radio_range: str | None = None
    label: str = ""
    """What follows "colours" in the name, such as a method."""


def read_column(name: str) -> Column | None:
    """The meaning of a column name, if it has one.

    >>> read_column("Colors for range = 2")
    Column(role='colours', hops=None, radio_range='2', label='')
    """
    key = column_key(name.replace("²", "^2"))
    without_hops = _HOPS.sub("", key).replace("()", "").strip(" ,")
    without_hops = _BRACKETED_RANGE.sub(r"\1", without_hops)
    radio_range = _RANGE.search(without_hops)
    fixed = next(iter(hops_named(key)), None), radio_range[1].strip(" ,") if radio_range else None
    rest = " ".join(_RANGE.sub("", without_hops).split()).strip(" ,")
    for role, pattern in _ROLES.items():
        if re.fullmatch(pattern, rest):
            return Column(role, *fixed)
    if rest.startswith("colours "):
        return Column("colours", *fixed, rest.removeprefix("colours ").strip("()"))
    return Column("colours", *fixed) if not rest and any(fixed) else None


def hops_named(text: str) -> set[str]:
    """The hop counts that a caption or a column name mentions."""
    return {first or second for first, second in _HOPS.findall(column_key(text))}


def grids_named(text: str) -> set[str]:
    """The grid sizes that a caption or a label mentions."""
    return set(_GRID.findall(column_key(text)))


def order_named(text: str) -> str | None:
    """The FirstFit order that a cell or a label names."""
    key = column_key(text)
    return next((order for order, pattern in _ORDERS.items() if re.fullmatch(pattern, key)), None)
