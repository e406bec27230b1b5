"""From JSON to a claim. Every field is read here, before any is judged."""

import re
from collections.abc import Callable
from fractions import Fraction

from .claims import (
    Bounds,
    Cases,
    Claim,
    Header,
    InfiniteClaim,
    Links,
    NetworkClaim,
    Node,
    Point,
    Positions,
    RectangleClaim,
    Weights,
    Witness,
)
from .forms import Form
from .limits import (
    MAX_GRID_NODES,
    MAX_HOPS,
    MAX_LINKS,
    MAX_NETWORK_NODES,
    MAX_SCALE,
)
from .parsing_bounds import parse_cases, parse_weights_by_index, parse_weights_on_grid
from .reading import (
    Object,
    fields,
    integer,
    integers,
    items,
    malformed,
    pair,
    parse_json,
    positive,
    shown,
    some,
)

COMMON_KEYS = "format version hops colours optimal_among evidence"
SQUARE = re.compile(r"[1-9][0-9]{0,599}(/[1-9][0-9]{0,599})?")
DECIMAL = re.compile(r"-?[0-9]{1,200}(\.[0-9]{1,200})?")


def parse_certificate(data: bytes) -> Claim:
    """The claim in the content of a certificate file. RejectedError if that is malformed."""
    document = parse_json(data)
    if not isinstance(document, dict) or document.get("format") != "vcmproof-certificate":
        malformed('this is no certificate: it lacks "format": "vcmproof-certificate"')
    version = integer(document.get("version"), "version")
    if version not in (1, 2, 3):
        malformed(f"this checker reads versions 1 to 3, and the certificate has version {version}")
    if version >= 2 and "network" in document:
        return _network(document, version)
    if "grid" in document:
        return _rectangle(document, version)
    return _infinite(document, version)


# What all kinds have


def _header(top: Object, weaker: str | None) -> Header:
    """`weaker` is what optimal_among may be, if it is not "all colourings"."""
    range_squared = _square(top, "range_squared", default=Fraction(1))
    interference_squared = _square(top, "interference_squared", default=range_squared)
    hops = positive(top["hops"], "hops")
    colours = positive(top["colours"], "colours")
    metric = Form(*integers(top.get("metric", [1, 0, 1]), "metric", 3))
    if not metric.is_positive_definite():
        malformed("metric must be positive definite")
    if interference_squared < range_squared:
        malformed("interference_squared must be at least range_squared")
    if hops > MAX_HOPS:
        malformed(f"it is past the limit h <= {MAX_HOPS}")
    among_all = top["optimal_among"] == "all colourings"
    if not among_all and top["optimal_among"] != weaker:
        malformed(f'optimal_among must be "all colourings" or {shown(weaker)}')
    text = _as_written(top)
    return Header(range_squared, interference_squared, metric, hops, colours, among_all, text)


def _square(top: Object, key: str, default: Fraction) -> Fraction:
    if key not in top:
        return default
    text = top[key]
    if not isinstance(text, str) or not SQUARE.fullmatch(text):
        malformed(f'{key} must be text such as "9" or "49/4", not {shown(text)}')
    return Fraction(text)


def _as_written(top: Object) -> str:
    labels = {
        "range_squared": "R^2 =",
        "interference_squared": "I^2 =",
        "metric": "metric",
        "hops": "h =",
    }
    return ", ".join(f"{label} {top[key]}" for key, label in labels.items() if key in top)


def _check_ranges_on_grid(header: Header) -> None:
    """R² ≥ 1, and the ellipse of radius hI reaches at most MAX_SCALE steps along each axis."""
    metric = header.metric
    radius_squared = header.hops**2 * header.interference_squared
    extent_squared = Fraction(4 * max(metric.a, metric.c), metric.delta) * radius_squared
    if extent_squared > MAX_SCALE**2:
        malformed(f"hR or hI is past the limit of {MAX_SCALE:,} steps along an axis")
    positive(header.range_squared // 1, "range_squared")


# The infinite grid


def _infinite(document: Object, version: int) -> InfiniteClaim:
    optional = "interference_squared metric" if version >= 2 else ""
    top = fields(document, "certificate", f"{COMMON_KEYS} range_squared basis", optional)
    header = _header(top, weaker="lattice colourings")
    u, v = (pair(row, "a basis vector") for row in items(top["basis"], "basis", 2))
    theorem_key = "witness" if "metric" in top or "interference_squared" in top else "triangles"
    evidence = fields(top["evidence"], "evidence", "lattices", optional=f"{theorem_key} weights")
    up_to_index = _sole_integer(evidence["lattices"], "lattices", "up_to_index")
    radius_squared = witness = weights = None
    if "triangles" in evidence:
        radius_squared = _sole_integer(evidence["triangles"], "triangles", "radius_squared")
    if "witness" in evidence:
        a, b, c, m = integers(evidence["witness"], "witness", 4)
        witness = Witness(Form(a, b, c), m)
    if "weights" in evidence:
        weights = parse_weights_on_grid(evidence["weights"])
    _check_ranges_on_grid(header)
    return InfiniteClaim(header, (u, v), theorem_key, up_to_index, radius_squared, witness, weights)


def _sole_integer(value: object, name: str, key: str) -> int:
    """The integer in an object that has just this key."""
    return integer(fields(value, name, key)[key], key)


# What a rectangle and a network have


def _bounds(top: Object) -> Bounds:
    words = top["claim"]
    if not isinstance(words, str):
        malformed(f"claim must be text, not {shown(words)}")
    return Bounds(positive(top["at_least"], "at_least"), words)


def _finite_evidence(value: object, version: int) -> Object:
    """From version 3 on, `cases` may stand in the place of `weights`."""
    if version < 3:
        return fields(value, "evidence", "colouring weights")
    evidence = fields(value, "evidence", "colouring", optional="weights cases")
    if ("weights" in evidence) == ("cases" in evidence):
        malformed('evidence must have just one of the keys "weights" and "cases"')
    return evidence


def _lower_bound(
    evidence: Object, parse_weights: Callable[[object], Weights[Node]]
) -> Weights[Node] | Cases:
    if "cases" in evidence:
        return parse_cases(evidence["cases"])
    return parse_weights(evidence["weights"])


# A rectangle


def _rectangle(document: Object, version: int) -> RectangleClaim:
    top = fields(document, "certificate", f"{COMMON_KEYS} range_squared grid at_least claim")
    header = _header(top, weaker=None)
    bounds = _bounds(top)
    evidence = _finite_evidence(top["evidence"], version)
    width, height = (positive(side, "each side of grid") for side in items(top["grid"], "grid", 2))
    if width * height > MAX_GRID_NODES:
        malformed(f"the grid is past the limit of {MAX_GRID_NODES:,} nodes")
    rows = items(evidence["colouring"], "colouring", height)
    colouring = tuple(integers(row, "a row of colouring", width) for row in rows)
    lower_bound = _lower_bound(evidence, parse_weights_on_grid)
    _check_ranges_on_grid(header)
    return RectangleClaim(header, bounds, width, height, colouring, lower_bound)


# A network


def _network(document: Object, version: int) -> NetworkClaim:
    has_links = isinstance(document["network"], dict) and "links" in document["network"]
    if has_links:
        top = fields(document, "certificate", f"{COMMON_KEYS} network at_least claim")
    else:
        required = f"{COMMON_KEYS} network range_squared at_least claim"
        top = fields(document, "certificate", required, optional="interference_squared metric")
    header = _header(top, weaker=None)
    bounds = _bounds(top)
    evidence = _finite_evidence(top["evidence"], version)
    network = fields(top["network"], "network", "names links" if has_links else "names positions")
    names = _names(network["names"])
    colouring = integers(evidence["colouring"], "colouring", len(names))
    lower_bound = _lower_bound(evidence, parse_weights_by_index)
    layout: Links | Positions
    if has_links:
        layout = _links(network["links"], len(names))
    else:
        layout = _positions(network["positions"], len(names), most_axes=2 if "metric" in top else 3)
    return NetworkClaim(header, bounds, names, layout, colouring, lower_bound)


def _names(value: object) -> tuple[str, ...]:
    listed = some(value, "names", 1, MAX_NETWORK_NODES)
    names = tuple(name for name in listed if isinstance(name, str))
    if len(set(names)) < len(listed):
        malformed("names must be texts, and all different")
    return names


def _links(value: object, size: int) -> Links:
    pairs = tuple(pair(row, "a link") for row in some(value, "links", 0, MAX_LINKS))
    ordered = ((p, q) if p < q else (q, p) for p, q in pairs)
    proper = {(p, q) for p, q in ordered if 0 <= p < q < size}
    if len(proper) < len(pairs):
        malformed(f"each link must be listed once, and join two indices from 0 to {size - 1}")
    return Links(pairs)


def _positions(value: object, size: int, most_axes: int) -> Positions:
    """The decimals are made whole by the least power of ten that serves for all their digits."""
    rows = items(value, "positions", size)
    axes = len(some(rows[0], "a position", 2, most_axes))
    decimals = [[_decimal(text) for text in items(row, "a position", axes)] for row in rows]
    places = max(len(fraction) for position in decimals for _, fraction in position)
    return Positions(tuple(_point(position, places) for position in decimals), scale=10**places)


def _decimal(text: object) -> tuple[str, str]:
    """What stands before the point, and what stands after it."""
    if not isinstance(text, str) or not DECIMAL.fullmatch(text):
        malformed(f'a coordinate must be text such as "-12.5", not {shown(text)}')
    whole, _, fraction = text.partition(".")
    return whole, fraction


def _point(position: list[tuple[str, str]], places: int) -> Point:
    """The position times 10^places."""
    x, y, *height = [int(whole + fraction.ljust(places, "0")) for whole, fraction in position]
    return x, y, height[0] if height else 0
