"""Method OVS and its cost."""

from bisect import bisect
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import chain, product

import z3

from vcmproof.errors import InputError
from vcmproof.report.algebra import a, b, reduced_pairs_are_wide, u, v
from vcmproof.report.definitions import is_valid, square
from vcmproof.report.domains import (
    HAIR,
    WatchedBall,
    above_root_two,
    ball_of,
    graphs,
    least_index,
    sample_ranges,
)
from vcmproof.report.evidence import Check, Counterexample, Evidence, Identity, Proof, raises
from vcmproof.report.registry import PROVED, statement
from vcmproof.report.symbols import (
    REDUCED,
    ROOTS,
    SPACING,
    R,
    alpha,
    beta,
    h,
    holds_at,
    root2,
    root3,
    upper_bound_at,
    uu,
    uv,
    vv,
    whole,
)
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.bounds import near_hexagonal_lattice
from vcmproof.vcm.lattice import Lattice, is_reduced
from vcmproof.vcm.ovs import box_sizes, candidate_pairs, ovs
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.validity import vc1, vc2
from vcmproof.vcm.vectors import dot, negate, squared_length

first, second, span, spacing, bound = z3.Reals("first second span spacing bound")
"""The lengths of u and v or the sizes of their boxes, hR, h(R − √2), and a bound on det."""
WIDE = [*ROOTS, first > 0, second >= first, root3 * first * second <= 2 * bound]
"""The lengths of a reduced pair whose determinant is within the bound."""


def fits_first(length: z3.ArithRef) -> z3.BoolRef:
    """length ≤ l1max"""
    return root3 * length * length <= 2 * bound


def fits_second(length: z3.ArithRef) -> z3.BoolRef:
    """length ≤ l2max"""
    return root3 * length * spacing <= 2 * bound


def fits_small_range(u_squared: z3.ArithRef, v_squared: z3.ArithRef) -> z3.BoolRef:
    """The report's system for R ≤ √2, in squared lengths."""
    limit = (h * R + 1) * (h * R + 1)
    ordered = z3.And(u_squared > 0, u_squared <= limit, u_squared <= v_squared)
    return z3.And(ordered, 3 * u_squared * v_squared <= 4 * limit * limit)


BOXES = [
    *(first >= 0, fits_first(first), z3.Not(fits_first(first + 1))),
    *(fits_second(second), z3.Not(fits_second(second + 1))),
]


def boxes_are_ours() -> Check:
    meaning = (bound, upper_bound_at(h * R)), (spacing, SPACING)
    formulas = [z3.substitute(formula, *meaning) for formula in BOXES]

    def agrees(radio_range: Range, hops: int) -> bool:
        sizes = box_sizes(radio_range, hops)
        return holds_at(formulas, R=radio_range, h=hops, first=sizes[0], second=sizes[1])

    claim = "Our boxes have the sizes of these formulas, rounded down."
    return Check(claim, above_root_two(sample_ranges((1, 7))), agrees)


@statement(
    "ovs",
    PROVED,
    "With VC2 mended, the best valid reduced pair among the report's candidates is an optimal "
    "lattice.",
    uses=("gauss-reduction", "property-2", "lemma-6", "theorem-4", "vc1", "vc2"),
    trusts=("for R ≤ √2, induction on h: h hops add at most h to |x| + |y|, or to each of them",),
    severity="gap",
    slips=(
        "The half-plane y ≥ 0 is justified by mirroring. It needs u → −u, since mirroring one "
        "vector changes the lattice.",
        "For R ≤ √2, the bound |u| ≤ hR + 1 drops a factor √(2/√3), so it does not follow from "
        "Remark 4. It is true, by a lattice with fewer colours.",
        "For R ≤ √2, the bound that depends on u is named l1min(u), and is l2min(u). The fixed "
        "bounds that it replaces are those on v, l2min and l2max.",
        "The bound S_h is credited to Theorem 3, and comes from Theorem 4.",
        "Step 1 cites the box for v and not that for u.",
        "Step 2 filters a set S2, which is not defined. It is S1.",
        "The box for v grows without limit as R falls to √2, so the search is slow just above.",
    ),
)
def method_ovs() -> Iterator[Evidence]:
    """Some optimal lattice has a reduced basis among the candidates."""
    ball = HopBall(1, 2)
    yield Counterexample(
        "At R = 1, h = 2, the pair (2, 1), (1, −2) is valid, and (2, 1), (1, 2) is not.",
        lambda: [is_valid(Lattice((2, 1), (1, y)), ball) for y in (-2, 2)] == [True, False],
    )
    flipped = Lattice(negate(u), v)
    yield Identity(
        "Negating a vector keeps the lattice, its length and |u·v|, so both can have y ≥ 0.",
        (*flipped.point(-a, b), squared_length(flipped.u), -dot(flipped.u, v)),
        (*Lattice(u, v).point(a, b), squared_length(u), dot(u, v)),
    )
    yield from reduced_pairs_are_wide()
    yield Proof(
        "For R > √2, det ≤ S_h and |u| > h(R − √2) keep the lengths, and so the coordinates, "
        "within l1max and l2max.",
        given=[*WIDE, spacing > 0, first > spacing, z3.Abs(alpha) <= first, z3.Abs(beta) <= second],
        show=z3.And(fits_first(alpha), fits_second(z3.Abs(beta))),
        too_strong=root3 * alpha * alpha < 2 * bound,
    )
    yield from _small_ranges()
    yield boxes_are_ours()
    cases = [*product(("1", "3/2", "2"), (1, 2)), ("5", 1), ("9", 1)]
    yield Check(
        "Our candidates are those of the report, with y ≥ 0 for R ≤ √2 as well.",
        ("eight pairs (R, h), on both sides of √2", [(Range(Fraction(n)), k) for n, k in cases]),
        _has_the_candidates,
    )
    description, problems = graphs(4)
    yield Check(
        "OVS finds a valid reduced pair, with the index that the fast search finds.",
        (f"{description}, and R = √3", chain(problems, [(Range(Fraction(3)), 1)])),
        _finds_the_optimum,
    )
    yield Check(
        "Just above √2, where the box is vast, it refuses to start.",
        ("R² = 2.0002 and 2 + 10⁻³⁰", [(Range(Fraction("2.0002")),), (Range(2 + HAIR),)]),
        lambda radio_range: raises(InputError, lambda: candidate_pairs(radio_range, 3)),
    )


def _small_ranges() -> Iterator[Evidence]:
    """There are two graphs with R ≤ √2. Each has a valid lattice that bounds the optimal pair."""
    length, nonzero = alpha * alpha + beta * beta, z3.Or(alpha != 0, beta != 0)
    integers, sizes = [whole(alpha), whole(beta)], (z3.Abs(alpha), z3.Abs(beta))
    yield Proof(
        "Below R = √2 a hop has |x| + |y| ≤ 1. At R = √2 it has |x|, |y| ≤ 1.",
        given=[*integers, *(whole(size - 1) for size in sizes), length <= 2],
        show=z3.And(sizes[0] <= 1, sizes[1] <= 1, z3.Implies(length < 2, z3.Sum(*sizes) <= 1)),
        too_strong=z3.Sum(*sizes) <= 1,
    )
    p, q = z3.Reals("p q")
    halves = [h >= 1, p + q == h + 1, z3.Or(q == p, q == p + 1)]
    taxicab = z3.Abs(alpha * p - beta * q) + z3.Abs(alpha * q + beta * p)
    yield Proof(
        "So below √2, (p, q), (−q, p) is valid, where p and q halve h + 1 as nearly as may be.",
        given=[*integers, nonzero, *halves],
        show=taxicab >= h + 1,
        too_strong=taxicab > h + 1,
    )
    yield Proof(
        "At √2, (h + 1, 0), (0, h + 1) is valid.",
        given=[*integers, nonzero, h >= 1],
        show=z3.Or([size * (h + 1) > h for size in sizes]),
        too_strong=z3.Or([size * (h + 1) > h + 1 for size in sizes]),
    )
    wide = [uu > 0, vv >= uu, 3 * uu * vv <= 4 * bound * bound, bound > 0]
    for name, case in (
        ("p² + q²", [*halves, R >= 1, bound <= p * p + q * q]),
        ("(h + 1)²", [h >= 1, R > 0, R * R == 2, bound <= (h + 1) * (h + 1)]),
    ):
        yield Proof(
            f"A reduced pair with det ≤ {name} then meets the report's system for R ≤ √2.",
            given=[*wide, *case],
            show=fits_small_range(uu, vv),
            too_strong=uu <= h * h * R * R,
        )


def _has_the_candidates(radio_range: Range, hops: int) -> bool:
    found = sorted(candidate_pairs(radio_range, hops))
    if radio_range.squared > 2:
        boxes = ([w for w in square(size) if w[1] >= 0] for size in box_sizes(radio_range, hops))
        return found == list(product(*boxes))
    formulas = [z3.simplify(fits_small_range(uu, vv))]
    fits = cache(lambda uu, vv: holds_at(formulas, R=radio_range, h=hops, uu=uu, vv=vv))
    # In these cases |u| < 5 and |v| < 18.
    half_plane = [(w, squared_length(w)) for w in square(18) if w[1] >= 0]
    firsts = [(w, length) for w, length in half_plane if length < 25 and fits(length, length)]
    longest = {
        length: bisect(range(length, 18**2), False, key=lambda other: not fits(length, other))
        for _, length in firsts
    }
    return found == [
        (one, other)
        for one, length in firsts
        for other, other_length in half_plane
        if 0 <= other_length - length < longest[length]
    ]


def _finds_the_optimum(radio_range: Range, hops: int) -> bool:
    best = ovs(radio_range, hops)
    is_sound = is_reduced(best.u, best.v) and is_valid(best, ball_of(radio_range, hops))
    return is_sound and best.index == least_index(radio_range, hops)


@statement(
    "theorem-6",
    PROVED,
    "For fixed h, OVS takes Θ(R⁶) operations with VC1, and Θ(R⁴) with VC2.",
    uses=("ovs", "reduced-pair", "lemma-6", "lemma-7", "mu-threshold"),
    trusts=("arithmetic on coordinates, and looking up a column's height, are one operation each",),
    severity="gap",
    slips=(
        "It counts a test for h hops as one operation, and gives no such test. A table of the "
        "ball's column heights is one.",
        "It counts a full check for every pair. OVS checks only reduced pairs, and VC1 may stop at "
        "the first conflict. The order stands, since a fixed share of the pairs is reduced and "
        "valid.",
    ),
)
def theorem_6() -> Iterator[Evidence]:
    """There are Θ(R⁴) pairs. A full check looks at Θ(R²) nodes with VC1, and Θ(1) with VC2."""
    yield Proof(
        "For R ≥ 4, h(R − √2) lies between 0.6hR and hR.",
        given=[*ROOTS, R >= 4, h >= 1],
        show=z3.And(3 * h * R <= 5 * SPACING, h * R >= SPACING, h * R >= 4),
        too_strong=2 * h * R <= 3 * SPACING,
    )
    large = [*ROOTS, span >= 4, 5 * spacing >= 3 * span, spacing <= span]
    yield Proof(
        "So the size of each box is between hR − 1 and 4hR.",
        given=[*large, bound == upper_bound_at(span), *BOXES],
        show=z3.And([z3.And(size > span - 1, size <= 4 * span) for size in (first, second)]),
        too_strong=second <= 3 * span,
    )
    vectors = (2 * first + 1) * (first + 1)
    yield Proof(
        "So each holds from (hR)² to 36(hR)² vectors.",
        given=[span >= 4, first > span - 1, first <= 4 * span],
        show=z3.And(vectors >= span * span, vectors <= 36 * span * span),
        too_strong=vectors <= 35 * span * span,
    )
    inner, outer = 2 * alpha + 1, 2 * span + 1
    yield Proof(
        "The ball holds a square of nodes whose corners are within h(R − √2), and lies in the "
        "square of side 2hR. So it has from (hR)²/4 to 6(hR)² nodes.",
        given=[*large, root2 * alpha <= spacing, root2 * (alpha + 1) > spacing],
        show=z3.And(4 * inner * inner >= span * span, outer * outer <= 6 * span * span),
        too_strong=2 * inner * inner >= span * span,
    )
    yield from _many_pairs_are_checked_in_full()
    yield boxes_are_ours()

    def cost_as_stated(radio_range: Range, hops: int) -> bool:
        lattice = near_hexagonal_lattice(radio_range, hops)
        whole_ball, few = (WatchedBall(radio_range.reach, hops) for _ in range(2))
        is_passed = vc1(lattice, whole_ball) is None and vc2(lattice, radio_range, few) is None
        return is_passed and len(whole_ball.seen) == len(whole_ball) and 1 <= len(few.seen) <= 9

    cases = [(Range(Fraction(4**power)), hops) for power in range(2, 6) for hops in (1, 2)]
    yield Check(
        "On a valid pair, our VC1 looks at each node of the ball, and our VC2 at 9 at most.",
        ("R = 4, 8, 16 and 32, with h = 1 and 2", cases),
        cost_as_stated,
    )


def _many_pairs_are_checked_in_full() -> Iterator[Evidence]:
    p, q = z3.Reals("x1 y1"), z3.Reals("x2 y2")
    gram = (uu, squared_length(p)), (uv, dot(p, q)), (vv, squared_length(q))
    yield Proof(
        "In units of hR, let x1 and y1 be from 0.75 to 0.8, and −x2 and y2 from 0.85 to 0.9. Then "
        "the pair is reduced and |u| > hR, so it is valid, and VC1 checks it in full.",
        given=[
            *(z3.And(20 * each >= 15, 20 * each <= 16) for each in p),
            *(z3.And(20 * each >= 17, 20 * each <= 18) for each in (-q[0], q[1])),
        ],
        show=z3.substitute(z3.And(*REDUCED, uu > 1), *gram),
        too_strong=8 * squared_length(p) > 9,
    )
    start = z3.Real("start")
    whole_numbers = z3.ToInt(start + span / 20) - z3.ToInt(start)
    yield Proof(
        "For hR ≥ 40 those pairs are in the boxes, and each coordinate has over hR/40 whole "
        "values. So they number Θ(R⁴).",
        given=[span >= 40, first > span - 1],
        show=z3.And(10 * first >= 9 * span, 40 * whole_numbers > span),
        too_strong=20 * whole_numbers >= span,
    )
