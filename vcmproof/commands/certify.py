"""The function behind `vcmproof certify`."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from vcmproof.certificates.certificate import Certificate
from vcmproof.certificates.infinite import certify_infinite
from vcmproof.commands.radios import Radio
from vcmproof.deadline import DEFAULT_TIMEOUT, Deadline
from vcmproof.errors import InputError
from vcmproof.question.parsing import BasisLike, GridLike, RangeLike, parse_basis, parse_grid
from vcmproof.question.problem import Problem
from vcmproof.question.spacing import SpacingsLike
from vcmproof.question.weighting import Weighting
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.metric import SQUARE
from vcmproof.vcm.vectors import Vector
from vcmproof.work_limit import WorkLimit

if TYPE_CHECKING:
    from vcmproof.commands.deployments import NodesLike
    from vcmproof.files.choices import Columns, TableChoice
    from vcmproof.files.graphs.reading import LinksLike


def certify(
    radio_range: RangeLike | None = None,
    hops: int | str | None = None,
    *,
    basis: BasisLike | None = None,
    grid: GridLike | None = None,
    nodes: NodesLike | None = None,
    links: LinksLike | None = None,
    spacing: SpacingsLike | None = None,
    triangular: bool = False,
    interference: RangeLike | None = None,
    columns: Columns = None,
    table: TableChoice = None,
    weights: bool = False,
    z3: bool = False,
    timeout: float | None = DEFAULT_TIMEOUT,
) -> Certificate:
    """Find the least number of colours, and have the checker accept the proof.

    The question is about the infinite grid, a rectangle `grid`, `nodes` at any positions, or
    `links`, which take no range. With `spacing`, a grid's nodes are that far apart in the unit of
    the range, and its vectors, like `basis` and `grid`, count steps.

    `basis` puts your own vectors in the certificate, and raises BasisError unless they are optimal.
    `weights` adds the second proof and `z3` adds Z3's opinions. On finitely many nodes, `weights`
    lifts the work limits, and `z3` asks Z3 for a better colouring.

    `timeout` is in seconds, and raises UndecidedError when a search outlasts it. On finitely many
    nodes that is a StoppedEarlyError, whose `certificate` holds the bounds found until then.

    >>> certificate = certify("7/2", 3)
    >>> certificate.colours, certificate.optimal_among
    (80, 'all colourings')
    >>> certify(hops=2, links=[("a", "b"), ("b", "c"), ("c", "d")]).colours
    3
    """
    has_links, deadline = links is not None, Deadline(timeout)
    radio = Radio.parse(radio_range, hops, spacing, triangular, interference, has_links=has_links)
    given = {"a basis": basis, "a grid": grid, "nodes": nodes, "links": links}
    if len(names := [name for name, value in given.items() if value is not None]) > 1:
        cause = "a basis is judged on the infinite grid: " * (basis is not None)
        raise InputError(f"{cause}give {names[0]} or {names[1]}, not both")
    if nodes is not None or links is not None:
        from vcmproof.commands.deployments import from_user
        from vcmproof.commands.fewest import certify_deployment

        deployment = from_user(radio, nodes, links, columns, table)
        return certify_deployment(deployment, deadline, unlimited_work=weights, z3=z3)
    if columns or table is not None:
        raise InputError("--column and --table go with --nodes or --links")
    if grid is not None:
        return certify_rectangle(radio, parse_grid(grid), deadline, unlimited_work=weights, z3=z3)
    return _certify_infinite(radio.problem, basis, deadline, weights=weights, z3=z3)


def certify_rectangle(
    radio: Radio,
    grid: tuple[int, int],
    deadline: Deadline,
    *,
    unlimited_work: bool = False,
    z3: bool = False,
) -> Certificate:
    if radio.problem.is_plain:
        from vcmproof.certificates.finite import certify_grid

        return certify_grid(radio.problem, grid, deadline, unlimited_work=unlimited_work, z3=z3)
    from vcmproof.commands.deployments import from_rectangle
    from vcmproof.commands.fewest import certify_deployment, lattice_start

    deployment, start = from_rectangle(radio, *grid), lattice_start(radio, grid)
    return certify_deployment(
        deployment, deadline, unlimited_work=unlimited_work, z3=z3, start=start, grid=grid
    )


def _certify_infinite(
    problem: Problem, basis: BasisLike | None, deadline: Deadline, *, weights: bool, z3: bool
) -> Certificate:
    if weights and problem.metric != SQUARE:
        raise InputError("weights are sought on the square grid only: on others, give a --grid")
    if z3 and not problem.is_plain:
        raise InputError("Z3's opinions are about the square grid with no interference range")

    def search_for_weights(ball: HopBall, colours: int) -> Weighting[Vector]:
        from vcmproof.search.bounds.weights import find_weights

        return find_weights(ball, colours, WorkLimit(deadline=deadline))

    lattice = None if basis is None else parse_basis(basis)
    certificate = certify_infinite(problem, lattice, search_for_weights if weights else None)
    if not z3:
        return certificate
    from vcmproof.crosscheck.opinions import z3_opinions

    opinions = z3_opinions(problem.ball(), Lattice(*certificate.optimal_bases[0]), deadline)
    return replace(certificate, notes=certificate.notes + opinions)
