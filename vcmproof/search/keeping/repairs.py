"""Valid schedules that differ from the old one only near the change. Nothing is proved of them."""

from collections.abc import Iterator

from vcmproof.search.colourings.greedy import UNCOLOURED
from vcmproof.search.conflicts import Integers
from vcmproof.search.keeping.task import Task, count_moves
from vcmproof.work_limit import WorkLimit


def first_repair(task: Task) -> Integers:
    """Of a pair that clashes, the freer node gives way. Who finds no free slot is left without."""
    schedule, waiting = task.homes.copy(), list(task.homeless)
    for pair in task.clashes:
        if schedule[pair[0]] == schedule[pair[1]] != UNCOLOURED:
            waiting.append(max(pair, key=lambda node: len(task.free_slots(schedule, node))))
            schedule[waiting[-1]] = UNCOLOURED
    task.seat(schedule, waiting)
    return schedule


def repairs(
    task: Task, start: Integers, goal: int, patience: int, work: WorkLimit
) -> Iterator[Integers]:
    """Ever better ones, from a start with no clash. The search is spared if that meets the goal."""
    if UNCOLOURED not in start:
        yield start
        if count_moves(task.homes, start) <= goal:
            return
    work.deadline.check()
    from vcmproof.search.keeping.homing import homing  # It loads numba.

    yield from homing(task, start, goal, patience, work)
