"""The parallelogram lemma dismisses whole boxes of first vectors u (§5).

If z and z − u are in the ball, every valid lattice with a basis u, v has |det(u, v)| > det(u, z).
"""

from bisect import bisect_left
from collections.abc import Iterator
from math import isqrt

from .geometry import Ball, Vector


def undismissed(ball: Ball, limit: int, colours: int) -> Iterator[tuple[Vector, int]]:
    """Each u of ball.ring(limit) that may give fewer colours, and a lower bound on its index."""
    boxes = [(0, 0, isqrt(limit), isqrt(limit // 2))]
    while boxes:
        left, bottom, right, top = boxes.pop()
        if bottom > right or left * left + bottom * bottom > limit or ball.holds(right, top):
            continue  # The box misses the ring.
        if (least := least_index(ball, left, bottom, right, top)) >= colours:
            continue
        x, y = (left + right) // 2, (bottom + top) // 2
        if right - left > top - bottom:
            boxes += (x + 1, bottom, right, top), (left, bottom, x, top)
        elif top > bottom:
            boxes += (left, y + 1, right, top), (left, bottom, right, y)
        else:
            yield (x, y), least


def least_index(ball: Ball, left: int, bottom: int, right: int, top: int) -> int:
    """A lower bound on the index for every u in the box, whose coordinates are not negative."""
    # Any z = (x, y) is sound. The best is where the ball's upper edge meets a shifted copy's.
    height, xs = ball.heights, range(right - ball.width + 1, min(right, ball.width - 1))
    x = xs.start + bisect_left(xs, -bottom, key=lambda x: height[right - x] - height[abs(x)])
    y = min(height[abs(x)], height[right - x] + bottom)
    # If z − u is in the ball at the box's farthest corner, then it is throughout the box.
    if ball.holds(x, y) and ball.holds(max(x - left, right - x), max(y - bottom, top - y)):
        return 1 + min(left * y, right * y) - max(bottom * x, top * x)
    return 0
