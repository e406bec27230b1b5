"""The search's one entry: from a question about finitely many nodes to an answer."""

from vcmproof.errors import InputError
from vcmproof.limits import MAX_GRID_NODES
from vcmproof.progress import announce
from vcmproof.question.answer import Answer
from vcmproof.question.effort import Effort
from vcmproof.question.question import Question
from vcmproof.question.subjects import Finite, Rectangle
from vcmproof.search.full_grids import row_by_row
from vcmproof.search.known import Bounds
from vcmproof.vcm.colouring import ncc1
from vcmproof.vcm.first_fit import rectangle
from vcmproof.vcm.search import optimal_lattices


def answer(question: Question[Finite], effort: Effort, known: Bounds | None = None) -> Answer:
    """Bound the least count from both sides, as docs/search.md describes.

    `known` may hold bounds to start from, or a target.
    """
    if grid := question.plain_rectangle:
        return _on_rectangle(question, grid, effort, known)
    from vcmproof.search.closing import GapCloser  # These load scipy and HiGHS.
    from vcmproof.search.on_networks import offer_first_bounds, search_network

    network = question.network
    bounds = known or Bounds(len(network))
    if isinstance(question.subject, Rectangle):
        _offer_lattice(question, question.subject, bounds)
    offer_first_bounds(network.conflicts, bounds)

    def search() -> None:
        if bounds.gap:
            search_network(network, GapCloser(bounds, effort))

    return bounds.improved_by(search)


def _on_rectangle(
    question: Question[Finite], grid: Rectangle, effort: Effort, known: Bounds | None
) -> Answer:
    if grid.size > MAX_GRID_NODES:
        raise InputError(f"the grid is past a certificate's limit of {MAX_GRID_NODES:,} nodes")
    announce("Colouring the grid")
    whole = row_by_row(question.problem.ball(), (grid.width, grid.height))
    bounds = known or Bounds(grid.size)

    def search() -> None:
        whole.offer_first_bounds(bounds, effort.deadline)
        if bounds.gap:
            from vcmproof.search.closing import GapCloser  # These load scipy and HiGHS.
            from vcmproof.search.on_rectangles import search_rectangle

            search_rectangle(whole, GapCloser(bounds, effort))

    return bounds.improved_by(search)


def _offer_lattice(question: Question[Finite], grid: Rectangle, bounds: Bounds) -> None:
    """Paths in a rectangle are paths in the grid, so the grid's lattice colours it validly."""
    lattice = optimal_lattices(question.problem.ball())[0]
    steps = map(grid.spacing.along_axes, rectangle(grid.width, grid.height))
    bounds.offer_colouring(list(map(ncc1(lattice), steps)), f"the lattice {lattice}")
