"""Whole-number weights on nodes, as evidence for a lower bound."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import starmap
from typing import Any, Generic, TypeVar

from vcmproof.vcm.vectors import Vector

Node = TypeVar("Node", int, Vector)
"""A node's index, or its place on the grid."""


@dataclass(frozen=True, slots=True)
class Weighting(Generic[Node]):
    """Weights, and the weight M of the heaviest conflict-free set."""

    weights: dict[Node, int]
    """In the order in which that set is quick to find."""
    heaviest: int

    @property
    def nodes(self) -> list[Node]:
        return list(self.weights)

    @property
    def colours_needed(self) -> int:
        """⌈W/M⌉"""
        return -(-sum(self.weights.values()) // self.heaviest)

    def renamed(self: Weighting[int], names: Sequence[int]) -> Weighting[int]:
        """The same weights, with the node i called names[i]."""
        return Weighting({names[i]: weight for i, weight in self.weights.items()}, self.heaviest)

    def on_grid(self: Weighting[int], width: int) -> Weighting[Vector]:
        """The same weights by place, for nodes that are numbered row by row."""
        placed = {(i % width, i // width): weight for i, weight in self.weights.items()}
        return Weighting(dict(sorted(placed.items())), self.heaviest)

    def to_json(self) -> dict[str, Any]:
        nodes = list(starmap(_row, self.weights.items()))
        return {"heaviest": self.heaviest, "nodes": nodes}


def _row(node: int | Vector, weight: int) -> list[int]:
    return [node, weight] if isinstance(node, int) else [*node, weight]


def clique_weights(clique: Iterable[Node]) -> Weighting[Node]:
    return Weighting(dict.fromkeys(sorted(clique), 1), 1)
