"""One hop of a walk: along listed links, or to the neighbours of placed nodes."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from vcmproof.networks.bits import Bits, Front, merged
from vcmproof.networks.clusters import Clusters
from vcmproof.networks.neighbours import Neighbours, Nodes, Pairs, runs
from vcmproof.work_limit import WorkLimit

CROWD = 600
"""Where a node has more points than this to try, clusters are quicker than pairs."""

_STEPS_TO_A_PAIR = 3
_PAIRS_TO_A_CLUSTERED_NODE = 16


class Hop(ABC):
    """It is symmetric."""

    @abstractmethod
    def of(self, nodes: Nodes) -> Iterator[Pairs]:
        """Batches of pairs (i, q), where the hop leads from nodes[i] to q."""

    @abstractmethod
    def cost(self, nodes: Nodes) -> int:
        """How many pairs `of` has to try."""

    def spread(self, front: Front, reached: Bits, work: WorkLimit) -> Iterator[Front]:
        """What the front passes on. It may leave out what has been reached."""
        del reached
        for senders, receivers in self.of(front[0]):
            yield merged(receivers, front[1], senders)
            work.spend(_STEPS_TO_A_PAIR * len(senders))

    def fetch(self, front: Front, targets: Nodes, work: WorkLimit) -> Iterator[Front]:
        """What it passes on to the targets, sought from their side."""
        order = front[0].argsort()
        for receivers, senders in self.of(targets):
            rows = order[front[0].searchsorted(senders, sorter=order) % len(order)]
            is_sent = front[0][rows] == senders
            yield merged(targets[receivers[is_sent]], front[1], rows[is_sent])
            work.spend(_STEPS_TO_A_PAIR * len(senders))


@dataclass(frozen=True)
class ListedHop(Hop):
    links: csr_array

    def of(self, nodes: Nodes) -> Iterator[Pairs]:
        starts = self.links.indptr[nodes].astype(np.intp)
        for owners, places in runs(starts, self.links.indptr[nodes + 1] - starts):
            yield owners, self.links.indices[places]

    def cost(self, nodes: Nodes) -> int:
        return int((self.links.indptr[nodes + 1] - self.links.indptr[nodes]).sum())


@dataclass(frozen=True)
class PlacedHop(Hop):
    """Neighbours are sought anew each time, so their number has no limit."""

    neighbours: Neighbours
    clusters: Clusters

    def of(self, nodes: Nodes) -> Iterator[Pairs]:
        return self.neighbours.of(nodes)

    def cost(self, nodes: Nodes) -> int:
        return int(self.neighbours.crowding(nodes).sum())

    def spread(self, front: Front, reached: Bits, work: WorkLimit) -> Iterator[Front]:
        dearest = max(CROWD * len(front[0]), _PAIRS_TO_A_CLUSTERED_NODE * len(reached))
        if len(front[0]) * len(reached) > dearest and self.cost(front[0]) > dearest:
            yield self.clusters.spread(front, self.neighbours.reach, reached, work)
        else:
            yield from super().spread(front, reached, work)
