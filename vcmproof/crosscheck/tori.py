"""Z3's opinion on small tori: no conflict-free set there is denser than 1/k.

A torus is Z² modulo a lattice of periods. The answer covers every colouring with those periods.
"""

from collections.abc import Iterable
from itertools import product
from math import isqrt

from vcmproof.deadline import Deadline
from vcmproof.search.full_grids import half_ball_clique
from vcmproof.search.z3_runner import solve_boolean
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

    everyone = names((0, 0), nodes)
    cliques = [names(node, clique) for node in nodes]
    claims = [
        "n0_0",  # Any set can be translated to hold the origin.
        f"((_ at-least {size}) {everyone})",
        *(f"(=> {names(node, [(0, 0)])} (not (or {names(node, conflicts)})))" for node in nodes),
        # A SAT solver is slow at counting. These follow from the conflicts, and spare it that work:
        # each translate of the clique holds at most one node, and the last line is their sum.
        *(f"((_ at-most 1) {members})" for members in cliques),
        f"((_ at-most {len(nodes)}) {' '.join(cliques)})",
    ]
    return solve_boolean(everyone.split(), claims, deadline) is not None
