"""Z3 proves each inequality on which the checker prunes (docs/proofs.md, section 5)."""

import pytest
import z3

from vcmproof.prove.deadline import Deadline
from vcmproof.report.evidence import Proof

N, M, s, D, b, k = z3.Reals("N M s D b k")
L = N + M - 2 * s
TRIANGLE = [N > 0, M > 0, D > 0, s * s + D * D == N * M]
ADMISSIBLE = [*TRIANGLE, 4 * b * D * D >= N * M * L]

p, q, m, side, far_dot, far_size, least, root = z3.Reals("p q m side far_dot far_size least root")
square, linear, constant = z3.Reals("square linear constant")
QUADRATIC = [square > 0, constant >= 0, D > 0, square * D * D + 2 * linear * D >= constant]

PROOFS = [
    Proof(
        "A",
        [*TRIANGLE, 2 * s >= -N, 2 * s <= N, N <= M],
        3 * N * N <= 4 * D * D,
        3 * N * N < 4 * D * D,
    ),
    Proof("B", [*TRIANGLE, N <= M, k >= D], s * s >= N * N - k * k, s * s > N * N - k * k),
    Proof(
        "C",
        [*ADMISSIBLE, N <= M, M <= L],
        z3.Or(b >= N, 3 * N * N <= 4 * D * D),
        z3.Or(b >= 2 * N, 3 * N * N <= 4 * D * D),
    ),
    Proof(
        "D",
        ADMISSIBLE,
        (2 * s - N) * (2 * s - N) <= 4 * b * N,
        (2 * s - N) * (2 * s - N) < 4 * b * N,
    ),
    Proof(
        "E",
        [*ADMISSIBLE, N <= M, s < 0],
        N * N * (N - s) <= 2 * b * D * D,
        N * N * (N - s) < 2 * b * D * D,
    ),
    Proof(
        "F: the product of the neighbour's other sides",
        [p >= m, q >= m, p + q == side + 2 * far_dot],
        p * q >= m * (side - m + 2 * far_dot),
        p * q > m * (side - m + 2 * far_dot),
    ),
    Proof(
        "F: with the circumradius and the cotangents",
        [
            *(side > 0, m > 0, D > 0),
            4 * b * far_size * far_size >= side * m * (side - m + 2 * far_dot),
            far_dot * D + s * far_size >= 0,
        ],
        4 * b * D * far_size * far_size + 2 * side * m * s * far_size >= side * m * (side - m) * D,
        4 * b * D * far_size * far_size + 2 * side * m * s * far_size > side * m * (side - m) * D,
    ),
    Proof(
        "F: the root of the quadratic, rounded down",
        [
            *QUADRATIC,
            root * root <= linear * linear + square * constant,
            least * square <= root - linear,
        ],
        least <= D,
        least < D,
    ),
    Proof(
        "with s >= 0, sides in order are a reduced pair",
        [s >= 0, N <= M],
        (M <= L) == (2 * s <= N),
        z3.Implies(M <= L, 2 * s < N),
    ),
]


@pytest.mark.slow
@pytest.mark.parametrize("proof", PROOFS, ids=lambda proof: proof.claim)
def test_z3_proves(proof):
    holds, detail = proof.run(Deadline(120))
    assert holds, detail
