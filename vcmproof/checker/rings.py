"""A ball as a form Q measures it, and the ring of short vectors just outside it (§5)."""

from bisect import bisect_left
from collections.abc import Iterator

from .balls import Ball
from .forms import Form
from .limits import MAX_LATTICE_STEPS
from .work import Work

Run = tuple[int, range]
"""Some nodes of one column: their x, and their values of y."""

STEPS_FOR_A_COLUMN = 5


class MeasuredBall:
    """The ball B with a form Q, and the work that all searches around it share."""

    def __init__(self, ball: Ball, form: Form) -> None:
        self.ball = ball
        self.form = form
        self.longest_inside = max(form.at(x, y) for x, y in ball.corners)
        """The greatest Q on B. A positive definite Q is convex, and so is greatest at a corner."""
        self.has_mirror = ball.metric.b == 0 and form.b == 0
        """Whether y ↦ −y keeps both B and Q."""
        self.has_swap = ball.metric.a == ball.metric.c and form.a == form.c
        """Whether x ↔ y keeps both B and Q."""
        self.work = Work(MAX_LATTICE_STEPS, "the search met its work limit")

    def has_outside(self, limit: int) -> bool:
        """Whether some node outside B has Q ≤ limit."""
        return any(self.ring(limit))

    def ring(self, limit: int) -> Iterator[Run]:
        """The nodes outside B with Q ≤ limit, in runs that lead away from B. No run is empty.

        Only those of the sector are given (§5): x ≥ 0, y ≥ 0 with the mirror, and |y| ≤ x with the
        swap. Some symmetry takes any other node there.
        """
        tops = self.ball.tops
        widest, _ = self.form.extents(limit)
        for x in range(self._first_open_column(), widest + 1):
            low, high = self.form.column(x, limit)
            if self.has_mirror:
                low = 0
            if self.has_swap and low < -x:
                low = -x
            if self.has_swap and high > x:
                high = x
            if x >= self.ball.width:  # Only the form bounds the number of these columns.
                self.work.spend(STEPS_FOR_A_COLUMN)
                if low <= high:
                    yield x, range(low, high + 1)
            elif low <= high:
                above = tops[x] + 1
                if above <= high:
                    yield x, range(max(low, above), high + 1)
                below = -tops[-x] - 1
                if below >= low:
                    yield x, range(min(high, below), low - 1, -1)

    def _first_open_column(self) -> int:
        """With the swap, B fills the sector's first columns: those where it holds (x, ±x)."""
        if not self.has_swap:
            return 0

        def is_open(x: int) -> bool:
            return not (self.ball.holds(x, x) and self.ball.holds(x, -x))

        return bisect_left(range(self.ball.width), True, key=is_open)
