"""The squared lengths that occur on a grid. Only at these does a growing range gain a link."""

from collections.abc import Callable
from math import isqrt

from vcmproof.vcm.metric import Metric


def lengths_around(squared: int, metric: Metric) -> tuple[int, int]:
    """The greatest squared length that is at most `squared`, and the least that is more.

    The first may be 0. The time grows like the square root of `squared`.

    >>> lengths_around(12, Metric(1, 0, 1))
    (10, 13)
    """
    (a, b, c), delta = metric, metric.discriminant
    below, above, x = 0, c * (isqrt(squared // c) + 1) ** 2, 0
    while delta * x * x < 4 * c * above:
        low, high = metric.column(x, squared)
        for y, outwards in ((high, 1), (low, -1)) if b or low > high else ((high, 1),):
            if below < (inside := (a * x + b * y) * x + c * y * y) <= squared:
                below = inside
            if (outside := inside + outwards * (b * x + 2 * c * y) + c) < above:
                above = outside
        x += 1
    return below, above


def first_length(holds: Callable[[int], bool], metric: Metric, above: int) -> int:
    """The least squared length past `above` at which `holds` is true.

    `holds` must become true at some length, and stay so. It is asked about lengths that occur, in
    steps that double and then by bisection, and never twice as far past `above` as the answer.

    >>> first_length(lambda squared: squared > 20, Metric(1, 0, 1), above=1)
    25
    """
    low = high = lengths_around(above, metric)[1]  # It is false at each length before `low`.
    while not holds(high):
        low = lengths_around(high, metric)[1]
        high = max(low, lengths_around(2 * high - above, metric)[0])
    while low < high:
        middle, following = lengths_around((low + high) // 2, metric)
        low, high = (low, middle) if holds(middle) else (following, high)
    return high
