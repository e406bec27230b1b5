"""A list of results that cannot be mistaken for a success."""

from typing import TypeVar

Result = TypeVar("Result")


class Results(list[Result]):
    """A list that is true only if it has results, and all of them are.

    >>> bool(Results([True, False])), bool(Results([True])), bool(Results([]))
    (False, True, False)
    """

    def __bool__(self) -> bool:
        return len(self) > 0 and all(self)
