"""Whether a schedule is valid on its network."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import InitVar, dataclass, field, replace
from fractions import Fraction
from itertools import islice
from typing import Any

from vcmproof.certificates.infinite import certify_infinite
from vcmproof.errors import InputError
from vcmproof.inputs.schedules.labels import warn_of_odd_labels
from vcmproof.networks.clashes import MayConflict, clash_paths, find_clashes, has_listed_links
from vcmproof.networks.network import Network
from vcmproof.networks.odd_ranges import warn_of_odd_ranges
from vcmproof.networks.walks import Colours
from vcmproof.question.answer import Schedule
from vcmproof.question.margins import Margins
from vcmproof.question.problem import Problem
from vcmproof.question.question import Question
from vcmproof.question.subjects import Links, Nodes
from vcmproof.readings import Reading
from vcmproof.schedules.margins import margins_of

_EXAMPLES = 5


@dataclass(frozen=True, slots=True)
class _Clashing:
    """What it takes to find the clashes again, from these sources."""

    network: Network
    colours: Colours
    sources: Iterable[int]
    nodes: Sequence[Any]
    ids: Sequence[str]

    def paths(self, *, ids: bool) -> Iterator[tuple[Any, ...]]:
        shown = self.ids if ids else self.nodes
        if not ids or any(shown):
            network = replace(self.network)  # What it lists stays out of the result.
            for path in clash_paths(network, self.colours, self.sources):
                yield tuple(shown[node] for node in path)


@dataclass(frozen=True, kw_only=True)
class Validation:
    """The judgement of a colouring."""

    valid: bool
    nodes: int
    colours: int
    optimum: int | None
    """The least count on the infinite grid beneath the nodes, if there is one."""
    optimal_among: str | None
    conflicts: int
    """The number of conflicting pairs of nodes."""
    all_counted: bool
    """False if counting stopped at its work limit, so that there may be more conflicts."""
    paths: tuple[tuple[Any, ...], ...]
    """The first few conflicts, as shortest paths: of positions, or with links of nodes."""
    on_grid: bool = False
    """Whether that grid is worth speaking of. Whole metres in a wide field lie on Z² by chance."""
    path_ids: tuple[tuple[str, ...], ...] = field(default=(), compare=False)
    """The ids along those paths, if nodes at positions have ids."""
    links: int | None = None
    """None if they are too many to list, as are the connected parts."""
    parts: int | None = None
    one_way: int = 0
    """How many links were given in one direction only, if others were given in both."""
    reading: Reading | None = field(default=None, compare=False)
    """What was read, if the colouring is a file or a data frame."""
    links_reading: Reading | None = field(default=None, compare=False)
    nodes_reading: Reading | None = field(default=None, compare=False)
    margins: Margins | None = None
    """If they were asked for, and the colouring is valid."""
    _clashing: InitVar[_Clashing | None] = None  # No field, so that `asdict` leaves it out.

    def __post_init__(self, clashing: _Clashing | None) -> None:
        object.__setattr__(self, "_clashing", clashing)

    def all_paths(self, *, ids: bool = False) -> Iterator[tuple[Any, ...]]:
        """Every conflict, in the form of `paths`, or with `ids` in that of `path_ids`.

        Each is found only when it is asked for, so there is no limit.
        """
        clashing: _Clashing | None = vars(self)["_clashing"]
        return clashing.paths(ids=ids) if clashing else iter(())

    def __bool__(self) -> bool:
        return self.valid


def judge(
    question: Question[Nodes | Links],
    schedule: Schedule,
    reading: Reading | None,
    *,
    margins: bool = False,
) -> Validation:
    subject, network = question.subject, question.network
    nodes, ids = _as_shown(subject)
    grid = _grid_beneath(question)
    is_listed = has_listed_links(network)
    if is_listed:
        may_lack_spacing = grid and not question.spacing.is_stated
        warn_of_odd_ranges(network, " For a grid, give --spacing" if may_lack_spacing else "")
    warn_of_odd_labels(schedule.labels)
    may_conflict = _ball_test(question, grid) if grid else None
    colours = Colours(schedule.slots)
    clashes = find_clashes(network, colours, may_conflict)
    examples = [*islice(clash_paths(network, colours, clashes.nodes), _EXAMPLES)]
    sources = clashes.nodes if clashes.is_complete else range(subject.size)
    clashing = _Clashing(replace(network), colours, sources, nodes, ids) if clashes.count else None
    optimum = certify_infinite(grid) if grid else None
    return Validation(
        valid=not clashes.count,
        nodes=subject.size,
        colours=schedule.colours,
        optimum=None if optimum is None else optimum.colours,
        optimal_among=None if optimum is None else optimum.optimal_among,
        conflicts=clashes.count,
        all_counted=clashes.is_complete,
        paths=_along(examples, nodes),
        on_grid=bool(grid) and _fills_a_grid(question, nodes),
        path_ids=_along(examples, ids) if any(ids) else (),
        links=network.links.nnz // 2 if is_listed else None,
        parts=network.parts if is_listed else None,
        one_way=subject.one_way,
        reading=reading,
        links_reading=subject.reading if isinstance(subject, Links) else None,
        nodes_reading=subject.reading if isinstance(subject, Nodes) else None,
        _clashing=clashing,
        margins=margins_of(question, schedule, nodes, ids)
        if margins and not clashes.count
        else None,
    )


def _as_shown(subject: Nodes | Links) -> tuple[Sequence[Any], Sequence[str]]:
    """What stands for each node in a path, and the id that goes with a position."""
    return (subject.positions, subject.ids) if isinstance(subject, Nodes) else (subject.keys, ())


def _along(paths: Sequence[Sequence[int]], values: Sequence[Any]) -> tuple[tuple[Any, ...], ...]:
    return tuple(tuple(values[node] for node in path) for path in paths)


def _grid_beneath(question: Question[Nodes | Links]) -> Problem | None:
    """The user's grid, or Z² under whole coordinates, if each node has a place on it to itself."""
    if not isinstance(nodes := question.subject, Nodes) or nodes.degrees:
        return None
    if len({point[2] for point in nodes.points if len(point) > 2}) > 1:
        return None
    problem = question.problem if question.spacing.is_stated else None
    if not problem and all(type(point[0]) is type(point[1]) is int for point in nodes.points):
        with suppress(InputError):
            problem = question.problem
    return problem if problem and len(set(nodes.points)) == nodes.size else None


def _fills_a_grid(question: Question[Nodes | Links], points: Sequence[Any]) -> bool:
    """The user has said so, or the range is a few steps, or some two nodes are one step apart."""
    if question.spacing.is_stated or question.radio.range_squared < 100:
        return True
    places = {point[:2] for point in points}
    return any((x + 1, y) in places or (x, y + 1) in places for x, y in places)


def _ball_test(question: Question[Nodes | Links], grid: Problem) -> MayConflict:
    """Holes only add hops, so nodes that conflict differ by a vector of the grid's ball."""
    ball, spacing, positions = grid.ball(), question.spacing, question.network.positions
    scale = positions.scale if positions else 1
    dx, dy = (spacing.dx, spacing.dy) if spacing.is_in_lengths else (Fraction(1), Fraction(1))
    return lambda x, y: (x // (dx * scale), y // (dy * scale)) in ball
