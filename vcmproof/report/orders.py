"""Our readings of the report's FirstFit orders (docs/audit.md explains each)."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from vcmproof.errors import InputError
from vcmproof.limits import MAX_FIRST_FIT_STEPS
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.first_fit import first_fit, rectangle
from vcmproof.vcm.vectors import Vector

Order = Callable[[int, int], list[Vector]]

RANDOM_SEEDS = 100


def by_line(width: int, height: int) -> list[Vector]:
    return rectangle(width, height)


def by_column(width: int, height: int) -> list[Vector]:
    return sorted(rectangle(width, height))


def by_diagonal(width: int, height: int) -> list[Vector]:
    """A sweep from one corner to the opposite one. Ties go line by line."""
    return sorted(rectangle(width, height), key=sum)


def from_the_diagonal(width: int, height: int) -> list[Vector]:
    """Outwards from the line x = y. The errata compare it with `by_diagonal`."""
    return sorted(rectangle(width, height), key=lambda node: abs(node[0] - node[1]))


def by_distance(width: int, height: int) -> list[Vector]:
    """Outwards from the centre. Ties go line by line."""
    return sorted(
        rectangle(width, height),
        key=lambda node: (2 * node[0] - width + 1) ** 2 + (2 * node[1] - height + 1) ** 2,
    )


def at_random(seed: int) -> Order:
    def order(width: int, height: int) -> list[Vector]:
        # Python promises to keep the sequence of random(), and not that of shuffle().
        draw = Random(seed).random
        return sorted(rectangle(width, height), key=lambda _: draw())

    return order


@dataclass(frozen=True, slots=True)
class Interpretation:
    orders: tuple[Order, ...]
    doubt: str = ""
    """What the report leaves open. Only an order without any can refute a printed count."""


READINGS = {
    "line or column": Interpretation((by_line, by_column)),
    "line": Interpretation((by_line,)),
    "column": Interpretation((by_column,)),
    "diagonal": Interpretation((by_diagonal,), "the report does not define the diagonal order"),
    "distance": Interpretation((by_distance,), "the report does not say how ties in distance fall"),
    "random": Interpretation(
        tuple(map(at_random, range(RANDOM_SEEDS))), "the report gives no seed"
    ),
}


def first_fit_counts(orders: tuple[Order, ...], grid: tuple[int, int], ball: HopBall) -> list[int]:
    """The number of colours that FirstFit uses in each order."""
    if grid[0] * grid[1] * len(ball) > MAX_FIRST_FIT_STEPS:
        raise InputError(
            f"FirstFit on this grid is past its limit of {MAX_FIRST_FIT_STEPS:,} steps"
        )
    return [max(first_fit(order(*grid), ball).values()) + 1 for order in orders]
