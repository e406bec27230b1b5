"""Certificates for the infinite grid."""

from collections.abc import Callable
from dataclasses import replace
from math import isqrt
from typing import Any

from vcmproof.certificates.certificate import (
    ALL_COLOURINGS,
    Certificate,
)
from vcmproof.certificates.text import certificate_text, metric_keys, range_keys, require_accepted
from vcmproof.errors import BasisError, InputError
from vcmproof.limits import MAX_DIGITS
from vcmproof.progress import announce
from vcmproof.question.effort import Effort
from vcmproof.question.problem import Problem
from vcmproof.question.weighting import Weighting
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.metric import SQUARE
from vcmproof.vcm.search import optimal_lattices
from vcmproof.vcm.validity import require_valid
from vcmproof.vcm.vectors import Vector
from vcmproof.vcm.witness import find_witness
from vcmproof.work_limit import WorkLimit

LATTICE_COLOURINGS = "lattice colourings"
_NO_WITNESS = (
    "No witness was found, so the certificate proves the count least among lattice colourings "
    "only. Beyond the certificate: any colouring needs {}, since so many nodes all conflict."
)

WeightSource = Callable[[HopBall, int], Weighting[Vector]]
"""Gives the weights for a ball and a number of colours."""


def certify_infinite(
    problem: Problem, basis: Lattice | None = None, weights: WeightSource | None = None
) -> Certificate:
    """Find the least count, and have the checker accept it.

    It is least among all colourings unless neither a witness nor weights are at hand.
    """
    announce("Searching lattices")
    ball = problem.ball()
    if basis:
        _require_usable(basis, ball)
    lattices = optimal_lattices(ball)
    colours, lattice = lattices[0].index, basis or lattices[0]
    if lattice.index > colours:
        raise BasisError(
            f"the vectors {lattice} are valid, with {lattice.index} colours, "
            f"but are beaten by {lattices[0]}, with {colours}",
            better_basis=(lattices[0].u, lattices[0].v),
        )

    evidence: dict[str, Any] = {"lattices": {"up_to_index": colours - 1}}
    if problem.is_plain:
        longest = ball.radius_squared
        evidence["triangles"] = {"radius_squared": longest + isqrt(2 * longest) + 2}
    elif witness := find_witness(ball, colours):
        evidence["witness"] = list(witness)
    if weights:
        evidence["weights"] = weights(ball, colours).to_json()
    is_settled = len(evidence) > 1
    among = ALL_COLOURINGS if is_settled else LATTICE_COLOURINGS
    at_least = colours if is_settled else _half_ball_size(ball)

    vectors = [lattice.u, lattice.v]
    text = certificate_text(
        **range_keys(problem.radio),
        hops=problem.hops,
        **metric_keys(problem.metric),
        colours=colours,
        basis=vectors,
        optimal_among=among,
        evidence=evidence,
    )
    require_accepted(text)
    return Certificate(
        range_squared=problem.radio_range.squared,
        hops=problem.hops,
        colours=colours,
        at_least=at_least,
        optimal_among=among,
        proofs=tuple(evidence),
        basis=(lattice.u, lattice.v),
        optimal_bases=tuple((each.u, each.v) for each in lattices),
        metric=problem.metric[:],
        interference_squared=problem.radio.interference_squared,
        notes=() if is_settled else (_NO_WITNESS.format(at_least),),
        _text=text,
    )


def certify_with_extras(
    problem: Problem, basis: Lattice | None, effort: Effort, *, weights: bool, z3: bool
) -> Certificate:
    """The same, with a search for the second proof and with Z3's opinions, as asked."""
    if weights and problem.metric != SQUARE:
        raise InputError("weights are sought on the square grid only: on others, give a --grid")
    if z3 and not problem.is_plain:
        raise InputError("Z3's opinions are about the square grid with no interference range")

    def search_for_weights(ball: HopBall, colours: int) -> Weighting[Vector]:
        from vcmproof.search.bounds.weights import find_weights  # It loads scipy and HiGHS.

        return find_weights(ball, colours, WorkLimit(deadline=effort.deadline))

    certificate = certify_infinite(problem, basis, search_for_weights if weights else None)
    if not z3:
        return certificate
    from vcmproof.crosscheck.opinions import z3_opinions  # It loads Z3.

    opinions = z3_opinions(problem.ball(), Lattice(*certificate.optimal_bases[0]), effort.deadline)
    return replace(certificate, notes=certificate.notes + opinions)


def _half_ball_size(ball: HopBall) -> int:
    """The nodes p with 2p in the ball. It is convex and symmetric, so they all conflict."""
    return sum(ball.tops[x] // 2 + ball.tops[-x] // 2 + 1 for x in ball.columns if x % 2 == 0)


def _require_usable(basis: Lattice, ball: HopBall) -> None:
    require_valid(basis, ball)
    if max(map(abs, basis.u + basis.v)) >= 10**MAX_DIGITS:
        raise InputError(
            f"the basis is past a certificate's limit of {MAX_DIGITS} digits; "
            f"{basis.canonical(ball.metric)} spans the same lattice"
        )
