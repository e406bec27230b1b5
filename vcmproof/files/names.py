"""The names of nodes: when two differ only in form, and which node a name in a schedule means."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from decimal import Context, Decimal
from functools import cached_property

from vcmproof.errors import quoted
from vcmproof.files.writing.csv_text import name_positions

_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:[.,][0-9]*)?|\.[0-9]+)(?:e[-+]?[0-9]{1,4})?")
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}(?:,[0-9]{3})+")
_HEXADECIMAL = re.compile(r"0x[0-9a-f]{1,32}")


def plain_form(name: str) -> str:
    """The same for two names that differ only in case, in Unicode's forms, or as numbers may.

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
        text = text.replace(",", "")
    elif _HEXADECIMAL.fullmatch(text):
        text = str(int(text, 16))
    if not _NUMBER.fullmatch(text):
        return text
    return str(Decimal(text.replace(",", ".")).normalize(Context(prec=len(text))) or 0)


def twins(names: Iterable[str]) -> list[tuple[str, str]]:
    """Each name that differs only in form from an earlier one, after the first of those.

    >>> twins(["gate", "7", "Gate", "007", "7"])
    [('gate', 'Gate'), ('7', '007')]
    """
    firsts: dict[str, str] = {}
    pairs = ((firsts.setdefault(plain_form(name), name), name) for name in dict.fromkeys(names))
    return [(first, name) for first, name in pairs if first != name]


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

    def __init__(self, names: Sequence[str]) -> None:
        self._names, self._exact = names, name_positions(names)
        self._respelt: dict[str, int] = {}

    def find(self, name: str) -> int | None:
        """The node's index, or None if no node fits, or if several fit equally well."""
        if (index := self._exact.get(name)) is not None:
            return index
        fitting = self._by_form.get(plain_form(name), [])
        if len(fitting) > 1:
            fitting = [index for index in fitting if _is_same(name, self._names[index])]
        if len(fitting) != 1:
            return None
        if not _is_same(name, self._names[fitting[0]]):
            self._respelt[name] = fitting[0]
        return fitting[0]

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


def _is_same(given: str, name: str) -> bool:
    """Beyond doubt: Unicode calls them one text, or a program has written 2 as 2.0."""
    whole = re.fullmatch(r"(-?[0-9]+)[.,]0+", given)
    given = whole[1] if whole else given
    return unicodedata.normalize("NFC", given) == unicodedata.normalize("NFC", name)
