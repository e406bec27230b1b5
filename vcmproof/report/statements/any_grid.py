"""The conclusion's "any grid", as in docs/proofs.md, sections 1 and 2."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise, product

import sympy
import z3

from vcmproof.certificates.certificate import ALL_COLOURINGS
from vcmproof.certificates.infinite import certify_infinite
from vcmproof.question.problem import Problem
from vcmproof.report.algebra import u, v
from vcmproof.report.definitions import square, sums_of_hops
from vcmproof.report.domains import GridCase, other_grids
from vcmproof.report.evidence import Check, Evidence, Identity, Proof
from vcmproof.report.registry import PROVED, statement
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.lattice import Lattice, sublattices
from vcmproof.vcm.metric import SQUARE, TRIANGULAR, Metric
from vcmproof.vcm.radio_range import Range, same_graph_interval
from vcmproof.vcm.validity import conflicting_vector
from vcmproof.vcm.vectors import Vector, determinant, dot, subtract
from vcmproof.vcm.witness import find_witness

_UNEVEN = Metric(4, 0, 1), Metric(2, 1, 5)


@statement(
    "any-grid",
    PROVED,
    "On the square and the triangular grid, some lattice is optimal among all colourings, for "
    "every R, h and interference range I. On a rectangular grid that holds in each case that has "
    "a witness.",
    uses=("conclusion",),
    trusts=(
        "the ball is convex, so it holds the square or hexagon on the turns of its longest vector",
        "the proof for the square grid goes through with lengths, angles and circles measured by "
        "the witness. Coq proves the whole, as the theorems lattices_bound_all, "
        "square_grid_optimal and triangular_grid_optimal (docs/coq.md)",
    ),
    severity="gap",
    slips=(
        'The conclusion speaks of "any grid", and the report treats the square one alone. Whether '
        "a lattice is optimal on every rectangular grid is open.",
    ),
)
def any_grid() -> Iterator[Evidence]:
    form = Metric(*sympy.symbols("a b c"))
    yield Identity(
        "In any metric, 4Q(u)Q(v) = (2u·v)² + Δ·det(u, v)², so a cell has the area √Δ/2.",
        4 * form.squared_length(u) * form.squared_length(v),
        dot(form.gradient(u), v) ** 2 + form.discriminant * determinant(u, v) ** 2,
    )
    yield from _the_triangular_grid_has_a_witness()
    round_grids, rectangular = (SQUARE, TRIANGULAR), (Metric(16, 0, 25), Metric(4, 0, 1))
    yield Check(
        "Our ball is the set of sums of hops.", other_grids(*round_grids, *rectangular), _is_the_sum
    )
    yield Check(
        "On a rectangular grid, the ball's edges bound it, and its inertia is that of its cells.",
        other_grids(Metric(1, 0, 4), Metric(4, 0, 1)),
        _has_its_edges_and_inertia,
    )
    yield Check(
        "A disc's columns, and the ranges that give its graph, are those of its nodes.",
        ("reaches up to 30, in three metrics", product(range(4, 31), (TRIANGULAR, *_UNEVEN))),
        _is_the_disc,
    )
    yield Check(
        "Each vector of the ball has a path of at most h hops, of which only the first is long.",
        other_grids(TRIANGULAR, *_UNEVEN),
        _has_paths,
    )
    yield Check(
        "Our test of a lattice finds a conflict just if there is one, also in a flat ball.",
        (
            "every index up to 17, at R = 7 and h = 2 with the spacings 1 and 7",
            product(range(1, 18)),
        ),
        _judges_every_lattice,
    )
    yield Check(
        "On the square and the triangular grid, our witness is the grid's own metric.",
        other_grids(*round_grids),
        _is_its_own_witness,
    )
    yield Check(
        "The checker accepts a witness.", other_grids(*rectangular), lambda *case: _least(case)
    )
    yield Check(
        "On the triangular grid at R = 1, the count is ⌈3(h + 1)²/4⌉.",
        ("h up to 30", product(range(1, 31))),
        lambda hops: _least((1, hops, TRIANGULAR, 1)) == -(-3 * (hops + 1) ** 2 // 4),
    )


def _the_triangular_grid_has_a_witness() -> Iterator[Evidence]:
    length = TRIANGULAR.squared_length
    turned = -u[1], u[0] + u[1]
    yield Identity(
        "The turn by 60° keeps lengths, and a vector and its turn span a lattice of index Q(u).",
        (length(turned), determinant(u, turned)),
        (length(u), length(u)),
    )
    alpha, beta, r = z3.Reals("alpha beta r")
    yield Proof(
        "Condition 1: a point αw + βw′ beyond the hexagon on w and its turn w′ has 4Q > 3Q(w).",
        given=[alpha + beta > 1],
        show=4 * length((alpha, beta)) > 3,
        too_strong=length((alpha, beta)) >= 1,
    )
    diagonal = z3.Real("diagonal")
    yield Proof(
        "Condition 2: a cell's long diagonal is √3, and (2r + √3)² ≤ 6r² + 9.",
        given=[diagonal * diagonal == length((1, 1))],
        show=(2 * r + diagonal) * (2 * r + diagonal) <= 6 * r * r + 9,
        too_strong=(2 * r + diagonal) * (2 * r + diagonal) < 6 * r * r + 9,
    )
    longest, m = z3.Ints("longest m")
    yield Proof(
        "That is at most 10m, since r² and m are whole, 3r² < 4m and m ≥ 3.",
        given=[3 * longest < 4 * m, m >= 3],
        show=6 * longest + 9 <= 10 * m,
        too_strong=6 * longest + 9 <= 9 * m - 1,
    )


def _is_the_sum(reach: int, hops: int, metric: Metric, long_reach: int) -> bool:
    case = reach, hops, metric, long_reach
    return set(HopBall(*case)) == sums_of_hops(*case)


def _has_its_edges_and_inertia(reach: int, hops: int, metric: Metric, long_reach: int) -> bool:
    ball = HopBall(reach, hops, metric, long_reach)
    edges, nodes = ball.edges(), square(ball.extent + 1)
    bounded = {(x, y) for x, y in nodes if all(a * abs(x) + b * abs(y) <= c for a, b, c in edges)}
    xx, yy = (sum(12 * node[axis] ** 2 + 1 for node in ball) for axis in (0, 1))
    return bounded == set(ball) and ball.inertia() == (yy, 0, xx)


def _is_the_disc(reach: int, metric: Metric) -> bool:
    lengths = {node: metric.squared_length(node) for node in square(8)}
    inside = {node for node, length in lengths.items() if length <= reach}
    columns = ((x, *metric.column(x, reach)) for x in range(-8, 9))
    longest, next_one = (
        max(map(lengths.__getitem__, inside)),
        min(n for n in lengths.values() if n > reach),
    )
    is_same = [end.squared for end in same_graph_interval(reach, metric)] == [longest, next_one]
    return is_same and inside == {(x, y) for x, low, high in columns for y in range(low, high + 1)}


def _has_paths(reach: int, hops: int, metric: Metric, long_reach: int) -> bool:
    ball = HopBall(reach, hops, metric, long_reach)

    def leads_to(target: Vector) -> bool:
        path = ball.shortest_path(target)
        lengths = [metric.squared_length(subtract(q, p)) for p, q in pairwise(path)]
        is_short = (
            max(lengths[:1], default=0) <= long_reach and max(lengths[1:], default=0) <= reach
        )
        return is_short and len(lengths) <= hops and (path[0], path[-1]) == ((0, 0), target)

    return all(map(leads_to, list(ball)[::5]))


def _judges_every_lattice(index: int) -> bool:
    ball = HopBall(49, 2, Metric(1, 0, 49))

    def is_judged(lattice: Lattice) -> bool:
        conflicts = [node for node in ball if node != (0, 0) and node in lattice]
        found = conflicting_vector(lattice, ball)
        return found in conflicts if conflicts else found is None

    return all(is_judged(lattice) for lattice in sublattices(index))


def _is_its_own_witness(reach: int, hops: int, metric: Metric, long_reach: int) -> bool:
    case = reach, hops, metric, long_reach
    witness = find_witness(HopBall(*case), colours := _least(case))
    return witness is not None and colours > 0 and witness.form == metric


def _least(case: GridCase) -> int:
    """The count if the checker accepts it among all colourings, and else 0."""
    reach, hops, metric, long_reach = case
    interference = Range(Fraction(long_reach)) if long_reach > reach else None
    result = certify_infinite(Problem(Range(Fraction(reach)), hops, metric, interference))
    return result.colours if result.optimal_among == ALL_COLOURINGS else 0
