"""A lower bound on the moves that needs no search."""

from collections import Counter

from vcmproof.search.colourings.greedy import UNCOLOURED
from vcmproof.search.conflicts import rivals
from vcmproof.search.keeping.task import Task


def disjoint_cores(task: Task) -> list[list[int]]:
    """Sets of nodes that cannot all stay at home. No two share a node, so each costs a move.

    One kind is a pair that clashes. The other bars every slot to a node that has no home.
    """
    cores, used = [], set[int]()
    counts = Counter(node for pair in task.clashes for node in pair)
    for pair in sorted(task.clashes, key=lambda pair: counts[pair[0]] + counts[pair[1]]):
        if used.isdisjoint(pair):
            cores.append(list(pair))
            used.update(pair)
    for node in task.homeless:
        others = [other for other in rivals(task.conflicts, node).tolist() if other not in used]
        blockers = dict(zip(task.homes[others].tolist(), others, strict=True))
        blockers.pop(UNCOLOURED, None)
        if len(blockers) == task.slots:
            cores.append(list(blockers.values()))
            used.update(blockers.values())
    return cores
