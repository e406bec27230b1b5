"""Write the table that ends docs/thresholds.md: the margins of Table 2's lattices."""

from fractions import Fraction
from pathlib import Path

from vcmproof.report.domains import ball_of, printed_range
from vcmproof.report.tables import TABLE_2, LatticeEntry
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.margins import joint_margin, link_margin, most_robust, range_margin
from vcmproof.vcm.search import optimal_lattices

PAGE = Path(__file__).parent.parent / "docs" / "thresholds.md"

_HEADER = """\
| R | h | Colours | Range² | R + | Link² | Best link² | t/2 | Colours then |
|---|---|---|---|---|---|---|---|---|
"""


def with_table(page: str) -> str:
    text, _ = page.split(_HEADER)
    return text + _HEADER + "".join(map(_row, TABLE_2))


def _row(entry: LatticeEntry) -> str:
    radio_range, lattice = printed_range(entry.radio_range), Lattice(entry.u, entry.v)
    ball = ball_of(radio_range, entry.hops)
    breaks_at = range_margin(lattice, ball).squared
    room = joint_margin(lattice, ball, radio_range.squared)
    cells = (
        entry.radio_range,
        entry.hops,
        lattice.index,
        breaks_at,
        f"{(room * (100 / Fraction(entry.radio_range))).rounded_down(2)}%",
        link_margin(lattice, ball).squared,
        link_margin(most_robust(optimal_lattices(ball), ball), ball).squared,
        (room * Fraction(1, 2)).rounded_down(3),
        optimal_lattices(HopBall(breaks_at, ball.hops))[0].index,
    )
    return f"| {' | '.join(map(str, cells))} |\n"


if __name__ == "__main__":
    PAGE.write_text(with_table(PAGE.read_text(encoding="utf-8")), encoding="utf-8")
