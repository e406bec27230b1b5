"""What the names of columns mean in a table of counts. A name counts only if all of it is known."""

import re
from dataclasses import dataclass
from functools import lru_cache, partial

from vcmproof.files.cells import column_key, split_unit
from vcmproof.inputs.counts.prose import HOPS, INFINITE, SIZE, key_of, size_of

VECTOR_ROLES = ("basis", "u", "v", "x1", "y1", "x2", "y2")
ROLES = {
    "range": r"r|(?:radio |transmission )?range(?: \(?r\)?)?",
    "range squared": r"range squared|r\^2",
    "hops": r"h|(?:hops?|hop count|number of hops)(?: \(?h\)?)?",
    "colours": r"k|slots|printed|(?:number of |no\.? of |num |n )?colours?(?: count)?(?: \(?k\)?)?",
    "grid": r"grid(?: size)?",
    "width": r"(?:grid )?width|grid (?:w|x|cols|columns)|n ?x",
    "height": r"(?:grid )?height|grid (?:h|y|rows)|n ?y",
    "order": r"priority(?: assignment)?|order",
    "basis": r"basis|(?:generator )?vectors",
    "u": r"u|(?:u|v|vec|vector) ?1|vector u|first vector",
    "v": r"v|(?:u|v|vec|vector) ?2|vector v|second vector",
    **{f"{axis}1": rf"{axis} ?1|(?:u|[uv]1) ?{axis}" for axis in "xy"},
    **{f"{axis}2": rf"{axis} ?2|(?:v|[uv]2) ?{axis}" for axis in "xy"},
}
_ORDERS = {
    "line or column": r"line ?(?:or|/) ?column",
    **{order: order for order in ("line", "column", "diagonal", "random")},
    "distance": r"distance(?: to (?:the )?(?:grid )?(?:origin|cent(?:re|er)))?",
}
_WEAK = ("k", "slots", "printed", "colours count", "h", "hop")
_LABEL = re.compile(
    r"colours \(?(?:(?:by|with) )?(vcm|ours|lattice|first.?fit|greedy|dsatur|used|needed|required"
    r"|heuristic|proposed|exact|result|reported|claimed|computed|achieved|baseline|new|old"
    rf"|found|obtained|optim\w+|best|total|min\w*|max\w*|mean|median|{'|'.join(_ORDERS.values())})\)?"
)
_ON_GRID = r"(?:\b(?:on|for) (?:an? |the )?)?(?:grid(?: size)?[ =]*)?"
_GRID = re.compile(rf"{_ON_GRID}(?:{SIZE.pattern}|infinite)(?: grid)?")
_RANGE = re.compile(r"(?:for )?\b(?:range|r) ?= ?(.+?)(?=,? colours?\b|$)")
_MAX_NAME_LENGTH = 200


@dataclass(frozen=True, slots=True)
class Column:
    role: str
    fixed: frozenset[tuple[str, str]] = frozenset()  # By the name, as in "2-hop colours".
    label: str = ""  # What follows "colours" in the name, such as a method.
    is_weak: bool = False  # The name often means something else, and yields to a full one.
    is_bare: bool = False  # The name only fixes values, as in a pivot table.


@lru_cache(maxsize=4096)
def read_column(name: str, role: str | None = None) -> Column | None:
    """The meaning of a name, if it has one or if the user has given it a role.

    >>> sorted(read_column("2-hop colors for range = 3").fixed), read_column("colours saved")
    ([('hops', '2'), ('range', '3')], None)
    """
    key, fixed = key_of(name[:_MAX_NAME_LENGTH]), {}
    if grid := _GRID.search(key):
        fixed["grid"] = size_of(grid) if any(grid.groups()) else INFINITE
    if hops := HOPS.search(key := _GRID.sub("", key, 1)):
        fixed["hops"] = "".join(hops.groups(""))
    key = re.sub(r"\([ ,]*\)", "", HOPS.sub("", key, 1)).strip(" ,")
    key = re.sub(r"\([ ,]*((?:range|r) ?=.*)\)$", r"\1", key)
    if radio_range := _RANGE.search(key):
        fixed["range"] = radio_range[1].strip(" ,")
    key = " ".join(_RANGE.sub("", key).split()).strip(" ,")
    label = found[1] if (found := _LABEL.fullmatch(key)) else ""
    if order := order_named(label):
        fixed["order"] = order
    is_weak = not role and (key in _WEAK or bool(split_unit(key)[1] and not label))
    is_bare = not role and not key and bool(fixed)
    role = role or _named(ROLES, key) or _named(ROLES, split_unit(key)[0])
    role = "colours" if not role and (label or is_bare) else role
    return Column(role, frozenset(fixed.items()), label, is_weak, is_bare) if role else None


def _named(patterns: dict[str, str], text: str) -> str | None:
    key = column_key(text)
    return next((name for name, pattern in patterns.items() if re.fullmatch(pattern, key)), None)


order_named = partial(_named, _ORDERS)  # The FirstFit order that a cell or a label names.
