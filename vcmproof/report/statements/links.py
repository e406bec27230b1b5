"""The graph of links, and its h-hop ball."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, product

import z3

from vcmproof.errors import InputError
from vcmproof.report import definitions
from vcmproof.report.algebra import cramer
from vcmproof.report.definitions import square
from vcmproof.report.domains import ball_of, graphs, ranges, sample_ranges
from vcmproof.report.evidence import Check, Counterexample, Evidence, Proof, raises
from vcmproof.report.registry import CHECKED, PROVED, statement
from vcmproof.report.symbols import R, alpha, beta, h, uu, uv, vv, ww
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.radio_range import Range, distinct_reaches, same_graph_interval
from vcmproof.vcm.vectors import Vector, squared_length, subtract


@statement(
    "neighbours",
    CHECKED,
    "Two nodes are neighbours when they are at most R apart, for a range R ≥ 1.",
    severity="wording",
    slips=('The definition says "lower than R". Its own formula and the tables have ≤ R.',),
)
def neighbours() -> Iterator[Evidence]:
    yield Counterexample(
        "With < R, no node has a neighbour at R = 1, and one colour would do where Table 2 has 5.",
        lambda: [w for w in square(1) if squared_length(w) < 1] == [(0, 0)],
    )
    yield Check(
        "The one-hop ball holds the vectors of length at most R.",
        ranges((1,)),
        lambda r, hops: all(
            (w in ball_of(r, hops)) == (squared_length(w) <= r.squared) for w in square(5)
        ),
    )
    yield Check(
        "A range below 1 is refused.",
        ("R² = 0 and 0.999", [(Fraction(0),), (Fraction("0.999"),)]),
        lambda squared: raises(InputError, lambda: Range(squared)),
    )


@statement(
    "same-graph",
    PROVED,
    "Ours, not the report's: the links depend on R only through its reach, ⌊R²⌋.",
)
def same_graph() -> Iterator[Evidence]:
    length, squared = z3.Int("length"), z3.Real("squared")
    yield Proof(
        "A whole squared length is at most R² exactly when it is at most ⌊R²⌋.",
        given=[squared >= 1],
        show=(length <= squared) == (length <= z3.ToInt(squared)),
        too_strong=(length < squared) == (length < z3.ToInt(squared)),
    )
    for domain in ranges((1,)), sample_ranges((1,)):
        yield Check("Our reach is that integer.", domain, lambda r, _: 0 <= r.squared - r.reach < 1)
    texts = [(text, Fraction(text) ** 2) for text in ("1", "10", "3.5", "1.0001", "7/3")]
    yield Check(
        "Our name for a range is exact.",
        ("seven ranges", [*texts, ("sqrt(5)", Fraction(5)), ("sqrt(9/2)", Fraction(9, 2))]),
        lambda text, squared: str(Range(squared)) == text,
    )
    lengths = sorted(set(map(squared_length, square(12))) - {0})

    def changes_with_lengths(reach: int) -> bool:
        reached = [each for each in lengths if each <= reach]
        ends = [end.squared for end in same_graph_interval(reach)]
        return distinct_reaches(reach) == reached and ends == lengths[len(reached) - 1 :][:2]

    yield Check(
        "Our list of graphs changes exactly where R² is the squared length of a vector.",
        ("the reaches up to 130", [(reach,) for reach in range(1, 131)]),
        changes_with_lengths,
    )


@statement(
    "fewer-links",
    PROVED,
    "A valid colouring stays valid when R falls, and when links or nodes are lost.",
    trusts=(
        "induction along a shortest path of the smaller graph, in which a lost node has no link",
    ),
)
def fewer_links() -> Iterator[Evidence]:
    distance, smaller = z3.Reals("distance smaller")
    yield Proof(
        "A smaller range only loses links.",
        given=[smaller >= 1, smaller <= R, distance <= smaller],
        show=distance <= R,
        too_strong=distance < R,
    )
    before, after, next_before, next_after = z3.Ints("before after next_before next_after")
    yield Proof(
        "If a node's hop count has not fallen, nor has that of the next on the path, since their "
        "link is an old one. So nodes beyond h hops stay beyond.",
        given=[after >= before, next_after == after + 1, next_before <= before + 1],
        show=z3.And(next_after >= next_before, z3.Implies(next_before > h, next_after > h)),
        too_strong=next_after > next_before,
    )
    yield Check(
        "Our ball holds that of the reach below.",
        graphs(12),
        lambda r, hops: set(HopBall(max(r.reach - 1, 1), hops)) <= set(ball_of(r, hops)),
    )

    def is_lost(start: Vector, end: Vector) -> bool:
        return (sum(start) + sum(end) + start[0] * end[0]) % 3 == 0

    yield Check(
        "With about a third of the links lost, h hops stay inside our ball.",
        graphs(6),
        lambda r, hops: (
            set(definitions.hop_counts(r.reach, hops, is_lost)) <= set(ball_of(r, hops))
        ),
    )

    def meets_a_lost_node(_: Vector, end: Vector) -> bool:
        return (end[0] + 3 * end[1]) % 5 == 1

    yield Check(
        "So they do with a fifth of the nodes lost.",
        graphs(6),
        lambda r, hops: (
            set(definitions.hop_counts(r.reach, hops, meets_a_lost_node)) <= set(ball_of(r, hops))
        ),
    )


@statement(
    "polygon-ball",
    PROVED,
    "Ours, not the report's: the h-hop ball is the set of nodes in hP, where P is the convex hull "
    "of the hops.",
    uses=("p1", "property-2"),
    trusts=(
        "a convex polygon is the intersection of the half-planes of its edges, and the union of "
        "triangles on its corners",
        "induction on the number of hops, and on the area of a triangle of nodes",
    ),
)
def polygon_ball() -> Iterator[Evidence]:
    edge, so_far, hop = z3.Reals("edge so_far hop")
    yield Proof(
        "Along the normal of an edge of P, one more hop leads from hP into (h + 1)P.",
        given=[so_far <= h * edge, hop <= edge],
        show=so_far + hop <= (h + 1) * edge,
        too_strong=so_far + hop < (h + 1) * edge,
    )
    yield from _nodes_of_the_polygon_are_reached()
    yield Check(
        "Our polygon gives the hop counts of breadth-first search.", graphs(10), _has_counts
    )
    claim = "It gives a path of that many hops to each node, within the box of the path's ends."
    yield Check(claim, graphs(6), _has_paths)
    large = product((1, 2, 7, 10, 50, 325), (1, 5, 12)), [(5525, 2), (10**6, 1), (5, 100)]
    yield Check(
        "Its columns are as high as h hops can climb.",
        ("21 pairs (reach, h), up to R = 1,000 and h = 100", [*large[0], *large[1]]),
        _has_heights,
    )


def _nodes_of_the_polygon_are_reached() -> Iterator[Evidence]:
    """For a node w of hP, shrink a triangle of nodes around w/h until it holds no other node."""
    yield Proof(
        "The disc of radius R is convex, so every node of P is a hop or 0.",
        given=[
            alpha >= 0,
            beta >= 0,
            alpha + beta == 1,
            uu <= R * R,
            vv <= R * R,
            2 * uv <= uu + vv,
        ],
        show=ww <= R * R,
        too_strong=ww < R * R,
    )
    point, node, share = z3.RealVector("point", 3), z3.RealVector("node", 3), z3.Real("share")
    rest = [point[i] - share * node[i] for i in (1, 2)]
    yield Proof(
        "Let a triangle hold a point and a further node, in barycentric coordinates. Putting the "
        "node for the corner of least ratio leaves the point inside a smaller triangle.",
        given=[
            *(z3.And(each >= 0, each < 1) for each in node),
            *(each >= 0 for each in point),
            *(z3.Sum(point) == 1, z3.Sum(node) == 1, node[0] > 0, share * node[0] == point[0]),
            *(point[0] * node[i] <= point[i] * node[0] for i in (1, 2)),
        ],
        show=z3.And(share >= 0, rest[0] >= 0, rest[1] >= 0, share + z3.Sum(rest) == 1),
        too_strong=share < 1,
    )

    def is_further_node(first: z3.ArithRef, second: z3.ArithRef) -> z3.BoolRef:
        return z3.And(
            first >= 0, first < 1, second >= 0, second < 1, first + second > 0, first + second <= 1
        )

    yield Proof(
        "If |det| > 1, the parallelogram on two sides holds a node other than 0. It or its image "
        "through the centre is a further node. So the last triangle has |det| = 1.",
        given=[alpha >= 0, alpha < 1, beta >= 0, beta < 1, z3.Or(alpha != 0, beta != 0)],
        show=z3.Or(is_further_node(alpha, beta), is_further_node(1 - alpha, 1 - beta)),
        too_strong=is_further_node(alpha, beta),
    )
    yield replace(
        cramer(),
        claim="By Cramer's rule w then takes each corner a whole number of times, h in all.",
    )


def _has_counts(radio_range: Range, hops: int) -> bool:
    ball, counts = ball_of(radio_range, hops), definitions.hop_counts(radio_range.reach, hops)
    around, one_hop = square(ball.extent + 1), ball_of(radio_range, 1)
    return (
        sorted(ball) == sorted(counts) == [node for node in around if node in ball]
        and all(min(ball.hop_count(w), hops + 1) == counts.get(w, hops + 1) for w in around)
        and all(one_hop.hop_count(w) == count for w, count in counts.items())
        and (len(ball), ball.radius_squared) == (len(counts), max(map(squared_length, counts)))
    )


def _has_paths(radio_range: Range, hops: int) -> bool:
    ball = ball_of(radio_range, hops)
    for target, count in definitions.hop_counts(ball.reach, hops).items():
        path = ball.shortest_path(target)
        is_linked = all(squared_length(subtract(*link)) <= ball.reach for link in pairwise(path))
        if not is_linked or (path[0], path[-1], len(path)) != ((0, 0), target, count + 1):
            return False
        if any(c * (end - c) < 0 for node in path for c, end in zip(node, target, strict=True)):
            return False
    return True


def _has_heights(reach: int, hops: int) -> bool:
    ball, heights = HopBall(reach, hops), definitions.column_heights(reach, hops)
    return all((x, y) in ball and (x, y + 1) not in ball for x, y in heights.items())
