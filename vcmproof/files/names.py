"""The names of nodes: when two differ only in form, and which node a name in a schedule means."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Sequence
from decimal import Context, Decimal
from functools import cached_property

from vcmproof.errors import quoted
from vcmproof.files.cells import is_missing
from vcmproof.files.writing.csv_text import name_positions
from vcmproof.wording import counted

_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:[.,][0-9]*)?|\.[0-9]+)(?:e[-+]?[0-9]{1,4})?")
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}(?:(?:[, '’][0-9]{3})+|(?:\.[0-9]{3}){2,})")
_HEXADECIMAL = re.compile(r"0x[0-9a-f]{1,32}")
_DIGITS = re.compile(r"-?[0-9]+")
_FLOAT = re.compile(r"-?[0-9]+[.,]0+|-?[0-9](?:[.,][0-9]+)?[eE]\+[0-9]{2}")
_SCIENTIFIC = re.compile(r"-?[1-9](?:[.,]([0-9]+)[eE]\+?|[eE]\+)([0-9]{1,3})")
_MOST_EXACT_FLOAT = 2**53


def is_whole(name: str) -> bool:
    """Whether it is digits, or is spelt as programs print whole numbers that are floats."""
    return bool(_DIGITS.fullmatch(name) or _FLOAT.fullmatch(name))


def spellings(cells: Collection[str]) -> dict[str, str]:
    """The name in each cell of one column. Programs write 2 as 2.0 in a column of numbers.

    >>> spellings({"2.0", ""})["2.0"], spellings({"007"}), spellings({"2.0", "2.1"})["2.0"]
    ('2', {'007': '007'}, '2.0')
    """
    names = {cell: cell for cell in cells}
    floats = {cell: Decimal(cell.replace(",", ".")) for cell in filter(_FLOAT.fullmatch, cells)}
    if not floats or not all(is_whole(cell) or is_missing(cell) for cell in cells):
        return names
    has_three_places = any(cell[-4:-3] in (".", ",") for cell in floats)
    if has_three_places and any(map(str.isdigit, cells)):  # Beside 999, 1.000 may be a thousand.
        return names
    if any(number != int(number) for number in floats.values()):
        return names
    return names | {cell: str(int(number)) for cell, number in floats.items()}


def damage(name: str) -> str | None:
    """How a name has lost its end, so that several nodes may now share it.

    >>> damage("3.56938E+14")
    'has lost digits, so nodes may have merged: save the ids as text'
    >>> damage("1e+05"), damage("1.000000000000000000e+12"), damage("12e34")
    (None, None, None)
    """
    if name.endswith(("…", "...")):
        return "is cut short in print: save the whole table"
    is_rounded = False
    if scientific := _SCIENTIFIC.fullmatch(name):
        places, exponent = len(scientific[1] or ""), int(scientific[2])
        # R writes 100000 as 1e+05, exactly. C rounds from 7 digits on, and a spreadsheet, which
        # writes E+, to whatever fits its column.
        is_rounded = places < exponent and (exponent >= 11 or places >= 4 or "E+" in name)
    is_float = scientific or _FLOAT.fullmatch(name)
    if is_rounded or (is_float and Decimal(name.replace(",", ".")).copy_abs() >= _MOST_EXACT_FLOAT):
        return "has lost digits, so nodes may have merged: save the ids as text"
    return None


def may_be_rounded(name: str) -> bool:
    """R writes 2710000000 as 2.71e+09, and so does a program that keeps three digits."""
    scientific = _SCIENTIFIC.fullmatch(name)
    return bool(scientific and "+" in name and 0 < len(scientific[1] or "") < int(scientific[2]))


def plain_form(name: str) -> str:
    """The same for two names that differ only in case, in Unicode's forms, or as numbers may.

    Spacing, invisible characters and a last full stop are form too.

    >>> plain_form("Café") == plain_form("CAFE\\u0301"), plain_form("n1") == plain_form("n01")
    (True, False)
    >>> len({plain_form(name) for name in ("1000", "01000", "1000.0", "1e3", "1,000", "0x3E8")})
    1
    """
    if not name.isascii():
        folded = unicodedata.normalize("NFKC", unicodedata.normalize("NFKD", name).casefold())
        name = "".join(c for c in folded if unicodedata.category(c) != "Cf").replace("−", "-")
    text = " ".join(name.lower().split())
    if _GROUPED.fullmatch(text):
        text = re.sub("[,. '’]", "", text)
    elif _HEXADECIMAL.fullmatch(text):
        text = str(int(text, 16))
    if not _NUMBER.fullmatch(text):
        return text.removesuffix(".")
    return str(Decimal(text.replace(",", ".")).normalize(Context(prec=len(text))) or 0)


def twins(names: Iterable[str]) -> list[tuple[str, str]]:
    """Each name that differs only in form from an earlier one, after the first of those.

    >>> twins(["gate", "7", "Gate", "007", "7"])
    [('gate', 'Gate'), ('7', '007')]
    """
    firsts: dict[str, str] = {}
    pairs = ((firsts.setdefault(plain_form(name), name), name) for name in dict.fromkeys(names))
    return [(first, name) for first, name in pairs if first != name]


def doubt_of_twins(names: Iterable[str]) -> tuple[str, str] | None:
    """The first name that differs only in form from an earlier one, and a warning about it."""
    if not (pairs := twins(names)):
        return None
    both = " and ".join(told_apart_in_print(*pairs[0]))
    more = f" So it is with {counted(len(pairs) - 1, 'more name')}." * (len(pairs) > 1)
    doubt = f"{both} differ only in form, and are judged as two nodes.{more}"
    return pairs[0][1], f"{doubt} If they are one, spell them alike"


def told_apart_in_print(first: str, second: str) -> tuple[str, str]:
    """Both names for a message. Where they would look alike, their code points are shown."""
    look_alike = unicodedata.normalize("NFC", first) == unicodedata.normalize("NFC", second)
    return (ascii(first), ascii(second)) if look_alike else (quoted(first), quoted(second))


class NameIndex:
    """Finds the node of a network that a name in a schedule means.

    That is the node with this very name, or the one for which we would write this cell, or else
    the only one whose name differs from it in form alone.

    >>> index = NameIndex(["gate", "7", "=pump"])
    >>> [index.find(name) for name in ("7.0", "'=pump", "Gate", "mast")]
    [1, 2, 0, None]
    >>> index.warnings
    ["'Gate' is taken for the node 'gate', as they differ only in form"]
    """

    def __init__(self, names: Sequence[str], *, has_marks: bool = True) -> None:
        """`has_marks` is for CSV, where the cell '=a means =a, even beside a node called '=a."""
        self._names, self._exact = names, name_positions(names, has_marks=has_marks)
        self._respelt: dict[str, int] = {}

    def find(self, name: str) -> int | None:
        """The node's index, or None if no node fits, or if several fit equally well."""
        if (index := self.find_same(name)) is not None:
            return index
        fitting = self._by_form.get(plain_form(name), [])
        if len(fitting) != 1:
            return None
        self._respelt[name] = fitting[0]
        return fitting[0]

    def find_same(self, name: str) -> int | None:
        """Only beyond doubt: Unicode calls the two one text, or a program wrote 2 as 2.0."""
        if (index := self._exact.get(name)) is not None:
            return index
        return self._by_text.get(unicodedata.normalize("NFC", spellings([name])[name]))

    def find_all(self, names: Sequence[str]) -> list[int | None]:
        """For the names of different nodes, of which some may have left the network.

        No node is found twice: the very name goes first, and then the earliest.

        >>> NameIndex(["a", "b"]).find_all(["A", "a", "B", "c"])
        [None, 0, 1, None]
        """
        found: dict[int, int] = {}
        for at in sorted(range(len(names)), key=lambda at: names[at] not in self._exact):
            index = self.find(names[at])
            if index is not None and found.setdefault(index, at) != at:
                self._respelt.pop(names[at], None)
        indices = {at: index for index, at in found.items()}
        return [indices.get(at) for at in range(len(names))]

    @property
    def warnings(self) -> list[str]:
        """About the names so far that were found only in another form."""
        if not self._respelt:
            return []
        (name, index), *others = self._respelt.items()
        given, own = told_apart_in_print(name, self._names[index])
        more = f", and so for {len(others):,} more" if others else ""
        return [f"{given} is taken for the node {own}, as they differ only in form{more}"]

    @cached_property
    def _by_form(self) -> dict[str, list[int]]:
        indices: dict[str, list[int]] = {}
        for index, name in enumerate(self._names):
            indices.setdefault(plain_form(name), []).append(index)
        return indices

    @cached_property
    def _by_text(self) -> dict[str, int]:
        return name_positions([unicodedata.normalize("NFC", name) for name in self._names])
