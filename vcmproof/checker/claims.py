"""What a certificate says (docs/certificates.md). A claim is well formed, and not yet judged."""

from fractions import Fraction
from typing import Generic, NamedTuple, TypeVar

from .balls import Ball
from .forms import Form, Vector

Node = TypeVar("Node", int, Vector)
"""A node is its index in a network, and its coordinates on a grid."""
Point = tuple[int, int, int]


class Header(NamedTuple):
    """What every kind of claim has. On a list of links, the ranges and the metric play no part."""

    range_squared: Fraction
    interference_squared: Fraction
    metric: Form
    hops: int
    colours: int
    among_all: bool
    """Whether `optimal_among` is "all colourings"."""
    text: str
    """The ranges, the metric and the hops as they were written, for the verdict."""

    def ball(self) -> Ball:
        """B, on a grid. Squared lengths are whole there, so only ⌊R²⌋ and ⌊I²⌋ matter."""
        return Ball(self.metric, self.range_squared // 1, self.interference_squared // 1, self.hops)


class Weights(NamedTuple, Generic[Node]):
    nodes: tuple[Node, ...]
    """All different."""
    weights: tuple[int, ...]
    """One for each node."""
    heaviest: int


class Split(NamedTuple):
    p: int
    q: int

    @property
    def nodes(self) -> tuple[int, int]:
        return self.p, self.q


class Trials(NamedTuple):
    nodes: tuple[int, ...]


Step = Split | Weights[int] | Trials


class Cases(NamedTuple):
    """Here a node is always an index. In a rectangle W wide, (x, y) has the index yW + x."""

    steps: tuple[Step, ...]
    """In depth-first order."""
    nodes: tuple[int, ...]
    """Those that the steps name, each once, in rising order."""


class Witness(NamedTuple):
    form: Form
    m: int


class InfiniteClaim(NamedTuple):
    header: Header
    basis: tuple[Vector, Vector]
    theorem_key: str
    """The key that may stand for the theorem in this certificate: "triangles" or "witness"."""
    up_to_index: int
    radius_squared: int | None
    """None if there are no `triangles`."""
    witness: Witness | None
    weights: Weights[Vector] | None


class Bounds(NamedTuple):
    """The least count of a finite network lies from `at_least` to the header's `colours`."""

    at_least: int
    words: str
    """The value of the key `claim`."""


class RectangleClaim(NamedTuple):
    header: Header
    bounds: Bounds
    width: int
    height: int
    colouring: tuple[tuple[int, ...], ...]
    """The colour of (x, y) is colouring[y][x]."""
    lower_bound: Weights[Vector] | Cases


class Positions(NamedTuple):
    """The nodes lie at points / scale. In the plane, each third coordinate is 0."""

    points: tuple[Point, ...]
    scale: int


class Links(NamedTuple):
    pairs: tuple[tuple[int, int], ...]
    """Each link once, in either order."""


class NetworkClaim(NamedTuple):
    header: Header
    bounds: Bounds
    names: tuple[str, ...]
    layout: Positions | Links
    colouring: tuple[int, ...]
    lower_bound: Weights[int] | Cases


FiniteClaim = RectangleClaim | NetworkClaim
Claim = InfiniteClaim | FiniteClaim
