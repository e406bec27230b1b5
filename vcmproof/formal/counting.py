"""What Coq has to do for a claim, counted without Coq. No count is meant to be too high."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from enum import Enum
from math import comb, isqrt
from random import Random
from statistics import median_low
from typing import Any

from vcmproof.checker.cases import check_cases
from vcmproof.checker.claims import (
    Cases,
    Claim,
    InfiniteClaim,
    NetworkClaim,
    Positions,
    RectangleClaim,
    Trials,
    Weights,
)
from vcmproof.checker.forms import Vector
from vcmproof.checker.linking import linked
from vcmproof.checker.verdict import RejectedError
from vcmproof.checker.walks import Network
from vcmproof.checker.weights import branch_limit, heaviest_set

_SAMPLE = 1024


class Task(Enum):
    """The values are for messages."""

    READ_COLOUR = "colours to read"
    READ_LINK = "links to read"
    READ_WEIGHT = "weights to read"
    READ_TRIAL = "trials to read"
    ADD_HEIGHTS = "sums of two columns of the ball"
    ADD_SPANS = "sums of two columns of the zone"
    COMPARE_PLACES = "pairs of positions to compare"
    SUBTRACT_BIT = "bits to subtract in comparing every pair of positions"
    STORE_SET = "sets to store, one for each node and hop"
    UNITE = "nodes to pass on over links in finding the conflicts"
    COMPARE_COLOURS = "pairs of nearby nodes to compare"
    COMPARE_NAMED = "pairs of nodes in the lower bound"
    PASS_NODE = "nodes to go through in the search for the heaviest set"


Counts = Iterator[tuple[Task, int]]


def count_tasks(claim: Claim) -> Counts:
    """The counts that are quick to make come first, so that a caller can stop before the others."""
    with suppress(RejectedError):  # Past a limit of the checker's, the counts so far will do.
        match claim:
            case InfiniteClaim():
                yield from _on_infinite_grid(claim)
            case RectangleClaim():
                yield from _on_rectangle(claim)
            case NetworkClaim():
                yield from _on_network(claim)


def _on_infinite_grid(claim: InfiniteClaim) -> Counts:
    metric, hops, reach = claim.header.metric, claim.header.hops, claim.header.range_squared // 1
    near, _ = metric.extents(reach)
    if claim.theorem_key == "triangles":
        yield Task.ADD_HEIGHTS, _sums_for_ball(near, hops)
        return
    far, _ = metric.extents(claim.header.interference_squared // 1)
    zone_columns = sum(2 * (far + hop * near) + 1 for hop in range(1, hops))
    hop_columns = (metric.column(x, reach) for x in range(-near, near + 1))
    yield Task.ADD_SPANS, zone_columns * sum(low <= high for low, high in hop_columns)


def _sums_for_ball(radius: int, hops: int) -> int:
    return (radius + 1) * sum(hop * radius + 1 for hop in range(hops))


def _on_rectangle(claim: RectangleClaim) -> Counts:
    width, height, hops, bound = claim.width, claim.height, claim.header.hops, claim.lower_bound
    radius = isqrt(min(claim.header.range_squared // 1, width**2 + height**2))
    yield Task.READ_COLOUR, width * height
    yield from _of_lower_bound(bound)
    yield Task.ADD_HEIGHTS, _sums_for_ball(radius, hops)
    along_a_row = 2 * _pairs_within(hops * radius, width) - width  # In both orders.
    yield Task.COMPARE_COLOURS, along_a_row * _pairs_within(hops * radius, height)
    nodes: Sequence[Vector]
    if isinstance(bound, Cases):
        nodes = [(index % width, index // width) for index in bound.nodes]
    else:
        bound = _row_by_row(bound)
        nodes = bound.nodes
    conflicts = claim.header.ball().conflicts_among(nodes)
    yield from _of_searches(bound, conflicts, claim.bounds.at_least)


def _pairs_within(distance: int, length: int) -> int:
    """The number of pairs with 0 ≤ i ≤ j < length and j − i ≤ distance."""
    return sum(length - apart for apart in range(min(distance + 1, length)))


def _row_by_row(given: Weights[Vector]) -> Weights[Vector]:
    entries = sorted(zip(given.nodes, given.weights, strict=True), key=lambda each: each[0][::-1])
    nodes, weights = zip(*entries, strict=True)
    return Weights(nodes, weights, given.heaviest)


def _on_network(claim: NetworkClaim) -> Counts:
    size, bound = len(claim.names), claim.lower_bound
    yield Task.READ_COLOUR, size
    yield Task.STORE_SET, size * claim.header.hops
    if isinstance(claim.layout, Positions):
        yield Task.COMPARE_PLACES, size**2
        bits = median_low(x.bit_length() for x, _, _ in claim.layout.points)
        yield Task.SUBTRACT_BIT, size**2 * bits
    else:
        yield Task.READ_LINK, len(claim.layout.pairs)
    yield from _of_lower_bound(bound)
    network = linked(claim)
    yield from _of_walk(network, size)
    yield from _of_searches(bound, network.conflicts_among(bound.nodes), claim.bounds.at_least)


def _of_walk(network: Network, size: int) -> Counts:
    """Each hop unites the sets of a node's neighbours, and only their common members cost time.

    The sets are followed for a sample of their members, as the bits of integers.
    """
    sample = Random(0).sample(range(size), min(size, _SAMPLE))
    reached = [0] * size
    for place, node in enumerate(sample):
        reached[node] = 1 << place
    for hops_left in range(network.hops, 0, -1):
        further, common = reached.copy(), 0
        for node, neighbours in enumerate(network.links):
            for neighbour in neighbours:
                common += (further[node] & reached[neighbour]).bit_count()
                further[node] |= reached[neighbour]
        if further == reached:  # Coq does not notice, and takes every hop.
            yield Task.UNITE, hops_left * common * size // len(sample)
            break
        yield Task.UNITE, common * size // len(sample)
        reached = further
    conflicts = sum(heard.bit_count() for heard in network.within_hops(sample).values())
    yield Task.COMPARE_COLOURS, conflicts * size // len(sample)


def _of_lower_bound(bound: Weights[Any] | Cases) -> Counts:
    if isinstance(bound, Weights):
        yield Task.READ_WEIGHT, len(bound.nodes)
        yield Task.COMPARE_NAMED, comb(len(bound.nodes), 2)
        return
    yield Task.READ_TRIAL, sum(len(step.nodes) for step in bound.steps if isinstance(step, Trials))
    sizes = [len(step.nodes) for step in bound.steps if isinstance(step, Weights)]
    yield Task.READ_WEIGHT, sum(sizes)
    yield Task.COMPARE_NAMED, len(bound.nodes) ** 2 + sum(comb(size, 2) for size in sizes)


def _of_searches(bound: Weights[Any] | Cases, conflicts: list[int], needed: int) -> Counts:
    """Coq takes the checker's branches, so the checker's searches are run again, and watched."""
    passed = 0

    class Watched(tuple[int, ...]):
        """Each branch reads the weight of one node. There Coq goes through all the lower nodes."""

        __slots__ = ()

        def __getitem__(self, place: Any) -> Any:
            nonlocal passed
            passed += place
            return super().__getitem__(place)

    with suppress(RejectedError):
        if isinstance(bound, Weights):
            heaviest_set(Watched(bound.weights), conflicts, branch_limit())
        elif any(isinstance(step, Weights) for step in bound.steps):
            steps = (
                step._replace(weights=Watched(step.weights)) if isinstance(step, Weights) else step
                for step in bound.steps
            )
            check_cases(bound._replace(steps=tuple(steps)), conflicts, needed)
    yield Task.PASS_NODE, passed
