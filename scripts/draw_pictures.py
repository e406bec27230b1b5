"""Draw the pictures under docs/pictures."""

import json
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon

from vcmproof import certify
from vcmproof.checker.geometry import Ball
from vcmproof.checker.triangles import circumradius_bound, neighbours, thin_triangles
from vcmproof.cli.main import run
from vcmproof.drawing.figures import save_figure
from vcmproof.vcm.first_fit import rectangle
from vcmproof.vcm.vectors import Vector, determinant, subtract
from vcmproof.writing.whole_files import replacing

ROOT = Path(__file__).parent.parent
PICTURES = ROOT / "docs" / "pictures"


def draw_triangles(radio_range: int, hops: int) -> Figure:
    """The thinnest triangle that has a neighbour, beside the smallest of its neighbours."""
    ball, colours = Ball(radio_range**2, hops), certify(radio_range, hops).colours
    bound = circumradius_bound(ball)
    size, other_size, u, v, far = min(
        (size, abs(determinant(subtract(u, far), subtract(v, far))), u, v, far)
        for u, v, size in thin_triangles(ball, bound, colours)
        for far in neighbours(ball, bound, u, v, 3 * bound)
    )
    figure = Figure(figsize=(7, 6.5), layout="constrained")
    axes = figure.add_subplot(aspect="equal")
    for corners, label, ink in (
        ([(0, 0), u, v], f"thin: D = {size}, so it lacks {colours - size}", "C3"),
        ([far, u, v], f"neighbour: D′ = {other_size}, so it spares {other_size - colours}", "C0"),
    ):
        axes.add_patch(Polygon(corners, facecolor=ink, alpha=0.3, label=label))
        axes.add_patch(Circle(*_circumcircle(corners), fill=False, edgecolor=ink, ls=":"))
        axes.plot(*np.array([*corners, corners[0]]).T, "o-", c="0.15", lw=1)
    axes.autoscale_view()
    left, right, bottom, top = map(round, axes.axis())
    nodes = np.array(rectangle(right - left + 1, top - bottom + 1)) + np.array((left, bottom))
    axes.plot(*nodes.T, ".", c="0.7", ms=2, zorder=0)
    axes.set_axis_off()
    axes.set_title(f"R = {radio_range}, h = {hops}, k = {colours}, with both circumcircles")
    figure.legend(loc="outside lower center", frameon=False)
    return figure


def _circumcircle(corners: Sequence[Vector]) -> tuple[tuple[float, float], float]:
    points = np.array(corners, float)
    squares = (points**2).sum(axis=1)
    x, y = np.linalg.solve(2 * (points[1:] - points[0]), squares[1:] - squares[0])
    return (x, y), float(np.hypot(*(points[0] - (x, y))))


def draw_weights(path: Path) -> Figure:
    certificate = json.loads(path.read_bytes())
    weights = certificate["evidence"]["weights"]
    x, y, weight = np.array(weights["nodes"]).T
    image = np.zeros((y.max() + 1, x.max() + 1))
    image[y, x] = weight
    figure = Figure(figsize=(6.5, 5.5), layout="constrained")
    axes = figure.add_subplot()
    figure.colorbar(axes.imshow(image, origin="lower", cmap="magma_r"), label="weight")
    total, heaviest, colours = weight.sum(), weights["heaviest"], certificate["colours"]
    axes.set_title(f"W = {total} > {colours - 1} × {heaviest}, so {colours} colours are needed")
    return figure


def main() -> None:
    weights = draw_weights(ROOT / "certificates" / "table2" / "R3-h3.json")
    for name, figure in ("triangles.svg", draw_triangles(4, 3)), ("weights.png", weights):
        with replacing(PICTURES / name) as file:
            save_figure(figure, file, name[-3:])
    raise SystemExit(run(["colour", "2", "2", "--grid", "15x11", "-o", str(PICTURES / "grid.png")]))


if __name__ == "__main__":
    main()
