"""Where to draw nodes that have only links, or that would hide each other."""

from math import pi, sqrt

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, shortest_path
from scipy.spatial import KDTree

from vcmproof.drawing.pictures import Array

_PIVOTS = 30
_MOST_RELAXED = 600  # Relaxing takes time in proportion to the square of the nodes.
_RELAXATIONS = 200
_CAREFUL_PARTS = 100  # Any further parts are the smallest, and become plain discs.
_GOLDEN_ANGLE = pi * (3 - sqrt(5))


def lay_out(count: int, links: Array) -> Array:
    """Places whose distances imitate the hops. Connected parts stand in rows, the largest first."""
    graph = csr_array((np.ones(len(links)), tuple(links.T.astype(np.int32))), shape=(count, count))
    graph = graph + graph.T
    labels = connected_components(graph)[1]
    parts = np.split(labels.argsort(kind="stable"), np.bincount(labels).cumsum()[:-1])
    parts.sort(key=len, reverse=True)
    places = _sunflower(_ranks_among_equals(labels))
    for part in parts[:_CAREFUL_PARTS]:
        if len(part) > 1:
            places[part] = _connected(graph[part][:, part])
    order, starts = np.concatenate(parts), np.cumsum([0, *map(len, parts[:-1])])
    lows = np.minimum.reduceat(places[order], starts)
    boxes = np.maximum.reduceat(places[order], starts) - lows + 1
    places[order] += np.repeat(_shelved(boxes) - lows, list(map(len, parts)), axis=0)
    return places


def moved_apart(points: Array, diameter: float) -> Array:
    """The centres of discs, of which those that overlap have pushed each other aside."""
    points = points + _sunflower(_ranks_among_equals(points.round(3) @ (1, 1j))) * diameter / 2
    for _ in range(_RELAXATIONS):
        first, second = KDTree(points).query_pairs(diameter, output_type="ndarray").T
        if not len(first):
            break
        apart = points[first] - points[second]
        pushes = 0.3 * apart * (1.05 * diameter / np.hypot(*apart.T).clip(1e-9) - 1)[:, None]
        np.add.at(points, first, pushes)
        np.subtract.at(points, second, pushes)
    return points


def _sunflower(ranks: Array) -> Array:
    """Points about 1 apart that fill a disc, from its centre outwards."""
    angles = ranks * _GOLDEN_ANGLE
    radii = 0.62 * np.sqrt(ranks + 1.6 * (ranks > 0))
    return np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])


def _ranks_among_equals(values: Array) -> Array:
    """How many earlier values equal each.

    >>> _ranks_among_equals(np.array([7, 3, 7, 7])).tolist()
    [0, 0, 1, 2]
    """
    order = values.argsort(kind="stable")
    ranks = np.empty_like(order)
    ranks[order] = np.arange(len(values)) - values[order].searchsorted(values[order])
    return ranks


def _connected(graph: csr_array) -> Array:
    places = _scaled_from_pivots(graph)
    rows, columns = graph.nonzero()
    places /= np.linalg.norm(places[rows] - places[columns], axis=1).mean()
    # Nodes that no pivot tells apart, such as the leaves of a star, have the same place.
    places += _sunflower(_ranks_among_equals(places.round(6) @ (1, 1j))) / 3
    if len(places) <= _MOST_RELAXED:
        places = _relaxed(places, shortest_path(graph, unweighted=True))
    return places


def _scaled_from_pivots(graph: csr_array) -> Array:
    """Brandes and Pich's Pivot MDS. Each pivot is the node farthest from those before."""
    distances, nearest = [], np.full(graph.shape[0], np.inf)
    for _ in range(min(_PIVOTS, len(nearest))):
        distances.append(shortest_path(graph, "D", unweighted=True, indices=nearest.argmax()))
        nearest = np.minimum(nearest, distances[-1])
    squares = np.array(distances).T ** 2
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    directions, lengths, _ = np.linalg.svd(squares, full_matrices=False)
    return np.array(directions[:, :2] * np.sqrt(lengths[:2]))


def _relaxed(places: Array, hops: Array) -> Array:
    """Stress majorisation: each node moves to the mean of where the others would have it.

    The power of the hops is below 1, which gives close nodes more room.
    """
    wanted = hops**0.85
    weights = np.divide(1, wanted**2, out=np.zeros_like(hops), where=hops > 0)
    weights /= weights.sum(axis=1, keepdims=True)
    points = places @ (1, 1j) + np.exp(1j * _GOLDEN_ANGLE * np.arange(len(hops))) / 100
    for _ in range(_RELAXATIONS):
        apart = points[:, None] - points
        pushes = (weights * wanted / np.maximum(abs(apart), 1e-9) * apart).sum(axis=1)
        points = (points + 3 * (weights @ points + pushes)) / 4
    return np.column_stack([points.real, points.imag])


def _shelved(boxes: Array) -> Array:
    """The lower left corners of boxes that stand in rows, and together are about square."""
    width = max(boxes[:, 0].max(), 1.2 * sqrt(boxes.prod(axis=1).sum()))
    corners, x, top, bottom = [], 0.0, 0.0, 0.0
    for box_width, box_height in boxes.tolist():
        if x + box_width > width:
            x, top = 0.0, bottom
        corners.append((x, top - box_height))
        x, bottom = x + box_width, min(bottom, top - box_height)
    return np.array(corners)
