"""Certificates for the infinite grid."""

from collections.abc import Callable
from math import isqrt
from typing import Any

from vcmproof.errors import BasisError, InputError
from vcmproof.limits import MAX_DIGITS
from vcmproof.progress import announce
from vcmproof.prove.certificate import (
    ALL_COLOURINGS,
    Certificate,
    ask_checker,
    certificate_text,
    require_verified,
)
from vcmproof.prove.problem import Problem
from vcmproof.prove.weighting import Weighting
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.search import optimal_lattices
from vcmproof.vcm.validity import require_valid

WeightSource = Callable[[HopBall, int], Weighting]
"""Gives the weights for a ball and a number of colours."""


def certify_infinite(
    problem: Problem, basis: Lattice | None = None, weights: WeightSource | None = None
) -> Certificate:
    """Find the least count, and have the checker accept it as least among all colourings."""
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

    longest = ball.radius_squared
    evidence: dict[str, Any] = {
        "lattices": {"up_to_index": colours - 1},
        "triangles": {"radius_squared": longest + isqrt(2 * longest) + 2},
    }
    if weights:
        evidence["weights"] = weights(ball, colours).to_json()

    vectors = [lattice.u, lattice.v]
    text = certificate_text(
        **problem.to_json(),
        colours=colours,
        basis=vectors,
        optimal_among=ALL_COLOURINGS,
        evidence=evidence,
    )
    require_verified(ask_checker(text))
    return Certificate(
        range_squared=problem.radio_range.squared,
        hops=problem.hops,
        colours=colours,
        at_least=colours,
        optimal_among=ALL_COLOURINGS,
        proofs=tuple(evidence),
        basis=(lattice.u, lattice.v),
        optimal_bases=tuple((each.u, each.v) for each in lattices),
        _text=text,
    )


def _require_usable(basis: Lattice, ball: HopBall) -> None:
    require_valid(basis, ball)
    if max(map(abs, basis.u + basis.v)) >= 10**MAX_DIGITS:
        raise InputError(
            f"the basis is past a certificate's limit of {MAX_DIGITS} digits; "
            f"{basis.canonical()} spans the same lattice"
        )
