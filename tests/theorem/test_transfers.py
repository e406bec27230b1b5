"""The proof of docs/proofs.md, section 4, carried out on real conflict-free sets."""

from fractions import Fraction
from functools import cache
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests import oracles
from tests.oracles import cross, minus, norm, square
from tests.theorem.delaunay import circumcentre, triangulate
from tests.theorem.listing import Ball, circumradius_bound, thin_triangles
from vcmproof import certify


class Graph:
    def __init__(self, reach, hops):
        self.ball = oracles.hop_counts(reach, hops)
        self.half_side = 3 * max(self.ball)[0] + 3
        self.m = min(norm(w) for w in square(self.half_side) if w not in self.ball)
        certificate = certify(f"sqrt({reach})", hops)
        self.k, (u, v) = certificate.colours, certificate.basis
        self.lattice = [(a * u[0] + b * v[0], a * u[1] + b * v[1]) for a, b in square(6)]
        ball = Ball(reach, hops)
        thin = thin_triangles(ball, circumradius_bound(ball), self.k)
        self.thin = [[(0, 0), u, v] for u, v, _ in thin]

    def toll(self, a, b):
        return min(max(Fraction(norm(minus(a, b)) - 2 * self.m, 4), 0), Fraction(2 * self.m, 5))

    def maximal_set(self, first, looseness, random):
        """`first`, and then the window's nodes from the centre outwards, in a blurred order.

        If `first` is a triangle, the nodes in its circle come last, so that it may survive.
        """
        centre = tuple(map(float, circumcentre(*first))) if len(first) == 3 else (0, 0)

        def turn(node):
            distance = norm(minus(node, centre))
            return distance < norm(centre), distance + looseness * self.m * random.random()

        window = sorted(square(self.half_side), key=turn)
        free, chosen = set(window), []
        for node in first + window:
            if node in free:
                chosen.append(node)
                free -= {minus(node, w) for w in self.ball}
        return chosen

    def interior_sizes(self, points, random):
        """The size before and after the transfers, where a triangle is clear of the border."""
        third = triangulate(points, random)
        for (a, b), c in third.items():
            sides, centre = ((a, b), (b, c), (c, a)), circumcentre(a, b, c)
            is_interior = all((q, p) in third for p, q in sides)
            if a < min(b, c) and is_interior and max(map(abs, centre)) <= self.half_side:
                assert 2 * norm(minus(centre, a)) <= 5 * self.m
                size = after = cross(minus(b, a), minus(c, a))
                for p, q in sides:
                    takes, gives = is_obtuse(p, q, third[p, q]), is_obtuse(p, q, third[q, p])
                    assert not (takes and gives)
                    after += (takes - gives) * self.toll(p, q)
                yield size, after


graph_of = cache(Graph)


def is_obtuse(a, b, corner):
    return norm(minus(a, corner)) + norm(minus(b, corner)) < norm(minus(a, b))


@given(st.sampled_from(oracles.graphs(12)), st.sampled_from([0, 1, 10, 1000]), st.integers())
def test_every_interior_triangle_ends_with_at_least_k(problem, looseness, seed):
    graph, random = graph_of(*problem), Random(seed)
    damaged_lattice = [node for node in graph.lattice if random.random() < 0.8]
    first = random.choice([[], damaged_lattice, *[random.choice(graph.thin or [[]])] * 2])
    sizes = graph.interior_sizes(graph.maximal_set(first, looseness, random), random)
    assert min(after for _, after in sizes) >= graph.k


@pytest.mark.parametrize("problem", [(1, 4), (9, 2), (25, 2)])
def test_the_transfers_are_needed(problem):
    graph, random = graph_of(*problem), Random(0)
    sets = (graph.maximal_set(first, 1, random) for first in graph.thin)
    before, after = zip(*(s for x in sets for s in graph.interior_sizes(x, random)), strict=True)
    assert min(before) < graph.k <= min(after)


@pytest.mark.parametrize("problem", [(1, 2), (2, 2), (9, 3)])
def test_k_plus_one_is_too_much(problem):
    graph, random = graph_of(*problem), Random(0)
    sizes = graph.interior_sizes(graph.maximal_set(graph.lattice, 0, random), random)
    assert min(after for _, after in sizes) == graph.k


def test_the_triangles_tile_the_hull_and_their_circles_are_empty():
    random = Random(0)
    points = list({(-6, -6), (-6, 6), (6, -6), (6, 6), *random.sample(list(square(6)), 50)})
    third = triangulate(points, random)
    assert sum(cross(minus(b, a), minus(c, a)) for (a, b), c in third.items()) == 3 * 2 * 12**2
    for (a, b), c in third.items():
        centre = circumcentre(a, b, c)
        assert min(norm(minus(centre, p)) for p in points) == norm(minus(centre, a))


def test_hop_balls_meet_the_hypothesis():
    balls = [Ball(*problem) for problem in oracles.graphs(60)]
    assert min(2 * ball.shortest_outside - ball.longest_inside for ball in balls) >= 2
