"""The checks of validity: VC1, μ(R) and VC2, and the four-point test."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import combinations, pairwise

import z3

from vcmproof.errors import BasisError, InputError
from vcmproof.report.algebra import a, b, scaled, u, v, w, z
from vcmproof.report.as_printed import printed_vc2_accepts
from vcmproof.report.definitions import is_valid, spans, square
from vcmproof.report.domains import (
    WatchedBall,
    above_root_two,
    ball_of,
    lattices_at_the_edge,
    lattices_at_wide_edges,
    sample_ranges,
)
from vcmproof.report.evidence import Check, Counterexample, Evidence, Identity, Proof, raises
from vcmproof.report.registry import PROVED, statement
from vcmproof.report.symbols import MU, REDUCED, R, alpha, beta, h, mu, uu, ww
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.colouring import coset_coordinates, ncc1
from vcmproof.vcm.first_fit import rectangle
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.validity import (
    find_conflict,
    four_point_test,
    largest_coefficient,
    require_valid,
    vc1,
    vc2,
)
from vcmproof.vcm.vectors import Vector, add, squared_length, subtract

VC2_REPAIR = (
    "Leave out α = β = 0, as the report's own list of four points does. Leave out those "
    "coefficients, not the point 0, or u = 0 passes."
)

Test = Callable[[Lattice, Range, HopBall], Vector | None]


def judges_rightly(test: Test) -> Callable[[Range, int, Lattice], bool]:
    """A witness must be a conflict, and with none the lattice must be valid."""

    def holds(radio_range: Range, hops: int, lattice: Lattice) -> bool:
        ball = ball_of(radio_range, hops)
        if (witness := test(lattice, radio_range, ball)) is not None:
            return witness != (0, 0) and witness in ball and spans(lattice, witness)
        if ball.extent <= 30:
            return is_valid(lattice, ball)
        # Too large to walk. By Lemma 8 (mended), greater coefficients lead out of the ball.
        basis = lattice.reduced()
        return not any(basis.point(*pair) in ball for pair in filter(any, square(3)))

    return holds


@statement(
    "theorem-1",
    PROVED,
    "If no other node within h hops of the origin has its colour, the colouring is valid.",
    uses=("lemma-4",),
    severity="wording",
    slips=('Its proof ends on a node at "less than" h hops, for at most h.',),
)
def theorem_1() -> Iterator[Evidence]:
    yield Identity(
        "Moving a path by −w keeps each hop, and puts its start w on the origin.",
        (*subtract(subtract(u, w), subtract(v, w)), *subtract(w, w)),
        (*subtract(u, v), 0, 0),
    )

    def agrees(radio_range: Range, hops: int, lattice: Lattice) -> bool:
        ball, colour = ball_of(radio_range, hops), ncc1(lattice)
        classes: dict[int, list[Vector]] = {}
        for node in rectangle(ball.extent + 1, ball.extent + 1):
            classes.setdefault(colour(node), []).append(node)
        pairs = (pair for nodes in classes.values() for pair in combinations(nodes, 2))
        return any(subtract(*pair) in ball for pair in pairs) != is_valid(lattice, ball)

    claim = "It agrees with a test of all pairs in a window as wide as the ball's radius."
    yield Check(claim, lattices_at_the_edge(), agrees)


@statement(
    "vc1",
    PROVED,
    "Comparing the origin's colour with that of each other node in its ball decides validity.",
    uses=("theorem-1", "ncc1", "polygon-ball"),
)
def method_vc1() -> Iterator[Evidence]:
    """A match is itself a conflict, and Theorem 1 is the converse."""
    claim = "The origin has the pair (0, 0), so a match is a lattice vector."
    yield Identity(claim, coset_coordinates(Lattice(u, v), (0, 0)), (0, 0))
    yield Check(
        "Our VC1 finds a conflict exactly when there is one.",
        lattices_at_the_edge(),
        judges_rightly(lambda lattice, _, ball: vc1(lattice, ball)),
    )


def origin_is_tested() -> Counterexample:
    valid, radio_range, ball = Lattice((3, 2), (-2, 3)), Range(Fraction(4)), HopBall(4, 2)
    return Counterexample(
        "α = β = 0 is the origin itself, so every pair fails, such as Table 2's valid (3, 2), "
        "(−2, 3) at R = 2, h = 2.",
        lambda: is_valid(valid, ball) and not printed_vc2_accepts(valid, radio_range, ball),
    )


@statement(
    "theorem-2",
    PROVED,
    "For R > √2, a reduced pair is valid exactly when αu + βv is beyond h hops for all whole α, β "
    "of absolute value below μ(R).",
    repair=VC2_REPAIR,
    uses=("theorem-1", "p3", "lemma-9"),
    severity="error",
)
def theorem_2() -> Iterator[Evidence]:
    yield origin_is_tested()
    claim = "μ > 1, so u itself is among the points tested, as Lemma 9 needs."
    yield Proof(claim, given=MU, show=mu > 1, too_strong=5 * mu > 6)

    def first_below_mu(lattice: Lattice, radio_range: Range, ball: HopBall) -> Vector | None:
        basis, limit = lattice.reduced(), min(largest_coefficient(radio_range), ball.extent)
        points = (basis.point(*pair) for pair in filter(any, square(limit)))
        return next((point for point in points if point in ball), None)

    domain = above_root_two(lattices_at_the_edge())
    yield Check("Mended, it agrees with the definition.", domain, judges_rightly(first_below_mu))


@statement(
    "vc2",
    PROVED,
    "For R > √2, testing the points αu + βv with |α|, |β| < μ(R) judges a reduced pair.",
    repair=VC2_REPAIR,
    uses=("theorem-2", "lemma-7", "lemma-8", "gauss-reduction", "polygon-ball"),
    severity="error",
)
def method_vc2() -> Iterator[Evidence]:
    yield origin_is_tested()
    yield Proof(
        "Our VC2 skips coefficients with 3α²|u|² > 4h²⌊R²⌋. Their points are out of reach.",
        given=[*REDUCED, 3 * alpha * alpha * uu > 4 * h * h * R * R],
        show=ww > h * h * R * R,
        too_strong=100 * ww > 101 * h * h * R * R,
    )
    for domain in lattices_at_the_edge(), lattices_at_wide_edges():
        claim = "Our VC2 finds a conflict exactly when there is one."
        yield Check(claim, above_root_two(domain), judges_rightly(vc2))

    def tests_those_points(radio_range: Range, hops: int, lattice: Lattice) -> bool:
        ball, basis = WatchedBall(radio_range.reach, hops), lattice.reduced()
        below_mu = min(largest_coefficient(radio_range), 4)
        reach, length = 4 * hops * hops * ball.reach, 3 * squared_length(basis.u)
        limit = max(n for n in range(below_mu + 1) if n * n * length <= reach)
        points = {basis.point(*pair) for pair in filter(any, square(limit))}
        return vc2(lattice, radio_range, ball) is not None or set(ball.seen) == points | {basis.u}

    claim = "On a valid pair, it tests u and the points below μ that it may not skip."
    yield Check(claim, above_root_two(lattices_at_the_edge()), tests_those_points)
    description, cases = sample_ranges((1,))
    yield Check(
        "It runs exactly where R > √2.",
        (f"{description}; of these, R < 10", (case for case in cases if case[0].squared < 100)),
        lambda r, hops: (
            raises(InputError, lambda: vc2(Lattice((9, 0), (0, 9)), r, ball_of(r, hops)))
            == (r.squared <= 2)
        ),
    )


@statement(
    "four-point",
    PROVED,
    "Ours, not the report's: for every R ≥ 1, a reduced pair is valid exactly when u, v, u + v and "
    "u − v are beyond h hops.",
    uses=("theorem-1", "p3", "polygon-ball", "lemma-8", "gauss-reduction"),
    trusts=("a convex polygon holds every weighted mean of its points",),
)
def four_point() -> Iterator[Evidence]:
    """Let p be a longest vector of the ball, and p′ its quarter-turn."""
    turned = -z[1], z[0]
    yield Identity(
        "Quarter-turns keep lengths and sums, so the ball holds ±p and ±p′, where p is a longest "
        "vector in it and p′ its turn. And |ap + bp′|² = (a² + b²)|p|².",
        (squared_length(turned), squared_length(add(scaled(a, z), scaled(b, turned)))),
        (squared_length(z), (a * a + b * b) * squared_length(z)),
    )
    yield Proof(
        "If a² + b² ≤ ½, then |a| + |b| ≤ 1: the vector is a mean of those four and 0, so it is in "
        "the polygon. Hence a node u outside the ball has 2|u|² > |p|².",
        given=[2 * (alpha * alpha + beta * beta) <= 1],
        show=z3.Abs(alpha) + z3.Abs(beta) <= 1,
        too_strong=z3.Abs(alpha) + z3.Abs(beta) < 1,
    )
    pp = z3.Real("pp")
    yield Proof(
        "Then a lattice vector with a coefficient of 2 or more is longer than p.",
        given=[*REDUCED, 2 * uu > pp, z3.Or(z3.Abs(alpha) >= 2, z3.Abs(beta) >= 2)],
        show=ww > pp,
        too_strong=ww > 3 * uu,
    )
    first, second = z3.Ints("first second")
    four = (1, 0), (0, 1), (1, 1), (1, -1)
    is_one = [z3.And(first == s * p, second == s * q) for p, q in four for s in (1, -1)]
    yield Proof(
        "The other nonzero vectors are the four and their negatives.",
        given=[z3.Abs(first) < 2, z3.Abs(second) < 2, z3.Or(first != 0, second != 0)],
        show=z3.Or(is_one),
        too_strong=z3.Or(is_one[:-2]),
    )
    for domain in lattices_at_the_edge(), lattices_at_wide_edges():
        yield Check(
            "Our four-point test finds a conflict exactly when there is one.",
            domain,
            judges_rightly(lambda lattice, _, ball: four_point_test(lattice, ball)),
        )
    yield Check("We refuse an invalid pair, with a path.", lattices_at_the_edge(), _shows_a_path)


def _shows_a_path(radio_range: Range, hops: int, lattice: Lattice) -> bool:
    ball = ball_of(radio_range, hops)
    try:
        require_valid(lattice, ball)
    except BasisError as error:
        path = error.conflict or ()
        steps = [squared_length(subtract(*link)) for link in pairwise(path)]
        return (
            len(steps) <= hops
            and max(steps) <= ball.reach
            and spans(lattice, subtract(path[-1], path[0]))
            and f"{path[0]} and {path[-1]} share a colour and are {len(steps)} hop" in str(error)
            and str(error).endswith(" -> ".join(map(str, path)))
        )
    return four_point_test(lattice, ball) is None and find_conflict(lattice, ball) is None
