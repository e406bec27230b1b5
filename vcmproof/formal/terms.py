"""Numbers and lists, as Coq writes them.

No text from a user's file can get through. Each value passes through the format `d`, which takes
nothing but an integer, or is matched whole as a decimal.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

_ITEMS_TO_A_LIST = 200  # Coq reads one long list slowly, and can run out of stack.


def fraction(text: str) -> str:
    value = Fraction(text)
    return f"({value.numerator:d} # {value.denominator:d})"


def integer_tuple(integers: Iterable[int]) -> str:
    return f"({', '.join(f'{each:d}' for each in integers)})"


def position(decimals: list[str]) -> str:
    """A position in a plane gets the height 0."""
    if not all(re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", text) for text in decimals):
        raise ValueError("a coordinate is no plain decimal")
    return f"({', '.join([*decimals, '0'][:3])})%Q"


def define_list(name: str, item_type: str, items: Iterable[str]) -> str:
    return f"\nDefinition {name} : list ({item_type}) :=\n  " + list_of(items, ";\n   ") + ".\n"


def list_of(items: Iterable[str], separator: str = "; ") -> str:
    """A long list is written as short ones, joined."""
    parts = (f"[{separator.join(part)}]" for part in in_parts(list(items), _ITEMS_TO_A_LIST))
    return " ++\n  ".join(parts) or "[]"


def in_parts(items: Sequence[str], size: int) -> Iterator[Sequence[str]]:
    """The last part may be shorter."""
    return (items[start : start + size] for start in range(0, len(items), size))
