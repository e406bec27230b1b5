"""μ(R), the bound on the coefficients that VC2 must try."""

from collections.abc import Iterator
from fractions import Fraction
from math import isqrt

import z3

from vcmproof.report.domains import (
    HAIR,
    above_root_two,
    ball_of,
    lattices_at_the_edge,
    sample_ranges,
)
from vcmproof.report.evidence import Check, Evidence, Proof
from vcmproof.report.registry import PROVED, statement
from vcmproof.report.symbols import MU, SPACING, R, alpha, h, holds_at, mu, mu_margin, root2, root3
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.validity import is_below_mu, largest_coefficient


def mu_is_ours() -> Check:
    def agrees(radio_range: Range, _: int) -> bool:
        below = largest_coefficient(radio_range)
        answers = [is_below_mu(c, radio_range) for c in (-below - 1, -below, below, below + 1)]
        brackets_mu = [mu_margin(alpha) > 0, mu_margin(alpha + 1) <= 0]
        return answers == [0, 1, 1, 0] and holds_at(brackets_mu, R=radio_range, alpha=below)

    # μ is c where R² = 6c²/(√3c − 2)². A √3 that is a hair off gives a range on either side.
    roots = [(isqrt(3 // HAIR**2) + step) * HAIR for step in (0, 1)]
    ties = [(Range(6 * c * c / (each * c - 2) ** 2), 1) for c in (2, 3) for each in roots]
    description, cases = above_root_two(sample_ranges((1,)))
    return Check(
        "Our greatest coefficient is the last integer below the μ of this formula.",
        (f"{description}; and R as close to μ = 2 and to μ = 3", [*cases, *ties]),
        agrees,
    )


@statement(
    "lemma-9",
    PROVED,
    "For R > √2 and a reduced pair with u beyond h hops, αu + βv is beyond h hops too once |α| or "
    "|β| reaches μ(R) = 2√3R / (3(R − √2)).",
    uses=("lemma-6", "lemma-7", "lemma-8"),
)
def lemma_9() -> Iterator[Evidence]:
    length, far = z3.Reals("length far")
    yield Proof(
        "If |u| > (R − √2)h, |w| ≥ (√3/2)|α||u| and |α| ≥ μ, then |w| > hR. So too for β.",
        given=[*MU, h >= 1, length > SPACING, alpha >= mu, 2 * far >= root3 * alpha * length],
        show=far > h * R,
        too_strong=100 * far > 101 * h * R,
    )
    yield mu_is_ours()

    def holds(radio_range: Range, hops: int, basis: Lattice) -> bool:
        ball, least = ball_of(radio_range, hops), largest_coefficient(radio_range) + 1
        others = {*range(-2, 3), -least, least // 2, -least // 2, least}
        pairs = [(large, other) for large in (least, least + 1) for other in others]
        return not any(basis.point(*p) in ball or basis.point(*p[::-1]) in ball for p in pairs)

    description, cases = above_root_two(lattices_at_the_edge())
    reduced = ((r, hops, lattice.reduced()) for r, hops, lattice in cases)
    with_u_beyond = (case for case in reduced if case[2].u not in ball_of(*case[:2]))
    claim = "It holds for the first two coefficients from μ on."
    yield Check(claim, (f"{description}, with u beyond h hops", with_u_beyond), holds)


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
    yield mu_is_ours()


@statement("mu-limit", PROVED, "μ(R) tends to 1.15… as R grows.")
def mu_limit() -> Iterator[Evidence]:
    excess = root3 * mu - 2
    yield Proof(
        "For R ≥ 4, √3μ − 2 lies between 0 and 5/R. So the limit is 2/√3.",
        given=[*MU, R >= 4],
        show=z3.And(excess > 0, R * excess < 5),
        too_strong=R * excess < 4,
    )
    yield Proof(
        "2/√3 lies between 1.15 and 1.16.",
        given=MU,
        show=z3.And(115 * root3 < 200, 116 * root3 > 200),
        too_strong=100 * mu > 116,
    )
    yield mu_is_ours()
