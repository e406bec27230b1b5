"""Our margins of a lattice on any grid, and what they promise (docs/thresholds.md)."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import count, product
from math import floor

import z3

from vcmproof.errors import BasisError, InputError
from vcmproof.limits import MAX_SCALE
from vcmproof.report.definitions import is_valid, square, sums_of_hops
from vcmproof.report.domains import HAIR, Domain, GridCase, other_grids
from vcmproof.report.evidence import Check, Evidence, Proof, raises
from vcmproof.report.registry import CHECKED, PROVED, statement
from vcmproof.report.symbols import R, h, holds_at
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.caps import UnbuiltBall
from vcmproof.vcm.lattice import Lattice, sublattices
from vcmproof.vcm.lengths import first_length
from vcmproof.vcm.margins import (
    joint_margin,
    link_margin,
    most_robust,
    range_margin,
)
from vcmproof.vcm.metric import SQUARE, TRIANGULAR, Metric
from vcmproof.vcm.search import optimal_lattices
from vcmproof.vcm.surds import Surd, root

_FLAT = Metric(4, 0, 1)


@statement(
    "margins",
    CHECKED,
    "Ours, not the report's: on any grid, a lattice's range margin and link margin are the least R "
    "and the least I at which it is invalid, and no lattice beats those that we pick by them.",
    uses=("caps", "fast-search"),
)
def margins() -> Iterator[Evidence]:
    yield Check(
        "Bisection finds the first length of the grid past a bound.",
        ("bounds up to 60, in two metrics", product(range(1, 61), (TRIANGULAR, _FLAT))),
        lambda bound, metric: (
            first_length(lambda n: n > bound, metric, bound // 3)
            == min(n for n in map(metric.squared_length, square(9)) if n > bound)
        ),
    )
    for metric in SQUARE, TRIANGULAR, _FLAT:
        claim = "Each margin is the first length at which a sum of hops is a lattice vector."
        yield Check(claim, other_grids(metric), _has_its_margins)
    yield Check(
        "The most robust has the greatest link margin, and then range margin.",
        (
            "lattices with up to 5 colours to spare, in three problems",
            [(1, 3, SQUARE, 1), (1, 2, TRIANGULAR, 3), (4, 2, _FLAT, 4)],
        ),
        _picks_the_best,
    )
    refusals = [
        (Lattice((2, 0), (0, 3)), BasisError),
        (Lattice((2 * MAX_SCALE + 1, 0), (0, 3 * MAX_SCALE)), InputError),
    ]
    yield Check(
        "An invalid lattice has no margins, and one past the limit is refused.",
        ("one of each", refusals),
        lambda lattice, error: all(
            raises(error, partial(margin, lattice, HopBall(1, 2)))
            for margin in (range_margin, link_margin)
        ),
    )


@statement(
    "caps",
    PROVED,
    "Ours, not the report's: let w be shorter than (h − 1)R + I by σ. Hops that add up to w lie "
    "within √(2rσ) of the point of their circle, of radius r, that lies towards w. And there are "
    "such hops if σ is at least h times the two sides of a cell.",
    uses=("polygon-ball",),
    trusts=("a point is within half of each side of a cell from a node; the triangle inequality",),
)
def caps() -> Iterator[Evidence]:
    along, across, others, most, length, slack = z3.Reals("along across others most length slack")
    off_centre = (R - along) * (R - along) + across * across
    yield Proof(
        "The other hops gain at most their limits towards w, so this one gains at least r − σ.",
        given=[
            *(R > 0, along * along + across * across <= R * R, others <= most),
            *(along + others == length, slack == R + most - length),
        ],
        show=off_centre <= 2 * R * slack,
        too_strong=off_centre <= R * slack,
    )
    far, cell = z3.Reals("far cell")
    stride, long_stride = (z3.If(limit > cell, limit - cell, 0) for limit in (R, far))
    yield Proof(
        "Strides that are shorter than hops by the two sides of a cell cover w. They are still "
        "hops when their ends are moved to nodes.",
        given=[h >= 1, R > 0, far >= R, cell > 0, (h - 1) * R + far - length >= h * cell],
        show=(h - 1) * stride + long_stride >= length,
        too_strong=(h - 1) * stride + long_stride > length,
    )
    yield Check(
        "Caps give the nodes of the built ball, in and about its edge.",
        _wide_problems(),
        _has_the_built_edge,
    )
    yield Check(
        "They judge a lattice as the built ball does.",
        (
            "every index up to 24, at R = 7 and h = 2 with the spacings 1 and 7",
            product(range(1, 25)),
        ),
        _judge_every_lattice,
    )


@statement(
    "displaced-nodes",
    PROVED,
    "Ours, not the report's: let t be the least amount that breaks a colouring when added to both "
    "R and I. It is valid while every node is less than t/2 from its place. Without I, t is B − R, "
    "where B is the range at which it first breaks.",
    uses=("fewer-links",),
    trusts=("the triangle inequality",),
)
def displaced_nodes() -> Iterator[Evidence]:
    planned, actual, first, second, t, promise = z3.Reals("planned actual first second t promise")
    yield Proof(
        "Two such nodes that are within R, or I, have places less than R + t, or I + t, apart. So "
        "each link is one that the colouring stands.",
        given=[2 * first < t, 2 * second < t, planned <= actual + first + second, actual <= R],
        show=planned < R + t,
        too_strong=planned < R + t / 2,
    )

    def is_where_it_breaks(reach: int, hops: int, metric: Metric, long_reach: int) -> bool:
        ball = HopBall(reach, hops, metric, long_reach)
        lattice, near, far = _spare(ball), reach + Fraction(1, 3), long_reach + Fraction(1, 3)
        margin = joint_margin(lattice, ball, near, None if far == near else far)

        def stands(added: Surd) -> bool:
            hop, long_hop = (floor((root(n) + added) * (root(n) + added)) for n in (near, far))
            return is_valid(lattice, sums_of_hops(hop, hops, metric, long_hop))

        printed = Fraction((margin * Fraction(1, 2)).rounded_down(3))
        is_promised = holds_at(
            [2 * promise <= t, 50 * t < 101 * promise], t=margin, promise=printed
        )
        return stands(margin - HAIR) and not stands(margin) and is_promised

    for metric in SQUARE, _FLAT:
        claim = "Our t is that amount, and t/2 is printed rounded down, to within 1%."
        yield Check(claim, other_grids(metric), is_where_it_breaks)


def _spare(ball: HopBall) -> Lattice:
    """A valid lattice that does not break at once."""
    return optimal_lattices(HopBall(ball.reach + 1, ball.hops, ball.metric, ball.long_reach + 4))[0]


def _margins_by_trial(lattice: Lattice, case: GridCase) -> tuple[int, int]:
    """The link margin and the range margin."""
    reach, hops, metric, long_reach = case

    def breaks(near: int, far: int) -> bool:
        return not is_valid(lattice, sums_of_hops(near, hops, metric, max(near, far)))

    return (
        next(n for n in count(long_reach) if breaks(reach, n)),
        next(n for n in count(reach) if breaks(n, long_reach)),
    )


def _has_its_margins(reach: int, hops: int, metric: Metric, long_reach: int) -> bool:
    ball = HopBall(*(case := (reach, hops, metric, long_reach)))
    lattice = _spare(ball)
    link, wider = link_margin(lattice, ball), range_margin(lattice, ball)
    return (
        (link.squared, wider.squared) == _margins_by_trial(lattice, case)
        and link.clash in sums_of_hops(reach, hops, metric, link.squared)
        and wider.clash in sums_of_hops(wider.squared, hops, metric, max(wider.squared, long_reach))
        and all(each.clash > (0, 0) and each.clash in lattice for each in (link, wider))
    )


def _picks_the_best(reach: int, hops: int, metric: Metric, long_reach: int) -> bool:
    ball, nodes = HopBall(*(case := (reach, hops, metric, long_reach))), sums_of_hops(*case)
    least = optimal_lattices(ball)[0].index
    scores: dict[Lattice, tuple[int, int]] = {}
    for colours in range(least, least + 6):
        valid = (each for each in sublattices(colours) if is_valid(each, nodes))
        scores |= {each: _margins_by_trial(each, case) for each in valid}
        if most_robust(list(scores), ball) != max(scores, key=scores.__getitem__):
            return False
    return True


def _wide_problems() -> Domain:
    metrics = SQUARE, TRIANGULAR, Metric(16, 0, 25), Metric(1, 0, 400)
    sizes = (2, 1, 2), (1000, 1, 1000), (5000, 3, 5000), (700, 2, 30_000), (500, 9, 500)
    cases = [(reach, hops, metric, far) for reach, hops, far in sizes for metric in metrics]
    return "five problems with R² up to 5,000 and h up to 9, in four metrics", cases


def _has_the_built_edge(reach: int, hops: int, metric: Metric, long_reach: int) -> bool:
    case = reach, hops, metric, long_reach
    built, unbuilt = HopBall(*case), UnbuiltBall(*case)
    columns = built.columns[:: 1 + built.half_width // 8]
    edge = [(0, 0), *built.polygon.upper[::3], *((x, built.tops[x]) for x in columns)]
    nodes = ((x, y + step) for x, y in edge for step in (0, 1))
    return all((node in unbuilt) == (node in built) for node in nodes)


def _judge_every_lattice(index: int) -> bool:
    case = 49, 2, Metric(1, 0, 49), 49
    nodes, unbuilt = sums_of_hops(*case), UnbuiltBall(*case)

    def is_judged(lattice: Lattice) -> bool:
        conflicts = [node for node in nodes if node != (0, 0) and node in lattice]
        found = unbuilt.conflicting_vector(lattice)
        return found in conflicts if conflicts else found is None

    return all(is_judged(lattice) for lattice in sublattices(index))
