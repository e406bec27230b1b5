"""Telling what a source of links is: a graph, pairs, a graph file, an edge list or a table."""

import io
import os
import re
from collections.abc import Iterable
from pathlib import PurePath
from typing import Any, TextIO

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import is_marked
from vcmproof.files.choices import Columns, TableChoice, chosen_columns
from vcmproof.files.graphs import suspicions
from vcmproof.files.graphs.dimacs import DIMACS_START, read_dimacs
from vcmproof.files.graphs.edge_lists import NoEdgeListError, read_edge_list
from vcmproof.files.graphs.graphml import read_graphml
from vcmproof.files.graphs.link_lists import LinkList
from vcmproof.files.graphs.link_tables import read_link_table
from vcmproof.files.graphs.node_link import node_link_document, read_node_link
from vcmproof.files.graphs.overflow import refuse_too_many
from vcmproof.files.graphs.python_values import from_graph, from_pairs
from vcmproof.files.opening import HeldFile, as_text, open_bytes
from vcmproof.files.reading import Source, is_source
from vcmproof.files.roles import ROLES, role_of
from vcmproof.files.tables import MissingColumnsError
from vcmproof.limits import MAX_LINK_FILE_BYTES, MAX_LINKS, MEBIBYTE

LinksLike = Source | Iterable[Any]

_OTHER_ENDINGS = ".adjlist .dot .g6 .gexf .gml .graph .gv .lgl .metis .mtx .net .s6 .sif .tgf"
_FORMATS = "a table with source and target, an edge list, node-link JSON, GraphML or DIMACS"
_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def is_graph(value: object) -> bool:
    return hasattr(value, "edges") and hasattr(value, "is_directed")


def read_links(source: LinksLike, columns: Columns = None, table: TableChoice = None) -> LinkList:
    if isinstance(source, str | os.PathLike):
        links = _from_file(os.fsdecode(source), columns, table)
    elif is_source(source):
        links = read_link_table(source, columns, table)
    else:
        links = from_graph(source) if is_graph(source) else from_pairs(source)
        suspicions.look_at_names(links)
    if naming := chosen_columns(columns, ROLES).get("naming"):
        _rename(links, naming)
    links.warn_of_loops()
    return links


def _rename(links: LinkList, naming: str) -> None:
    """The user has said what names the nodes, so they have no other names."""
    namings: dict[str, Iterable[Any]] = {"id": links.nodes, **links.aliases}
    if naming not in namings:
        cause = f"{quoted(naming)} is no attribute that gives each node a name of its own"
        raise InputError(f"{links.place}: {cause}: naming may be {' or '.join(namings)}")
    links.nodes, links.aliases = {node: at for at, node in enumerate(namings[naming])}, {}


def _from_file(name: str, columns: Columns, table: TableChoice) -> LinkList:
    ending = PurePath(name).suffix.lower()
    if ending in _OTHER_ENDINGS.split():
        raise InputError(f"{name}: {ending} files are not read: save the graph as {_FORMATS}")
    with open_bytes(name, MAX_LINK_FILE_BYTES) as file:
        held = HeldFile(name, file.read())
    if held.data.startswith(_WORKBOOK_STARTS):
        return read_link_table(held, columns, table)
    if held.data[:64].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \r\n").startswith(b"<") and ending != ".md":
        links = read_graphml(name, io.BytesIO(held.data))
    else:
        with as_text(name, io.BytesIO(held.data)) as text:
            if (declared := _declared(name, ending, text)) is None:
                return _from_rows(held, text, columns, table)
        links = declared
    suspicions.look_at_names(links)
    return links


def _declared(name: str, ending: str, text: TextIO) -> LinkList | None:
    """The links of a text that lists its nodes, if it is one."""
    opening = text.read(MEBIBYTE)
    is_json = opening.lstrip().startswith(("{", "["))
    if is_json and (document := node_link_document(name, opening + text.read())):
        return read_node_link(name, document)
    return read_dimacs(name, text) if ending == ".col" or DIMACS_START.match(opening) else None


def _from_rows(held: HeldFile, text: TextIO, columns: Columns, table: TableChoice) -> LinkList:
    """An edge list, unless a line names the two ends. Comments do so only if it is none."""
    if table is not None or {"source", "target"} & {*(columns or ())}:
        return read_link_table(held, columns, table)
    if held.data.count(b"\n") >= MAX_LINKS and b'"' not in held.data:
        refuse_too_many(held.name, text)
    text.seek(0)
    opening = text.read(10_000).splitlines()
    lines = [line for line in opening if line.strip() and not is_marked(line)]
    first, second, *_ = *lines, "", ""
    roles = [role_of(word.strip("\"'")) for word in re.findall(r"[^\s,;|]+", first)]
    commas = re.sub(r"\([^()]*\)|,$", "", second).count(",")
    is_advised = first.strip() == "source,target" and commas != 1
    has_header = roles == ["source", "target"] and (is_advised or "{" in second)
    if {"source", "target"} <= {*roles} and not has_header:
        return read_link_table(held, columns, None)
    try:
        return read_edge_list(held.name, text, has_header=has_header)
    except InputError as as_list:
        try:
            return read_link_table(held, columns, None)
        except InputError as error:
            if held.name.lower().endswith(".json"):
                raise
            if isinstance(error, MissingColumnsError) and not isinstance(as_list, NoEdgeListError):
                raise as_list from None
            raise InputError(f"{error}. As an edge list: {as_list}") from error
