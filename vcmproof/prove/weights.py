"""Choosing windows on which to look for weights."""

from math import isqrt

from vcmproof.checker.claims import MAX_WEIGHTED_NODES
from vcmproof.errors import InputError, UndecidedError
from vcmproof.prove.cliques import half_ball_clique
from vcmproof.prove.weight_program import WeightProgram
from vcmproof.prove.weighting import Weighting
from vcmproof.prove.work_limit import WorkLimit
from vcmproof.vcm.ball import HopBall

MAX_SIDE = isqrt(MAX_WEIGHTED_NODES)


def find_weights(ball: HopBall, colours: int, work: WorkLimit) -> Weighting:
    """Weights on the smallest square window that needs this many colours."""
    if ball.extent >= MAX_SIDE or colours > MAX_WEIGHTED_NODES:
        raise InputError(
            f"weights for {colours} colours need a window past the limit of {MAX_SIDE}x{MAX_SIDE}; "
            "the triangle proof, which is the default, has no such limit"
        )
    clique = half_ball_clique(ball, ball.extent + 1, ball.extent + 1)
    if len(clique) >= colours:
        return Weighting.of_clique(clique)
    for side in range(ball.extent + 1, MAX_SIDE + 1):
        if found := WeightProgram(ball, side, side, work).find(colours):
            return found
    raise UndecidedError(f"no window up to {MAX_SIDE}x{MAX_SIDE} gave weights")


def best_weights_within(
    ball: HopBall, grid: tuple[int, int], targets: range, work: WorkLimit
) -> Weighting | None:
    """Weights inside a rectangle that reach the first target possible. The targets descend."""
    # Wider windows hold such large conflict-free sets that the exact search would not end.
    sides = range(ball.extent + 1, 3 * (ball.extent + 1))
    windows = dict.fromkeys((min(side, grid[0]), min(side, grid[1])) for side in sides)
    program = None
    for width, height in windows:
        if width * height > MAX_WEIGHTED_NODES:
            break
        program = WeightProgram(ball, width, height, work)
        if found := program.find(targets[0]):
            return found
    return next(filter(None, map(program.find, targets[1:])), None) if program else None
