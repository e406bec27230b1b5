"""The finite domains of exhaustive checks, each with its description."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import chain, islice, product
from math import isqrt
from typing import Any

from vcmproof.report.definitions import square
from vcmproof.report.tables import TABLE_2
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.lattice import Lattice, is_reduced, sublattices
from vcmproof.vcm.metric import Metric
from vcmproof.vcm.radio_range import Range, distinct_reaches
from vcmproof.vcm.search import optimal_lattices
from vcmproof.vcm.vectors import Vector, add, determinant, negate, squared_length, subtract

Domain = tuple[str, Iterable[tuple[Any, ...]]]
GridCase = tuple[int, int, Metric, int]
"""The reach, the hops, the metric and the reach of the long hop."""

_SAMPLE_SQUARES = "1 5/4 2 2.000001 9/4 3 4 16/3 25/4 12 48 49 30001/3 1000000000000"
_BELOW_TWO = "2.0001 9/4 3 15/4"
HAIR = Fraction(1, 10**30)
"""Too little for a float to see."""


class WatchedBall(HopBall):
    """Notes the nodes that a check of validity looks at."""

    def __init__(self, reach: int, hops: int) -> None:
        super().__init__(reach, hops)
        self.seen: list[Vector] = []

    def __contains__(self, vector: Vector) -> bool:
        self.seen.append(vector)
        return super().__contains__(vector)

    def __iter__(self) -> Iterator[Vector]:
        for node in super().__iter__():
            self.seen.append(node)
            yield node


def bases(size: int = 3) -> Domain:
    """Cases (lattice,)."""
    pairs = product(square(size), repeat=2)
    description = f"all independent pairs with coordinates from −{size} to {size}"
    return description, ((Lattice(u, v),) for u, v in pairs if determinant(u, v))


def small_and_printed_bases() -> Domain:
    """Cases (lattice,)."""
    description, small = bases()
    printed = ((Lattice(entry.u, entry.v),) for entry in TABLE_2)
    return f"{description}, and those of Table 2", chain(small, printed)


def long_bases() -> Domain:
    """Cases (lattice,), with common factors, either sign, and numbers that no float can hold."""
    cases = (
        (Lattice((g * 3**n, -g * 2**n), (sign * 6 * (3**n + 4), sign * 6 * (n - 2**n))),)
        for n, g, sign in product(range(1, 60, 3), (1, 4, 35), (1, -1))
    )
    return "nearly parallel pairs with up to 30 digits", cases


def reduced_bases() -> Domain:
    """Cases (lattice,)."""
    description, cases = bases(4)
    reduced = (case for case in cases if is_reduced(case[0].u, case[0].v))
    return description.replace("independent", "reduced"), reduced


def graphs(span: int) -> Domain:
    """Cases (R, h), one for each graph, at the least R that gives it."""
    cases = [
        (Range(Fraction(reach)), hops)
        for hops in range(1, span + 1)
        for reach in distinct_reaches(span**2 // hops**2)
    ]
    return f"every graph with h√reach ≤ {span}", cases


def ranges(hop_counts: tuple[int, ...] = (1, 2, 3)) -> Domain:
    """Cases (R, h), with R on and between the roots of integers."""
    squares = (Fraction(n, 4) for n in range(4, 81))
    description = f"R² from 1 to 20 in steps of 1/4, with h = {', '.join(map(str, hop_counts))}"
    return description, product(map(Range, squares), hop_counts)


def sample_ranges(hop_counts: tuple[int, ...] = (1, 2, 7, 300)) -> Domain:
    """Cases (R, h), from the least to the very large, for formulas that need no ball.

    Some lie a hair from a jump: of R > √2 at R² = 2, of ⌊hR⌋ and ⌊hR/2⌋ at 4, of ⌊√3hR/2⌋ at 48.
    """
    close = [(Range(edge + gap), 1) for edge in (2, 4, 48) for gap in (-HAIR, HAIR)]
    return (
        f"14 values of R from 1 to 10⁶, with h = {', '.join(map(str, hop_counts))}, "
        "and R² = 2, 4 and 48 ± 10⁻³⁰, with h = 1",
        chain(product(_ranges(_SAMPLE_SQUARES), hop_counts), close),
    )


def other_grids(*metrics: Metric) -> Domain:
    """Cases (reach, h, metric, long reach)."""

    def cases(metric: Metric) -> Iterator[GridCase]:
        lengths = sorted(set(map(metric.squared_length, square(4))))[1:8]
        for first, more, hops in product(range(5), (0, 2), (1, 2, 3)):
            yield lengths[first], hops, metric, lengths[first + more]

    names = ", ".join(str(list(metric)) for metric in metrics)
    description = f"five ranges, h ≤ 3, with and without interference, in the metrics {names}"
    return description, (case for metric in metrics for case in cases(metric))


def above_root_two(domain: Domain) -> Domain:
    """The cases whose first member is a range R > √2."""
    description, cases = domain
    return f"{description}; of these, R > √2", (case for case in cases if case[0].squared > 2)


def lattices_at_the_edge() -> Domain:
    """Cases (R, h, lattice) with small balls. Some are valid, and u ± v alone decides some."""
    description, problems = graphs(6)
    near_optimal = (
        (radio_range, hops, lattice)
        for radio_range, hops in chain(problems, product(_ranges(_BELOW_TWO), (1, 2, 3)))
        for excess in range(-1, 3)
        for lattice in sublattices(least_index(radio_range, hops) + excess)
    )
    return (
        f"all lattices from 1 below to 2 above the least index, for {description} and for four "
        "ranges between √2 and 2; and lattices at the ball's edge, with hR up to 30",
        chain(near_optimal, _at_the_edge(product(_ranges("1 9/4 4 10 17 50"), (3, 4)))),
    )


def lattices_at_wide_edges() -> Domain:
    """Cases (R, h, lattice) like those of `lattices_at_the_edge`, with balls too large to walk."""
    problems = chain(
        product(_ranges("2.0001 7 11 12 99 1000"), (2, 25)), product(_ranges("9999 1e6"), (1, 3))
    )
    return "lattices at the ball's edge, with R up to 1,000 and h up to 25", _at_the_edge(problems)


def pairs_decided_by_difference(ball: HopBall) -> Iterator[tuple[Vector, Vector]]:
    """Reduced pairs with u and v outside the ball, and u − v in it. Each is nearly equilateral."""
    radius_squared = ball.radius_squared
    for x, height in enumerate(ball.heights):
        for y in range(height + 1, isqrt(radius_squared - x * x) + 1):
            turned = (x - isqrt(3 * y * y)) // 2, (y + isqrt(3 * x * x)) // 2
            for v in (add(turned, nudge) for nudge in square(2)):
                if v not in ball and subtract((x, y), v) in ball and is_reduced((x, y), v):
                    yield (x, y), v


def single(description: str) -> Domain:
    return description, [()]


def printed_range(text: str) -> Range:
    return Range(Fraction(text) ** 2)


def ball_of(radio_range: Range, hops: int) -> HopBall:
    return HopBall(radio_range.reach, hops)


def least_index(radio_range: Range, hops: int) -> int:
    return optimal_lattices(ball_of(radio_range, hops))[0].index


def _at_the_edge(problems: Iterable[tuple[Range, int]]) -> Iterator[tuple[Range, int, Lattice]]:
    """An optimal pair with each vector nudged, and pairs that u − v decides, in three bases."""
    for radio_range, hops in problems:
        ball = ball_of(radio_range, hops)
        best = optimal_lattices(ball)[0]
        nudges = [nudge for nudge in square(1) if squared_length(nudge) <= 1]
        pairs = [(add(best.u, nudge), best.v) for nudge in nudges]
        pairs += [(best.u, add(best.v, nudge)) for nudge in nudges if any(nudge)]
        for u, v in chain(pairs, islice(pairs_decided_by_difference(ball), 3)):
            if determinant(u, v):
                for basis in (u, v), (u, negate(v)), (Lattice(u, v).point(5, 1), u):
                    yield radio_range, hops, Lattice(*basis)


def _ranges(squares: str) -> list[Range]:
    return [Range(Fraction(square)) for square in squares.split()]
