"""Bounds on the number of colours."""

from collections.abc import Iterator
from fractions import Fraction

import z3

from vcmproof.report.algebra import area, reduced_pairs_are_wide
from vcmproof.report.domains import above_root_two, ball_of, least_index, ranges, sample_ranges
from vcmproof.report.evidence import Check, Counterexample, Evidence, Proof
from vcmproof.report.registry import PROVED, statement
from vcmproof.report.symbols import (
    ROOTS,
    SPACING,
    R,
    alpha,
    beta,
    h,
    holds_at,
    lower_bound_at,
    root3,
    upper_bound_at,
    uu,
    vv,
    whole,
)
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.bounds import (
    lower_bound,
    near_hexagonal_lattice,
    square_lattice,
    upper_bound,
    whole_bounds,
)
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.validity import four_point_test

span, x, y, side = z3.Reals("span x y side")
"""hR, the corner of the near-hexagonal lattice, and the side of the square one."""
CORNER = [*ROOTS, span >= 1, 2 * x > span, 2 * y > root3 * span]
NEAREST = [2 * x <= span + 2, 2 * y <= root3 * span + 2]
SIDE = [side > span, side <= span + 1]

bound, count = z3.Reals("bound count")
MAIN = root3 / 2 * h * h * R * R
NEAR_MAIN = [R * count >= MAIN * (R - 3), R * count <= MAIN * (R + 6)]


def span_of(radio_range: Range, hops: int) -> Range:
    return Range(hops * hops * radio_range.squared)


@statement(
    "theorem-3",
    PROVED,
    "For R > √2, every colouring needs at least (√3/2)h²(R − √2)² colours.",
    uses=("conclusion", "gauss-reduction", "property-2", "lemma-6"),
)
def theorem_3() -> Iterator[Evidence]:
    """No colouring beats the best lattice, so we need not appeal to Thue and Tóth."""
    yield from reduced_pairs_are_wide()
    spacing = z3.Real("spacing")
    yield Proof(
        "An optimal lattice has |u| > (R − √2)h, so its determinant is above the bound.",
        given=[
            *ROOTS,
            *(spacing > 0, uu > spacing * spacing, vv >= uu),
            *(area >= 0, 3 * uu * vv <= 4 * area * area),
        ],
        show=area > lower_bound_at(spacing),
        too_strong=100 * area > 101 * lower_bound_at(spacing),
    )

    def is_the_formula(radio_range: Range, hops: int) -> bool:
        exact, rounded = lower_bound(radio_range, hops), whole_bounds(radio_range, hops)[0]
        if exact is None or rounded is None or radio_range.squared <= 2:
            return exact is None and rounded is None and radio_range.squared <= 2
        formulas = [bound == lower_bound_at(SPACING), count - 1 < bound, bound <= count]
        return holds_at(formulas, R=radio_range, h=hops, bound=exact, count=rounded)

    yield Check("Our lower bound is that formula, rounded up.", sample_ranges(), is_the_formula)
    yield Check(
        "No optimal lattice is below the bound.",
        above_root_two(ranges()),
        lambda r, hops: 0 < (whole_bounds(r, hops)[0] or 0) <= least_index(r, hops),
    )


@statement(
    "theorem-4",
    PROVED,
    "(√3/2)h²R² + 2hR + (hR + 2)√2 colours suffice, by the lattice (2x, 0), (x, y), where (x, y) "
    "is the first node strictly beyond hR·(1/2, √3/2).",
    uses=("lemma-7", "theorem-1", "property-2"),
    severity="wording",
    slips=(
        "Its proof asks for higher coordinates, and then allows a node that is level with that "
        "point. Higher must be strict.",
    ),
)
def theorem_4() -> Iterator[Evidence]:
    yield Counterexample(
        "With ceilings, R = 2 and h = 1 give (2, 0), (1, 2), and (2, 0) is a neighbour.",
        lambda: (2, 0) in HopBall(4, 1),
    )
    first, second = z3.Ints("first second")
    across = 2 * first + second
    yield Proof(
        "A nonzero lattice vector is (px, βy), with |p| ≥ 2, or |β| ≥ 2, or both nonzero.",
        given=[z3.Or(first != 0, second != 0)],
        show=z3.Or(z3.Abs(across) >= 2, z3.Abs(second) >= 2, z3.And(across != 0, second != 0)),
        too_strong=z3.Or(z3.Abs(across) >= 2, z3.Abs(second) >= 2),
    )
    squared_length = alpha * alpha * x * x + beta * beta * y * y
    cases = z3.Or(alpha >= 2, beta >= 2, z3.And(alpha >= 1, beta >= 1))
    yield Proof(
        "Each such vector is longer than hR, so the lattice is valid.",
        given=[*CORNER, cases],
        show=squared_length > span * span,
        too_strong=100 * squared_length > 101 * span * span,
    )
    yield Proof(
        "The determinant 2xy is within the bound.",
        given=[*CORNER, *NEAREST],
        show=2 * x * y <= upper_bound_at(span),
        too_strong=2 * x * y <= upper_bound_at(span) - 2,
    )
    yield Check(
        "Our upper bound is that formula, rounded down.",
        sample_ranges(),
        lambda r, hops: holds_at(
            [bound == upper_bound_at(span), count <= bound, bound < count + 1],
            span=span_of(r, hops),
            bound=upper_bound(r, hops),
            count=whole_bounds(r, hops)[1],
        ),
    )

    def meets_the_hypotheses(radio_range: Range, hops: int) -> bool:
        lattice = near_hexagonal_lattice(radio_range, hops)
        across, up = lattice.v
        is_corner = holds_at([*CORNER, *NEAREST], span=span_of(radio_range, hops), x=across, y=up)
        return is_corner and lattice.u == (2 * across, 0)

    def is_valid_within_bound(radio_range: Range, hops: int) -> bool:
        lattice = near_hexagonal_lattice(radio_range, hops)
        is_valid = four_point_test(lattice, ball_of(radio_range, hops)) is None
        return is_valid and lattice.index <= whole_bounds(radio_range, hops)[1]

    claim = "Our near-hexagonal lattice meets the hypotheses of these proofs."
    yield Check(claim, sample_ranges(), meets_the_hypotheses)
    yield Check("It is valid and within the bound.", ranges(), is_valid_within_bound)


@statement(
    "remark-4",
    PROVED,
    "The square lattice of side ⌊hR⌋ + 1 is valid, and for large hR it has more colours than that "
    "of Theorem 4: for every hR ≥ 7, and 7 is the least such threshold.",
    uses=("lemma-7", "theorem-4"),
    severity="wording",
    slips=(
        "It calls the count higher without a condition. It means large hR, as its O(1/R) shows.",
    ),
)
def remark_4() -> Iterator[Evidence]:
    small = Range(Fraction(25, 4)), 1
    yield Counterexample(
        "At R = 2.5, h = 1 it has 9 colours, against 12.",
        lambda: (square_lattice(*small).index, near_hexagonal_lattice(*small).index) == (9, 12),
    )
    squared_length = side * side * (alpha * alpha + beta * beta)
    yield Proof(
        "Each nonzero vector of it is longer than hR.",
        given=[span >= 1, *SIDE, whole(alpha), whole(beta), z3.Or(alpha != 0, beta != 0)],
        show=squared_length > span * span,
        too_strong=squared_length > span * span + 1,
    )
    both, has_more = [*CORNER, *NEAREST, *SIDE], side * side > 2 * x * y
    yield Proof(
        "From hR = 22 on, it has more colours.",
        given=both,
        show=z3.Implies(span >= 22, has_more),
        too_strong=z3.Implies(span >= 21, has_more),
    )
    yield Proof(
        "From hR = 7 to there, its side s is above 7, and s, x and y are below 23. Also 2x < s + 2 "
        "and 4(y − 1)² < 3s².",
        given=[*both, span >= 7, span < 22],
        show=z3.And(side > 7, *(z3.And(n > 0, n < 23) for n in (side, x, y)), *_beside(x, y, side)),
        too_strong=2 * x < side + 1,
    )
    whole_x, whole_y, whole_side = numbers = z3.Ints("whole_x whole_y whole_side")
    whole_has_more = whole_side * whole_side > 2 * whole_x * whole_y
    yield Proof(
        "So it has more colours with each whole side from 8 to 22.",
        given=[*(z3.And(each >= 1, each <= 22) for each in numbers), *_beside(*numbers)],
        show=z3.Implies(whole_side > 7, whole_has_more),
        too_strong=z3.Implies(whole_side >= 7, whole_has_more),
    )
    yield Proof(
        "From hR = 4√3 to just below 7, it has 49 colours against 56.",
        given=[*both, whole(x - 4), whole(y - 7), whole(side - 7), span >= 4 * root3, span <= 7],
        show=z3.Implies(span < 7, z3.And(side * side == 49, 2 * x * y == 56)),
        too_strong=z3.Not(has_more),
    )

    def meets_the_hypotheses(radio_range: Range, hops: int) -> bool:
        lattice = square_lattice(radio_range, hops)
        length = lattice.u[0]
        is_square = lattice == Lattice((length, 0), (0, length))
        return is_square and holds_at(SIDE, span=span_of(radio_range, hops), side=length)

    claim = "Our square lattice meets the hypotheses of these proofs."
    yield Check(claim, sample_ranges(), meets_the_hypotheses)


def _beside(x: z3.ArithRef, y: z3.ArithRef, side: z3.ArithRef) -> list[z3.BoolRef]:
    return [2 * x < side + 2, 4 * (y - 1) * (y - 1) < 3 * side * side]


def sandwich() -> Iterator[Evidence]:
    """A count between the bounds is (√3/2)h²R²(1 + ε), with ε = O(1/R)."""
    yield Proof(
        "For R ≥ 2, a count above the lower bound is at least (√3/2)h²R²(1 − 3/R).",
        given=[*ROOTS, R >= 2, h >= 1, lower_bound_at(SPACING) <= count],
        show=NEAR_MAIN[0],
        too_strong=R * count >= MAIN * (R - 2),
    )
    yield Proof(
        "A count below the upper bound is at most (√3/2)h²R²(1 + 6/R).",
        given=[*ROOTS, R >= 2, h >= 1, count <= upper_bound_at(h * R)],
        show=NEAR_MAIN[1],
        too_strong=R * count <= MAIN * (R + 5),
    )


@statement(
    "theorem-5",
    PROVED,
    "For fixed h, the least count over lattices is (√3/2)h²R²(1 + O(1/R)).",
    uses=("theorem-3", "theorem-4"),
)
def theorem_5() -> Iterator[Evidence]:
    yield from sandwich()
    large = [(Range(Fraction(10**power)), hops) for power in range(1, 8) for hops in (1, 3)]
    yield Check(
        "Our counts are that close.",
        ("R² = 10, 100, …, 10⁷, h = 1 and 3", large),
        lambda r, hops: holds_at(NEAR_MAIN, R=r, h=hops, count=least_index(r, hops)),
    )


@statement(
    "corollary-1",
    PROVED,
    "Theorem 5 holds for the least count over all colourings too.",
    uses=("theorem-3", "theorem-4"),
    severity="gap",
    slips=("Its proof gives only the upper side. The lower side is Theorem 3.",),
)
def corollary_1() -> Iterator[Evidence]:
    yield from sandwich()


@statement(
    "corollary-2",
    PROVED,
    "VCM's count is within a factor 1 + O(1/R) of the least over all colourings.",
    uses=("ovs", "theorem-5", "corollary-1"),
)
def corollary_2() -> Iterator[Evidence]:
    """OVS finds the least count over lattices. Both counts obey the formula of `sandwich`."""
    main, found, least = z3.Reals("main found least")
    near = [
        z3.substitute(formula, (MAIN, main), (count, each))
        for formula in NEAR_MAIN
        for each in (found, least)
    ]
    yield Proof(
        "For R ≥ 2 the main term is positive.",
        given=[*ROOTS, R >= 2, h >= 1],
        show=MAIN > 0,
        too_strong=MAIN > 4,
    )
    yield Proof(
        "With both counts that close to it, their ratio is at most 1 + 18/R for R ≥ 6.",
        given=[R >= 6, main > 0, *near],
        show=z3.And(least > 0, R * found <= least * (R + 18)),
        too_strong=R * found <= least * (R + 17),
    )
