"""A question on the infinite grid as `vcm` takes it: in the grid's unit, and within the limits."""

from __future__ import annotations

from dataclasses import dataclass
from math import isqrt

from vcmproof.errors import InputError
from vcmproof.limits import (
    MAX_DIGITS,
    MAX_OTHER_SCALE,
    MAX_SCALE,
    MAX_STRETCH,
    MAX_STRETCHED_SCALE,
)
from vcmproof.networks.radio import Radio
from vcmproof.question.parsing import RangeLike, parse_hops, parse_range, require_hop_limit
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.metric import SQUARE, Metric
from vcmproof.vcm.radio_range import Range


@dataclass(frozen=True, slots=True, order=True)
class Problem:
    """Whatever is within the limits can be searched, certified and checked.

    >>> print(Problem(Range(100), 2, Metric(16, 0, 25), Range(225)))
    R = 10, I = 15, h = 2, metric [16, 0, 25]
    """

    radio_range: Range
    """In the unit of the metric, as is the interference range."""
    hops: int
    metric: Metric = SQUARE
    interference: Range | None = None
    """None where I = R."""

    def __post_init__(self) -> None:
        require_hop_limit(self.hops)
        short, long = sorted((self.metric.a, self.metric.c))
        if long >= 10**MAX_DIGITS:
            raise InputError(
                "the spacings have too many digits: as a ratio of whole numbers, "
                f"they are past the limit of {MAX_DIGITS // 2} digits each"
            )
        if self.hops**2 * long > MAX_STRETCH**2 * short:
            raise InputError(
                "the spacings are too unequal: "
                f"h times their ratio is past the limit of {MAX_STRETCH:,}"
            )
        letter, longest = ("I", self.interference) if self.interference else ("R", self.radio_range)
        limit, steps = MAX_SCALE, ""
        if not self.is_plain:
            limit = min(MAX_OTHER_SCALE, isqrt(MAX_STRETCHED_SCALE**2 * short // long))
            steps = " steps" if short == long else " of the shorter steps"
        if self.hops**2 * longest.squared > limit**2 * short:
            raise InputError(
                f"h{letter} is past the limit of {limit:,}{steps}: "
                f"at h = {self.hops}, keep {letter} within {limit // self.hops:,}{steps}"
            )

    def __str__(self) -> str:
        interference = f", I = {self.interference}" if self.interference else ""
        metric = f", metric {list(self.metric)}" if self.metric != SQUARE else ""
        return f"R = {self.radio_range}{interference}, h = {self.hops}{metric}"

    @staticmethod
    def parse(radio_range: RangeLike, hops: int | str) -> Problem:
        """On the square grid, with R in steps."""
        return Problem(parse_range(radio_range), parse_hops(hops))

    @property
    def is_plain(self) -> bool:
        """Whether this is the report's problem: the square grid, with no interference."""
        return self.metric == SQUARE and self.interference is None

    @property
    def radio(self) -> Radio:
        far = self.interference.squared if self.interference else None
        return Radio(self.hops, self.radio_range.squared, far)

    def ball(self) -> HopBall:
        long_reach = (self.interference or self.radio_range).reach
        return HopBall(self.radio_range.reach, self.hops, self.metric, long_reach)
