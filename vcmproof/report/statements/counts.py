"""Bounds on the number of colours."""

from collections.abc import Iterator
from fractions import Fraction

import sympy
import z3

from vcmproof.prove.certifying import certify
from vcmproof.report.domains import (
    ball_of,
    least_index,
    ranges,
    ranges_above_root_two,
    single,
)
from vcmproof.report.evidence import Check, Counterexample, Evidence, Identity, Proof
from vcmproof.report.registry import CHECKED, PROVED, statement
from vcmproof.report.symbols import (
    ROOTS,
    R,
    alpha,
    beta,
    h,
    lower_bound_at,
    root3,
    upper_bound_at,
    whole,
)
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.bounds import near_hexagonal_lattice, square_lattice, whole_bounds
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.surds import root
from vcmproof.vcm.validity import vc1

span, x, y = z3.Reals("span x y")
"""hR, and the corner of the near-hexagonal lattice."""
CORNER = [*ROOTS, span >= 1, 2 * x > span, 2 * y > root3 * span]
NEAREST = [2 * x <= span + 2, 2 * y <= root3 * span + 2]
BOTH_BOUNDS = "Theorems 3 and 4"


@statement(
    "theorem-3",
    PROVED,
    "For R > √2, every colouring needs at least (√3/2)h²(R − √2)² colours.",
    trusts=(
        "Lemma 6, which keeps the nodes of a colour ρ = (R − √2)h apart",
        "the Thue–Tóth theorem: equal discs cover at most π/√12 of the plane",
    ),
)
def theorem_3() -> Iterator[Evidence]:
    rho = sympy.Symbol("rho", positive=True)
    density = sympy.pi / sympy.sqrt(12) / (sympy.pi * (rho / 2) ** 2)
    claim = "The centres of such discs of diameter ρ have a density of at most 1/((√3/2)ρ²)."
    yield Identity(claim, 1 / density, sympy.sqrt(3) / 2 * rho**2)
    yield Check(
        "No optimal lattice is below the bound.",
        ranges_above_root_two(),
        lambda r, hops: 0 < (whole_bounds(r, hops)[0] or 0) <= least_index(r, hops),
    )


@statement(
    "theorem-4",
    PROVED,
    "(√3/2)h²R² + 2hR + (hR + 2)√2 colours suffice, by the lattice (2x, 0), (x, y), where (x, y) "
    "is the first node strictly beyond hR·(1/2, √3/2).",
    trusts=("Lemma 7",),
    slips=("Its proof allows a node that is level with that point. It must be strictly beyond.",),
)
def theorem_4() -> Iterator[Evidence]:
    yield Counterexample(
        "With ceilings, R = 2 and h = 1 give (2, 0), (1, 2), and (2, 0) is a neighbour.",
        lambda: vc1(Lattice((2, 0), (1, 2)), HopBall(4, 1)) is not None,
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

    def holds(radio_range: Range, hops: int) -> bool:
        lattice = near_hexagonal_lattice(radio_range, hops)
        is_valid = vc1(lattice, ball_of(radio_range, hops)) is None
        return is_valid and lattice.index <= whole_bounds(radio_range, hops)[1]

    yield Check("Our near-hexagonal lattice is valid and within the bound.", ranges(), holds)


@statement(
    "remark-4",
    PROVED,
    "The square lattice of side ⌊hR⌋ + 1 is valid, and has more colours than that of Theorem 4.",
    repair="It is always valid, and has more colours once hR ≥ 22.",
    trusts=("Lemma 7",),
)
def remark_4() -> Iterator[Evidence]:
    small = Range(Fraction(25, 4)), 1
    yield Counterexample(
        "At R = 2.5, h = 1 it has 9 colours, against 12.",
        lambda: (square_lattice(*small).index, near_hexagonal_lattice(*small).index) == (9, 12),
    )
    side = z3.Real("side")
    squared_length = side * side * (alpha * alpha + beta * beta)
    yield Proof(
        "Each nonzero vector of it is longer than hR.",
        given=[span >= 1, side > span, whole(alpha), whole(beta), z3.Or(alpha != 0, beta != 0)],
        show=squared_length > span * span,
        too_strong=squared_length > span * span + 1,
    )
    yield Proof(
        "From hR = 22 on, it has more colours.",
        given=[*CORNER, *NEAREST, side > span],
        show=z3.Implies(span >= 22, side * side > 2 * x * y),
        too_strong=z3.Implies(span >= 21, side * side > 2 * x * y),
    )
    yield Check(
        "Our square lattice is valid.",
        ranges(),
        lambda r, hops: vc1(square_lattice(r, hops), ball_of(r, hops)) is None,
    )


def sandwich() -> Iterator[Evidence]:
    count, main = z3.Real("count"), root3 / 2 * h * h * R * R
    yield Proof(
        "For R ≥ 2, any count between the bounds is (√3/2)h²R²(1 + ε) with −3/R ≤ ε ≤ 6/R.",
        given=[
            *ROOTS,
            R >= 2,
            h >= 1,
            lower_bound_at(R, h) <= count,
            count <= upper_bound_at(h * R),
        ],
        show=z3.And(R * count >= main * (R - 3), R * count <= main * (R + 6)),
        too_strong=R * count <= main * (R + 5),
    )


@statement(
    "theorem-5",
    PROVED,
    "For fixed h, the least count over lattices is (√3/2)h²R²(1 + O(1/R)).",
    trusts=(BOTH_BOUNDS,),
)
def theorem_5() -> Iterator[Evidence]:
    r, hops = sympy.symbols("R h", positive=True)
    main, two = sympy.sqrt(3) / 2 * hops**2 * r**2, sympy.sqrt(2)
    for name, bound in (
        ("lower", main * (1 - two / r) ** 2),
        ("upper", main + 2 * hops * r + (hops * r + 2) * two),
    ):
        claim = f"The {name} bound over the main term tends to 1."
        yield Identity(claim, sympy.Limit(bound / main, r, sympy.oo), 1)
    yield from sandwich()

    def is_close(radio_range: Range, hops: int) -> bool:
        main = root(Fraction(3, 4)) * (hops * hops * radio_range.squared)
        error = (main - least_index(radio_range, hops)) * root(radio_range.squared)
        return (3 * main - error).sign() >= 0 <= (6 * main + error).sign()

    large = [(Range(Fraction(10**power)), hops) for power in range(1, 8) for hops in (1, 3)]
    yield Check(
        "Our counts are that close.", ("R² = 10, 100, …, 10⁷, h = 1 and 3", large), is_close
    )


@statement(
    "corollary-1",
    PROVED,
    "Theorem 5 holds for the least count over all colourings too.",
    trusts=(f"{BOTH_BOUNDS}, which bound that count as well",),
    slips=("Its proof gives only the upper side. The lower side is Theorem 3.",),
)
def corollary_1() -> Iterator[Evidence]:
    yield from sandwich()


@statement(
    "corollary-2",
    PROVED,
    "VCM's count is within a factor 1 + O(1/R) of the least over all colourings.",
    trusts=("Theorem 5 and Corollary 1, with the constants 3 and 6 of their proof here",),
)
def corollary_2() -> Iterator[Evidence]:
    main, found, least = z3.Reals("main found least")
    yield Proof(
        "For R ≥ 6 the factor is at most 1 + 18/R.",
        given=[R >= 6, main > 0, R * least >= main * (R - 3), R * found <= main * (R + 6)],
        show=R * found <= least * (R + 18),
        too_strong=R * found <= least * (R + 17),
    )


@statement(
    "product-hr",
    CHECKED,
    "The least count is not a function of the product hR.",
)
def product_hr() -> Iterator[Evidence]:
    yield Check(
        "R = 3, h = 2 needs 33 colours, and R = 2, h = 3 needs 25.",
        single("one example settles it"),
        lambda: (certify(3, 2).colours, certify(2, 3).colours) == (33, 25),
    )
