"""A user's own network: nodes at positions, or a list of links."""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from vcmproof.errors import InputError, quoted
from vcmproof.files.aliases import aliases_among, only_names
from vcmproof.files.cells import column_key, value_of
from vcmproof.files.choices import chosen_columns
from vcmproof.files.doubts import told_apart
from vcmproof.files.graphs.reading import read_links
from vcmproof.files.names import doubt_of_twins, spellings
from vcmproof.files.node_lists import NodeList
from vcmproof.files.roles import ROLES
from vcmproof.inputs.collecting import Collector, Node
from vcmproof.inputs.given import Given
from vcmproof.inputs.rows import coordinate_cells, is_in_degrees, refuse_graph
from vcmproof.limits import MAX_NETWORK_NODES
from vcmproof.question.points import point_text
from vcmproof.question.spacing import Spacing
from vcmproof.question.subjects import Links, Nodes
from vcmproof.readings import Reading
from vcmproof.wording import counted


def given_links(given: Given) -> Links:
    links = read_links(given.value, given.columns, given.table)
    keys = _own_keys(list(links.nodes), given, links.reading)
    return Links(links.names(), links.pairs(), keys, links.one_way(), links.reading, links.aliases)


def given_nodes(given: Given, spacing: Spacing) -> Nodes:
    refuse_graph(given.value, "list of nodes")
    if not given.is_table:
        return _from_python(given.value, spacing)
    chosen = chosen_columns(given.columns, ROLES) if given.columns else {}
    if naming := chosen.pop("naming", ""):  # Then `id` speaks of the schedule alone.
        chosen.pop("id", None)
        given = replace(given, columns=chosen | ({} if naming == "id" else {"id": naming}))
    with given.open(("x", "y"), ("z", "id")) as rows:
        nodes = listed_nodes(rows, given, spacing)
    return nodes if naming else replace(nodes, aliases=_aliases(nodes))


def _aliases(nodes: Nodes) -> Mapping[str, Sequence[str]]:
    columns = zip(nodes.other_columns, zip(*nodes.other_cells, strict=True), strict=True)
    own = nodes.reading.columns.get("id") if nodes.reading else None
    filled = {
        name: {at: cell for at, cell in enumerate(cells) if cell}
        for name, cells in columns
        if name != own
    }
    return only_names(aliases_among(nodes.names, filled)) if filled else {}


def listed_nodes(rows: NodeList, given: Given, spacing: Spacing) -> Nodes:
    """The same, from a table that is open already."""
    verdict: Callable[[Nodes], str] = told_apart(
        lambda nodes: f"network of {counted(nodes.size, 'node')}", lambda nodes: nodes.points
    )
    nodes = rows.settle(lambda reading: _from_table(reading, spacing), verdict)
    return replace(nodes, own_keys=_own_keys(nodes.names, given, nodes.reading))


def _from_python(source: Any, spacing: Spacing) -> Nodes:
    if isinstance(source, bytes) or not isinstance(source, Iterable) or hasattr(source, "columns"):
        kinds = "a file, a pandas DataFrame, positions, or a mapping from names to positions"
        raise InputError(f"the nodes are {kinds}, not {quoted(source)}")
    collector, is_named = Collector(spacing, MAX_NETWORK_NODES), isinstance(source, Mapping)
    for key, position in source.items() if isinstance(source, Mapping) else enumerate(source):
        collector.expect(degrees=is_in_degrees(position))
        node = collector.node(coordinate_cells(position), str(key) if is_named else "")
        own = key if is_named else tuple(position)
        _add_once(collector, node, own, "give a mapping from names to positions")
    collector.finish()
    return replace(collector.subject(), own_keys=list(collector.nodes.values()))


def _from_table(rows: NodeList, spacing: Spacing) -> Nodes:
    collector, table = Collector(spacing, MAX_NETWORK_NODES), rows.table
    axes, written = rows.axes, list[list[str]]()
    others = [at for at in range(len(table.header)) if at not in axes]

    def keep(node: Node, cells: list[str]) -> None:
        if node[1]:
            value_of(cells[rows.positions["id"]], "the id ")
        advice = "name their column with --column id=NAME or --column z=NAME"
        _add_once(collector, node, [cells[at] for at in others], advice)
        if rows.is_in_degrees:
            written.append([cells[at] for at in axes[: len(node[0])]])

    for _ in collector.read(rows, keep):
        pass
    nodes = collector.subject()
    ids = Counter(filter(None, nodes.ids))
    repeated = next((node_id for node_id, count in ids.items() if count > 1), None)
    if repeated and column_key(table.header[rows.positions["id"]]) != "name":
        raise InputError(f"{table.sheet.name}: the node {quoted(repeated)} has two positions")
    rows.name_other_columns()
    if twins := doubt_of_twins(ids):
        rows.warn(twins[1])
    plain = spellings(set(ids))
    if len(set(plain.values())) == len(plain):
        nodes = replace(nodes, ids=[plain.get(node_id, "") for node_id in nodes.ids])
    if nodes.degrees:
        columns = [table.header[at] for at in axes[: len(written[0])]]
        nodes = replace(nodes, degrees=replace(nodes.degrees, columns=columns, cells=written))
    return replace(
        nodes,
        other_columns=[table.header[at] for at in others],
        other_cells=list(collector.nodes.values()),
        reading=rows.reading,
    )


def _add_once(collector: Collector, node: Node, kept: object, advice: str) -> None:
    if node in collector.nodes:
        cause = f"the node {point_text(*node)} is listed twice"
        raise InputError(
            f"{cause}. If it is one node, remove the repeat. If they are two, {advice}"
        )
    collector.add(node, kept)


def _own_keys(names: Sequence[Any], given: Given, reading: Reading | None) -> Sequence[Any]:
    """A data frame's numbers were read as text. In results they are numbers again."""
    frame = given.value
    if not given.is_table or isinstance(frame, str | os.PathLike) or not reading:
        return names
    headers = [reading.columns.get(role) for role in ("id", "source", "target")]
    series = [frame.index, *(column for _, column in frame.items())]
    values = [each.tolist() for each in series if str(each.name).strip() in headers]
    numbers = (v for each in values for v in each if type(v) in (int, float) and v % 1 == 0)
    own = {str(int(number)): int(number) for number in numbers}
    return [own.get(name, name) for name in names]
