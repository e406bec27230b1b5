"""The threshold L2: what links beyond the range do to a lattice (docs/thresholds.md)."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import chain, product

import z3

from vcmproof.report import definitions
from vcmproof.report.definitions import clashing_nodes, square
from vcmproof.report.domains import Domain, ball_of, graphs, printed_range
from vcmproof.report.evidence import Check, Evidence, Proof
from vcmproof.report.registry import CHECKED, PROVED, statement
from vcmproof.report.symbols import h
from vcmproof.report.tables import TABLE_2
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.margins import link_margin, range_margin
from vcmproof.vcm.radio_range import Range, distinct_reaches
from vcmproof.vcm.search import optimal_lattices
from vcmproof.vcm.vectors import add, squared_length, subtract

before, after = z3.Reals("before after")
"""The hops of a path on either side of an extra link."""
THROUGH_THE_LINK = [before >= 0, after >= 0, before + 1 + after <= h]


@statement(
    "threshold-l2",
    PROVED,
    "Whatever share ε > 0 of the nodes an application lets clash, there is a threshold L2 > 0: no "
    'more clash while the share of extra links is below it. The report says only "acceptable", '
    "and this is our reading.",
    uses=("polygon-ball",),
    trusts=("a path between two nodes of one colour, of at most h hops, has a first extra link",),
)
def threshold_l2() -> Iterator[Evidence]:
    yield Proof(
        "A node that clashes is within h − 1 old hops of an end of an extra link.",
        given=THROUGH_THE_LINK,
        show=before <= h - 1,
        too_strong=before < h - 1,
    )
    clashing, share, degree, near, allowed = z3.Reals("clashing share degree near allowed")
    yield Proof(
        "Let a node have n neighbours, and b nodes within h − 1 hops. A share q of extra links is "
        "qn/2 to a node, and each reaches at most 2b nodes. So L2 = ε/(nb) will do.",
        given=[
            *(degree > 0, near > 0, share >= 0, share * degree * near <= allowed),
            clashing <= share * degree / 2 * 2 * near,
        ],
        show=clashing <= allowed,
        too_strong=clashing < allowed,
    )
    yield Check(
        "With three extra links, some nodes clash, and all lie in our balls about the links' ends.",
        _lattices(5),
        _clashes_stay_near,
    )


@statement(
    "extra-link",
    PROVED,
    "Ours, not the report's: one extra link d breaks a valid lattice exactly if d is a nonzero "
    "lattice vector plus at most h − 1 hops. So if no node may clash, L2 is 0. The shortest "
    "such link is as long as the least interference range I at which the lattice is invalid.",
    uses=("polygon-ball",),
    trusts=("a shortest path takes a link at most once, and sums of hops may be reordered",),
)
def extra_link() -> Iterator[Evidence]:
    yield Proof(
        "A new clash has a path through the link, with at most h − 1 other hops.",
        given=THROUGH_THE_LINK,
        show=before + after <= h - 1,
        too_strong=before + after < h - 1,
    )
    first, last, place, link, way_in, way_out = z3.Ints("first last place link way_in way_out")
    yield Proof(
        "In each coordinate, its ends then differ by d plus those hops, wherever the link lies. "
        "And any such sum is a path that starts at the link.",
        given=[first + way_in == place, place + link + way_out == last],
        show=link == (last - first) - (way_in + way_out),
        too_strong=link == last - first,
    )
    yield Check(
        "Search finds a clash just for those links, and the shortest has our link margin.",
        _lattices(3),
        _breaks_as_stated,
    )


@statement(
    "table-2-margins",
    CHECKED,
    "Ours, not the report's: for each entry of Table 2, every optimal lattice breaks at the next "
    "range that adds a link. One link of that length breaks it too, except at R = 5, h = 2, where "
    "four of the eight stand any link shorter than √29.",
    uses=("extra-link", "margins"),
)
def table_2_margins() -> Iterator[Evidence]:
    def has_those_margins(radio_range: Range, hops: int) -> bool:
        ball = ball_of(radio_range, hops)
        following = min(n for n in distinct_reaches(2 * ball.reach) if n > ball.reach)
        lattices = optimal_lattices(ball)
        links = sorted(link_margin(each, ball).squared for each in lattices)
        is_exception = (radio_range.squared, hops) == (Fraction(25), 2)
        expected = [26] * 4 + [29] * 4 if is_exception else [following] * len(lattices)
        ranges = {range_margin(each, ball).squared for each in lattices}
        return ranges == {following} and links == expected

    entries = [(printed_range(entry.radio_range), entry.hops) for entry in TABLE_2]
    yield Check("The margins are those.", ("the entries of Table 2", entries), has_those_margins)


def _lattices(span: int) -> Domain:
    """Cases (lattice, reach, h)."""
    description, problems = graphs(span)
    cases = ((optimal_lattices(ball_of(r, hops))[0], r.reach, hops) for r, hops in problems)
    loose = (Lattice((4, 0), (0, 4)), 1, 2), (Lattice((5, 2), (-2, 5)), 1, 3)
    return f"an optimal lattice for {description}, and two loose ones", chain(cases, loose)


def _clashes_stay_near(lattice: Lattice, reach: int, hops: int) -> bool:
    links = [((0, 0), lattice.u), (lattice.u, (1, 9)), ((2, -7), (-6, 1))]
    near = HopBall(reach, hops - 1) if hops > 1 else [(0, 0)]
    reached = {add(end, w) for link in links for end, w in product(link, near)}
    return {(0, 0)} <= clashing_nodes(lattice, reach, hops, links) <= reached


def _breaks_as_stated(lattice: Lattice, reach: int, hops: int) -> bool:
    ball, start, rest = HopBall(reach, hops), (1, -2), definitions.hop_counts(reach, hops - 1)
    links = [d for d in square(ball.extent + 2) if d > (0, 0)]
    found = [d for d in links if clashing_nodes(lattice, reach, hops, [(start, add(start, d))])]
    stated = [d for d in links if any(d != s and subtract(d, s) in lattice for s in rest)]
    shortest = min(map(squared_length, found))
    return found == stated and shortest == link_margin(lattice, ball).squared
