"""Method OVS and its cost."""

from collections.abc import Iterator
from fractions import Fraction

import sympy
import z3

from vcmproof.report.domains import graphs, least_index
from vcmproof.report.evidence import Check, Counterexample, Evidence, Identity, Proof
from vcmproof.report.registry import CHECKED, statement
from vcmproof.report.symbols import REDUCED, ROOTS, root3, uu, uv, vv
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.bounds import near_hexagonal_lattice
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.ovs import box_sizes, ovs
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.validity import vc1, vc2
from vcmproof.vcm.vectors import Vector


@statement(
    "ovs",
    CHECKED,
    "With VC2 mended, the best valid reduced pair in the report's boxes is an optimal lattice.",
    slips=(
        "The half-plane y ≥ 0 is justified by mirroring. It needs u → −u, since mirroring one "
        "vector changes the lattice.",
        "For R ≤ √2, the bound |u1| ≤ hR + 1 drops a factor √(2/√3), so it does not follow. It "
        "held in every case checked.",
        "The bound S_h is credited to Theorem 3, and comes from Theorem 4.",
        "Step 1 cites the box for u2 and not that for u1.",
        "The box for u2 grows without limit as R falls to √2, so the method stalls there.",
    ),
)
def method_ovs() -> Iterator[Evidence]:
    ball = HopBall(1, 2)
    yield Counterexample(
        "At R = 1, h = 2, the pair (2, 1), (1, −2) is valid, and (2, 1), (1, 2) is not.",
        lambda: [vc1(Lattice((2, 1), (1, y)), ball) is None for y in (-2, 2)] == [True, False],
    )
    size, bound, first, second, least = z3.Reals("size bound first second least")
    yield Proof(
        "A reduced pair has 3|u|²|v|² ≤ 4·det².",
        given=[*REDUCED, size * size == uu * vv - uv * uv],
        show=3 * uu * vv <= 4 * size * size,
        too_strong=3 * uu * vv < 4 * size * size,
    )
    yield Proof(
        "So det ≤ S and |u| > l give the boxes: |u|² ≤ 2S/√3 and |v| < 2S/(√3·l).",
        given=[
            *ROOTS,
            least > 0,
            first > least,
            second >= first,
            root3 * first * second <= 2 * bound,
        ],
        show=z3.And(root3 * first * first <= 2 * bound, root3 * least * second < 2 * bound),
        too_strong=root3 * first * first < 2 * bound,
    )
    yield Check(
        "OVS finds the index that the fast search does.",
        graphs(6),
        lambda radio_range, hops: ovs(radio_range, hops).index == least_index(radio_range, hops),
    )


class CountingBall(HopBall):
    """Counts the nodes that a validity check looks at."""

    looks = 0

    def __contains__(self, vector: Vector) -> bool:
        self.looks += 1
        return super().__contains__(vector)

    def __iter__(self) -> Iterator[Vector]:
        for node in super().__iter__():
            self.looks += 1
            yield node


@statement(
    "theorem-6",
    CHECKED,
    "For fixed h, OVS takes Θ(R⁶) operations with VC1 and Θ(R⁴) with VC2.",
    slips=(
        "It counts a test for h hops as one operation, and gives no such test. A table of the "
        "ball's column heights is one.",
    ),
)
def theorem_6() -> Iterator[Evidence]:
    r, hops = sympy.symbols("R h", positive=True)
    two, three = sympy.sqrt(2), sympy.sqrt(3)
    area = (three / 2 * hops**2 * r**2 + 2 * hops * r + (hops * r + 2) * two) * 2 / three
    yield Identity(
        "The number of candidate pairs is asymptotic to 4(hR)⁴.",
        sympy.Limit(4 * area * (area / (hops * (r - two))) ** 2 / (hops * r) ** 4, r, sympy.oo),
        4,
    )
    domain = "R = 8, 16, 32 and 64, with h = 1 and 2"
    cases = [(Range(Fraction(4**power)), hops) for power in range(3, 7) for hops in (1, 2)]

    def pairs_are_quartic(radio_range: Range, hops: int) -> bool:
        first, second = ((2 * size + 1) * (size + 1) for size in box_sizes(radio_range, hops))
        return 4 <= first * second / (hops**4 * radio_range.squared**2) <= 32

    def checks_cost_as_stated(radio_range: Range, hops: int) -> bool:
        lattice = near_hexagonal_lattice(radio_range, hops)
        first, second = (CountingBall(radio_range.reach, hops) for _ in range(2))
        is_valid = vc1(lattice, first) is None and vc2(lattice, radio_range, second) is None
        return (
            is_valid
            and 2 <= first.looks / (hops**2 * radio_range.squared) <= 4
            and second.looks <= 9
        )

    yield Check(
        "There are 4 to 32 times (hR)⁴ candidate pairs.", (domain, cases), pairs_are_quartic
    )
    yield Check(
        "On a valid pair, VC1 looks at 2 to 4 times (hR)² nodes, and VC2 at no more than 9.",
        (domain, cases),
        checks_cost_as_stated,
    )
