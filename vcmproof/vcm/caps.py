"""Validity in a ball that is too wide to build again and again (docs/thresholds.md).

Hops that only just add up to a vector must all point nearly its way, and be nearly as long as they
may. So each lies in a small cap of its disc, and the rest of the disc need not be looked at.
"""

from dataclasses import dataclass
from itertools import product
from math import isqrt

from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.metric import Metric
from vcmproof.vcm.polygon import Polygon
from vcmproof.vcm.vectors import Vector

FINE = 2**10
"""Lengths here are whole numbers, in this many parts of the metric's unit."""


@dataclass(frozen=True, slots=True)
class UnbuiltBall:
    """The nodes of the HopBall with these arguments. A test costs about the root of its width.

    >>> ball = UnbuiltBall(reach=10**12, hops=2, metric=Metric(1, 0, 1), long_reach=10**12)
    >>> (1_200_000, 1_600_000) in ball, (1_414_213, 1_414_214) in ball
    (True, False)
    """

    reach: int
    hops: int
    metric: Metric
    long_reach: int

    @property
    def radius(self) -> int:
        """(h − 1)R + I, rounded up by at most 2 parts. Nothing in the ball is longer."""
        return _length((self.hops - 1) ** 2 * self.reach) + _length(self.long_reach) + 2

    @property
    def rim(self) -> int:
        """The ball holds every node that is this far inside its radius, as in Lemma 6.

        To move the stops of a straight path to nodes adds at most two sides of a cell to each hop.
        """
        return self.hops * (_length(self.metric.a) + _length(self.metric.c) + 2) + 3

    def __contains__(self, vector: Vector) -> bool:
        slack = self.radius - _length(self.metric.squared_length(vector))
        if not 0 < slack < self.rim or vector == (0, 0):
            return slack > 0
        hop, long_hop = (self._cap(each, vector, slack) for each in (self.reach, self.long_reach))
        return vector in (self.hops - 1) * hop + long_hop

    def conflicting_vector(self, lattice: Lattice) -> Vector | None:
        """A nonzero lattice vector in the ball. A reduced basis has 4Q(αu + βv) ≥ 3α²Q(u)."""
        basis = lattice.reduced(self.metric)
        if basis.u in self:
            return basis.u
        most = isqrt(4 * self.radius**2 // (3 * FINE**2 * self.metric.squared_length(basis.u)))
        pairs = product(range(-most, most + 1), range(1, most + 1))
        return next((point for pair in pairs if (point := basis.point(*pair)) in self), None)

    def _cap(self, reach: int, vector: Vector, slack: int) -> Polygon:
        """Part of a disc's hull, with each hop that loses at most `slack` on the way to `vector`.

        If the disc has the radius r, such a hop is within √(2r·slack) of the point that loses none.
        """
        middle = isqrt(reach * vector[0] ** 2 // self.metric.squared_length(vector))
        spread = self.metric.half_width(2 * (_length(reach) + 1) * slack // FINE**2 + 1) + 1
        return Polygon.of_columns(self.metric, reach, range(middle - spread, middle + spread + 1))


def _length(squared: int) -> int:
    """In parts, rounded down."""
    return isqrt(squared * FINE**2)
