"""The function behind `vcmproof colour`."""

from collections.abc import Iterable, Iterator
from operator import index

from vcmproof.errors import InputError, quoted
from vcmproof.prove.problem import Problem
from vcmproof.vcm.colouring import Colouring, ncc1, ncc2
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.parsing import BasisLike, GridLike, RangeLike, parse_basis, parse_grid
from vcmproof.vcm.search import optimal_lattices
from vcmproof.vcm.validity import require_valid

ColouredNode = tuple[int, int, int]

METHODS = {"ncc1": ncc1, "ncc2": ncc2}
MAX_NODES = 10**9
_MAX_TABLE = 10**6


def colour(
    radio_range: RangeLike,
    hops: int | str,
    *,
    grid: GridLike | None = None,
    nodes: Iterable[tuple[int, int]] | None = None,
    method: str = "ncc1",
    basis: BasisLike | None = None,
) -> Iterator[ColouredNode]:
    """Stream (x, y, colour) for a rectangle from (0, 0), row by row, or for the given nodes.

    The lattice is the one that `certify` gives, or `basis`, which raises BasisError if invalid.

    >>> list(colour(1, 2, grid="3x1"))
    [(0, 0, 0), (1, 0, 2), (2, 0, 4)]
    """
    lattice = choose_lattice(Problem.parse(radio_range, hops), basis)
    colouring = choose_colouring(lattice, method)
    if grid is not None and nodes is None:
        return colour_rectangle(lattice, colouring, *parse_grid(grid))
    if nodes is not None and grid is None:
        return ((*node, colouring(node)) for node in map(whole_node, nodes))
    raise InputError("give either a grid or nodes")


def choose_lattice(problem: Problem, basis: BasisLike | None) -> Lattice:
    ball = problem.ball()
    lattice = optimal_lattices(ball)[0] if basis is None else parse_basis(basis)
    require_valid(lattice, ball)
    return lattice


def choose_colouring(lattice: Lattice, method: str) -> Colouring:
    if method not in METHODS:
        raise InputError(f"the method must be ncc1 or ncc2, not {quoted(method)}")
    return METHODS[method](lattice)


def colour_rectangle(
    lattice: Lattice, colouring: Colouring, width: int, height: int
) -> Iterator[ColouredNode]:
    if width * height > MAX_NODES:
        raise InputError(f"the grid is past the limit of {MAX_NODES:,} nodes")
    xs, ys = range(width), range(height)
    if lattice.index > min(width * height, _MAX_TABLE):
        return ((x, y, colouring((x, y))) for y in ys for x in xs)
    # The Hermite box holds each coset once, and a look-up there is far quicker than the formula.
    hermite = lattice.hermite()
    (period, _), (shear, rise) = hermite.u, hermite.v
    box = [[colouring((x, y)) for x in range(period)] for y in range(rise)]
    rows = ((y, box[y % rise], y // rise * shear) for y in ys)
    return ((x, y, row[(x - shift) % period]) for y, row, shift in rows for x in xs)


def whole_node(node: tuple[int, int]) -> tuple[int, int]:
    try:
        x, y = node
        return index(x), index(y)
    except (TypeError, ValueError) as error:
        raise InputError(f"a node is a pair of integers, not {quoted(node)}") from error
