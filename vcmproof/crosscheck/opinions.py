"""What `certify --z3` adds to a result that the checker has already accepted."""

from vcmproof.crosscheck import tori
from vcmproof.crosscheck.lattices import confirms_least_index
from vcmproof.deadline import Deadline
from vcmproof.progress import announce, tracked
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.lattice import Lattice


def z3_opinions(ball: HopBall, optimal: Lattice, deadline: Deadline) -> tuple[str, str]:
    """Z3's word on lattices and on tori. If it disagrees with the checker, one has a bug."""
    colours = optimal.index
    announce("Z3 on lattices")
    if not confirms_least_index(ball, colours, deadline):
        raise RuntimeError(f"Z3 denies that the least index is {colours}")
    on_lattices = f"Z3: a valid lattice has {colours} colours (sat), and none has fewer (unsat)."
    tried = tori.spread_of_tori(ball, optimal) if colours <= tori.MAX_COLOURS else []
    if not tried:
        return on_lattices, f"Z3: no tori tried; that needs {tori.MAX_COLOURS} colours or fewer."
    for torus in tracked("Z3 on tori", tried):
        if tori.has_conflict_free_set(ball, torus, torus.index // colours + 1, deadline):
            raise RuntimeError(f"Z3 finds a set denser than 1/{colours} with the periods {torus}")
    periods = "; ".join(map(str, tried))
    return (
        on_lattices,
        f"Z3: no conflict-free set is denser than 1/{colours} on the tori with periods {periods}.",
    )
