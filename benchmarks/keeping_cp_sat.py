"""CP-SAT as a rival in keeping a schedule. Like `cp_sat`, it runs in a process of its own."""

import json
import subprocess
import sys
from math import ceil, inf
from time import process_time
from typing import NamedTuple

from benchmarks.cp_sat import covering_cliques, solve_within

_FIRST_RADIUS = 2


class Moves(NamedTuple):
    at_least: int
    made: float
    """Infinite if no schedule was found."""
    seconds: float
    """Of processor time."""


def moves_by_cp_sat(rivals: list[list[int]], old: list[int], slots: int, limit: float) -> Moves:
    """`rivals` lists each node's conflicts. A node that has joined has the old slot −1."""
    task = json.dumps([rivals, old, slots, limit]).encode()
    return Moves(*json.loads(subprocess.check_output([sys.executable, "-m", __name__], input=task)))


def _on_windows(rivals: list[list[int]], old: list[int], slots: int, limit: float) -> Moves:
    """On a large network CP-SAT is far faster if it is shown only the nodes near the change.

    Leaving the others out gives a bound, and holding them still gives a schedule.
    """

    def widened(nodes: set[int]) -> set[int]:
        return nodes.union(*(rivals[node] for node in nodes))

    window = {
        node
        for node, slot in enumerate(old)
        if slot < 0 or any(old[other] == slot for other in rivals[node])
    }
    for _ in range(_FIRST_RADIUS):
        window = widened(window)
    at_least, made, spent = 0, inf, 0.0
    while at_least != made and spent < limit:
        held = _solve(rivals, old, slots, window, widened(window) - window, limit - spent)
        spent += held.seconds
        made = min(made, held.made)
        if widened(window) == window:
            return Moves(max(at_least, held.at_least), made, spent)
        if at_least < made < inf and spent < limit:
            free = _solve(rivals, old, slots, window, set(), limit - spent)
            at_least, spent = max(at_least, free.at_least), spent + free.seconds
        window = widened(window)
    return Moves(at_least, made, spent)


def _solve(
    rivals: list[list[int]],
    old: list[int],
    slots: int,
    window: set[int],
    held: set[int],
    limit: float,
) -> Moves:
    """One Boolean for each node and slot. Building the model is not timed."""
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    has = {node: [model.new_bool_var("") for _ in range(slots)] for node in sorted(window)}
    for node, options in has.items():
        model.add_exactly_one(options)
        for slot in {old[other] for other in held.intersection(rivals[node])}:
            model.add(options[slot] == 0)
    inner = [
        list(window.intersection(others)) if node in window else []
        for node, others in enumerate(rivals)
    ]
    for members in covering_cliques(inner):
        add = model.add_exactly_one if len(members) == slots else model.add_at_most_one
        for slot in range(slots):
            add(has[node][slot] for node in members)
    model.minimize(sum(1 - has[node][old[node]] for node in has if old[node] >= 0))

    start = process_time()
    solver, is_found = solve_within(model, limit)
    made = round(solver.objective_value) if is_found else inf
    return Moves(ceil(solver.best_objective_bound - 1e-6), made, process_time() - start)


if __name__ == "__main__":
    print(json.dumps(_on_windows(*json.load(sys.stdin))))
