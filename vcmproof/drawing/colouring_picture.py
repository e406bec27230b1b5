"""A picture of a colouring."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import islice
from math import atan2

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import hsv_to_rgb
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.patches import FancyArrowPatch, Polygon

from vcmproof.errors import InputError
from vcmproof.files.writing.schedule_files import Schedule
from vcmproof.limits import MAX_PICTURE_SIDE
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.vectors import Vector, add, symmetric_images

_MAX_LABELLED_SIDE = 70
_GOLDEN_TURN = 0.6180339887


@dataclass(frozen=True, slots=True)
class Labels:
    """The picture is drawn in steps of the grid, and labelled in the user's coordinates."""

    title: str
    x: Callable[[int], str]
    y: Callable[[int], str]
    vector_unit: str


def draw_colouring(
    schedule: Schedule, lattice: Lattice | None, ball: HopBall, labels: Labels
) -> Figure:
    """The nodes by colour, and at a central node the ball, and any lattice's vectors."""
    colours = {(row[0], row[1]): row[2] for row in islice(schedule.rows, MAX_PICTURE_SIDE**2 + 1)}
    xs, ys = zip(*colours, strict=True)
    left, bottom = min(xs), min(ys)
    width, height = max(xs) - left + 1, max(ys) - bottom + 1
    if max(width, height) > MAX_PICTURE_SIDE or next(iter(schedule.rows), None):
        raise InputError(
            f"the nodes are past a picture's limit of {MAX_PICTURE_SIDE}x{MAX_PICTURE_SIDE}"
        )
    # From here on, coordinates count from the corner, so that floats hold them exactly.
    colours = {(x - left, y - bottom): colour for (x, y), colour in colours.items()}
    reach = [lattice.point(*at) for at in ((0, 0), (1, 0), (1, 1), (0, 1))] if lattice else []
    outline = _ball_outline(ball)
    anchor = _anchor(list(colours), (width, height), reach + outline)
    reach, outline = ([add(anchor, point) for point in shape] for shape in (reach, outline))
    frame = np.array([(0, 0), (width - 1, height - 1), *reach, *outline], float)
    low, high = frame.min(axis=0) - 0.8, frame.max(axis=0) + 0.8
    span = max(high - low)

    inches = min(max(0.27 * span, 6), 17)
    shape = np.maximum(inches * (high - low) / span, (6, 2)) + np.array((0.6, 1.3))
    figure = Figure(figsize=tuple(shape), layout=ConstrainedLayoutEngine(h_pad=0.15, w_pad=0.1))
    axes = figure.add_subplot(xlim=(low[0], high[0]), ylim=(low[1], high[1]), title=labels.title)
    _paint_nodes(axes, colours, (width, height), colours[anchor])
    if span <= _MAX_LABELLED_SIDE:
        digits = max(len(str(lattice.index - 1 if lattice else max(colours.values()))), 2.5)
        _label_nodes(axes, colours, colours[anchor], min(72 * inches / span * 1.2 / digits, 13))
    ball_label = f"{ball.hops}-hop ball of the central dark node"
    axes.add_patch(Polygon(outline, fill=False, ec="#c00000", lw=2.5, label=ball_label))
    if lattice:
        _draw_vectors(axes, lattice, reach, labels.vector_unit)
    for axis, label, start in (axes.xaxis, labels.x, left), (axes.yaxis, labels.y, bottom):
        axis.get_major_locator().set_params(integer=True)  # type: ignore[call-arg]
        axis.set_major_formatter(partial(_tick_label, label, start))
    figure.legend(loc="outside lower center", ncols=2, frameon=False)
    return figure


def _tick_label(label: Callable[[int], str], start: int, offset: float, _position: int) -> str:
    return label(start + round(offset))


def _ball_outline(ball: HopBall) -> list[Vector]:
    corners = {image for corner in ball.corners for image in symmetric_images(corner)}
    around = sorted(corners, key=lambda corner: atan2(corner[1], corner[0]))
    return [(ball.hops * x, ball.hops * y) for x, y in around]


def _anchor(nodes: list[Vector], size: Vector, drawing: list[Vector]) -> Vector:
    """The node at which the drawing lies most nearly in the middle."""
    xs, ys = zip(*drawing, strict=True)
    x, y = size[0] - 1 - min(xs) - max(xs), size[1] - 1 - min(ys) - max(ys)
    return min(nodes, key=lambda node: (2 * node[0] - x) ** 2 + (2 * node[1] - y) ** 2)


def _paint_nodes(axes: Axes, colours: dict[Vector, int], size: Vector, marked: int) -> None:
    x, y = np.array(list(colours)).T
    numbers = np.array([colour % 10**9 for colour in colours.values()])
    shades = [numbers * _GOLDEN_TURN % 1, 0.25 + 0.14 * (numbers % 3), 1 - 0.07 * (numbers % 2)]
    painted = hsv_to_rgb(np.column_stack(shades))
    painted[[colour == marked for colour in colours.values()]] = 0.1
    image = np.ones((size[1], size[0], 3))
    image[y, x] = painted
    limits = axes.axis()
    axes.imshow(image, origin="lower", interpolation="none")
    axes.axis(limits)


def _label_nodes(axes: Axes, colours: dict[Vector, int], marked: int, size: float) -> None:
    for (x, y), colour in colours.items():
        ink = "white" if colour == marked else "0.15"
        axes.text(x, y, str(colour), ha="center", va="center", size=size, c=ink, in_layout=False)


def _draw_vectors(axes: Axes, lattice: Lattice, corners: list[Vector], unit: str) -> None:
    axes.add_patch(Polygon(corners, fill=False, ec="0.1", lw=1.5, ls="--", label="parallelogram"))
    for name, tip, vector, ink in (
        ("u", corners[1], lattice.u, "#0020c0"),
        ("v", corners[3], lattice.v, "#006000"),
    ):
        arrow = FancyArrowPatch(corners[0], tip, arrowstyle="-|>", mutation_scale=20, zorder=4)
        arrow.set(color=ink, linewidth=2.5, label=f"{name} = {vector}{unit}")
        arrow.shrinkA = arrow.shrinkB = 8
        axes.add_patch(arrow)
