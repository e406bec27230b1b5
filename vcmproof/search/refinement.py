"""Telling nodes apart by their conflicts alone: the refinement of Weisfeiler and Leman."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from vcmproof.search.conflicts import Conflicts, Integers, among
from vcmproof.work_limit import WorkLimit


def look_alikes(conflicts: Conflicts | NDArray[np.bool_], work: WorkLimit) -> Integers:
    """A label for each node. Nodes of one orbit share it, and others seldom do.

    >>> look_alikes(np.array([[0, 1, 0], [1, 0, 1], [0, 1, 0]], bool), WorkLimit()).tolist()
    [0, 1, 0]
    """
    sparse = csr_array(conflicts)
    degrees = np.diff(sparse.indptr)
    return _refined(sparse, _ranks(degrees), np.flatnonzero(degrees == degrees.min()), work)


def isomorphism(first: Conflicts, second: Conflicts, work: WorkLimit) -> Integers | None:
    """For each node of the first graph its image in the second. Very regular graphs may be missed.

    Nodes are matched by label. While that fails, one pair is given a label of its own.
    """
    graphs = first, second
    labels = [look_alikes(graph, work) for graph in graphs]
    while np.array_equal(np.bincount(labels[0]), np.bincount(labels[1])):
        ours, theirs = (np.argsort(each, kind="stable") for each in labels)
        work.spend(100 + first.nnz // 20)
        wrong, _ = (among(first, ours) != among(second, theirs)).nonzero()
        if not wrong.size:
            return theirs[np.argsort(ours)]
        if np.count_nonzero(labels[0] == labels[0][ours[wrong[0]]]) == 1:
            break
        pinned = ours[wrong[:1]], theirs[wrong[:1]]
        labels = [_refined(*each, work) for each in zip(graphs, labels, pinned, strict=True)]
    return None


def _refined(conflicts: Conflicts, labels: Integers, marks: Integers, work: WorkLimit) -> Integers:
    """Split the labels by distance from the marks, and then by the labels of each node's rivals."""
    size = len(labels)
    work.deadline.check()
    distances = dijkstra(conflicts, indices=marks, unweighted=True, min_only=True)
    labels = _ranks(labels * size + _ranks(distances))
    own, passed_on = np.random.RandomState(0).randint(2**64, size=(2, size), dtype=np.uint64)
    counts = conflicts.astype(np.uint64)
    while True:
        work.spend(50 + size // 10 + conflicts.nnz // 500)
        finer = _ranks(own[labels] + counts @ passed_on[labels])
        if finer.max() <= labels.max():
            return labels
        labels = finer


def _ranks(values: NDArray[np.generic]) -> Integers:
    return np.unique(values, return_inverse=True)[1]
