"""A picture of a network: its nodes, links and colours, and the nodes that force the count."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import sqrt
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from scipy.spatial import KDTree

from vcmproof.drawing.figures import standard_style
from vcmproof.drawing.layout import lay_out, moved_apart
from vcmproof.drawing.pictures import (
    INK,
    RED,
    Array,
    Style,
    arrange,
    key,
    points_per_unit,
    printable,
    shades,
    write,
)
from vcmproof.drawing.views import View, panels_for, views_of
from vcmproof.errors import InputError
from vcmproof.limits import MAX_DRAWN_LINKS, MAX_DRAWN_NAMES
from vcmproof.wording import counted

_GREY = "#8c8c8c"
_MOST_SHAPES = 5000  # More go into a vector file as one image.
_SIDES = np.array([(0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1)])


@dataclass(frozen=True, slots=True)
class _Network:
    names: Sequence[str]
    colours: Array
    links: Array
    places: Array
    weights: Mapping[int, int]
    heaviest: int
    by_cases: int | None

    def named_in(self, view: View) -> list[int]:
        """All nodes if they are few, and else the weighted ones if they are few."""
        chosen = range(len(self.names)) if len(self.names) <= MAX_DRAWN_NAMES else self.weights
        has_room = view.is_roomy and len(chosen) <= MAX_DRAWN_NAMES
        return [node for node in chosen if node in view.nodes] if has_room else []


@standard_style()
def draw_network(
    names: Sequence[str],
    colours: Any,
    links: Any,
    title: str,
    *,
    positions: Any = None,
    weights: Mapping[int, int] | None = None,
    heaviest: int = 1,
    by_cases: int | None = None,
    origin: str | None = None,
) -> Figure:
    """Links are pairs of indices. Nodes without positions, of two or three numbers, are laid out.

    The weights are the lower bound's: nodes of one colour weigh at most `heaviest` together. For a
    bound `by_cases`, which is the count that it shows, they only mark its nodes.
    With an `origin`, which says where on the earth (0, 0) is, the positions are a map in metres.
    """
    if not len(names):
        raise InputError("there are no nodes to draw")
    links = np.array(links, int).reshape(-1, 2)
    places = lay_out(len(names), links) if positions is None else np.array(positions, float)
    weights = {node: weight for node, weight in (weights or {}).items() if weight}
    weights = weights if len(weights) > 1 else {}
    network = _Network(names, np.array(colours), links, places, weights, heaviest, by_cases)
    views = views_of(places, list(weights))
    picture, panels = panels_for(title, views)
    labels = ("east (m)", "north (m)", "z (m)") if origin else ("x", "y", "z")
    for axes, view in zip(panels, views, strict=True):
        if positions is None:
            axes.set(xticks=[], yticks=[], xlabel="laid out by the links alone")
        else:
            axes.set(xlabel=labels[view.axes[0]], ylabel=labels[view.axes[1]])
            axes.ticklabel_format(useOffset=False, scilimits=(-5, 9))
            is_narrow = view.size[0] < view.size[1] / 2
            axes.locator_params(nbins=6, steps=[1, 2, 5])
            axes.locator_params("x", nbins=2 if is_narrow else 6)
    legend = _legend(network, views)
    if origin:
        legend.append(key(f"north is up at (0, 0), which is {origin}", c="none"))
    arrange(picture, legend, columns=1)
    details = [view for view in views if view.is_detail]
    for axes, view in zip(panels, views, strict=True):
        _draw_view(axes, view, network)
        for detail in [] if view.is_detail or view.is_side else details:
            size = np.maximum(detail.size, view.size.max() / 30)  # Large enough to be found.
            corner = detail.low - (size - detail.size) / 2
            axes.add_patch(Rectangle(tuple(corner), *size, fill=False, zorder=6))
    return picture


def _legend(network: _Network, views: list[View]) -> list[Artist]:
    nodes = f"{counted(len(network.names), 'node')}, shaded"
    nodes += " and numbered" * any(view.is_numbered for view in views) + " by colour (slot)"
    if any(map(network.named_in, views)):
        nodes += "; names" + " (and weights)" * (network.heaviest > 1) + " are in italics"
    links = counted(len(network.links), "link")
    links += ", too many to draw all" * (len(network.links) > MAX_DRAWN_LINKS)
    legend: list[Artist] = [
        key(nodes, "o", mfc=shades([3])[0], mec=INK, mew=0.5),
        key(links, c=_GREY, lw=1),
    ]
    if network.weights:
        total, most = sum(network.weights.values()), network.heaviest
        reason = "all conflict, so each needs a colour of its own"
        if network.by_cases:
            reason = f"alone need {network.by_cases} colours, as a proof by cases shows"
        elif most > 1:
            need = counted(-(-total // most), "colour")
            reason = f"weigh {total}, and one colour takes at most {most}: {need} at least"
        reason = f"these {len(network.weights)} nodes {reason}"
        legend.append(key(reason, "o", mfc="w", mec=RED, mew=2))
    return legend


def _draw_view(axes: Axes, view: View, network: _Network) -> None:
    """Sizes are in points, and so are `points`, which are the places."""
    scale = points_per_unit(axes)
    points = (network.places[:, view.axes] - view.low) * scale
    if view.is_numbered:
        diameter = np.clip(0.66 * view.gap * scale[0], 13 if view.is_roomy else 8.5, 19)
        points[view.nodes] = moved_apart(points[view.nodes], diameter)
    else:
        diameter = np.clip(0.36 * sqrt((view.size * scale).prod() / len(view.nodes)), 0.8, 8)
    places = points / scale + view.low
    _draw_links(axes, view, places, network.links, diameter)
    is_forcing = np.isin(view.nodes, list(network.weights))
    for nodes, ink, width in (
        (view.nodes[~is_forcing], INK, 0.5 * (diameter > 6)),
        (view.nodes[is_forcing], RED, 1 + diameter / 16),
    ):
        paints = shades(network.colours[nodes].tolist()) ** (1 if diameter > 6 else 2.5)
        style: Style = {"s": diameter**2, "fc": "w" if view.is_side and diameter > 6 else paints}
        dots = axes.scatter(*places[nodes].T, ec=ink, lw=width, zorder=3, **style)
        dots.set_rasterized(len(nodes) > _MOST_SHAPES)
    size = diameter * 1.15 / max(len(str(network.colours.max())), 2)
    for node in view.nodes if view.is_numbered else ():
        write(axes, places[node], network.colours[node], size)
    if named := network.named_in(view):
        _name_nodes(axes, view, named, points, network, diameter)


def _draw_links(axes: Axes, view: View, places: Array, links: Array, diameter: float) -> None:
    """Those of the view's nodes, but for the ones that lead to another floor."""
    links = links[view.layer[links].all(axis=1) & np.isin(links, view.nodes).any(axis=1)]
    if 0 < len(links) <= MAX_DRAWN_LINKS:
        strength = np.clip(sqrt(4 * len(view.nodes) / len(links)), 0.25, 1)
        style: Style = {"c": _GREY, "lw": min(0.2 + diameter / 20, 1) * strength, "alpha": strength}
        for start in range(0, len(links), _MOST_SHAPES):  # Agg cannot draw a very long path.
            ends = places[links[start : start + _MOST_SHAPES]]
            path = np.pad(ends, [(0, 0), (0, 1), (0, 0)], constant_values=np.nan).reshape(-1, 2)
            axes.plot(*path.T, zorder=1, rasterized=len(links) > _MOST_SHAPES, **style)


def _name_nodes(
    axes: Axes, view: View, named: list[int], points: Array, network: _Network, diameter: float
) -> None:
    """Each name goes to that side of its node on which it is clearest of all else."""
    scale = points_per_unit(axes)
    ends = points[network.links[np.isin(network.links, named).any(axis=1)][:_MOST_SHAPES]]
    links = KDTree(np.vstack([np.linspace(ends[:, 0], ends[:, 1], 16).reshape(-1, 2), (0, 0)]))
    taken, outwards = points[view.nodes], _SIDES / np.hypot(*_SIDES.T)[:, None]
    for node in named:
        text = printable(network.names[node], "italic")
        text = text if len(text) <= 24 else f"{text[:11]}…{text[-12:]}"
        if network.heaviest > 1 and node in network.weights:
            text += f" ({network.weights[node]})"
        half = np.array([2.2 * len(text), 4])
        middles = points[node] + outwards * (diameter / 2 + 2) + _SIDES * half
        lines = np.linspace(middles - half * (0.9, 0), middles + half * (0.9, 0), 9, axis=1)
        merit = np.minimum(KDTree(taken).query(lines)[0].min(axis=1), diameter / 2 + 4)
        merit += np.minimum(links.query(lines)[0], 6).mean(axis=1) / 2
        merit -= 99 * ((middles < half) | (middles + half > view.size * scale)).any(axis=1)
        taken = np.vstack([taken, lines[best := merit.round(6).argmax()]])
        x, y = middles[best] / scale + view.low
        label = axes.text(x, y, text, parse_math=False, ha="center", va="center", zorder=2)
        label.set(size=7.5, style="italic", color=RED if node in network.weights else "0.3")
        label.set_bbox({"boxstyle": "round,pad=0.1", "fc": "w", "ec": "none", "alpha": 0.75})
