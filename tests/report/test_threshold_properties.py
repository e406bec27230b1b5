"""One Hypothesis property for each statement about lost links, extra links and margins."""

from fractions import Fraction
from itertools import combinations
from math import isqrt

import networkx as nx
from hypothesis import given
from hypothesis import strategies as st

from tests import oracles
from tests.oracles import minus, norm
from vcmproof.report.statements.lost_links import is_lost_in_the_wall
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.caps import UnbuiltBall
from vcmproof.vcm.colouring import ncc1
from vcmproof.vcm.first_fit import rectangle
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.margins import joint_margin, link_margin, range_margin
from vcmproof.vcm.metric import SQUARE, TRIANGULAR, Metric
from vcmproof.vcm.search import optimal_lattices
from vcmproof.vcm.validity import conflicting_vector

small_balls = st.builds(HopBall, st.integers(1, 2), st.integers(1, 3))
metrics = st.sampled_from([SQUARE, TRIANGULAR, Metric(16, 0, 25), Metric(1, 0, 400)])
wide_cases = st.builds(
    lambda reach, hops, metric, more: (reach, hops, metric, reach + more),
    *(st.integers(16, 10**4), st.integers(1, 5), metrics, st.just(0) | st.integers(0, 10**4)),
)
nodes = st.tuples(st.integers(0, 6), st.integers(0, 6))
randoms = st.randoms(use_true_random=True)


def grid(reach, width=7, height=7):
    pairs = combinations(rectangle(width, height), 2)
    return nx.Graph((p, q) for p, q in pairs if norm(minus(p, q)) <= reach)


def clashing(graph, colour, hops):
    near = nx.all_pairs_shortest_path_length(graph, cutoff=hops)
    return {p for p, others in near if any(q != p and colour(q) == colour(p) for q in others)}


def largest_clique(graph, hops):
    return max(map(len, nx.find_cliques(nx.power(graph, hops))))


@given(small_balls, randoms)
def test_threshold_l1(ball, random):
    """Three lost links cannot damage all of four windows."""
    graph = grid(ball.reach, 8, 8)
    graph.remove_edges_from(random.sample(list(graph.edges), 3))
    assert largest_clique(graph, ball.hops) == optimal_lattices(ball)[0].index


@given(st.floats(0, 0.15), randoms)
def test_random_losses(rate, random):
    """Of 50 stars that share no link, all are damaged less than once in 10¹⁵ tries."""
    graph = nx.grid_2d_graph(3, 102)
    graph.remove_edges_from([link for link in graph.edges if random.random() < rate])
    assert max(degree for _, degree in graph.degree) + 1 == optimal_lattices(HopBall(1, 2))[0].index


@given(st.integers(3, 9), st.integers(3, 9))
def test_brick_wall(width, height):
    wall, lattice = grid(1, width, height), Lattice((4, 0), (2, 1))
    wall.remove_edges_from([link for link in wall.edges if is_lost_in_the_wall(*link)])
    assert not clashing(wall, ncc1(lattice), 2)
    assert largest_clique(wall, 2) == lattice.index
    assert {wall.degree[x + 1, y + 1] for x, y in rectangle(width - 2, height - 2)} == {3}


@given(small_balls, st.lists(st.tuples(nodes, nodes), max_size=3))
def test_threshold_l2(ball, extra_links):
    graph, near = grid(ball.reach), oracles.hop_counts(ball.reach, ball.hops - 1)
    graph.add_edges_from(extra_links)
    ends = {end for link in extra_links for end in link}
    for node in clashing(graph, ncc1(optimal_lattices(ball)[0]), ball.hops):
        assert any(minus(node, end) in near for end in ends)


@given(small_balls, nodes, nodes)
def test_extra_link(ball, start, end):
    graph, lattice, link = grid(ball.reach, 11, 11), optimal_lattices(ball)[0], minus(end, start)
    graph.add_edge(minus(start, (-2, -2)), minus(end, (-2, -2)))
    rest = oracles.hop_counts(ball.reach, ball.hops - 1)
    breaks = bool(clashing(graph, ncc1(lattice), ball.hops))
    assert breaks == any(link != way and minus(link, way) in lattice for way in rest)
    assert not breaks or norm(link) >= link_margin(lattice, ball).squared


@given(wide_cases, st.integers(0, 1000))
def test_margins(case, spare):
    reach, hops, metric, long_reach = case
    lattice = optimal_lattices(HopBall(reach + spare, hops, metric, long_reach + spare))[0]
    wider, link = (each(lattice, HopBall(*case)).squared for each in (range_margin, link_margin))
    for less in 0, 1:
        for near, far in (wider - less, max(wider - less, long_reach)), (reach, link - less):
            assert (conflicting_vector(lattice, HopBall(near, hops, metric, far)) is None) == less


@given(wide_cases, randoms)
def test_caps(case, random):
    built, unbuilt = HopBall(*case), UnbuiltBall(*case)
    x = random.choice(built.columns)
    assert (x, built.tops[x]) in unbuilt
    assert (x, built.tops[x] + 1) not in unbuilt


@given(small_balls, randoms)
def test_displaced_nodes(ball, random):
    lattice, fine = optimal_lattices(ball)[0], 10**4
    room = joint_margin(lattice, ball, Fraction(ball.reach)) * Fraction(1, 2)
    most = int(room.rounded_down(3) * fine)

    def displaced(x, y):
        along = random.randint(-most, most)
        return x * fine + along, y * fine + random.choice([-1, 1]) * isqrt(most**2 - along**2)

    places = {node: displaced(*node) for node in rectangle(7, 7)}
    pairs = combinations(places, 2)
    links = [(p, q) for p, q in pairs if norm(minus(places[p], places[q])) <= ball.reach * fine**2]
    assert not clashing(nx.Graph(links), ncc1(lattice), ball.hops)
