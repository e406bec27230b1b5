"""Certificates for a rectangle of nodes: the best colouring found, and the best lower bound."""

from contextlib import suppress
from math import inf

from vcmproof.checker.verdict import Status
from vcmproof.deadline import NEVER, Deadline
from vcmproof.errors import InputError, UndecidedError
from vcmproof.limits import MAX_GRID_NODES, MAX_WEIGHTED_NODES, MAX_Z3_NODES
from vcmproof.progress import announce
from vcmproof.prove.bounds import Bounds
from vcmproof.prove.certificate import (
    ALL_COLOURINGS,
    Certificate,
    StoppedEarlyError,
    ask_checker,
    certificate_text,
    require_verified,
)
from vcmproof.prove.cliques import half_ball_clique
from vcmproof.prove.narrow_lattices import narrow_lattice
from vcmproof.prove.problem import Problem
from vcmproof.prove.weighting import Weighting
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.colouring import ncc1
from vcmproof.vcm.first_fit import rectangle
from vcmproof.vcm.search import optimal_lattices
from vcmproof.work_limit import WorkLimit, WorkLimitError

_LATTICE_STEPS = 3_000_000
_WEIGHT_STEPS = 30_000_000
_COLOURING_STEPS = 20_000_000


def certify_grid(
    problem: Problem,
    grid: tuple[int, int],
    deadline: Deadline = NEVER,
    *,
    unlimited_work: bool = False,
    z3: bool = False,
    known_bound: Weighting | None = None,
) -> Certificate:
    """Bound the least count from both sides, as docs/rectangles.md describes."""
    width, height = grid
    if width * height > MAX_GRID_NODES:
        raise InputError(f"the grid is past a certificate's limit of {MAX_GRID_NODES:,} nodes")
    ball = problem.ball()
    announce("Colouring the grid")
    clique = half_ball_clique(ball, min(width, ball.extent + 1), min(height, ball.extent + 1))
    bounds = Bounds(grid, known_bound or Weighting.of_clique(clique[:MAX_WEIGHTED_NODES]))
    _offer_lattices(ball, bounds, len(clique))
    try:
        if bounds.gap:
            from vcmproof.prove.closing import GapCloser

            steps = (inf, inf) if unlimited_work else (_WEIGHT_STEPS, _COLOURING_STEPS)
            GapCloser(ball, bounds, *(WorkLimit(each, deadline) for each in steps)).run()
        if bounds.gap and z3 and width * height > MAX_Z3_NODES:
            bounds.note(f"Z3 was not asked; that needs {MAX_Z3_NODES} nodes or fewer.")
        elif bounds.gap and z3:
            from vcmproof.prove.z3_grids import lower_the_upper_bound

            lower_the_upper_bound(ball, bounds, clique, deadline)
    except UndecidedError as error:
        bounds.note(f"The search stopped early: {error}.")
        raise StoppedEarlyError(str(error), _certificate(problem, bounds)) from error
    return _certificate(problem, bounds)


def _offer_lattices(ball: HopBall, bounds: Bounds, clique_size: int) -> None:
    """Colourings by lattices, as far as they are cheap. No clock stops this."""
    if bounds.upper == clique_size:
        return
    nodes = rectangle(*bounds.grid)
    if min(bounds.grid) <= ball.extent:
        with suppress(WorkLimitError):
            indices, work = range(clique_size, bounds.upper), WorkLimit(_LATTICE_STEPS)
            if narrow := narrow_lattice(ball, bounds.grid, indices, work):
                source = f"the lattice {narrow.canonical()}, which need not be valid on other grids"
                bounds.offer_colouring(list(map(ncc1(narrow), nodes)), source)
    if bounds.upper > clique_size:
        for lattice in optimal_lattices(ball)[: MAX_GRID_NODES // len(nodes)]:
            bounds.offer_colouring(list(map(ncc1(lattice), nodes)), f"the lattice {lattice}")
            if not bounds.gap:
                break


def _certificate(problem: Problem, bounds: Bounds) -> Certificate:
    """The best colouring, with the best weights that the checker can follow to the end."""
    rank = {colour: position for position, colour in enumerate(dict.fromkeys(bounds.colouring))}
    ranks, width = [rank[colour] for colour in bounds.colouring], bounds.grid[0]
    rows = [ranks[start : start + width] for start in range(0, len(ranks), width)]
    colours = len(rank)
    for weighting in reversed(bounds.weightings):
        least = weighting.colours_needed
        claim = f"exactly {colours}" if least == colours else f"between {least} and {colours}"
        among = ALL_COLOURINGS if least == colours else None
        text = certificate_text(
            **problem.to_json(),
            grid=bounds.grid,
            colours=colours,
            at_least=least,
            claim=claim,
            optimal_among=among,
            evidence={"colouring": rows, "weights": weighting.to_json()},
        )
        verdict = ask_checker(text)
        if verdict.status is not Status.UNDECIDED or claim in verdict.message:
            break
        bounds.note(f"Weights for {least} colours were left out: {verdict.message}.")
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
        grid=bounds.grid,
        notes=(f"The colouring is by {bounds.source}.", *(() if among else bounds.notes)),
        _text=text,
    )
