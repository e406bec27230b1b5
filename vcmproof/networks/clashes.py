"""Conflicts in a colouring of any set of nodes, where only those nodes relay."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass
from itertools import product

from vcmproof.limits import MAX_PATH_STEPS
from vcmproof.progress import tracked
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.vectors import Vector
from vcmproof.work_limit import WorkLimit, WorkLimitError

Path = tuple[Vector, ...]

EXAMPLES = 5
MAX_BULK_BALL = 6000
_FEW_SUSPECTS = 100


@dataclass(frozen=True, slots=True)
class Conflicts:
    count: int
    """The number of pairs of nodes."""
    is_complete: bool
    """False if the count stopped at the work limit, and so is only a lower bound."""
    examples: tuple[Path, ...]


def find_conflicts(colours: Mapping[Vector, Hashable], ball: HopBall) -> Conflicts:
    """Count each conflict at its lesser node. Raises WorkLimitError if nothing can be said."""
    suspects = _suspects(colours, ball)
    if not suspects:
        return Conflicts(0, True, ())
    bulk_count = None
    if len(suspects) > _FEW_SUSPECTS and len(ball) <= MAX_BULK_BALL:
        from vcmproof.networks.bulk_clashes import count_in_bulk

        counts = count_in_bulk(colours, suspects, ball)
        suspects = [node for node, count in zip(suspects, counts, strict=True) if count][:EXAMPLES]
        bulk_count = sum(counts)

    network, count, examples = _Network(colours, ball), 0, list[Path]()
    try:
        for source in tracked("Following paths", suspects):
            for rival, came_from in network.conflicts_from(source):
                count += 1
                if len(examples) < EXAMPLES:
                    examples.append(_path_to(rival, came_from))
    except WorkLimitError:
        if not count:
            raise
        return Conflicts(bulk_count or count, bulk_count is not None, tuple(examples))
    return Conflicts(bulk_count or count, True, tuple(examples))


def _suspects(colours: Mapping[Vector, Hashable], ball: HopBall) -> list[Vector]:
    """The nodes that would conflict with a greater one on the full grid. Holes only add hops."""
    classes: dict[Hashable, list[Vector]] = defaultdict(list)
    for node, colour in colours.items():
        classes[colour].append(node)
    side, suspects = ball.extent + 1, []
    for nodes in tracked("Looking for nearby nodes of one colour", classes.values()):
        greater: dict[Vector, list[Vector]] = {}
        for node in sorted(nodes, reverse=True):
            x, y = node
            i, j = x // side, y // side
            cells = (i, j), (i, j + 1), (i, j - 1), (i + 1, j), (i + 1, j + 1), (i + 1, j - 1)
            nearby = (other for cell in cells for other in reversed(greater.get(cell, ())))
            if any((a - x, b - y) in ball for a, b in nearby):
                suspects.append(node)
            greater.setdefault((i, j), []).append(node)
    return sorted(suspects)


def _path_to(node: Vector, came_from: Mapping[Vector, Vector]) -> Path:
    path = [node]
    while path[-1] in came_from:
        path.append(came_from[path[-1]])
    return tuple(reversed(path))


class _Network:
    """The listed nodes, in square cells so large that a hop ends in an adjacent cell."""

    def __init__(self, colours: Mapping[Vector, Hashable], ball: HopBall) -> None:
        self._colours, self._ball = colours, ball
        self._side = ball.extent // ball.hops
        self._work = WorkLimit(MAX_PATH_STEPS)
        self._cells: dict[Vector, list[Vector]] = defaultdict(list)
        for node in colours:
            self._cells[node[0] // self._side, node[1] // self._side].append(node)

    def conflicts_from(self, source: Vector) -> Iterator[tuple[Vector, Mapping[Vector, Vector]]]:
        """Each greater node of the same colour within h hops, and a tree of shortest paths."""
        came_from: dict[Vector, Vector] = {}
        unreached: dict[Vector, list[Vector]] = {}
        frontier = [source]
        for _ in range(self._ball.hops):
            reached = []
            for node in frontier:
                for other in sorted(self._take_neighbours(node, unreached)):
                    if other != source:
                        came_from[other] = node
                        reached.append(other)
                    if other > source and self._colours[other] == self._colours[source]:
                        yield other, came_from
            if not (frontier := reached):
                return

    def _take_neighbours(self, node: Vector, unreached: dict[Vector, list[Vector]]) -> list[Vector]:
        """`unreached` holds what is left of the cells that this search has looked into."""
        (x, y), reach, taken = node, self._ball.reach, list[Vector]()
        i, j = x // self._side, y // self._side
        steps = 0
        for cell in product((i - 1, i, i + 1), (j - 1, j, j + 1)):
            members = unreached[cell] if cell in unreached else self._cells.get(cell, [])
            steps += len(members) + 1
            if members:
                left = unreached[cell] = []
                for other in members:
                    is_near = (other[0] - x) ** 2 + (other[1] - y) ** 2 <= reach
                    (taken if is_near else left).append(other)
        self._work.spend(steps)
        return taken
