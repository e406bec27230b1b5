"""The Z3 variables that the statements share. Z3 is weak with roots, so each is a variable."""

import z3

R, h = z3.Reals("R h")
root2, root3 = z3.Reals("root2 root3")
ROOTS = [root2 > 0, root2 * root2 == 2, root3 > 0, root3 * root3 == 3]

uu, uv, vv = z3.Reals("uu uv vv")
"""The Gram entries u·u, u·v and v·v."""
REDUCED = [uu > 0, uu <= vv, 2 * uv <= uu, -2 * uv <= uu]

alpha, beta = z3.Reals("alpha beta")
ww = alpha * alpha * uu + 2 * alpha * beta * uv + beta * beta * vv
"""|αu + βv|²"""

mu = z3.Real("mu")
MU = [*ROOTS, root2 < R, 3 * (R - root2) * mu == 2 * root3 * R]


def whole(number: z3.ArithRef) -> z3.BoolRef:
    """All that these proofs need of an integer. Unlike integer arithmetic, it is decidable."""
    return z3.Or(number == 0, number >= 1, number <= -1)


def lower_bound_at(radio_range: z3.ArithRef, hops: z3.ArithRef) -> z3.ArithRef:
    spacing = hops * (radio_range - root2)
    return root3 / 2 * spacing * spacing


def upper_bound_at(span: z3.ArithRef) -> z3.ArithRef:
    """Theorem 4's bound, where `span` is hR."""
    return root3 / 2 * span * span + 2 * span + (span + 2) * root2
