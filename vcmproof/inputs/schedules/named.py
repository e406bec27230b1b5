"""A schedule that gives its nodes by name, for a network that comes from elsewhere."""

from collections.abc import Hashable, Iterable
from typing import Any

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import value_of
from vcmproof.files.graphs.link_lists import spellings
from vcmproof.files.node_lists import NodeList
from vcmproof.files.writing.csv_text import name_positions
from vcmproof.inputs.rows import items_of
from vcmproof.inputs.schedules.labels import LabelOf, Lines, keep_label
from vcmproof.question.subjects import Links
from vcmproof.wording import listed


class SlotsByName:
    """Every node of the network needs one label, and nothing else may have one."""

    lost_z = ""
    if_valid = None

    def __init__(self, network: Links, label_of: LabelOf) -> None:
        self._network, self._label_of = network, label_of
        self._labels: dict[int, Hashable] = {}

    def result(self, place: str) -> tuple[Links, list[Any]]:
        keys = self._network.keys
        if bare := [quoted(key) for at, key in enumerate(keys) if at not in self._labels]:
            nodes = "nodes" if len(bare) > 1 else "node"
            raise InputError(f"{place} gives no colour to the {nodes} {listed(bare)}")
        return self._network, [self._labels[at] for at in range(len(keys))]

    def read_table(self, rows: NodeList) -> Lines:
        id_at, colour_at = rows.positions.values()
        indices = name_positions(self._network.names)

        def keep(cells: list[str]) -> Hashable:
            value_of(name := cells[id_at], "the node ")
            index = indices[name] if name in indices else indices.get(spellings({name})[name])
            return self._add(name, index, cells[colour_at])

        yield from rows.read(keep)
        rows.marked = 0  # A row that names a node of the network is no comment, however it starts.

    def read_rows(self, rows: Iterable[Any]) -> None:
        network = self._network
        indices = {
            node: at for each in (network.names, network.keys) for at, node in enumerate(each)
        }
        for row in rows:
            if len(cells := items_of(row)) != 2 or not isinstance(node := cells[0], Hashable):
                raise InputError(f"with links, a row is a node and a label, not {quoted(row)}")
            self._add(node, indices.get(node, indices.get(str(node))), cells[1])

    def _add(self, node: object, index: int | None, written: object) -> Hashable:
        if index is None:
            advice = "if it is alone, list it there with no target"
            raise InputError(f"the node {quoted(node)} is not among the links: {advice}")
        return keep_label(
            self._label_of,
            written,
            lambda label: self._labels.setdefault(index, label),
            lambda: quoted(node),
        )
