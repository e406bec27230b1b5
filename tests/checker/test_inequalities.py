"""Z3 proves each inequality on which the checker prunes (docs/proofs.md, section 5)."""

import pytest
import z3

from vcmproof.deadline import Deadline
from vcmproof.report.evidence import Proof

N, M, s, D, k = z3.Reals("N M s D k")
TRIANGLE = [N > 0, M > 0, D > 0, s * s + D * D == N * M]

x, y, end, a, b, c, d, t, least = z3.Reals("x y end a b c d t least")
MIXED = (x * (b + d) - y * c - end * a) / 2
NEAR, FAR, BETWEEN = z3.Reals("near far between")

PROOFS = [
    Proof(
        "A",
        [*TRIANGLE, 2 * s >= -N, 2 * s <= N, N <= M],
        3 * N * N <= 4 * D * D,
        3 * N * N < 4 * D * D,
    ),
    Proof("B", [*TRIANGLE, N <= M, k >= D], s * s >= N * N - k * k, s * s > N * N - k * k),
    Proof(
        "along a run, the determinant is a weighted mean of three values",
        [x * (b + t * (d - b)) - (y + t * (end - y)) * (a + t * (c - a)) == BETWEEN],
        (1 - t) * (1 - t) * (x * b - y * a) + 2 * t * (1 - t) * MIXED + t * t * (x * d - end * c)
        == BETWEEN,
        (1 - t) * (x * b - y * a) + t * (x * d - end * c) == BETWEEN,
    ),
    Proof(
        "such a mean is no less than the least of them",
        [t >= 0, t <= 1, least <= NEAR, least <= BETWEEN, least <= FAR],
        least <= (1 - t) * (1 - t) * NEAR + 2 * t * (1 - t) * BETWEEN + t * t * FAR,
        least < (1 - t) * (1 - t) * NEAR + 2 * t * (1 - t) * BETWEEN + t * t * FAR,
    ),
]


@pytest.mark.slow
@pytest.mark.parametrize("proof", PROOFS, ids=lambda proof: proof.claim)
def test_z3_proves(proof):
    holds, detail = proof.run(Deadline(120))
    assert holds, detail
