"""The function behind `vcmproof certify`."""

from dataclasses import replace

from vcmproof.deadline import DEFAULT_TIMEOUT, Deadline
from vcmproof.errors import InputError
from vcmproof.prove.certificate import Certificate
from vcmproof.prove.infinite import certify_infinite
from vcmproof.prove.problem import Problem
from vcmproof.prove.weighting import Weighting
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.parsing import (
    BasisLike,
    GridLike,
    RangeLike,
    SpacingLike,
    parse_basis,
    parse_grid,
)
from vcmproof.vcm.vectors import Vector
from vcmproof.work_limit import WorkLimit


def certify(
    radio_range: RangeLike,
    hops: int | str,
    *,
    basis: BasisLike | None = None,
    grid: GridLike | None = None,
    spacing: SpacingLike | None = None,
    weights: bool = False,
    z3: bool = False,
    timeout: float | None = DEFAULT_TIMEOUT,
) -> Certificate:
    """Find the least number of colours, and have the checker accept the proof.

    `basis` puts your own vectors in the certificate, and raises BasisError unless they are optimal.
    `grid` asks about a rectangle instead of Z². `weights` adds the second proof and `z3` adds Z3's
    opinions. On a grid, `weights` lifts the work limits, and `z3` asks Z3 for a better colouring.

    `timeout` is in seconds, and raises UndecidedError when a search outlasts it. On a grid that is
    a StoppedEarlyError, whose `certificate` holds the bounds found until then.

    With `spacing`, nodes are that far apart in the unit of the range. The certificate is that of
    the range divided by the spacing, so its vectors, like `basis` and `grid`, count steps.

    >>> certificate = certify("7/2", 3)
    >>> certificate.colours, certificate.optimal_among
    (80, 'all colourings')
    """
    problem, deadline = Problem.parse(radio_range, hops, spacing), Deadline(timeout)
    if grid is not None:
        from vcmproof.prove.finite import certify_grid

        if basis is not None:
            raise InputError("a basis is judged on the infinite grid: give a basis or a grid")
        return certify_grid(problem, parse_grid(grid), deadline, unlimited_work=weights, z3=z3)

    def search_for_weights(ball: HopBall, colours: int) -> Weighting[Vector]:
        from vcmproof.prove.weights import find_weights

        return find_weights(ball, colours, WorkLimit(deadline=deadline))

    lattice = None if basis is None else parse_basis(basis)
    certificate = certify_infinite(problem, lattice, search_for_weights if weights else None)
    if not z3:
        return certificate
    from vcmproof.prove.second_opinions import z3_opinions

    opinions = z3_opinions(problem.ball(), Lattice(*certificate.optimal_bases[0]), deadline)
    return replace(certificate, notes=certificate.notes + opinions)
