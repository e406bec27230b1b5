"""Links from Python: a graph of networkx, or pairs."""

from collections.abc import Hashable, Iterable, Mapping
from numbers import Real
from typing import Any

from vcmproof.errors import InputError, quoted
from vcmproof.files.graphs.link_lists import NO_END, LinkList
from vcmproof.files.names import damage


def from_graph(graph: Any) -> LinkList:
    """From any of networkx's four kinds of graph."""
    links, attributes = LinkList("the graph"), set[object]()
    for node, data in graph.nodes(data=True):
        links.add_node(node)
        attributes.update(data)
    for source, target, data in graph.edges(data=True):
        links.add(links.nodes[source], links.nodes[target])
        attributes.update(data)
    links.warn_of_unused(attributes)
    return links


def from_pairs(source: Any) -> LinkList:
    is_plain = isinstance(source, Iterable) and not isinstance(source, bytes | Mapping)
    if not (is_plain or hasattr(source, "data")) or hasattr(source, "columns"):
        kinds = "a file, a pandas DataFrame, a graph or pairs"
        raise InputError(f"links are {kinds}, not {quoted(source)}")
    links, thirds = LinkList("the list of links"), list[Any]()
    for row in source:
        start, end, *third = _items(row)
        if start is None:
            raise InputError(f"the link {quoted(row)} has no source")
        links.add(links.add_node(start), NO_END if end is None else links.add_node(end))
        thirds += third
    for node in links.nodes:
        if isinstance(node, float) and (cause := damage(str(node))):
            raise InputError(f"{links.place}: the node {quoted(node)} {cause}")
    is_numeric = all(isinstance(each, Real) for each in (*thirds, *links.nodes))
    if is_numeric and len(thirds) == len(links.ends) in (2, 3):
        doubt = "each row is judged as a link with a weight, but this may be a matrix"
        links.warn(f"{doubt}, or each column may be a link. Give pairs alone")
    links.warn_of_unused(["third items"] * bool(thirds))
    return links


def _items(row: Any) -> list[Any]:
    """Two nodes, or None for one that is missing, and perhaps a weight or data."""
    pair = row.tolist() if hasattr(row, "tolist") else row
    items = list(pair) if isinstance(pair, tuple | list | set | frozenset) else []
    is_pair = len(items) == 2 or (len(items) == 3 and isinstance(items[2], Real | Mapping))
    if not is_pair or not all(isinstance(end, Hashable) for end in items[:2]):
        raise InputError(f"a link is a pair of nodes, not {quoted(row)}")
    return [_node(items[0]), _node(items[1]), *items[2:]]


def _node(value: Any) -> Hashable | None:
    plain: Hashable = value.item() if hasattr(value, "dtype") else value
    if isinstance(plain, str):
        return plain or None
    return None if str(plain) in ("nan", "<NA>") else plain
