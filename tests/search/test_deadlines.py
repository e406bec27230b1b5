"""Every stage of the search reads the clock. Work is measured here in calls, and never timed."""

import sys
from fractions import Fraction
from itertools import count, pairwise
from math import inf

import networkx
import numpy as np
import pytest

from tests.questions import as_links, linked, placed
from tests.search.helpers import certified, jittered
from vcmproof import deadline
from vcmproof.certificates.finite import certify_finite
from vcmproof.deadline import Deadline
from vcmproof.networks.radio import Radio
from vcmproof.question.effort import Effort
from vcmproof.question.question import Question
from vcmproof.question.subjects import Rectangle
from vcmproof.search.colourings import local_search
from vcmproof.search.colourings.greedy import UNCOLOURED, Core
from vcmproof.search.recognition import as_rectangle
from vcmproof.vcm.first_fit import rectangle
from vcmproof.work_limit import WorkLimit


@pytest.fixture
def clock(monkeypatch):
    """It gains a second whenever it is read. `next(clock)` is the number of readings so far."""
    readings = count()
    monkeypatch.setattr(deadline, "monotonic", lambda: next(readings))
    return readings


class Countdown(Deadline):
    """Time runs out after so many readings."""

    def __init__(self, allowed):
        super().__init__(1000)
        self.allowed, self.readings = allowed, 0

    def remaining(self):
        self.readings += 1
        if self.readings > self.allowed:
            self._end = -inf
        return super().remaining()


def most_calls_between_readings(task, monkeypatch):
    calls, marks = count(), [0]
    monkeypatch.setattr(deadline, "monotonic", lambda: marks.append(next(calls)) or 0)
    sys.setprofile(lambda *_: next(calls))
    try:
        task()
    finally:
        sys.setprofile(None)
    return max(later - earlier for earlier, later in pairwise([*marks, next(calls)]))


@pytest.mark.parametrize(
    ("graph", "stage"),
    [
        (networkx.wheel_graph, lambda network: as_rectangle(network, WorkLimit())),
        (networkx.cycle_graph, lambda network: as_rectangle(network, WorkLimit())),
        (networkx.path_graph, lambda network: Core(network.conflicts, 2, Deadline())),
    ],
)
def test_a_larger_network_does_not_keep_a_stage_from_the_clock(graph, stage, monkeypatch):
    def most_calls(size):
        network = linked(graph(size)).network
        assert network.conflicts.nnz
        return most_calls_between_readings(lambda: stage(network), monkeypatch)

    assert most_calls(7200) < 1.5 * most_calls(720) + 1000


@pytest.mark.parametrize(
    "question",
    [
        linked(networkx.mycielski_graph(5)),
        placed(jittered(8), 250**2, 2),
        as_links(placed(rectangle(7, 7), 6, 2)),
        Question(Radio(3, Fraction(25)), Rectangle(40, 8)),
    ],
)
def test_the_first_reading_past_the_deadline_is_the_last(question):
    for allowed in 0, 1, 2, 7, 20:
        countdown = Countdown(allowed)
        found, certificate = certify_finite(question, Effort(countdown))
        assert countdown.readings <= allowed + 1
        assert bool(certificate) != ("raise the timeout" in certificate.notes[-1])
        assert bool(certificate) != bool(found.stopped)


def test_cases_that_are_held_back_are_kept_when_time_runs_out(monkeypatch):
    monkeypatch.setattr(
        "vcmproof.search.closing.weights_fall_short", lambda *_, **__: Countdown(0).check()
    )
    assert certified(linked(networkx.mycielski_graph(4))).claim == "exactly 4 colours"


def test_moves_of_hubs_are_cut_into_slices_that_change_nothing(clock, monkeypatch):
    conflicts = linked(networkx.wheel_graph(100)).network.conflicts

    def searched():
        start, search = (
            next(clock),
            local_search.LocalSearch(conflicts, np.full(100, UNCOLOURED), 3, 0),
        )
        assert not search.run(1, WorkLimit())
        return search.moves_made.tolist(), next(clock) - start

    moves, readings = searched()
    monkeypatch.setattr(local_search, "_PAIRS_AT_ONCE", 1000)
    sliced_moves, more_readings = searched()
    assert (sliced_moves, more_readings > 10 * readings) == (moves, True)
