"""The user's grid: how far apart its nodes are, and whether it is triangular."""

from __future__ import annotations

import logging
import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from vcmproof.errors import InputError, quoted
from vcmproof.question.numeric_types import unwrapped
from vcmproof.question.parsing import SpacingLike, parse_spacing
from vcmproof.vcm.metric import TRIANGULAR, Metric
from vcmproof.vcm.rationals import rational_root, written
from vcmproof.vcm.vectors import Vector

SpacingsLike = SpacingLike | Sequence[SpacingLike]

_log = logging.getLogger("vcmproof")


@dataclass(frozen=True, slots=True)
class Spacing:
    """The length of a step along each axis, in the user's unit.

    >>> spacing = Spacing.parse("0.8×1")
    >>> str(spacing), spacing.unit, spacing.metric
    ('0.8x1', Fraction(1, 5), Metric(a=16, b=0, c=25))
    """

    dx: Fraction = Fraction(1)
    dy: Fraction = Fraction(1)
    triangular: bool = False
    """Whether the axes are 60° apart. Then dx = dy, and the rows are dy·√3/2 apart."""
    is_stated: bool = True
    """False if the user has named no grid. Nodes may then lie anywhere."""

    def __str__(self) -> str:
        return "x".join(map(written, dict.fromkeys((self.dx, self.dy))))

    @staticmethod
    def parse(value: SpacingsLike | None, triangular: bool = False) -> Spacing:
        """Read one spacing, or two, as "DXxDY" or as a pair. None stands for 1."""
        if value is None and not triangular:
            return UNSTATED
        dx, dy = _steps(1 if value is None else value)
        if triangular and dx != dy:
            raise InputError(
                f"a triangular grid has one spacing, not {Spacing(dx, dy)}: "
                "give the distance between neighbours"
            )
        return Spacing(dx, dy, bool(triangular))

    @property
    def unit(self) -> Fraction:
        """The greatest length of which both steps are whole multiples. The metric counts in it."""
        return self.dx / (self.dx / self.dy).numerator

    @property
    def metric(self) -> Metric:
        dx, dy = (self.dx / self.dy).as_integer_ratio()
        return TRIANGULAR if self.triangular else Metric(dx * dx, 0, dy * dy)

    @property
    def is_in_lengths(self) -> bool:
        """Whether coordinates are multiples of the spacing. Otherwise they count steps."""
        return self.is_stated and not self.triangular

    def along_axes(self, node: Vector) -> Vector:
        """The steps to a place in a row. A triangular grid's odd rows are half a step further."""
        place, row = node
        return (place - row // 2, row) if self.triangular else node

    def length(self, squared: Fraction) -> str:
        """Written so that it can be given as R.

        >>> Spacing.parse(20).length(Fraction(900)), Spacing.parse(20).length(Fraction(800))
        ('30', '20*sqrt(2)')
        """
        if (root := rational_root(squared)) is not None:
            return written(root)
        factor, slash, divisor = written(self.unit).partition("/")
        times = "" if self.unit == 1 else f"{factor}*"
        return f"{times}sqrt({squared / self.unit**2}){slash}{divisor}"


UNSTATED = Spacing(is_stated=False)


def _steps(value: SpacingsLike) -> tuple[Fraction, Fraction]:
    parts: Any = re.split("[xX×]", value) if isinstance(value, str) else unwrapped(value)
    if isinstance(parts, bytes) or not isinstance(parts, Sequence):
        parts = [value]
    elif len(parts) != 2 and not (isinstance(value, str) and len(parts) == 1):
        raise InputError(f"the spacing is one length, or two such as 8x10, not {quoted(value)}")
    steps = [parse_spacing(part) for part in parts]
    if isinstance(value, str) and (pair := re.fullmatch(r"\s*([1-9]\d*),([1-9]\d*)\s*", value)):
        _log.warning(
            "the spacing %s is read as %s; %s by %s is written %sx%s",
            *(value.strip(), written(steps[0]), *pair.groups(), *pair.groups()),
        )
    return steps[0], steps[-1]
