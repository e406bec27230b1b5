"""The fast search for optimal lattices (docs/proofs.md, section 5)."""

from collections.abc import Iterator
from itertools import count
from math import gcd, isqrt

from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.ring import Ring
from vcmproof.vcm.validity import conflicting_vector
from vcmproof.vcm.vectors import Vector, determinant, dot

Span = tuple[int, int]
"""The integers from the first to the second."""


def optimal_lattices(ball: HopBall) -> list[Lattice]:
    """Every valid lattice of least index, in canonical form, those with short vectors first.

    >>> [str(lattice) for lattice in optimal_lattices(HopBall(reach=1, hops=2))]
    ['(2, 1), (-1, 2)', '(1, 2), (-2, 1)']
    """
    ring = Ring(ball, _near_hexagonal_lattice(ball).index)
    pairs: list[tuple[Vector, Vector]] = []
    for u, least_index in ring.candidates():
        for v in _partners(u, least_index, ring.most_colours, ball):
            index = determinant(u, v)
            if index <= ring.most_colours and conflicting_vector(Lattice(u, v), ball) is None:
                ring.narrow_to(index)
                pairs.append((u, v))
    lattices = {
        Lattice(*image).canonical(ball.metric)
        for u, v in pairs
        if determinant(u, v) == ring.most_colours
        for image in zip(ring.images(u), ring.images(v), strict=True)
    }
    length = ball.metric.squared_length
    return sorted(lattices, key=lambda x: (length(x.u), length(x.v), -x.u[0], -x.v[0], x.u, x.v))


def _near_hexagonal_lattice(ball: HopBall) -> Lattice:
    """A valid lattice to start from: columns half a period out of step, moved apart as needed."""
    _, b, c = metric = ball.round_metric
    period = ball.tops[0] + 1
    nearest = max(1, isqrt(3 * (c * period) ** 2 // metric.discriminant))
    xs = (nearest + step * step for step in count())
    lattices = (Lattice((0, period), (x, (c * period - b * x) // (2 * c))) for x in xs)
    return next(each for each in lattices if conflicting_vector(each, ball) is None)


def _partners(u: Vector, least_index: int, most_colours: int, ball: HopBall) -> Iterator[Vector]:
    """Each v that makes a reduced pair with u and passes the four-point test.

    Only those with least_index ≤ det(u, v) ≤ most_colours are given.

    With s = 2u·v and d = det, 4Q(u)Q(v) = s² + Δd². So Q(v) ≥ Q(u) ≥ |s| leaves v two small
    patches, beside u turned by 60° and by 120°.
    """
    metric, (p, q) = ball.round_metric, u
    norm, delta, gradient = metric.squared_length(u), metric.discriminant, metric.gradient(u)
    indices = max(least_index, isqrt(3 * norm * norm // delta)), most_colours
    least_dot = isqrt(max(0, 4 * norm * norm - delta * most_colours**2))
    for dots in (least_dot, norm), (-norm, -max(least_dot, 1)):
        for v in _patch(u, gradient, dots, indices):
            x, y = v
            is_outside = not (v in ball or (x - p, y - q) in ball or (x + p, y + q) in ball)
            if is_outside and metric.squared_length(v) >= norm:
                yield v


def _patch(u: Vector, gradient: Vector, dots: Span, indices: Span) -> Iterator[Vector]:
    """Each v with gradient·v and det(u, v) in their spans, for u = (p, q) with p ≥ 0."""
    (p, q), (along, up), (low, high), (least, most) = u, gradient, dots, indices
    scale = along * p + up * q  # Solving for v gives scale·x = p·dot − up·det.
    left, right = (most, least) if up > 0 else (least, most)
    xs = range(-((up * left - p * low) // scale), (p * high - up * right) // scale + 1)
    if not p or len(xs) > most - least:
        yield from _patch_by_lines(u, gradient, dots, indices)
        return
    for x in xs:
        bottom, top = -((-least - q * x) // p), (most + q * x) // p
        if up and bottom < top:
            first, last = (low, high) if up > 0 else (high, low)
            bottom = max(bottom, -((along * x - first) // up))
            top = min(top, (last - along * x) // up)
        for y in range(bottom, top + 1):
            if low <= along * x + up * y <= high:
                yield x, y


def _patch_by_lines(u: Vector, gradient: Vector, dots: Span, indices: Span) -> Iterator[Vector]:
    """As `_patch`, along the lines of nodes parallel to u. A thin patch meets few of them."""
    parts = gcd(*u)
    p, q = step = u[0] // parts, u[1] // parts
    x = -pow(q, -1, p) if p else -q
    across = x, (1 + q * x) // p if p else 0  # det(step, across) = 1
    per_step, per_line = dot(gradient, step), dot(gradient, across)
    for line in range(-(-indices[0] // parts), indices[1] // parts + 1):
        low, high = dots[0] - line * per_line, dots[1] - line * per_line
        for steps in range(-(-low // per_step), high // per_step + 1):
            yield line * across[0] + steps * p, line * across[1] + steps * q
