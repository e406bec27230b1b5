"""Positions as users write them, held exactly."""

from decimal import Decimal
from fractions import Fraction

Coordinate = int | Decimal | Fraction
"""An int if it is whole, a Decimal if it has a finite decimal form, and else a Fraction."""

Point = tuple[Coordinate, ...]


def point_text(point: Point, node_id: str = "") -> str:
    """
    >>> point_text((1, Decimal("2.5"))), point_text((0, 0), "gate")
    ('(1, 2.5)', 'gate (0, 0)')
    """
    return f"{node_id} ({', '.join(map(coordinate_text, point))})".lstrip()


def coordinate_text(value: Coordinate) -> str:
    return format(value, "f") if isinstance(value, Decimal) else str(value)
