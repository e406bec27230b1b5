"""Telling what a source of links is: a graph, pairs, a graph file or a table."""

import io
import os
import re
from collections.abc import Callable, Hashable, Iterable, Mapping
from contextlib import nullcontext, suppress
from dataclasses import replace
from itertools import pairwise
from numbers import Real
from pathlib import PurePath
from typing import Any

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import is_marked, value_of
from vcmproof.files.choices import Columns, TableChoice
from vcmproof.files.doubts import told_apart
from vcmproof.files.graphs import documents
from vcmproof.files.graphs.edge_lists import other_shape, read_edge_list
from vcmproof.files.graphs.link_lists import LinkList, from_cells, from_graph
from vcmproof.files.node_lists import NodeList, open_nodes
from vcmproof.files.opening import HeldFile, as_text, open_bytes
from vcmproof.files.reading import Source, is_source
from vcmproof.files.roles import DEGREES, role_of
from vcmproof.limits import MAX_LINK_FILE_BYTES
from vcmproof.wording import counted

LinksLike = Source | Iterable[Any]

_OTHER_ENDINGS = ".adjlist .dot .g6 .gexf .gml .graph .gv .lgl .metis .mtx .net .s6 .tgf"
_FORMATS = "a table with source and target, an edge list, node-link JSON, GraphML or DIMACS"


def is_graph(value: object) -> bool:
    return hasattr(value, "edges") and hasattr(value, "is_directed")


def read_links(source: LinksLike, columns: Columns = None, table: TableChoice = None) -> LinkList:
    if isinstance(source, str | os.PathLike):
        links = _from_file(os.fsdecode(source), columns, table)
    elif is_source(source):
        links = _from_table(source, columns, table)
    else:
        links = from_graph("the graph", source) if is_graph(source) else _from_pairs(source)
    links.warn_of_loops()
    return links


def _from_file(name: str, columns: Columns, table: TableChoice) -> LinkList:
    ending = PurePath(name).suffix.lower()
    if ending in _OTHER_ENDINGS.split():
        raise InputError(f"{name}: {ending} files are not read: save the graph as {_FORMATS}")
    with open_bytes(name, MAX_LINK_FILE_BYTES) as file:
        held = HeldFile(name, file.read())
        start = held.data[:64]
        file.seek(0)
        if start.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \r\n").startswith(b"<") and ending != ".md":
            return documents.read_graphml(name, file)
        is_workbook = start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))
        with nullcontext(io.StringIO()) if is_workbook else as_text(name, file) as decoded:
            text = decoded.read()
    if text.lstrip().startswith(("{", "[")) and (
        document := documents.node_link_document(name, text)
    ):
        return documents.read_node_link(name, document)
    if ending == ".col" or documents.DIMACS_START.match(text):
        return documents.read_dimacs(name, text)
    if is_workbook or table is not None or {"source", "target"} & {*(columns or ())}:
        return _from_table(held, columns, table)
    return _from_text(held, text, columns)


def _from_text(held: HeldFile, text: str, columns: Columns) -> LinkList:
    """An edge list, unless a line names the two ends. Comments do so only if it is none."""
    lines = [line for line in text[:10_000].splitlines() if line.strip() and not is_marked(line)]
    first, second, *_ = *lines, "", ""
    roles = [role_of(word.strip("\"'")) for word in re.findall(r"[^\s,;|]+", first)]
    is_advised = first.strip() == "source,target" and second.count(",") != 1
    if roles == ["source", "target"] and (is_advised or "{" in second):
        with suppress(InputError):  # The header was put above an edge list.
            return read_edge_list(held.name, text, has_header=True)
    if {"source", "target"} <= {*roles}:
        return _from_table(held, columns, None)
    try:
        return read_edge_list(held.name, text)
    except InputError as as_list:
        try:
            return _from_table(held, columns, None)
        except InputError as error:
            raise InputError(f"{error}. As an edge list with no header: {as_list}") from error


def _from_table(source: Source, columns: Columns, table: TableChoice) -> LinkList:
    def read(rows: NodeList) -> LinkList:
        sheet, ends = rows.table.sheet, [rows.positions[role] for role in ("source", "target")]
        rows.name_other_columns()

        unread: list[str] = []

        def names(cells: list[str]) -> tuple[str, str]:
            unread.append(" ".join(cells))
            source, _ = (value_of(cells[at]) for at in ends)
            if re.fullmatch(r"\([0-9]+ rows?\)", source):  # So psql ends a table.
                raise InputError("the row is no link")
            unread.pop()
            return cells[ends[0]], cells[ends[1]]

        cells = [(line, *pair) for line, pair in rows.read(names)]
        known = {name for _, *pair in cells for name in pair}
        titles = [text for _, text in rows.table.titles if not is_marked(text)]
        for text in unread + [title for title in titles if len(title.split()) == 2]:
            if text.split()[0] in known:
                cause = "starts with a node, but does not fit the header"
                raise InputError(f"{sheet.name}: {quoted(text.strip())} {cause}")
        for (above, *_), (line, name, _) in pairwise(cells):
            if line > above + 1 and role_of(name) not in (None, *DEGREES):
                raise sheet.error(line, "this looks like a second header: keep one table to a file")
        marked = {name for _, name, _ in cells if is_marked(name)}
        if ends[0] == 0 and marked <= {name for *_, name in cells}:
            rows.marked = 0  # What is a target elsewhere starts no comment.
        return replace(from_cells(sheet.name, cells, sheet.unit), reading=rows.reading)

    verdict: Callable[[LinkList], str] = told_apart(
        lambda each: f"graph of {counted(len(each.nodes), 'node')}",
        lambda each: (each.nodes, each.arcs),
    )
    roles = "source", "target"
    with open_nodes(
        source, roles, most_bytes=MAX_LINK_FILE_BYTES, columns=columns, table=table
    ) as rows:
        return rows.settle(read, verdict)


def _from_pairs(source: Any) -> LinkList:
    is_plain = isinstance(source, Iterable) and not isinstance(source, bytes | Mapping)
    if not (is_plain or hasattr(source, "data")) or hasattr(source, "columns"):
        raise InputError(
            f"links are a file, a pandas DataFrame, a graph or pairs, not {quoted(source)}"
        )
    links, rows = LinkList("the list of links"), []
    for row in source:
        pair = row.tolist() if hasattr(row, "tolist") else row
        cells = list(pair) if isinstance(pair, tuple | list | set | frozenset) else []
        is_pair = len(cells) == 2 or (len(cells) == 3 and isinstance(cells[2], Real | Mapping))
        if not is_pair or not all(isinstance(end, Hashable) for end in cells[:2]):
            raise InputError(f"a link is a pair of nodes, not {quoted(row)}")
        if (start := _node(cells[0])) is None:
            raise InputError(f"the link {quoted(row)} has no source")
        links.add(start, _node(cells[1]))
        rows.append(list(map(str, cells)))
    if doubt := other_shape(rows):
        raise InputError(f"the links are in doubt, as {doubt}: give pairs alone")
    links.warn_of_unused("third items" for cells in rows if len(cells) == 3)
    return links


def _node(value: Any) -> Hashable | None:
    plain: Hashable = value.item() if hasattr(value, "dtype") else value
    if isinstance(plain, str):
        return plain or None
    return None if str(plain) in ("nan", "<NA>") else plain
