"""Local cores and a Dask cluster, behind the one interface of concurrent.futures."""

import logging
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from importlib.metadata import PackageNotFoundError, version
from typing import Any

from vcmproof.errors import InputError, UndecidedError, quoted
from vcmproof.limits import MAX_JOBS
from vcmproof.vcm.parsing import parse_whole

CONNECT_SECONDS = 10
WORKER_SECONDS = 30
_MAX_WINDOWS_JOBS = 61  # ProcessPoolExecutor refuses more there.


@dataclass(frozen=True, slots=True)
class Workers:
    executor: Executor
    require_alive: Callable[[], None] = lambda: None
    """Raises if waiting any longer for a result is pointless."""
    fatal_task_errors: tuple[type[Exception], ...] = ()
    """What a task raises once it has brought down several workers."""


@contextmanager
def local_workers(jobs: int | None) -> Iterator[Workers]:
    jobs = _process_count(jobs)
    if jobs > 1:
        _require_threads(2)
    executor: Executor = (
        ThreadPoolExecutor(1)
        if jobs == 1
        else ProcessPoolExecutor(jobs, initializer=_follow_parent)
    )
    try:
        yield Workers(executor)
    finally:
        executor.shutdown(cancel_futures=True)


def _process_count(jobs: int | None) -> int:
    if jobs is None:
        has_affinity = hasattr(os, "sched_getaffinity")
        jobs = len(os.sched_getaffinity(0)) if has_affinity else os.cpu_count() or 1
    elif not 1 <= (jobs := parse_whole(jobs, "the number of jobs")) <= MAX_JOBS:
        raise InputError(f"the number of jobs must be from 1 to {MAX_JOBS}, not {jobs}")
    return min(jobs, _MAX_WINDOWS_JOBS) if sys.platform == "win32" else jobs


def _require_threads(count: int) -> None:
    """A pool of processes needs threads too, and in Python 3.11 hangs if its second one fails."""
    released = threading.Event()
    with ThreadPoolExecutor(count) as threads:
        try:
            for _ in range(count):
                threads.submit(released.wait)
        except RuntimeError as error:
            raise UndecidedError("memory or threads ran out") from error
        finally:
            released.set()


def _follow_parent() -> None:
    """The terminal's signals are the parent's, and a killed parent must leave no workers behind."""
    for name in "SIGINT", "SIGHUP", "SIGBREAK":
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)

    def exit_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=exit_with_parent, daemon=True).start()


@contextmanager
def cluster_workers(address: str) -> Iterator[Workers]:
    try:
        from distributed import KilledWorker
    except ImportError as error:
        raise InputError("a scheduler needs Dask: install vcmproof's extra 'cluster'") from error

    def require_alive() -> None:
        try:
            _within(WORKER_SECONDS, partial(client.wait_for_workers, 1))
        except Exception as error:
            raise UndecidedError(
                f"the scheduler at {quoted(address)} is gone, or has had no worker for "
                f"{WORKER_SECONDS} s; run the command again to resume"
            ) from error

    with _dask_silenced():
        client = _connect(address)
        try:
            require_alive()
            _require_vcmproof(client)
            yield Workers(client.get_executor(pure=False), require_alive, (KilledWorker,))
        finally:
            with suppress(OSError):
                _within(CONNECT_SECONDS, client.close)


@contextmanager
def _dask_silenced() -> Iterator[None]:
    """Dask logs a traceback for each task that is under way when a run ends early."""
    with ExitStack() as stack:
        for name in "distributed", "distributed.client", "tornado.application":
            logger = logging.getLogger(name)
            stack.callback(logger.setLevel, logger.level)
            logger.setLevel(logging.CRITICAL)
        yield


def _connect(address: str) -> Any:
    from distributed import Client

    if not address.strip():  # Dask would start a cluster of its own.
        raise InputError("the scheduler's address is empty")
    try:
        connect = partial(Client, address, timeout=CONNECT_SECONDS, set_as_default=False)
        return _within(CONNECT_SECONDS + 1, connect)
    except Exception as error:  # A bad address fails in many ways.
        raise InputError(f"cannot reach a Dask scheduler at {quoted(address)}: {error}") from error


def _require_vcmproof(client: Any) -> None:
    """Otherwise the first task would fail with an error about unpickling."""
    try:
        for run in client.run_on_scheduler, client.run:
            _within(WORKER_SECONDS, partial(run, version, "vcmproof"))
    except PackageNotFoundError as error:
        raise InputError(
            "vcmproof must be installed on the scheduler and on each worker"
        ) from error


def _within(seconds: float, call: Callable[[], Any]) -> Any:
    """Dask waits for ever on a peer that accepts the connection and then says nothing."""
    outcome: Future[Any] = Future()

    def run() -> None:
        try:
            outcome.set_result(call())
        except BaseException as error:
            outcome.set_exception(error)

    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    thread.join(seconds)
    if not outcome.done():
        raise TimeoutError(f"no answer in {seconds} s")
    return outcome.result()
