"""VCM for nodes that lie near a grid, of any spacing, shift, turn and shape of cell."""

from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

import numpy as np
from numpy.typing import NDArray

from vcmproof.search.colourings.greedy import UNCOLOURED
from vcmproof.search.conflicts import Conflicts, Integers
from vcmproof.vcm.lattice import Lattice, sublattices
from vcmproof.work_limit import WorkLimit

_SAMPLED_NODES = 300
_SAMPLED_PAIRS = 2_000_000
_SAMPLE_RADIUS = 40  # in distances between nearest nodes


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
    # Nodes that lie anywhere are scattered by √(1/12) of a step, and a few by chance by less.
    is_close = (steps - cells).std(axis=0).max() < 0.27 - 0.6 / np.sqrt(len(cells))
    are_apart = len(np.unique(cells @ [1, 1j])) >= 0.9 * len(cells)
    return (
        np.asarray(cells, np.intp) if is_close and are_apart and abs(cells).max() < 2**30 else None
    )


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
        self._best: dict[int, tuple[int, Lattice]] = {}
        """For each index tried, the fewest clashes, and the lattice that has them."""

    def try_index(self, index: int, work: WorkLimit) -> Integers | None:
        """The colouring by a valid lattice of this index, if there is one."""
        clashes, lattice = min(self._clashes(index, work), key=itemgetter(0))
        self._best[index] = clashes, lattice
        if clashes or UNCOLOURED in (colouring := self._colouring(lattice)):
            return None
        return colouring

    def near_misses(self, indices: range) -> Iterator[Integers]:
        """Colourings of most nodes, by the best lattices that were tried with these indices."""
        tried = [self._best[index] for index in indices if index in self._best]
        for clashes, lattice in sorted(tried, key=itemgetter(0)):
            if clashes < len(self._cells):
                yield self._colouring(lattice)

    def _colouring(self, lattice: Lattice) -> Integers:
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
