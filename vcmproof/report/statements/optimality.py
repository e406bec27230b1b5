"""The claim that the report ends on, proved as in docs/proofs.md, sections 1 and 4."""

from collections.abc import Iterator
from dataclasses import dataclass

import sympy
import z3

from vcmproof.certificates.certificate import ALL_COLOURINGS
from vcmproof.certificates.infinite import certify_infinite
from vcmproof.question.problem import Problem
from vcmproof.report.algebra import w, z
from vcmproof.report.domains import graphs
from vcmproof.report.evidence import Check, Evidence, Identity, Proof
from vcmproof.report.registry import PROVED, statement
from vcmproof.vcm.vectors import dot, squared_length

L, M, N, D = z3.Reals("L M N D")
"""A triangle's squared sides, longest first, and twice its area. The unit is m."""
gL, gM, gN = z3.Reals("gL gM gN")  # noqa: N816  (They are g(L), g(M) and g(N).)
HALF, CAP, LONG = z3.Q(1, 2), z3.Q(2, 5), z3.Q(18, 5)


def toll(side: z3.ArithRef) -> z3.ArithRef:
    """g: what an obtuse triangle takes across its longest side."""
    return z3.If(side <= 2, 0, z3.If(side >= LONG, CAP, (side - 2) / 4))


SIDES = [N >= 1, N <= M, M <= L, D > 0]
TOLLS = [gL == toll(L), gM == toll(M), gN == toll(N)]
EXCESS = (L - M - N) / 2
HERON = D * D == M * N - EXCESS * EXCESS
SMALL_CIRCLE = L * M * N <= 10 * D * D
OBTUSE = M + N < L
FINAL_SIZE = D + z3.If(OBTUSE, gL, -gL) - gM - gN
"""The least that a triangle holds after the transfers."""


@dataclass(frozen=True, slots=True)
class Case:
    """A row of the case table: there, `geometry` gives D² ≥ `least`, and that is enough."""

    name: str
    condition: z3.BoolRef
    geometry: z3.BoolRef
    least_in_words: str
    least: z3.ArithRef


def _not_obtuse(name: str, condition: z3.BoolRef, words: str, least: z3.ArithRef) -> Case:
    return Case(f"not obtuse, {name}", z3.And(z3.Not(OBTUSE), condition), HERON, words, least)


CASES = (
    Case("obtuse, L ≥ 3.6", z3.And(OBTUSE, L >= LONG), SMALL_CIRCLE, "0.36MN", 9 * M * N / 25),
    Case("obtuse, L ≤ 3.6", z3.And(OBTUSE, L <= LONG), HERON, "1 − t²", 1 - EXCESS * EXCESS),
    _not_obtuse("M ≤ 2 ≤ L", z3.And(M <= 2, L >= 2), "L − 1", L - 1),
    _not_obtuse("N ≤ 2 ≤ M ≤ 3", z3.And(N <= 2, M >= 2, M <= 3), "(L + M − 1)/2", (L + M - 1) / 2),
    _not_obtuse("N ≤ 2, M ≥ 3", z3.And(N <= 2, M >= 3), "M − ¼", M - z3.Q(1, 4)),
    _not_obtuse("N ≥ 2", N >= 2, "3MN/4", 3 * M * N / 4),
)
COMPACT = z3.And(z3.Not(OBTUSE), L <= 2)


@statement(
    "conclusion",
    PROVED,
    "For every R and h, VCM's count is the least among all colourings, periodic or not.",
    uses=("polygon-ball", "four-point", "lemma-5", "property-2", "ovs"),
    trusts=(
        "the ball is convex, so it holds the square on the quarter-turns of its longest vector",
        "a maximal conflict-free set exists and has a Delaunay triangulation, whose circles are "
        "empty, and in which the two angles that face a side add up to at most π",
        "the count of step 5: two triangles to a point, up to a border that vanishes in the limit",
        "the joining of the steps, and the choice of m as unit, as in docs/proofs.md. Coq proves "
        "the whole for every rational R², as the theorem vcm_is_optimal (docs/coq.md)",
    ),
    severity="gap",
    slips=("The report proves this only in the limit of large R. It is true for every R and h.",),
)
def conclusion() -> Iterator[Evidence]:
    yield from _hop_balls_are_round()
    yield from _triangles_with_no_obtuse_angle()
    yield from _circles_are_small()
    yield from _case_table()
    yield Check(
        "The checker accepts a certificate for all colourings. The domain includes Table 2.",
        graphs(21),
        lambda radio_range, hops: (
            certify_infinite(Problem.parse(radio_range, hops)).optimal_among == ALL_COLOURINGS
        ),
    )


def _hop_balls_are_round() -> Iterator[Evidence]:
    yield Identity(
        "With w′ the quarter-turn of w, (x·w)² + (x·w′)² = |x|²|w|².",
        dot(z, w) ** 2 + dot(z, (-w[1], w[0])) ** 2,
        squared_length(z) * squared_length(w),
    )
    along, across, longest, m = z3.Reals("along across longest m")
    yield Proof(
        "A node outside the square on the ball's longest vector has 2m ≥ r² + 2.",
        given=[
            longest > 0,
            along + across >= longest + 1,
            along * along + across * across == m * longest,
        ],
        show=2 * m >= longest + 2,
        too_strong=2 * m >= longest + 3,
    )


def _triangles_with_no_obtuse_angle() -> Iterator[Evidence]:
    alpha, beta = z3.Reals("alpha beta")
    squared_length = alpha * alpha * N + alpha * beta * (M + N - L) + beta * beta * M
    is_no_side = z3.Or(alpha >= 2, alpha <= -2, beta >= 2, beta <= -2, alpha * beta == 1)
    yield Proof(
        "Step 1: with no obtuse angle, each lattice vector but 0 and the sides has |w|² ≥ 2m.",
        given=[*SIDES, z3.Not(OBTUSE), is_no_side],
        show=squared_length >= 2,
        too_strong=squared_length > 2,
    )
    yield Proof(
        "Step 2: a shortest vector outside the ball and its quarter-turn give one with D = m.",
        given=[*SIDES, HERON, N == 1, M == 1, L == 2],
        show=z3.And(z3.Not(OBTUSE), D == 1),
        too_strong=D < 1,
    )


def _circles_are_small() -> Iterator[Evidence]:
    r, m, half_diagonal = z3.Reals("r m half_diagonal")
    squared_radius = (r + half_diagonal) * (r + half_diagonal)
    yield Proof(
        "Step 3: (r + √2/2)² ≤ 5m/2.",
        given=[half_diagonal * half_diagonal == HALF, 2 * m >= r * r + 2],
        show=2 * squared_radius <= 5 * m,
        too_strong=2 * squared_radius < 5 * m,
    )
    a, b, x, y = sympy.symbols("a b x y")
    first, second, third = a * a + b * b, x * x + y * y, (x - a) ** 2 + (y - b) ** 2
    size = a * y - b * x
    yield Identity(
        "Heron's formula is 4D² = 4MN − (L − M − N)².",
        4 * size**2,
        4 * first * second - (third - first - second) ** 2,
    )
    centre = sympy.Matrix([[a, b], [x, y]]).adjugate() * sympy.Matrix([first, second]) / (2 * size)
    yield Identity(
        "The circumradius has 4ρ²D² = LMN, so step 3 gives LMN ≤ 10mD².",
        4 * centre.dot(centre) * size**2,
        first * second * third,
    )


def _case_table() -> Iterator[Evidence]:
    conditions = [case.condition for case in CASES]
    yield Proof(
        "Step 4: the seven cases leave no gap.",
        given=SIDES,
        show=z3.Or(COMPACT, *conditions),
        too_strong=z3.Or(conditions),
    )
    yield Proof(
        "Case not obtuse, L ≤ 2: the triangle gives nothing away, so step 1 applies.",
        given=[*SIDES, *TOLLS, COMPACT],
        show=FINAL_SIZE == D,
        too_strong=FINAL_SIZE > D,
    )
    yield Proof(
        "For the first case: √x ≥ 1 + (5/3)g(x) if x ≥ 1.",
        given=[L >= 1, *TOLLS],
        show=(3 + 5 * gL) * (3 + 5 * gL) <= 9 * L,
        too_strong=(3 + 5 * gL) * (3 + 5 * gL) < 9 * L,
    )
    yield Proof(
        "For the second, with t = (L − M − N)/2: t ≤ 0.8, g(N) = 0 and g(L) − g(M) ≥ t/2.",
        given=[*SIDES, *TOLLS, OBTUSE, L <= LONG],
        show=z3.And(EXCESS <= 2 * CAP, gN == 0, gL - gM >= EXCESS / 2),
        too_strong=gL - gM > EXCESS / 2,
    )
    for case in CASES:
        is_large = case.least <= D * D
        yield Proof(
            f"Case {case.name}: D² ≥ {case.least_in_words}.",
            given=[*SIDES, case.condition, case.geometry],
            show=is_large,
            too_strong=case.least + HALF <= D * D,
        )
        yield Proof(
            f"Case {case.name}: with that D, the triangle ends with at least m.",
            given=[*SIDES, *TOLLS, case.condition, is_large],
            show=FINAL_SIZE >= 1,
            too_strong=FINAL_SIZE >= 1 + HALF,
        )
