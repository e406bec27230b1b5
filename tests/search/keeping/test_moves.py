"""The fewest moves, against a count that tries every schedule."""

from itertools import combinations, product

import networkx
import numpy as np
import pytest

from tests.questions import linked, placed
from vcmproof.deadline import Deadline
from vcmproof.errors import UndecidedError
from vcmproof.question.effort import Effort
from vcmproof.search.finite import answer
from vcmproof.search.keeping import formula, moves
from vcmproof.search.keeping.cores import CoreSearch
from vcmproof.search.keeping.counting import disjoint_cores
from vcmproof.search.keeping.frames import frames
from vcmproof.search.keeping.homing import homing
from vcmproof.search.keeping.moves import fewest_moves, within_moves
from vcmproof.search.keeping.repairs import first_repair
from vcmproof.search.keeping.task import Task
from vcmproof.work_limit import WorkLimit


def valid_schedules(conflicts, labels):
    schedules = np.zeros((1, 0), np.int8)
    for row in conflicts.toarray():
        done = schedules.shape[1]
        schedules = np.vstack(
            [
                np.insert(
                    schedules[(schedules[:, row[:done]] != label).all(axis=1)], done, label, 1
                )
                for label in range(labels)
            ]
        )
    return schedules


def brute_force(conflicts, old, size):
    """The fewest moves and a schedule with the most, or two Nones."""
    schedules = valid_schedules(conflicts, max(size, old.max() + 1))
    used = sum((schedules == label).any(axis=1) for label in range(max(size, old.max() + 1)))
    schedules = schedules[used <= size]
    counts = ((schedules != old) & (old >= 0)).sum(axis=1)
    return (counts.min(), schedules[counts.argmax()]) if len(counts) else (None, None)


def small_case(seed, *, may_shrink=True):
    draw = np.random.RandomState(seed)
    graph = networkx.gnp_random_graph(draw.randint(2, 10), draw.uniform(0.25, 0.6), seed=seed)
    size = draw.randint(2, 5)
    labels = size + draw.randint(-1, 3 if may_shrink else 1)
    return linked(graph).network.conflicts, draw.randint(-1, labels, len(graph)), size


def assert_valid(conflicts, schedule, size):
    first, second = conflicts.nonzero()
    assert (schedule[first] != schedule[second]).all()
    assert schedule.min() >= 0
    assert len(set(schedule)) <= size


def count_moves(old, schedule):
    return sum(before not in (-1, after) for before, after in zip(old, schedule, strict=True))


def test_the_moves_equal_a_brute_force_count():
    words = set()
    for seed in range(120):
        conflicts, old, size = small_case(seed)
        least, worst = brute_force(conflicts, old, size)
        if least is not None:
            found = fewest_moves(conflicts, old, size, worst, Effort())
            assert_valid(conflicts, found.slots, size)
            assert found.at_least == found.moves == count_moves(old, found.slots) == least, seed
            assert found.stopped is None
            words.add(found.rests_on_z3)
    assert words == {False, True}


def test_so_many_moves_suffice_from_the_least_count_on():
    kinds = set()
    for seed in range(200, 250):
        conflicts, old, size = small_case(seed)
        least, _ = brute_force(conflicts, old, size)
        kinds.add(least is None)
        too_few = len(old) if least is None else least - 1
        if too_few >= 0:
            assert within_moves(conflicts, old, size, too_few, Effort()) is None, seed
        if least is not None:
            schedule = within_moves(conflicts, old, size, least, Effort())
            assert_valid(conflicts, schedule, size)
            assert count_moves(old, schedule) == least
    assert kinds == {False, True}


@pytest.mark.parametrize("spare", [0, 1, 2])
def test_z3_alone_finds_the_least_count_and_counting_never_passes_it(spare):
    for seed in range(300 + 30 * spare, 330 + 30 * spare):
        conflicts, old, size = small_case(seed, may_shrink=False)
        least, _ = brute_force(conflicts, old, size)
        task = Task(conflicts, old, size)
        search = CoreSearch(task, cores := disjoint_cores(task), spare, WorkLimit())
        schedule = search.schedule_below(np.inf)
        if least is None:
            assert (schedule, search.bound) == (None, np.inf)
        else:
            assert_valid(conflicts, schedule, size)
            assert len(cores) <= search.bound == count_moves(old, schedule) == least, seed


def test_local_search_alone_gives_ever_better_valid_schedules():
    for seed in range(400, 450):
        conflicts, old, size = small_case(seed, may_shrink=False)
        least, _ = brute_force(conflicts, old, size)
        task = Task(conflicts, old, size)
        schedules = list(homing(task, first_repair(task), 0, 4000, WorkLimit()))
        for schedule in schedules:
            assert_valid(conflicts, schedule, size)
        counts = [count_moves(old, schedule) for schedule in schedules]
        assert counts == sorted(set(counts), reverse=True)
        assert min(counts, default=None) == least


@pytest.mark.parametrize(("labels", "size"), [*product([1, 4, 7], [1, 2, 4]), (7, 7)])
def test_each_frame_comes_once_and_the_cheapest_first(labels, size):
    old = np.append(np.random.RandomState(size).randint(-1, labels, 20), labels - 1)
    found = list(frames(old, size))
    choices = list(combinations(range(max(labels, size)), size))
    assert sorted(frame.slots for frame in found) == choices
    evicted = [sum(slot not in (-1, *frame.slots) for slot in old) for frame in found]
    assert [frame.evicted for frame in found] == evicted == sorted(evicted)


def test_the_rarest_slot_stays_if_another_is_cheaper_to_empty():
    # Slot 2 has only the hub, but the hub's two leaves in each other slot would have to give way.
    graph = networkx.star_graph(4)
    conflicts, old = linked(graph).network.conflicts, np.array([2, 0, 0, 1, 1])
    found = fewest_moves(conflicts, old, 2, [0, 1, 1, 1, 1], Effort())
    assert (found.moves, found.at_least, found.slots[0]) == (2, 2, 2)


def test_a_huge_frame_costs_nothing():
    conflicts, old = linked(networkx.path_graph(9)).network.conflicts, np.zeros(9, int)
    found = fewest_moves(conflicts, old, 10**12, range(9), Effort())
    assert (found.moves, found.at_least, found.rests_on_z3) == (4, 4, False)


@pytest.fixture(scope="module")
def tight():
    """A 10 by 10 grid has few colourings with 5 slots, and the old one is far from them."""
    question = placed(list(product(range(10), repeat=2)), 1, 2)
    old = np.random.RandomState(0).randint(0, 5, 100)
    return question.network.conflicts, old, 5, answer(question, Effort()).schedule.slots


def test_at_the_deadline_the_schedule_is_valid_and_nothing_is_called_least(tight):
    conflicts, old, size, start = tight
    found = fewest_moves(conflicts, old, size, start, Effort(Deadline(1e-9)))
    assert_valid(conflicts, found.slots, size)
    assert 0 < found.at_least < found.moves == count_moves(old, found.slots)
    assert "time ran out" in found.stopped
    with pytest.raises(UndecidedError, match="time ran out"):
        within_moves(conflicts, old, size, found.moves, Effort(Deadline(1e-9)))


@pytest.mark.parametrize("limit", ["steps", "literals"])
def test_a_limit_ends_the_search_at_the_same_point_each_time(tight, monkeypatch, limit):
    monkeypatch.setattr(moves, "_STEPS", 300_000)
    if limit == "literals":
        monkeypatch.setattr(formula, "_MOST_LITERALS", 100)
    first, second = (fewest_moves(*tight, Effort()) for _ in range(2))
    assert_valid(tight[0], first.slots, 5)
    assert first.at_least == second.at_least < first.moves
    assert first.slots.tolist() == second.slots.tolist()
    assert "limit of 300,000 steps" in first.stopped
