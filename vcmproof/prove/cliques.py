"""Large sets of nodes that all conflict with each other."""

from itertools import product

from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.vectors import Vector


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
