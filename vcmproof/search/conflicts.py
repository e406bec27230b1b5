"""Who conflicts with whom, as the search holds it."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

Conflicts: TypeAlias = csr_array
"""Symmetric, with no diagonal."""
Integers: TypeAlias = NDArray[np.intp]


def rivals(conflicts: Conflicts, node: int) -> Integers:
    """The nodes that conflict with this one."""
    found: Integers = conflicts.indices[conflicts.indptr[node] : conflicts.indptr[node + 1]]
    return found


def among(conflicts: Conflicts, nodes: Integers) -> Conflicts:
    return conflicts[nodes][:, nodes]
