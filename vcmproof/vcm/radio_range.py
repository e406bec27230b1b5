"""The radio range R, held exactly through its square."""

from dataclasses import dataclass
from fractions import Fraction
from math import floor, isqrt

from vcmproof.errors import InputError
from vcmproof.vcm.lengths import lengths_around
from vcmproof.vcm.metric import SQUARE, Metric
from vcmproof.vcm.rationals import rational_root, written


@dataclass(frozen=True, slots=True, order=True)
class Range:
    """A real number R ≥ 1 whose square is rational.

    >>> [str(Range(Fraction(square))) for square in ("49/4", "49/9", "5")]
    ['3.5', '7/3', 'sqrt(5)']
    """

    squared: Fraction

    def __post_init__(self) -> None:
        if self.squared < 1:
            raise InputError("the range R must be at least 1: below that no node has a neighbour")

    @property
    def reach(self) -> int:
        """⌊R²⌋. The graph depends on R through nothing else."""
        return floor(self.squared)

    def __str__(self) -> str:
        value = rational_root(self.squared)
        return f"sqrt({self.squared})" if value is None else written(value)


def same_graph_interval(reach: int, metric: Metric = SQUARE) -> tuple[Range, Range]:
    """The ranges low ≤ R < high that give the same graph as this reach, in the metric's unit.

    A new link appears only where R² is a value of the metric.

    >>> [str(end) for end in same_graph_interval(12)]
    ['sqrt(10)', 'sqrt(13)']
    """
    longest_link, shortest_gap = lengths_around(reach, metric)
    return Range(Fraction(longest_link)), Range(Fraction(shortest_gap))


def distinct_reaches(largest: int) -> list[int]:
    """One reach for each graph, up to `largest`: the positive sums of two squares.

    >>> distinct_reaches(12)
    [1, 2, 4, 5, 8, 9, 10]
    """
    sums = {x * x + y * y for x in range(1, isqrt(largest) + 1) for y in range(x + 1)}
    return sorted(reach for reach in sums if reach <= largest)
