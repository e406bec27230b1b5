"""From labels on a network to a Validation."""

from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from vcmproof.certificates.infinite import certify_infinite
from vcmproof.commands.deployments import Deployment, warn_of_odd_ranges
from vcmproof.commands.layouts import Layout
from vcmproof.commands.validate.labels import warn_of_odd_labels
from vcmproof.errors import InputError
from vcmproof.networks.clashes import MayConflict, find_clashes, has_listed_links
from vcmproof.networks.network import Network
from vcmproof.question.problem import Problem
from vcmproof.readings import Reading


@dataclass(frozen=True, slots=True, kw_only=True)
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


class Subject:
    """The network that a colouring is about, in the user's terms."""

    def __init__(self, source: Deployment | Layout) -> None:
        self._ids: Sequence[str] = ()
        self._problem, self._may_conflict, self._advice = None, None, ""
        self._on_grid = False
        if isinstance(source, Deployment):
            self._deployment = source
            return
        source.nodes = dict(sorted(source.nodes.items(), key=lambda item: item[0]))
        points, self._ids = zip(*source.nodes, strict=True)
        network = Network(self._ids, source.radio.hops, source.positions())
        self._deployment = Deployment(network, points)
        if problem := _grid_beneath(source):
            self._may_conflict = _ball_test(source, problem, network)
            self._problem, self._on_grid = problem, _fills_a_grid(source)
            self._advice = "" if source.radio.spacing else " For a grid, give --spacing"

    def judge(self, labels: Sequence[Hashable], reading: Reading | None = None) -> Validation:
        deployment, numbers = self._deployment, dict[Hashable, int]()
        network, colours = deployment.network, [numbers.setdefault(c, len(numbers)) for c in labels]
        is_listed = has_listed_links(network)
        if is_listed:
            warn_of_odd_ranges(network, self._advice)
        warn_of_odd_labels(numbers)
        clashes = find_clashes(network, colours, self._may_conflict, is_listed=is_listed)
        optimum = certify_infinite(self._problem) if self._problem else None
        paths, ids = clashes.examples, self._ids
        return Validation(
            valid=not clashes.count,
            nodes=len(network),
            colours=len(numbers),
            optimum=optimum.colours if optimum else None,
            optimal_among=optimum.optimal_among if optimum else None,
            conflicts=clashes.count,
            all_counted=clashes.is_complete,
            paths=tuple(tuple(deployment.nodes[at] for at in path) for path in paths),
            on_grid=self._on_grid,
            path_ids=tuple(tuple(ids[at] for at in path) for path in paths) if any(ids) else (),
            links=network.links.nnz // 2 if is_listed else None,
            parts=network.parts if is_listed else None,
            one_way=deployment.one_way,
            reading=reading,
            links_reading=deployment.reading,
        )


def _grid_beneath(layout: Layout) -> Problem | None:
    """The user's grid, or Z² under whole coordinates, if each node has a place on it to itself."""
    radio, places = layout.radio, {point[:2] for point, _ in layout.nodes}
    problem = radio.problem if radio.spacing else None
    if not problem and all(type(x) is type(y) is int for x, y in places):
        with suppress(InputError):
            problem = radio.problem
    return problem if layout.is_flat and len(places) == len(layout.nodes) else None


def _fills_a_grid(layout: Layout) -> bool:
    """The user has said so, or the range is a few steps, or some two nodes are one step apart."""
    if layout.radio.spacing or layout.radio.range_squared < 100:
        return True
    places = {point[:2] for point, _ in layout.nodes}
    return any((x + 1, y) in places or (x, y + 1) in places for x, y in places)


def _ball_test(layout: Layout, problem: Problem, network: Network) -> MayConflict:
    """Holes only add hops, so nodes that conflict differ by a vector of the grid's ball."""
    ball, spacing = problem.ball(), layout.radio.spacing
    scale = network.positions.scale if network.positions else 1
    steps = (spacing.dx, spacing.dy) if spacing and layout.frame.is_spaced else (Fraction(1),) * 2
    return lambda x, y: (x // (steps[0] * scale), y // (steps[1] * scale)) in ball
