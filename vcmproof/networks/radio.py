"""The radio: how far a node reaches and disturbs, and over how many hops slots must differ."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction


@dataclass(frozen=True, slots=True)
class Radio:
    """h, R² and I². Whoever holds a radio says in which unit its lengths are."""

    hops: int
    range_squared: Fraction = Fraction(0)
    """0 for a list of links, which has no lengths."""
    interference_squared: Fraction | None = None
    """None where I = R."""
    is_interference_given: bool = field(default=False, compare=False)
    """Matters where I = R: one that is given does not shrink with R."""

    @property
    def longest_squared(self) -> Fraction:
        """Of the longest hop that a path may have."""
        return self.interference_squared or self.range_squared

    @property
    def span_squared(self) -> Fraction:
        """No path is longer: by Cauchy–Schwarz, ((h − 1)R + I)² is at most this."""
        return self.hops * ((self.hops - 1) * self.range_squared + self.longest_squared)

    @property
    def squares(self) -> tuple[Fraction, Fraction | None]:
        return self.range_squared, self.interference_squared

    def with_range(self, range_squared: Fraction) -> Radio:
        """An I that is given stays as it is until R reaches it, and then grows with R."""
        far = self.longest_squared if self.is_interference_given else self.interference_squared
        return Radio(self.hops, range_squared, far if far and far > range_squared else None)
