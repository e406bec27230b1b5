"""Graph files that declare their nodes: GraphML, node-link JSON and DIMACS."""

import json
import re
import warnings
from dataclasses import replace
from typing import Any, BinaryIO
from xml.etree import ElementTree

from vcmproof.errors import InputError, quoted
from vcmproof.files.graphs.link_lists import LinkList, from_graph
from vcmproof.readings import Reading

DIMACS_START = re.compile(r"(?:\s*c\b.*\n)*\s*(?:p\s+[a-z]+|e)[ \t]+[0-9]+[ \t]+[0-9]+\s", re.I)
_LINK_KEYS = ("links", "edges")


def read_graphml(name: str, file: BinaryIO) -> LinkList:
    import networkx

    try:
        tags = [each.tag.rpartition("}")[2] for _, each in ElementTree.iterparse(file)]
        file.seek(0)
        # networkx would take the first graph, and leave out the nodes of one that is nested.
        if tags[-1] != "graphml" or tags.count("graph") != 1:
            raise ValueError("it must be GraphML with one graph")
        with warnings.catch_warnings(action="ignore"):  # They are about attributes and ports.
            graph = networkx.read_graphml(file, force_multigraph=True)
    except (ValueError, LookupError, TypeError, SyntaxError, networkx.NetworkXError) as error:
        raise InputError(f"cannot read {name}: {error}") from error
    return _declared(name, "GraphML", graph, tags.count("node"), tags.count("edge"))


def node_link_document(name: str, text: str) -> dict[str, Any] | None:
    """The JSON object that lists nodes, if there is one. Anything else is a table, or damaged."""
    found: list[dict[str, Any]] = []

    def note(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(value := dict(pairs)) < len(pairs):
            raise InputError(f"{name} repeats a key in one of its objects")
        found.extend([value] * isinstance(value.get("nodes"), list | dict))
        return value

    try:
        json.loads(text, object_pairs_hook=note)
    except (json.JSONDecodeError, RecursionError):
        return None
    if len(found) > 1:
        raise InputError(f"{name} has several lists of nodes: keep one graph to a file")
    return next(iter(found), None)


def read_node_link(name: str, document: dict[str, Any]) -> LinkList:
    import networkx

    keys = [key for key in _LINK_KEYS if key in document]
    if len(keys) != 1:
        raise InputError(f'{name} lists "nodes", and needs one of "links" and "edges" beside them')
    try:
        nodes, links = document["nodes"], document[keys[0]]
        ends = ("from", "to") if links and "source" not in links[0] else ("source", "target")
        plain = {"directed": True, "multigraph": False, "nodes": nodes, "edges": links}
        graph = networkx.node_link_graph(plain, source=ends[0], target=ends[1], edges="edges")
    except (ValueError, LookupError, TypeError, AttributeError) as error:
        cause = "each node is an object with an id, and each link one with a source and a target"
        raise InputError(f"{name} is not node-link JSON, in which {cause}") from error
    return _declared(name, "node-link JSON", graph, len(nodes), len(links))


def _declared(name: str, kind: str, graph: Any, nodes: int, rows: int) -> LinkList:
    """networkx merges a node that is listed twice, and adds one that only a link names."""
    if len(graph) > nodes:
        raise InputError(
            f"{name}: a link ends at {quoted(list(graph)[-1])}, which is no listed node"
        )
    if len(graph) < nodes:
        raise InputError(f"{name} lists one node twice")
    return replace(from_graph(name, graph), reading=Reading(name, rows, context={"format": kind}))


def read_dimacs(name: str, text: str) -> LinkList:
    links, promised, rows, unused = LinkList(name), None, 0, set[str]()
    for number, line in enumerate(text.lower().splitlines(), 1):
        kind, *values = line.split() or ["c"]
        numbers = [int(value) for value in values if re.fullmatch("[0-9]{1,18}", value)]
        if kind == "p" and promised is None and re.match(r"\s*p\s+(edges?|col)\s", line):
            size, promised = numbers if len(numbers) == 2 else (0, 0)
            for node in range(1, size + 1):
                links.add_node(str(node))
        elif kind == "e" and len(values) in (2, 3) and links.nodes.keys() >= set(values[:2]):
            links.add(values[0], values[1])
            rows += 1
            unused.update(["weight"] * (len(values) - 2))
        elif kind == "n" and values[:1] and values[0] in links.nodes:
            unused.add("weights of nodes")
        elif kind != "c":
            cause = "DIMACS has one line 'p edge N M', and then lines 'e U V' of nodes from 1 to N"
            raise InputError(f"{name}, line {number}: cannot read {quoted(line)}: {cause}")
    # Published files list a link once or twice, and count it once or twice.
    distinct = len({frozenset(arc) for arc in links.arcs})
    is_even = rows in (distinct, 2 * distinct)
    if promised != rows and not (is_even and promised in (distinct, 2 * distinct)):
        raise InputError(f"{name} promises {promised} links and has {rows}: is it cut short?")
    links.warn_of_unused(unused)
    return replace(links, reading=Reading(name, rows, context={"format": "DIMACS"}))
