"""Every error that vcmproof raises on purpose."""


class VcmproofError(Exception):
    """The base of all deliberate errors. Its message is written for the user."""


class InputError(VcmproofError, ValueError):
    """The input is unreadable, meaningless, or past a stated limit."""


class RefutedError(VcmproofError):
    """A claim that the caller made is false."""


class BasisError(RefutedError):
    """The caller's vectors are invalid, or are valid but use more colours than others do."""

    def __init__(
        self,
        message: str,
        *,
        conflict: tuple[tuple[int, int], ...] | None = None,
        better_basis: tuple[tuple[int, int], tuple[int, int]] | None = None,
    ) -> None:
        super().__init__(message)
        self.conflict = conflict
        """A path of at most h hops between two nodes of one colour, if the vectors are invalid."""
        self.better_basis = better_basis
        """A valid pair with fewer colours, if the vectors are valid."""


class UndecidedError(VcmproofError):
    """Time ran out, or a solver gave no answer. Nothing follows from it."""


def quoted(value: object) -> str:
    """Show a user's value in a message: short, on one line, with control characters escaped."""
    try:
        text = repr(value)
    except ValueError:  # Python declines to print integers of thousands of digits.
        return "a huge number"
    return text if len(text) <= 60 else f"{text[:57]}..."
