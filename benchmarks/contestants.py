"""One contestant of rectangles.py. Reads cases with time limits, and prints a line for each.

It uses only what the first release of vcmproof has too.
"""

import json
import signal
import sys
from concurrent.futures import ThreadPoolExecutor, wait
from itertools import combinations
from time import monotonic, process_time

import vcmproof
from vcmproof.prove.problem import Problem
from vcmproof.prove.rectangles import half_ball_clique
from vcmproof.vcm.first_fit import rectangle
from vcmproof.vcm.vectors import subtract

Outcome = tuple[int | None, int | None, float]
"""The lower bound, the colours, and the seconds."""


def by_vcmproof(radio_range: str, hops: int, grid: tuple[int, int], limit: float) -> Outcome:
    """With default options. A limit of 0 is none."""
    import highspy  # noqa: F401  Loading the solvers is not timed.
    import z3  # noqa: F401

    # The alarm repeats, because Python drops an exception that is raised inside a finaliser.
    signal.signal(signal.SIGPROF, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_PROF, limit, 1)
    start = process_time()
    try:
        certificate = vcmproof.certify(radio_range, hops, grid=grid)
    except (KeyboardInterrupt, vcmproof.UndecidedError):
        return None, None, min(process_time() - start, limit or float("inf"))
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
    return certificate.at_least, certificate.colours, process_time() - start


def by_cp_sat(radio_range: str, hops: int, grid: tuple[int, int], limit: float) -> Outcome:
    """One Boolean for each node and colour. Building the model is not timed.

    As a head start it has our clique, with fixed colours, and the lattice's colouring as a hint.
    """
    from ortools.sat.python import cp_model

    ball, nodes = Problem.parse(radio_range, hops).ball(), rectangle(*grid)
    clique = half_ball_clique(ball, *(min(side, ball.extent + 1) for side in grid))
    lattice = {(x, y): colour for x, y, colour in vcmproof.colour(radio_range, hops, grid=grid)}
    palette = list(dict.fromkeys(lattice[node] for node in [*clique, *nodes]))

    model = cp_model.CpModel()
    has = {(node, colour): model.new_bool_var("") for node in nodes for colour in palette}
    is_used = {colour: model.new_bool_var("") for colour in palette}
    for (node, colour), variable in has.items():
        model.add_implication(variable, is_used[colour])
        model.add_hint(variable, lattice[node] == colour)
    for variable in is_used.values():
        model.add_hint(variable, True)
    for node in nodes:
        model.add_exactly_one(has[node, colour] for colour in palette)
    for node in clique:
        model.add(has[node, lattice[node]] == 1)
    # Conflicts go in as cliques, which takes far fewer constraints than pairs do.
    waiting = {pair for pair in combinations(nodes, 2) if subtract(*pair) in ball}
    for pair in sorted(waiting):
        if pair in waiting:
            members = list(pair)
            for node in nodes:
                if node not in pair and all(subtract(node, other) in ball for other in members):
                    members.append(node)
            waiting.difference_update((a, b) for a in members for b in members)
            for colour in palette:
                model.add_at_most_one(has[node, colour] for node in members)
    model.minimize(sum(is_used.values()))

    solver = cp_model.CpSolver()
    start, start_by_clock = process_time(), monotonic()
    with ThreadPoolExecutor(max_workers=1) as pool:
        status = pool.submit(solver.solve, model)
        while not wait([status], 0.05).done:
            # It has its time by both measures, so that a busy machine does not count against it.
            if min(process_time() - start, monotonic() - start_by_clock) > limit:
                solver.stop_search()
    is_found = status.result() in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    colours = round(solver.objective_value) if is_found else len(palette)
    return max(len(clique), round(solver.best_objective_bound)), colours, process_time() - start


if __name__ == "__main__":
    contestant = {"vcmproof": by_vcmproof, "cp-sat": by_cp_sat}[sys.argv[1]]
    for (radio_range, hops, (width, height)), limit in json.load(sys.stdin):
        print(json.dumps(contestant(radio_range, hops, (width, height), limit)), flush=True)
