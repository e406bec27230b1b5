"""Which lattices are valid (§3), and a walk that meets all those below a given index (§5)."""

from bisect import bisect_left
from collections.abc import Iterator
from math import isqrt

from .geometry import Ball, Vector
from .verdict import require

Pair = tuple[int, ...]
SHORT_RUN = 2  # Up to so many nodes, their patches are quicker to walk than to dismiss.


def check_no_smaller_lattice(ball: Ball, colours: int) -> None:
    """Every lattice has a reduced basis, so it is enough to try those."""
    longest, c = ball.longest_inside, ball.form.c  # A first test keeps the walk short.
    most = (isqrt(longest // c) + 2) * (isqrt(3 * c * longest // ball.form.delta) + 1)
    require(colours <= most, f"a near-hexagonal lattice needs only {most} colours")
    for u, v in reduced_pairs(ball, colours):
        require(bool(conflicting_vector(ball, u, v)), f"{u}, {v} is valid with fewer colours")


def conflicting_vector(ball: Ball, u: Vector, v: Vector) -> Vector | None:
    """For a reduced pair, 4Q(iu + jv) is at least 3i²Q(u) and 3j²Q(v). So few i and j matter."""
    across, up = (isqrt(4 * ball.longest_inside // (3 * ball.form.at(*w))) for w in (u, v))
    for j in range(up + 1):
        ball.spend(3 * across + 3)
        for i in range(-across if j else 1, across + 1):
            if ball.holds(*(vector := (i * u[0] + j * v[0], i * u[1] + j * v[1]))):
                return vector
    return None


def reduced_pairs(ball: Ball, colours: int) -> Iterator[tuple[Vector, Vector]]:
    """Reduced pairs with |det| < colours: at least all valid ones, up to signs and symmetries."""
    form = ball.form
    for u, least in undismissed(ball, isqrt(form.delta * colours**2 // 3), colours):  # (A)
        norm = form.at(*u)
        dots = range(isqrt(max(0, 4 * norm**2 - form.delta * colours**2)), norm + 1)  # (B)
        sizes = range(max(least, isqrt(3 * norm**2 // form.delta), 1), colours)  # (A)
        order = 1 if form.a * u[0] ** 2 >= form.c * u[1] ** 2 else -1  # For a steep u, go by rows.
        for v in patches(ball, u[::order], form.gradient(*u)[::order], dots, sizes):
            x, y = v[::order]
            if not (ball.holds(x, y) or ball.holds(x - u[0], y - u[1])) and form.at(x, y) >= norm:
                yield u, (x, y)


def patches(ball: Ball, u: Pair, gradient: Pair, dots: range, sizes: range) -> Iterator[Vector]:
    """One of ±v for each v with gradient·v in `dots` and |det(u, v)| in `sizes`, by columns."""
    (p, q), (a, b) = (u, gradient) if u[0] > 0 else ((-x, -y) for x, y in (u, gradient))
    for low, high in (sizes.start, sizes.stop - 1), (1 - sizes.stop, -sizes.start):
        # x·(ap + bq) = p·dot − b·det is linear, so it is extreme at the patch's corners.
        scale, (least, most) = a * p + b * q, (b * low, b * high) if b > 0 else (b * high, b * low)
        xs = range(-((most - p * dots.start) // scale), (p * dots.stop - least) // scale + 1)
        ball.spend(max(0, xs.stop - xs.start) * (1 + (high - low + 1) // p))
        for x in xs:
            y = (high + q * x) // p
            while p * y - q * x >= low:
                if a * x + b * y in dots:
                    yield x, y
                y -= 1


def undismissed(ball: Ball, limit: int, colours: int) -> Iterator[tuple[Vector, int]]:
    """Each u of the ring that may give fewer colours, and its least index: det(u, apex) + 1."""
    for x, ys in ball.ring(limit):
        end, is_long = ys[-1], ball.form.at(x, ys.start + SHORT_RUN * ys.step) <= limit
        c, d = apex(ball, x, end) if is_long else (0, 0)
        for y in ys:
            ball.spend(20)
            a, b = apex(ball, x, y) if is_long else (0, 0)
            # By the parallelogram lemma, these three bound the index from here to the run's end.
            near, far = x * b - y * a, x * d - end * c
            if min(near, far, (x * (b + d) - y * c - end * a) // 2) + 1 >= colours:
                break
            if near + 1 < colours:
                yield (x, y), near + 1


def apex(ball: Ball, p: int, q: int) -> Vector:
    """A node z of the ball with z − u in it too, for u = (p, q) with p ≥ 0. Failing that, 0."""
    tops, xs = ball.tops, range(p - ball.width + 1, ball.width - 1)

    def highest(x: int) -> Vector | None:
        y = min(tops[x], tops[x - p] + q) if xs.start <= x <= xs.stop else 0
        return (x, y) if ball.holds(x, y) and ball.holds(x - p, y - q) else None

    # The best x is where the upper edge meets a shifted copy's, or else the nearest that serves.
    x = xs.start + bisect_left(xs, -q, key=lambda x: tops[x - p] - tops[x])
    if not (z := highest(x)):
        way = range(x, p // 2, 1 if x < p // 2 else -1)
        x += way.step * bisect_left(way, True, key=lambda x: highest(x) is not None)
    return z or highest(x) or (0, 0)
