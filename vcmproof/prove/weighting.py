"""Whole-number weights on nodes, as evidence for a lower bound."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from vcmproof.vcm.vectors import Vector


@dataclass(frozen=True, slots=True)
class Weighting:
    """Weights, and the weight M of the heaviest conflict-free set."""

    weights: dict[Vector, int]
    heaviest: int

    @property
    def colours_needed(self) -> int:
        """⌈W/M⌉"""
        return -(-sum(self.weights.values()) // self.heaviest)

    @staticmethod
    def of_clique(nodes: Iterable[Vector]) -> Weighting:
        return Weighting(dict.fromkeys(nodes, 1), 1)

    def to_json(self) -> dict[str, Any]:
        nodes = [[x, y, weight] for (x, y), weight in sorted(self.weights.items())]
        return {"heaviest": self.heaviest, "nodes": nodes}
