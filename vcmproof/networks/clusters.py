"""One hop where each node has very many neighbours. Whole clusters pass their bits on at once.

The nodes are halved again and again, and each cluster lies in a ball. By the triangle inequality,
most pairs of balls are wholly in range or wholly out of it. Only the others are halved further.
"""

from dataclasses import dataclass
from functools import cached_property
from math import isqrt
from typing import Any

import numpy as np
from numpy.typing import NDArray

from vcmproof.networks.bits import Bits, Front, merged
from vcmproof.networks.neighbours import Form, Nodes, squared_lengths
from vcmproof.work_limit import WorkLimit

_PAIRS_AT_ONCE = 2**14
_STEPS_TO_A_PAIR = 6


@dataclass(frozen=True, slots=True)
class _Balls:
    """Those of one depth. The halves of ball i are the balls 2i and 2i + 1 of the next."""

    centres: NDArray[Any]
    """A row for each axis."""
    radii: NDArray[Any]
    """Rounded up."""


@dataclass(frozen=True)
class Clusters:
    points: NDArray[Any]
    form: Form

    def spread(self, front: Front, reach: int, reached: Bits, work: WorkLimit) -> Front:
        """What the nodes within reach of the front get. It may leave out what they have."""
        leaves, depths = self._tree
        offered = np.zeros_like(reached)
        offered[front[0]] = front[1]
        offers, lacks = _unions(offered[leaves]), _unions(~reached[leaves])
        gains = [np.zeros_like(each) for each in offers]
        work.spend(len(leaves))
        pending = [(0, np.zeros(1, np.intp), np.zeros(1, np.intp))]
        while pending:
            depth, senders, receivers = pending.pop()
            work.spend(_STEPS_TO_A_PAIR * len(senders))
            news = offers[depth][senders] & lacks[depth][receivers] & ~gains[depth][receivers]
            is_useful = news.any(axis=1)
            senders, receivers = senders[is_useful], receivers[is_useful]
            is_whole, is_partial = self._in_range(depths[depth], senders, receivers, reach)
            balls, bits = merged(receivers[is_whole], offers[depth], senders[is_whole])
            gains[depth][balls] |= bits
            senders, receivers = senders[is_partial], receivers[is_partial]
            for half in (0, 1) if len(senders) else ():
                gains[depth + 1][2 * receivers + half] |= gains[depth][receivers]
            for start in range(0, len(senders), _PAIRS_AT_ONCE):
                part = slice(start, start + _PAIRS_AT_ONCE)
                pending.append((depth + 1, *_halves(senders[part], receivers[part])))
        for depth in range(1, len(gains)):
            gains[depth] |= gains[depth - 1].repeat(2, axis=0)
        rows = np.flatnonzero(gains[-1].any(axis=1))
        return merged(leaves[rows], gains[-1], rows)

    def _in_range(
        self, balls: _Balls, first: Nodes, second: Nodes, reach: int
    ) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
        """Whether all pairs of their nodes are, and if not, whether some may be."""
        reach = min(reach, self._longest)
        apart = squared_lengths(balls.centres[:, first] - balls.centres[:, second], self.form)
        slack, length = balls.radii[first] + balls.radii[second], isqrt(reach)
        is_sure = (slack <= length) & (apart <= (length - slack) ** 2)
        is_whole = np.where(slack == 0, apart <= reach, is_sure)
        return is_whole, ~is_whole & (slack > 0) & (apart < (length + 1 + slack) ** 2)

    @cached_property
    def _longest(self) -> int:
        """No two points of the bounding box have a greater squared distance."""
        width = int((self.points.max(axis=0) - self.points.min(axis=0)).max())
        return (sum(map(abs, self.form)) + 1) * width**2

    @cached_property
    def _tree(self) -> tuple[Nodes, list[_Balls]]:
        """The node in each smallest ball, and all balls. Some nodes repeat, so that all halve."""
        is_small = 16 * (self._longest + 9) < 2**63
        axes = (self.points - self.points.min(axis=0)).T.astype(np.int64 if is_small else object)
        height = (len(self.points) - 1).bit_length()
        leaves, depths = np.arange(2**height) % len(self.points), []
        for count in (2**depth for depth in range(height + 1)):
            members = leaves.reshape(count, -1)
            values = axes[:, members]
            low, high = values.min(axis=2), values.max(axis=2)
            centres = (low + high) // 2
            furthest = squared_lengths(values - centres[..., None], self.form).max(axis=1)
            radii = [square and isqrt(square - 1) + 1 for square in furthest.tolist()]
            depths.append(_Balls(centres, np.array(radii, axes.dtype)))
            along_widest = values[(high - low).argmax(axis=0), np.arange(count)]
            leaves = np.take_along_axis(members, along_widest.argsort(kind="stable"), 1).ravel()
        return leaves, depths


def _unions(bits: Bits) -> list[Bits]:
    """From a row for each smallest ball, the rows of all balls, by depth."""
    rows = [bits]
    while len(rows[0]) > 1:
        rows.insert(0, rows[0][::2] | rows[0][1::2])
    return rows


def _halves(first: Nodes, second: Nodes) -> tuple[Nodes, Nodes]:
    """For each pair of balls, the four pairs of their halves."""
    rows = 2 * np.array([first, second])[..., None] + [[[0, 0, 1, 1]], [[0, 1, 0, 1]]]
    return rows[0].ravel(), rows[1].ravel()
