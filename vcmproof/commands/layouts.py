"""Nodes at any positions, from a table or from Python, and the network that they form."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from math import lcm
from typing import TYPE_CHECKING, Any

from vcmproof.commands.frames import Coordinate, Frame, Point, point_text
from vcmproof.commands.radios import Radio
from vcmproof.errors import InputError, quoted
from vcmproof.files.node_lists import NodeList

if TYPE_CHECKING:
    from vcmproof.networks.network import Positions

Node = tuple[Point, str]
"""A position and an id, which may be empty. Two ids at one place are two nodes."""


class Layout:
    """Nodes in the order in which they came, each with what its caller keeps about it."""

    def __init__(self, radio: Radio, most_nodes: int, what: str = "network") -> None:
        self.radio, self.frame = radio, Frame(radio.spacing)
        self.nodes: dict[Node, Any] = {}
        self._most_nodes, self._what = most_nodes, what
        self._no_heights: dict[str, InputError] = {}
        self.lost_z = ""
        """Why the nodes were flattened, if they were."""

    def node(self, cells: Sequence[str], name: str = "") -> Node:
        """From the texts of x, y and perhaps z. If there is a grid, the node must lie on it."""
        frame = self.frame
        point: Point = frame.x.number(cells[0]), frame.y.number(cells[1])
        if self.radio.spacing:
            frame.locate(point)
        if len(cells) == 3:
            try:
                point = *point, frame.z.number(cells[2])
            except InputError as error:
                self._no_heights.setdefault(cells[2], error)
        return point, name

    def add(self, node: Node, kept: Any) -> Any:
        """What is kept about the node, which is older if it came before."""
        earlier = self.nodes.setdefault(node, kept)
        if len(self.nodes) > self._most_nodes:
            raise InputError(f"the {self._what} is past the limit of {self._most_nodes:,} nodes")
        return earlier

    def finish(self, *, may_flatten: bool = False) -> None:
        """Call it after the last node. A z that is the same word throughout is no coordinate.

        With `may_flatten`, nor is any other z with gaps, if x and y tell the nodes apart.
        """
        if not self.nodes:
            raise InputError(f"the {self._what} has no nodes")
        self.frame.require_clear_commas()
        if len({len(point) for point, _ in self.nodes}) > 1 or len(self._no_heights) > 1:
            flat = next(point for point, _ in self.nodes if len(point) == 2)
            cause = next(iter(self._no_heights.values()), "others have one")
            self.lost_z = f"the node {point_text(flat)} has no z: {cause}"
            nodes = {(point[:2], name): kept for (point, name), kept in self.nodes.items()}
            if not may_flatten or len(nodes) < len(self.nodes):
                raise InputError(self.lost_z)
            self.nodes = nodes
        if self.frame.is_triangular:
            self._require_rows_and_places()

    @property
    def is_flat(self) -> bool:
        return len({point[2:] for point, _ in self.nodes}) == 1

    def names(self) -> list[str]:
        """A node with no id, or with one that repeats, is known by its position."""
        counts = Counter(name for _, name in self.nodes)
        names = [
            name if name and counts[name] == 1 else name_of((at, name)) for at, name in self.nodes
        ]
        if len(set(names)) < len(names):
            raise InputError(
                f"two nodes have the name {quoted(Counter(names).most_common()[0][0])}"
            )
        return names

    def positions(self) -> Positions:
        """In the user's unit, but on a triangular grid in steps along its axes."""
        from vcmproof.networks.network import Positions

        radio, points = self.radio, [point for point, _ in self.nodes]
        if self.frame.is_triangular:
            return grid_positions(
                radio, [self.frame.along_axes(self.frame.locate(p)) for p in points]
            )
        ratios = {value: value.as_integer_ratio() for value in set[Coordinate]().union(*points)}
        scale = _power_of_ten(lcm(*{below for _, below in ratios.values()}))
        whole = {value: above * (scale // below) for value, (above, below) in ratios.items()}
        scaled = [tuple(map(whole.__getitem__, point)) for point in points]
        return Positions(scaled, radio.range_squared, radio.interference_squared, scale)

    def _require_rows_and_places(self) -> None:
        """In metres, the nodes of each row would be whole spacings apart."""
        if not self.is_flat:
            raise InputError("a triangular grid is flat, but z varies")
        unit, firsts = self.radio.unit, dict[Coordinate, Coordinate]()
        gaps = {Fraction(x) - Fraction(firsts.setdefault(y, x)) for (x, y, *_), _ in self.nodes}
        if unit > 1 and len(gaps) > 1 and len(self.nodes) > 2 and not any(g % unit for g in gaps):
            raise InputError(
                "on a triangular grid y is the row and x the place in it, but these places differ "
                "by multiples of the spacing. If they are lengths, leave out --triangular and "
                "--spacing. If not, give R in steps, with no --spacing"
            )


def grid_positions(radio: Radio, steps: Sequence[Sequence[int]]) -> Positions:
    from vcmproof.networks.network import Positions

    problem = radio.problem
    far = problem.interference.squared if problem.interference else None
    return Positions(steps, problem.radio_range.squared, far, metric=problem.metric)


def placed_rows(
    layout: Layout,
    rows: NodeList,
    keep: Callable[[Node, list[str]], Any],
    *,
    may_flatten: bool = False,
) -> Iterator[tuple[int, Any]]:
    """The line of each row of a table, and what `keep` makes of its node and its cells."""
    axes = [at for role, at in rows.positions.items() if role in ("x", "y", "z")]
    id_at = rows.positions.get("id")

    def parse(cells: list[str]) -> Any:
        name = "" if id_at is None else str(cells[id_at])
        return keep(layout.node([cells[at] for at in axes], name), cells)

    yield from rows.read(parse)
    try:
        layout.finish(may_flatten=may_flatten)
    except InputError as error:
        raise InputError(f"{rows.table.sheet.name}: {error}") from error


def name_of(node: Node) -> str:
    return f"{node[1]} {point_text(node[0])}".lstrip()


def _power_of_ten(denominator: int) -> int:
    """The least that the denominator divides, or else the denominator."""
    powers = (10**places for places in range(denominator.bit_length()))
    return next((power for power in powers if power % denominator == 0), denominator)
