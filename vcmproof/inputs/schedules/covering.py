"""A schedule that gives its nodes by position, for a network that comes from elsewhere."""

from collections.abc import Hashable
from typing import Any

from vcmproof.errors import InputError
from vcmproof.inputs.schedules.labels import LabelOf
from vcmproof.inputs.schedules.matching import match_nodes
from vcmproof.inputs.schedules.named import for_every_node, stranger
from vcmproof.inputs.schedules.placed import SlotsByPosition
from vcmproof.question.subjects import Nodes


class SlotsOnNetwork(SlotsByPosition):
    """Every node of the network needs one label, and nothing else may have one."""

    def __init__(self, network: Nodes, label_of: LabelOf) -> None:
        super().__init__(network.spacing, label_of)
        self._network = network

    def result(self, place: str) -> tuple[Nodes, list[Any]]:
        own, labels = super().result(place)
        by_node: dict[int, Hashable] = {}
        for at, node in enumerate(match_nodes(own, self._network).nodes):
            if node is None:
                raise InputError(f"{place}: {stranger(own.names[at], self._network)}")
            by_node[node] = labels[at]
        return self._network, for_every_node(self._network, by_node, place)
