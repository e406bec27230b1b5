"""A schedule that gives its nodes by name, for a network that comes from elsewhere."""

import logging
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import Unreadable, value_of
from vcmproof.files.names import NameIndex
from vcmproof.files.node_lists import NodeList
from vcmproof.inputs.rows import items_of
from vcmproof.inputs.schedules.labels import LabelOf, Lines, keep_label
from vcmproof.question.subjects import Links, Nodes
from vcmproof.wording import listed

_log = logging.getLogger("vcmproof")


class SlotsByName:
    """Every node of the network needs one label, and nothing else may have one."""

    lost_z = ""
    if_valid = None

    def __init__(self, network: Links | Nodes, label_of: LabelOf) -> None:
        self._network, self._label_of = network, label_of
        self._labels: dict[int, Hashable] = {}

    def result(self, place: str) -> tuple[Links | Nodes, list[Any]]:
        return self._network, for_every_node(self._network, self._labels, place)

    def read_table(self, rows: NodeList) -> Lines:
        id_at, colour_at = rows.positions.values()
        index = NameIndex(self._network.names, has_marks=rows.table.sheet.has_comments)

        def node_in(cells: list[str]) -> int | None:
            name = cells[id_at] if id_at < len(cells) else None
            return None if name is None or isinstance(name, Unreadable) else index.find(name)

        def keep(cells: list[str]) -> Hashable:
            if (node := node_in(cells)) is None:
                value_of(cells[id_at], "the node ")
            return self._add(cells[id_at], node, cells[colour_at])

        yield from rows.read(keep, is_node=lambda cells: node_in(cells) is not None)
        for warning in index.warnings:
            rows.warn(warning)

    def read_rows(self, rows: Iterable[Any]) -> None:
        index = NameIndex(self._network.names, has_marks=False)
        own = {key: at for at, key in enumerate(self._network.keys)}
        for row in rows:
            if len(cells := items_of(row)) != 2 or not isinstance(node := cells[0], Hashable):
                raise InputError(f"a row is a node and a label, not {quoted(row)}")
            self._add(node, own[node] if node in own else index.find(str(node)), cells[1])
        for warning in index.warnings:
            _log.warning("the colouring: %s", warning)

    def _add(self, node: object, index: int | None, written: object) -> Hashable:
        if index is None:
            raise InputError(stranger(node, self._network))
        return keep_label(
            self._label_of,
            written,
            lambda label: self._labels.setdefault(index, label),
            lambda: quoted(node),
        )


def for_every_node(network: Links | Nodes, labels: Mapping[int, Hashable], place: str) -> list[Any]:
    """The labels in the order of the nodes. Refuses a schedule that leaves one out."""
    if bare := [quoted(key) for at, key in enumerate(network.keys) if at not in labels]:
        nodes = "nodes" if len(bare) > 1 else "node"
        raise InputError(f"{place} gives no colour to the {nodes} {listed(bare)}")
    return [labels[at] for at in range(network.size)]


def stranger(node: object, network: Links | Nodes) -> str:
    if isinstance(network, Links):
        advice = "if it is alone, list it there with no target"
        return f"the node {quoted(node)} is not among the links: {advice}"
    advice = "add it there, or take it out of the schedule"
    return f"the node {quoted(node)} is not among those of --nodes: {advice}"
