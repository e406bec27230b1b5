"""A batch of cases on its way to another process, and its outcome on the way back.

An outcome travels as bytes and text. An exception may fail to be pickled or unpickled, and if that
happens inside a library, its caller waits for ever.
"""

import pickle
import traceback
from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction

from vcmproof.commands.atlas.cases import AtlasEntry, Case, certify_cases
from vcmproof.errors import UndecidedError, VcmproofError
from vcmproof.question.problem import Problem
from vcmproof.vcm.radio_range import Range

Batch = list[Case]
Outcome = tuple[bytes, str]
"""The pickled results or exception, and an exception as text with its traceback."""
Workers = Callable[[Iterator[Batch]], Iterator[tuple[AtlasEntry, str]]]
"""They give the results of all the batches, in any order."""

RESUME = "run the command again to resume"
_HOPS_IN_A_BATCH = 66


def in_batches(cases: list[Case]) -> Iterator[Batch]:
    # A case takes milliseconds, so sending each alone would cost as much as doing it. The time
    # grows a little faster than h, and a batch should stay short enough to wait for.
    size = max(1, _HOPS_IN_A_BATCH // max(cases[-1][1], 3))
    return (cases[start : start + size] for start in range(0, len(cases), size))


def attempt(batch: Batch) -> Outcome:
    """What a worker runs. It raises nothing."""
    value: object
    try:
        value, trace = certify_cases(batch), []
    except BaseException as error:
        value = error
        trace = traceback.format_exception_only(error) + traceback.format_tb(error.__traceback__)
    pickled = b""
    with suppress(BaseException):
        pickled = pickle.dumps(value)
    return pickled, "".join(trace)


def unpacked(
    batch: Batch, outcome: Outcome, passed_on: type[Exception] = VcmproofError
) -> list[tuple[AtlasEntry, str]]:
    """The results. An exception is raised as it is if it arrives and is of the kind `passed_on`."""
    pickled, trace = outcome
    try:
        value = pickle.loads(pickled)
    except Exception as error:
        value, trace = None, trace or f"its answer cannot be read ({type(error).__name__})"
    if not trace and isinstance(value, list):
        return value
    cause, _, places = trace.partition("\n")
    failure = UndecidedError(f"a worker failed on {named(batch)}: {cause}")
    raised = value if isinstance(value, passed_on) else failure
    raised.add_note(places)
    raise raised


def named(batch: Batch) -> str:
    first, last = (Problem(Range(Fraction(reach)), hops) for reach, hops in (batch[0], batch[-1]))
    if first == last:
        return f"the case {first}"
    return f"one of the {len(batch)} cases from {first} to {last}"
