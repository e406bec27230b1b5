"""Which lattices are valid (§3), and a walk that meets all those below a given index (§5).

As in §5, u and v are a reduced pair, N = Q(u), s = 2u·v, and d = |det(u, v)| is their index.
"""

from bisect import bisect_left
from collections.abc import Iterator
from math import isqrt

from .balls import Ball
from .forms import Vector
from .rings import MeasuredBall
from .verdict import refuted, require
from .work import Work

SHORT_RUN = 2  # Up to so many nodes, their patches are quicker to walk than to dismiss.
STEPS_FOR_A_VECTOR = 3
STEPS_FOR_AN_APEX = 20
ORIGIN = (0, 0)


def check_no_smaller_lattice(measured: MeasuredBall, colours: int) -> None:
    """No valid lattice has an index below `colours`. Each has a reduced basis, so those suffice."""
    enough = near_hexagonal_index(measured)  # This first test keeps the walk short.
    require(colours <= enough, f"a near-hexagonal lattice needs only {enough} colours")
    for u, v in reduced_pairs(measured, colours):
        if conflicting_vector(measured, u, v) is None:
            refuted(f"{u}, {v} is valid with fewer colours")


def near_hexagonal_index(measured: MeasuredBall) -> int:
    """The index of some valid lattice. Write r² for the greatest Q on B.

    By 4cQ = (2cy + bx)² + Δx², its steps along a column give Q > r², and its steps between columns
    Q > 3r²/4. The next column is shifted by half a step, which adds more than r²/4.
    """
    form = measured.form
    along_a_column = isqrt(measured.longest_inside // form.c) + 2
    between_columns = isqrt(3 * form.c * measured.longest_inside // form.delta) + 1
    return along_a_column * between_columns


def conflicting_vector(measured: MeasuredBall, u: Vector, v: Vector) -> Vector | None:
    """A nonzero vector iu + jv of B, if there is one. The pair must be reduced."""
    most_i = _greatest_coefficient(measured, u)
    most_j = _greatest_coefficient(measured, v)
    for j in range(most_j + 1):  # B = −B, so one of each two opposite vectors is enough.
        measured.work.spend(STEPS_FOR_A_VECTOR * (most_i + 1))
        least_i = -most_i if j > 0 else 1
        for i in range(least_i, most_i + 1):
            x = i * u[0] + j * v[0]
            y = i * u[1] + j * v[1]
            if measured.ball.holds(x, y):
                return x, y
    return None


def _greatest_coefficient(measured: MeasuredBall, w: Vector) -> int:
    """If w of a reduced pair has the coefficient i in a vector, that has 4Q ≥ 3i²Q(w) (§3)."""
    return isqrt(4 * measured.longest_inside // (3 * measured.form.at(*w)))


def reduced_pairs(measured: MeasuredBall, colours: int) -> Iterator[tuple[Vector, Vector]]:
    """Reduced pairs with d < colours: at least all valid ones, up to signs and symmetries."""
    form = measured.form
    holds = measured.ball.holds
    delta_k_squared = form.delta * colours**2
    longest_u = isqrt(delta_k_squared // 3)  # (A)
    for u, bound_from_apex in undismissed(measured, longest_u, colours):
        norm = form.at(*u)
        least_s = isqrt(max(0, 4 * norm * norm - delta_k_squared))  # (B)
        least_d = max(1, bound_from_apex, isqrt(3 * norm * norm // form.delta))  # (A)
        for x, y in patches(measured, u, range(least_s, norm + 1), range(least_d, colours)):
            may_be_valid = not holds(x, y) and not holds(x - u[0], y - u[1])
            if may_be_valid and form.at(x, y) >= norm:
                yield u, (x, y)


def patches(measured: MeasuredBall, u: Vector, dots: range, sizes: range) -> Iterator[Vector]:
    """One of ±v, for each v that has s in `dots` and d in `sizes`."""
    form = measured.form
    p, q = u
    a, b = form.gradient(p, q)
    is_steep = form.a * p * p < form.c * q * q
    if not is_steep:
        return _patches_by_columns(u, (a, b), dots, sizes, measured.work)
    transposed = _patches_by_columns((q, p), (b, a), dots, sizes, measured.work)
    return ((x, y) for y, x in transposed)


def _patches_by_columns(
    u: Vector, gradient: Vector, dots: range, sizes: range, work: Work
) -> Iterator[Vector]:
    """With u = (p, q) and the gradient (a, b), v = (x, y) has s = ax + by and det = py − qx."""
    p, q = u
    a, b = gradient
    if p < 0:  # The patches of −u are those of u, negated.
        p, q, a, b = -p, -q, -a, -b
    twice_norm = a * p + b * q
    left_of_u = sizes.start, sizes.stop - 1
    right_of_u = 1 - sizes.stop, -sizes.start
    for least_det, most_det in left_of_u, right_of_u:
        # 2N·x = p·s − b·det is linear in s and det, so x is extreme at corners of the patch.
        leftmost_det = most_det if b > 0 else least_det
        rightmost_det = least_det if b > 0 else most_det
        first_x = -((b * leftmost_det - p * dots.start) // twice_norm)
        last_x = (p * dots.stop - b * rightmost_det) // twice_norm
        if first_x > last_x:
            continue
        height = 1 + (most_det - least_det + 1) // p
        work.spend((last_x - first_x + 1) * height)
        for x in range(first_x, last_x + 1):
            y = (most_det + q * x) // p  # The highest with det ≤ most_det.
            while p * y - q * x >= least_det:
                if a * x + b * y in dots:
                    yield x, y
                y -= 1


def undismissed(measured: MeasuredBall, limit: int, colours: int) -> Iterator[tuple[Vector, int]]:
    """Each u of the ring that may give fewer colours, with a lower bound on its d."""
    for x, ys in measured.ring(limit):
        is_long = measured.form.at(x, ys.start + SHORT_RUN * ys.step) <= limit
        if is_long:
            yield from _undismissed_in_run(measured, x, ys, colours)
            continue
        for y in ys:
            measured.work.spend(STEPS_FOR_AN_APEX)
            if colours == 1:  # Every lattice has d ≥ 1.
                break
            yield (x, y), 1


def _undismissed_in_run(
    measured: MeasuredBall, x: int, ys: range, colours: int
) -> Iterator[tuple[Vector, int]]:
    """By the parallelogram lemma (§5), a valid pair has d > det(u, z) for any apex z of u."""
    y1 = ys[-1]
    z1_x, z1_y = apex(measured.ball, x, y1)
    det_at_end = x * z1_y - y1 * z1_x
    for y0 in ys:
        measured.work.spend(STEPS_FOR_AN_APEX)
        z0_x, z0_y = apex(measured.ball, x, y0)
        det_here = x * z0_y - y0 * z0_x
        det_mixed = ((x * z1_y - y0 * z1_x) + (x * z0_y - y1 * z0_x)) // 2
        # From here to the run's end, det(u, z) is a mean of these three (§5, "Runs").
        if min(det_here, det_mixed, det_at_end) + 1 >= colours:
            return
        if det_here + 1 < colours:
            yield (x, y0), det_here + 1


def apex(ball: Ball, p: int, q: int) -> Vector:
    """A node z of B with z − u in B too, for u = (p, q) with p ≥ 0. Failing that, 0.

    Any such z is sound, and 0 gives the bound d > 0. So only `_apex_in_column` needs trust.
    """
    tops = ball.tops
    shared_columns = range(p - ball.width + 1, ball.width - 1)
    # The best x is where the upper edges of B and B + u cross.
    crossing = bisect_left(shared_columns, -q, key=lambda x: tops[x - p] - tops[x])
    best_x = shared_columns.start + crossing
    if z := _apex_in_column(ball, p, q, best_x):
        return z
    # Or else it is the nearest that serves, on the way to the middle of the two balls.
    middle = p // 2
    way = range(best_x, middle, 1 if best_x < middle else -1)
    distance = bisect_left(way, True, key=lambda x: _apex_in_column(ball, p, q, x) is not None)
    return _apex_in_column(ball, p, q, best_x + way.step * distance) or ORIGIN


def _apex_in_column(ball: Ball, p: int, q: int, x: int) -> Vector | None:
    """The highest apex with this x, if there is one."""
    if abs(x) >= ball.width or abs(x - p) >= ball.width:
        return None
    y = min(ball.tops[x], ball.tops[x - p] + q)
    is_apex = ball.holds(x, y) and ball.holds(x - p, y - q)
    return (x, y) if is_apex else None
