"""Every error that vcmproof raises on purpose."""


class VcmproofError(Exception):
    """The base of all deliberate errors. Its message is written for the user."""


class InputError(VcmproofError, ValueError):
    """The input is unreadable, meaningless, or past a stated limit."""


class RefutedError(VcmproofError):
    """A claim that the caller made is false."""


class UndecidedError(VcmproofError):
    """Time ran out, or a solver gave no answer. Nothing follows from it."""


def quoted(value: object) -> str:
    """Show a user's value in a message: short, on one line, with control characters escaped."""
    try:
        text = repr(value)
    except ValueError:  # Python declines to print integers of thousands of digits.
        return "a huge number"
    return text if len(text) <= 60 else f"{text[:57]}..."
