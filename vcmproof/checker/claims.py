"""What a certificate claims (docs/certificates.md), and which checks each claim needs.

Every field is read before any work starts. All evidence must hold, whether needed or not.
"""

from math import isqrt

from .finite import verify_network, verify_rectangle
from .geometry import Ball, Form
from .lattices import check_no_smaller_lattice, conflicting_vector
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
    return _verify_infinite(document, "interference_squared metric" if version == 2 else "")


def _verify_infinite(document: object, optional: str) -> str:
    top = fields(document, "certificate", f"{COMMON_KEYS} range_squared basis", optional)
    problem = Problem(top, weaker="lattice colourings")
    (a, b), (x, y) = (integers(row, "a basis vector", 2) for row in items(top["basis"], "basis", 2))
    theorem = "witness" if top.keys() & optional.split() else "triangles"
    evidence = fields(top["evidence"], "evidence", "lattices", optional=f"{theorem} weights")
    up_to_index = _parameter(evidence, "lattices", "up_to_index")
    bound = _parameter(evidence, "triangles", "radius_squared") if "triangles" in evidence else None
    witness = integers(evidence["witness"], "witness", 4) if "witness" in evidence else None
    weighting = read_weights(evidence["weights"], 2) if "weights" in evidence else None
    proofs = " and ".join(kind for kind in (theorem, "weights") if kind in evidence)
    colours, among_all, index = problem.colours, problem.among_all, abs(a * y - b * x)
    ball = problem.ball(Form(*witness[:3]) if witness else None)

    require(bool(proofs) or not among_all, f'"all colourings" needs "{theorem}" or "weights"')
    if witness:
        check_witness(ball, witness[3], colours)
    require(index == colours, f"the basis gives the count {index}, not {colours}")
    conflict = conflicting_vector(ball, *ball.form.reduced((a, b), (x, y)))
    require(conflict is None, f"the nodes (0, 0) and {conflict} conflict and share a colour")
    require(up_to_index == colours - 1, f"up_to_index must be {colours - 1}")
    check_no_smaller_lattice(ball, colours)
    if bound is not None:
        longest = ball.longest_inside  # On the square grid, this hypothesis gives a witness (§1).
        require(not any(ball.ring((longest + 1) // 2)), "the theorem needs 2m >= r^2 + 2")
        require(bound == longest + isqrt(2 * longest) + 2, f"radius_squared is not {bound} here")
    if weighting is not None:
        check_weights_on_grid(ball, *weighting, colours)
    among = f"all colourings, by {proofs}" if among_all else "lattice colourings"
    return f"{problem.text}: {colours} colour{'s' * (colours > 1)}, optimal among {among}"


def check_witness(ball: Ball, m: int, colours: int) -> None:
    """The theorem's conditions (§1). Q is convex, so it is greatest at a corner of the ball."""
    require(ball.form.a > 0 and ball.form.delta > 0, "the witness must be positive definite")
    require(ball.longest_inside < 2 * m, "the witness needs Q < 2m on the ball")
    require(not any(ball.ring(m - 1)), "the witness needs Q >= m outside the ball")
    cells = ((2 * x + i, 2 * y + j) for x, y in ball.corners for i in (-1, 1) for j in (-1, 1))
    require(all(ball.form.at(*w) <= 10 * m for w in cells), "the witness needs Q(2v +- 1) <= 10m")
    require(ball.form.delta * colours**2 <= 4 * m * m, "the witness needs (4ac - b^2)k^2 <= 4m^2")


def _parameter(evidence: dict[str, object], kind: str, key: str) -> int:
    return integer(fields(evidence[kind], kind, key)[key], key)
