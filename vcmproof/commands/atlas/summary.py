"""The index and the plot of an atlas."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import groupby
from math import sqrt
from typing import BinaryIO

from vcmproof.commands.atlas.cases import AtlasEntry
from vcmproof.drawing.figures import save_figure, standard_style
from vcmproof.files.writing.csv_text import csv_bytes
from vcmproof.vcm.radio_range import Range

_HEADER = "range range_below hops colours x1 y1 x2 y2 lower_bound upper_bound optimal_among"


def index_csv(entries: Sequence[AtlasEntry]) -> bytes:
    rows = (
        [
            *(Range(Fraction(square)) for square in (entry.reach, entry.next_reach)),
            *(entry.hops, entry.colours, *entry.basis[0], *entry.basis[1]),
            *(entry.lower_bound, entry.upper_bound, entry.optimal_among),
        ]
        for entry in entries
    )
    return csv_bytes([_HEADER.split(), *rows])


@standard_style()
def write_plot(entries: Sequence[AtlasEntry], file: BinaryIO) -> None:
    """The counts between the report's bounds. The curves soon merge, so ratios stand beside."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(11, 4.8), layout="constrained")
    counts, ratios = figure.subplots(1, 2)
    for number, (hops, group) in enumerate(groupby(entries, key=lambda entry: entry.hops)):
        rows = list(group)
        ranges = [sqrt(row.reach) for row in rows]
        hexagonal = [sqrt(3) / 2 * hops**2 * row.reach for row in rows]
        for axes, units in (counts, [1.0] * len(rows)), (ratios, hexagonal):
            series = (
                ([row.colours for row in rows], "-", f"h = {hops}" if number < 10 else None),
                ([row.lower_bound or float("nan") for row in rows], ":", None),
                ([row.upper_bound for row in rows], ":", None),
            )
            for values, line, label in series:
                scaled = [value / unit for value, unit in zip(values, units, strict=True)]
                style = {"ls": line, "lw": 1, "c": f"C{number}", "label": label}
                axes.step(ranges, scaled, where="post", **style)
    counts.set(xscale="log", yscale="log", xlabel="R", ylabel="colours")
    counts.set_title("Least count (solid) and the report's bounds (dotted)")
    ratios.set(xscale="log", xlabel="R", ylim=(0.4, 1.8), title="The same, divided by (√3/2) h²R²")
    counts.legend()
    save_figure(figure, file, "png")
