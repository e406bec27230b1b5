"""Floats of any width, and arrays such as numpy's, recognised without importing numpy."""

from dataclasses import dataclass
from fractions import Fraction
from math import isfinite
from typing import Any, Protocol

# By the size in bytes: how many decimal digits always survive, and how far a rounding may move
# a value. That is one bit, or for a double half a unit in the 15th digit, as in spreadsheets.
_NARROW_FLOATS = {2: (3, Fraction(1, 2**10)), 4: (6, Fraction(1, 2**23))}
_DOUBLE = 15, Fraction(5, 10**15)


class ArrayLike(Protocol):
    """An array or a scalar of numpy, or what converts to one."""

    def __array__(self) -> Any: ...


@dataclass(frozen=True, slots=True)
class Float:
    text: str
    """The shortest decimal that gives this float, at its own width."""
    digits: int
    relative_error: Fraction

    @property
    def is_short(self) -> bool:
        """Whether the decimal has so few digits that no rounding shows in it."""
        return len(self.text.partition("e")[0].replace(".", "").strip("-0")) <= self.digits


def unwrapped(value: Any) -> object:
    """An array as the list of its rows, one of no dimensions as its scalar, and the rest as is."""
    if not hasattr(type(value), "__array__"):
        return value
    is_masked = hasattr(type(value), "filled")  # Converting would uncover the missing values.
    array = value if is_masked else value.__array__()
    if array.ndim:
        return list(array)
    return None if is_masked and array.mask else array[()]


def as_float(value: object) -> Float | None:
    """None unless the value is a finite float.

    >>> as_float(0.1).text, as_float(0.1).is_short, as_float(0.1 * 3).is_short, as_float(1)
    ('0.1', True, False, None)
    """
    number: Any = unwrapped(value)
    kind = getattr(getattr(number, "dtype", None), "kind", None)
    if not (isinstance(number, float) or kind == "f") or not isfinite(number):
        return None
    if precision := _NARROW_FLOATS.get(getattr(number, "itemsize", 8)):
        return Float(_shortest_decimal(number), *precision)
    return Float(repr(float(number)) if float(number) == number else str(number), *_DOUBLE)


def _shortest_decimal(number: Any) -> str:
    """numpy's own str() depends on its print options, and rounds large whole numbers."""
    if float(number).is_integer():
        return str(int(number))
    texts = (f"{float(number):.{digits}g}" for digits in range(1, 10))
    return next(text for text in texts if type(number)(text) == number)
