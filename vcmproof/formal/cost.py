"""Whether a claim is plainly too large for Coq (docs/coq.md, "Limits").

The estimate errs on the low side, since a claim that Coq can prove must not be turned away.
"""

from collections import Counter
from collections.abc import Iterable

from vcmproof.checker.claims import Claim
from vcmproof.formal.counting import Task, count_tasks
from vcmproof.limits import MAX_COQ_GIBIBYTES, MAX_COQ_SECONDS

# These lie a little below the least that was measured. benchmarks/coq.py tests the times.
_NANOSECONDS = {
    Task.READ_COLOUR: 55_000,
    Task.READ_LINK: 270_000,
    Task.READ_WEIGHT: 180_000,
    Task.READ_TRIAL: 15_000,
    Task.ADD_HEIGHTS: 700,
    Task.ADD_SPANS: 2_500,
    Task.COMPARE_PLACES: 600,
    Task.SUBTRACT_BIT: 90,
    Task.STORE_SET: 3_000,
    Task.UNITE: 350,
    Task.COMPARE_COLOURS: 900,
    Task.COMPARE_NAMED: 500,
    Task.PASS_NODE: 50,
}
_BYTES = {Task.READ_LINK: 8_000, Task.READ_TRIAL: 700}
_HOPELESS_SECONDS = MAX_COQ_SECONDS * 3 // 2  # Another machine may be faster.


def why_too_large(claim: Claim) -> str | None:
    """The limit that Coq would pass, and the count that is most to blame. None if it may finish."""
    counts = Counter[Task]()
    for task, count in count_tasks(claim):
        counts[task] += count
        if counts[task] * _BYTES.get(task, 0) > MAX_COQ_GIBIBYTES * 2**30:
            return _cause(task, counts, f"{MAX_COQ_GIBIBYTES} GiB")
        if least_seconds(counts.items()) > _HOPELESS_SECONDS:
            longest = max(counts, key=lambda each: counts[each] * _NANOSECONDS[each])
            return _cause(longest, counts, f"{MAX_COQ_SECONDS} seconds")
    return None


def least_seconds(counts: Iterable[tuple[Task, int]]) -> int:
    return sum(count * _NANOSECONDS[task] for task, count in counts) // 10**9


def _cause(task: Task, counts: Counter[Task], limit: str) -> str:
    return (
        f"too large for Coq, whose limit is {limit}: it has {counts[task]:,} or more "
        f"{task.value}; --coq-dir keeps the proof, on which you can run coqc with no limit"
    )
