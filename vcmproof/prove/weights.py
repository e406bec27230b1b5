"""Lower bounds: whole weights from the dual of the cover program, on ever larger windows."""

from collections.abc import Iterable, Iterator
from math import gcd, isqrt

import numpy as np

from vcmproof.errors import InputError, UndecidedError
from vcmproof.limits import MAX_BRANCHES, MAX_WEIGHTED_NODES
from vcmproof.progress import announce
from vcmproof.prove.cliques import half_ball_clique
from vcmproof.prove.conflict_graph import ConflictGraph
from vcmproof.prove.cover_program import TOLERANCE, CoverProgram
from vcmproof.prove.symmetries import all_symmetries
from vcmproof.prove.weighting import Weighting
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.first_fit import rectangle
from vcmproof.vcm.vectors import Vector
from vcmproof.work_limit import WorkLimit

MAX_SIDE = isqrt(MAX_WEIGHTED_NODES)
_MOST_BRANCHES = MAX_BRANCHES * 3 // 4
"""The checker's search takes the nodes in the same order, and opens nearly the same branches."""


class TooHardToCheckError(UndecidedError):
    """The checker would give up on the search for the heaviest set."""


def find_weights(ball: HopBall, colours: int, work: WorkLimit) -> Weighting:
    """Weights on a square window of the infinite grid that need this many colours."""
    if ball.extent >= MAX_SIDE or colours > MAX_WEIGHTED_NODES:
        raise InputError(
            f"weights for {colours} colours need a window past the limit of {MAX_SIDE}x{MAX_SIDE}; "
            "the triangle proof, which is the default, has no such limit"
        )
    clique = half_ball_clique(ball, ball.extent + 1, ball.extent + 1)
    if len(clique) >= colours:
        return Weighting.of_clique(clique)
    for side, _ in windows(ball, (MAX_SIDE, MAX_SIDE)):
        announce(f"Weights on a {side}x{side} window")
        if found := weights_on(ball, (side, side), colours - 1, [], work):
            return found
    raise UndecidedError(f"no window up to {MAX_SIDE}x{MAX_SIDE} gave weights")


def windows(ball: HopBall, grid: tuple[int, int]) -> Iterator[tuple[int, int]]:
    """Growing squares, cut to the grid, as far as a certificate can hold their weights.

    >>> list(windows(HopBall(reach=9, hops=3), (5, 16)))
    [(5, 12), (5, 14), (5, 16)]
    """
    side, window = ball.extent + 1, None
    while window != grid:
        side += 1 + side // (20 if side < min(grid) else 10)  # About a tenth more nodes.
        window = min(side, grid[0]), min(side, grid[1])
        if window[0] * window[1] > MAX_WEIGHTED_NODES:
            return
        yield window


def weights_on(
    ball: HopBall,
    window: tuple[int, int],
    too_few: int,
    sets: Iterable[Iterable[Vector]],
    work: WorkLimit,
) -> Weighting | None:
    """The weights that need the most colours, if that is more than `too_few`."""
    graph = ConflictGraph(ball, rectangle(*window), work)
    program = CoverProgram(graph, all_symmetries(*window), sets)
    while True:
        program.optimise(enough=too_few, patience=4)
        if program.colours <= too_few:
            return None
        whole = _rounded(program)
        too_heavy = -(-sum(whole) // (program.colours - 1))
        records, is_complete = graph.record_sets(whole, too_heavy, _MOST_BRANCHES)
        if is_complete:
            unit = gcd(*whole)
            weights = {node: w // unit for node, w in zip(graph.nodes, whole, strict=True) if w}
            return Weighting(weights, sum(whole[node] for node in records[-1]) // unit)
        if not program.add_overweight(records):
            raise TooHardToCheckError(
                "weights on a {}x{} window are past the checker's work limit".format(*window)
            )


def _rounded(program: CoverProgram) -> list[int]:
    """The weights, rounded down to the fewest digits that keep half of their margin."""
    least_total = (program.value + program.colours - 1) / 2
    for digits in range(10):
        whole = np.floor(program.weights * 10**digits + TOLERANCE)
        if whole.sum() > least_total * 10**digits:
            break
    return [int(weight) for weight in whole]
