"""What may be something else is judged as written, with a warning that says what settles it.

Each suspicion looks at the graph that came out, and not at the tool that may have written it.
"""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence, Set

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import is_fractional, is_missing, is_number
from vcmproof.files.graphs.link_lists import NO_END, LinkList
from vcmproof.files.names import doubt_of_twins, is_whole, plain_form

PlaceOf = Callable[[str], str]
"""Where a name first stands."""

_ROW_SETTLES = "If it is a node, give it a row as a source"
_BROADCAST = re.compile(r"\W?(?:all|broadcast|bcast|\*)|!?f{4,}|ff(?:[:-]ff)+|255(?:\.255){3}")
_LIST_MARK = re.compile(r"""[\s,;|/\[\]{}'"]""")
_ALL_ONES = ("65535", "4294967295")  # The broadcast address in 16 bits, and in 32.
_SPREADSHEET_DIGITS = 15


def look_at_names(links: LinkList, place_of: PlaceOf = lambda _: "") -> None:
    """For links from any source."""
    names = links.names()
    if twins := doubt_of_twins(names):
        links.warn(twins[1], place_of(twins[0]))
    long = [name for name in names if name.isdecimal() and len(name) > _SPREADSHEET_DIGITS]
    if len(long) > 1 and not any(name[_SPREADSHEET_DIGITS:].strip("0") for name in long):
        doubt = f"long ids such as {quoted(long[0])} all end in zeros, as a spreadsheet rounds them"
        links.warn(f"{doubt}, so nodes may have merged. Keep ids as text", place_of(long[0]))


def look_at_rows(links: LinkList, senders: Set[str], place_of: PlaceOf) -> None:
    """For a file that does not list its nodes, so that any cell makes one."""
    look_at_names(links, place_of)
    names = links.nodes.keys()
    receivers = [name for name in names if name not in senders]
    for name in filter(_LIST_MARK.search, receivers):
        if _is_list(name, names):
            advice = f"give each link a row. {_ROW_SETTLES}"
            raise InputError(f"{place_of(name)}: {quoted(name)} is a list of nodes: {advice}")
    if len(names) > 1 and max(links.ends) == NO_END:
        links.warn("no row has a target, so there are no links. Is that the right column?")
    firsts: dict[str, str] = {}
    for name, doubt in _odd_nodes(links, receivers):
        firsts.setdefault(doubt, name)
    for doubt, name in firsts.items():
        links.warn(f"{quoted(name)} is judged as a node, but {doubt}", place_of(name))


def _odd_nodes(links: LinkList, receivers: Sequence[str]) -> Iterator[tuple[str, str]]:
    names = links.nodes.keys()
    starts, ends = links.distinct(is_directed=True)
    senders, heard = set(starts.tolist()), Counter(ends.tolist())
    for name in receivers:
        if is_missing(name):
            yield name, f"may mean no target. If so, empty the cell. {_ROW_SETTLES}"
        elif _may_be_broadcast(name, heard[links.nodes[name]], len(senders)):
            yield name, f"never sends, and may be a broadcast. If so, cut its rows. {_ROW_SETTLES}"
        elif _LIST_MARK.search(name) and _may_be_list(name, names):
            yield name, f"may be several. If so, give each link a row. {_ROW_SETTLES}"
    words = [name for name in names if not is_whole(name)]
    for name in words if 2 * len(words) < len(names) else ():
        has_number = re.search(r"^[(\[{]?-?[0-9]+\W|\s[0-9]+$", name)
        if has_number or (is_missing(name) and links.nodes[name] in senders):
            yield name, "the other names are whole numbers. Give each link two plain names"


def _may_be_broadcast(name: str, heard: int, senders: int) -> bool:
    """Nearly all that send name it, or it is a usual address for all."""
    is_usual = _BROADCAST.fullmatch(name.lower()) or name in _ALL_ONES
    return bool(is_usual) or (heard >= 3 and 4 * heard > 3 * senders)


def _items(name: str) -> set[str]:
    return {item.strip("[]{}'\" ") for item in re.split("[,;|]", name)} - {name}


def _is_list(name: str, names: Set[str]) -> bool:
    """As b;c is, or ['b'], or []."""
    return bool(items := _items(name)) and all(item in names for item in items if item)


def _may_be_list(name: str, names: Set[str]) -> bool:
    words = re.split(r"[\s,;|/]+", name)
    is_all_nodes = len(words) > 1 and all(word in names for word in words)
    return is_all_nodes or any(item in names or not item for item in _items(name))


def stands_apart(links: LinkList) -> bool:
    """Whether there are more rows than the first, and none of them names its nodes."""
    return len(links.ends) > 1 and _first_row_only(links) == {links.starts[0], links.ends[0]}


def _first_row_only(links: LinkList) -> set[int]:
    nodes = {links.starts[0], links.ends[0]}
    return {node for node in nodes if node not in links.starts[1:] and node not in links.ends[1:]}


def of_first_row(links: LinkList, cells: Sequence[str], delimiter: str) -> str | None:
    """What else the first row of a list with no header may be."""
    if len(links.ends) < 2:
        return None
    lone = _first_row_only(links)
    if _counts_the_rest(cells, len(links.nodes) - len(lone), len(links.ends) - 1, links.count()):
        return "the numbers of nodes and of links"
    if len(cells) == 2 and stands_apart(links) and not all(map(is_number, links.nodes)):
        return "a header"
    # pandas numbers columns that have no names. But between spaces, 0 1 starts many a true list.
    is_unusual = delimiter in ",;" or (delimiter == "\t" and links.starts[0] in lone)
    is_numbering = list(cells) == ["0", "1", "2"] or (list(cells) == ["0", "1"] and is_unusual)
    return "a header, as pandas writes one" if is_numbering else None


def _counts_the_rest(cells: Sequence[str], nodes: int, rows: int, links: int) -> bool:
    """Lone nodes may add to the one count. The other may take each link once, or twice."""
    if not all(re.fullmatch("[0-9]{1,9}", cell) for cell in cells):
        return False
    first, second, *third = map(int, cells)
    size, count = (first, third[0]) if third and first == second else (first, second)
    counts = {rows, 2 * rows, links - 1}  # Among the links is that of the first row.
    if rows > links:
        counts.add(links)  # Unless it repeats another.
    fits = (size >= nodes and count in counts) or (size == nodes and count > rows > 2)
    return nodes > 1 and (fits or (count == nodes and size == rows > 2))


def of_columns(links: LinkList, thirds: Collection[str]) -> str | None:
    """What else the columns of a list with no header may hold. `thirds` are its weights."""
    names, count = links.nodes, links.count()
    is_scattered = count > 1 and 2 * len(names) > 3 * count
    has_decimals = any(map(is_fractional, names))
    has_some_tuples = len({name.startswith("(") for name in names}) > 1
    is_numeric = all(map(is_number, names)) and not has_some_tuples
    if is_numeric and (is_scattered or has_decimals or (count and links.loops())):
        return "the rows are judged as links, but may be positions, which go with --nodes"
    if is_scattered:
        return "hardly a node has two links, so the rows may list nodes, which go with --nodes"
    if has_decimals or has_some_tuples:
        return "the first two columns are judged as nodes, but one may hold weights"
    if may_be_nodes(thirds):
        return "the third column is taken for weights, but its whole numbers may be nodes"
    return None


def may_be_nodes(weights: Collection[str]) -> bool:
    """Whether they are whole and not negative. Tools write 1 for every link that has no weight."""
    is_countable = all(is_whole(weight) and weight[0] != "-" for weight in weights)
    return is_countable and any(plain_form(weight) != "1" for weight in weights)
