"""An order of a network's nodes that keeps neighbours together, however they were numbered.

Any order is sound. But a walk from sources that lie together reaches fewer nodes.
"""

from collections import deque
from collections.abc import Sequence

Neighbours = Sequence[Sequence[int]]
"""For each node, those that have a link to it."""


def in_compact_blocks(links: Neighbours, long_links: Neighbours, block: int) -> list[int]:
    """All the nodes, in blocks of so many. A first sweep puts the blocks' seeds near each other."""
    sweep = _grown(range(len(links)), links, long_links, block=len(links))
    return _grown(sweep, links, long_links, block)


def _grown(
    seeds: Sequence[int], links: Neighbours, long_links: Neighbours, block: int
) -> list[int]:
    """Go breadth first from the first seed that is left, and start afresh when a block is full."""
    order = []
    is_taken = [False] * len(seeds)
    for seed in seeds:
        if is_taken[seed]:
            continue
        queue = deque([seed])
        while queue:
            node = queue.popleft()
            if is_taken[node]:
                continue
            is_taken[node] = True
            order.append(node)
            if len(order) % block == 0:
                break
            queue += links[node]
            queue += long_links[node]
    return order
