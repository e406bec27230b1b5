"""Splits: two nodes share a colour or they do not, until weights close each case.

They suit nodes whose cover program falls just short. This is Ryan and Foster's branching.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from vcmproof.limits import MAX_COMPARISONS, MAX_MENTIONS, MAX_SPLIT_DEPTH, MAX_STEPS
from vcmproof.question.cases import Cases, Split
from vcmproof.question.weighting import Weighting
from vcmproof.search.bounds.weights import MOST_BRANCHES, TooHardToCheckError, weights_from
from vcmproof.search.bounds.windows import Window
from vcmproof.search.cases.attempt import Attempt
from vcmproof.search.cover.independent_sets import IndependentSets
from vcmproof.search.cover.program import TOLERANCE, CoverProgram
from vcmproof.search.known import Classes
from vcmproof.work_limit import WorkLimit

_PAIRS_TRIED = 6
_LEAST_SHORTFALL = 0.01  # A value that equals the colours does not yet close a case.

_Steps = list[tuple[Split | Weighting[int], int]]
"""Each with the branches that it takes to check it."""


def by_splits(window: Window, colours: int, sets: Classes, work: WorkLimit) -> Attempt:
    """`sets` are conflict-free ones to start the cover from, such as a colouring's classes."""
    alone = {node: [node] for node in range(len(window.nodes))}
    whole = _Case(window.conflicts, alone, sets, colours, work)
    yield from whole.solve()
    if whole.program.value <= colours - 1:
        return None
    found = yield from _close(whole, depth=0)
    if isinstance(found, dict):
        return {window.nodes[node]: colour for node, colour in found.items()}
    return Cases([step.renamed(window.nodes) for step, _ in found], colours + 1)


class _Case:
    """Some nodes with the conflicts that splits have made, and their cover program."""

    def __init__(
        self,
        conflicts: NDArray[np.bool_],
        present: dict[int, list[int]],
        sets: Iterable[Iterable[int]],
        colours: int,
        work: WorkLimit,
    ) -> None:
        self._conflicts, self._colours, self._work = conflicts, colours, work
        self._present = present
        """For each node that is left, those that it stands for."""
        nodes = list(present)
        graph = IndependentSets(conflicts[nodes][:, nodes], work, nodes)
        self.program = CoverProgram(graph, np.arange(len(conflicts)), sets)
        self.weights: tuple[Weighting[int], int] | None = None
        """Those that close the case, with the branches that it takes to check them."""

    def solve(self) -> Iterator[None]:
        yield from self.program.optimising(enough=self._colours - 1, patience=1)
        if self.program.colours > self._colours:
            self.weights = weights_from(self.program, self._colours)

    @property
    def shortfall(self) -> float:
        """How far the program is from closing the case."""
        return 0 if self.weights else self._colours - self.program.value + _LEAST_SHORTFALL

    def colouring(self) -> dict[int, int] | None:
        """Of all the first nodes, if the cover has few enough sets to be one."""
        if len(cover := self.program.cover()) > self._colours:
            return None
        colours = {node: colour for colour, (_, members) in enumerate(cover) for node in members}
        return {each: colours[node] for node, group in self._present.items() for each in group}

    def pairs(self) -> list[tuple[int, int]]:
        """Heavy ones that the cover puts together about half of the time come first."""
        together: defaultdict[tuple[int, int], float] = defaultdict(float)
        for amount, members in self.program.cover():
            for pair in combinations(sorted(members), 2):
                together[pair] += amount
        self._work.spend(3 * len(together))

        def merit(pair: tuple[int, int]) -> float:
            share = together[pair]
            return share * (1 - share) * (self.program.weight_of(pair) + TOLERANCE)

        return sorted(together, key=merit, reverse=True)

    def merged(self, p: int, q: int) -> _Case:
        rivals = self._conflicts[p] | self._conflicts[q]
        present = self._present | {p: self._present[p] + self._present[q]}
        del present[q]
        return self._with(p, rivals, present, q)

    def apart(self, p: int, q: int) -> _Case:
        rivals = self._conflicts[p].copy()
        rivals[q] = True
        return self._with(p, rivals, self._present, q)

    def _with(
        self, p: int, rivals: NDArray[np.bool_], present: dict[int, list[int]], q: int
    ) -> _Case:
        """The case in which p has these rivals. It inherits the sets, mended."""
        conflicts = self._conflicts.copy()
        conflicts[p] = conflicts[:, p] = rivals
        sets = self.program.known_sets()
        self._work.spend(10 * len(sets))
        mended = _mended(sets, p, q, set(np.flatnonzero(rivals).tolist()))
        return _Case(conflicts, present, mended, self._colours, self._work)


def _mended(sets: Classes, p: int, q: int, rivals: set[int]) -> Iterator[Sequence[int]]:
    """Each set that held p or q now holds p if it may, and is also kept with q alone."""
    for members in sets:
        others = [node for node in members if node not in (p, q)]
        if q in members:
            yield [*others, q]
        if len(others) < len(members) and rivals.isdisjoint(others):
            yield [*others, p]
        elif q not in members:
            yield others


def _close(case: _Case, depth: int) -> Generator[None, None, _Steps | dict[int, int]]:
    """The steps that close the case, or a colouring of it."""
    if case.weights:
        return [case.weights]
    if colouring := case.colouring():
        return colouring
    if depth == MAX_SPLIT_DEPTH:
        raise TooHardToCheckError
    (p, q), halves = yield from _best_split(case)
    steps: _Steps = [(Split((p, q)), 0)]
    for half, changed in zip(halves, ({p}, {p, q}), strict=True):
        found = yield from _close(half, depth + 1)
        if isinstance(found, dict) or not changed <= {n for step, _ in found for n in step.nodes}:
            return found  # Steps that do not use the split close the case without it.
        steps += found
    _require_checkable(steps)
    return steps


def _best_split(case: _Case) -> Generator[None, None, tuple[tuple[int, int], tuple[_Case, _Case]]]:
    """Of a few pairs, the one whose two cases come nearest to being closed."""
    tried = []
    for pair in case.pairs()[:_PAIRS_TRIED]:
        with suppress(TooHardToCheckError):
            halves = case.merged(*pair), case.apart(*pair)
            for half in halves:
                yield from half.solve()
            tried.append((sum(half.shortfall for half in halves), pair, halves))
            if all(half.weights for half in halves):
                break
    if not tried:
        raise TooHardToCheckError
    return min(tried, key=lambda each: each[0])[1:]


def _require_checkable(steps: _Steps) -> None:
    sizes = [len(step.nodes) for step, _ in steps]
    if (
        len(steps) > MAX_STEPS
        or sum(sizes) > MAX_MENTIONS
        or sum(size * size // 2 for size in sizes) > MAX_COMPARISONS
        or sum(branches for _, branches in steps) > MOST_BRANCHES
    ):
        raise TooHardToCheckError
