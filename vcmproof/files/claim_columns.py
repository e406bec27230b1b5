"""What the column names and the captions of a table of counts mean."""

import re
from dataclasses import dataclass
from functools import lru_cache

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import column_key, split_unit

INFINITE = "infinite"
VECTOR_ROLES = ("basis", "u", "v", "x1", "y1", "x2", "y2")

_ROLES = {
    "range": r"r|(?:radio |transmission )?range(?: \(?r\)?)?",
    "range squared": r"range squared|r\^2",
    "hops": r"h|(?:hops?|hop count|number of hops)(?: \(?h\)?)?",
    "colours": r"k|(?:number of |no\.? of |num |n )?colours?(?: count)?(?: \(?k\)?)?",
    "grid": r"grid(?: size)?",
    "width": r"(?:grid )?width|grid (?:w|x|cols|columns)|n ?x",
    "height": r"(?:grid )?height|grid (?:h|y|rows)|n ?y",
    "order": r"priority(?: assignment)?|order",
    "basis": r"basis|(?:generator )?vectors",
    "u": r"u|(?:u|v|vec|vector) ?1|vector u|first vector",
    "v": r"v|(?:u|v|vec|vector) ?2|vector v|second vector",
    "x1": r"x ?1|u ?x|[uv]1 ?x",
    "y1": r"y ?1|u ?y|[uv]1 ?y",
    "x2": r"x ?2|v ?x|[uv]2 ?x",
    "y2": r"y ?2|v ?y|[uv]2 ?y",
}
# A count is taken whole, so that 2.5, 2-3, 2k or "2 and 3" is refused, not cut.
_COUNT = r"[0-9]+(?:(?:[.,/–-]|-?,? (?:and|or|to) )[0-9]+)*"
_MORE = r"(?:[a-z]\b|(?:,? [0-9]+(?=[,;.)]|$| [0-9]| and))*)"
_HOPS = re.compile(
    rf"\b({_COUNT})[ -]?hops?(?: colouring)?|(?:for )?\bh(?:ops)? ?[=:] ?({_COUNT}{_MORE})"
)
_RANGE = re.compile(r"(?:for )?\b(?:range|r) ?= ?(.+?)(?=,? colours?\b|$)")
_BRACKETED_RANGE = re.compile(r"\([ ,]*((?:range|r) ?=.*)\)$")
_GRID = re.compile(
    r"(?<![0-9.])([1-9][0-9]*) ?(?:[x×✕*]|-? ?by ?-?) ?([0-9]+)(?![.,+*^]?[0-9])"
    r"|(?:grid|size|shape|dimensions) ?[=:] ?[(\[]([0-9]+), ?([0-9]+)[)\]]"
)
_WIDTH = re.compile(r"\b(?:width |(?:width|nx|cols|columns) ?[=:] ?)([0-9]+)(?![.,]?\w)")
_HEIGHT = re.compile(r"\b(?:height |(?:height|ny|rows) ?[=:] ?)([0-9]+)(?![.,]?\w)")
_INFINITE = re.compile(r"\binfinite\b|\bunbounded\b|∞|grid ?[=:] ?inf\b|\bz\^?2\b")
_SIZE_HINT = re.compile(
    r"grid(?: size| side| width| height| \(\w+\))? ?[=:] ?[(\[]?[0-9]|\bfinite grid"
    r"|grid (?:of )?(?:size|side) [0-9]|grid of [0-9]|[0-9][ -]nodes? grid"
    r"|\b(?:width|nx) ?= ?[0-9]+(?:;|$)|(?:× ?[^\s×]+|\\\w+(?:\{\})?|[0-9]\^2) +grid\b"
)
_GRID_IN_NAME = re.compile(
    rf"(?:\b(?:on|for) (?:an? |the )?)?(?:grid(?: size)? ?=? ?)?"
    rf"(?:{_GRID.pattern}|infinite)(?: grid)?"
)
_NUMBER_WORDS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_SPELT = re.compile(r"\b[a-z]+(?=[ -](?:hops?|by)\b)|(?<=[ -]by[ -])[a-z]+")
_MAX_NAME_LENGTH = 200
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
    grid: str | None = None
    label: str = ""
    """What follows "colours" in the name, such as a method."""


@lru_cache(maxsize=4096)
def read_column(name: str) -> Column | None:
    """The meaning of a column name, if it has one.

    >>> read_column("Colors for range = 2")
    Column(role='colours', hops=None, radio_range='2', grid=None, label='')
    """
    if len(name) > _MAX_NAME_LENGTH:
        return None
    key = _key(name)
    hops, grid = " and ".join(sorted(hops_named(key))), " and ".join(sorted(_grids_named(key)))
    rest = re.sub(r"\([ ,]*\)", "", _GRID_IN_NAME.sub("", _HOPS.sub("", key))).strip(" ,")
    rest = _BRACKETED_RANGE.sub(r"\1", rest)
    radio_range = _RANGE.search(rest)
    fixed = hops or None, radio_range[1].strip(" ,") if radio_range else None, grid or None
    rest = " ".join(_RANGE.sub("", rest).split()).strip(" ,")
    if role := _role(rest) or _role(split_unit(rest)[0]):
        return Column(role, *fixed) if not grid or role in ("colours", *VECTOR_ROLES) else None
    label = rest.removeprefix("colours ").strip("()")
    if rest.startswith("colours ") and not _role(label):
        return Column("colours", *fixed, label)
    return Column("colours", *fixed) if not rest and any(fixed) else None


def _key(text: str) -> str:
    """With digits for the words in "two-hop" and "five by five"."""

    def digits(word: re.Match[str]) -> str:
        return str(_NUMBER_WORDS.index(word[0]) + 1) if word[0] in _NUMBER_WORDS else word[0]

    return _SPELT.sub(digits, column_key(text.replace("²", "^2")).replace("one by one", "in turn"))


def _role(key: str) -> str | None:
    return next((role for role, pattern in _ROLES.items() if re.fullmatch(pattern, key)), None)


def hops_named(text: str) -> set[str]:
    """The hop counts that a caption or a column name mentions."""
    return {first or second for first, second in _HOPS.findall(_key(text))}


def grid_named(text: str) -> str | None:
    """The one grid that a caption speaks of, as WxH or "infinite". Refuses a doubtful caption.

    >>> grid_named("On a 5 × 7 grid"), grid_named("grid = [5, 7]"), grid_named("Our counts")
    ('5x7', '5x7', None)
    """
    key = _key(text.replace('"', ""))
    grids = _grids_named(key)
    if len(grids) > 1 or (not grids and _SIZE_HINT.search(key)):
        fault = "several sizes are mentioned" if grids else "its width and height are not given"
        raise InputError(
            f"the grid is ambiguous, since {fault} in {quoted(str(text))}: "
            'add a column "grid", with cells like 5x5 or infinite'
        )
    return next(iter(grids), None)


def hints_at_size(text: str) -> bool:
    try:
        return grid_named(text) not in (None, INFINITE)
    except InputError:
        return True


def _grids_named(key: str) -> set[str]:
    sizes = {"x".join(filter(None, sides)) for sides in _GRID.findall(key)}
    sizes |= {f"{x}x{y}" for x in _WIDTH.findall(key)[:2] for y in _HEIGHT.findall(key)[:2]}
    return sizes | {INFINITE} if _INFINITE.search(key) else sizes


def order_named(text: str) -> str | None:
    """The FirstFit order that a cell or a label names."""
    key = column_key(text)
    return next((order for order, pattern in _ORDERS.items() if re.fullmatch(pattern, key)), None)
