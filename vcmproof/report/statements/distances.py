"""Hop counts against Euclidean distance."""

from collections.abc import Callable, Iterator
from functools import cache

import z3

from vcmproof.report.algebra import lagrange, u, v
from vcmproof.report.domains import ball_of, ranges
from vcmproof.report.evidence import Check, Evidence, Identity, Proof
from vcmproof.report.registry import PROVED, statement
from vcmproof.report.symbols import ROOTS, R, h, root2, uu, uv, vv, whole
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.surds import root
from vcmproof.vcm.vectors import add, dot, squared_length

d, H = z3.Reals("d H")
"""The distance between two nodes, and their hop count."""


def triangle_inequality() -> Iterator[Evidence]:
    yield lagrange()
    yield Identity(
        "|u + v|² = |u|² + 2u·v + |v|².",
        squared_length(add(u, v)),
        squared_length(u) + 2 * dot(u, v) + squared_length(v),
    )
    p, q = z3.Reals("p q")
    yield Proof(
        "So |u| ≤ p and |v| ≤ q give |u + v| ≤ p + q.",
        given=[p >= 0, q >= 0, uu >= 0, vv >= 0, uu <= p * p, vv <= q * q, uv * uv <= uu * vv],
        show=uu + 2 * uv + vv <= (p + q) * (p + q),
        too_strong=uu + 2 * uv + vv < (p + q) * (p + q),
    )


@cache
def is_within_short_hops(squared: int, radio_range: Range, hops: int) -> bool:
    """Whether √squared ≤ (R − √2)h."""
    margin = hops * (root(radio_range.squared) - root(2))
    return (margin - root(squared) if squared else margin).sign() >= 0


def hop_check(holds: Callable[[int, int, Range, int], bool]) -> Check:
    """A check of `holds`, which takes the squared distance, the hop count, R and h."""

    def holds_nearby(radio_range: Range, hops: int) -> bool:
        ball = ball_of(radio_range, hops)
        octant = ((x, y) for x in range(ball.extent + 3) for y in range(x + 1))
        return all(holds(squared_length(w), ball.hop_count(w), radio_range, hops) for w in octant)

    return Check("It holds for the nodes in and just beyond the ball.", ranges(), holds_nearby)


@statement("lemma-5", PROVED, "Every point of the plane has a node within √2/2 of it.")
def lemma_5() -> Iterator[Evidence]:
    x, y = z3.Reals("x y")
    error = x - z3.ToInt(x + z3.Q(1, 2))
    yield Proof(
        "Rounding moves a coordinate by at most 1/2.",
        given=[],
        show=z3.And(2 * error >= -1, 2 * error <= 1),
        too_strong=z3.And(2 * error > -1, 2 * error < 1),
    )
    yield Proof(
        "Two such moves have a squared length of at most 1/2.",
        given=[2 * x >= -1, 2 * x <= 1, 2 * y >= -1, 2 * y <= 1],
        show=2 * (x * x + y * y) <= 1,
        too_strong=2 * (x * x + y * y) < 1,
    )


@statement(
    "lemma-6",
    PROVED,
    "For R > √2, nodes at most (R − √2)h apart are within h hops.",
    uses=("lemma-5",),
    severity="misprint",
    slips=("Its proof ends with the cut points Wi as the path, and means the nodes nearest them.",),
)
def lemma_6() -> Iterator[Evidence]:
    yield from triangle_inequality()
    part = z3.Real("part")
    yield Proof(
        "Cut the segment into h parts. One, with a move of √2/2 at each end, is at most R long.",
        given=[*ROOTS, h >= 1, d <= (R - root2) * h, part * h == d],
        show=root2 / 2 + part + root2 / 2 <= R,
        too_strong=root2 / 2 + part + root2 / 2 < R,
    )
    yield hop_check(lambda dd, n, r, hops: n <= hops or not is_within_short_hops(dd, r, hops))


@statement(
    "lemma-7",
    PROVED,
    "Nodes more than hR apart are more than h hops apart.",
    trusts=("induction on h, with the triangle inequality for p = hR and q = R as its step",),
    severity="misprint",
    slips=("Its proof sets W_1 = U and W_h = V, and then adds up h hops. V is W_(h+1).",),
)
def lemma_7() -> Iterator[Evidence]:
    yield from triangle_inequality()
    yield hop_check(lambda dd, n, r, hops: n > hops or dd <= hops**2 * r.squared)


def lemma_6_at(hops: z3.ArithRef) -> z3.BoolRef:
    return z3.Implies(z3.And(root2 < R, hops >= 1, d <= (R - root2) * hops), hops >= H)


def lemma_7_at(hops: z3.ArithRef) -> z3.BoolRef:
    return z3.Implies(z3.And(hops >= 1, d > hops * R), hops + 1 <= H)


TWO_NODES = [*ROOTS, R >= 1, h >= 1, whole(h - 1), d >= 0, H >= 0, whole(H), (d == 0) == (H == 0)]


@statement("hop-inequality-1", PROVED, "For h ≥ 1, d ≤ (R − √2)h gives H ≤ h.", uses=("lemma-6",))
def hop_inequality_1() -> Iterator[Evidence]:
    given = [*TWO_NODES, lemma_6_at(h), d <= (R - root2) * h]
    yield Proof("It follows for every R ≥ 1.", given, show=h >= H, too_strong=h > H)


@statement("hop-inequality-2", PROVED, "For h ≥ 1, d > (h − 1)R gives H ≥ h.", uses=("lemma-7",))
def hop_inequality_2() -> Iterator[Evidence]:
    given = [*TWO_NODES, lemma_7_at(h - 1), d > (h - 1) * R]
    yield Proof("It follows for every R ≥ 1.", given, show=h <= H, too_strong=h < H)


@statement(
    "hop-inequality-3", PROVED, "For h ≥ 1, H ≥ h gives d > (R − √2)(h − 1).", uses=("lemma-6",)
)
def hop_inequality_3() -> Iterator[Evidence]:
    yield Proof(
        "It follows for every R ≥ 1.",
        given=[*TWO_NODES, lemma_6_at(h - 1), h <= H],
        show=d > (R - root2) * (h - 1),
        too_strong=d > (R - root2) * h,
    )


@statement("hop-inequality-4", PROVED, "For h ≥ 1, H ≤ h gives d ≤ hR.", uses=("lemma-7",))
def hop_inequality_4() -> Iterator[Evidence]:
    given = [*TWO_NODES, lemma_7_at(h), h >= H]
    yield Proof("It follows for every R ≥ 1.", given, show=d <= h * R, too_strong=d < h * R)
