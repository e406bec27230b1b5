"""The rules for a rectangle: the six conditions of docs/certificates.md, in its order.

Hop counts in a full rectangle are those of Z² (§2), so the ball says which nodes conflict.
"""

from collections.abc import Sequence
from itertools import chain, product

from .balls import Ball
from .cases import check_cases
from .claims import Cases, RectangleClaim
from .finite import check_colours_used, check_optimality, check_words, conclude
from .forms import Vector
from .verdict import refuted, require
from .weights import check_weights_on_grid


def verify_rectangle(claim: RectangleClaim) -> str:
    """Say what the claim proves, or raise RejectedError."""
    ball = claim.header.ball()
    check_words(claim)
    check_optimality(claim)
    check_colours_used(claim, chain.from_iterable(claim.colouring))
    check_nodes_exist(claim)
    check_colouring(claim.colouring, ball)
    check_lower_bound(claim, ball)
    return conclude(claim, f"grid {claim.width}x{claim.height}")


def check_nodes_exist(claim: RectangleClaim) -> None:
    """4. Every node that the lower bound names is in the rectangle."""
    for x, y in _named_nodes(claim):
        is_inside = 0 <= x < claim.width and 0 <= y < claim.height
        require(is_inside, f"the node {x, y} is outside the grid")


def check_colouring(rows: Sequence[Sequence[int]], ball: Ball) -> None:
    """5. No two conflicting nodes share a colour.

    Cut the plane into square cells of side `ball.width`. Two nodes that conflict lie in one cell,
    or in two that touch. So each node is compared with the earlier ones of its colour in the six
    cells around it that do not come later.
    """
    earlier: dict[tuple[int, int, int], list[Vector]] = {}  # By colour and cell.
    for y, row in enumerate(rows):
        j = y // ball.width
        for x, colour in enumerate(row):
            i = x // ball.width
            for nearby in product([colour], (i - 1, i, i + 1), (j - 1, j)):
                for a, b in earlier.get(nearby, ()):
                    if ball.holds(x - a, y - b):
                        refuted(f"the nodes {a, b} and {x, y} conflict and share a colour")
            earlier.setdefault((colour, i, j), []).append((x, y))


def check_lower_bound(claim: RectangleClaim, ball: Ball) -> None:
    """6. The `weights` or the `cases` show that a colours are needed."""
    a = claim.bounds.at_least
    if isinstance(claim.lower_bound, Cases):
        check_cases(claim.lower_bound, ball.conflicts_among(_named_nodes(claim)), a)
    else:
        check_weights_on_grid(claim.lower_bound, ball, a)


def _named_nodes(claim: RectangleClaim) -> Sequence[Vector]:
    if isinstance(claim.lower_bound, Cases):
        return [(index % claim.width, index // claim.width) for index in claim.lower_bound.nodes]
    return claim.lower_bound.nodes
