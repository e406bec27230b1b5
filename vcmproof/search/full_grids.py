"""A rectangle's first bounds: a clique and a lattice. They need no numpy, and often meet."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import product

from vcmproof.deadline import NEVER, Deadline
from vcmproof.limits import MAX_GRID_NODES
from vcmproof.search.known import Bounds
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.colouring import ncc1
from vcmproof.vcm.first_fit import rectangle
from vcmproof.vcm.lattice import Lattice, sublattices
from vcmproof.vcm.search import optimal_lattices
from vcmproof.vcm.vectors import Vector
from vcmproof.work_limit import WorkLimit, WorkLimitError

_LATTICE_STEPS = 3_000_000


@dataclass(frozen=True)
class FullGrid:
    """A full rectangle of the square grid, whose nodes may be numbered in any order."""

    ball: HopBall
    grid: tuple[int, int]
    points: Sequence[Vector]
    """Where each node lies."""
    indices: Sequence[int]
    """The nodes, row by row."""

    def nodes_at(self, points: Sequence[Vector]) -> list[int]:
        return [self.indices[y * self.grid[0] + x] for x, y in points]

    def offer_first_bounds(self, bounds: Bounds, deadline: Deadline = NEVER) -> None:
        """The clique, and colourings by lattices. The grid's own come even if time has run out."""
        ball, grid = self.ball, self.grid
        clique = half_ball_clique(ball, *(min(side, ball.extent + 1) for side in grid))
        bounds.offer_clique(self.nodes_at(clique))
        try:
            if bounds.gap and min(grid) <= ball.extent:
                self._offer_narrow_lattice(bounds, range(len(clique), bounds.upper), deadline)
        finally:
            lattices = optimal_lattices(ball) if bounds.gap else []
            for lattice in lattices[: MAX_GRID_NODES // len(self.points)]:
                if bounds.gap:
                    self._offer_lattice(bounds, lattice, str(lattice))

    def _offer_narrow_lattice(self, bounds: Bounds, indices: range, deadline: Deadline) -> None:
        with suppress(WorkLimitError):
            work = WorkLimit(_LATTICE_STEPS, deadline)
            if narrow := narrow_lattice(self.ball, self.grid, indices, work):
                source = f"{narrow.canonical()}, which need not be valid on other grids"
                self._offer_lattice(bounds, narrow, source)

    def _offer_lattice(self, bounds: Bounds, lattice: Lattice, name: str) -> None:
        bounds.offer_colouring(list(map(ncc1(lattice), self.points)), f"the lattice {name}")


def row_by_row(ball: HopBall, grid: tuple[int, int]) -> FullGrid:
    return FullGrid(ball, grid, rectangle(*grid), range(grid[0] * grid[1]))


def half_ball_clique(ball: HopBall, width: int, height: int) -> list[Vector]:
    """The largest of the half-size balls near the centre of a rectangle, cut to the rectangle.

    If 2p − c and 2q − c lie in the symmetric convex polygon hP, then so does p − q.

    >>> half_ball_clique(HopBall(reach=1, hops=2), 3, 3)
    [(0, 1), (1, 0), (1, 1), (1, 2), (2, 1)]
    """
    nodes = list(product(range(width), range(height)))
    cliques = (
        [(x, y) for x, y in nodes if (2 * x - centre_x, 2 * y - centre_y) in ball]
        for centre_x, centre_y in product((width - 1, width), (height - 1, height))
    )
    return max(cliques, key=len)


def narrow_lattice(
    ball: HopBall, grid: tuple[int, int], indices: range, work: WorkLimit
) -> Lattice | None:
    """The first lattice with one of these indices that avoids the part of the ball that fits.

    Two nodes of a W × H rectangle differ by less than W across, and by less than H upwards.

    >>> print(narrow_lattice(HopBall(reach=1, hops=2), (50, 2), range(1, 5), WorkLimit()))
    (4, 0), (2, 1)
    """
    half_widths = [min(half_width, grid[0] - 1) for half_width in ball.heights[: grid[1]]]
    for index in indices:
        for lattice in sublattices(index):
            (period, _), (shear, rise) = lattice.u, lattice.v
            rows = half_widths[rise::rise]
            work.spend(3 + len(rows) // 50)
            if period > half_widths[0] and all(
                half_width < row * shear % period < period - half_width
                for row, half_width in enumerate(rows, start=1)
            ):
                return lattice
    return None
