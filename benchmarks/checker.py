"""The checker's cost against the size of a network and the order of its nodes, and on cases."""

import json
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations
from random import Random
from typing import NamedTuple

from benchmarks.measuring import Row, ratio_row, seconds, shown
from vcmproof.checker.paths import check_bytes

HOPS = 20
CHILDREN = 20


class Network(NamedTuple):
    """A network with a valid colouring, and so with the whole walk before the checker."""

    hops: int
    colouring: list[int]
    links: Sequence[tuple[int, int]] = ()
    positions: Sequence[tuple[int, int]] = ()
    radio_range: int = 0


def road(size: int, along_y: bool = False) -> Network:
    """It is 60 m wide, and has a node every 10 m. A hop passes at most 7 of them."""
    random = Random(0)
    points = [(10 * node, random.randrange(60)) for node in range(size)]
    positions = [(y, x) for x, y in points] if along_y else points
    return Network(HOPS, [node % (7 * HOPS + 1) for node in range(size)], (), positions, 70)


def path(size: int) -> Network:
    links = [(node - 1, node) for node in range(1, size)]
    return Network(HOPS, [node % (HOPS + 1) for node in range(size)], links)


def mesh(size: int) -> Network:
    side, hops = round(size**0.5), 5
    nodes = [(x, y) for y in range(side) for x in range(side)]
    colouring = [x % (hops + 1) + y % (hops + 1) * (hops + 1) for x, y in nodes]
    return Network(hops, colouring, (), nodes, 1)


def tree(size: int) -> Network:
    links = [((node - 1) // CHILDREN, node) for node in range(1, size)]
    depths = [0]
    for parent, _ in links:
        depths.append(depths[parent] + 1)
    colouring = [depth % 3 * CHILDREN + node % CHILDREN for node, depth in enumerate(depths)]
    return Network(2, colouring, links)


def star(size: int) -> Network:
    return Network(2, list(range(size)), [(0, leaf) for leaf in range(1, size)])


def shuffled(network: Network) -> Network:
    random, size = Random(0), len(network.colouring)
    order = random.sample(range(size), size)
    index = {node: place for place, node in enumerate(order)}
    links = [(index[p], index[q]) for p, q in network.links]
    return network._replace(
        colouring=[network.colouring[node] for node in order],
        links=random.sample(links, len(links)),
        positions=[network.positions[node] for node in order] if network.positions else (),
    )


def certificate(network: Network, at_least: int = 1, trials: Sequence[int] = (0,)) -> bytes:
    number = {colour: rank for rank, colour in enumerate(sorted(set(network.colouring)))}
    names = list(map(str, range(len(network.colouring))))
    subject: dict[str, object] = {"network": {"names": names, "links": network.links}}
    if network.positions:
        positions = [[str(x), str(y)] for x, y in network.positions]
        subject["network"] = {"names": names, "positions": positions}
        subject["range_squared"] = str(network.radio_range**2)
    document = {
        "format": "vcmproof-certificate",
        "version": 3,
        "hops": network.hops,
        "colours": len(number),
        "at_least": at_least,
        "claim": f"between {at_least} and {len(number)}",
        "optimal_among": None,
        "evidence": {
            "colouring": [number[colour] for colour in network.colouring],
            "cases": [{"trials": trials}],
        },
    }
    return json.dumps(document | subject).encode()


def wasteful_trials(idle: int, colours: int) -> bytes:
    """Nodes with no link are coloured in every way, and each time a clique is found too large."""
    size = idle + colours + 1

    def trials(node: int, used: int, used_by_clique: frozenset[int]) -> Iterator[int]:
        yield node
        for colour in set(range(min(used + 1, colours))) - used_by_clique:
            taken = used_by_clique | {colour} if node >= idle else used_by_clique
            yield from trials(node + 1, max(used, colour + 1), taken)

    clique = Network(1, list(range(size)), list(combinations(range(idle, size), 2)))
    return certificate(clique, colours + 1, list(trials(0, 0, frozenset())))


def check(data: bytes) -> None:
    verdict = check_bytes(data)
    if "both bounds hold" not in verdict.message:
        raise RuntimeError(f"the checker did not get to the end: {verdict}")


def network_rows(name: str, make: Callable[[int], Network], size: int) -> Iterator[Row]:
    forms = [make(size // 10), make(size), shuffled(make(size))]
    if make is road:
        forms.append(road(size, along_y=True))
    small, *large = seconds(*(partial(check, certificate(each)) for each in forms), runs=3)
    yield ratio_row(f"Checking {name}, {size:,} nodes against a tenth", 15, large[0], small)
    yield ratio_row("The same, its slowest order against its fastest", 2, max(large), min(large))


def checker_rows() -> Iterator[Row]:
    yield from network_rows(f"a road at h = {HOPS}", road, 30_000)
    yield from network_rows(f"a path at h = {HOPS}", path, 50_000)
    yield from network_rows("a square mesh at h = 5", mesh, 90_000)
    yield from network_rows("a tree at h = 2", tree, 100_000)
    yield from network_rows("a star at h = 2", star, 100_000)
    data = wasteful_trials(idle=8, colours=4)
    count = len(json.loads(data)["evidence"]["cases"][0]["trials"])
    (time,) = seconds(partial(check, data), runs=3)
    yield f"Checking {count:,} trials", "under a second", shown(time), time < 1
