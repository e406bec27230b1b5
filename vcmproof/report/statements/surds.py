"""The exact arithmetic beneath the bounds and μ(R)."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from math import ceil, floor, isqrt

import z3

from vcmproof.report.evidence import Check, Evidence
from vcmproof.report.registry import CHECKED, statement
from vcmproof.report.symbols import holds_at
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.surds import Surd, root

value, below, above, sign, p, q = z3.Reals("value below above sign p q")


def is_rounded_rightly(number: Surd) -> bool:
    rounded = below <= value, value < below + 1, above - 1 < value, value <= above
    signed = sign == z3.If(value > 0, 1, z3.If(value < 0, -1, z3.RealVal(0)))
    answers = {"below": floor(number), "above": ceil(number), "sign": number.sign()}
    return holds_at([*rounded, signed], value=number, **answers)


@statement(
    "surds",
    CHECKED,
    "Ours, not the report's: our sums of square roots are exact, and are rounded exactly.",
)
def surds() -> Iterator[Evidence]:
    def agrees(first: Fraction, second: Fraction) -> bool:
        number = (root(first) + 2) * (root(second) - Fraction(3, 2)) - 2 * root(first)
        formula = value == (p + 2) * (q - z3.Q(3, 2)) - 2 * p
        is_equal = holds_at([formula], value=number, p=Range(first), q=Range(second))
        return is_equal and is_rounded_rightly(number)

    squares = [Fraction(text) for text in ("1", "2", "9/4", "8", "25/3", "4")]
    yield Check(
        "Sums, products, floors, ceilings and signs are those of Z3's algebraic numbers.",
        ("one expression in the roots of two of six rationals", product(squares, repeat=2)),
        agrees,
    )

    def near_ties(number: int) -> bool:
        nearest = isqrt(2 * number * number)
        gaps = root(number * number + 1) - number, root(number * number - 1) - number
        others = root(8 * number * number) - 2 * number * root(2), number * root(2) - nearest
        both_ways = root(number * number + 1) + root(number * number - 1) - 2 * number
        return all(map(is_rounded_rightly, (*gaps, *others, both_ways, both_ways * -1)))

    powers = [(10**power,) for power in (1, 4, 12, 30)]
    yield Check("So they are at 0, and close to it.", ("gaps down to 10⁻⁹⁰", powers), near_ties)
