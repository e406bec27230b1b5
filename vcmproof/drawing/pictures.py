"""What the pictures of grids and of networks have in common."""

import io
from collections.abc import Iterable, Sequence
from typing import Any, Literal

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import hsv_to_rgb
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.lines import Line2D
from numpy.typing import NDArray

from vcmproof.drawing.figures import save_figure

Array = NDArray[Any]
Style = dict[str, Any]

INK, RED = "#222222", "#c00000"
_GOLDEN_TURN = 0.6180339887
_LEAST_WIDTH = 6.4  # In inches, for the title and the legend.


class Picture(Figure):
    """A figure that a notebook shows even if pyplot was never loaded."""

    def _repr_png_(self) -> bytes:
        save_figure(self, file := io.BytesIO(), "png")
        return file.getvalue()


def new_picture(title: str, width: float, height: float) -> Picture:
    """With about this many inches for the axes."""
    width = max(width + 0.8, _LEAST_WIDTH)
    picture = Picture(figsize=(width, height + 1.7))
    picture.suptitle(printable(title).replace("$", r"\$"), wrap=True)
    return picture


def arrange(picture: Picture, legend: Sequence[Artist], columns: int = 2) -> None:
    """Add the legend and fix the layout, which would otherwise creep with each saving."""
    picture.legend(
        handles=legend, loc="outside lower center", ncols=columns, frameon=False, fontsize=9
    )
    picture.set_layout_engine(engine := ConstrainedLayoutEngine(h_pad=0.08, w_pad=0.1))
    engine.execute(picture)
    picture.set_layout_engine("none")


def points_per_unit(axes: Axes) -> Array:
    """Along x and y, once the picture is arranged."""
    axes.apply_aspect()
    pixels = np.diag(axes.transData.get_affine().get_matrix())[:2]
    return np.array(pixels * 72 / axes.figure.dpi)


def shades(colours: Iterable[int]) -> Array:
    """Light enough to write on, and far apart for colours whose numbers are close."""
    numbers = np.array([colour % 10**9 for colour in colours], int)
    hues = numbers * _GOLDEN_TURN % 1
    blueness = np.maximum(np.cos(2 * np.pi * (hues - 0.75)), 0)  # Blues and purples are dark.
    saturations = (0.22 + 0.16 * (numbers % 3)) * (1 - 0.35 * blueness)
    return hsv_to_rgb(np.column_stack([hues, saturations, 1 - numbers % 2 / 12]))


def key(label: str, marker: str = "", **style: Any) -> Line2D:
    """An entry of a legend: a marker, or else a line."""
    return Line2D([], [], label=label, marker=marker, ls="" if marker else "-", ms=10, **style)


def write(axes: Axes, place: Any, number: int, size: float, **style: Any) -> None:
    """A colour's number, on its node."""
    x, y = place
    centred: Style = {"ha": "center", "va": "center_baseline", "in_layout": False}
    axes.text(x, y, str(number), size=size, c=INK, zorder=5, **centred, **style)


def printable(text: str, style: Literal["normal", "italic"] = "normal") -> str:
    """With escapes for the characters that the font lacks."""
    font = get_font(findfont(FontProperties(style=style)))
    return "".join(
        each if each.isprintable() and font.get_char_index(ord(each)) else ascii(each)[1:-1]
        for each in text
    )
