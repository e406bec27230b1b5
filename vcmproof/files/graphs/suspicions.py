"""What may be something else is judged as written, with a warning that says what settles it.

Each suspicion looks at the graph that came out, and not at the tool that may have written it.
"""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence, Set
from itertools import chain

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import is_fractional, is_missing, is_number
from vcmproof.files.graphs.link_lists import NO_END, LinkList
from vcmproof.files.names import doubt_of_twins, is_whole, plain_form

PlaceOf = Callable[[str], str]
"""Where a name first stands."""

_ROW_SETTLES = "If it is a node, give it a row as a source"
_LONE_ROW_SETTLES = "If it is a node, give it a row with an empty target"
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


def look_at_rows(
    links: LinkList, senders: Set[str], place_of: PlaceOf, header: Sequence[str]
) -> None:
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
    for name, doubt in chain(_odd_nodes(links, receivers), _odd_rows(links, header)):
        firsts.setdefault(doubt, name)
    for doubt, name in firsts.items():
        links.warn(f"{quoted(name)} is judged as a node, but {doubt}", place_of(name))


def _odd_nodes(links: LinkList, receivers: Sequence[str]) -> Iterator[tuple[str, str]]:
    names = links.nodes.keys()
    starts, ends = links.distinct(is_directed=True)
    senders, heard = set(starts.tolist()), Counter(ends.tolist())
    blanks = _may_be_blanks(links)
    for name in blanks:
        yield name, f"may mean no target or no source. If so, empty the cell. {_LONE_ROW_SETTLES}"
    for name in (name for name in receivers if name not in blanks):
        if _may_be_broadcast(name, heard[links.nodes[name]], len(senders)):
            yield name, f"never sends, and may be a broadcast. If so, cut its rows. {_ROW_SETTLES}"
        elif _LIST_MARK.search(name) and _may_be_list(name, names):
            yield name, f"may be several. If so, give each link a row. {_ROW_SETTLES}"
    for name in _words_among_numbers(links):
        if re.search(r"^[(\[{]?-?[0-9]+\W|\s[0-9]+$", name):
            yield name, "the other names are whole numbers. Give each link two plain names"


def _may_be_blanks(links: LinkList) -> list[str]:
    """Marks of a missing value, and the only negative number, unless a row declares them nodes."""
    negatives = [name for name in links.nodes if name.startswith("-") and is_whole(name)]
    blanks = [*filter(is_missing, links.nodes), *(negatives if len(negatives) == 1 else ())]
    rows = zip(links.starts, links.ends, strict=True) if blanks else ()
    declared = {start for start, end in rows if end == NO_END}
    return [name for name in blanks if links.nodes[name] not in declared]


def _words_among_numbers(links: LinkList) -> list[str]:
    words = [name for name in links.nodes if not is_whole(name)]
    return words if 2 * len(words) < len(links.nodes) else []


def _odd_rows(links: LinkList, header: Sequence[str]) -> Iterator[tuple[str, str]]:
    """A header in mid-file links two names of columns, or two words that no other row names."""
    headings = {"source", "target", "from", "to", *map(str.lower, header)} if header else set()
    named = {at for name, at in links.nodes.items() if name.lower() in headings}
    words = {links.nodes[name] for name in _words_among_numbers(links)}
    names = list(links.nodes)
    for node, others in _neighbours(links, named | words).items():
        is_apart = others and (others <= named if node in named else others <= words)
        if is_apart and (header or node not in (links.starts[0], links.ends[0])):
            yield names[node], "its row may be a header. If so, cut it. If not, rename the node"


def _neighbours(links: LinkList, nodes: Set[int]) -> dict[int, set[int]]:
    found = {node: set[int]() for node in sorted(nodes)}
    for start, end in zip(links.starts, links.ends, strict=True) if nodes else ():
        if start in found and end != NO_END:
            found[start].add(end)
        if end in found:
            found[end].add(start)
    return found


def settings_among(links: LinkList) -> list[str]:
    """Words among whole numbers that stand once, before a number, as in "nodes 4"."""
    words = {links.nodes[name]: name for name in _words_among_numbers(links)}
    targets = set(links.ends) if words else set()
    return [
        words[node]
        for node, others in _neighbours(links, words.keys() - targets).items()
        if len(others) == 1 and others.isdisjoint(words)
    ]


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
    """Whether there are other links than the first row's, and none of them has its nodes."""
    first = {links.starts[0], links.ends[0]}
    rows = zip(links.starts, links.ends, strict=True)
    is_apart = all((start in first) == (end in first) for start, end in rows)
    return is_apart and len(links.nodes) > len(first)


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
