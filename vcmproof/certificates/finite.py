"""Certificates for finitely many nodes: the best colouring found, and the best lower bound."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from math import inf
from typing import TYPE_CHECKING, Any

from vcmproof.certificates.certificate import (
    ALL_COLOURINGS,
    Certificate,
    StoppedEarlyError,
    certificate_text,
    require_accepted,
)
from vcmproof.deadline import NEVER, Deadline
from vcmproof.errors import InputError, UndecidedError
from vcmproof.limits import MAX_GRID_NODES, MAX_Z3_NODES
from vcmproof.progress import announce
from vcmproof.question.problem import Problem
from vcmproof.question.weighting import Weighting
from vcmproof.search.full_grids import row_by_row
from vcmproof.search.known import Bounds
from vcmproof.vcm.vectors import Vector
from vcmproof.work_limit import WorkLimit

if TYPE_CHECKING:
    from vcmproof.networks.network import Network
    from vcmproof.search.closing import GapCloser

_WEIGHT_STEPS = 30_000_000
_COLOURING_STEPS = 20_000_000


def certify_grid(
    problem: Problem,
    grid: tuple[int, int],
    deadline: Deadline = NEVER,
    *,
    unlimited_work: bool = False,
    z3: bool = False,
    known_bound: Weighting[Vector] | None = None,
) -> Certificate:
    """Bound a rectangle's least count from both sides, as docs/search.md describes."""
    width, height = grid
    if width * height > MAX_GRID_NODES:
        raise InputError(f"the grid is past a certificate's limit of {MAX_GRID_NODES:,} nodes")
    announce("Colouring the grid")
    whole, bounds = row_by_row(problem.ball(), grid), Bounds(width * height)
    if known_bound:
        nodes, weights = whole.nodes_at(list(known_bound.weights)), known_bound.weights.values()
        bounds.offer_weighting(
            Weighting(dict(zip(nodes, weights, strict=True)), known_bound.heaviest)
        )
    whole.offer_first_bounds(bounds)

    def search() -> None:
        from vcmproof.search.bounds.windows import grid_conflicts
        from vcmproof.search.on_rectangles import search_rectangle

        search_rectangle(whole, _closer(bounds, deadline, unlimited_work))
        if z3:
            _ask_z3(lambda: grid_conflicts(whole.ball, whole.points), bounds, deadline)

    def evidence(colouring: list[int], weighting: Weighting[int]) -> dict[str, object]:
        rows = [colouring[start : start + width] for start in range(0, len(colouring), width)]
        return {"colouring": rows, "weights": weighting.on_grid(width).to_json()}

    opening = problem.to_json() | {"grid": grid}
    facts = {"range_squared": problem.radio_range.squared, "hops": problem.hops, "grid": grid}
    return _conclude(bounds, search, partial(_certificate, bounds, opening, evidence, facts))


def certify_network(
    network: Network,
    deadline: Deadline = NEVER,
    *,
    unlimited_work: bool = False,
    z3: bool = False,
    start: tuple[Sequence[int], str] | None = None,
) -> Certificate:
    """The same for any network. `start` is a valid colouring, with words to follow "by"."""
    from vcmproof.search.on_networks import offer_first_bounds, search_network

    opening, bounds = network.to_json(), Bounds(len(network))
    if start:
        bounds.offer_colouring(*start)
    offer_first_bounds(network.conflicts, bounds)

    def search() -> None:
        search_network(network, _closer(bounds, deadline, unlimited_work))
        if z3:
            _ask_z3(network.conflicts.toarray, bounds, deadline)

    def evidence(colouring: list[int], weighting: Weighting[int]) -> dict[str, object]:
        return {"colouring": colouring, "weights": weighting.to_json()}

    facts: dict[str, Any] = {"range_squared": None, "hops": network.hops}
    if positions := network.positions:
        facts["range_squared"], facts["metric"] = positions.range_squared, positions.metric
        facts["interference_squared"] = positions.interference_squared
    return _conclude(bounds, search, partial(_certificate, bounds, opening, evidence, facts))


def _closer(bounds: Bounds, deadline: Deadline, unlimited_work: bool) -> GapCloser:
    from vcmproof.search.closing import GapCloser

    steps = (inf, inf) if unlimited_work else (_WEIGHT_STEPS, _COLOURING_STEPS)
    return GapCloser(bounds, *(WorkLimit(each, deadline) for each in steps))


def _ask_z3(conflicts: Callable[[], Any], bounds: Bounds, deadline: Deadline) -> None:
    if bounds.gap and len(bounds.colouring) > MAX_Z3_NODES:
        bounds.note(f"Z3 was not asked; that needs {MAX_Z3_NODES} nodes or fewer.")
    elif bounds.gap:
        from vcmproof.crosscheck.colourings import lower_the_upper_bound

        lower_the_upper_bound(conflicts(), bounds, deadline)


def _conclude(
    bounds: Bounds, search: Callable[[], None], certificate: Callable[[], Certificate]
) -> Certificate:
    try:
        if bounds.gap:
            search()
    except UndecidedError as error:
        bounds.note(f"The search stopped early: {error}.")
        raise StoppedEarlyError(str(error), certificate()) from error
    return certificate()


def _certificate(
    bounds: Bounds,
    opening: dict[str, object],
    evidence: Callable[[list[int], Weighting[int]], dict[str, object]],
    facts: dict[str, Any],
) -> Certificate:
    """The best colouring, with the best weights that the checker can follow to the end."""
    colours = bounds.upper
    while True:
        least = bounds.lower
        among = None if bounds.gap else ALL_COLOURINGS
        text = certificate_text(
            **opening,
            colours=colours,
            at_least=least,
            claim=f"between {least} and {colours}" if bounds.gap else f"exactly {colours}",
            optimal_among=among,
            evidence=evidence(list(bounds.colouring), bounds.weightings[-1]),
        )
        try:
            require_accepted(text)
            break
        except UndecidedError as error:
            if len(bounds.weightings) == 1:
                raise
            bounds.weightings.pop()
            bounds.note(f"Weights for {least} colours were left out: {error}.")
    return Certificate(
        **facts,
        colours=colours,
        at_least=least,
        optimal_among=among,
        proofs=("weights",),
        notes=(f"The colouring is by {bounds.source}.", *(() if among else bounds.notes)),
        _text=text,
    )
