"""Z3's opinion on small tori: no conflict-free set there is denser than 1/k.

A torus is Z² modulo a lattice of periods. The answer covers every colouring with those periods.
"""

from collections.abc import Iterable
from itertools import product
from math import isqrt

import z3

from vcmproof.prove.cliques import half_ball_clique
from vcmproof.prove.deadline import Deadline
from vcmproof.prove.z3_runner import solve
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.validity import four_point_test
from vcmproof.vcm.vectors import Vector, add

MAX_COLOURS = 68
MAX_NODES = 200


def spread_of_tori(ball: HopBall, optimal: Lattice) -> list[Lattice]:
    """Square, sheared and oblong tori, and one on which the optimal colouring itself lives.

    Left out are those on which a node conflicts with its own copy: they have no valid colouring.
    """
    least, greatest = ball.extent + 1, isqrt(MAX_NODES)
    sides = least, (least + greatest) // 2, greatest
    tori = [Lattice((side, 0), (shear, side)) for side in sides for shear in (0, side // 2)]
    tori.append(Lattice((max(least, MAX_NODES // (least + 1)), 0), (0, least + 1)))
    tori.append(Lattice(optimal.point(2, 0), optimal.v).hermite())
    return [
        torus
        for torus in dict.fromkeys(tori)
        if torus.index <= MAX_NODES and four_point_test(torus, ball) is None
    ]


def has_conflict_free_set(ball: HopBall, torus: Lattice, size: int, deadline: Deadline) -> bool:
    """Whether a torus has such a set of this size. It must be a valid lattice in Hermite form."""
    (width, _), (shear, height) = torus.u, torus.v
    nodes = list(product(range(width), range(height)))
    clique = half_ball_clique(ball, ball.extent + 1, ball.extent + 1)
    conflicts = [offset for offset in ball if offset != (0, 0)]

    def names(origin: Vector, offsets: Iterable[Vector]) -> str:
        shifted = (add(origin, offset) for offset in offsets)
        return " ".join(f"n{(x - y // height * shear) % width}_{y % height}" for x, y in shifted)

    def has_model(logic: str, sort: str, claims: list[str]) -> bool:
        # As text, these load many times faster than through Z3's Python operators.
        script = [f"(declare-const {name} {sort})" for name in names((0, 0), nodes).split()]
        script += [f"(assert {claim})" for claim in claims]
        context = z3.Context()
        constraints = z3.parse_smt2_string("\n".join(script), ctx=context)
        return solve(constraints, z3.SolverFor(logic, ctx=context), deadline) is not None

    # A SAT solver is slow at counting. Where cliques alone rule the set out, real arithmetic is not.
    if len(clique) * size > len(nodes):
        relaxed = [f"(<= (+ {names(node, clique)}) 1)" for node in nodes]
        if not has_model("QF_LRA", "Real", [*relaxed, f"(>= (+ {names((0, 0), nodes)}) {size})"]):
            return False
    claims = ["n0_0", f"((_ at-least {size}) {names((0, 0), nodes)})"]  # Translate one node to 0.
    claims += [f"((_ at-most 1) {names(node, clique)})" for node in nodes]
    claims += [f"(not (and {names(node, [(0, 0)])} (or {names(node, conflicts)})))" for node in nodes]
    return has_model("QF_FD", "Bool", claims)
