"""Earth-centred points as a flat map, roughly. It serves pictures and guesses, and no verdict."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

_TO_NORMAL = np.array([1, 1, 1.0067395])  # (a/b)² along the axis of WGS 84.


def flat_map(points: Floats) -> Floats:
    """How far east and north each node lies of the one that is nearest to their mean.

    This is Lambert's azimuthal map, which is true near that node, and never folds over. At a pole
    itself, 90° east is to the right.
    """
    middle = ((points - points.mean(axis=0)) ** 2).sum(axis=1).argmin()
    normals = _unit(points * _TO_NORMAL)
    up = normals[middle]
    east = _unit(np.array([-up[1], up[0], 0])) if up[:2].any() else np.array([0.0, 1, 0])
    seen_from_above = (points - points[middle]) @ np.array([east, np.cross(up, east)]).T
    stretch = np.sqrt(2 / np.maximum(1 + normals @ up, 1e-4))
    return np.asarray(seen_from_above * stretch[:, None])


def _unit(vectors: Floats) -> Floats:
    return np.asarray(vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-30))
