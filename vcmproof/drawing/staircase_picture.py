"""The least number of slots against the range."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import sqrt
from typing import TYPE_CHECKING, NamedTuple

from vcmproof.drawing.figures import standard_style

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Step(NamedTuple):
    """What is known of the least count for since ≤ R² < until."""

    since: Fraction
    until: Fraction
    at_least: int
    at_most: int | None


@standard_style()
def draw_staircase(steps: Sequence[Step], range_squared: Fraction, title: str) -> Figure:
    """A line where the count is proved, and a band where it is open."""
    from matplotlib.figure import Figure  # It is slow to load.
    from matplotlib.ticker import MaxNLocator

    figure = Figure(figsize=(7, 4.2), layout="constrained")
    axes = figure.subplots()
    top = 1.05 * max(step.at_most or step.at_least for step in steps) + 0.5
    edges = [sqrt(steps[0].since), *(sqrt(step.until) for step in steps)]
    lower, upper = [step.at_least for step in steps], [step.at_most or top for step in steps]
    proved = [low if low == high else float("nan") for low, high in zip(lower, upper, strict=True)]
    axes.stairs(proved, edges, baseline=None, color="C0", linewidth=2, label="proved least")
    if lower != upper:
        label = "open: between two bounds"
        axes.stairs(upper, edges, baseline=lower, fill=True, color="C1", alpha=0.4, label=label)
    axes.axvline(sqrt(range_squared), color="C3", linestyle="--", linewidth=1, label="R")
    axes.set(xlabel="range", ylabel="slots", xlim=(edges[0], edges[-1]), ylim=(0, top))
    axes.set_title(title, parse_math=False)
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    axes.grid(alpha=0.25)
    axes.legend(loc="upper left")
    return figure
