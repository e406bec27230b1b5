"""Lengths, clashes and margins in a planner's words. Nothing is rounded towards danger."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import count
from math import isqrt
from typing import Any

from vcmproof.question.margins import Margins
from vcmproof.question.points import point_text
from vcmproof.vcm.rationals import rational_root, written
from vcmproof.vcm.surds import root
from vcmproof.wording import counted


def length_text(squared: Fraction, beside: Fraction = Fraction(0)) -> str:
    """Exactly, so that it can be given as R, and a root also by its first digits.

    They run on until they pass the shorter length whose square is `beside`.

    >>> length_text(Fraction(25, 4)), length_text(Fraction(1415840))
    ('2.5', 'sqrt(1415840) = 1189.89...')
    >>> length_text(Fraction("900.5"), beside=Fraction(900))
    'sqrt(900.5) = 30.008...'
    """
    if (length := rational_root(squared)) is not None:
        return written(length)
    fewest = max(4, len(str(isqrt(int(squared)))) + 2)
    decimals = (root(squared).rounded_down(digits) for digits in count(fewest))
    shown = next(decimal for decimal in decimals if Fraction(decimal) ** 2 > beside)
    return f"sqrt({written(squared)}) = {shown:f}..."


def growth_text(given_squared: Fraction, breaking_squared: Fraction) -> str:
    """What may be added to a length, rounded down. It follows "may grow by".

    >>> growth_text(Fraction(100), Fraction(101)), growth_text(Fraction(1), Fraction(4))
    ('less than 0.0498 (0.498%)', 'less than 1 (100%)')
    """
    amount = (root(breaking_squared) - root(given_squared)).rounded_down(3)
    percent = ((root(breaking_squared / given_squared) - 1) * 100).rounded_down(3)
    return f"less than {written(Fraction(amount))} ({written(Fraction(percent))}%)"


def clash_text(path: Sequence[Any], ids: Sequence[str] = ()) -> str:
    """A path of names or of positions, which may have ids.

    >>> clash_text([(0, 0), (1, 0)], ["a", ""])
    'a (0, 0) and (1, 0) share a colour and are 1 hop apart: a (0, 0) -> (1, 0)'
    """
    named = zip(path, ids or [""] * len(path), strict=True)
    nodes = [node if isinstance(node, str) else point_text(node, name) for node, name in named]
    apart = f"share a colour and are {counted(len(path) - 1, 'hop')} apart"
    return f"{nodes[0]} and {nodes[-1]} {apart}: {' -> '.join(nodes)}"


def margin_lines(margins: Margins) -> Iterator[str]:
    if margins.range_squared is None or margins.link_squared is None or margins.drift is None:
        yield "No two nodes share a colour, so no range, link or drift can break the schedule."
        return
    near, far = margins.given_squared
    breaks = f"The schedule breaks at R = {length_text(margins.range_squared, near)}"
    what = "With I as given, the range" if far else "The range"
    yield f"{what} may grow by {growth_text(near, margins.range_squared)}. {breaks}"
    yield from _first_clash(margins.range_path, margins.range_ids)
    link = length_text(margins.link_squared, far or near)
    if far:
        growth = growth_text(far, margins.link_squared)
        what = "With R as given, the interference range"
        yield f"{what} may grow by {growth}. The schedule breaks at I = {link}"
    else:
        yield f"The shortest extra link that breaks it has the length {link}"
    yield from _first_clash(margins.link_path, margins.link_ids)
    if not (drift := Fraction(margins.drift)):
        yield "No drift of the nodes is sure to be safe: degrees are rounded by as much."
        return
    if far:
        yield f"Both together may grow by less than {written(2 * drift)}."
    yield f"It stays valid while every node is less than {written(drift)} from its stated place."


def margins_json(margins: Margins) -> dict[str, str | None]:
    squares = {"range_squared": margins.range_squared, "link_squared": margins.link_squared}
    return {key: None if square is None else str(square) for key, square in squares.items()}


def _first_clash(path: Sequence[Any], ids: Sequence[str]) -> Iterator[str]:
    if path:
        yield f"  Then {clash_text(path, ids)}"
