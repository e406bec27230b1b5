"""Local cores and a Dask cluster, behind the one interface of concurrent.futures."""

import logging
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from importlib.metadata import PackageNotFoundError, version
from typing import Any

from vcmproof.errors import InputError, UndecidedError, quoted

MAX_JOBS = 256
CONNECT_SECONDS = 10
WORKER_SECONDS = 30


@dataclass(frozen=True, slots=True)
class Workers:
    executor: Executor
    require_alive: Callable[[], None] = lambda: None
    """Raises if waiting any longer for a result is pointless."""


@contextmanager
def local_workers(jobs: int | None) -> Iterator[Workers]:
    if jobs is not None and not 1 <= jobs <= MAX_JOBS:
        raise InputError(f"the number of jobs must be from 1 to {MAX_JOBS}, not {jobs}")
    if jobs is None and hasattr(os, "sched_getaffinity"):
        jobs = len(os.sched_getaffinity(0))
    executor: Executor = (
        ThreadPoolExecutor(1)
        if jobs == 1
        else ProcessPoolExecutor(jobs, initializer=_follow_parent)
    )
    try:
        yield Workers(executor)
    finally:
        executor.shutdown(cancel_futures=True)


def _follow_parent() -> None:
    """Ctrl-C is the parent's to handle, and a killed parent must leave no workers behind."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)

    def exit_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=exit_with_parent, daemon=True).start()


@contextmanager
def cluster_workers(address: str) -> Iterator[Workers]:
    client = _connect(address)

    def require_alive() -> None:
        try:
            _within(WORKER_SECONDS, partial(client.wait_for_workers, 1))
        except Exception as error:
            raise UndecidedError(
                f"the scheduler at {quoted(address)} is gone, or has had no worker for "
                f"{WORKER_SECONDS} s; run the command again to resume"
            ) from error

    try:
        require_alive()
        _require_vcmproof(client)
        yield Workers(client.get_executor(pure=False), require_alive)
    finally:
        with suppress(OSError):
            _within(CONNECT_SECONDS, client.close)


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError as error:
        raise InputError("a scheduler needs Dask: install vcmproof's extra 'cluster'") from error
    if not address.strip():  # Dask would start a cluster of its own.
        raise InputError("the scheduler's address is empty")
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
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
