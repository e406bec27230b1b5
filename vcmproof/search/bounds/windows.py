"""Windows: parts small enough for the cover program, with the conflicts that the whole has."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.csgraph import dijkstra

from vcmproof.limits import MAX_WEIGHTED_NODES
from vcmproof.search.conflicts import Conflicts, Integers, among
from vcmproof.search.full_grids import FullGrid
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.first_fit import rectangle
from vcmproof.vcm.vectors import Vector


class Window(NamedTuple):
    name: str
    nodes: Sequence[int]
    """In the order for Russian-doll search, which prunes best on a sweep from end to end."""
    conflicts: NDArray[np.bool_]


def window_shapes(whole: FullGrid) -> Iterator[tuple[int, int]]:
    """Growing squares, cut to the rectangle, as far as a certificate can hold their weights."""
    side, shape, grid = whole.ball.extent + 1, None, whole.grid
    while shape != grid:
        side += 1 + side // (20 if side < min(grid) else 10)  # About a tenth more nodes.
        shape = min(side, grid[0]), min(side, grid[1])
        if shape[0] * shape[1] > MAX_WEIGHTED_NODES:
            return
        yield shape


def corner_window(whole: FullGrid, shape: tuple[int, int]) -> Window:
    points = rectangle(*shape)
    name = "a {}x{} window".format(*shape)
    return Window(name, whole.nodes_at(points), grid_conflicts(whole.ball, points))


def grid_conflicts(
    ball: HopBall, points: Sequence[Vector], period: Vector = (0, 0)
) -> NDArray[np.bool_]:
    """Which points of the square grid conflict.

    With a `period`, along an axis and longer than the ball's extent, they stand for a pattern
    that repeats. Two of them then conflict if any of their copies do.
    """

    def distances(coordinates: Integers, period: int) -> Integers:
        direct = abs(coordinates[:, np.newaxis] - coordinates)
        return np.minimum(direct, period - direct) if period else direct

    xs, ys = np.array(points, np.int16).T
    heights = np.array([*ball.heights[: np.ptp(xs) + 1], -1], np.int32)
    conflicts = distances(ys, period[1]) <= heights.take(distances(xs, period[0]), mode="clip")
    np.fill_diagonal(conflicts, False)
    return np.asarray(conflicts)


def surroundings(conflicts: Conflicts, centre: Integers, least: int) -> Iterator[Integers]:
    """Ever more of the nodes nearest to the centre, from `least` on, within its connected part.

    Of two nodes equally many conflicts away, the nearer has more short walks to the centre.
    """
    distances = dijkstra(conflicts, indices=centre, unweighted=True, min_only=True)
    walks = (distances == 0).astype(np.int64)
    for _ in range(2):
        walks = walks + conflicts @ walks
    order = np.lexsort((distances, -walks))[: np.isfinite(distances).sum()]
    keys = np.column_stack([walks[order], distances[order]])
    # A window ends between nodes that are not equally near, so that it keeps any symmetry.
    for size in (np.flatnonzero(np.diff(keys, axis=0).any(axis=1)) + 1).tolist():
        if least <= size <= min(MAX_WEIGHTED_NODES, 0.9 * len(order)):
            yield order[:size]
            least = size + size // 4 + 1
    if len(order) <= MAX_WEIGHTED_NODES:
        yield order


def swept(conflicts: Conflicts, nodes: Integers) -> Integers:
    """The nodes from a loose end on. Next is always the one with most rivals among those before."""
    matrix = among(conflicts, nodes).toarray()
    scores, order = -matrix.sum(axis=1) / len(nodes), []
    for _ in nodes:
        order.append(node := scores.argmax())
        scores += matrix[node]
        scores[node] = -np.inf
    return nodes[order]
