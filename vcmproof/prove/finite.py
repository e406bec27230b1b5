"""Certificates for a rectangle of nodes: the best colouring found, and the best lower bound."""

from collections.abc import Iterator
from math import inf

from vcmproof.checker.claims import MAX_GRID_NODES, MAX_WEIGHTED_NODES
from vcmproof.checker.verdict import Status
from vcmproof.errors import InputError
from vcmproof.progress import announce
from vcmproof.prove.certificate import (
    ALL_COLOURINGS,
    Certificate,
    ask_checker,
    certificate_text,
    require_verified,
)
from vcmproof.prove.cliques import half_ball_clique
from vcmproof.prove.deadline import NEVER, Deadline
from vcmproof.prove.problem import Problem
from vcmproof.prove.weighting import Weighting
from vcmproof.prove.work_limit import WorkLimit, WorkLimitError
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.colouring import ncc1
from vcmproof.vcm.first_fit import MAX_STEPS, first_fit, rectangle
from vcmproof.vcm.search import optimal_lattices

MAX_Z3_NODES = 300
_WEIGHT_STEPS = 60_000_000
_Z3_EFFORT = 10_000_000


def certify_grid(
    problem: Problem,
    grid: tuple[int, int],
    deadline: Deadline = NEVER,
    *,
    unlimited_weights: bool = False,
    unlimited_z3: bool = False,
    known_bound: Weighting | None = None,
) -> Certificate:
    """Close the gap between the bounds from both sides, with the cheapest means first."""
    width, height = grid
    if width * height > MAX_GRID_NODES:
        raise InputError(f"the grid is past a certificate's limit of {MAX_GRID_NODES:,} nodes")
    ball = problem.ball()
    announce("Colouring the grid")
    clique = half_ball_clique(ball, min(width, ball.extent + 1), min(height, ball.extent + 1))
    bound = known_bound or Weighting.of_clique(clique[:MAX_WEIGHTED_NODES])
    source, colouring = min(_quick_colourings(ball, grid), key=lambda found: len(set(found[1])))
    colours, notes = len(set(colouring)), []

    if bound.colours_needed < colours:
        from vcmproof.prove.weights import best_weights_within

        work = WorkLimit(inf if unlimited_weights else _WEIGHT_STEPS, deadline)
        try:
            targets = range(colours, bound.colours_needed, -1)
            bound = best_weights_within(ball, grid, targets, work) or bound
        except WorkLimitError:
            notes.append("The search for weights met its work limit, which --weights lifts.")

    if bound.colours_needed < colours and width * height <= MAX_Z3_NODES:
        from vcmproof.prove.z3_grids import fewest_colours

        counts, effort = range(bound.colours_needed, colours), 0 if unlimited_z3 else _Z3_EFFORT
        if better := fewest_colours(ball, grid, clique, counts, deadline, effort):
            source, colouring = "Z3", better

    return _certificate(problem, grid, colouring, bound, [f"The colouring is by {source}.", *notes])


def _quick_colourings(ball: HopBall, grid: tuple[int, int]) -> Iterator[tuple[str, list[int]]]:
    """Colourings by the optimal lattices and by FirstFit, row by row, as far as they are cheap."""
    nodes = rectangle(*grid)
    for lattice in optimal_lattices(ball)[: MAX_GRID_NODES // len(nodes)]:
        yield f"the lattice {lattice}", list(map(ncc1(lattice), nodes))
    if len(nodes) * len(ball) <= MAX_STEPS:
        for name, order in ("line", nodes), ("column", sorted(nodes)):
            colours = first_fit(order, ball)
            yield f"FirstFit in {name} order", [colours[node] for node in nodes]


def _certificate(
    problem: Problem,
    grid: tuple[int, int],
    colouring: list[int],
    bound: Weighting,
    notes: list[str],
) -> Certificate:
    rank = {colour: position for position, colour in enumerate(dict.fromkeys(colouring))}
    ranks = [rank[colour] for colour in colouring]
    rows = [ranks[start : start + grid[0]] for start in range(0, len(ranks), grid[0])]
    least, colours = bound.colours_needed, len(rank)
    claim = f"exactly {colours}" if least == colours else f"between {least} and {colours}"
    among = ALL_COLOURINGS if least == colours else None
    text = certificate_text(
        problem,
        grid=grid,
        colours=colours,
        at_least=least,
        claim=claim,
        optimal_among=among,
        evidence={"colouring": rows, "weights": bound.to_json()},
    )
    verdict = ask_checker(text)
    # Of the checker's undecided verdicts, only the one that states the claim has checked it.
    if among or verdict.status is not Status.UNDECIDED or claim not in verdict.message:
        require_verified(verdict)
    return Certificate(
        range_squared=problem.radio_range.squared,
        hops=problem.hops,
        colours=colours,
        at_least=least,
        optimal_among=among,
        proofs=("weights",),
        grid=grid,
        notes=tuple(notes),
        _text=text,
    )
