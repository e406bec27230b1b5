"""A grid, its ranges and a hop count, within the limits."""

from __future__ import annotations

from dataclasses import dataclass
from math import isqrt

from vcmproof.errors import InputError
from vcmproof.limits import (
    MAX_DIGITS,
    MAX_HOPS,
    MAX_OTHER_SCALE,
    MAX_SCALE,
    MAX_STRETCH,
    MAX_STRETCHED_SCALE,
)
from vcmproof.question.parsing import RangeLike, parse_hops, parse_range
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.metric import SQUARE, Metric
from vcmproof.vcm.radio_range import Range


@dataclass(frozen=True, slots=True, order=True)
class Problem:
    """Whatever is within the limits can be searched, certified and checked.

    >>> Problem(Range(100), 2, Metric(16, 0, 25), Range(225)).to_json()
    {'range_squared': '100', 'interference_squared': '225', 'hops': 2, 'metric': [16, 0, 25]}
    """

    radio_range: Range
    """In the unit of the metric, as is the interference range."""
    hops: int
    metric: Metric = SQUARE
    interference: Range | None = None
    """None where I = R."""

    def __post_init__(self) -> None:
        if self.hops > MAX_HOPS:
            raise InputError(f"h = {self.hops} is past the limit of {MAX_HOPS} hops")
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

    def to_json(self) -> dict[str, object]:
        """The keys with which a certificate states the problem."""
        keys = {
            "range_squared": str(self.radio_range.squared),
            "interference_squared": self.interference and str(self.interference.squared),
            "hops": self.hops,
            "metric": None if self.metric == SQUARE else list(self.metric),
        }
        return {key: value for key, value in keys.items() if value is not None}

    def ball(self) -> HopBall:
        long_reach = (self.interference or self.radio_range).reach
        return HopBall(self.radio_range.reach, self.hops, self.metric, long_reach)
