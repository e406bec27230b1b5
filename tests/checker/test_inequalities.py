"""Z3 proves each inequality on which the checker prunes (docs/proofs.md, section 5)."""

import pytest
import z3

from vcmproof.deadline import Deadline
from vcmproof.report.evidence import Proof

N, M, s, D, k = z3.Reals("N M s D k")
TRIANGLE = [N > 0, M > 0, D > 0, s * s + D * D == N * M]

a, b, x, y, left, right, bottom, top = z3.Reals("a b x y left right bottom top")
IN_BOX = [left <= a, a <= right, bottom <= b, b <= top]


def most(first, second):
    return z3.If(first >= second, first, second)


LEAST_IN_BOX = -most(-left * y, -right * y) - most(bottom * x, top * x)

PROOFS = [
    Proof(
        "A",
        [*TRIANGLE, 2 * s >= -N, 2 * s <= N, N <= M],
        3 * N * N <= 4 * D * D,
        3 * N * N < 4 * D * D,
    ),
    Proof("B", [*TRIANGLE, N <= M, k >= D], s * s >= N * N - k * k, s * s > N * N - k * k),
    Proof(
        "the determinant is least at a corner of the box",
        IN_BOX,
        a * y - b * x >= LEAST_IN_BOX,
        a * y - b * x > LEAST_IN_BOX,
    ),
    Proof(
        "a coordinate of z − u is greatest at an end of the box",
        IN_BOX,
        z3.Abs(x - a) <= most(x - left, right - x),
        z3.Abs(x - a) < most(x - left, right - x),
    ),
]


@pytest.mark.slow
@pytest.mark.parametrize("proof", PROOFS, ids=lambda proof: proof.claim)
def test_z3_proves(proof):
    holds, detail = proof.run(Deadline(120))
    assert holds, detail
