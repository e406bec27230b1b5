"""The panels in which a network is shown: the whole, its floors, its side, and a detail."""

from dataclasses import dataclass, replace
from math import ceil, sqrt
from typing import Self

import numpy as np
from matplotlib.axes import Axes
from scipy.spatial import KDTree

from vcmproof.drawing.pictures import Array, Picture, new_picture

_MOST_FLOORS = 8
_MOST_INCHES = 8.0
_NUMBERED_GAP, _NAMED_GAP, _BEST_GAP = 0.11, 0.25, 0.36  # Inches between neighbours.
_FEW, _MOST_NUMBERED = 100, 1500  # A few nodes can be moved apart, however close they are.


@dataclass(frozen=True, slots=True)
class View:
    title: str
    axes: list[int]
    """The coordinates that run across and up."""
    layer: Array
    """For each node, whether it is on the floor that is shown."""
    nodes: Array
    """Those of the layer that lie between `low` and `high`."""
    low: Array
    high: Array
    gap: float
    """Few of the nodes are closer than this to another."""
    is_detail: bool = False

    @classmethod
    def around(cls, title: str, places: Array, axes: list[int], layer: Array, held: Array) -> Self:
        """The view that holds these nodes with a margin, and is never a thin strip."""
        flat = places[:, axes]
        low, high = flat[held].min(axis=0), flat[held].max(axis=0)
        longest = max(*(high - low)) or np.ptp(places) / 100 or 1
        longest = max(longest, abs(high).max() * 1e-9)  # Floats must tell the two ends apart.
        half = np.maximum((high - low) / 2 + 0.08 * longest, longest / 8)
        if 2 in axes:  # Heights have a scale of their own, or a wide site would be flat.
            half[1] = min(half[1], 0.65 * (high - low)[1])
        low, high = (low + high) / 2 - half, (low + high) / 2 + half
        nodes = np.flatnonzero(layer & ((low <= flat) & (flat <= high)).all(axis=1))
        points = np.unique(flat[nodes], axis=0)
        gaps = np.minimum(KDTree(points).query(points, 2)[0][:, 1], longest)
        return cls(title, axes, layer, nodes, low, high, np.quantile(gaps, 0.15))

    @property
    def size(self) -> Array:
        return np.array(self.high - self.low)

    @property
    def is_side(self) -> bool:
        return 2 in self.axes

    @property
    def is_numbered(self) -> bool:
        return self._allows(_NUMBERED_GAP)

    @property
    def is_roomy(self) -> bool:
        return self._allows(_NAMED_GAP)

    @property
    def inches(self) -> float:
        """The longer side that the panel asks for."""
        most = 5.5 if len(self.nodes) <= _FEW or not self.is_numbered else _MOST_INCHES
        return float(np.clip(_BEST_GAP * self.size.max() / self.gap, 2.8, most))

    def _allows(self, inches: float) -> bool:
        has_room = len(self.nodes) <= _FEW or self.gap / self.size.max() * _MOST_INCHES >= inches
        return bool(has_room) and not self.is_side and len(self.nodes) <= _MOST_NUMBERED


def views_of(places: Array, forcing: list[int]) -> list[View]:
    """A plan, or one for each floor; a detail if it is crowded; a side if there are heights."""
    everything = np.ones(len(places), bool)
    has_heights = places.shape[1] == 3 and np.ptp(places[:, 2]) > 0
    floors = _floors(places[:, 2]) if has_heights else [("", everything)]
    views = [View.around(name, places, [0, 1], on, everything) for name, on in floors]
    if forcing and not all(view.is_roomy for view in views):
        heights = places[:, 2] if has_heights else np.zeros(len(places))
        layer = (heights[forcing].min() <= heights) & (heights <= heights[forcing].max())
        detail = View.around("the frame, enlarged", places, [0, 1], layer, np.array(forcing))
        if detail.size.max() < views[0].size.max() / 2:
            views.append(replace(detail, is_detail=True))
    if has_heights:
        wider = int(np.ptp(places[:, :2], axis=0).argmax())
        views.append(View.around("from the side", places, [wider, 2], everything, everything))
    return views


def panels_for(title: str, views: list[View]) -> tuple[Picture, list[Axes]]:
    """Panels of one size in rows. Below several floors, the side gets a low row of its own."""
    strips = views[-1:] if views[-1].is_side and not views[0].layer.all() else []
    count = len(views) - len(strips)
    longest = max(view.inches for view in views if not view.is_side)
    longest = max(longest, 4.8) if len(views) == 1 else longest
    width, height = views[0].size / views[0].size.max() * longest
    rows = ceil(count / ceil(sqrt(2 * count * height / width) - 0.2))
    columns = ceil(count / rows)
    heights = [height] * rows + [1.3 for _ in strips]
    across, down = columns * (width + 0.6) - 0.6, sum(heights) + 0.8 * len(heights) - 0.7
    picture = new_picture(title, across, down)
    grid = picture.add_gridspec(len(heights), columns, height_ratios=heights)
    cells = [grid[at] for at in range(count)] + [grid[-1, :] for _ in strips]
    panels = [picture.add_subplot(cell) for cell in cells]
    for axes, view in zip(panels, views, strict=True):
        axes.set(xlim=(view.low[0], view.high[0]), ylim=(view.low[1], view.high[1]))
        axes.set_aspect("auto" if view.is_side else 1)
        axes.set_title(view.title, size=10)
    return picture, panels


def _floors(heights: Array) -> list[tuple[str, Array]]:
    """Bands of nodes, if there are a few that are thin beside the gaps between them."""
    levels = np.unique(heights)
    gaps = np.diff(levels)
    bands = np.split(levels, np.flatnonzero(gaps > gaps.max() / 4) + 1)
    is_thin = max(map(np.ptp, bands)) < gaps.max() / 2
    if not is_thin or len(bands) > min(_MOST_FLOORS, len(heights) / 4):
        return [("from above", np.ones(len(heights), bool))]
    return [
        (
            f"z = {band[0]:g}" + f" to {band[-1]:g}" * (len(band) > 1),
            (band[0] <= heights) & (heights <= band[-1]),
        )
        for band in bands
    ]
