"""Exact Delaunay triangulation by gift wrapping. It assumes nothing about the size of circles."""

from fractions import Fraction
from functools import cmp_to_key
from itertools import combinations, pairwise

from tests.oracles import cross, minus, norm


def triangulate(points, random):
    """For each side (a, b), the third corner of the triangle on its left."""
    a, b = min(combinations(points, 2), key=lambda pair: norm(minus(*pair)))
    third, pending = {}, [(a, b), (b, a)]
    while pending:
        side = pending.pop()
        if side not in third and (cell := cell_left_of(*side, points)):
            pending += zip(cell[1:] + cell[:1], cell, strict=True)
            start = random.randrange(len(cell))  # Any fan will do for points on one circle.
            a, *others = cell[start:] + cell[:start]
            for b, c in pairwise(others):
                third |= {(a, b): c, (b, c): a, (c, a): b}
    return third


def cell_left_of(a, b, points):
    """The corners, anticlockwise, on the empty circle through a and b. They see ab widest."""
    cotangents = {
        p: Fraction(norm(minus(a, p)) + norm(minus(b, p)) - norm(minus(a, b)), size)
        for p in points
        if (size := cross(minus(b, a), minus(p, a))) > 0
    }
    least = min(cotangents.values(), default=None)
    corners = [p for p, cotangent in cotangents.items() if cotangent == least]
    corners.sort(key=cmp_to_key(lambda p, q: cross(minus(q, a), minus(p, a))))
    return [a, b, *corners] if corners else None


def circumcentre(a, b, c):
    u, v = minus(b, a), minus(c, a)
    scale = 2 * cross(u, v)
    return (
        a[0] + Fraction(norm(u) * v[1] - norm(v) * u[1], scale),
        a[1] + Fraction(norm(v) * u[0] - norm(u) * v[0], scale),
    )
