"""The turns and reflections of some nodes that keep their conflicts."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Group: TypeAlias = NDArray[np.intp]
"""A row for each symmetry, with the image of each node."""

_HALF_TURN = [(1, 0, 0, 1), (-1, 0, 0, -1)]
_MIRRORS = [(-1, 0, 0, 1), (1, 0, 0, -1)]
_QUARTER_TURNS = [(0, -1, 1, 0), (0, 1, -1, 0)]
_DIAGONALS = [(0, 1, 1, 0), (0, -1, -1, 0)]


class Symmetries:
    """Those of a square's eight, about the middle of the nodes, that the nodes have too.

    >>> path = np.array([[0, 1, 0], [1, 0, 1], [0, 1, 0]], bool)
    >>> Symmetries(path, np.array([(0, 0), (1, 0), (2, 0)])).whole.tolist()
    [[0, 1, 2], [2, 1, 0]]
    """

    def __init__(self, conflicts: NDArray[np.bool_], places: NDArray[Any] | None) -> None:
        self.identity: Group = np.arange(len(conflicts))[np.newaxis]
        self._images = {}
        if places is not None:
            centred = (places - places.mean(axis=0)) / (np.ptp(places) or 1)
            for matrix in _HALF_TURN + _MIRRORS + _QUARTER_TURNS + _DIAGONALS:
                moved = np.hstack([centred[:, :2] @ np.reshape(matrix, (2, 2)), centred[:, 2:]])
                images = _matching(moved, centred)
                if images is not None and (conflicts[images][:, images] == conflicts).all():
                    self._images[matrix] = images
        self.whole = self._group(list(self._images))

    def chain(self, attempt: int) -> list[Group]:
        """Ever smaller groups of two or four symmetries. Attempts take different ones in turn."""
        half_turn, mirrors = self._group(_HALF_TURN), self._group(_HALF_TURN + _MIRRORS)
        turns = self._group(_HALF_TURN + _QUARTER_TURNS)
        first = (turns if len(turns) == 4 else mirrors, half_turn, mirrors)[attempt % 3]
        chain = [first, half_turn] if len(first) > len(half_turn) else [first]
        return [group for group in chain if len(group) > 1]

    def _group(self, matrices: list[tuple[int, int, int, int]]) -> Group:
        images = [self._images[matrix] for matrix in matrices if matrix in self._images]
        return np.unique(np.vstack([self.identity, *images]), axis=0)


def _matching(moved: NDArray[np.float64], places: NDArray[np.float64]) -> NDArray[np.intp] | None:
    """For each moved place, the index of the same place, if all have one."""
    first, second = (np.lexsort(each.round(7).T) for each in (moved, places))
    return second[np.argsort(first)] if np.allclose(moved[first], places[second]) else None
