"""An exact search by Z3 for a colouring of a small rectangle."""

from itertools import combinations

from vcmproof.deadline import Deadline
from vcmproof.prove.bounds import Bounds
from vcmproof.prove.z3_runner import solve_boolean
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.first_fit import rectangle
from vcmproof.vcm.vectors import Vector, subtract


def lower_the_upper_bound(
    ball: HopBall, bounds: Bounds, clique: list[Vector], deadline: Deadline
) -> None:
    """Ask for one colour fewer, until the bounds meet or Z3 finds that there is no way."""
    while bounds.gap:
        colours = bounds.upper - 1
        bounds.announce(f"asking Z3 for {colours}")
        if (found := find_colouring(ball, bounds.grid, clique, colours, deadline)) is None:
            bounds.note(f"Z3: {colours} colours do not suffice (unsat). No checker has seen that.")
            return
        bounds.offer_colouring(found, "Z3")


def find_colouring(
    ball: HopBall, grid: tuple[int, int], clique: list[Vector], colours: int, deadline: Deadline
) -> list[int] | None:
    """The colours of the nodes, row by row, or None if this many do not suffice."""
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
    if colours < len(clique) or (true := solve_boolean(variables, claims, deadline)) is None:
        return None
    return [
        min(colour for colour, name in options[node].items() if name in true)
        if node in options
        else clique.index(node)
        for node in nodes
    ]
