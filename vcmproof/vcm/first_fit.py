"""FirstFit, the greedy colouring that the report compares VCM with."""

from collections.abc import Iterable

from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.vectors import Vector


def rectangle(width: int, height: int) -> list[Vector]:
    """The nodes (0, 0) to (width − 1, height − 1), row by row."""
    return [(x, y) for y in range(height) for x in range(width)]


def first_fit(order: Iterable[Vector], ball: HopBall) -> dict[Vector, int]:
    """Give each node of a full rectangle, in turn, the least colour not yet used within h hops.

    The cost is the number of nodes times the size of the ball.

    >>> first_fit(rectangle(4, 1), HopBall(reach=1, hops=2))
    {(0, 0): 0, (1, 0): 1, (2, 0): 2, (3, 0): 0}
    """
    offsets = list(ball)
    colours: dict[Vector, int] = {}
    for x, y in order:
        taken = {colours.get((x + dx, y + dy)) for dx, dy in offsets}
        colours[x, y] = next(colour for colour in range(len(taken) + 1) if colour not in taken)
    return colours
