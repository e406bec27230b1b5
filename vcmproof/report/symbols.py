"""The Z3 variables and formulas that the statements share, and their values at given numbers.

Z3 is weak with square roots, so √2 and √3 are variables, which ROOTS pins down.
"""

from collections.abc import Sequence
from fractions import Fraction

import z3

from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.surds import Surd

R, h = z3.Reals("R h")
root2, root3 = z3.Reals("root2 root3")
ROOTS = [root2 > 0, root2 * root2 == 2, root3 > 0, root3 * root3 == 3]

uu, uv, vv = z3.Reals("uu uv vv")
"""The Gram entries u·u, u·v and v·v."""
REDUCED = [uu > 0, uu <= vv, 2 * uv <= uu, -2 * uv <= uu]

alpha, beta = z3.Reals("alpha beta")
ww = alpha * alpha * uu + 2 * alpha * beta * uv + beta * beta * vv
"""|αu + βv|²"""

SPACING = h * (R - root2)
"""Nodes this close are within h hops."""


def mu_margin(coefficient: z3.ArithRef) -> z3.ArithRef:
    """For R > √2, this has the sign of μ(R) − coefficient."""
    return 2 * root3 * R - 3 * (R - root2) * coefficient


mu = z3.Real("mu")
MU = [*ROOTS, root2 < R, mu_margin(mu) == 0]


def whole(number: z3.ArithRef) -> z3.BoolRef:
    """0, or at least 1 in size: all that the proofs need of an integer, and Z3 can decide it."""
    return z3.Or(number == 0, number >= 1, number <= -1)


def lower_bound_at(spacing: z3.ArithRef) -> z3.ArithRef:
    """Theorem 3's bound, where `spacing` is h(R − √2)."""
    return root3 / 2 * spacing * spacing


def upper_bound_at(span: z3.ArithRef) -> z3.ArithRef:
    """Theorem 4's bound, where `span` is hR."""
    return root3 / 2 * span * span + 2 * span + (span + 2) * root2


def holds_at(formulas: Sequence[z3.BoolRef], **values: Range | Surd | Fraction | int) -> bool:
    """Whether the formulas hold at these values, in Z3's exact algebraic numbers.

    This ties a proof to the code: what a function returns is put into the very formula proved.

    >>> holds_at([SPACING > 1, SPACING < 2], R=Range(Fraction(4)), h=3)
    True
    """
    numbers = [(z3.Real(name), exactly(value)) for name, value in values.items()]
    roots = (root2, _square_root(2)), (root3, _square_root(3))
    answer = z3.simplify(z3.substitute(z3.And(*formulas), *numbers, *roots))
    if not (z3.is_true(answer) or z3.is_false(answer)):
        raise ValueError(f"{answer} is neither true nor false")
    return bool(z3.is_true(answer))


def exactly(value: Range | Surd | Fraction | int) -> z3.ArithRef:
    """The same number in Z3. A float raises an error."""
    if isinstance(value, Range):
        return _square_root(value.squared)
    if isinstance(value, Surd):
        return z3.simplify(sum((exactly(c) * _square_root(a) for c, a in value.terms), exactly(0)))
    return z3.Q(value.numerator, value.denominator)


def _square_root(square: Fraction | int) -> z3.ArithRef:
    return z3.simplify(z3.Sqrt(exactly(square)))
