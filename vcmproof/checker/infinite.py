"""The rules for the infinite grid: the six conditions of docs/certificates.md, in its order."""

from itertools import product
from math import isqrt

from .claims import InfiniteClaim, Witness
from .forms import determinant
from .lattices import check_no_smaller_lattice, conflicting_vector
from .rings import MeasuredBall
from .verdict import counted, require
from .weights import check_weights_on_grid


def verify_infinite(claim: InfiniteClaim) -> str:
    """Say what the claim proves, or raise RejectedError."""
    header = claim.header
    # Any positive definite form is sound as Q (§5). A witness is shown to be one before it is used.
    form = header.metric if claim.witness is None else claim.witness.form
    measured = MeasuredBall(header.ball(), form)

    check_proof_is_given(claim)
    if claim.witness is not None:
        check_witness(claim.witness, measured, header.colours)
    check_basis(claim, measured)
    check_lattices(claim, measured)
    if claim.radius_squared is not None:
        check_triangles(claim.radius_squared, measured)
    if claim.weights is not None:
        check_weights_on_grid(claim.weights, measured.ball, header.colours)  # Condition 6.

    among = f"all colourings, by {_proofs(claim)}" if header.among_all else "lattice colourings"
    return f"{header.text}: {counted(header.colours, 'colour')}, optimal among {among}"


def check_proof_is_given(claim: InfiniteClaim) -> None:
    """1. "all colourings" comes with `triangles`, `witness` or `weights`."""
    if claim.header.among_all:
        require(_proofs(claim) != "", f'"all colourings" needs "{claim.theorem_key}" or "weights"')


def check_witness(witness: Witness, measured: MeasuredBall, colours: int) -> None:
    """2. The `witness` meets the conditions of the theorem (§1). Its form measures the ball."""
    form, m = witness
    require(form.is_positive_definite(), "the witness must be positive definite")
    require(measured.longest_inside < 2 * m, "the witness needs Q < 2m on the ball")
    require(not measured.has_outside(m - 1), "the witness needs Q >= m outside the ball")
    # Q(2v + (i, j)) is convex in v, so it is greatest at a corner of B.
    widest_cell = max(
        form.at(2 * x + i, 2 * y + j)
        for i, j in product((-1, 1), repeat=2)
        for x, y in measured.ball.corners
    )
    require(widest_cell <= 10 * m, "the witness needs Q(2v +- 1) <= 10m")
    require(form.delta * colours**2 <= 4 * m**2, "the witness needs (4ac - b^2)k^2 <= 4m^2")


def check_basis(claim: InfiniteClaim, measured: MeasuredBall) -> None:
    """3. The `basis` has a determinant of ±k, and no nonzero vector of its lattice is in B."""
    colours = claim.header.colours
    index = abs(determinant(*claim.basis))
    require(index == colours, f"the basis gives the count {index}, not {colours}")
    u, v = measured.form.reduced(*claim.basis)
    conflict = conflicting_vector(measured, u, v)
    require(conflict is None, f"the nodes (0, 0) and {conflict} conflict and share a colour")


def check_lattices(claim: InfiniteClaim, measured: MeasuredBall) -> None:
    """4. `up_to_index` is k − 1, and every sublattice with at most that index meets B outside 0."""
    colours = claim.header.colours
    require(claim.up_to_index == colours - 1, f"up_to_index must be {colours - 1}")
    check_no_smaller_lattice(measured, colours)


def check_triangles(radius_squared: int, measured: MeasuredBall) -> None:
    """5. The hypothesis 2m ≥ r² + 2 holds, and `radius_squared` is r² + ⌊√(2r²)⌋ + 2.

    The grid is square here, and Q is its metric. The hypothesis then gives a witness (§2).
    """
    r_squared = measured.longest_inside
    too_short = (r_squared + 1) // 2  # The greatest m with 2m < r² + 2.
    require(not measured.has_outside(too_short), "the theorem needs 2m >= r^2 + 2")
    expected = r_squared + isqrt(2 * r_squared) + 2
    require(radius_squared == expected, f"radius_squared is not {radius_squared} here")


def _proofs(claim: InfiniteClaim) -> str:
    """The evidence that bounds all colourings, in words. Empty if there is none."""
    given = {"triangles": claim.radius_squared, "witness": claim.witness, "weights": claim.weights}
    return " and ".join(key for key, evidence in given.items() if evidence is not None)
