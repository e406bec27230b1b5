"""What a certificate claims (docs/certificates.md), and which checks each claim needs.

Every field is read before any work starts. All evidence must hold, whether needed or not.
"""

import re
from fractions import Fraction
from math import isqrt

from .geometry import Ball, Vector
from .grid import check_colouring
from .lattices import check_lattice, check_no_smaller_lattice
from .limits import MAX_GRID_NODES, MAX_HOPS, MAX_SCALE, MAX_WEIGHTED_NODES
from .reading import fields, integer, integers, items, malformed, positive, shown
from .verdict import RejectedError, Status, require
from .weights import check_weights

COMMON_KEYS = "format version range_squared hops colours optimal_among evidence"


def verify(document: object) -> str:
    """Say what a parsed certificate proves, or raise RejectedError."""
    if not isinstance(document, dict) or document.get("format") != "vcmproof-certificate":
        malformed('this is no certificate: it lacks "format": "vcmproof-certificate"')
    if (version := integer(document.get("version"), "version")) != 1:
        malformed(f"this checker reads version 1, and the certificate has version {version}")
    if "grid" in document:
        return _verify_grid(fields(document, "certificate", f"{COMMON_KEYS} grid at_least claim"))
    return _verify_infinite(fields(document, "certificate", f"{COMMON_KEYS} basis"))


def _verify_infinite(top: dict[str, object]) -> str:
    reach, hops, colours, among_all = _read_claim(top, weaker="lattice colourings")
    (a, b), (x, y) = (integers(row, "a basis vector", 2) for row in items(top["basis"], "basis", 2))
    evidence = fields(top["evidence"], "evidence", "lattices", optional="triangles weights")
    up_to_index = _parameter(evidence, "lattices", "up_to_index")
    bound = _parameter(evidence, "triangles", "radius_squared") if "triangles" in evidence else None
    weighting = _read_weights(evidence["weights"]) if "weights" in evidence else None
    proofs = " and ".join(kind for kind in ("triangles", "weights") if kind in evidence)

    require(bool(proofs) or not among_all, '"all colourings" needs triangle or weight evidence')
    ball = Ball(reach, hops)
    check_lattice(ball, (a, b), (x, y), colours)
    require(up_to_index == colours - 1, f"up_to_index must be {colours - 1}")
    check_no_smaller_lattice(ball, colours)
    if bound is not None:
        # Under this hypothesis, no colouring has fewer colours than the best lattice (§1).
        longest = ball.longest_inside
        require(2 * ball.shortest_outside >= longest + 2, "the theorem needs 2m >= r^2 + 2")
        radius_squared = longest + isqrt(2 * longest) + 2
        require(bound == radius_squared, f"radius_squared is not {bound} for this ball")
    if weighting is not None:
        check_weights(ball, *weighting, colours)
    among = f"all colourings, by {proofs}" if among_all else "lattice colourings"
    return f"R^2 = {top['range_squared']}, h = {hops}: {colours} colours, optimal among {among}"


def _verify_grid(top: dict[str, object]) -> str:
    reach, hops, colours, among_all = _read_claim(top, weaker=None)
    width, height = (positive(side, "each side of grid") for side in items(top["grid"], "grid", 2))
    if width * height > MAX_GRID_NODES:
        malformed(f"the grid is past the limit of {MAX_GRID_NODES:,} nodes")
    if not isinstance(top["claim"], str):
        malformed(f"claim must be text, not {shown(top['claim'])}")
    least = positive(top["at_least"], "at_least")
    evidence = fields(top["evidence"], "evidence", "colouring weights")
    rows = items(evidence["colouring"], "colouring", height)
    colouring = [integers(row, "a row of colouring", width) for row in rows]
    weights, heaviest = _read_weights(evidence["weights"])

    claim = f"exactly {colours}" if least == colours else f"between {least} and {colours}"
    require(top["claim"] == claim, f'for these bounds, claim must be "{claim}"')
    require(least == colours or not among_all, '"all colourings" needs bounds that meet')
    for x, y in weights:
        require(0 <= x < width and 0 <= y < height, f"the node {x, y} is outside the grid")
    ball = Ball(reach, hops)
    check_colouring(ball, colouring, colours)
    check_weights(ball, weights, heaviest, least)
    result = f"R^2 = {top['range_squared']}, h = {hops}, grid {width}x{height}: {claim} colours"
    if least != colours:
        raise RejectedError(Status.UNDECIDED, f"{result}; both bounds hold, but they do not meet")
    return result


def _read_claim(top: dict[str, object], weaker: str | None) -> tuple[int, int, int, bool]:
    """⌊R²⌋, h, the count, and whether the count is claimed optimal among all colourings."""
    text, whole = top["range_squared"], "[1-9][0-9]{0,599}"
    if not isinstance(text, str) or not re.fullmatch(f"{whole}(/{whole})?", text):
        malformed(f'range_squared must be text such as "9" or "49/4", not {shown(text)}')
    reach, hops = positive(Fraction(text) // 1, "range_squared"), positive(top["hops"], "hops")
    if hops > MAX_HOPS or hops**2 * Fraction(text) > MAX_SCALE**2:
        malformed(f"it is past the limits h <= {MAX_HOPS} and hR <= {MAX_SCALE:,}")
    among = top["optimal_among"]
    if among not in ("all colourings", weaker):
        malformed(f'optimal_among must be "all colourings" or {shown(weaker)}')
    return reach, hops, positive(top["colours"], "colours"), among == "all colourings"


def _parameter(evidence: dict[str, object], kind: str, key: str) -> int:
    return integer(fields(evidence[kind], kind, key)[key], key)


def _read_weights(value: object) -> tuple[dict[Vector, int], int]:
    evidence = fields(value, "weights", "heaviest nodes")
    nodes = evidence["nodes"]
    if not isinstance(nodes, list) or not 1 <= len(nodes) <= MAX_WEIGHTED_NODES:
        malformed(f"nodes must list from 1 to the limit of {MAX_WEIGHTED_NODES} weighted nodes")
    weights: dict[Vector, int] = {}
    for x, y, weight in (integers(node, "a weighted node", 3) for node in nodes):
        if (x, y) in weights:
            malformed(f"the node {x, y} is listed twice")
        weights[x, y] = weight
    return weights, positive(evidence["heaviest"], "heaviest")
