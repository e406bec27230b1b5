"""Reduced bases, μ(R), and the checks of validity."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations

import sympy
import z3

from vcmproof.report.as_printed import printed_vc2_accepts
from vcmproof.report.domains import lattices_near_optimal, reduced_bases, square
from vcmproof.report.evidence import Check, Counterexample, Evidence, Identity, Proof
from vcmproof.report.registry import PROVED, statement
from vcmproof.report.statements.cosets import linearity
from vcmproof.report.symbols import (
    MU,
    REDUCED,
    R,
    alpha,
    beta,
    h,
    mu,
    root2,
    root3,
    uu,
    vv,
    whole,
    ww,
)
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.colouring import ncc1
from vcmproof.vcm.first_fit import rectangle
from vcmproof.vcm.lattice import Lattice, is_reduced
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.validity import four_point_test, largest_coefficient, vc1, vc2
from vcmproof.vcm.vectors import squared_length, subtract

TRANSLATION = "the hop count between two nodes depends only on their difference"
VC2_REPAIR = "Leave out α = β = 0. Leave out those coefficients, not the point 0, or u = 0 passes."


@statement(
    "lemma-8",
    PROVED,
    "For a reduced pair and w = αu + βv, |w| ≥ ¾α²|u|² and |w| ≥ ¾β²|u|².",
    repair="The left side is |w|², as in its proof and wherever it is used.",
    slips=("Its proof has +|α||β| in one line, where −|α||β| is right. The next line is right.",),
)
def lemma_8() -> Iterator[Evidence]:
    yield Counterexample(
        "u = (2, 0), v = (0, 2), α = 1 and β = 0 give 2 ≥ 3.",
        lambda: (
            is_reduced((2, 0), (0, 2))
            and squared_length(Lattice((2, 0), (0, 2)).point(1, 0))
            < (Fraction(3, 4) * squared_length((2, 0))) ** 2
        ),
    )
    for name, coefficient in ("α", alpha), ("β", beta):
        yield Proof(
            f"|w|² ≥ ¾{name}²|u|², even for real coefficients.",
            given=REDUCED,
            show=4 * ww >= 3 * coefficient * coefficient * uu,
            too_strong=100 * ww >= 76 * coefficient * coefficient * uu,
        )
    yield Check(
        "It holds for |α|, |β| ≤ 3.",
        reduced_bases(),
        lambda x: all(
            4 * squared_length(x.point(a, b)) >= 3 * max(a * a, b * b) * squared_length(x.u)
            for a, b in square(3)
        ),
    )


@statement(
    "reduced-pair",
    PROVED,
    "The vectors of a reduced pair are the two shortest distinct vectors of their lattice.",
    repair="u is a shortest nonzero vector, and v is a shortest one independent of u.",
)
def reduced_pair() -> Iterator[Evidence]:
    lattice = Lattice((1, 0), (0, 3))
    yield Counterexample(
        "For u = (1, 0) and v = (0, 3), both −u and 2u are shorter than v.",
        lambda: (
            is_reduced(lattice.u, lattice.v)
            and all(
                squared_length(lattice.point(a, 0)) < squared_length(lattice.v) for a in (-1, 2)
            )
        ),
    )
    given = [*REDUCED, whole(alpha), whole(beta)]
    yield Proof("If β ≠ 0, then |w| ≥ |v|.", [*given, beta != 0], ww >= vv, too_strong=ww > vv)
    yield Proof("If α ≠ 0, then |w| ≥ |u|.", [*given, alpha != 0], ww >= uu, too_strong=ww > uu)


@statement(
    "lemma-9",
    PROVED,
    "For R > √2 and a reduced pair with u beyond h hops, αu + βv is beyond h hops too once |α| or "
    "|β| reaches μ(R) = 2√3R / (3(R − √2)).",
    trusts=("Lemmas 6, 7 and 8 (mended), which give the hypotheses and draw the conclusion",),
)
def lemma_9() -> Iterator[Evidence]:
    length, far = z3.Reals("length far")
    yield Proof(
        "If |u| > (R − √2)h, |w| ≥ (√3/2)|α||u| and |α| ≥ μ, then |w| > hR. So too for β.",
        given=[
            *MU,
            h >= 1,
            length > (R - root2) * h,
            alpha >= mu,
            2 * far >= root3 * alpha * length,
        ],
        show=far > h * R,
        too_strong=100 * far > 101 * h * R,
    )

    def holds(radio_range: Range, ball: HopBall, lattice: Lattice) -> bool:
        basis, least = lattice.reduced(), largest_coefficient(radio_range) + 1
        beyond = (pair for pair in square(least + 1) if max(map(abs, pair)) >= least)
        return basis.u in ball or not any(basis.point(*pair) in ball for pair in beyond)

    yield Check("It holds for the two rings of (α, β) from μ on.", lattices_near_optimal(4), holds)


@statement("mu-threshold", PROVED, "μ(R) < 2 when R > 3√2/(3 − √3), and so when R > 3.3461.")
def mu_threshold() -> Iterator[Evidence]:
    yield Proof(
        "μ < 2 exactly when R passes that surd.",
        given=MU,
        show=(mu < 2) == (R * (3 - root3) > 3 * root2),
        too_strong=z3.Implies(R * (3 - root3) >= 3 * root2, mu < 2),
    )
    yield Proof(
        "The surd lies between 3.3460 and 3.3461.",
        given=[*MU, mu == 2],
        show=z3.And(10_000 * R > 33_460, 10_000 * R < 33_461),
        too_strong=100_000 * R < 334_606,
    )
    yield Check(
        "Our exact comparison changes from 2 to 1 there.",
        ("R = 3.3460 and R = 3.3461", [("3.3460", 2), ("3.3461", 1)]),
        lambda text, below: largest_coefficient(Range(Fraction(text) ** 2)) == below,
    )


@statement("mu-limit", PROVED, "μ(R) tends to 1.15… as R grows.")
def mu_limit() -> Iterator[Evidence]:
    r = sympy.Symbol("R", positive=True)
    formula = 2 * sympy.sqrt(3) * r / (3 * (r - sympy.sqrt(2)))
    yield Identity("The limit is 2/√3.", sympy.Limit(formula, r, sympy.oo), 2 / sympy.sqrt(3))
    yield Proof(
        "2/√3 lies between 1.15 and 1.16, and μ is always above it.",
        given=MU,
        show=z3.And(115 * root3 < 200, 116 * root3 > 200, mu * root3 > 2),
        too_strong=100 * mu > 116,
    )


@statement(
    "theorem-1",
    PROVED,
    "If no other node within h hops of the origin has its colour, the colouring is valid.",
    trusts=(TRANSLATION,),
)
def theorem_1() -> Iterator[Evidence]:
    yield from linearity()

    def agrees(_: Range, ball: HopBall, lattice: Lattice) -> bool:
        classes: dict[int, list[tuple[int, int]]] = {}
        for node in rectangle(ball.extent + 1, ball.extent + 1):
            classes.setdefault(ncc1(lattice)(node), []).append(node)
        pairs = (pair for nodes in classes.values() for pair in combinations(nodes, 2))
        return any(subtract(*pair) in ball for pair in pairs) == (vc1(lattice, ball) is not None)

    claim = "VC1 agrees with a test of all pairs in a window as wide as the ball's radius."
    yield Check(claim, lattices_near_optimal(), agrees)


@statement(
    "vc1",
    PROVED,
    "Comparing the origin's colour with that of each other node in its ball decides validity.",
    trusts=(TRANSLATION,),
)
def method_vc1() -> Iterator[Evidence]:
    yield from theorem_1()


@statement(
    "theorem-2",
    PROVED,
    "For R > √2, a reduced pair is valid exactly when αu + βv is beyond h hops for all whole α, β "
    "of absolute value below μ(R).",
    repair=VC2_REPAIR,
    trusts=("Theorem 1, and Lemma 9 for the greater coefficients",),
)
def theorem_2() -> Iterator[Evidence]:
    valid, radio_range, ball = Lattice((3, 2), (-2, 3)), Range(Fraction(4)), HopBall(4, 2)
    yield Counterexample(
        "α = β = 0 is the origin itself, so every pair fails, such as Table 2's valid (3, 2), "
        "(−2, 3) at R = 2, h = 2.",
        lambda: vc1(valid, ball) is None and not printed_vc2_accepts(valid, radio_range, ball),
    )
    claim = "μ > 1, so u itself is among the points tested, as Lemma 9 needs."
    yield Proof(claim, given=MU, show=mu > 1, too_strong=5 * mu > 6)
    yield Check(
        "Mended, VC2 agrees with VC1.",
        lattices_near_optimal(4),
        lambda r, ball, x: (vc2(x, r, ball) is None) == (vc1(x, ball) is None),
    )


@statement(
    "vc2",
    PROVED,
    "For R > √2, testing the points αu + βv with |α|, |β| < μ(R) judges a reduced pair.",
    repair=VC2_REPAIR,
    trusts=("Theorem 2, mended",),
)
def method_vc2() -> Iterator[Evidence]:
    yield from theorem_2()


@statement(
    "four-point",
    PROVED,
    "Ours, not the report's: for every R ≥ 1, a reduced pair is valid exactly when u, v, u + v and "
    "u − v are beyond h hops.",
    trusts=("the ball is a convex polygon with the symmetries of the square (docs/proofs.md)",),
)
def four_point() -> Iterator[Evidence]:
    yield Proof(
        "Every other lattice vector has |w|² ≥ 3|u|².",
        given=[*REDUCED, z3.Or(alpha >= 2, alpha <= -2, beta >= 2, beta <= -2)],
        show=ww >= 3 * uu,
        too_strong=ww > 3 * uu,
    )
    r, x, y = z3.Reals("r x y")
    yield Proof(
        "A vector outside the square |x| + |y| ≤ r, inscribed in a ball of radius r, has "
        "2|u|² > r². So those other vectors are longer than r.",
        given=[r > 0, x >= 0, y >= 0, x + y > r],
        show=2 * (x * x + y * y) > r * r,
        too_strong=19 * (x * x + y * y) > 10 * r * r,
    )
    yield Check(
        "The four-point test agrees with VC1.",
        lattices_near_optimal(),
        lambda _, ball, x: (four_point_test(x, ball) is None) == (vc1(x, ball) is None),
    )
