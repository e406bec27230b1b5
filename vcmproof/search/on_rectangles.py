"""The order of the search on a rectangle: near windows, rings, the whole, far windows, rounds."""

from collections.abc import Iterator
from math import prod

import numpy as np

from vcmproof.limits import MAX_CONFLICTS, MAX_WEIGHTED_NODES
from vcmproof.search.bounds.windows import corner_window, grid_conflicts, window_shapes
from vcmproof.search.closing import GapCloser
from vcmproof.search.colourings.diving import Tile
from vcmproof.search.conflicts import Conflicts, ordered_pairs, rectangle_conflicts
from vcmproof.search.cover.independent_sets import IndependentSets
from vcmproof.search.cover.program import CoverProgram
from vcmproof.search.cover.symmetries import Symmetries
from vcmproof.search.full_grids import FullGrid
from vcmproof.search.known import Bounds
from vcmproof.search.rounds import search_in_rounds
from vcmproof.vcm.first_fit import rectangle
from vcmproof.vcm.vectors import Vector
from vcmproof.work_limit import WorkLimit

_RINGS = 3
# Lengths in spans. A span is one more than the ball's extent: the width of the largest cliques.
_NEAR_WINDOW = 2.5
_LONGEST_RING = 5
_LONG_STRIP = 6


def search_rectangle(
    whole: FullGrid, closer: GapCloser, conflicts: Conflicts | None = None
) -> None:
    """Without `conflicts`, the nodes must be numbered row by row."""
    bounds, span, shapes = closer.bounds, whole.ball.extent + 1, list(window_shapes(whole))
    near = sum(max(shape) <= _NEAR_WINDOW * span for shape in shapes)
    closer.raise_lower(corner_window(whole, shape) for shape in shapes[:near])
    far_windows = (corner_window(whole, shape) for shape in shapes[near:])
    if bounds.gap and max(whole.grid) >= _LONG_STRIP * span:
        with closer.seeking_a_colouring():
            closer.dive_in_turn(_best_rings(whole, bounds, closer.colouring))
    if bounds.gap and prod(whole.grid) <= MAX_WEIGHTED_NODES:
        with closer.seeking_a_colouring():
            bounds.announce("covering the grid")
            tile = _tile(whole, whole.grid, (0, 0), bounds, closer.colouring)
            closer.dive_on_the_whole(tile, far_windows)
    closer.raise_lower(far_windows)
    if bounds.gap and ordered_pairs(whole.ball, whole.grid) <= 2 * MAX_CONFLICTS:
        closer.may_weigh = False  # Its own windows, which are squares, have been tried.
        if conflicts is None:
            conflicts = rectangle_conflicts(whole.ball, whole.grid, closer.deadline)
        search_in_rounds(conflicts, lambda: np.array(whole.points, float), closer, may_dive=False)


def _best_rings(whole: FullGrid, bounds: Bounds, work: WorkLimit) -> list[Tile]:
    """Pieces of a long strip with their ends joined. Their colours repeat along the strip."""
    rings: list[tuple[int, Tile]] = []
    for shape, period in _ring_shapes(whole):
        if sum(colours == bounds.goal for colours, _ in rings) == _RINGS:
            break
        bounds.announce("covering a {}x{} ring".format(*shape))
        ring = _tile(whole, shape, period, bounds, work)
        ring.program.optimise(enough=bounds.goal - 0.5)
        rings.append((max(bounds.goal, ring.program.colours), ring))
        rings = sorted(rings, key=lambda each: each[0])[:_RINGS]
    return [ring for _, ring in rings]


def _ring_shapes(whole: FullGrid) -> Iterator[tuple[tuple[int, int], Vector]]:
    span, (width, height) = whole.ball.extent + 1, whole.grid
    for length in range(span, min(_LONGEST_RING * span, MAX_WEIGHTED_NODES // min(whole.grid) + 1)):
        yield ((length, height), (length, 0)) if width > height else ((width, length), (0, length))


def _tile(
    whole: FullGrid, shape: tuple[int, int], period: Vector, bounds: Bounds, work: WorkLimit
) -> Tile:
    """A ring with this period, or with none the whole rectangle."""
    width, height = shape
    # Russian-doll search prunes best along the longer side.
    points = sorted(rectangle(*shape)) if width > height else rectangle(*shape)
    index = {point: position for position, point in enumerate(points)}
    conflicts = grid_conflicts(whole.ball, points, period)
    graph, symmetries = IndependentSets(conflicts, work), Symmetries(conflicts, np.array(points))

    def spread(colours: list[int]) -> list[int]:
        return [colours[index[x % width, y % height]] for x, y in whole.points]

    if not any(period):
        sets, group = bounds.classes_within(whole.nodes_at(points)), symmetries.whole
        return Tile(CoverProgram(graph, group.min(axis=0), sets), group, symmetries, spread)
    table = np.reshape([index[point] for point in rectangle(*shape)], (height, width))
    xs, ys = np.array(points).T
    turns = np.array([np.roll(table, by, int(period[0] > 0))[ys, xs] for by in range(max(period))])
    source = f"set cover, as a {width}x{height} pattern repeated"
    return Tile(CoverProgram(graph, turns.min(axis=0), []), turns, symmetries, spread, source)
