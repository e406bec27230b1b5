"""An explicit colouring of a full rectangle is valid. Hop counts there are as in Z² (§2)."""

from itertools import product

from .geometry import Ball, Vector
from .verdict import RejectedError, Status, require


def check_colouring(ball: Ball, rows: list[list[int]], colours: int) -> None:
    """The rows use exactly the colours 0..colours−1, and no two conflicting nodes share one."""
    used = {colour for row in rows for colour in row}
    is_exact = len(used) == colours and min(used) == 0 and max(used) == colours - 1
    require(is_exact, f"the colouring does not use exactly the colours 0 to {colours - 1}")
    # Conflicting nodes lie in the same square cell of side `ball.width`, or in adjacent ones.
    cells: dict[tuple[int, int, int], list[Vector]] = {}
    for y, row in enumerate(rows):
        for x, colour in enumerate(row):
            i, j = x // ball.width, y // ball.width
            for cell in product([colour], (i - 1, i, i + 1), (j - 1, j)):
                for a, b in cells.get(cell, ()):
                    if ball.holds(x - a, y - b):
                        cause = f"the nodes {a, b} and {x, y} conflict and share a colour"
                        raise RejectedError(Status.REFUTED, cause)
            cells.setdefault((colour, i, j), []).append((x, y))
