"""Z3's opinion on the least index of a valid lattice (docs/proofs.md, section 7)."""

from math import isqrt

import z3

from vcmproof.deadline import Deadline
from vcmproof.search.z3_runner import solve, solver_for
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.validity import vc1


def confirms_least_index(ball: HopBall, colours: int, deadline: Deadline) -> bool:
    """Whether Z3 finds no valid lattice below this index, and does find one at it.

    The second half shows that the encoding is not vacuous. Its model is tested with VC1.
    """
    if find_lattice(ball, colours - 1, deadline) is not None:
        return False
    found = find_lattice(ball, colours, deadline)
    return found is not None and found.index == colours and vc1(found, ball) is None


def find_lattice(ball: HopBall, most_colours: int, deadline: Deadline) -> Lattice | None:
    """A reduced pair u, v with 0 < det ≤ most_colours and u, v, u ± v outside the ball."""
    u_limit, v_limit = coordinate_limits(ball, most_colours)
    width = word_width(ball, most_colours)
    context = z3.Context()
    a, b, x, y = z3.BitVecs("a b x y", width, context)

    def outside(p: z3.BitVecRef, q: z3.BitVecRef) -> z3.BoolRef:
        p, q = z3.If(p < 0, -p, p), z3.If(q < 0, -q, q)
        return z3.Or([along * p + up * q > limit for along, up, limit in ball.edges()])

    norm, dot, index = a * a + b * b, a * x + b * y, a * y - b * x
    constraints = [
        *(b >= 0, b <= a, a <= u_limit),
        *(z3.And(-v_limit <= coordinate, coordinate <= v_limit) for coordinate in (x, y)),
        *(norm <= x * x + y * y, -norm <= 2 * dot, 2 * dot <= norm),
        *(index > 0, index <= most_colours),
        *(outside(a, b), outside(x, y), outside(a + x, b + y), outside(a - x, b - y)),
    ]
    model = solve(constraints, solver_for("QF_BV", context), deadline)
    if model is None:
        return None
    a, b, x, y = (model.eval(term, True).as_signed_long() for term in (a, b, x, y))
    return Lattice((a, b), (x, y))


def coordinate_limits(ball: HopBall, most_colours: int) -> tuple[int, int]:
    """Bounds on the coordinates of u and of v, from 3|u|²|v|² ≤ 4·det²."""
    product_limit = 4 * most_colours**2 // 3
    least_norm = min(x * x + (height + 1) ** 2 for x, height in enumerate(ball.heights))
    return isqrt(isqrt(product_limit)), isqrt(product_limit // least_norm)


def word_width(ball: HopBall, most_colours: int) -> int:
    """Bits enough for every term, signed, while the coordinates keep to their limits."""
    size = max(coordinate_limits(ball, most_colours))
    edge_terms = (max(2 * size * (along + up), limit) for along, up, limit in ball.edges())
    return max(4 * size * size, most_colours, *edge_terms).bit_length() + 1
