"""An explicit colouring of a full rectangle is valid. Hop counts there are as in Z² (§2)."""

from itertools import product

from .geometry import Ball, Vector
from .verdict import RejectedError, Status


def check_colouring(ball: Ball, rows: list[list[int]]) -> None:
    """No two conflicting nodes share a colour."""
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
