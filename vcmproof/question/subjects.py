"""The four things that a question can be about."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, ClassVar

from vcmproof.errors import InputError, quoted
from vcmproof.question.points import Point, point_text
from vcmproof.question.spacing import UNSTATED, Spacing
from vcmproof.readings import Reading
from vcmproof.vcm.first_fit import rectangle
from vcmproof.vcm.rationals import plainest


@dataclass(frozen=True, slots=True)
class Infinite:
    """Every node of a grid."""

    spacing: Spacing = UNSTATED


@dataclass(frozen=True)
class Rectangle:
    """The nodes of a grid from (0, 0) on, numbered row by row."""

    width: int
    height: int
    spacing: Spacing = UNSTATED
    reading: ClassVar[None] = None
    one_way: ClassVar[int] = 0

    @property
    def size(self) -> int:
        return self.width * self.height

    @cached_property
    def points(self) -> Sequence[Point]:
        if not self.spacing.is_in_lengths:
            return rectangle(self.width, self.height)
        xs = [plainest(place * self.spacing.dx) for place in range(self.width)]
        ys = [plainest(row * self.spacing.dy) for row in range(self.height)]
        return [(x, y) for y in ys for x in xs]

    @cached_property
    def names(self) -> Sequence[str]:
        return list(map(point_text, self.points))

    @property
    def keys(self) -> Sequence[Any]:
        return self.names


@dataclass(frozen=True, slots=True)
class Degrees:
    """What the user gave for nodes on the earth."""

    positions: Sequence[Point]
    """A latitude, a longitude and perhaps a height."""
    columns: Sequence[str] = ()
    cells: Sequence[Sequence[str]] = ()
    """The same as a table spelt them. A schedule repeats that."""


@dataclass(frozen=True, eq=False, repr=False)
class Nodes:
    """Nodes at any positions: in the plane, in space, or on the earth."""

    points: Sequence[Point]
    """Where distances are measured. On the earth, they are earth-centred and in metres."""
    ids: Sequence[str]
    """Empty for a node that has none."""
    spacing: Spacing = UNSTATED
    own_keys: Sequence[Any] | None = None
    """The caller's own objects, for nodes that come from Python."""
    other_columns: Sequence[str] = ()
    other_cells: Sequence[Sequence[str]] = ()
    """What else the user's table says of each node. A schedule repeats it."""
    reading: Reading | None = None
    degrees: Degrees | None = None
    aliases: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """What else the user's table calls each node, by the column that says so."""
    one_way: ClassVar[int] = 0

    @property
    def size(self) -> int:
        return len(self.points)

    @property
    def positions(self) -> Sequence[Point]:
        """The points in the user's own terms, for all that the user sees."""
        return self.degrees.positions if self.degrees else self.points

    @cached_property
    def names(self) -> Sequence[str]:
        """All different. A node with no id, or with one that repeats, is named by its position."""
        counts = Counter(self.ids)
        names = [
            node_id if node_id and counts[node_id] == 1 else point_text(point, node_id)
            for point, node_id in zip(self.positions, self.ids, strict=True)
        ]
        if len(set(names)) < len(names):
            name, _ = Counter(names).most_common()[0]
            raise InputError(f"two nodes have the name {quoted(name)}")
        return names

    @property
    def keys(self) -> Sequence[Any]:
        """What stands for each node in a result."""
        return self.own_keys or self.names


@dataclass(frozen=True, eq=False, repr=False)
class Links:
    """Named nodes, and which of them hear each other."""

    names: Sequence[str]
    pairs: Sequence[tuple[int, int]]
    """Each link once, by the indices of its ends."""
    keys: Sequence[Any]
    """What stands for each node in a result: its name, or the caller's own object."""
    one_way: int = 0
    """How many links were given in one direction only, if others were given in both."""
    reading: Reading | None = None
    aliases: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """What else a graph file calls each node, by the attribute that says so."""
    spacing: ClassVar[Spacing] = UNSTATED

    @property
    def size(self) -> int:
        return len(self.names)


Finite = Rectangle | Nodes | Links
Subject = Infinite | Finite
