"""What the report concludes from its runs, and the code with which we repeat them."""

from collections.abc import Iterator
from itertools import product

import z3

from vcmproof.certificates.infinite import certify_infinite
from vcmproof.question.problem import Problem
from vcmproof.report.domains import ball_of, graphs, printed_range, single
from vcmproof.report.evidence import Check, Counterexample, Evidence, Proof
from vcmproof.report.orders import by_column, by_line, first_fit_counts
from vcmproof.report.registry import CHECKED, PROVED, statement
from vcmproof.report.symbols import alpha, beta
from vcmproof.report.tables import TABLE_2, TABLE_3, VCM
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.colouring import ncc1
from vcmproof.vcm.first_fit import first_fit, rectangle
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.vectors import subtract


def colours_used(lattice: Lattice, width: int, height: int) -> int:
    return len(set(map(ncc1(lattice), rectangle(width, height))))


@statement("product-hr", CHECKED, "The least count is not a function of the product hR.")
def product_hr() -> Iterator[Evidence]:
    yield Check(
        "R = 3, h = 2 needs 33 colours, and R = 2, h = 3 needs 25.",
        single("one example settles it"),
        lambda: (
            (
                certify_infinite(Problem.parse(3, 2)).colours,
                certify_infinite(Problem.parse(2, 3)).colours,
            )
            == (33, 25)
        ),
    )


@statement(
    "grid-size",
    PROVED,
    "VCM's count does not depend on the grid's size: it is |d| on every rectangle that can hold "
    "the parallelogram.",
    uses=("p1", "property-2"),
    severity="wording",
    slips=(
        "The sentence after Table 3 has no condition, though the text before the table asks for "
        "room for the pattern. A small grid can use fewer colours, and VCM need not be best there.",
    ),
)
def grid_size() -> Iterator[Evidence]:
    """No rectangle has more than |d| colours. P1, seen from any node, gives all of them."""
    lattice, ball = Lattice((7, 5), (-8, 4)), HopBall(9, 3)
    yield Counterexample(
        "At R = 3, h = 3, Table 2's pair has 68 colours. On 8 × 8 it uses 61, and FirstFit 56.",
        lambda: (
            (lattice.index, colours_used(lattice, 8, 8)) == (68, 61)
            and first_fit_counts((by_line,), (8, 8), ball) == [56]
        ),
    )
    first, second = z3.Reals("first second")
    start = z3.If(first < 0, -first, 0) + z3.If(second < 0, -second, 0)
    place, width = start + alpha * first + beta * second, z3.Abs(first) + z3.Abs(second)
    yield Proof(
        "A whole shift puts the parallelogram into 0 ≤ x ≤ |x1| + |x2|, and likewise for y.",
        given=[alpha >= 0, alpha < 1, beta >= 0, beta < 1],
        show=z3.And(place >= 0, place <= width),
        too_strong=place < width,
    )

    def uses_them_all(basis: Lattice) -> bool:
        width, height = (abs(p) + abs(q) + 1 for p, q in zip(basis.u, basis.v, strict=True))
        grids = (width, height), (width + 1, height + 7)
        return all(colours_used(basis, *grid) == basis.index for grid in grids)

    pairs = ((Lattice(entry.u, entry.v),) for entry in TABLE_2)
    claim = "The least such rectangle and a larger one have all the colours."
    yield Check(claim, ("the pairs of Table 2", pairs), uses_them_all)


@statement(
    "first-fit",
    CHECKED,
    "FirstFit, by line or by column, is valid and gives the counts that Table 3 has beside VCM's.",
    uses=("polygon-ball",),
)
def first_fit_column() -> Iterator[Evidence]:
    yield Check(
        "The count is as printed.",
        ("those cells of Table 3", [(cell,) for cell in TABLE_3 if cell.method != VCM]),
        lambda cell: (
            first_fit_counts(
                (by_line,), (cell.side, cell.side), ball_of(printed_range(cell.radio_range), 3)
            )
            == [cell.colours]
        ),
    )

    def is_least_free(radio_range: Range, hops: int) -> bool:
        ball, order = ball_of(radio_range, hops), by_column(7, 4)
        colours = first_fit(order, ball)
        for done, node in enumerate(order):
            taken = {colours[other] for other in order[:done] if subtract(node, other) in ball}
            if colours[node] != min(set(range(done + 1)) - taken):
                return False
        return list(colours) == list(product(range(7), range(4)))

    yield Check("On 7 × 4, each node gets the least free colour.", graphs(6), is_least_free)
