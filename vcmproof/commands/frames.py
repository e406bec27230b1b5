"""Between the user's coordinates and steps of the grid, exactly."""

import logging
import re
from collections.abc import Iterable
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import product
from math import isqrt
from typing import Any

from vcmproof.commands.rows import node_items
from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import Spellings, value_of
from vcmproof.vcm.numeric_types import as_float
from vcmproof.vcm.parsing import SpacingLike, parse_spacing, parse_whole
from vcmproof.vcm.rationals import plainest
from vcmproof.vcm.vectors import Vector

Coordinate = int | Decimal | Fraction
"""An int if it is whole, a Decimal if it has a finite decimal form, and else a Fraction."""

Point = tuple[Coordinate, Coordinate]

_REMEMBERED = 4096  # Values along one axis. A grid repeats them, and parsing is slow.
_SAVED_FLOAT = re.compile(r"-?[0-9]\.[0-9]{18}e[-+][0-9]{2}")  # numpy.savetxt pads 0.1 with noise.
_WATCHED_NODES = 100_000
_log = logging.getLogger("vcmproof")


class Axis:
    """Step n lies at n·spacing + offset. The first coordinate fixes the offset, in [0, spacing)."""

    def __init__(self, name: str, spacing: Fraction | None) -> None:
        self._name, self._spacing = name, spacing
        self._offset: Fraction | None = None
        self._first, self._spellings = "", Spellings()
        self.step = lru_cache(_REMEMBERED, typed=True)(self._step)
        self.coordinate = lru_cache(_REMEMBERED)(self._coordinate)

    def _step(self, cell: str) -> int:
        text = self._spellings.checked(value_of(cell))
        if self._spacing is None:
            return self._whole(text)
        step, offset = divmod(self._number(text), self._spacing)
        if self._offset is None:
            self._offset, self._first = offset, text
        if offset != self._offset:
            raise _OffGridError(
                f"{self._name} = {text} is not a whole number of steps of "
                f"{plainest(self._spacing)} from the first node's {self._name} = {self._first}"
            )
        return step

    def _coordinate(self, step: int) -> Coordinate:
        return (
            step if self._spacing is None else plainest(step * self._spacing + (self._offset or 0))
        )

    def _whole(self, text: str) -> int:
        plain = text.removesuffix(".0")  # The usual spellings skip the far slower general parser.
        if len(plain) < 20 and plain.isascii() and plain.removeprefix("-").isdigit():
            return int(plain)
        try:
            return parse_whole(text, f"the coordinate {self._name}")
        except InputError as error:
            if re.fullmatch(r"[-+−]?[0-9]*[.,/][0-9]+(?:[eE][-+]?[0-9]+)?", text):
                raise InputError(f"{error}. If nodes are not 1 apart, give --spacing") from error
            raise

    def _number(self, text: str) -> Fraction:
        if _SAVED_FLOAT.fullmatch(text) and f"{float(text):.18e}" == text:
            text = repr(float(text))
        size = text[1:] if text.startswith(("-", "−")) else text
        with suppress(InputError):
            return parse_spacing(size) * (1 if size == text else -1)
        with suppress(InputError):
            return Fraction(parse_whole(text, "a coordinate"))  # Zero, which is no spacing.
        cause = f"must be a number like 20, -2.5 or 7/2, not {quoted(text)}"
        raise InputError(f"the coordinate {self._name} {cause}")


class Frame:
    """Where the grid lies. Without a spacing, coordinates are steps."""

    def __init__(self, spacing: SpacingLike | None, reach: int) -> None:
        exact = None if spacing is None else parse_spacing(spacing)
        self.is_spaced = exact is not None
        self.spacing = plainest(exact or Fraction(1))
        self.x, self.y = Axis("x", exact), Axis("y", exact)
        self._reach, self._side = reach, isqrt(reach)
        # The nodes so far, by square cell, for as long as no two are in range of each other.
        self._apart: dict[Vector, set[Vector]] | None = None if self.is_spaced else {}

    def locate(self, x: str, y: str) -> Vector:
        """The steps of a node, from the cells of a file."""
        try:
            node = self.x.step(x), self.y.step(y)
        except _OffGridError as error:
            raise InputError(f"the node ({x}, {y}) is off the grid: {error}") from error
        if self._apart is not None:
            self._watch(node, self._apart)
        return node

    def locate_pair(self, node: Any) -> Vector:
        """The same from Python's numbers or numpy's. A float counts as its shortest decimal."""
        try:
            x, y = node_items(node)
            texts = _text(x), _text(y)
        except (InputError, TypeError, ValueError) as error:
            raise InputError(f"a node is a pair of numbers, not {quoted(node)}") from error
        return self.locate(*texts)

    def point(self, node: Vector) -> Point:
        return (self.x.coordinate(node[0]), self.y.coordinate(node[1]))

    def placed(self, rows: Iterable[tuple[Any, ...]]) -> Iterable[tuple[Any, ...]]:
        """Rows that start with steps, as rows that start with coordinates."""
        if not self.is_spaced:
            return rows
        x, y = self.x.coordinate, self.y.coordinate
        return ((x(row[0]), y(row[1]), *row[2:]) for row in rows)

    def warn_if_out_of_range(self) -> None:
        """Call it after the last node. Any colouring is valid if no node hears another."""
        count = sum(map(len, (self._apart or {}).values()))
        if count > 1:
            which = f"of the first {count:,} " if len(self._apart or {}) >= _WATCHED_NODES else ""
            _log.warning(
                "no two %snodes are in range of each other. If the coordinates are in metres or "
                "the like, give the distance between nodes with --spacing, and R in that unit",
                which,
            )
        self._apart = None

    def _watch(self, node: Vector, apart: dict[Vector, set[Vector]]) -> None:
        (x, y), side = node, self._side
        i, j = x // side, y // side
        for cell in product((i - 1, i, i + 1), (j - 1, j, j + 1)):
            if any(0 < (a - x) ** 2 + (b - y) ** 2 <= self._reach for a, b in apart.get(cell, ())):
                self._apart = None
                return
        apart.setdefault((i, j), set()).add(node)
        if len(apart) >= _WATCHED_NODES:
            self.warn_if_out_of_range()


def point_text(point: Point) -> str:
    return "({}, {})".format(*map(coordinate_text, point))


def coordinate_text(value: Coordinate) -> str:
    return format(value, "f") if isinstance(value, Decimal) else str(value)


class _OffGridError(InputError):
    pass


def _text(value: object) -> str:
    number = None if isinstance(value, int) else as_float(value)
    return number.text if number else str(value)
