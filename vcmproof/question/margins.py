"""What a valid schedule stands, as users are told it."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

from vcmproof.vcm.surds import Surd


@dataclass(frozen=True, slots=True, kw_only=True)
class Margins:
    """In the user's unit. A schedule in which no two nodes share a slot has None for each."""

    given_squared: tuple[Fraction, Fraction | None]
    """R² and I² as they were given. The second is None where I = R."""
    range_squared: Fraction | None = None
    """The least R² at which it is invalid. A given I stays until R reaches it, and then grows."""
    link_squared: Fraction | None = None
    """The least I² at which it is invalid. With no I given, that is the shortest extra link."""
    drift: Decimal | None = None
    """It stays valid while every node is less than this from its place. It is rounded down."""
    range_path: tuple[Any, ...] = ()
    """The positions along a path between two nodes that clash at `range_squared`."""
    link_path: tuple[Any, ...] = ()
    range_ids: tuple[str, ...] = ()
    """The ids along that path, if the nodes have ids."""
    link_ids: tuple[str, ...] = ()


def safe_drift(joint_margin: Surd) -> Decimal:
    """Two nodes that each move by less than t/2 come less than t nearer."""
    if joint_margin.sign() <= 0:
        return Decimal(0)
    return (joint_margin * Fraction(1, 2)).rounded_down(3)
