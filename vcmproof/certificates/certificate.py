"""The result of `certify`."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from vcmproof.errors import UndecidedError
from vcmproof.question.margins import Margins
from vcmproof.readings import Reading
from vcmproof.vcm.vectors import Vector
from vcmproof.wording import counted

ALL_COLOURINGS = "all colourings"


@dataclass(frozen=True, slots=True, kw_only=True)
class Certificate:
    """A result whose evidence the checker has accepted. It is false if anything stays open."""

    range_squared: Fraction | None
    """None for a list of links, which has no lengths."""
    hops: int
    colours: int
    """The number of colours in the colouring."""
    at_least: int
    """The lower bound among all colourings. With no witness it is a clique's size, unchecked."""
    optimal_among: str | None
    """"all colourings"; "lattice colourings" if no witness is found; None between two bounds."""
    proofs: tuple[str, ...]
    """The kinds of evidence for the lower bound."""
    basis: tuple[Vector, Vector] | None = None
    optimal_bases: tuple[tuple[Vector, Vector], ...] = ()
    """One basis for each optimal lattice. This list comes from the search, unchecked."""
    grid: tuple[int, int] | None = None
    metric: tuple[int, int, int] = (1, 0, 1)
    """(a, b, c), where the vector (x, y) has the squared length ax² + bxy + cy²."""
    interference_squared: Fraction | None = None
    """None where I = R."""
    nodes: int | None = None
    """This, the next three and `reading` are for a network."""
    links: int | None = None
    parts: int | None = None
    """The number of connected parts."""
    one_way: int = 0
    """How many links were given in one direction only, if others were given in both."""
    colouring: dict[Any, int] | None = field(default=None, repr=False, compare=False)
    """This and the next four are for a rectangle as well."""
    forcing: tuple[Any, ...] = field(default=(), repr=False, compare=False)
    """The nodes that the lower bound names. Their conflicts alone need `at_least` colours."""
    weights: dict[Any, int] | None = field(default=None, repr=False, compare=False)
    """Theirs, if the bound is by weights. No set of one colour weighs more than `heaviest`."""
    heaviest: int | None = None
    cases: int | None = None
    """How many were gone through, if the bound is by cases."""
    reading: Reading | None = field(default=None, compare=False)
    ranges_squared: tuple[Fraction, Fraction | None] | None = None
    """With `margins`: the count is the least for low ≤ R² < high, in the user's unit."""
    ranges_settled: bool | None = None
    """With `margins`: whether it is proved, too, that it is the least for no other R."""
    margins: Margins | None = None
    """With `margins`, on the infinite grid: what the lattice stands."""
    notes: tuple[str, ...] = ()
    """Second opinions and remarks. They are no part of the JSON, and nothing rests on them."""
    _text: str = field(repr=False)

    def __bool__(self) -> bool:
        return self.optimal_among == ALL_COLOURINGS and self.ranges_settled is not False

    @property
    def claim(self) -> str:
        """Such as "exactly 6 colours", or "between 6 and 7 colours"."""
        if self.optimal_among not in (ALL_COLOURINGS, None):
            return f"{counted(self.colours, 'colour')}, the least among {self.optimal_among}"
        bounds = "exactly" if self.at_least == self.colours else f"between {self.at_least} and"
        return f"{bounds} {counted(self.colours, 'colour')}"

    def to_json(self) -> str:
        """The certificate file, exactly as the checker saw it."""
        return self._text


class StoppedEarlyError(UndecidedError):
    """Time ran out on a grid, or a solver failed. The bounds found until then still hold."""

    def __init__(self, message: str, certificate: Certificate) -> None:
        super().__init__(message, certificate)  # Pickling builds the error again from these.
        self.certificate = certificate
        """Says "between a and b", and has passed the checker."""

    def __str__(self) -> str:
        return str(self.args[0])
