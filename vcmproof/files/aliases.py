"""What else a network's file calls its nodes: attributes or columns that tell them all apart."""

import re
from collections.abc import Mapping, Sequence

from vcmproof.files.cells import column_key, is_fractional, is_number
from vcmproof.files.roles import role_of

_NAMING = re.compile(r"(?:name|label|title|callsign|\bid)$")
_LONGEST_NAME = 500


def aliases_among(
    ids: Sequence[str], attributes: Mapping[str, Mapping[int, str]]
) -> dict[str, list[str]]:
    """Each attribute has its values by the nodes' indices. A node that has none keeps its id.

    Positions, colours, measurements and what most nodes lack are no aliases.

    >>> aliases_among("ab", {"mac": {0: "f3", 1: "e1"}, "x": {0: "1", 1: "2"}, "kind": {0: "sink"}})
    {'mac': ['f3', 'e1']}
    """
    aliases, own = {}, list(ids)
    for key, given in attributes.items():
        is_usual = 2 * len(given) > len(own) and role_of(key) in (None, "id")
        if not (says_name(key) or (key and is_usual)):
            continue
        names = [given.get(index) or node for index, node in enumerate(own)]
        if names == own or len(set(names)) < len(own) or max(map(len, names)) > _LONGEST_NAME:
            continue
        if says_name(key) or not any(map(is_fractional, names)):
            aliases[key] = names
    return aliases


def only_names(aliases: Mapping[str, Sequence[str]]) -> dict[str, Sequence[str]]:
    """Those that are called names, or hold words. Other numbers may differ by chance."""
    return {
        key: names
        for key, names in aliases.items()
        if says_name(key) or not all(map(is_number, names))
    }


def says_name(key: str) -> bool:
    words = column_key(key).removesuffix(" attribute")
    return bool(_NAMING.search(words)) or role_of(words) == "id"
