"""Trials: every way to colour some nodes, until one succeeds. They suit few colours."""

from collections import Counter
from contextlib import suppress

import numpy as np
from scipy.sparse import csr_array

from vcmproof.limits import MAX_COMPARISONS, MAX_MENTIONS
from vcmproof.question.cases import Cases, Trials
from vcmproof.search.bounds.weights import TooHardToCheckError
from vcmproof.search.bounds.windows import Window
from vcmproof.search.cases import backtracking
from vcmproof.search.cases.attempt import Attempt
from vcmproof.work_limit import WorkLimit, WorkLimitError

_STEPS_AT_ONCE = 1000
_READS_PER_STEP = 500
_TRIMMING_STEPS = 50_000


def by_trials(window: Window, colours: int, work: WorkLimit) -> Attempt:
    most_trials = min(MAX_MENTIONS, MAX_COMPARISONS // colours)
    state = backtracking.fresh_state(csr_array(window.conflicts), colours, most_trials)
    while (outcome := _advance(state, work)) == backtracking.GOING:
        yield
    if outcome == backtracking.FULL:
        raise TooHardToCheckError
    if outcome == backtracking.COLOURED:
        return dict(zip(window.nodes, state.colouring.tolist(), strict=True))
    trials = _on_fewer_nodes(_listed(state), window, colours)
    return Cases([trials.renamed(window.nodes)], colours + 1)


def _advance(state: backtracking.State, work: WorkLimit) -> int:
    work.spend(_STEPS_AT_ONCE)
    return backtracking.advance(state, _STEPS_AT_ONCE * _READS_PER_STEP)


def _listed(state: backtracking.State) -> Trials:
    tree = state.tree[: state.counters[backtracking.LENGTH]]
    nodes, colours = np.empty(len(tree), np.int32), state.barred_at.shape[1]
    length, dead_ends = backtracking.in_checkers_order(tree, colours, nodes)
    return Trials(nodes[:length].tolist(), dead_ends)


def _on_fewer_nodes(trials: Trials, window: Window, colours: int) -> Trials:
    """Leave out nodes, the least used first, where the rest fail in a list that is no longer."""
    work = WorkLimit(_TRIMMING_STEPS)
    with suppress(WorkLimitError):
        for node, _ in reversed(Counter(trials.nodes).most_common()):
            if node not in (named := set(trials.nodes)):
                continue
            work.spend(len(trials.nodes) // 10 + len(named) ** 2 // 100)
            rest = sorted(named - {node})
            conflicts = csr_array(window.conflicts[np.ix_(rest, rest)])
            state = backtracking.fresh_state(conflicts, colours, len(trials.nodes) + 1)
            while (outcome := _advance(state, work)) == backtracking.GOING:
                pass
            if outcome == backtracking.REFUTED:
                trials = _listed(state).renamed(rest)
    return trials
