"""Recognising a rectangle of the square grid by its conflicts, however its nodes are given."""

from bisect import bisect_left
from contextlib import suppress
from math import isqrt

import numpy as np

from vcmproof.deadline import Deadline
from vcmproof.networks.network import Network
from vcmproof.search.conflicts import ordered_pairs, rectangle_conflicts
from vcmproof.search.full_grids import FullGrid
from vcmproof.search.refinement import isomorphism
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.first_fit import rectangle
from vcmproof.work_limit import WorkLimit, WorkLimitError


def as_rectangle(network: Network, work: WorkLimit) -> FullGrid | None:
    """A rectangle, not wider than high, that has the network's conflicts, if one is found."""
    conflicts, size = network.conflicts, len(network)
    degrees = np.diff(conflicts.indptr)
    if degrees.max() > 4 * degrees.min():  # A corner has at least a quarter of any node's rivals.
        return None
    for grid in ((side, size // side) for side in range(1, isqrt(size) + 1) if size % side == 0):
        if ball := _ball_for(network, grid, work.deadline):
            with suppress(WorkLimitError):
                model = rectangle_conflicts(ball, grid, work.deadline)
                if (images := isomorphism(conflicts, model, work)) is not None:
                    points = rectangle(*grid)
                    placed = [points[image] for image in images.tolist()]
                    return FullGrid(ball, grid, placed, images.argsort().tolist())
    return None


def _ball_for(network: Network, grid: tuple[int, int], deadline: Deadline) -> HopBall | None:
    """The least one that gives this rectangle just as many conflicts as the network has."""
    conflicts, hops = network.conflicts, network.radio.hops

    def pairs(reach: int) -> int:
        deadline.check()
        return ordered_pairs(HopBall(reach, hops), grid)

    # A ball that reaches twice as far as any node has rivals would hold the whole rectangle.
    reaches = range(1, (2 * int(np.diff(conflicts.indptr).max()) // hops + 2) ** 2)
    reach = reaches.start + bisect_left(reaches, conflicts.nnz, key=pairs)
    return HopBall(reach, hops) if pairs(reach) == conflicts.nnz else None
