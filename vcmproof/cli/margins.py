"""Lengths, clashes and margins in a planner's words. Nothing is rounded towards danger."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from vcmproof.question.margins import Margins
from vcmproof.question.points import point_text
from vcmproof.vcm.rationals import rational_root, written
from vcmproof.vcm.surds import root
from vcmproof.wording import counted


def length_text(squared: Fraction) -> str:
    """Exactly, so that it can be given as R, and a root also by its first digits.

    >>> length_text(Fraction(25, 4)), length_text(Fraction(203, 2))
    ('2.5', 'sqrt(101.5) = 10.07...')
    """
    if (length := rational_root(squared)) is not None:
        return written(length)
    return f"sqrt({written(squared)}) = {root(squared).rounded_down(4):f}..."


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
    near, far = margins.radio.range_squared, margins.radio.interference_squared
    breaks = f"The schedule breaks at R = {length_text(margins.range_squared)}"
    yield f"The range may grow by {growth_text(near, margins.range_squared)}. {breaks}"
    yield from _first_clash(margins.range_path, margins.range_ids)
    link = length_text(margins.link_squared)
    if far:
        growth = growth_text(far, margins.link_squared)
        yield f"The interference range may grow by {growth}. The schedule breaks at I = {link}"
    else:
        yield f"The shortest extra link that breaks it has the length {link}"
    yield from _first_clash(margins.link_path, margins.link_ids)
    drift = written(Fraction(margins.drift))
    yield f"It stays valid while every node is less than {drift} from its stated place."


def margins_json(margins: Margins) -> dict[str, str | None]:
    squares = {"range_squared": margins.range_squared, "link_squared": margins.link_squared}
    return {key: None if square is None else str(square) for key, square in squares.items()}


def _first_clash(path: Sequence[Any], ids: Sequence[str]) -> Iterator[str]:
    if path:
        yield f"  Then {clash_text(path, ids)}"
