"""Between the user's coordinates and the places and rows of a grid, exactly."""

import re
from collections.abc import Iterable
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import Spellings, value_of
from vcmproof.question.parsing import require_number_limits, signed_square
from vcmproof.question.points import Coordinate, Point, coordinate_text, point_text
from vcmproof.question.spacing import Spacing
from vcmproof.vcm.rationals import plainest, rational_root
from vcmproof.vcm.vectors import Vector

_REMEMBERED = 4096  # Values along one axis. A grid repeats them, and parsing is slow.
_USUAL = re.compile(r"(-?[0-9]{1,40})(?:\.0*|(\.[0-9]{0,40}[1-9])0*)?")
_SAVED_FLOAT = re.compile(r"-?[0-9]\.[0-9]{18}e[-+][0-9]{2}")  # numpy.savetxt pads 0.1 with noise.
_MAY_BE_THOUSANDS = re.compile(r"[-+−]?[1-9][0-9]{0,2},[0-9]{3}")


class Axis:
    """Step n lies at n·spacing + offset. The first coordinate fixes the offset, in [0, spacing)."""

    def __init__(self, name: str, spacing: Fraction | None = None, advice: str = "") -> None:
        self.name, self._spacing, self._advice = name, spacing, advice
        self._first: Coordinate | None = None
        self._offset, self._spellings = Fraction(0), Spellings()
        self.doubtful_comma, self.has_decimal_comma = "", False
        self.number = lru_cache(_REMEMBERED, typed=True)(self._number)
        self.step = lru_cache(_REMEMBERED)(self._step)
        self.coordinate = lru_cache(_REMEMBERED)(self._coordinate)

    def _number(self, cell: str) -> Coordinate:
        text = self._spellings.checked(value_of(cell))
        if usual := _USUAL.fullmatch(text):  # These skip the far slower general parser.
            return Decimal(usual[1] + usual[2]) if usual[2] else int(usual[1])
        if _SAVED_FLOAT.fullmatch(text) and f"{float(text):.18e}" == text:
            text = repr(float(text))
        if is_doubtful := _MAY_BE_THOUSANDS.fullmatch(text):
            self.doubtful_comma, text = text, text.replace(",", ".")
        require_number_limits(text, f"the coordinate {self.name}")
        with suppress(InputError):
            square = signed_square(text, "a coordinate", self.name)
            if (size := rational_root(abs(square))) is not None:
                self.has_decimal_comma |= "," in text and not is_doubtful
                return plainest(-size if square < 0 else size)
        cause = f"must be a number like 20, -2.5 or 7/2, not {quoted(text)}"
        raise InputError(f"the coordinate {self.name} {cause}")

    def _step(self, value: Coordinate) -> int:
        if self._spacing is None and isinstance(value, int):
            return value
        if self._spacing is None:
            cause = f"must be a whole number, not {coordinate_text(value)}"
            raise InputError(f"the coordinate {self.name} {cause}. {self._advice}")
        (above, below), spacing = value.as_integer_ratio(), self._spacing
        step, rest = divmod(above * spacing.denominator, below * spacing.numerator)
        if self._first is None:
            self._first, self._offset = value, Fraction(rest, below * spacing.denominator)
        if rest * self._offset.denominator != self._offset.numerator * below * spacing.denominator:
            here, first = (f"{self.name} = {coordinate_text(at)}" for at in (value, self._first))
            steps = f"a whole number of steps of {plainest(self._spacing)}"
            raise _OffGridError(f"{here} is not {steps} from the first node's {first}")
        return step

    def _coordinate(self, step: int) -> Coordinate:
        return step if self._spacing is None else plainest(step * self._spacing + self._offset)


class Axes:
    """Where the grid lies. With no spacing, and on a triangular grid, coordinates are steps."""

    def __init__(self, spacing: Spacing) -> None:
        self._is_in_lengths = spacing.is_in_lengths
        dx, dy = (spacing.dx, spacing.dy) if spacing.is_in_lengths else (None, None)
        advice = (
            "On a triangular grid y is the row, and x the place in it. For positions that are "
            "lengths, leave out --triangular and --spacing"
            if spacing.triangular
            else "If the nodes lie on a grid, give its --spacing, and else give --fewest"
        )
        self.x, self.y, self.z = Axis("x", dx, advice), Axis("y", dy, advice), Axis("z")

    def locate(self, point: Point) -> Vector:
        """A node's place and row."""
        try:
            return self.x.step(point[0]), self.y.step(point[1])
        except _OffGridError as error:
            raise InputError(f"the node {point_text(point)} is off the grid: {error}") from error

    def point(self, node: Vector) -> Point:
        return self.x.coordinate(node[0]), self.y.coordinate(node[1])

    def placed(self, rows: Iterable[tuple[Any, ...]]) -> Iterable[tuple[Any, ...]]:
        """Rows that start with a place and a row, as rows that start with coordinates."""
        if not self._is_in_lengths:
            return rows
        x, y = self.x.coordinate, self.y.coordinate
        return ((x(row[0]), y(row[1]), *row[2:]) for row in rows)

    def require_clear_commas(self) -> None:
        """Call it after the last node. 1,250 is a decimal only beside such as 0,5."""
        axes = self.x, self.y, self.z
        if not any(axis.has_decimal_comma for axis in axes):
            for text in filter(None, (axis.doubtful_comma for axis in axes)):
                both = f"{text.replace(',', '')} or {text.replace(',', '.')}"
                raise InputError(f"the comma in {text} is ambiguous: write {both}")


class _OffGridError(InputError):
    pass
