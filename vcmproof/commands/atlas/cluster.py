"""Workers on a Dask cluster. Every call into Dask goes through `_ask`."""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from importlib import import_module
from importlib.metadata import PackageNotFoundError, version
from itertools import islice
from typing import Any, TypeVar

from vcmproof.commands.atlas.batches import (
    RESUME,
    Batch,
    Outcome,
    Workers,
    attempt,
    named,
    unpacked,
)
from vcmproof.commands.atlas.cases import AtlasEntry
from vcmproof.errors import InputError, UndecidedError, VcmproofError, quoted

T = TypeVar("T")

CONNECT_SECONDS = 10
WORKER_SECONDS = 30
_QUIET_SECONDS = 2  # After this long without a result, we ask whether any worker is left.
_BATCHES_AHEAD = 1024


@contextmanager
def cluster_workers(address: str) -> Iterator[Workers]:
    if not address.strip():  # Dask would start a cluster of its own.
        raise InputError("the scheduler's address is empty")
    trouble = "a scheduler needs Dask, from vcmproof's extra 'cluster', and it does not load"
    dask = _ask(partial(import_module, "distributed"), None, InputError(trouble))
    with _dask_silenced():
        connect = partial(dask.Client, address, timeout=CONNECT_SECONDS, set_as_default=False)
        trouble = f"cannot reach a Dask scheduler at {quoted(address)}"
        client = _ask(connect, CONNECT_SECONDS + 1, InputError(trouble))
        lost = UndecidedError(f"the cluster at {quoted(address)} failed; {RESUME}")
        try:
            _require_worker(client, address)
            _ask(partial(_require_vcmproof, client), 2 * WORKER_SECONDS, lost)
            yield partial(_results, client, lost, partial(_require_worker, client, address))
        finally:
            with suppress(UndecidedError):  # The results, or the first error, stand.
                _ask(client.close, CONNECT_SECONDS, lost)


def _ask(
    call: Callable[[], T],
    seconds: float | None,
    trouble: VcmproofError,
    require_alive: Callable[[], None] | None = None,
) -> T:
    """The value of a call into Dask. Any failure, or silence, raises the like of `trouble`.

    Dask fails in many ways, and waits for ever on a peer that says nothing. So the call gets a
    thread, and `seconds`, and that long again each time that `require_alive` raises nothing.
    """
    outcome: Future[T] = Future()

    def run() -> None:
        try:
            outcome.set_result(call())
        except BaseException as error:
            outcome.set_exception(error)

    thread = threading.Thread(target=run, daemon=True)
    try:
        thread.start()
    except RuntimeError as shortage:
        raise UndecidedError("memory or threads ran out") from shortage
    thread.join(seconds)
    while require_alive and not outcome.done():
        require_alive()
        thread.join(seconds)
    error = outcome.exception() if outcome.done() else TimeoutError(f"no answer in {seconds} s")
    if error is None or isinstance(error, VcmproofError):
        return outcome.result()
    cause = ": ".join([type(error).__name__, *str(error).strip().splitlines()[:1]])
    raise type(trouble)(f"{trouble} ({cause})") from error


def _require_worker(client: Any, address: str) -> None:
    trouble = f"the scheduler at {quoted(address)} is gone, or has no worker; {RESUME}"
    _ask(partial(client.wait_for_workers, 1), WORKER_SECONDS, UndecidedError(trouble))


def _require_vcmproof(client: Any) -> None:
    """Otherwise the first task would fail with an error about unpickling."""
    try:
        for run in client.run_on_scheduler, client.run:
            run(version, "vcmproof")
    except PackageNotFoundError as error:
        raise InputError(
            "vcmproof must be installed on the scheduler and on each worker"
        ) from error


def _results(
    client: Any, lost: UndecidedError, require_alive: Callable[[], None], batches: Iterator[Batch]
) -> Iterator[tuple[AtlasEntry, str]]:
    pending: dict[Any, Batch] = {}
    exchange = partial(_exchange, client, pending, batches)
    while finished := _ask(exchange, _QUIET_SECONDS, lost, require_alive):
        for batch, outcome in finished:
            yield from unpacked(batch, outcome)


def _exchange(
    client: Any, pending: dict[Any, Batch], batches: Iterator[Batch]
) -> list[tuple[Batch, Outcome]]:
    """Send more batches, and fetch at least one outcome unless all have been fetched.

    Dask's own executor would do this, but leaves a future pending for ever if fetching fails.
    """
    from distributed import KilledWorker

    for batch in islice(batches, _BATCHES_AHEAD - len(pending)):
        pending[client.submit(attempt, batch, pure=False)] = batch
    if not pending:
        return []
    while not (done := [future for future in pending if future.status not in ("pending", "lost")]):
        if client.status != "running":
            raise ConnectionError("the scheduler is gone")
        time.sleep(0.02)
    try:
        outcomes = client.gather(done)
    except KilledWorker as error:
        batch = next(pending[future] for future in done if future.key == error.task)
        raise UndecidedError(
            f"workers kept dying on {named(batch)}, perhaps for lack of memory: see their logs, "
            f"and {RESUME}"
        ) from error
    return list(zip(map(pending.pop, done), outcomes, strict=True))


@contextmanager
def _dask_silenced() -> Iterator[None]:
    """Dask logs a traceback for each task that is under way when a run ends early."""
    with ExitStack() as stack:
        for name in "distributed", "distributed.client", "tornado.application":
            logger = logging.getLogger(name)
            stack.callback(logger.setLevel, logger.level)
            logger.setLevel(logging.CRITICAL)
        yield
