"""Claims about a rectangle or a network: a colouring from above, and weights from below."""

import re
from itertools import product

from .geometry import Ball, Vector
from .limits import MAX_GRID_NODES, MAX_LINKS, MAX_NETWORK_NODES
from .network import Network
from .problem import COMMON_KEYS, Problem
from .reading import fields, integers, items, malformed, positive, shown, some
from .verdict import GapError, RejectedError, Status, require
from .weights import check_weights, check_weights_on_grid, read_weights


def verify_rectangle(document: object) -> str:
    claim = _Claim(document, "range_squared grid")
    width, height = (positive(n, "each side of grid") for n in items(claim.top["grid"], "grid", 2))
    if width * height > MAX_GRID_NODES:
        malformed(f"the grid is past the limit of {MAX_GRID_NODES:,} nodes")
    rows = items(claim.evidence["colouring"], "colouring", height)
    colouring = [integers(row, "a row of colouring", width) for row in rows]
    (weights, heaviest), ball = read_weights(claim.evidence["weights"], 2), claim.ball()

    claim.check_words({colour for row in colouring for colour in row})
    for x, y in weights:
        require(0 <= x < width and 0 <= y < height, f"the node {x, y} is outside the grid")
    check_colouring(ball, colouring)
    check_weights_on_grid(ball, weights, heaviest, claim.least)
    return claim.conclude(f"grid {width}x{height}")


def check_colouring(ball: Ball, rows: list[list[int]]) -> None:
    """No two conflicting nodes share a colour. Hop counts in a full rectangle are as in Z² (§2)."""
    # Conflicting nodes lie in the same square cell of side `ball.width`, or in adjacent ones.
    cells: dict[tuple[int, int, int], list[Vector]] = {}
    for y, row in enumerate(rows):
        for x, colour in enumerate(row):
            i, j = x // ball.width, y // ball.width
            for cell in product([colour], (i - 1, i, i + 1), (j - 1, j)):
                for a, b in cells.get(cell, ()):
                    if ball.holds(x - a, y - b):
                        cause = f"the nodes {a, b} and {x, y} conflict and share a colour"
                        raise RejectedError(Status.REFUTED, cause)
            cells.setdefault((colour, i, j), []).append((x, y))


def verify_network(document: dict[str, object]) -> str:
    if has_links := isinstance(document["network"], dict) and "links" in document["network"]:
        claim = _Claim(document, "network")
    else:
        claim = _Claim(document, "network range_squared", optional="interference_squared metric")
    given = fields(document["network"], "network", f"names {'links' if has_links else 'positions'}")
    size = len(names := some(given["names"], "names", 1, MAX_NETWORK_NODES))
    if not all(isinstance(name, str) for name in names) or len(set(names)) < size:
        malformed("names must be texts, and all different")
    colouring = integers(claim.evidence["colouring"], "colouring", size)
    weights, heaviest = read_weights(claim.evidence["weights"], 1)
    network, weighted = Network(size, claim.hops), [node for (node,) in weights]
    if has_links:
        rows = some(given["links"], "links", 0, MAX_LINKS)
        links = [integers(row, "a link", 2) for row in rows]
        if len({(p, q) for p, q in map(sorted, links) if 0 <= p < q < size}) < len(links):
            malformed(f"each link must be listed once, and join two indices from 0 to {size - 1}")
        for p, q in links:
            network.link(p, q, network.links)
    else:
        rows = items(given["positions"], "positions", size)
        network.link_by_distance(*_read_points(rows, 2 if "metric" in document else 3), claim)

    claim.check_words(set(colouring))
    require(all(0 <= node < size for node in weighted), "a weighted node is not in the network")
    network.check_colouring(colouring)
    heard = network.within_hops(weighted)
    check_weights([*weights.values()], [heard[node] for node in weighted], heaviest, claim.least)
    return claim.conclude(f"network of {size} node{'s' * (size > 1)}")


class _Claim(Problem):
    def __init__(self, document: object, keys: str, optional: str = "") -> None:
        self.top = fields(document, "certificate", f"{COMMON_KEYS} {keys} at_least claim", optional)
        super().__init__(self.top, weaker=None)
        if not isinstance(self.top["claim"], str):
            malformed(f"claim must be text, not {shown(self.top['claim'])}")
        self.least = positive(self.top["at_least"], "at_least")
        self.evidence = fields(self.top["evidence"], "evidence", "colouring weights")

    def check_words(self, used: set[int]) -> None:
        """The claim fits its bounds, and the colouring has just so many colours."""
        least, most = self.least, self.colours
        words = f"exactly {most}" if least == most else f"between {least} and {most}"
        require(self.top["claim"] == words, f'for these bounds, claim must be "{words}"')
        require(least == most or not self.among_all, '"all colourings" needs bounds that meet')
        is_exact = len(used) == most and min(used) == 0 and max(used) == most - 1
        require(is_exact, f"the colouring does not use exactly the colours 0 to {most - 1}")

    def conclude(self, subject: str) -> str:
        result = f"{self.text}, {subject}: {self.top['claim']} colour{'s' * (self.colours > 1)}"
        if self.least != self.colours:
            raise GapError(Status.UNDECIDED, f"{result}; both bounds hold, but they do not meet")
        return result


def _read_points(rows: list[object], most_axes: int) -> tuple[list[list[int]], int]:
    """The positions in space as whole numbers, and the power of ten that made them so."""
    axes, decimals = len(some(rows[0], "a position", 2, most_axes)), []
    for text in (text for row in rows for text in [*items(row, "a position", axes), "0"][:3]):
        if not isinstance(text, str) or not re.fullmatch(r"-?[0-9]{1,200}(\.[0-9]{1,200})?", text):
            malformed(f'a coordinate must be text such as "-12.5", not {shown(text)}')
        decimals.append(text.partition("."))
    places = max(len(part) for _, _, part in decimals)
    values = [int(whole + part.ljust(places, "0")) for whole, _, part in decimals]
    return [values[start : start + 3] for start in range(0, len(values), 3)], 10**places
