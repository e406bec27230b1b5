"""What the checker can answer."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum
from typing import NoReturn


class Status(Enum):
    """The values are the exit codes."""

    VERIFIED = 0
    REFUTED = 1
    MALFORMED = 2
    UNDECIDED = 3


@dataclass(frozen=True, slots=True)
class Verdict:
    """It is true only if verified."""

    path: str
    status: Status
    message: str  # What was proved, or why nothing was.

    def __post_init__(self) -> None:
        object.__setattr__(self, "message", _printable(self.message))

    def __bool__(self) -> bool:
        return self.status is Status.VERIFIED

    def __str__(self) -> str:
        return f"{self.status.name.lower()}: {_printable(self.path)}: {self.message}"


def _printable(text: str) -> str:
    """The name of a file or a node must not be able to forge a line, or to steer the terminal."""
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


class RejectedError(Exception):
    def __init__(self, status: Status, cause: str) -> None:
        super().__init__(cause)
        self.status = status


class GapError(RejectedError):
    """All the evidence holds, and leaves the least count between two bounds."""


def refuted(cause: str) -> NoReturn:
    raise RejectedError(Status.REFUTED, cause)


def require(condition: bool, cause: str) -> None:
    if not condition:
        refuted(cause)


def overall_status(verdicts: Iterable[Verdict]) -> Status:
    """The gravest status. No verdicts at all is no success."""
    statuses = {verdict.status for verdict in verdicts}
    gravest_first = Status.REFUTED, Status.MALFORMED, Status.UNDECIDED, Status.VERIFIED
    return next((status for status in gravest_first if status in statuses), Status.MALFORMED)


def counted(number: int, noun: str) -> str:
    return f"1 {noun}" if number == 1 else f"{number} {noun}s"
