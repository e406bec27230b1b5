"""Work is counted, and never timed, so that a verdict is the same on every machine."""

from .verdict import RejectedError, Status


class Work:
    """A number of steps that may be spent. Past it, the verdict is undecided, with this cause."""

    def __init__(self, limit: int, cause: str) -> None:
        self._left = limit
        self._cause = cause

    def spend(self, steps: int) -> None:
        self._left -= steps
        if self._left < 0:
            raise RejectedError(Status.UNDECIDED, self._cause)
