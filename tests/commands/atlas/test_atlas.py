import csv
import importlib.metadata
import os
import socket
import subprocess
import sys
import threading
import time
from contextlib import ExitStack, contextmanager

import numpy as np
import pytest

from tests import oracles
from vcmproof import InputError, Status, UndecidedError, atlas, audit, check
from vcmproof.commands.atlas import executors
from vcmproof.progress import listening

SIZE = "40", "1-3"


def contents(folder):
    return {
        path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    folder = tmp_path_factory.mktemp("atlas")
    atlas(*SIZE, folder, jobs=1)
    return contents(folder)


@contextmanager
def running(*arguments):
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([sys.executable, "-m", *arguments], **quiet) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_until(condition):
    for _ in range(6000):
        if condition():
            return
        time.sleep(0.01)
    pytest.fail("it never happened")


@pytest.fixture
def scheduler(tmp_path, monkeypatch, request):
    """A real scheduler on loopback, and its address. A parameter sets the deaths it forgives."""
    from distributed import Client

    failures = getattr(request, "param", "3")
    monkeypatch.setenv("DASK_DISTRIBUTED__SCHEDULER__ALLOWED_FAILURES", failures)
    file = tmp_path / "scheduler.json"
    options = (
        "--host",
        "127.0.0.1",
        "--port",
        "0",
        "--no-dashboard",
        "--dashboard-address",
        "127.0.0.1:0",
    )
    with running("distributed.cli.dask_scheduler", *options, "--scheduler-file", file) as process:
        with Client(scheduler_file=file, timeout=60, set_as_default=False) as client:
            address = client.scheduler.address
        yield process, address


def worker(address, folder, *more_options):
    options = (
        "--host",
        "127.0.0.1",
        "--no-nanny",
        "--no-dashboard",
        "--dashboard-address",
        "127.0.0.1:0",
    )
    return running(
        "distributed.cli.dask_worker",
        address,
        *options,
        *more_options,
        "--nthreads",
        "1",
        "--local-directory",
        folder,
    )


def test_an_atlas_covers_every_graph(tmp_path):
    result = atlas("3.5", [2, 1], tmp_path, jobs=1)
    cases = [(reach, hops) for hops in (1, 2) for reach in (1, 2, 4, 5, 8, 9, 10)]
    assert [(e.reach, e.hops, e.colours) for e in result.entries] == [
        (*case, oracles.least_index(*case)) for case in cases
    ]
    assert [verdict.status for verdict in check(tmp_path)] == [Status.VERIFIED] * 14
    assert audit(tmp_path / "index.csv").summary == {"optimal": 14}
    assert (tmp_path / "index.csv").read_text().splitlines()[-1] == (
        "sqrt(10),sqrt(13),2,39,5,4,-6,3,11,59,all colourings"
    )


def test_a_killed_run_resumes_to_the_same_bytes(tmp_path, unbroken):
    arguments = "atlas", "--max-range", SIZE[0], "--hops", SIZE[1], "-o", tmp_path
    with running("vcmproof", *arguments):
        wait_until(lambda: len(list(tmp_path.glob("certificates/*.json"))) > 20)
    assert not (tmp_path / "index.csv").exists()
    cut, forged, *rest = sorted(tmp_path.glob("certificates/*.json"))
    cut.write_bytes(cut.read_bytes()[:50])
    forged.write_bytes(rest[0].read_bytes())  # A true certificate, of another case.
    (tmp_path / "certificates" / ".vcmproof-00.partial").touch()
    assert atlas(*SIZE, tmp_path, jobs=1).kept == len(rest)
    assert contents(tmp_path) == unbroken


def test_all_cores_give_the_same_bytes(tmp_path, unbroken):
    with running(
        "vcmproof", "atlas", "--max-range", SIZE[0], "--hops", SIZE[1], "-o", tmp_path
    ) as run:
        assert run.wait() == 0
    assert contents(tmp_path) == unbroken


def test_a_cluster_survives_the_loss_of_a_worker(scheduler, tmp_path, unbroken):
    from distributed import Client

    _, address = scheduler
    with ExitStack() as stack:
        victim, _ = (stack.enter_context(worker(address, tmp_path / name)) for name in "ab")
        with Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=60)
        with listening(lambda _stage, done, _total: done and victim.kill()):
            atlas(*SIZE, tmp_path / "atlas", scheduler=address)
        assert victim.wait() < 0
    assert contents(tmp_path / "atlas") == unbroken


@pytest.mark.parametrize("lost", ["worker", "scheduler"])
def test_losing_the_cluster_is_an_error_and_no_hang(lost, scheduler, tmp_path, monkeypatch):
    process, address = scheduler

    def kill(_stage, done, _total):
        if done:
            monkeypatch.setattr(executors, "WORKER_SECONDS", 1)
            (process if lost == "scheduler" else only_worker).kill()

    monkeypatch.setattr(executors, "CONNECT_SECONDS", 2)
    with (
        worker(address, tmp_path / "w") as only_worker,
        listening(kill),
        pytest.raises(UndecidedError, match="again to resume"),
    ):
        atlas(300, "1-3", tmp_path / "atlas", scheduler=address)


FATAL_CASE = """
import os
from vcmproof.commands.atlas import cases
from vcmproof.prove.infinite import certify_infinite

def certify_or_die(problem):
    return os._exit(9) if str(problem) == "R = 7, h = 2" else certify_infinite(problem)

cases.certify_infinite = certify_or_die
"""


@pytest.mark.parametrize("scheduler", ["0"], indirect=True)
def test_a_case_that_kills_workers_is_undecided(scheduler, tmp_path, write):
    options = "--max-range", "7", "--hops", "2", "-o", tmp_path, "--scheduler", scheduler[1]
    with worker(scheduler[1], tmp_path / "w", "--preload", write(FATAL_CASE, "fatal.py")):
        result = subprocess.run(
            [sys.executable, "-m", "vcmproof", "atlas", *options], capture_output=True, text=True
        )
    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (3, "", 1)
    assert "workers kept dying on" in result.stderr
    assert "R = 7, h = 2" in result.stderr


@pytest.mark.parametrize("jobs", [62, None])
def test_windows_gets_no_more_processes_than_it_allows(jobs, monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")  # ProcessPoolExecutor then has Windows's limit.
    monkeypatch.delattr(os, "sched_getaffinity", raising=False)
    monkeypatch.setattr(os, "cpu_count", lambda: 128)
    with executors.local_workers(jobs) as workers:
        assert workers.executor._max_workers == 61


def test_a_lack_of_threads_is_undecided_and_no_hang(tmp_path, monkeypatch):
    start, allowed = threading.Thread.start, threading.active_count() + 1

    def start_if_allowed(thread):
        if threading.active_count() >= allowed:
            raise RuntimeError("can't start new thread")
        start(thread)

    monkeypatch.setattr(threading.Thread, "start", start_if_allowed)
    with pytest.raises(UndecidedError, match="threads ran out"):
        atlas(2, 1, tmp_path, jobs=2)


def test_numpy_values_and_the_index_before_the_plot(tmp_path):
    (tmp_path / "plot.png").mkdir()
    with pytest.raises(InputError, match=r"cannot write .*plot"):
        atlas(np.float32(1.5), np.array(2), tmp_path, jobs=np.int64(1))
    assert audit(tmp_path / "index.csv").summary == {"optimal": 2}


def test_a_cluster_without_vcmproof_is_named(scheduler, tmp_path, monkeypatch):
    def look_up_another_package(_name):
        return importlib.metadata.version("not-installed-anywhere")

    monkeypatch.setattr(executors, "version", look_up_another_package)
    with worker(scheduler[1], tmp_path / "w"), pytest.raises(InputError, match="must be installed"):
        atlas(2, 1, tmp_path / "atlas", scheduler=scheduler[1])


@pytest.mark.parametrize("listens", [False, True])
def test_an_unreachable_scheduler_is_a_clear_error(listens, tmp_path):
    script = (
        "import sys, vcmproof.commands.atlas.executors as e, vcmproof.cli.main as m; "
        "e.CONNECT_SECONDS = 1; sys.exit(m.main())"
    )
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


@pytest.mark.parametrize(
    ("max_range", "hops", "options", "cause"),
    [
        (1001, 1, {}, "limit of 1000"),
        (1000, "1-5", {}, "limit of 1,000,000 cases"),
        (2, "1-999999999999", {}, "past the limit"),
        (2, "3-1", {}, "name no count"),
        (2, "0-1", {}, "at least 1"),
        (2, 1, {"jobs": 0}, "number of jobs"),
        (2, 1, {"scheduler": " "}, "address is empty"),
        (2, 1, {"jobs": 1, "scheduler": " "}, "either"),
    ],
)
def test_refusals_write_nothing(max_range, hops, options, cause, tmp_path):
    with pytest.raises(InputError, match=cause):
        atlas(max_range, hops, tmp_path / "atlas", **options)
    assert not list(tmp_path.iterdir())


def test_a_scheduler_without_dask_names_the_extra(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match="extra 'cluster'"):
        atlas(2, 1, tmp_path, scheduler="unused")


def test_the_published_index_agrees_with_a_new_run(unbroken):
    published = (oracles.ROOT / "docs" / "atlas" / "index.csv").read_text().splitlines()
    (fresh,) = (data for path, data in unbroken.items() if path.name == "index.csv")
    assert set(fresh.decode().splitlines()) <= set(published)
    assert {row["optimal_among"] for row in csv.DictReader(published)} == {"all colourings"}
