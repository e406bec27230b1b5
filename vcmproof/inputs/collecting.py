"""Gathering nodes at positions, from a table or from Python. Networks and schedules share this."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from operator import itemgetter
from typing import Any

from vcmproof.errors import InputError
from vcmproof.files.node_lists import NodeList
from vcmproof.inputs.coordinates import Axes
from vcmproof.inputs.degrees import read_degrees, warn_of_placeholders
from vcmproof.inputs.earth import earth_centred
from vcmproof.question.points import Coordinate, Point, point_text
from vcmproof.question.spacing import Spacing
from vcmproof.question.subjects import Degrees, Nodes

Node = tuple[Point, str]
"""The user's position and an id, which may be empty. Two ids at one place are two nodes."""


class Collector:
    """Nodes in the order in which they came, each with what its caller keeps about it."""

    def __init__(self, spacing: Spacing, most_nodes: int, what: str = "network") -> None:
        self.axes = Axes(spacing)
        self.nodes: dict[Node, Any] = {}
        self.lost_z = ""
        """Why the nodes were flattened, if they were."""
        self._spacing, self._most_nodes, self._what = spacing, most_nodes, what
        self._no_heights: dict[str, InputError] = {}
        self._is_in_degrees = False

    def expect(self, *, degrees: bool) -> None:
        """Say whether the nodes that follow are in degrees."""
        if degrees and self._spacing.is_stated:
            cause = "latitude and longitude lie on no grid"
            raise InputError(f"{cause}: leave out --spacing and --triangular, and give R in metres")
        if self.nodes and degrees != self._is_in_degrees:
            raise InputError("some nodes are in degrees, and others are not")
        self._is_in_degrees = degrees

    def node(self, cells: Sequence[str], node_id: str = "") -> Node:
        """From the texts of its position. If there is a grid, the node must lie on it."""
        axes = self.axes
        if self._is_in_degrees:
            point = read_degrees(cells[0], cells[1])
            axes.x.has_decimal_comma |= "," in cells[0]
        else:
            point = axes.x.number(cells[0]), axes.y.number(cells[1])
        if self._spacing.is_stated:
            axes.locate(point)
        if len(cells) == 3:
            try:
                point = *point, axes.z.number(cells[2])
            except InputError as error:
                self._no_heights.setdefault(cells[2], error)
        return point, node_id

    def add(self, node: Node, kept: Any) -> Any:
        """Gives what is kept about the node, which is the older value if it came before."""
        earlier = self.nodes.setdefault(node, kept)
        if len(self.nodes) > self._most_nodes:
            raise InputError(f"the {self._what} is past the limit of {self._most_nodes:,} nodes")
        return earlier

    def read(
        self, rows: NodeList, keep: Callable[[Node, list[str]], Any], *, may_flatten: bool = False
    ) -> Iterator[tuple[int, Any]]:
        """The line of each row of a table, and what `keep` makes of its node and its cells."""
        self.expect(degrees=rows.is_in_degrees)
        position_in, id_at = itemgetter(*rows.axes), rows.positions.get("id")

        def parse(cells: list[str]) -> Any:
            node_id = "" if id_at is None else str(cells[id_at])
            return keep(self.node(position_in(cells), node_id), cells)

        yield from rows.read(parse)
        try:
            self.finish(may_flatten=may_flatten)
        except InputError as error:
            raise InputError(f"{rows.table.sheet.name}: {error}") from error

    def finish(self, *, may_flatten: bool = False) -> None:
        """Call it after the last node. A z that is the same word throughout is no coordinate.

        With `may_flatten`, nor is any other z with gaps, if x and y tell the nodes apart. That
        never holds on the earth, where nodes below the sea are nearer to each other than at 0.
        """
        if not self.nodes:
            raise InputError(f"the {self._what} has no nodes")
        self.axes.require_clear_commas()
        if len({len(point) for point, _ in self.nodes}) > 1 or len(self._no_heights) > 1:
            self._flatten(may_flatten and not self._is_in_degrees)
        if self._spacing.triangular:
            self._require_rows_and_places()
        if self._is_in_degrees:
            warn_of_placeholders([position for position, _ in self.nodes])

    def subject(self) -> Nodes:
        return self._subject([point for point, _ in self.nodes], [name for _, name in self.nodes])

    def sorted_subject(self) -> tuple[Nodes, list[Any]]:
        """The nodes by position and id, and what is kept about each."""
        points, ids = [point for point, _ in self.nodes], [name for _, name in self.nodes]
        order, kept = list(range(len(points))), list(self.nodes.values())
        if any(ids):
            order.sort(key=ids.__getitem__)
        for axis in reversed(range(len(points[0]))):  # Numbers compare far quicker than tuples.
            order.sort(key=[point[axis] for point in points].__getitem__)
        nodes = self._subject([points[at] for at in order], [ids[at] for at in order])
        return nodes, [kept[at] for at in order]

    def _subject(self, points: list[Point], ids: list[str]) -> Nodes:
        if self._is_in_degrees:
            return Nodes(list(map(earth_centred, points)), ids, degrees=Degrees(points))
        return Nodes(points, ids, self._spacing)

    def _flatten(self, is_allowed: bool) -> None:
        flat = next(point for point, _ in self.nodes if len(point) == 2)
        cause = next(iter(self._no_heights.values()), "others have one")
        self.lost_z = f"the node {point_text(flat)} has no z: {cause}"
        nodes = {(point[:2], node_id): kept for (point, node_id), kept in self.nodes.items()}
        if not is_allowed or len(nodes) < len(self.nodes):
            raise InputError(f"{self.lost_z}. Fill in z, or give --column z=")
        self.nodes = nodes

    def _require_rows_and_places(self) -> None:
        """Were the coordinates lengths, the nodes of each row would be whole spacings apart."""
        if len({point[2:] for point, _ in self.nodes}) > 1:
            raise InputError("a triangular grid is flat, but z varies")
        unit, firsts = self._spacing.unit, dict[Coordinate, Coordinate]()
        gaps = {Fraction(x) - Fraction(firsts.setdefault(y, x)) for (x, y, *_), _ in self.nodes}
        if unit > 1 and len(gaps) > 1 and len(self.nodes) > 2 and not any(g % unit for g in gaps):
            raise InputError(
                "on a triangular grid y is the row and x the place in it, but these places differ "
                "by multiples of the spacing. If they are lengths, leave out --triangular and "
                "--spacing. If not, give R in steps, with no --spacing"
            )
