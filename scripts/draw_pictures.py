"""Draw the pictures under docs/pictures."""

import json
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon

from vcmproof import certify, draw
from vcmproof.drawing.figures import save_figure, standard_style
from vcmproof.files.writing.whole_files import replacing
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.first_fit import rectangle
from vcmproof.vcm.metric import SQUARE
from vcmproof.vcm.vectors import Vector, determinant, squared_length, subtract
from vcmproof.vcm.witness import nearest_outside

ROOT = Path(__file__).parent.parent
PICTURES = ROOT / "docs" / "pictures"
CAMPUS = ROOT / "docs" / "examples" / "campus.csv"


def draw_transfer() -> Figure:
    """Two Delaunay triangles at R = 5, h = 2, and the toll g that crosses their common side."""
    colours, m = certify(5, 2).colours, squared_length(nearest_outside(HopBall(25, 2), SQUARE))
    thin, a, b, far = (0, 0), (9, 4), (-1, -10), (18, -1)
    side = squared_length(subtract(a, b))
    toll = (side - 2 * m) / 4
    figure = Figure(figsize=(10, 5), layout="constrained")
    plane, graph = figure.subplots(1, 2, width_ratios=(3, 2))
    for corner, name, change, ink in (thin, "obtuse", toll, "C3"), (far, "neighbour", -toll, "C0"):
        corners, size = [corner, a, b], abs(determinant(subtract(a, corner), subtract(b, corner)))
        label = f"{name}: D = {size}, and {size + change:g} after this transfer"
        plane.add_patch(Polygon(corners, facecolor=ink, alpha=0.3, label=label))
        plane.add_patch(Circle(*_circumcircle(corners), fill=False, edgecolor=ink, ls=":"))
        plane.plot(*np.array([*corners, corner]).T, "o-", c="0.15", lw=1)
    plane.annotate(f"g(L) = {toll:g}", (2, -1.6), (6.5, -3.2), arrowprops={"arrowstyle": "-|>"})
    plane.plot(*(np.array(rectangle(25, 25)) + np.array((-3, -18))).T, ".", c="0.7", ms=2, zorder=0)
    plane.set(aspect="equal", title=f"R = 5, h = 2: k = {colours}, m = {m}, L = {side}")
    plane.set_axis_off()
    graph.plot([m, 2 * m, 3.6 * m, 5 * m], [0, 0, 0.4 * m, 0.4 * m], c="0.15")
    graph.plot([side], [toll], "o", c="C3")
    graph.set_xticks([m, 2 * m, side, 3.6 * m], ["m", "2m", "L", "3.6m"])
    graph.set_yticks([0, 0.4 * m], ["0", "0.4m"])
    graph.set(title="What crosses a side", xlabel="its squared length x", ylabel="g(x)")
    figure.legend(loc="outside lower left", frameon=False)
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


@standard_style()
def main() -> None:
    figures = {
        "grid.png": draw(2, 2, grid="15x11"),
        "triangular.png": draw(2, 2, grid="15x13", triangular=True),
        "network.png": draw(30, 2, nodes=CAMPUS, fewest=True),
        "transfer.svg": draw_transfer(),
        "weights.png": draw_weights(ROOT / "certificates" / "table2" / "R3-h3.json"),
    }
    for name, figure in figures.items():
        with replacing(PICTURES / name) as file:
            save_figure(figure, file, name[-3:])
    certify(30, 2, nodes=CAMPUS, plot=PICTURES / "staircase.png")


if __name__ == "__main__":
    main()
