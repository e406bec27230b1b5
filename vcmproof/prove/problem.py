"""A pair (R, h), read from the user and within the limits."""

from __future__ import annotations

from dataclasses import dataclass

from vcmproof.errors import InputError
from vcmproof.limits import MAX_HOPS, MAX_SCALE
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.parsing import RangeLike, SpacingLike, parse_hops, parse_range, parse_spacing
from vcmproof.vcm.radio_range import Range


@dataclass(frozen=True, slots=True, order=True)
class Problem:
    """The limits are the checker's, so whatever can be searched can be certified and checked."""

    radio_range: Range
    hops: int

    def __post_init__(self) -> None:
        if self.hops > MAX_HOPS:
            raise InputError(f"h = {self.hops} is past the limit of {MAX_HOPS} hops")
        if self.hops**2 * self.radio_range.squared > MAX_SCALE**2:
            raise InputError(
                f"hR is past the limit of {MAX_SCALE:,}: "
                f"at h = {self.hops}, keep R within {MAX_SCALE // self.hops:,}"
            )

    def __str__(self) -> str:
        return f"R = {self.radio_range}, h = {self.hops}"

    @staticmethod
    def parse(
        radio_range: RangeLike, hops: int | str, spacing: SpacingLike | None = None
    ) -> Problem:
        """R is in the unit of `spacing`, and the problem is in steps of the grid."""
        unit = parse_spacing(1 if spacing is None else spacing)
        return Problem(parse_range(radio_range, unit), parse_hops(hops))

    def to_json(self) -> dict[str, object]:
        """The keys with which a certificate states the problem."""
        return {"range_squared": str(self.radio_range.squared), "hops": self.hops}

    def ball(self) -> HopBall:
        return HopBall(self.radio_range.reach, self.hops)
