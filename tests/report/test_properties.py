"""One Hypothesis property for each statement that ranges over values, run on the real code."""

from decimal import Decimal, localcontext
from fractions import Fraction
from math import floor, gcd

from hypothesis import given
from hypothesis import strategies as st

from tests import oracles
from tests.oracles import cross, minus, norm
from tests.report import test_threshold_properties as threshold_properties
from tests.strategies import (
    coordinates,
    hop_counts,
    lattices,
    near_the_edge,
    node_near_the_rim,
    ranges,
    small_lattices,
    vectors,
    with_u_beyond_the_ball,
)
from vcmproof import certify
from vcmproof.report.as_printed import sorted_pairs
from vcmproof.report.definitions import coordinates as place
from vcmproof.report.domains import WatchedBall
from vcmproof.report.registry import STATEMENTS
from vcmproof.report.statements.distances import is_within_short_hops
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.bounds import lower_bound, near_hexagonal_lattice, square_lattice, upper_bound
from vcmproof.vcm.colouring import coset_coordinates, ncc1, ncc2
from vcmproof.vcm.first_fit import first_fit, rectangle
from vcmproof.vcm.lattice import Lattice, is_reduced
from vcmproof.vcm.ovs import box_sizes, ovs
from vcmproof.vcm.search import optimal_lattices
from vcmproof.vcm.surds import root
from vcmproof.vcm.validity import four_point_test, largest_coefficient, vc1, vc2
from vcmproof.vcm.vectors import add, negate

wide_ranges = ranges(above=36, most=10**5)
tiny_steps = st.tuples(st.integers(-3, 3), st.integers(-3, 3))


def test_each_statement_has_a_property():
    named = {name.removeprefix("test_").replace("_", "-") for name in globals()}
    named |= {name.removeprefix("test_").replace("_", "-") for name in vars(threshold_properties)}
    assert set(STATEMENTS) - named == {"worked-example", "product-hr", "table-2-margins"}


def primitive(vector):
    return vector[0] // gcd(*vector), vector[1] // gcd(*vector)


def least_count(radio_range, hops):
    return optimal_lattices(HopBall(radio_range.reach, hops))[0].index


def is_valid(lattice, ball):
    return oracles.is_valid(lattice.u, lattice.v, oracles.hop_counts(ball.reach, ball.hops))


def hop_count(radio_range, node):
    return HopBall(radio_range.reach, 1).hop_count(node)


def assert_near_hexagonal(count, radio_range, hops):
    main = root(Fraction(3, 4)) * (hops * hops * radio_range.squared)
    error = (main - count) * root(radio_range.squared)
    assert (3 * main - error).sign() >= 0 <= (6 * main + error).sign()


@given(lattices, vectors, vectors)
def test_lemma_1(lattice, node, pair):
    assert ncc1(lattice)(add(node, lattice.point(*pair))) == ncc1(lattice)(node)


@given(lattices, vectors)
def test_lemma_2(lattice, node):
    basis = Lattice(primitive(lattice.u), primitive(lattice.v))
    assert ncc1(basis)(node) == ncc2(basis)(node) == coset_coordinates(basis, node)[0]


@given(lattices, vectors, tiny_steps)
def test_lemma_3(lattice, node, pair):
    step = Lattice(primitive(lattice.u), primitive(lattice.v)).point(*pair)
    assert (ncc2(lattice)(add(node, step)) == ncc2(lattice)(node)) == (step in lattice)


@given(lattices, vectors, vectors, tiny_steps)
def test_lemma_4(lattice, node, pair, step):
    colour, other = ncc1(lattice), add(add(node, lattice.point(*pair)), step)
    assert (colour(node) == colour(other)) == (colour(minus(other, node)) == colour((0, 0)))


@given(st.fractions(), st.fractions())
def test_lemma_5(x, y):
    assert 2 * norm(minus((x, y), (round(x), round(y)))) <= 1


@given(node_near_the_rim(above=2))
def test_lemma_6(case):
    radio_range, hops, node = case
    is_near = is_within_short_hops(norm(node), radio_range, hops)
    assert node in HopBall(radio_range.reach, hops) or not is_near


@given(node_near_the_rim())
def test_lemma_7(case):
    radio_range, hops, node = case
    assert norm(node) <= hops**2 * radio_range.squared or node not in HopBall(
        radio_range.reach, hops
    )


@given(lattices, coordinates, coordinates)
def test_lemma_8(lattice, alpha, beta):
    basis = lattice.reduced()
    assert 4 * norm(basis.point(alpha, beta)) >= 3 * max(alpha**2, beta**2) * norm(basis.u)


@given(with_u_beyond_the_ball(), st.integers(1, 3), coordinates)
def test_lemma_9(case, excess, other):
    radio_range, ball, basis = case
    large = largest_coefficient(radio_range) + excess
    assert basis.point(large, other) not in ball
    assert basis.point(other, large) not in ball


@given(near_the_edge(), vectors)
def test_theorem_1(case, node):
    _, ball, lattice = case
    colour = ncc1(lattice)
    twins = [step for step in ball if colour(add(node, step)) == colour(node)]
    assert (twins == [(0, 0)]) == (vc1(lattice, ball) is None)


@given(near_the_edge(above=3))
def test_theorem_2(case):
    radio_range, ball, lattice = case
    basis, pairs = lattice.reduced(), filter(any, oracles.square(largest_coefficient(radio_range)))
    assert all(basis.point(*pair) not in ball for pair in pairs) == is_valid(lattice, ball)


@given(ranges(above=2) | wide_ranges, hop_counts)
def test_theorem_3(radio_range, hops):
    assert (lower_bound(radio_range, hops) - least_count(radio_range, hops)).sign() <= 0


@given(ranges() | wide_ranges, hop_counts)
def test_theorem_4(radio_range, hops):
    lattice = near_hexagonal_lattice(radio_range, hops)
    assert four_point_test(lattice, HopBall(radio_range.reach, hops)) is None
    assert (upper_bound(radio_range, hops) - lattice.index).sign() >= 0


@given(wide_ranges, hop_counts)
def test_theorem_5(radio_range, hops):
    assert_near_hexagonal(least_count(radio_range, hops), radio_range, hops)


@given(ranges(above=64, most=10**6), hop_counts)
def test_theorem_6(radio_range, hops):
    first, second = ((2 * size + 1) * (size + 1) for size in box_sizes(radio_range, hops))
    assert 4 <= first * second / (hops**4 * radio_range.squared**2) <= 32
    ball = WatchedBall(radio_range.reach, hops)
    assert vc2(near_hexagonal_lattice(radio_range, hops), radio_range, ball) is None
    assert len(ball.seen) <= 9


@given(lattices, vectors, tiny_steps)
def test_property_1(lattice, node, step):
    first, second = (
        (coset_coordinates(lattice, w), ncc1(lattice)(w)) for w in (node, add(node, step))
    )
    assert (first[0] == second[0]) == (first[1] == second[1])
    assert 0 <= first[1] < lattice.index


@given(small_lattices)
def test_property_2(lattice):
    assert len(sorted_pairs(lattice)) == abs(cross(lattice.u, lattice.v))


@given(wide_ranges, hop_counts)
def test_corollary_1(radio_range, hops):
    assert_near_hexagonal(certify(radio_range, hops).at_least, radio_range, hops)


@given(wide_ranges, hop_counts)
def test_corollary_2(radio_range, hops):
    radius, least = root(radio_range.squared), lower_bound(radio_range, hops)
    assert (least * (radius + 18) - radius * least_count(radio_range, hops)).sign() >= 0


@given(lattices, vectors)
def test_remark_1(lattice, node):
    assert (cross(node, lattice.u) + coset_coordinates(lattice, node)[1]) % lattice.index == 0


@given(lattices, vectors)
def test_remark_2(lattice, node):
    c1, c2 = coset_coordinates(lattice, node)
    flipped = Lattice(negate(lattice.u), lattice.v)
    assert coset_coordinates(flipped, node) == (c1, -c2 % lattice.index)


@given(lattices, tiny_steps | vectors)
def test_remark_3(lattice, node):
    for position, basis in enumerate(
        (Lattice(lattice.u, primitive(lattice.v)), Lattice(primitive(lattice.u), lattice.v))
    ):
        assert (coset_coordinates(basis, node)[position] == 0) == (node in basis)


@given(ranges() | wide_ranges, hop_counts)
def test_remark_4(radio_range, hops):
    lattice = square_lattice(radio_range, hops)
    assert four_point_test(lattice, HopBall(radio_range.reach, hops)) is None
    is_higher = lattice.index > near_hexagonal_lattice(radio_range, hops).index
    assert is_higher or hops**2 * radio_range.squared < 7**2


@given(small_lattices, vectors)
def test_ncc1(lattice, node):
    assert ncc1(lattice)(node) == sorted_pairs(lattice).index(coset_coordinates(lattice, node))


@given(lattices, vectors)
def test_ncc2(lattice, node):
    assert 0 <= ncc2(lattice)(node) < lattice.index


@given(near_the_edge())
def test_vc1(case):
    _, ball, lattice = case
    assert (vc1(lattice, ball) is None) == is_valid(lattice, ball)


@given(near_the_edge(above=2))
def test_vc2(case):
    radio_range, ball, lattice = case
    assert (vc2(lattice, radio_range, ball) is None) == is_valid(lattice, ball)


@given(near_the_edge())
def test_four_point(case):
    _, ball, lattice = case
    assert (four_point_test(lattice, ball) is None) == is_valid(lattice, ball)


@given(ranges(most=13).filter(lambda radio_range: not 2 < radio_range.squared < 4))
def test_ovs(radio_range):
    assert ovs(radio_range, 1).index == oracles.least_index(radio_range.reach, 1)


@given(lattices, vectors)
def test_p1(lattice, node):
    inside = minus(node, lattice.point(*map(floor, place(lattice, node))))
    assert all(0 <= part < 1 for part in place(lattice, inside))
    assert ncc1(lattice)(inside) == ncc1(lattice)(node)


@given(lattices, vectors, tiny_steps.filter(any))
def test_p2(lattice, node, step):
    tiles, colours = zip(
        *(
            (tuple(map(floor, place(lattice, w))), ncc1(lattice)(w))
            for w in (node, add(node, step))
        ),
        strict=True,
    )
    assert tiles[0] != tiles[1] or colours[0] != colours[1]


@given(lattices, vectors, tiny_steps)
def test_p3(lattice, node, step):
    is_whole = all(part.denominator == 1 for part in place(lattice, step))
    assert (ncc1(lattice)(add(node, step)) == ncc1(lattice)(node)) == is_whole


@given(lattices, vectors)
def test_p4(lattice, node):
    fractions = [Fraction(c, lattice.determinant) % 1 for c in coset_coordinates(lattice, node)]
    assert fractions == [part % 1 for part in place(lattice, node)]


@given(node_near_the_rim())
def test_hop_inequality_1(case):
    radio_range, hops, node = case
    is_near = is_within_short_hops(norm(node), radio_range, hops)
    assert hop_count(radio_range, node) <= hops or not is_near


@given(node_near_the_rim())
def test_hop_inequality_2(case):
    radio_range, fewer, node = case
    assert hop_count(radio_range, node) >= fewer + 1 or norm(node) <= fewer**2 * radio_range.squared


@given(node_near_the_rim())
def test_hop_inequality_3(case):
    radio_range, _, node = case
    hops = hop_count(radio_range, node)
    assert hops == 0 or not is_within_short_hops(norm(node), radio_range, hops - 1)


@given(ranges(), vectors)
def test_hop_inequality_4(radio_range, node):
    assert norm(node) <= hop_count(radio_range, node) ** 2 * radio_range.squared


@given(ranges(above=2))
def test_mu_threshold(radio_range):
    past_threshold = (root(radio_range.squared) * (root(3) * -1 + 3) - 3 * root(2)).sign() > 0
    assert (largest_coefficient(radio_range) < 2) == past_threshold


@given(ranges(above=12, most=10**30))
def test_mu_limit(radio_range):
    assert largest_coefficient(radio_range) == 1


@given(lattices, tiny_steps.filter(any) | vectors.filter(any))
def test_reduced_pair(lattice, pair):
    basis = lattice.reduced()
    assert norm(basis.point(*pair)) >= norm(basis.v if pair[1] else basis.u)


@given(ranges(), st.tuples(st.integers(-7, 7), st.integers(-7, 7)))
def test_neighbours(radio_range, node):
    assert (node in HopBall(radio_range.reach, 1)) == (norm(node) <= radio_range.squared)


@given(ranges(), hop_counts)
def test_polygon_ball(radio_range, hops):
    assert set(HopBall(radio_range.reach, hops)) == set(oracles.hop_counts(radio_range.reach, hops))


@given(ranges() | wide_ranges, st.integers(1, 8))
def test_conclusion(radio_range, hops):
    assert certify(radio_range, hops).optimal_among == "all colourings"


@given(st.integers(1, 10**4), st.integers(0, 10**4), st.integers(1, 20), st.booleans())
def test_any_grid(reach, more, hops, triangular):
    ranges = f"sqrt({reach})", f"sqrt({reach + more})"
    certificate = certify(ranges[0], hops, triangular=triangular, interference=ranges[1])
    assert certificate.optimal_among == "all colourings"


@given(lattices)
def test_gauss_reduction(lattice):
    basis = lattice.reduced()
    assert is_reduced(basis.u, basis.v)
    assert abs(cross(basis.u, basis.v)) == abs(cross(lattice.u, lattice.v))
    assert all(part.denominator == 1 for w in (basis.u, basis.v) for part in place(lattice, w))


@given(ranges(), st.integers(1, 3), st.randoms(use_true_random=True))
def test_fewer_links(radio_range, hops, random):
    colour = ncc1(optimal_lattices(HopBall(radio_range.reach, hops))[0])
    steps = list(oracles.hop_counts(random.randint(1, radio_range.reach), 1))
    reached = {(0, 0)}
    for _ in range(hops):
        reached |= {add(w, step) for w in reached for step in steps if random.random() < 0.8}
    assert [node for node in reached if colour(node) == colour((0, 0))] == [(0, 0)]


@given(small_lattices, st.integers(1, 5), st.integers(1, 5))
def test_grid_size(lattice, wider, higher):
    width, height = (abs(p) + abs(q) for p, q in zip(lattice.u, lattice.v, strict=True))
    assert len(set(map(ncc1(lattice), rectangle(width + wider, height + higher)))) == lattice.index


@given(ranges(most=10**6), st.integers(0, 10**6))
def test_same_graph(radio_range, step):
    for length in step, radio_range.reach, radio_range.reach + 1:
        assert (length <= radio_range.squared) == (length <= radio_range.reach)


@given(ranges(most=10), st.integers(1, 2), st.permutations(rectangle(5, 4)))
def test_first_fit(radio_range, hops, order):
    colours = first_fit(order, HopBall(radio_range.reach, hops))
    assert not oracles.conflicts(colours, oracles.hop_counts(radio_range.reach, hops))


@given(ranges(most=20), st.integers(1, 2))
def test_fast_search(radio_range, hops):
    assert least_count(radio_range, hops) == oracles.least_index(radio_range.reach, hops)


@given(st.integers(1, 10**6), st.integers(1, 10**6), st.integers(1, 10**6))
def test_surds(first, second, factor):
    with localcontext(prec=100):
        expected = floor(factor * Decimal(first).sqrt() + Decimal(second).sqrt())
    assert floor(factor * root(first) + root(second)) == expected
