"""What the text over a table says of the hops and the grid."""

import re

from vcmproof.errors import quoted
from vcmproof.files.cells import LENGTH_UNIT, column_key, count_numbers, is_marked, row_text
from vcmproof.files.tables import Table

INFINITE = "infinite"

# A count is taken whole, so that 2.5 or 2k is refused, not cut.
_COUNT = r"[0-9]+(?:(?:[.,/–-]|-?,? (?:and|or|to) |-, )[0-9]+)*"
_MORE = r"(?:[a-z]\b|(?:,? [0-9]+(?=[,;.)]|$| [0-9]| and))*)"
HOPS = re.compile(
    rf"(?<![\w.])({_COUNT})[ -]?hops?(?: colouring)?"
    rf"|\bdistance(?:-| (?=\d+ colouring))({_COUNT})(?: colouring)?"
    rf"|(?:for )?\b(?:h|hops|hop count) ?[=:] ?({_COUNT}{_MORE})(?![\d.]* (?:{LENGTH_UNIT})\b)"
)
SIZE = re.compile(
    r"(?<![0-9.])([1-9][0-9]*) ?(?:[x×✕*]|-? ?by ?-?) ?([0-9]+)(?![.,+*^]?[0-9])"
    r"|\b(?:grid|size|shape|dimensions) ?[=:] ?[(\[]([0-9]+), ?([0-9]+)[)\]]"
    r"|\b(?:w|width|nx|cols) ?[=:]? ?([0-9]+)\b.{1,40}?\b(?:h|height|ny|rows) ?[=:]? ?([0-9]+)"
    r"|\b(?:height|ny|rows) ?[=:]? ?([0-9]+)\b.{1,40}?\b(?:width|nx|cols) ?[=:]? ?([0-9]+)"
)
_SUBJECT = r"(?:(?:square|finite|sensor|node) )*(?:grid|mesh|lattice|rectangle)s?"
_SIDE = r"(?i)\W*(?:grid.)?(?:width|height|nx|ny|rows|cols)\b"
_ENDLESS = re.compile(r"\binfinite\b|\bunbounded\b|∞|grid ?[=:] ?inf\b|\bz\^?2\b")
_HALF_A_SIZE = re.compile(
    r"grid(?: size| side| width| height| \(\w+\))? ?[=:] ?[(\[]?[0-9]+|\bfinite grid"
    r"|grid (?:of )?(?:size |side |(?<=of ))[0-9]+|[0-9]+[ -]nodes? grid"
    r"|(?:× ?[^\s×]+|\\\w+(?:\{\})?|[0-9]\^2) +grid\b"
)
# A tool's banner gives the size of its table. A limit on routes is another setting.
_SILENT = re.compile(
    r"\b(?:tibble|data.table|data.frame): \d+ . \d+|^shape: \(\d+, \d+\)|~~.*?~~|\]\(.*?\)"
    r"|\d+×\d+ (?:dataframe|table)|\b(?:max|min)\w* (?:number of )?(?:hop count|hops|h) ?[=:] ?\d+"
)
_OTHER_SETTING = re.compile(r"(?i)\b(?!n_|num_|grid_)\w+_(?:hops|h|width|height)\b")
_NUMBER_WORDS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_SPELT = re.compile(r"\b\w+(?=(?:-? (?:and|or) \w+)?[ -](?:hops?|by)\b)|(?<=by[ -]|ce-)\w+")


def key_of(text: str) -> str:
    """With digits for the words in "two-hop" and "five by five"."""

    def digits(word: re.Match[str]) -> str:
        return str(_NUMBER_WORDS.index(word[0]) + 1) if word[0] in _NUMBER_WORDS else word[0]

    return _SPELT.sub(digits, column_key(text.replace("²", "^2")).replace("one by one", "in turn"))


def size_of(match: re.Match[str]) -> str:
    sides = list(filter(None, match.groups()))
    return "x".join(sides[::-1] if match[7] else sides)


def candidates(role: str, table: Table) -> dict[str, str]:
    """The values that the hops or the grid may have, and where each comes from.

    The texts over the table agree on a value if each names it. A bare size, and a note among
    the rows, may or may not be about all of the table, so they only add to the doubt.
    """
    sides = [text for _, text in table.titles if re.match(_SIDE, text)]  # Each may have a line.
    over = [*reversed(table.titles), *table.sheet.captions, (0, "; ".join(sides))]
    rows = (row for row in table.body() if any(row[1]))
    among = [(line, row_text(c)) for line, c in rows if is_marked(c[0]) or not count_numbers(c)]
    found, sure, loose = dict[str, str](), list[set[str]](), set[str]()
    for at, (line, text) in enumerate([*over, *among]):
        key = _SILENT.sub("", key_of(_OTHER_SETTING.sub("setting", text.replace('"', ""))))
        named, bare = (_hops(key), []) if role == "hops" else _grids(key)
        origin = f"from {f'{table.sheet.unit} {line}, ' if line else ''}{quoted(str(text))}"
        found |= {value: origin for value in named + bare if value not in found}
        sure += [set(named)] if named and at < len(over) else []
        loose.update(bare if at < len(over) else named + bare)
    if not sure:
        return {} if role == "hops" else found | {INFINITE: "as no grid is named"}
    possible = (set.intersection(*sure) or set.union(*sure)) | loose
    return {value: origin for value, origin in found.items() if value in possible}


def _hops(key: str) -> list[str]:
    lists = ("".join(groups) for groups in HOPS.findall(SIZE.sub("size", key)))
    return [count for each in lists for count in re.findall(r"[0-9][0-9.]*[a-z]?", each)]


def _grids(key: str) -> tuple[list[str], list[str]]:
    """The sizes that are said to be the grid's, and the others."""
    named, bare = list[str](), list[str]()
    for size in SIZE.finditer(key):
        before, is_sides = key[max(size.start() - 50, 0) : size.start()], size[5] or size[7]
        is_after = re.search(rf"\b{_SUBJECT}(?: size| of| is|[ =:({{])*$", before)
        is_named = is_after or re.match(rf"[ -]?{_SUBJECT}\b", key[size.end() : size.end() + 50])
        is_setting = is_sides and before[-2:] in ("", "; ") and "w=" not in size[0]
        (named if is_named or is_setting or size[0][:4] == "grid" else bare).append(size_of(size))
    named += [INFINITE] * bool(_ENDLESS.search(key))
    return named or _HALF_A_SIZE.findall(SIZE.sub("size", key) if bare else key), bare
