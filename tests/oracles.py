"""Slow and plain answers, straight from the definitions. They share no code with the product."""

from functools import cache
from itertools import combinations, product
from math import inf, isqrt
from pathlib import Path

ROOT = Path(__file__).parent.parent


def square(size):
    return product(range(-size, size + 1), repeat=2)


def norm(vector):
    return vector[0] ** 2 + vector[1] ** 2


def cross(u, v):
    return u[0] * v[1] - u[1] * v[0]


def minus(u, v):
    return u[0] - v[0], u[1] - v[1]


def graphs(span):
    """Each distinct (reach, h) with h√reach ≤ span."""
    reaches = sorted({norm(vector) for vector in square(span)} - {0})
    return [(n, h) for n in reaches for h in range(1, span + 1) if h * h * n <= span * span]


@cache
def hop_counts(reach, hops):
    steps = [step for step in square(isqrt(reach)) if norm(step) <= reach]
    counts, frontier = {(0, 0): 0}, {(0, 0)}
    for hop in range(1, hops + 1):
        frontier = {minus(node, step) for node in frontier for step in steps} - counts.keys()
        counts |= dict.fromkeys(frontier, hop)
    return counts


def is_valid(u, v, ball):
    d = cross(u, v)
    return d != 0 and not any(cross(w, v) % d == cross(u, w) % d == 0 for w in ball if w != (0, 0))


def valid_lattices(index, ball):
    """In Hermite form."""
    periods = (a for a in range(1, index + 1) if index % a == 0)
    bases = (((a, 0), (b, index // a)) for a in periods for b in range(a))
    return [basis for basis in bases if is_valid(*basis, ball)]


@cache
def least_index(reach, hops):
    index = 1
    while not valid_lattices(index, hop_counts(reach, hops)):
        index += 1
    return index


@cache
def least_index_by_vector(reach, hops):
    """For each u ≥ 0 up to the ball's diameter, the least index of a valid lattice u, v."""
    ball, side = hop_counts(reach, hops), 2 * hops * isqrt(reach)
    least = {}
    for u in product(range(side + 1), repeat=2):
        partners = sorted((abs(cross(u, v)), v) for v in square(side + 1))
        valid = (index for index, v in partners if is_valid(u, v, ball))
        least[u] = inf if u in ball else next(valid)
    return least


def heaviest_set(weights, ball):
    if not weights:
        return 0
    node, *rest = weights
    others = {other: weights[other] for other in rest}
    allowed = {other: weights[other] for other in rest if minus(other, node) not in ball}
    return max(heaviest_set(others, ball), weights[node] + heaviest_set(allowed, ball))


def conflicts(colours, ball):
    """On a full rectangle."""
    pairs = combinations(colours, 2)
    return [(p, q) for p, q in pairs if colours[p] == colours[q] and minus(p, q) in ball]


def pairs_within(points, squared, metric=(1, 0, 1)):
    """The pairs of indices, both ways round, whose points are at most √squared apart."""
    a, b, c = metric
    return {
        (p, q)
        for (p, first), (q, second) in product(enumerate(points), repeat=2)
        for x, y, *z in [[u - v for u, v in zip(first, second, strict=True)]]
        if p != q and a * x * x + b * x * y + c * y * y + sum(w * w for w in z) <= squared
    }


def network_conflicts(size, links, hops, long_links=()):
    """The pairs p < q with a path of at most h hops, by trying each place for the long one."""
    found = set()
    for source, long_at in product(range(size), range(hops)):
        reached = {source}
        for hop in range(hops):
            usable = {*links, *long_links} if hop == long_at else links
            reached |= {q for p, q in usable if p in reached}
        found |= {(source, node) for node in reached if source < node}
    return found
