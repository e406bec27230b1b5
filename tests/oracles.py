"""Slow and plain answers, straight from the definitions. They share no code with the product."""

from functools import cache
from itertools import combinations, count, product
from math import isqrt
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


def value(form, vector):
    return form[0] * vector[0] ** 2 + form[1] * vector[0] * vector[1] + form[2] * vector[1] ** 2


@cache
def conflict_set(reach, hops, metric=(1, 0, 1), long_reach=None):
    """The sums of one long hop and of h − 1 others, on any grid."""
    long_reach, (a, b, c) = long_reach or reach, metric
    near = list(square(isqrt(4 * max(a, c) * long_reach // (4 * a * c - b * b))))
    steps = [step for step in near if value(metric, step) <= reach]
    nodes = {step for step in near if value(metric, step) <= long_reach}
    for _ in range(hops - 1):
        nodes = {minus(node, step) for node in nodes for step in steps}
    return frozenset(nodes)


@cache
def best_lattices(ball):
    """The valid lattices of least index, in Hermite form."""
    return next(filter(None, (valid_lattices(index, ball) for index in count(1))))


def is_witness(witness, ball, colours):
    a, b, c, m = witness
    delta = 4 * a * c - b * b
    if a <= 0 or delta <= 0 or m <= 0 or delta * colours**2 > 4 * m * m:
        return False
    cells = ((2 * x + i, 2 * y + j) for x, y in ball for i in (-1, 1) for j in (-1, 1))
    short = (w for w in square(isqrt(4 * max(a, c) * m // delta)) if value(witness, w) < m)
    return (
        all(value(witness, w) < 2 * m for w in ball)
        and all(value(witness, w) <= 10 * m for w in cells)
        and all(w in ball for w in short)
    )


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


def least_count(size, pairs):
    def can_finish(colours, most):
        taken = {colour for node, colour in enumerate(colours) if (node, len(colours)) in pairs}
        options = set(range(min(most, len(set(colours)) + 1))) - taken
        return len(colours) == size or any(can_finish([*colours, c], most) for c in options)

    return next(most for most in count(1) if can_finish([], most))
