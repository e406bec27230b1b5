"""The threshold L1: how many links may be lost before fewer colours do (docs/thresholds.md)."""

from collections.abc import Iterator
from functools import partial
from itertools import combinations, product

import sympy
import z3

from vcmproof.report import definitions
from vcmproof.report.domains import Domain, ball_of, least_index, printed_range, single
from vcmproof.report.evidence import Check, Evidence, Identity, Proof
from vcmproof.report.registry import PROVED, statement
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.colouring import ncc1
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.vectors import Vector, add, subtract


@statement(
    "threshold-l1",
    PROVED,
    "For every R and h there is a threshold L1 > 0: VCM's count stays the least while the share of "
    "lost links is below it, whichever links they are.",
    uses=("conclusion", "fewer-links", "polygon-ball"),
    trusts=(
        "a share of links is their density in ever larger squares",
        "moving a path's nodes into the box of its ends makes no hop longer",
    ),
)
def threshold_l1() -> Iterator[Evidence]:
    k, side, border = z3.Reals("k side border")
    covered = (k - 1) * (side * side / k + border * side)
    yield Proof(
        "A colour has at most ℓ²/k + Cℓ of ℓ × ℓ nodes. So a window with ℓ > k(k − 1)C needs k "
        "colours by its own links.",
        given=[k >= 1, border >= 0, side > k * (k - 1) * border],
        show=covered < side * side,
        too_strong=covered < side * side - side,
    )
    windows, lost, degree, share = z3.Reals("windows lost degree share")
    yield Proof(
        "Tile the grid with such windows. If each loses a link, the share lost is at least "
        "2/(nℓ²), where a node has n neighbours.",
        given=[
            *(side >= 1, degree >= 4, windows > 0, lost >= windows),
            share * windows * side * side * degree == 2 * lost,
        ],
        show=share * degree * side * side >= 2,
        too_strong=share * degree * side * side > 2,
    )
    yield Check(
        "For R ≤ 2, a window of ⌊hR⌋ + 1 nodes a side holds as many nodes that all conflict as we "
        "have colours.",
        _small_entries(2, 3),
        _has_a_window,
    )


@statement(
    "random-losses",
    PROVED,
    "Ours, not the report's: if links are lost independently, at any rate below 100%, the infinite "
    "grid keeps its count with probability 1.",
    uses=("threshold-l1",),
    trusts=(
        "a window stays whole with some chance s > 0, independently of windows apart from it",
        "induction on the number of windows",
    ),
)
def random_losses() -> Iterator[Evidence]:
    chance, windows, all_hit = z3.Reals("chance windows all_hit")
    after_one_more = all_hit * (1 - chance) * (1 + (windows + 1) * chance)
    yield Proof(
        "The chance that j windows all lose a link is at most 1/(1 + js), by induction on j.",
        given=[chance > 0, chance <= 1, windows >= 0, all_hit * (1 + windows * chance) <= 1],
        show=after_one_more <= 1,
        too_strong=after_one_more <= 1 - chance,
    )
    j, s = sympy.symbols("j s", positive=True)
    claim = "That falls to 0, so some window stays whole, and needs every colour."
    yield Identity(claim, sympy.Limit(1 / (1 + j * s), j, sympy.oo), 0)


@statement(
    "brick-wall",
    PROVED,
    "Ours, not the report's: at R = 1 and h = 2, L1 is exactly 25%. With fewer links lost the grid "
    "needs its 5 colours, and a brick wall, which loses just that share, has 4.",
    uses=("threshold-l1",),
)
def brick_wall() -> Iterator[Evidence]:
    yield Check(
        "At h = 2 and R ≤ 2, a node and its n neighbours all conflict, and our count is n + 1.",
        _small_entries(2),
        lambda r, hops: (
            _all_conflict(star := list(ball_of(r, 1)), ball_of(r, hops))
            and len(star) == least_index(r, hops)
        ),
    )
    nodes, lost, degree, share = z3.Reals("nodes lost degree share")
    yield Proof(
        "So with fewer colours each node loses a link. A link has two ends, so the share lost is "
        "at least 1/n, and at R = 1 that is 25%.",
        given=[nodes > 0, degree > 0, 2 * lost >= nodes, share * nodes * degree == 2 * lost],
        show=share * degree >= 1,
        too_strong=share * degree > 1,
    )
    x, y = z3.Ints("x y")

    def rung(row: z3.ArithRef) -> z3.ArithRef:
        return z3.If((x + row) % 2 == 0, row + 1, row - 1)

    yield Proof(
        "In the wall a node keeps both links along its row, and one across: up if x + y is even, "
        "and else down. The other end keeps the same one, so each node loses one link of four.",
        given=[],
        show=rung(rung(y)) == y,
        too_strong=rung(y) == y + 1,
    )
    star = [(x, y), (x - 1, y), (x + 1, y), (x, rung(y))]
    yield Proof(
        "Coloured by (x + 2y) mod 4, each node and its three neighbours have four colours. Any "
        "two nodes within two hops lie in one such star.",
        given=[],
        show=z3.Distinct(*((p + 2 * q) % 4 for p, q in star)),
        too_strong=z3.Distinct(*((p + q) % 4 for p, q in star)),
    )
    yield Check(
        "Our colouring by (4, 0), (2, 1) is that one. It is valid on the wall, not on the grid.",
        single("a node that keeps its link up, and one that keeps its link down"),
        _colours_the_wall,
    )


def is_lost_in_the_wall(start: Vector, end: Vector, origin: Vector = (0, 0)) -> bool:
    """For a link of R = 1, with its ends counted from `origin`."""
    return start[1] != end[1] and sum(add(origin, min(start, end))) % 2 == 1


def _small_entries(*hop_counts: int) -> Domain:
    description = f"R = 1, 1.5 and 2, with h = {' and '.join(map(str, hop_counts))}"
    return description, product(map(printed_range, ("1", "1.5", "2")), hop_counts)


def _all_conflict(nodes: list[Vector], ball: HopBall) -> bool:
    return all(subtract(*pair) in ball for pair in combinations(nodes, 2))


def _has_a_window(radio_range: Range, hops: int) -> bool:
    """Half the ball, about a node or a point between nodes, is a set of nodes that all conflict."""
    ball = ball_of(radio_range, hops)
    halves = (
        [(x // 2, y // 2) for x, y in ball if (x % 2, y % 2) == centre]
        for centre in product((0, 1), repeat=2)
    )
    clique = max(halves, key=len)
    fits = all(max(axis) - min(axis) <= ball.extent for axis in zip(*clique, strict=True))
    return fits and _all_conflict(clique, ball) and len(clique) == least_index(radio_range, hops)


def _colours_the_wall() -> bool:
    colour = ncc1(Lattice((4, 0), (2, 1)))

    def clashes(node: Vector, reached: dict[Vector, int]) -> bool:
        return any(colour(add(node, w)) == colour(node) for w in reached if w != (0, 0))

    def needs_the_wall(node: Vector) -> bool:
        on_the_wall = definitions.hop_counts(1, 2, partial(is_lost_in_the_wall, origin=node))
        return clashes(node, definitions.hop_counts(1, 2)) and not clashes(node, on_the_wall)

    names = {(colour((x, y)), (x + 2 * y) % 4) for x, y in definitions.square(4)}
    is_that_one = len(names) == len(dict(names)) == 4
    return is_that_one and needs_the_wall((0, 0)) and needs_the_wall((1, 0))
