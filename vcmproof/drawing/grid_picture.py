"""A picture of a grid's colouring. Each node fills the cell of the points nearest to it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from itertools import islice
from math import ceil, sqrt
from typing import Any, Protocol, SupportsFloat

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch
from matplotlib.ticker import MaxNLocator

from vcmproof.drawing.figures import standard_style
from vcmproof.drawing.pictures import (
    INK,
    RED,
    Array,
    Picture,
    Style,
    arrange,
    key,
    new_picture,
    points_per_unit,
    shades,
    write,
)
from vcmproof.errors import InputError
from vcmproof.limits import MAX_NUMBERED_SIDE, MAX_PICTURE_SIDE
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.vectors import Vector, add, subtract

# A cell's neighbours, and the corners at which its sides towards them begin, anticlockwise.
_SQUARE = {(1, 0): (1 / 2, -1 / 2), (0, 1): (1 / 2, 1 / 2)}
_HEXAGON = {(1, 0): (1 / 2, -1 / 3), (0, 1): (1 / 2, 1 / 3), (-1, 1): (0, 2 / 3)}
_MOST_ASPECT = 10  # Thinner cells could not be seen.
_LARGEST_RING = 32  # In points.
_LEAST_MARGIN = 20  # In cells. The ball and the vectors may reach this far past the nodes.


class Ball(Protocol):
    def __contains__(self, vector: Vector, /) -> bool: ...


@dataclass(frozen=True, slots=True)
class Geometry:
    """The picture is drawn in places and rows, and labelled in the user's coordinates."""

    is_triangular: bool = False
    aspect: SupportsFloat = 1.0
    """dy / dx, of a grid that is not triangular."""
    x: Callable[[int], str] = str
    y: Callable[[int], str] = str

    @property
    def row_height(self) -> float:
        aspect = min(max(float(self.aspect), 1 / _MOST_ASPECT), _MOST_ASPECT)
        return sqrt(3) / 2 if self.is_triangular else aspect

    @property
    def cell(self) -> dict[Vector, tuple[float, float]]:
        half = _HEXAGON if self.is_triangular else _SQUARE
        return {**half, **{(-i, -j): (-x, -y) for (i, j), (x, y) in half.items()}}

    def centres(self, steps: Iterable[Vector]) -> Array:
        i, j = np.array(list(steps), float).reshape(-1, 2).T
        return np.column_stack([i + j / 2 * self.is_triangular, j])

    def place(self, node: Vector) -> int:
        return node[0] + node[1] // 2 * self.is_triangular


@standard_style()
def draw_grid(
    rows: Iterable[tuple[Any, ...]],
    title: str,
    geometry: Geometry = Geometry(),
    *,
    lattice: Lattice | None = None,
    ball: Ball | None = None,
) -> Figure:
    """Rows of two steps and a colour, and at a central node any ball and any lattice's vectors."""
    colours, start = _near_the_origin(rows, geometry)
    centres = geometry.centres(colours)
    low, high = centres.min(axis=0), centres.max(axis=0)
    margin = max(*(high - low) / 2, _LEAST_MARGIN)

    def fits(node: Vector) -> bool:
        x, y = geometry.place(node), node[1]
        return bool(left <= x <= right and bottom <= y <= top)

    (left, bottom), (right, top) = (low - margin).tolist(), (high + margin).tolist()
    tile = [lattice.point(*at) for at in ((0, 0), (1, 0), (1, 1), (0, 1))] if lattice else []
    anchor = list(colours)[_central(centres, geometry.centres(tile), geometry.row_height)]
    tile = [add(anchor, corner) for corner in tile]
    tile_corners = geometry.centres(tile if all(map(fits, tile)) else [])
    outline, is_whole = _outline(() if ball is None else ball, anchor, geometry, fits)

    shown = np.vstack([low, high, tile_corners, outline.reshape(-1, 2) if is_whole else low])
    picture, axes = _frame(title, shown, geometry, start)
    paints = shades(colours.values())
    _paint(axes, centres, paints, geometry)
    legend: list[Artist] = [key("a node and its colour", "s", mfc=shades([3])[0], mec="none")]
    if lattice or ball is not None:
        legend.append(key(f"the nodes of colour {colours[anchor]}", "o", mfc="w", mec=INK))
    if ball is not None:
        axes.add_collection(LineCollection(list(outline), color=RED, lw=2, capstyle="round"))
        rest = "" if is_whole else "\n(it goes on beyond the picture)"
        legend.append(key(f"the ball: conflicts of the node ringed in red{rest}", c=RED, lw=2))
    if lattice:
        legend += _draw_vectors(axes, lattice, tile_corners, geometry)
    arrange(picture, legend)
    _mark_nodes(axes, colours, centres, paints, anchor if len(legend) > 1 else None, tile_corners)
    return picture


def _near_the_origin(
    rows: Iterable[tuple[Any, ...]], geometry: Geometry
) -> tuple[dict[Vector, int], Vector]:
    """The colours, moved so that floats hold the steps exactly, and the origin's place and row."""
    side, rows = MAX_PICTURE_SIDE, iter(rows)
    colours = {(row[0], row[1]): row[2] for row in islice(rows, side**2)}
    if not colours:
        raise InputError("there are no nodes to draw")
    xs, ys = [geometry.place(node) for node in colours], [y for _, y in colours]
    if max(max(xs) - min(xs), max(ys) - min(ys)) >= side or next(rows, None):
        raise InputError(f"the nodes are past a picture's limit of {side}x{side}")
    place, row = min(xs), min(ys) // 2 * 2  # Odd rows stay odd.
    origin = place - geometry.place((0, row)), row
    return {subtract(node, origin): colour for node, colour in colours.items()}, (place, row)


def _central(centres: Array, tile: Array, row_height: float) -> int:
    """The node that centres the parallelogram, as far as the ball then stays among the nodes."""
    low, high = centres.min(axis=0), centres.max(axis=0)
    drawing = np.vstack([(0, 0), tile, -tile[1::2]])
    radius = np.hypot(*(tile[1::2] * (1, row_height)).T).max(initial=0) / np.array((1, row_height))
    slack = np.maximum((high - low) / 2 - radius, 0)
    middle = (low + high) / 2 - np.clip((drawing.min(0) + drawing.max(0)) / 2, -slack, slack)
    return int(((centres - middle) ** 2).sum(axis=1).argmin())


def _outline(
    ball: Ball, anchor: Vector, geometry: Geometry, fits: Callable[[Vector], bool]
) -> tuple[Array, bool]:
    """The sides of cells that part the ball from the rest, and whether all of the ball fits."""
    corners = np.array(list(geometry.cell.values()))
    sides = np.stack([corners, np.roll(corners, -1, axis=0)], axis=1)
    steps, inside = list(enumerate(geometry.cell)), [anchor] if (0, 0) in ball else []
    seen, cells, facing, is_whole = {anchor}, [], [], True
    for node in inside:
        for side, step in steps:
            if (neighbour := add(node, step)) in seen:
                continue
            if subtract(neighbour, anchor) not in ball:
                cells.append(node)
                facing.append(side)
            elif fits(neighbour):
                seen.add(neighbour)
                inside.append(neighbour)
            else:
                is_whole = False
    return geometry.centres(cells)[:, None] + sides[facing], is_whole


def _frame(title: str, shown: Array, geometry: Geometry, start: Vector) -> tuple[Picture, Axes]:
    low, high = shown.min(axis=0) - 0.8, shown.max(axis=0) + 0.8
    shape = (high - low) * (1, geometry.row_height) / min(1, geometry.row_height)
    width, height = np.maximum(shape / shape.max() * np.clip(0.3 * shape.max(), 4, 16), 0.6)
    picture = new_picture(title, width, height)
    axes = picture.add_subplot(aspect=geometry.row_height, xlabel="x", ylabel="y")
    axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))
    if geometry.is_triangular:
        axes.set(xlabel="x (odd rows lie half a step to the right)", ylabel="y (row)")
    elif geometry.row_height != float(geometry.aspect):
        axes.set(ylabel="y (not to scale)")
    for axis, text, first, room in (
        (axes.xaxis, geometry.x, start[0], 11 * width / (len(geometry.x(start[0])) + 3)),
        (axes.yaxis, geometry.y, start[1], 2 * height),
    ):
        ticks = MaxNLocator(ceil(room), steps=[1, 2, 5], integer=True, min_n_ticks=1)
        axis.set_major_locator(ticks)
        axis.set_major_formatter(partial(_tick_label, text, first))
    return picture, axes


def _tick_label(text: Callable[[int], str], first: int, offset: float, _position: int) -> str:
    return text(first + round(offset))


def _paint(axes: Axes, centres: Array, paints: Array, geometry: Geometry) -> None:
    if len(centres) <= MAX_NUMBERED_SIDE**2:
        cells = centres[:, None] + list(geometry.cell.values())
        edge = 0.6 if np.ptp(centres, axis=0).max() < MAX_NUMBERED_SIDE else 0
        axes.add_collection(PolyCollection(list(cells), fc=paints, ec="w", lw=edge))
        return
    # Cells this small may as well be bricks, of two pixels each.
    x, y = (centres * (2, 1)).astype(int).T
    image = np.ones((y.max() + 1, x.max() + 2, 3))
    image[y, x] = image[y, x + 1] = paints
    extent = -0.5, (x.max() + 1) / 2, -0.5, y.max() + 0.5
    axes.imshow(
        image, origin="lower", extent=extent, interpolation="none", aspect=axes.get_aspect()
    )


def _draw_vectors(axes: Axes, lattice: Lattice, tile: Array, geometry: Geometry) -> list[Artist]:
    legend: list[Artist] = [
        key("parallelogram" + ", too large to draw" * (not len(tile)), c=INK, lw=1, dashes=(4, 2))
    ]
    for name, vector, corner, ink in ("u", lattice.u, 1, "#0030c0"), ("v", lattice.v, 3, "#006820"):
        legend.append(key(f"{name} = {vector}", c=ink, lw=2))
        if len(tile):
            arrow = FancyArrowPatch(tile[0], tile[corner], arrowstyle="-|>", mutation_scale=14)
            arrow.set(color=ink, linewidth=2, zorder=4)
            arrow.shrinkA = arrow.shrinkB = 0.45 * min(*points_per_unit(axes), _LARGEST_RING)
            axes.add_patch(arrow)
    axes.plot(*tile[1:].T, c=INK, lw=1, dashes=(4, 2), zorder=3)
    unit = "in steps along axes 60° apart" if geometry.is_triangular else "in steps along x and y"
    return [*legend, key(unit, lw=0)]


def _mark_nodes(
    axes: Axes,
    colours: dict[Vector, int],
    centres: Array,
    paints: Array,
    anchor: Vector | None,
    tile: Array,
) -> None:
    """Ring the nodes of the anchor's colour, and number all if there is room."""
    room = min(*points_per_unit(axes), _LARGEST_RING)
    ringed = np.array(
        [anchor is not None and colour == colours[anchor] for colour in colours.values()]
    )
    for nodes, ink, width in (ringed, INK, 1), ([node == anchor for node in colours], RED, 2):
        style: Style = {"s": (0.82 * room) ** 2, "lw": width * min(room / 18, 1.2)}
        axes.scatter(*centres[nodes].T, fc="w", ec=ink, zorder=4.5, **style)
    size = min(room * 1.05 / max(len(str(max(colours.values()))), 2.4), 12)
    if size < 3.5 or np.ptp(centres, axis=0).max() >= MAX_NUMBERED_SIDE:
        return
    crossed = np.zeros(len(centres), bool)
    if len(tile):
        crossed = ((tile.min(axis=0) <= centres) & (centres <= tile.max(axis=0))).all(axis=1)
    crossed &= ~ringed
    for at, colour in enumerate(colours.values()):
        shield = {"boxstyle": "round,pad=0.12", "fc": paints[at], "ec": "none"}
        write(axes, centres[at], colour, size, bbox=shield if crossed[at] else None)
