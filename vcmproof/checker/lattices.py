"""A lattice is valid (§3), and no valid lattice has fewer colours (§5)."""

from collections.abc import Iterator
from math import isqrt

from .boxes import undismissed
from .geometry import Ball, Vector, patch
from .verdict import RejectedError, Status, require

THIN_RING = 2  # Up to this thickness, walking the ring is quicker than dismissing boxes of it.


def check_lattice(ball: Ball, u: Vector, v: Vector, colours: int) -> None:
    """The cosets of the lattice are a valid colouring with exactly this many colours."""
    index = abs(u[0] * v[1] - u[1] * v[0])
    require(index == colours, f"the basis gives {index} colours, not {colours}")
    conflict = conflicting_vector(ball, *gauss_reduce(u, v))
    require(conflict is None, f"the nodes (0, 0) and {conflict} conflict and share a colour")


def check_no_smaller_lattice(ball: Ball, colours: int) -> None:
    """Every lattice has a reduced basis, so it is enough to try those."""
    # The lattice of the report's Theorem 4 is valid. Comparing with it keeps the walk below short.
    most = 2 * (isqrt(ball.longest_inside // 4) + 1) * (isqrt(3 * ball.longest_inside // 4) + 1)
    require(colours <= most, f"a near-hexagonal lattice needs only {most} colours")
    for u, v in reduced_pairs(ball, colours):
        if conflicting_vector(ball, u, v) is None:
            cause = f"the lattice {u}, {v} is valid and has fewer than {colours} colours"
            raise RejectedError(Status.REFUTED, cause)


def gauss_reduce(u: Vector, v: Vector) -> tuple[Vector, Vector]:
    """A basis of the same lattice with |u| ≤ |v| and 2|u·v| ≤ |u|²."""
    while True:
        norm = u[0] ** 2 + u[1] ** 2
        multiple = (2 * (u[0] * v[0] + u[1] * v[1]) + norm) // (2 * norm)
        v = v[0] - multiple * u[0], v[1] - multiple * u[1]
        if v[0] ** 2 + v[1] ** 2 >= norm:
            return u, v
        u, v = v, u


def conflicting_vector(ball: Ball, u: Vector, v: Vector) -> Vector | None:
    """A reduced pair is valid exactly when u, v, u − v and u + v are outside the ball."""
    for vector in u, v, (u[0] - v[0], u[1] - v[1]), (u[0] + v[0], u[1] + v[1]):
        if ball.holds(*vector):
            return vector
    return None


def reduced_pairs(ball: Ball, colours: int) -> Iterator[tuple[Vector, Vector]]:
    """Reduced pairs with |det| < colours, u·v ≥ 0 and u in one octant: at least all valid ones."""
    limit = isqrt(4 * colours**2 // 3)  # (A)
    is_thick = isqrt(limit) - isqrt(ball.shortest_outside) > THIN_RING
    ring = undismissed(ball, limit, colours) if is_thick else ((u, 0) for u in ball.ring(limit))
    for u, least in ring:
        norm = u[0] ** 2 + u[1] ** 2
        dots = range(isqrt(max(0, norm**2 - colours**2)), norm // 2 + 1)  # (B)
        least = max(least, isqrt(3 * norm**2 // 4), 1)  # (A)
        for determinants in range(least, colours), range(1 - colours, 1 - least):
            for x, y in patch(u, dots, determinants):
                if x * x + y * y >= norm:
                    yield u, (x, y)
