"""Real schedulers and workers, on loopback. Each dies at a chosen call, never at a chosen time."""

import importlib.metadata
import json
import os
import socket
import subprocess
import sys
import threading
import time
from contextlib import ExitStack, contextmanager, suppress

import pytest

from tests.commands.atlas import failures
from tests.commands.atlas.failures import FAILURES, SIZE, contents
from vcmproof import InputError, UndecidedError, atlas
from vcmproof.commands.atlas import cluster
from vcmproof.progress import listening

LOOPBACK = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"
IMPORTS = "import sys, vcmproof.commands.atlas.cluster as c, vcmproof.cli.main as m; "


@pytest.fixture(autouse=True)
def patience(monkeypatch):
    """A busy machine must not look like a dead cluster."""
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 200)
    monkeypatch.setattr(cluster, "WORKER_SECONDS", 200)


@contextmanager
def running(role, *arguments, **variables):
    command = sys.executable, "-m", f"distributed.cli.dask_{role}", *LOOPBACK, *arguments
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, env=os.environ | variables, **quiet) as process:
        try:
            yield process
        finally:
            process.kill()


@contextmanager
def own_cluster(folder, workers=1, deaths_forgiven=3):
    """The address, the scheduler's process and the workers', once all have joined."""
    from distributed import Client

    file, address = folder / "scheduler.json", None
    variables = {"DASK_DISTRIBUTED__SCHEDULER__ALLOWED_FAILURES": str(deaths_forgiven)}
    with ExitStack() as stack:
        options = "--port", "0", "--scheduler-file", file
        processes = [stack.enter_context(running("scheduler", *options, **variables))]
        while not address:
            assert processes[0].poll() is None
            time.sleep(0.05)
            with suppress(FileNotFoundError, ValueError):  # It may be half written.
                address = json.loads(file.read_text())["address"]
        options = "--no-nanny", "--nthreads", "1", "--local-directory", folder
        for _ in range(workers):
            worker = running("worker", address, *options, "--preload", failures.__file__)
            processes.append(stack.enter_context(worker))
        with Client(address, timeout=200, set_as_default=False) as client:
            while len(client.nthreads()) < workers:
                assert all(process.poll() is None for process in processes)
                time.sleep(0.05)
        yield address, *processes


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    with own_cluster(tmp_path_factory.mktemp("cluster")) as (address, *_):
        yield address


def before(method, action, monkeypatch):
    """Have `action` called with the client each time that this method of it is."""
    from distributed import Client

    original = getattr(Client, method)

    def patched(client, *arguments, **options):
        action(client)
        return original(client, *arguments, **options)

    monkeypatch.setattr(Client, method, patched)


def kill(process):
    process.kill()
    process.wait()


def test_a_cluster_survives_the_loss_of_a_worker_and_a_death_while_closing(
    tmp_path, unbroken, monkeypatch
):
    with own_cluster(tmp_path, workers=2) as (address, scheduler, victim, _):
        before("gather", lambda _: kill(victim), monkeypatch)
        before("close", lambda _: kill(scheduler), monkeypatch)
        atlas(*SIZE, tmp_path / "atlas", scheduler=address)
        assert victim.returncode == scheduler.returncode < 0
    assert contents(tmp_path / "atlas") == unbroken


@pytest.mark.parametrize(
    ("method", "client_gives_up"), [("submit", True), ("submit", False), ("gather", False)]
)
def test_a_scheduler_that_dies_just_before_a_call(method, client_gives_up, tmp_path, monkeypatch):
    def lose_the_scheduler(client):
        monkeypatch.setattr(cluster, "WORKER_SECONDS", 0.1)
        kill(scheduler)
        if client_gives_up:  # As it does once it has tried to reconnect for long enough.
            client.close()

    with own_cluster(tmp_path) as (address, scheduler, _):
        before(method, lose_the_scheduler, monkeypatch)
        with pytest.raises(UndecidedError, match="again to resume"):
            atlas(2, 1, tmp_path / "atlas", scheduler=address)


def test_a_case_that_kills_workers_and_then_a_cluster_without_any(tmp_path, monkeypatch):
    script = f"{IMPORTS} c.CONNECT_SECONDS = c.WORKER_SECONDS = 200; sys.exit(m.main())"
    with own_cluster(tmp_path, workers=2, deaths_forgiven=0) as (address, _, *workers):
        options = "--max-range", "1", "--hops", "9", "-o", tmp_path / "a", "--scheduler", address
        result = subprocess.run(
            [sys.executable, "-c", script, "atlas", *options], capture_output=True, text=True
        )
        assert (result.returncode, result.stdout, result.stderr.count("\n")) == (3, "", 1)
        assert "workers kept dying on the case R = 1, h = 9" in result.stderr

        def lose_all_workers(stage, _done, _total):
            monkeypatch.setattr(cluster, "WORKER_SECONDS", 0.1)
            for worker in workers:
                kill(worker)

        with listening(lose_all_workers), pytest.raises(UndecidedError, match="has no worker"):
            atlas(2, 1, tmp_path / "a", scheduler=address)


@pytest.mark.parametrize(
    ("hops", "kind", "message"),
    [
        *(
            (hops, UndecidedError, f"h = {hops}: .*{cause}")
            for hops, (_, cause) in FAILURES.items()
        ),
        (7, UndecidedError, "failed on the case R = 1, h = 7: ZeroDivisionError"),
        (8, InputError, "past some limit"),
    ],
)
def test_any_failure_of_a_task_is_our_own_error(hops, kind, message, address, tmp_path):
    with pytest.raises(kind, match=message):
        atlas(1, hops, tmp_path, scheduler=address)


@pytest.mark.parametrize(
    "method", ["wait_for_workers", "run_on_scheduler", "run", "submit", "gather"]
)
def test_any_failure_of_a_call_is_our_own_error(method, address, tmp_path, monkeypatch):
    before(method, lambda _: sys.exit("out of order"), monkeypatch)
    with pytest.raises(UndecidedError, match=r"to resume \(SystemExit: out of order\)"):
        atlas(1, 1, tmp_path, scheduler=address)


def test_a_failure_to_close_changes_no_ending(address, tmp_path, monkeypatch):
    from distributed import Client

    def close_and_fail(client, close=Client.close):
        was_open = client.status != "closed"
        close(client)
        assert not was_open

    monkeypatch.setattr(Client, "close", close_and_fail)
    assert len(atlas(1, 1, tmp_path, scheduler=address).entries) == 1
    with pytest.raises(InputError, match="past some limit"):
        atlas(1, 8, tmp_path, scheduler=address)


def test_a_lack_of_threads_is_undecided(address, tmp_path, monkeypatch):
    def refuse(_thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    with pytest.raises(UndecidedError, match="threads ran out"):
        atlas(1, 1, tmp_path, scheduler=address)


def test_a_cluster_without_vcmproof_is_named(address, tmp_path, monkeypatch):
    def look_up_another_package(_name):
        return importlib.metadata.version("not-installed-anywhere")

    monkeypatch.setattr(cluster, "version", look_up_another_package)
    with pytest.raises(InputError, match="must be installed"):
        atlas(2, 1, tmp_path, scheduler=address)


@pytest.mark.parametrize("listens", [False, True])
def test_an_unreachable_scheduler_is_a_clear_error(listens, tmp_path):
    script = f"{IMPORTS} c.CONNECT_SECONDS = 1; sys.exit(m.main())"
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        if listens:
            ours.listen()
        address = "tcp://{}:{}".format(*ours.getsockname())
        options = "--max-range", "2", "--hops", "1", "-o", tmp_path, "--scheduler", address
        result = subprocess.run(
            [sys.executable, "-c", script, "atlas", *options], capture_output=True
        )
    assert (result.returncode, result.stderr.count(b"\n")) == (2, 1)
    assert b"cannot reach a Dask scheduler" in result.stderr


def test_a_scheduler_without_dask_names_the_extra(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match="extra 'cluster'"):
        atlas(2, 1, tmp_path, scheduler="unused")
