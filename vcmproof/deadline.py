"""Time limits. They only ever abort a search, so they never change what it finds."""

from copy import copy
from math import inf
from numbers import Real
from time import monotonic

from vcmproof.errors import InputError, UndecidedError, quoted

DEFAULT_TIMEOUT = 600.0


class Deadline:
    """A moment `seconds` from now, or never."""

    def __init__(self, seconds: float | None = None) -> None:
        if seconds is not None and not (isinstance(seconds, Real) and seconds > 0):
            raise InputError(f"the timeout must be a positive number, not {quoted(seconds)}")
        self._seconds = inf if seconds is None else float(seconds)
        self._end = monotonic() + self._seconds

    def remaining(self) -> float:
        """The seconds left. Raises UndecidedError when there are none."""
        left = self._end - monotonic()
        if left <= 0:
            raise UndecidedError(f"time ran out after {self._seconds:g} s: raise the timeout")
        return left

    def check(self) -> None:
        self.remaining()

    def halfway(self) -> "Deadline":
        """For the first of two tasks, so that the second gets time too."""
        first = copy(self)
        first._end = (monotonic() + self._end) / 2
        return first

    def overrun(self) -> str | None:
        """The message that time has run out, if it has."""
        try:
            self.check()
        except UndecidedError as error:
            return str(error)
        return None


NEVER = Deadline()
