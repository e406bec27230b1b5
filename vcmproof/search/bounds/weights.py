"""Lower bounds: whole weights from the dual of the cover program, on ever larger windows."""

from math import gcd, isqrt

import numpy as np
from numpy.typing import NDArray

from vcmproof.errors import InputError, UndecidedError
from vcmproof.limits import MAX_BRANCHES, MAX_WEIGHTED_NODES
from vcmproof.progress import announce
from vcmproof.question.weighting import Weighting, clique_weights
from vcmproof.search.bounds.windows import Window, corner_window, window_shapes
from vcmproof.search.cover.independent_sets import IndependentSets
from vcmproof.search.cover.program import TOLERANCE, CoverProgram
from vcmproof.search.full_grids import half_ball_clique, row_by_row
from vcmproof.search.known import Classes
from vcmproof.search.refinement import look_alikes
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.vectors import Vector
from vcmproof.work_limit import WorkLimit

MAX_SIDE = isqrt(MAX_WEIGHTED_NODES)
MOST_BRANCHES = MAX_BRANCHES * 3 // 4
"""The checker's search takes the nodes in the same order, and opens nearly the same branches."""


class TooHardToCheckError(UndecidedError):
    """The evidence would be past a limit of the checker's."""


def find_weights(ball: HopBall, colours: int, work: WorkLimit) -> Weighting[Vector]:
    """Weights on a square window of the infinite grid that need this many colours."""
    if ball.extent >= MAX_SIDE or colours > MAX_WEIGHTED_NODES:
        raise InputError(
            f"weights for {colours} colours need a window past the limit of {MAX_SIDE}x{MAX_SIDE}; "
            "the triangle proof, which is the default, has no such limit"
        )
    clique = half_ball_clique(ball, ball.extent + 1, ball.extent + 1)
    if len(clique) >= colours:
        return clique_weights(clique)
    square = row_by_row(ball, (MAX_SIDE, MAX_SIDE))
    for shape in window_shapes(square):
        window = corner_window(square, shape)
        announce(f"Weights on {window.name}")
        if found := weights_on(window, colours - 1, [], work):
            return found.on_grid(MAX_SIDE)
    raise UndecidedError(f"no window up to {MAX_SIDE}x{MAX_SIDE} gave weights")


def weights_on(
    window: Window, too_few: int, sets: Classes, work: WorkLimit
) -> Weighting[int] | None:
    """The weights that need the most colours, if that is more than `too_few`."""
    graph = IndependentSets(window.conflicts, work)
    program = CoverProgram(graph, look_alikes(window.conflicts, work), sets)
    try:
        found = weights_from(program, too_few)
    except TooHardToCheckError:
        cause = f"weights on {window.name} are past the checker's work limit"
        raise TooHardToCheckError(cause) from None
    return None if found is None else found[0].renamed(window.nodes)


def weights_from(program: CoverProgram, too_few: int) -> tuple[Weighting[int], int] | None:
    """The same for the nodes of a program, with the branches that it takes to check them."""
    graph = program.graph
    while True:
        program.optimise(enough=too_few, patience=4)
        if program.colours <= too_few:
            return None
        whole = _rounded(program)
        too_heavy = -(-sum(whole) // (program.colours - 1))
        records, is_complete, branches = graph.record_sets(whole, too_heavy, MOST_BRANCHES)
        if is_complete:
            unit = gcd(*whole)
            weights = {node: w // unit for node, w in zip(graph.nodes, whole, strict=True) if w}
            return Weighting(weights, sum(whole[node] for node in records[-1]) // unit), branches
        if not program.add_overweight(records):
            raise TooHardToCheckError


def weights_fall_short(
    conflicts: NDArray[np.bool_], colours: int, sets: Classes, work: WorkLimit, *, is_weighed: bool
) -> bool:
    """Whether a cover is found that uses at most so many colours. Then no weights need more.

    `is_weighed` says that `weights_on` has found none that do. That is not always final: it gives
    look-alikes one weight, and they need not be images of each other.
    """

    def is_covered(rows: NDArray[np.intp]) -> bool:
        program = CoverProgram(IndependentSets(conflicts, work), rows, sets)
        program.optimise(enough=colours)
        return program.colours <= colours

    labels, size = look_alikes(conflicts, work), len(conflicts)
    if not is_weighed and not is_covered(labels):
        return False
    return labels.max() == size - 1 or is_covered(np.arange(size))


def _rounded(program: CoverProgram) -> list[int]:
    """The weights, rounded down to the fewest digits that keep half of their margin."""
    least_total = (program.value + program.colours - 1) / 2
    for digits in range(10):
        whole = np.floor(program.weights * 10**digits + TOLERANCE)
        if whole.sum() > least_total * 10**digits:
            break
    return [int(weight) for weight in whole]
