"""What the text over a table says of the hops and the grid."""

import re

from vcmproof.errors import quoted
from vcmproof.files.cells import LENGTH_UNIT, column_key, count_numbers, is_marked, row_text
from vcmproof.files.sheets import Text, warn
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
# "Process grid", "grid of plots" and "grid search" name other subjects.
_NO_NOUN = r"^|[^\w ] ?|\d |\b(?:an?|the|on|for|in|of|our|with|and|results|colour\w+|network) "
_SUBJECT_BEFORE = re.compile(rf"(?:{_NO_NOUN}){_SUBJECT}(?: size| of| is|[ =:({{])*$")
_OTHER_SUBJECT = r"[ -]search| of (?!(?:\w+ )?(?:node|sensor|point|vert|radi|range|with))\w"
_SIDE = r"(?i)\W*(?:grid.)?(?:width|height|nx|ny|rows|cols)\b"
_ENDLESS = re.compile(r"\binfinite\b|\bunbounded\b|∞|grid ?[=:] ?inf\b|\bz\^?2\b")
_HALF_A_SIZE = re.compile(
    r"grid(?: size| side| width| height| \(\w+\))? ?[=:] ?[(\[]?[0-9]+"
    r"|grid (?:of )?(?:size |side |(?<=of ))[0-9]+|[0-9]+[ -]nodes? grid"
    r"|(?:× ?[^\s×]+|\\\w+(?:\{\})?|[0-9]\^2) +grid\b"
)
# "On finite grids" says what was counted. "From finite grids to the plane" only speaks of them.
_FINITE = re.compile(r"\bfinite grid")
_ON_FINITE = re.compile(
    r"\b(?:on|for|in|over|with) (?:\w+ ){0,2}finite grids?|(?:^|[^\w ] ?|\d )finite grids(?! [a-z])"
)
_ABOUT_FINITE = re.compile(
    r"\bfinite grids|\b(?:from|beyond|unlike|than|what|why|not) (?:an? |the )?finite grid"
)
_NOT_SQUARE = re.compile(
    r"(?i)(?:triangular|hex(?:agonal)?|honeycomb)\W(?:grid|mesh|lattice)|(?:--|grid\W+)triangular"
    r"|interference(?:.ra\w+)?(?: I| of| is)?[ =:]+\d|\dx\d+x\d+ grid"
)
# A grid whose edges are joined, unless the text denies it.
_JOINED = re.compile(
    r"(?P<denied>\b(?:no|non|not|without|unlike|than)[ -]?(?:on )?(?:an? |the )?)?(?<![a-z])"
    r"(?:tor(?:us|uses|i|oid|oidal(?:ly)?)|cylind(?:er|rical)|m(?:ö|oe?)bius|klein bottle"
    r"|wrap(?:s|ped|ping)?[ -]?a?round|wrapped|wrap(?= ?[=:])|pbc"
    r"|(?:periodic|cyclic)(?: (?:boundar\w+|borders?|edges|grid|mesh)|(?= ?[=:])))"
    r"(?![a-z])(?P<off> ?[=:] ?(?:false|no|none|off|0)\b)?"
)
# A tool's banner gives the size of its table. A limit on routes is another setting.
_SILENT = re.compile(
    r"\b(?:tibble|data.table|data.frame): \d+ . \d+|^shape: \(\d+, \d+\)|(?<=\])\(.*?\)"
    r"|~~.*?~~|<(del|s|strike)>.*?</\1>|\\sout\{[^{}]*\}"
    r"|\d+×\d+ (?:dataframe|table)|\b(?:max|min)\w* (?:number of )?(?:hop count|hops|h) ?[=:] ?\d+"
)
_OTHER_SETTING = re.compile(r"(?i)\b(?!n_|num|grid_|colo)\w+_(?:hops|h|width(?=.{1,40}\bh\b))\b")
_PERHAPS_UNSEEN = re.compile(r"\\\w+\{(?:[^{}]|\{[^{}]*\})+\}|!\[.*?\]")  # As \todo{...} is.
_COLUMNS_LEFT_OUT = re.compile(r"\d more variables?\b(?!:(?!.*(?:grid|width|…)))")
_NUMBER_WORDS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_DIGITS = {word: str(number) for number, word in enumerate(_NUMBER_WORDS, 1)}
_SPELT = re.compile(r"\b\w+(?=(?:-? (?:and|or) \w+)?[ -](?:hops?|by)\b)|(?<=by[ -]|ce-)\w+")


def key_of(text: str) -> str:
    """With digits for the words in "two-hop" and "five by five"."""
    key = column_key(text.replace("²", "^2")).replace("one by one", "in turn")
    return _SPELT.sub(lambda word: _DIGITS.get(word[0], word[0]), key)


def size_of(match: re.Match[str]) -> str:
    sides = list(filter(None, match.groups()))
    return "x".join(sides[::-1] if match[7] else sides)


def candidates(role: str, table: Table) -> dict[str, str]:
    """The values that the hops or the grid may have, and where each comes from.

    The texts over the table agree on a value if each names it. A bare size, a note among the
    rows, and what may not be printed, may or may not hold, so they only add to the doubt.
    """
    sides = [text for _, text in table.titles if re.match(_SIDE, text)]  # Each may have a line.
    over = [*reversed(table.titles), *table.sheet.captions, (0, "; ".join(sides))]
    among = _notes(table)
    is_cut = {"...", "…"} & {*table.header} or any(_COLUMNS_LEFT_OUT.search(t) for _, t in among)
    if is_cut and role == "grid":
        raise table.error("the print leaves columns out: save the whole table, or give --grid")
    read, found = _hops if role == "hops" else _grids, dict[str, str]()
    sure, loose = list[set[str]](), set[str]()
    for at, (line, text) in enumerate([*over, *among, *table.sheet.earlier]):
        key = _SILENT.sub("", key_of(_OTHER_SETTING.sub("setting", text.replace('"', ""))))
        named, bare = read(key)
        if at >= len(over) + len(among):  # From afar, only a whole size counts, and yields.
            named, bare = [], [size for size in named if SIZE.fullmatch(size) and not sure]
        elif role == "grid" and not named and _FINITE.search(key):
            doubt = f"{quoted(str(text))} names no grid. If the counts are on one, give --grid"
            warn(table.sheet.name, doubt)
        seen = set(read(_PERHAPS_UNSEEN.sub(r"\\macro", key))[0] if at < len(over) else ())
        origin = f"from {f'{table.sheet.unit} {line}, ' if line else ''}{quoted(str(text))}"
        found |= {value: origin for value in [*named, *bare, *seen] if value not in found}
        sure += [seen] if seen else []
        loose |= {*named, *bare} - seen
    if not sure:
        return {} if role == "hops" else found | {INFINITE: "as no grid is named"}
    possible = (set.intersection(*sure) or set.union(*sure)) | loose
    return {value: origin for value, origin in found.items() if value in possible}


def other_network(table: Table) -> str | None:
    """Words which say that the counts are not on the plain square grid."""
    over = [text for _, text in (*table.titles, *table.sheet.captions)]
    for other in filter(None, map(_NOT_SQUARE.search, over)):
        return other[0]
    sized = [text for _, text in (*_notes(table), *table.sheet.earlier) if SIZE.search(text)]
    for text in (*over, *sized):
        for joined in _JOINED.finditer(_SILENT.sub("", key_of(text.replace('"', "")))):
            if not joined["denied"] and not joined["off"]:
                return joined[0]
    return None


def _notes(table: Table) -> list[Text]:
    rows = (row for row in table.body() if any(row[1]))
    return [(line, row_text(c)) for line, c in rows if is_marked(c[0]) or not count_numbers(c)]


def _hops(key: str) -> tuple[list[str], list[str]]:
    lists = ("".join(groups) for groups in HOPS.findall(SIZE.sub("size", key)))
    return [count for each in lists for count in re.findall(r"[0-9][0-9.]*[a-z]?", each)], []


def _grids(key: str) -> tuple[list[str], list[str]]:
    """The sizes that are said to be the grid's, and the others."""
    named, bare = list[str](), list[str]()
    for size in SIZE.finditer(key):
        before = key[max(size.start() - 50, 0) : size.start()] + "grid" * (size[0][:4] == "grid")
        after = " of" * before.endswith("grid of ") + key[size.end() : size.end() + 50]
        is_named = _SUBJECT_BEFORE.search(before) or re.match(rf"[ -]?{_SUBJECT}\b", after)
        is_setting = (size[5] or size[7]) and before[-2:] in ("", "; ") and "w=" not in size[0]
        is_other = re.match(rf"(?:[ -]?{_SUBJECT})?(?:{_OTHER_SUBJECT})", after)
        (named if (is_named or is_setting) and not is_other else bare).append(size_of(size))
    named += [INFINITE] * bool(_ENDLESS.search(key))
    rest = SIZE.sub("size", key) if bare else key
    is_finite = _ON_FINITE.search(rest) or _FINITE.search(_ABOUT_FINITE.sub("", rest))
    return named or _HALF_A_SIZE.findall(rest) + ["finite grid"] * bool(is_finite), bare
