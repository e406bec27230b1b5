"""The squared lengths that occur on a grid. Only at these does a growing range gain a link."""

from collections.abc import Callable
from functools import partial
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
    """The least squared length past `above` at which `holds` is true, as by `first_number`.

    >>> first_length(lambda squared: squared > 20, Metric(1, 0, 1), above=1)
    25
    """
    return first_number(holds, above, partial(lengths_around, metric=metric))


def first_number(
    holds: Callable[[int], bool],
    above: int,
    around: Callable[[int], tuple[int, int]] = lambda number: (number, number + 1),
) -> int:
    """The least number past `above` at which `holds` is true. It must become true, and stay so.

    Only some numbers may count: `around(n)` gives the last one up to n, and the next one. They are
    tried in steps that double, and then by bisection, never twice as far past `above` as needed.
    """
    low = high = around(above)[1]  # It is false at each number before `low`.
    while not holds(high):
        low = around(high)[1]
        high = max(low, around(2 * high - above)[0])
    while low < high:
        middle, following = around((low + high) // 2)
        low, high = (low, middle) if holds(middle) else (following, high)
    return high
