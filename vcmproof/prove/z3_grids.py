"""An exact search by Z3 for a colouring of a small rectangle."""

from itertools import combinations

from vcmproof.progress import announce
from vcmproof.prove.deadline import Deadline
from vcmproof.prove.z3_runner import UnknownAnswerError, solve_boolean
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.first_fit import rectangle
from vcmproof.vcm.vectors import Vector, subtract


def fewest_colours(
    ball: HopBall,
    grid: tuple[int, int],
    clique: list[Vector],
    counts: range,
    deadline: Deadline,
    effort: int,
) -> list[int] | None:
    """The best colouring that Z3 finds with a number of colours in `counts`, by bisection."""
    best, low, high = None, counts.start, counts.stop
    colours = low  # The lower bound is usually the answer.
    while low < high:
        try:
            found = find_colouring(ball, grid, clique, colours, deadline, effort)
        except UnknownAnswerError:
            found = None  # Only colourings come out of this search, so giving up claims nothing.
        if found:
            best, high = found, len(set(found))
        else:
            low = colours + 1
        colours = (low + high) // 2
    return best


def find_colouring(
    ball: HopBall,
    grid: tuple[int, int],
    clique: list[Vector],
    colours: int,
    deadline: Deadline,
    effort: int = 0,
) -> list[int] | None:
    """The colours of the nodes, row by row, or None if this many do not suffice."""
    announce(f"Z3 is looking for a colouring with {colours} colours")
    nodes = rectangle(*grid)
    # Renaming colours changes nothing, so the clique has the first ones, and conflicts with it
    # rule those out for other nodes.
    options = {
        node: {
            colour: f"n{node[0]}_{node[1]}_{colour}"
            for colour in range(colours)
            if colour >= len(clique) or subtract(node, clique[colour]) not in ball
        }
        for node in nodes
        if node not in clique
    }
    claims = [f"(or false {' '.join(names.values())})" for names in options.values()]
    claims += [
        f"(not (and {name} {options[other][colour]}))"
        for node, other in combinations(options, 2)
        if subtract(node, other) in ball
        for colour, name in options[node].items()
        if colour in options[other]
    ]
    variables = (name for names in options.values() for name in names.values())
    if (
        colours < len(clique)
        or (true := solve_boolean(variables, claims, deadline, effort)) is None
    ):
        return None
    return [
        min(colour for colour, name in options[node].items() if name in true)
        if node in options
        else clique.index(node)
        for node in nodes
    ]
