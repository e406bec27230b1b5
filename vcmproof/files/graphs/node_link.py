"""Node-link JSON, as networkx and d3 write it. It is read for its ids, its names and its links."""

import json
from collections.abc import Hashable
from typing import Any

from vcmproof.errors import InputError, quoted
from vcmproof.files.aliases import only_names, says_name
from vcmproof.files.graphs.declared import declare, index_of, take_aliases
from vcmproof.files.graphs.link_lists import LinkList
from vcmproof.readings import Reading

Record = dict[str, Any]

_LINK_KEYS = ("links", "edges")


def node_link_document(name: str, text: str) -> Record | None:
    """The JSON object that lists nodes, if there is one. Anything else is a table, or damaged."""
    found: list[Record] = []

    def note(pairs: list[tuple[str, Any]]) -> Record:
        if len(value := dict(pairs)) < len(pairs):
            raise InputError(f"{name} repeats a key in one of its objects")
        if isinstance(value.get("nodes"), list | dict):
            found.append(value)
        return value

    try:
        json.loads(text, object_pairs_hook=note)
    except InputError:
        raise
    except (ValueError, RecursionError):
        return None
    if len(found) > 1:
        raise InputError(f"{name} has several lists of nodes: keep one graph to a file")
    return next(iter(found), None)


def read_node_link(name: str, document: Record) -> LinkList:
    keys = [key for key in _LINK_KEYS if key in document]
    if len(keys) != 1:
        raise InputError(f'{name} lists "nodes", and needs one of "links" and "edges" beside them')
    nodes, rows = _records(name, document["nodes"]), _records(name, document[keys[0]])
    source, target = ("from", "to") if rows and "source" not in rows[0] else ("source", "target")
    pairs = [(_value(name, row, source), _value(name, row, target)) for row in rows]
    links = LinkList(name, reading=Reading(name, len(rows), context={"format": "node-link JSON"}))
    key = _key_of_nodes(links, nodes, {end for pair in pairs for end in pair})
    for index, node in enumerate(nodes):
        declare(links, _value(name, node, key) if key else index)
    for start, end in pairs:
        links.add(index_of(links, start), index_of(links, end))
    take_aliases(links, ({k: value for k, value in node.items() if k != key} for node in nodes))
    attributes = set[str]().union(*nodes, *rows)
    links.warn_of_unused(attributes - {key, source, target, *only_names(links.aliases)})
    return links


def _key_of_nodes(links: LinkList, nodes: list[Record], ends: set[Hashable]) -> str | None:
    """The key by which links know a node, or None if they know it by its place in the list."""
    if any("id" in node for node in nodes):
        return "id"
    if not all(type(end) is int and 0 <= end < len(nodes) for end in ends):
        return "name" if any("name" in node for node in nodes) else "id"
    for key in filter(says_name, nodes[0] if nodes else ()):
        names = enumerate(node.get(key) for node in nodes)
        numbers: dict[Hashable, int] = {name: at for at, name in names if type(name) is int}
        if ends <= numbers.keys() and any(numbers[end] != end for end in ends):
            doubt = "links are judged by the nodes' places in the list, but may mean their names"
            links.warn(f'{doubt}. If so, write "id" for {json.dumps(key)}')
    return None


def _records(name: str, value: object) -> list[Record]:
    if not isinstance(value, list) or not all(isinstance(each, dict) for each in value):
        raise InputError(f"{name} is not node-link JSON, in which nodes and links are objects")
    return value


def _value(name: str, record: Record, key: str) -> Hashable:
    """Text or a number, or a list of them, which stands for a tuple."""

    def plain(value: Any) -> Hashable:
        if isinstance(value, list):
            return tuple(map(plain, value))
        if type(value) not in (str, int, float) or value != value:
            cause = f"{quoted(record)} needs text or a number as its {quoted(key)}"
            raise InputError(f"{name} is not node-link JSON: {cause}")
        return value  # type: ignore[no-any-return]

    value = record.get(key)
    return value if type(value) is str or type(value) is int else plain(value)
