"""Workers on this machine's cores.

Each has a pipe of its own, so its death is the end of that pipe. The standard pools share one, and
wait for ever on a worker that is killed while it writes.
"""

import os
import signal
import sys
from collections import deque
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from itertools import chain, islice
from multiprocessing import Pipe, Process
from multiprocessing.connection import wait
from typing import Any

from vcmproof.commands.atlas.batches import RESUME, Batch, Workers, attempt, named, unpacked
from vcmproof.commands.atlas.cases import AtlasEntry, certify_cases
from vcmproof.errors import InputError, UndecidedError
from vcmproof.limits import MAX_JOBS
from vcmproof.question.parsing import parse_whole

_MAX_WINDOWS_JOBS = 61  # Windows waits on little more than this many pipes at once.
_BATCHES_AHEAD = 4  # Workers go on with these while we write files.


@contextmanager
def local_workers(jobs: int | None) -> Iterator[Workers]:
    count = process_count(jobs)
    if count == 1:
        yield lambda batches: chain.from_iterable(map(certify_cases, batches))
        return
    with ExitStack() as stack:
        try:
            pipes = [stack.enter_context(_worker()) for _ in range(count)]
        except OSError as error:
            cause = f"cannot start {count} processes ({error.strerror}): give fewer --jobs"
            raise UndecidedError(cause) from error
        yield lambda batches: _results(pipes, batches)


def process_count(jobs: int | None) -> int:
    if jobs is None:
        has_affinity = hasattr(os, "sched_getaffinity")
        jobs = len(os.sched_getaffinity(0)) if has_affinity else os.cpu_count() or 1
    elif not 1 <= (jobs := parse_whole(jobs, "the number of jobs")) <= MAX_JOBS:
        raise InputError(f"the number of jobs must be from 1 to {MAX_JOBS}, not {jobs}")
    return min(jobs, _MAX_WINDOWS_JOBS) if sys.platform == "win32" else jobs


def _results(pipes: list[Any], batches: Iterator[Batch]) -> Iterator[tuple[AtlasEntry, str]]:
    sent = {pipe: deque[Batch]() for pipe in pipes}

    def feed(pipe: Any) -> None:
        for batch in islice(batches, 1):
            sent[pipe].append(batch)
            with suppress(OSError):  # A death shows when the answer is due.
                pipe.send(batch)

    for pipe in pipes * _BATCHES_AHEAD:
        feed(pipe)
    while busy := [pipe for pipe in pipes if sent[pipe]]:
        ready: list[Any] = wait(busy)
        for pipe in ready:
            batch = sent[pipe].popleft()
            try:
                outcome = pipe.recv()
            except (EOFError, OSError) as error:
                raise UndecidedError(
                    f"a worker died on {named(batch)}, perhaps for lack of memory; {RESUME}"
                ) from error
            feed(pipe)
            yield from unpacked(batch, outcome, passed_on=Exception)  # As with one job.


@contextmanager
def _worker() -> Iterator[Any]:
    """Our end of the pipe to a new process."""
    ours, theirs = Pipe()
    process = Process(target=_serve, args=(theirs, ours), daemon=True)
    with closing(ours):
        with closing(theirs):
            process.start()
        try:
            yield ours
        finally:
            process.kill()
            process.join()


def _serve(pipe: Any, parents_end: Any) -> None:
    """The terminal's signals are the parent's, and a killed parent must leave no workers behind."""
    for name in "SIGINT", "SIGHUP", "SIGBREAK":
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    parents_end.close()
    with suppress(EOFError, OSError):
        while True:
            pipe.send(attempt(pipe.recv()))
