"""What a certificate claims (docs/certificates.md), and which checks each claim needs.

Every field is read before any work starts. All evidence must hold, whether needed or not.
"""

from math import isqrt

from .finite import verify_network, verify_rectangle
from .lattices import check_lattice, check_no_smaller_lattice
from .problem import COMMON_KEYS, Problem
from .reading import fields, integer, integers, items, malformed
from .verdict import require
from .weights import check_weights_on_grid, read_weights


def verify(document: object) -> str:
    """Say what a parsed certificate proves, or raise RejectedError."""
    if not isinstance(document, dict) or document.get("format") != "vcmproof-certificate":
        malformed('this is no certificate: it lacks "format": "vcmproof-certificate"')
    if (version := integer(document.get("version"), "version")) not in (1, 2):
        malformed(f"this checker reads versions 1 and 2, and the certificate has version {version}")
    if version == 2 and "network" in document:
        return verify_network(document)
    if "grid" in document:
        return verify_rectangle(document)
    return _verify_infinite(fields(document, "certificate", f"{COMMON_KEYS} range_squared basis"))


def _verify_infinite(top: dict[str, object]) -> str:
    problem = Problem(top, weaker="lattice colourings")
    colours, among_all = problem.colours, problem.among_all
    (a, b), (x, y) = (integers(row, "a basis vector", 2) for row in items(top["basis"], "basis", 2))
    evidence = fields(top["evidence"], "evidence", "lattices", optional="triangles weights")
    up_to_index = _parameter(evidence, "lattices", "up_to_index")
    bound = _parameter(evidence, "triangles", "radius_squared") if "triangles" in evidence else None
    weighting = read_weights(evidence["weights"], 2) if "weights" in evidence else None
    proofs = " and ".join(kind for kind in ("triangles", "weights") if kind in evidence)
    ball = problem.ball()

    require(bool(proofs) or not among_all, '"all colourings" needs triangle or weight evidence')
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
        check_weights_on_grid(ball, *weighting, colours)
    among = f"all colourings, by {proofs}" if among_all else "lattice colourings"
    return f"{problem.text}: {colours} colours, optimal among {among}"


def _parameter(evidence: dict[str, object], kind: str, key: str) -> int:
    return integer(fields(evidence[kind], kind, key)[key], key)
