"""What every question starts from: the ranges and the hops, and the grid if there is one."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from vcmproof.errors import InputError
from vcmproof.limits import MAX_HOPS
from vcmproof.question.parsing import RangeLike, parse_hops, parse_range, signed_square
from vcmproof.question.problem import Problem
from vcmproof.question.spacing import Spacing, SpacingsLike
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.rationals import rational_root, written


@dataclass(frozen=True)
class Radio:
    """Lengths are in the user's unit.

    >>> print(Radio.parse("0.5", 2, "0.2x0.25", interference="sqrt(2)"))
    R = 0.5, I = 0.05*sqrt(800), spacing 0.2x0.25, h = 2
    """

    hops: int
    range_squared: Fraction = Fraction(0)
    """0 for a list of links, which has no lengths."""
    interference_squared: Fraction | None = None
    spacing: Spacing | None = None
    """None unless the user has said that the nodes lie on a grid."""

    @staticmethod
    def parse(
        radio_range: RangeLike | None,
        hops: int | str | None,
        spacing: SpacingsLike | None = None,
        triangular: bool = False,
        interference: RangeLike | None = None,
        *,
        has_links: bool = False,
    ) -> Radio:
        if has_links and any(each is not None for each in (radio_range, spacing, interference)):
            cause = "a list of links has no lengths, so it takes no range, spacing or interference"
            raise InputError(f"{cause}: give the hop count alone, in Python as hops=2")
        if has_links and triangular:
            raise InputError("a list of links lies on no grid, so it is not triangular")
        if hops is None or (radio_range is None and not has_links):
            raise InputError("give the range R and the hop count h, or with links h alone")
        grid = Spacing.parse(spacing, triangular) if triangular or spacing is not None else None
        near = Fraction(0) if radio_range is None else _squared(radio_range, "the range", "R", grid)
        far = (
            near if interference is None else _squared(interference, "the interference", "I", grid)
        )
        if far < near:
            raise InputError("the interference range I must be at least the range R")
        if (count := parse_hops(hops)) > MAX_HOPS:
            raise InputError(f"h = {count} is past the limit of {MAX_HOPS} hops")
        return Radio(count, near, None if far == near else far, grid)

    def __str__(self) -> str:
        squares = {"R": self.range_squared, "I": self.interference_squared}
        words = [f"{name} = {self.length(square)}" for name, square in squares.items() if square]
        if self.is_triangular:
            words.append("triangular")
        if self.spacing and not (self.is_triangular and self.unit == 1):
            words.append(f"spacing {self.spacing}")
        return ", ".join([*words, f"h = {self.hops}"])

    @property
    def is_triangular(self) -> bool:
        return bool(self.spacing and self.spacing.triangular)

    @property
    def unit(self) -> Fraction:
        """The length in which the problem on the grid counts."""
        return self.spacing.unit if self.spacing else Fraction(1)

    @cached_property
    def problem(self) -> Problem:
        """The same question on the infinite grid, which must be within its limits."""
        metric, far = (self.spacing or Spacing()).metric, self.interference_squared
        near = self.range_squared / self.unit**2
        if self.spacing and near < min(metric.a, metric.c):
            raise InputError("the range R must be at least the spacing, or no node has a neighbour")
        return Problem(Range(near), self.hops, metric, Range(far / self.unit**2) if far else None)

    def length(self, squared: Fraction) -> str:
        """Written so that it can be given as R."""
        if root := rational_root(squared):
            return written(root)
        factor, slash, divisor = written(self.unit).partition("/")
        return f"{factor}*" * (self.unit != 1) + f"sqrt({squared / self.unit**2}){slash}{divisor}"


def _squared(value: RangeLike, meaning: str, letter: str, grid: Spacing | None) -> Fraction:
    squared = value.squared if isinstance(value, Range) else signed_square(value, meaning, letter)
    if squared <= 0:
        raise InputError(f"{meaning} {letter} must be positive, and on a grid at least 1")
    if squared >= (unit := grid.unit if grid else Fraction(1)) ** 2:
        parse_range(value, unit)  # It refuses a float that is a rounded root.
    return squared
