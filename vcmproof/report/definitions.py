"""Slow and plain answers, straight from the definitions, for the checks to compare `vcm` with."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cache
from itertools import product
from math import isqrt

from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.metric import Metric
from vcmproof.vcm.vectors import Vector


def square(size: int) -> list[Vector]:
    """The nodes with both coordinates from −size to size."""
    side = range(-size, size + 1)
    return list(product(side, side))


def coordinates(lattice: Lattice, node: Vector) -> tuple[Fraction, Fraction]:
    """The α and β with node = αu + βv."""
    first, second, scale = _cramer(lattice, node)
    return Fraction(first, scale), Fraction(second, scale)


def spans(lattice: Lattice, node: Vector) -> bool:
    """Whether both coordinates are whole."""
    first, second, scale = _cramer(lattice, node)
    return first % scale == 0 == second % scale


def is_same_lattice(first: Lattice, second: Lattice) -> bool:
    return all(
        spans(one, w) for one, two in ((first, second), (second, first)) for w in (two.u, two.v)
    )


def bounding_box(lattice: Lattice) -> Iterable[Vector]:
    """The nodes of the least rectangle around the parallelogram."""
    corners = ((0, p, q, p + q) for p, q in zip(lattice.u, lattice.v, strict=True))
    xs, ys = (range(min(values), max(values) + 1) for values in corners)
    return product(xs, ys)


def parallelogram(lattice: Lattice) -> list[Vector]:
    """The nodes αu + βv with 0 ≤ α, β < 1."""
    parts = ((node, *_cramer(lattice, node)) for node in bounding_box(lattice))
    return [node for node, first, second, scale in parts if first // scale == 0 == second // scale]


def is_valid(lattice: Lattice, ball: Iterable[Vector]) -> bool:
    return not any(node != (0, 0) and spans(lattice, node) for node in ball)


def links(reach: int) -> list[Vector]:
    """The vectors of one hop, and 0."""
    return [(x, y) for x, y in square(isqrt(reach)) if x * x + y * y <= reach]


@cache
def hop_counts(
    reach: int, hops: int, is_lost: Callable[[Vector, Vector], bool] | None = None
) -> dict[Vector, int]:
    """The hop counts up to `hops` by breadth-first search, without the links that are lost."""
    counts, steps = {(0, 0): 0}, links(reach)
    for hop in range(1, hops + 1):
        frontier = [node for node, count in counts.items() if count == hop - 1]
        ends = (((x, y), (x + a, y + b)) for x, y in frontier for a, b in steps)
        counts = {end: hop for start, end in ends if not (is_lost and is_lost(start, end))} | counts
    return counts


@cache
def sums_of_hops(reach: int, hops: int, metric: Metric, long_reach: int) -> frozenset[Vector]:
    """The sums of one long hop and h − 1 others, on any grid."""
    a, _, c = metric
    near = square(isqrt(4 * max(a, c) * long_reach // metric.discriminant))
    steps = [step for step in near if metric.squared_length(step) <= reach]
    nodes = {step for step in near if metric.squared_length(step) <= long_reach}
    for _ in range(hops - 1):
        nodes = {(x + p, y + q) for x, y in nodes for p, q in steps}
    return frozenset(nodes)


def clashing_nodes(
    lattice: Lattice, reach: int, hops: int, extra_links: list[tuple[Vector, Vector]]
) -> set[Vector]:
    """The nodes within h hops of another of their colour, near enough to use an extra link."""
    steps, both_ways = links(reach), [*extra_links, *((q, p) for p, q in extra_links)]

    def within_hops(nodes: set[Vector]) -> set[Vector]:
        for _ in range(hops):
            far_ends = {q for p, q in both_ways if p in nodes}
            nodes = {(x + a, y + b) for x, y in nodes for a, b in steps} | far_ends
        return nodes

    def clashes(x: int, y: int) -> bool:
        return not is_valid(lattice, ((p - x, q - y) for p, q in within_hops({(x, y)})))

    return {node for node in within_hops({p for p, _ in both_ways}) if clashes(*node)}


def column_heights(reach: int, hops: int) -> dict[int, int]:
    """For each x, the greatest y that `hops` hops can reach."""
    tops = {x: isqrt(reach - x * x) for x in range(-isqrt(reach), isqrt(reach) + 1)}
    heights = {0: 0}
    for _ in range(hops):
        heights = dict(sorted((x + a, y + b) for x, y in heights.items() for a, b in tops.items()))
    return heights


def _cramer(lattice: Lattice, node: Vector) -> tuple[int, int, int]:
    (x1, y1), (x2, y2), (x, y) = lattice.u, lattice.v, node
    return x * y2 - y * x2, y * x1 - x * y1, x1 * y2 - x2 * y1
