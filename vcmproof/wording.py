"""Numbers and lists in messages."""

from collections.abc import Sequence


def counted(count: int, noun: str) -> str:
    """
    >>> counted(1, "colour"), counted(2, "colour")
    ('1 colour', '2 colours')
    """
    return f"{count} {noun}{'s' * (count != 1)}"


def listed(items: Sequence[object], most: int = 5) -> str:
    """
    >>> listed("ab"), listed(range(9), most=3)
    ('a, b', '0, 1, 2 and 6 more')
    """
    rest = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(map(str, items[:most])) + rest
