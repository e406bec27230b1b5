"""Our own search for optimal lattices, against plain enumeration."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import chain, product

from vcmproof.certificates.infinite import certify_infinite
from vcmproof.question.problem import Problem
from vcmproof.report.definitions import square
from vcmproof.report.domains import ball_of, graphs, least_index, printed_range, single
from vcmproof.report.evidence import Check, Evidence
from vcmproof.report.registry import CHECKED, statement
from vcmproof.report.tables import TABLE_2
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.lattice import Lattice, sublattices
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.ring import Ring, apex, least_index_between
from vcmproof.vcm.search import optimal_lattices
from vcmproof.vcm.validity import four_point_test
from vcmproof.vcm.vectors import add, determinant, squared_length, subtract, symmetric_images


@statement(
    "fast-search",
    CHECKED,
    "Ours, not the report's: the search behind `certify` lists exactly the valid lattices of least "
    "index, and so gives the counts of Table 2.",
    uses=("four-point", "property-2"),
)
def fast_search() -> Iterator[Evidence]:
    yield Check(
        "The count is as printed.",
        ("the entries of Table 2", [(entry,) for entry in TABLE_2]),
        lambda entry: least_index(printed_range(entry.radio_range), entry.hops) == entry.colours,
    )
    images = [(x, y) for x, y in square(2) if x * x + y * y == 5]
    yield Check(
        "It spreads what it finds by the eight symmetries of the square.",
        single("the images of (1, 2)"),
        lambda: sorted(symmetric_images((1, 2))) == images,
    )
    yield Check(
        "No lattice of smaller index is valid.",
        graphs(7),
        lambda r, hops: (
            not any(valid_lattices(n, ball_of(r, hops)) for n in range(1, least_index(r, hops)))
        ),
    )
    claim = (
        "It lists each valid lattice of its index once, reduced, the shortest and rightmost first."
    )
    yield Check(claim, graphs(12), _lists_them_all)
    many_hops = [(1, 25), (1, 40), (2, 31), (4, 16), (5, 17), (8, 14), (10, 13), (13, 12), (900, 2)]
    yield Check(
        claim,
        ("nine larger graphs, up to h = 40", [(Range(Fraction(n)), k) for n, k in many_hops]),
        _lists_them_all,
    )
    yield Check(
        "Its runs cover the ring, and its bounds skip no optimal lattice.",
        graphs(14),
        _walks_miss_nothing,
    )
    yield Check(
        "Each apex gives a parallelogram inside the ball, and two bound the vectors between.",
        graphs(5),
        _bounds_are_sound,
    )
    wide = product((1, 2, 4, 5, 8, 9, 10, 13, 20, 50), (9, 20))
    yield Check(
        "The checker, which shares no code with it, accepts its count.",
        ("20 graphs with many hops, and 3 with R = 300", chain(wide, product([90_000], (1, 2, 3)))),
        lambda reach, hops: (
            certify_infinite(Problem.parse(f"sqrt({reach})", hops)).colours
            == least_index(Range(Fraction(reach)), hops)
        ),
    )


def valid_lattices(index: int, ball: HopBall) -> list[Lattice]:
    return [lattice for lattice in sublattices(index) if four_point_test(lattice, ball) is None]


def _lists_them_all(radio_range: Range, hops: int) -> bool:
    ball = ball_of(radio_range, hops)
    found = optimal_lattices(ball)
    expected = {lattice.canonical() for lattice in valid_lattices(found[0].index, ball)}
    keys = [(squared_length(x.u), squared_length(x.v), -x.u[0], -x.v[0]) for x in found]
    return set(found) == expected and len(found) == len(expected) and keys == sorted(keys)


def _walks_miss_nothing(radio_range: Range, hops: int) -> bool:
    ball = ball_of(radio_range, hops)
    optimal = optimal_lattices(ball)
    index = optimal[0].index
    octant = ((x, y) for x in range(2 * ball.extent + 3) for y in range(x + 1))
    ring = {u for u in octant if u not in ball and 3 * squared_length(u) ** 2 <= 4 * index**2}
    walked = {(x, y) for x, run in Ring(ball, index).runs() for y in run}
    kept = dict(Ring(ball, index).candidates())
    needed = ring & {image for lattice in optimal for image in symmetric_images(lattice.u)}
    return walked == ring >= set(kept) and all(kept[u] <= index for u in needed)


def _bounds_are_sound(radio_range: Range, hops: int) -> bool:
    ball = ball_of(radio_range, hops)
    for x, y in product(range(2 * ball.extent + 2), range(-ball.extent, ball.extent)):
        u, end = (x, y), (x, y + 2)
        z, end_apex = apex(ball, u), apex(ball, end)
        if z != (0, 0) and not (z in ball and subtract(z, u) in ball):
            return False
        # Halfway, four times the determinant is that of the two sums.
        values = 4 * determinant(u, z), determinant(add(u, end), add(z, end_apex))
        if 4 * (least_index_between(u, z, end, end_apex) - 1) > min(values):
            return False
    return True
