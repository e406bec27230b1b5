"""The links of a network: those that are listed, or those that its positions give."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from math import isqrt

from .claims import Header, Links, NetworkClaim, Point, Positions
from .forms import Form
from .limits import MAX_LINKS
from .reading import malformed
from .walks import Network
from .work import Work


def linked(claim: NetworkClaim) -> Network:
    network = Network(len(claim.names), claim.header.hops)
    if isinstance(claim.layout, Links):
        for p, q in claim.layout.pairs:
            network.add_link(p, q)
    else:
        _link_by_distance(network, claim.layout, claim.header)
    return network


def _link_by_distance(network: Network, positions: Positions, header: Header) -> None:
    """Nodes at most R apart have a link, and others at most I apart have a long link."""
    points, scale = positions
    # Squared distances between the points are whole, so the ranges may be rounded down.
    reach = header.range_squared * scale**2 // 1
    long_reach = header.interference_squared * scale**2 // 1
    network.order.sort(key=points.__getitem__)
    pairs = _pairs_within(long_reach, points, network.order, header.metric, network.work)
    for count, (p, q, distance_squared) in enumerate(pairs, start=1):
        if count > MAX_LINKS:
            malformed("the links are past the limit")
        if distance_squared <= reach:
            network.add_link(p, q)
        else:
            network.add_long_link(p, q)


def _pairs_within(
    limit: int, points: Sequence[Point], order: list[int], metric: Form, work: Work
) -> Iterator[tuple[int, int, int]]:
    """Each pair of nodes whose squared distance is at most `limit`, once, with that square.

    Space is cut into cells whose sides are longer than any such distance along their axes. The two
    nodes then lie in one cell, or in two that touch.
    """
    extents = *metric.extents(limit), isqrt(limit)
    side_x, side_y, side_z = (extent + 1 for extent in extents)
    earlier_in: dict[Point, list[int]] = defaultdict(list)
    for p in order:
        x, y, z = points[p]
        i, j, k = x // side_x, y // side_y, z // side_z
        around = product((i - 1, i, i + 1), (j - 1, j, j + 1), (k - 1, k, k + 1))
        nearby = [q for cell in around if cell in earlier_in for q in earlier_in[cell]]
        work.spend(len(nearby))
        for q in nearby:
            other_x, other_y, other_z = points[q]
            distance_squared = metric.at(x - other_x, y - other_y) + (z - other_z) ** 2
            if distance_squared <= limit:
                yield p, q, distance_squared
        earlier_in[i, j, k].append(p)
