"""CP-SAT as a rival. It runs in a process of its own, as OR-Tools' HiGHS clashes with ours."""

import json
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from math import ceil
from time import monotonic, process_time
from typing import Any

from benchmarks.measuring import Result


def by_cp_sat(rivals: list[list[int]], clique: list[int], hint: list[int], limit: float) -> Result:
    """`rivals` lists each node's conflicts. The clique and the colouring are a head start."""
    task = json.dumps([rivals, clique, hint, limit]).encode()
    return Result(
        *json.loads(subprocess.check_output([sys.executable, "-m", __name__], input=task))
    )


def _solve(rivals: list[list[int]], clique: list[int], hint: list[int], limit: float) -> Result:
    """One Boolean for each node and colour. Building the model is not timed."""
    from ortools.sat.python import cp_model

    model, palette = cp_model.CpModel(), sorted(set(hint))
    has = [{colour: model.new_bool_var("") for colour in palette} for _ in rivals]
    is_used = {colour: model.new_bool_var("") for colour in palette}
    for node, options in enumerate(has):
        model.add_exactly_one(options.values())
        for colour, variable in options.items():
            model.add_implication(variable, is_used[colour])
            model.add_hint(variable, hint[node] == colour)
    for variable in is_used.values():
        model.add_hint(variable, True)
    for node in clique:
        model.add(has[node][hint[node]] == 1)
    for members in covering_cliques(rivals):
        for colour in palette:
            model.add_at_most_one(has[node][colour] for node in members)
    model.minimize(sum(is_used.values()))

    start = process_time()
    solver, is_found = solve_within(model, limit)
    colours = round(solver.objective_value) if is_found else len(palette)
    at_least = max(len(clique), ceil(solver.best_objective_bound - 1e-6))
    return Result(at_least, colours, process_time() - start)


def solve_within(model: Any, limit: float) -> tuple[Any, bool]:
    """The solver after its run, and whether it has found a solution."""
    from ortools.sat.python import cp_model

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 8
    start, start_by_clock = process_time(), monotonic()
    with ThreadPoolExecutor(max_workers=1) as pool:
        status = pool.submit(solver.solve, model)
        while not wait([status], 0.05).done:
            # It has its time by both measures, so that a busy machine does not count against it.
            if min(process_time() - start, monotonic() - start_by_clock) > limit:
                solver.stop_search()
    return solver, status.result() in (cp_model.OPTIMAL, cp_model.FEASIBLE)


def covering_cliques(rivals: list[list[int]]) -> Iterator[set[int]]:
    """Cliques that hold every conflict. They take far fewer constraints than pairs do."""
    near, waiting = list(map(set, rivals)), list(map(set, rivals))
    for node, others in enumerate(waiting):
        while others:
            members, options = {node}, near[node]
            while options:
                members.add(member := min(options & others or options))
                options = options & near[member]
            for member in members:
                waiting[member] -= members
            yield members


if __name__ == "__main__":
    print(json.dumps(_solve(*json.load(sys.stdin))))
