"""A cap on counted work. Unlike a time limit, it stops a search at the same point on every run."""

from math import inf

from vcmproof.deadline import NEVER, Deadline
from vcmproof.errors import UndecidedError

_STEPS_BETWEEN_CLOCK_READINGS = 1000


class WorkLimitError(UndecidedError):
    """The search has done all the work that it was allowed."""


class WorkLimit:
    """Counts steps of about a microsecond each, and keeps an eye on the deadline as well."""

    def __init__(self, steps: float = inf, deadline: Deadline = NEVER) -> None:
        self.deadline = deadline
        self._allowed = steps
        self.spent = self._next_reading = 0

    @property
    def is_lifted(self) -> bool:
        return self._allowed == inf

    @property
    def left(self) -> float:
        return self._allowed - self.spent

    def renew(self) -> None:
        """Allow the same amount again."""
        self.spent = self._next_reading = 0

    def spend(self, steps: int) -> None:
        self.spent += steps
        if self.spent > self._allowed:
            raise WorkLimitError(f"the search met its limit of {self._allowed:,} steps")
        if self.spent >= self._next_reading:
            self._next_reading = self.spent + _STEPS_BETWEEN_CLOCK_READINGS
            self.deadline.check()
