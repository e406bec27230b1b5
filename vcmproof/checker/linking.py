"""The links of a network: those that are listed, or those that its positions give."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from math import isqrt

from .claims import Header, Links, NetworkClaim, Point, Positions
from .forms import Form
from .limits import MAX_LINKS, MAX_NETWORK_STEPS
from .reading import malformed
from .walks import Network
from .work import Work

Link = tuple[int, int, bool]
"""Its two nodes, and whether it is long."""


def linked(claim: NetworkClaim) -> Network:
    work = Work(MAX_NETWORK_STEPS, "the walk met its work limit")
    found: Iterator[Link]
    if isinstance(claim.layout, Links):
        found = ((p, q, False) for p, q in claim.layout.pairs)
    else:
        found = _links_by_distance(claim.layout, claim.header, work)
    links: list[list[int]] = [[] for _ in claim.names]
    long_links: list[list[int]] = [[] for _ in claim.names]
    for p, q, is_long in found:
        neighbours = long_links if is_long else links
        neighbours[p].append(q)
        neighbours[q].append(p)
    return Network(links, long_links, claim.header.hops, work)


def _links_by_distance(positions: Positions, header: Header, work: Work) -> Iterator[Link]:
    """Nodes at most R apart have a link, and others at most I apart have a long link."""
    points, scale = positions
    # Squared distances between the points are whole, so the ranges may be rounded down.
    reach = header.range_squared * scale**2 // 1
    long_reach = header.interference_squared * scale**2 // 1
    pairs = _pairs_within(long_reach, points, header.metric, work)
    for count, (p, q, distance_squared) in enumerate(pairs, start=1):
        if count > MAX_LINKS:
            malformed(f"the links are past the limit of {MAX_LINKS:,}")
        yield p, q, distance_squared > reach


def _pairs_within(
    limit: int, points: Sequence[Point], metric: Form, work: Work
) -> Iterator[tuple[int, int, int]]:
    """Each pair of nodes whose squared distance is at most `limit`, once, with that square.

    The two lie in one cell, or in two that touch. So each node is compared with the earlier nodes
    of its cell, and with those of the earlier cells around it.
    """
    cells = _cells(limit, points, metric)
    for cell in sorted(cells):
        i, j, k = cell
        around = product((i - 1, i), (j - 1, j, j + 1), (k - 1, k, k + 1))
        earlier = [q for other in around if other in cells and other < cell for q in cells[other]]
        for p in cells[cell]:
            work.spend(len(earlier))
            x, y, z = points[p]
            for q in earlier:
                other_x, other_y, other_z = points[q]
                distance_squared = metric.at(x - other_x, y - other_y) + (z - other_z) ** 2
                if distance_squared <= limit:
                    yield p, q, distance_squared
            earlier.append(p)


def _cells(limit: int, points: Sequence[Point], metric: Form) -> dict[Point, list[int]]:
    """The nodes by cell. No vector with a squared length up to `limit` spans a cell's side."""
    extents = *metric.extents(limit), isqrt(limit)
    side_x, side_y, side_z = (extent + 1 for extent in extents)
    cells = defaultdict(list)
    for node, (x, y, z) in enumerate(points):
        cells[x // side_x, y // side_y, z // side_z].append(node)
    return cells
