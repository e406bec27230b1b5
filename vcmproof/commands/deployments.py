"""A user's own network, from positions, from links, or as a rectangle of any grid."""

import logging
import os
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from vcmproof.commands.frames import Point
from vcmproof.commands.layouts import Layout, Node, grid_positions, name_of, placed_rows
from vcmproof.commands.radios import Radio
from vcmproof.commands.rows import coordinate_cells, refuse_choices, refuse_graph
from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import column_key, value_of
from vcmproof.files.choices import Columns, TableChoice
from vcmproof.files.doubts import told_apart
from vcmproof.files.graphs.link_lists import spellings
from vcmproof.files.graphs.reading import LinksLike, read_links
from vcmproof.files.node_lists import NodeList, open_nodes
from vcmproof.files.reading import Source, is_source
from vcmproof.limits import MAX_NETWORK_NODES, MAX_SCHEDULE_BYTES
from vcmproof.networks.network import Network, Positions, TooDenseError
from vcmproof.readings import Reading
from vcmproof.vcm.first_fit import rectangle
from vcmproof.wording import counted

NodesLike = Source | Mapping[Any, Any] | Iterable[Any]

_ROUNDING = Fraction(1, 10**12)
_log = logging.getLogger("vcmproof")


@dataclass(frozen=True, slots=True)
class Deployment:
    network: Network
    nodes: Sequence[Any]
    """As the user knows them: a graph's own nodes, ids, or else positions."""
    points: Sequence[Point] | None = None
    other_columns: Sequence[str] = ()
    other_cells: Sequence[Sequence[str]] = ()
    reading: Reading | None = None
    one_way: int = 0


def from_user(
    radio: Radio, nodes: Any, links: LinksLike | None, columns: Columns, table: TableChoice
) -> Deployment:
    """From the links if there are any, and else from the nodes."""
    if not is_source(nodes if links is None else links):
        refuse_choices(columns, table)
    if links is None:
        return _from_nodes(radio, nodes, columns, table)
    return from_links(radio, links, columns, table)


def from_links(radio: Radio, source: LinksLike, columns: Columns, table: TableChoice) -> Deployment:
    links = read_links(source, columns, table)
    network = Network(links.names(), radio.hops, pairs=links.pairs())
    found = Deployment(network, list(links.nodes), reading=links.reading, one_way=links.one_way())
    return _own_ids(found, source)


def from_rectangle(radio: Radio, width: int, height: int) -> Deployment:
    """In the user's unit where decimals can say that, and else in steps along the axes."""
    if width * height > MAX_NETWORK_NODES:
        raise InputError(f"the grid is past a network's limit of {MAX_NETWORK_NODES:,} nodes")
    layout, nodes = Layout(radio, MAX_NETWORK_NODES), rectangle(width, height)
    layout.nodes = {(layout.frame.point(node), ""): None for node in nodes}
    deployment = _deployment(layout)
    if Fraction in map(type, layout.frame.point((1, 1))):
        return replace(
            deployment, network=replace(deployment.network, positions=grid_positions(radio, nodes))
        )
    return deployment


def warn_of_odd_ranges(network: Network, advice: str = "") -> None:
    """Any colouring is valid where no node hears another, and so a wrong unit passes unseen."""
    if not (positions := network.positions):
        return
    alone = int((network.links.sum(axis=0) == 0).sum())
    if 1 < len(network) < 2 * alone:
        none = "no two nodes are in range of each other"
        most = f"{alone:,} of the {len(network):,} nodes are in range of no other"
        unit = "Is R in the unit of the coordinates?"
        _log.warning("%s. %s%s", none if alone == len(network) else most, unit, advice)
    if 0 < 100**2 * _squared_extent(positions) < positions.range_squared * positions.scale**2:
        cause = "If the coordinates are degrees of latitude and longitude, project them to metres"
        _log.warning("R is over 100 times the width of the whole network. %s", cause)
    if positions.scale**2 * positions.range_squared * _ROUNDING > 1:
        wider = replace(positions, range_squared=positions.range_squared * (1 + _ROUNDING))
        with suppress(TooDenseError):
            if missed := (replace(network, positions=wider).links.nnz - network.links.nnz) // 2:
                cause = "only by a rounding error, as of floats. To link them, raise R a little"
                _log.warning("the range misses %s of nodes %s", counted(missed, "pair"), cause)


def _squared_extent(positions: Positions) -> int:
    return int(max(positions.array.max(axis=0) - positions.array.min(axis=0))) ** 2


def _own_ids(deployment: Deployment, source: Any) -> Deployment:
    """A data frame's numbers were read as text. They go back to being its own."""
    if isinstance(source, str | os.PathLike) or not deployment.reading:
        return deployment
    headers = [deployment.reading.columns.get(role) for role in ("id", "source", "target")]
    series = [source.index, *(column for _, column in source.items())]
    values = [each.tolist() for each in series if str(each.name).strip() in headers]
    numbers = (v for each in values for v in each if type(v) in (int, float) and v % 1 == 0)
    own = {str(int(number)): int(number) for number in numbers}
    return replace(deployment, nodes=[own.get(node, node) for node in deployment.nodes])


def _from_nodes(
    radio: Radio, source: NodesLike, columns: Columns, table: TableChoice
) -> Deployment:
    refuse_graph(source, "list of nodes")
    if not is_source(source):
        return _from_python(radio, source)
    verdict: Callable[[Deployment], str] = told_apart(
        lambda each: f"network of {counted(len(each.nodes), 'node')}", lambda each: each.points
    )
    roles = ("x", "y"), ("z", "id")
    with open_nodes(
        source, *roles, most_bytes=MAX_SCHEDULE_BYTES, columns=columns, table=table
    ) as rows:
        return _own_ids(rows.settle(lambda each: _from_table(radio, each), verdict), source)


def _from_python(radio: Radio, source: Any) -> Deployment:
    if isinstance(source, bytes) or not isinstance(source, Iterable) or hasattr(source, "columns"):
        kinds = "a file, a pandas DataFrame, positions, or a mapping from names to positions"
        raise InputError(f"the nodes are {kinds}, not {quoted(source)}")
    layout, is_named = Layout(radio, MAX_NETWORK_NODES), isinstance(source, Mapping)
    for key, position in source.items() if isinstance(source, Mapping) else enumerate(source):
        node = layout.node(coordinate_cells(position), str(key) if is_named else "")
        own = key if is_named else tuple(position)
        _add_once(layout, node, own, "give a mapping from names to positions")
    layout.finish()
    return replace(_deployment(layout), nodes=list(layout.nodes.values()))


def _from_table(radio: Radio, rows: NodeList) -> Deployment:
    layout, table = Layout(radio, MAX_NETWORK_NODES), rows.table
    axes = [at for role, at in rows.positions.items() if role != "id"]
    kept = [at for at in range(len(table.header)) if at not in axes]

    def keep(node: Node, cells: list[str]) -> None:
        if node[1]:
            value_of(cells[rows.positions["id"]], "the id ")
        advice = "name their column with --column id=NAME or --column z=NAME"
        _add_once(layout, node, [cells[at] for at in kept], advice)

    for _ in placed_rows(layout, rows, keep):
        pass
    ids = Counter(name for _, name in layout.nodes if name)
    repeated = next((name for name, count in ids.items() if count > 1), None)
    if repeated and column_key(table.header[rows.positions["id"]]) != "name":
        raise InputError(f"{table.sheet.name}: the node {quoted(repeated)} has two positions")
    rows.name_other_columns()
    plain = spellings(set(ids))
    if len(set(plain.values())) == len(plain):
        layout.nodes = {(at, plain.get(name, "")): row for (at, name), row in layout.nodes.items()}
    return replace(
        _deployment(layout),
        other_columns=[table.header[at] for at in kept],
        other_cells=list(layout.nodes.values()),
        reading=rows.reading,
    )


def _add_once(layout: Layout, node: Node, kept: object, advice: str) -> None:
    if node in layout.nodes:
        cause = f"the node {name_of(node)} is listed twice. If it is one node, remove the repeat"
        raise InputError(f"{cause}. If they are two, {advice}")
    layout.add(node, kept)


def _deployment(layout: Layout) -> Deployment:
    network = Network(layout.names(), layout.radio.hops, layout.positions())
    return Deployment(network, network.names, [point for point, _ in layout.nodes])
