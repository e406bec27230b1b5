"""Recognising a rectangle of the square grid by its conflicts, however its nodes are given."""

from bisect import bisect_left
from contextlib import suppress
from fractions import Fraction
from functools import partial
from math import isqrt

import numpy as np

from vcmproof.networks.network import Network, Positions, TooDenseError
from vcmproof.networks.radio import Radio
from vcmproof.search.full_grids import FullGrid
from vcmproof.search.refinement import isomorphism
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.first_fit import rectangle
from vcmproof.work_limit import WorkLimit, WorkLimitError


def as_rectangle(network: Network, work: WorkLimit) -> FullGrid | None:
    """The rectangle that has the network's conflicts, if one is found. It is not wider than high.

    For each width that divides the number of nodes, the number of conflicts tells the range.
    """
    conflicts, size, hops = network.conflicts, len(network), network.radio.hops
    most_rivals = int(np.diff(conflicts.indptr).max())
    # A ball that reaches twice as far as any node has rivals would hold the whole rectangle.
    reaches = range(1, (2 * most_rivals // hops + 2) ** 2)
    for grid in ((side, size // side) for side in range(1, isqrt(size) + 1) if size % side == 0):
        pairs = partial(_ordered_pairs, grid, hops)
        reach = reaches.start + bisect_left(reaches, conflicts.nnz, key=pairs)
        if pairs(reach) == conflicts.nnz:
            points = rectangle(*grid)
            with suppress(WorkLimitError, TooDenseError):
                model = Network(size, Radio(hops, Fraction(reach)), Positions(points)).conflicts
                if (images := isomorphism(conflicts, model, work)) is not None:
                    placed = [points[image] for image in images.tolist()]
                    return FullGrid(HopBall(reach, hops), grid, placed, images.argsort().tolist())
    return None


def _ordered_pairs(grid: tuple[int, int], hops: int, reach: int) -> int:
    """Twice the number of conflicts in a rectangle.

    >>> _ordered_pairs((2, 3), hops=1, reach=1)
    14
    """
    (width, height), total = grid, 0
    for x, top in enumerate(HopBall(reach, hops).heights[:width]):
        rise = min(top, height - 1)
        total += (2 if x else 1) * (width - x) * (height * (2 * rise + 1) - rise * (rise + 1))
    return total - width * height
