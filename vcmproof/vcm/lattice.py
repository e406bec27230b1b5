"""Sublattices of Z²: Gauss reduction, a canonical basis, and the Hermite form."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import permutations

from vcmproof.errors import InputError
from vcmproof.vcm.metric import SQUARE, Metric
from vcmproof.vcm.vectors import Vector, add, determinant, dot, negate, subtract


@dataclass(frozen=True, slots=True)
class Lattice:
    """The integer combinations of two independent vectors.

    Equality compares the vectors. Two bases span the same lattice when `canonical()` agrees.
    """

    u: Vector
    v: Vector

    def __post_init__(self) -> None:
        if not determinant(self.u, self.v):
            raise InputError(f"the vectors {self} are dependent, so they give no colouring")

    def __str__(self) -> str:
        return f"{self.u}, {self.v}"

    def __contains__(self, vector: Vector) -> bool:
        index = self.index
        return determinant(vector, self.v) % index == 0 == determinant(self.u, vector) % index

    @property
    def determinant(self) -> int:
        return determinant(self.u, self.v)

    @property
    def index(self) -> int:
        """The number of cosets in Z², which is the number of colours (Property 2)."""
        return abs(determinant(self.u, self.v))

    def point(self, alpha: int, beta: int) -> Vector:
        """The vector αu + βv."""
        return alpha * self.u[0] + beta * self.v[0], alpha * self.u[1] + beta * self.v[1]

    def reduced(self, metric: Metric = SQUARE) -> Lattice:
        """A reduced basis of the same lattice, by Gauss's algorithm.

        >>> print(Lattice((5, 0), (13, 1)).reduced())
        (-2, 1), (1, 2)
        """
        u, v = self.u, self.v
        while not is_reduced(u, v, metric):
            if metric.squared_length(v) < metric.squared_length(u):
                u, v = v, u
            norm = metric.squared_length(u)
            nearest = (dot(metric.gradient(u), v) + norm) // (2 * norm)
            v = v[0] - nearest * u[0], v[1] - nearest * u[1]
        return Lattice(u, v)

    def canonical(self, metric: Metric = SQUARE) -> Lattice:
        """The one reduced basis that depends on the lattice and the metric alone.

        Of the reduced pairs that point into the upper half-plane, it is the greatest as a tuple.

        >>> print(Lattice((5, 0), (13, 1)).canonical())
        (1, 2), (-2, 1)
        """
        basis, index = self.reduced(metric), self.index
        # Every reduced pair is drawn from these four, up to sign (Lemma 8, mended).
        shortest = basis.u, basis.v, add(basis.u, basis.v), subtract(basis.u, basis.v)
        upward = [w if (w[1], w[0]) > (0, 0) else negate(w) for w in shortest]
        return Lattice(
            *max(
                pair
                for pair in permutations(upward, 2)
                if abs(determinant(*pair)) == index and is_reduced(*pair, metric)
            )
        )

    def hermite(self) -> Lattice:
        """The one basis (a, 0), (b, c) with 0 ≤ b < a and c > 0.

        >>> print(Lattice((1, 2), (-2, 1)).hermite())
        (5, 0), (3, 1)
        """
        u, v = self.u, self.v
        while u[1]:
            quotient = v[1] // u[1]
            u, v = (v[0] - quotient * u[0], v[1] - quotient * u[1]), u
        shift, rise = v if v[1] > 0 else negate(v)
        return Lattice((abs(u[0]), 0), (shift % abs(u[0]), rise))


def is_reduced(u: Vector, v: Vector, metric: Metric = SQUARE) -> bool:
    """Whether |u| ≤ |v| and 2|u·v| ≤ |u|²."""
    return abs(dot(metric.gradient(u), v)) <= metric.squared_length(u) <= metric.squared_length(v)


def sublattices(index: int) -> Iterator[Lattice]:
    """Every sublattice of Z² with this index, once, in Hermite form."""
    for period in range(1, index + 1):
        if index % period == 0:
            for shift in range(period):
                yield Lattice((period, 0), (shift, index // period))
