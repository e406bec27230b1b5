"""VCM for nodes that lie near a grid, of any spacing, shift, turn and shape of cell."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from vcmproof.prove.greedy import UNCOLOURED, Conflicts, Integers
from vcmproof.vcm.lattice import Lattice, sublattices
from vcmproof.work_limit import WorkLimit

_SAMPLED_NODES = 300
_SAMPLED_PAIRS = 2_000_000
_SAMPLE_RADIUS = 40  # in distances between nearest nodes
_MOST_SCATTER = 0.24  # in steps. Nodes that lie anywhere have √(1/12), or 0.29.


def nearest_cells(places: NDArray[np.float64]) -> Integers | None:
    """For each node two whole numbers, its steps along the grid's axes. None without a grid."""
    centred = places[:, :2] - np.median(places[:, :2], axis=0)
    centred -= centred[np.hypot(*centred.T).argmin()]
    order = np.argsort(np.hypot(*centred.T), kind="stable")
    sample = centred[order[:_SAMPLED_NODES]]
    gaps = np.linalg.norm(sample[:, np.newaxis] - sample, axis=2)
    if not 0 < (unit := np.median(np.sort(gaps)[:, 1])) < np.inf:
        return None
    sample = sample[np.hypot(*sample.T) <= _SAMPLE_RADIUS * unit] / unit
    if (waves := _longest_waves(sample)) is None:
        return None
    phases = np.angle(np.exp(2j * np.pi * sample @ waves).sum(axis=0)) / (2 * np.pi)
    # An error in the fit grows with the distance, so it is made anew on ever more nodes.
    points = np.column_stack([centred / unit, np.ones(len(places))])
    fit, size = np.vstack([waves, -phases]), len(sample)
    while size < 2 * len(points):
        near, size = points[order[:size]], 2 * size
        fit = np.linalg.lstsq(near, np.rint(near @ fit), rcond=None)[0]
    cells = np.rint(steps := points @ fit)
    if (steps - cells).std(axis=0).max() > _MOST_SCATTER or abs(cells).max() >= 2**30:
        return None
    return np.asarray(cells, np.intp)


def _longest_waves(points: NDArray[np.float64]) -> NDArray[np.float64] | None:
    """Two waves q with the points near their crests, where |Σ exp(2πi q·p)| has a high peak.

    Such waves make up the dual of the grid, and the two longest are a basis of it.
    """
    steps = int(4 * np.ptp(points, axis=0).max()) + 8
    frequencies = np.linspace(-1.4, 1.4, 2 * steps + 1)
    across, upwards = (np.exp(2j * np.pi * np.outer(frequencies, axis)) for axis in points.T)
    heights = abs(across @ upwards.T) / len(points)
    highest_near = np.lib.stride_tricks.sliding_window_view(np.pad(heights, 1), (3, 3))
    heights[heights < highest_near.max(axis=(2, 3))] = heights[steps, steps] = 0
    waves = frequencies[np.argwhere(heights > max(0.3, 0.6 * heights.max()))]
    waves = waves[np.argsort(np.hypot(*waves.T), kind="stable")]
    for wave in waves[1:]:
        basis = np.column_stack([waves[0], wave])
        if abs(np.linalg.det(basis)) > np.hypot(*basis).prod() / 2:
            return basis
    return None


class NearGrid:
    """A lattice colours the nodes validly if it holds no difference of two conflicting cells."""

    def __init__(self, conflicts: Conflicts, cells: Integers) -> None:
        self._conflicts, self._cells = conflicts, cells
        stride = 1 + conflicts.nnz // _SAMPLED_PAIRS
        first, second = conflicts[::stride].nonzero()
        codes = cells @ [1, 1j]
        differences, counts = np.unique(codes[first * stride] - codes[second], return_counts=True)
        self._xs, self._ys = differences.real.astype(int), differences.imag.astype(int)
        self._counts = counts * stride // 2

    def best_lattice(self, index: int, work: WorkLimit) -> tuple[int, Lattice]:
        """The lattice of this index with the fewest clashes, after their number."""
        return min(self._clashes(index, work), key=lambda each: each[0])

    def colouring(self, lattice: Lattice) -> Integers:
        """By a lattice in Hermite form. Of two nodes that clash, the second stays uncoloured."""
        (period, _), (shear, rise) = lattice.u, lattice.v
        xs, ys = self._cells.T
        colours = ((xs - ys // rise * shear) % period + ys % rise * period).astype(np.int32)
        first, second = self._conflicts.nonzero()
        colours[second[(colours[first] == colours[second]) & (first < second)]] = UNCOLOURED
        return np.asarray(colours, np.intp)

    def _clashes(self, index: int, work: WorkLimit) -> Iterator[tuple[int, Lattice]]:
        for (period, _), group in groupby(sublattices(index), lambda lattice: lattice.u):
            rows, rest = np.divmod(self._ys, index // period)
            xs, rows, counts = (each[rest == 0] for each in (self._xs, rows, self._counts))
            for lattice in group:
                work.spend(8 + len(xs) // 100)
                yield int(counts @ ((xs - rows * lattice.v[0]) % period == 0)), lattice
