"""The finite domains of exhaustive checks, each with its description."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from itertools import product
from typing import Any

from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.lattice import Lattice, is_reduced, sublattices
from vcmproof.vcm.radio_range import Range, distinct_reaches
from vcmproof.vcm.search import optimal_lattices
from vcmproof.vcm.vectors import Vector, determinant

Domain = tuple[str, Iterable[tuple[Any, ...]]]


def square(size: int) -> list[Vector]:
    """The nodes with both coordinates from −size to size."""
    side = range(-size, size + 1)
    return list(product(side, side))


def bases(size: int = 3) -> Domain:
    """Cases (lattice,)."""
    pairs = product(square(size), repeat=2)
    description = f"all independent pairs with coordinates from −{size} to {size}"
    return description, ((Lattice(u, v),) for u, v in pairs if determinant(u, v))


def reduced_bases() -> Domain:
    """Cases (lattice,)."""
    description, cases = bases(4)
    reduced = (case for case in cases if is_reduced(case[0].u, case[0].v))
    return description.replace("independent", "reduced"), reduced


def graphs(span: int, least_reach: int = 1) -> Domain:
    """Cases (R, h), one for each graph, at the least R that gives it."""
    cases = [
        (Range(Fraction(reach)), hops)
        for hops in range(1, span + 1)
        for reach in distinct_reaches(span**2 // hops**2)
        if reach >= least_reach
    ]
    return f"every graph with h√reach ≤ {span} and reach ≥ {least_reach}", cases


def ranges(least_square: Fraction = Fraction(1), greatest_square: int = 20) -> Domain:
    """Cases (R, h), with R on and between the roots of integers."""
    squares = [Fraction(n, 4) for n in range(int(4 * least_square), 4 * greatest_square + 1)]
    description = f"R² from {least_square} to {greatest_square} in steps of 1/4, and h ≤ 3"
    return description, product(map(Range, squares), (1, 2, 3))


def ranges_above_root_two() -> Domain:
    return ranges(Fraction(9, 4))


def lattices_near_optimal(least_reach: int = 1) -> Domain:
    """Cases (R, ball, lattice), where both answers about validity occur."""
    description, problems = graphs(6, least_reach)
    cases = (
        (radio_range, ball_of(radio_range, hops), lattice)
        for radio_range, hops in problems
        for excess in range(-1, 4)
        for lattice in sublattices(least_index(radio_range, hops) + excess)
    )
    return f"all lattices from 1 below to 3 above the least index, for {description}", cases


def single(description: str) -> Domain:
    return description, [()]


def ball_of(radio_range: Range, hops: int) -> HopBall:
    return HopBall(radio_range.reach, hops)


def least_index(radio_range: Range, hops: int) -> int:
    return optimal_lattices(ball_of(radio_range, hops))[0].index


@cache
def hop_counts_by_search(reach: int, hops: int) -> dict[Vector, int]:
    """The hop counts up to `hops`, from the definition, by breadth-first search."""
    steps = [(x, y) for x, y in square(reach) if x * x + y * y <= reach]
    counts = {(0, 0): 0}
    for hop in range(1, hops + 1):
        frontier = [node for node, count in counts.items() if count == hop - 1]
        counts = {(x + a, y + b): hop for x, y in frontier for a, b in steps} | counts
    return counts
