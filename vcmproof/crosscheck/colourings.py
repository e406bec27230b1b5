"""An exact search by Z3 for a colouring of a few hundred nodes."""

import numpy as np
from numpy.typing import NDArray

from vcmproof.deadline import Deadline
from vcmproof.limits import MAX_Z3_NODES
from vcmproof.question.answer import Answer
from vcmproof.question.question import Question
from vcmproof.question.subjects import Finite
from vcmproof.search.known import Bounds, work_limit_note
from vcmproof.search.z3_runner import solve_boolean


def improve_with_z3(question: Question[Finite], answer: Answer, deadline: Deadline) -> Answer:
    bounds = Bounds.resumed(answer)
    return bounds.improved_by(lambda: _lower_the_upper_bound(question, bounds, deadline))


def _lower_the_upper_bound(question: Question[Finite], bounds: Bounds, deadline: Deadline) -> None:
    """Ask for one colour fewer, until the bounds meet or Z3 finds that there is no way."""
    if not bounds.gap:
        return
    if question.subject.size > MAX_Z3_NODES:
        bounds.note(f"Z3 was not asked; that needs {MAX_Z3_NODES} nodes or fewer.")
        return
    conflicts = question.network.conflicts.toarray()
    while bounds.gap:
        colours = bounds.upper - 1
        bounds.announce(f"asking Z3 for {colours}")
        if (found := find_colouring(conflicts, bounds.clique, colours, deadline)) is None:
            bounds.note(f"Z3: {colours} colours do not suffice (unsat). No checker has seen that.")
            bounds.notes = [note for note in bounds.notes if note != work_limit_note("a colouring")]
            return
        bounds.offer_colouring(found, "Z3")


def find_colouring(
    conflicts: NDArray[np.bool_], clique: list[int], colours: int, deadline: Deadline
) -> list[int] | None:
    """The colours of the nodes, or None if this many do not suffice."""
    nodes = range(len(conflicts))
    # Renaming colours changes nothing, so the clique has the first ones, and conflicts with it
    # rule those out for other nodes.
    options = {
        node: {
            colour: f"n{node}_{colour}"
            for colour in range(colours)
            if colour >= len(clique) or not conflicts[node, clique[colour]]
        }
        for node in nodes
        if node not in clique
    }
    claims = [f"(or false {' '.join(names.values())})" for names in options.values()]
    claims += [
        f"(not (and {name} {options[other][colour]}))"
        for node, other in np.argwhere(np.triu(conflicts)).tolist()
        for colour, name in options.get(node, {}).items()
        if colour in options.get(other, ())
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
