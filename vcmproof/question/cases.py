"""Cases, as evidence for a lower bound (docs/certificates.md). Nodes are known by their indices."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from vcmproof.question.weighting import Weighting


@dataclass(frozen=True, slots=True)
class Split:
    """Two nodes share a colour, or they do not. Both cases follow, in that order."""

    nodes: tuple[int, int]

    def renamed(self, names: Sequence[int]) -> Split:
        return Split((names[self.nodes[0]], names[self.nodes[1]]))


@dataclass(frozen=True, slots=True)
class Trials:
    """Each node in turn takes every colour that it may, and every attempt gets stuck."""

    nodes: Sequence[int]
    dead_ends: int
    """How often a node has no colour left."""

    def renamed(self, names: Sequence[int]) -> Trials:
        return Trials([names[node] for node in self.nodes], self.dead_ends)


Step = Split | Trials | Weighting[int]


@dataclass(frozen=True)
class Cases:
    """Steps, in depth-first order, which show that one colour fewer does not suffice.

    >>> cases = Cases([Split((0, 2)), Weighting({0: 1, 3: 1, 4: 1}, 1), Trials([0, 1, 2], 1)], 3)
    >>> cases.nodes, cases.count
    ([0, 1, 2, 3, 4], 2)
    """

    steps: Sequence[Step]
    colours_needed: int

    @cached_property
    def nodes(self) -> list[int]:
        """Those that the steps name. They alone need so many colours."""
        return sorted({node for step in self.steps for node in step.nodes})

    @property
    def count(self) -> int:
        """How many cases are gone through: each ends in weights, or in a dead end of trials."""
        ends = (step for step in self.steps if not isinstance(step, Split))
        return sum(step.dead_ends if isinstance(step, Trials) else 1 for step in ends)

    def to_json(self) -> list[dict[str, Any]]:
        return list(map(_step_json, self.steps))


def _step_json(step: Step) -> dict[str, Any]:
    if isinstance(step, Weighting):
        return {"weights": step.to_json()}
    return {"split" if isinstance(step, Split) else "trials": list(step.nodes)}
