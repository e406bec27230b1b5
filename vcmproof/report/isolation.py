"""Work in a forked process, which can be stopped however the code in it goes wrong.

A fork sees every statement and patch that the caller has made. It also has its own copy of Z3's
main context, so callers in different threads never share one.
"""

import gc
import os
import signal
import threading
from collections.abc import Callable, Iterable
from contextlib import suppress
from enum import Enum, auto
from math import inf
from multiprocessing.connection import Connection, Pipe
from pathlib import Path
from time import monotonic
from typing import NoReturn, TypeVar

from vcmproof.deadline import Deadline
from vcmproof.errors import UndecidedError

Item = TypeVar("Item")
Work = Callable[[], Iterable[Item]]

MEMORY_MEGABYTES = 512
"""What the work may take beyond what the caller holds."""
_STACK_BYTES = 2**24
_POLL_SECONDS = 0.05
_STALL_SECONDS = 20.0

_one_at_a_time = threading.Lock()
_is_apart = _has_own_memory_limit = False


class Ending(Enum):
    FINISHED = auto()
    OUT_OF_TIME = auto()
    """The caller's deadline came."""
    OVERRAN = auto()
    """The work passed the limit that it set with `limit_processor_time`."""
    CRASHED = auto()
    KILLED = auto()
    """Another program ended it."""
    STALLED = auto()


def run_apart(work: Work[Item], deadline: Deadline) -> tuple[list[Item], Ending]:
    """What `work` yields before it ends or is stopped. The items must be picklable."""
    if _is_past(deadline):
        return [], Ending.OUT_OF_TIME
    if not hasattr(os, "fork"):  # On Windows, the work must watch the deadline itself.
        with _one_at_a_time:
            return list(work()), Ending.FINISHED
    # A lock that another thread holds at the fork, inside Z3 for one, stays held in the child.
    # That is rare, so work that falls silent beside other threads gets a second start.
    patience = _STALL_SECONDS if threading.active_count() > 1 else inf
    items, ending = _run_forked(work, deadline, patience)
    return _run_forked(work, deadline, inf) if ending is Ending.STALLED else (items, ending)


def limit_processor_time(seconds: float) -> None:
    """Within `run_apart`, end the work after this much more processor time. 0 lifts the limit."""
    if _is_apart:
        signal.setitimer(signal.ITIMER_PROF, seconds)


def has_own_memory_limit() -> bool:
    """Whether a MemoryError means that the work took MEMORY_MEGABYTES, and not a full machine."""
    return _has_own_memory_limit


def _run_forked(work: Work[Item], deadline: Deadline, patience: float) -> tuple[list[Item], Ending]:
    with _one_at_a_time:  # Another thread's child must not inherit the sending end.
        receiver, sender = Pipe(duplex=False)
        with sender:
            if not (child := _fork()):
                receiver.close()
                _serve(work, sender)
    items: list[Item] = []
    try:
        with receiver:
            ending = _listen(receiver, items, deadline, patience)
    finally:
        cause = _reap(child)
    return items, ending or cause


def _fork() -> int:
    try:
        return os.fork()
    except OSError as error:
        raise UndecidedError(f"no process could be started: {error.strerror}") from error


def _listen(
    receiver: Connection, items: list[Item], deadline: Deadline, patience: float
) -> Ending | None:
    """Gather the child's items. None means that it died without a word."""
    last_heard = monotonic()
    while not _is_past(deadline):
        if receiver.poll(_POLL_SECONDS):
            try:
                message = receiver.recv()
            except (EOFError, OSError):
                return None
            if message is Ending.FINISHED:
                return Ending.FINISHED
            items.append(message)
            last_heard = monotonic()
        elif monotonic() - last_heard > patience:
            return Ending.STALLED
    return Ending.OUT_OF_TIME


def _reap(child: int) -> Ending:
    """End the child, and give the cause of its death in case it had died already."""
    with suppress(ProcessLookupError, ChildProcessError):  # The caller may ignore SIGCHLD.
        os.kill(child, signal.SIGKILL)
        code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        if code == -signal.SIGPROF:
            return Ending.OVERRAN
        if code >= 0 or -code in (signal.SIGSEGV, signal.SIGABRT, signal.SIGBUS):
            return Ending.CRASHED
    return Ending.KILLED


def _serve(work: Work[Item], sender: Connection) -> NoReturn:
    global _is_apart, _one_at_a_time
    try:
        _is_apart, _one_at_a_time = True, threading.Lock()
        gc.freeze()  # The caller's garbage, with its finalisers, is not ours to collect.
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent hears Ctrl-C, and ends us.
        for number in signal.SIGTERM, signal.SIGHUP, signal.SIGPROF:
            if number == signal.SIGPROF or signal.getsignal(number) != signal.SIG_IGN:
                signal.signal(number, signal.SIG_DFL)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGPROF])
        threading.stack_size(_STACK_BYTES)  # By default, `ulimit -s` could pass our whole limit.
        _limit_memory()
        for item in work():
            sender.send(item)
        sender.send(Ending.FINISHED)
    finally:
        os._exit(0)


def _limit_memory() -> None:
    """Only Linux tells how much the process holds."""
    global _has_own_memory_limit
    import resource

    with suppress(OSError):
        held = int(Path("/proc/self/statm").read_bytes().split()[0]) * resource.getpagesize()
        wanted = held + MEMORY_MEGABYTES * 2**20
        soft, hard = resource.getrlimit(resource.RLIMIT_AS)
        if soft == resource.RLIM_INFINITY or soft >= wanted:
            resource.setrlimit(resource.RLIMIT_AS, (wanted, hard))
            _has_own_memory_limit = True


def _is_past(deadline: Deadline) -> bool:
    try:
        deadline.check()
    except UndecidedError:
        return True
    return False
