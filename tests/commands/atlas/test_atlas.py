import csv
import multiprocessing
import os
import signal
import subprocess
import sys
from multiprocessing.connection import Connection

import numpy as np
import pytest

from tests import oracles
from tests.commands.atlas.failures import FAILURES, SIZE, contents, failing_at
from vcmproof import InputError, Status, UndecidedError, atlas, audit, check
from vcmproof.commands.atlas import cases, processes

COMMAND = "atlas", "--max-range", SIZE[0], "--hops", SIZE[1], "-o"
KILLED_MIDWAY = f"""
import os, sys, vcmproof, vcmproof.progress
with vcmproof.progress.listening(lambda _, done, _all: done > 20 and os.kill(os.getpid(), 9)):
    vcmproof.atlas(*{SIZE}, sys.argv[1], jobs=3)
"""


@pytest.fixture
def forked(monkeypatch):
    """Workers inherit what a test has patched."""
    monkeypatch.setattr(processes, "Process", multiprocessing.get_context("fork").Process)


def test_an_atlas_covers_every_graph(tmp_path):
    result = atlas("3.5", [2, 1], tmp_path, jobs=1)
    expected = [(reach, hops) for hops in (1, 2) for reach in (1, 2, 4, 5, 8, 9, 10)]
    assert [(e.reach, e.hops, e.colours) for e in result.entries] == [
        (*case, oracles.least_index(*case)) for case in expected
    ]
    assert [verdict.status for verdict in check(tmp_path)] == [Status.VERIFIED] * 14
    assert audit(tmp_path / "index.csv").summary == {"optimal": 14}
    assert (tmp_path / "index.csv").read_text().splitlines()[-1] == (
        "sqrt(10),sqrt(13),2,39,5,4,-6,3,11,59,all colourings"
    )


def test_a_killed_run_resumes_to_the_same_bytes(tmp_path, unbroken):
    # The output ends only when no worker is left to hold it open.
    run = subprocess.run([sys.executable, "-c", KILLED_MIDWAY, tmp_path], capture_output=True)
    assert (run.returncode, run.stderr) == (-signal.SIGKILL, b"")
    assert not (tmp_path / "index.csv").exists()
    cut, forged, *rest = sorted(tmp_path.glob("certificates/*.json"))
    cut.write_bytes(cut.read_bytes()[:50])
    forged.write_bytes(rest[0].read_bytes())  # A true certificate, of another case.
    (tmp_path / "certificates" / ".vcmproof-00.partial").touch()
    assert atlas(*SIZE, tmp_path, jobs=1).kept == len(rest)
    assert contents(tmp_path) == unbroken


def test_all_cores_give_the_same_bytes(tmp_path, unbroken):
    subprocess.run([sys.executable, "-m", "vcmproof", *COMMAND, tmp_path], check=True)
    assert contents(tmp_path) == unbroken


def test_one_case_is_spoken_of_as_one(cli):
    assert cli("atlas", "--max-range", "1", "--hops", "1", "-o", "a", "--jobs", "1").out == (
        "1 case in a: 1 written, 0 already there.\n1 is proved optimal among all colourings.\n"
    )


@pytest.mark.parametrize(
    ("hops", "kind", "message"),
    [
        *((hops, UndecidedError, f"failed on the case R = 1, h = {hops}: .*{cause}")
          for hops, (_, cause) in FAILURES.items()),
        (7, ZeroDivisionError, "division by zero"),  # A bug stays a bug.
        (8, InputError, "past some limit"),
        (9, UndecidedError, "died on the case R = 1, h = 9"),
    ],
)  # fmt: skip
@pytest.mark.usefixtures("forked")
def test_any_failure_of_a_process_is_named(hops, kind, message, tmp_path, monkeypatch):
    monkeypatch.setattr(cases, "_certify_case", failing_at)
    with pytest.raises(kind, match=message):
        atlas(1, hops, tmp_path, jobs=2)
    assert not multiprocessing.active_children()


@pytest.mark.usefixtures("forked")
def test_a_process_that_dies_in_mid_answer_is_no_hang(tmp_path, monkeypatch):
    send = Connection._send

    def send_half(pipe, data):
        if multiprocessing.parent_process():
            send(pipe, data[: len(data) // 2])
            os._exit(9)
        send(pipe, data)

    monkeypatch.setattr(Connection, "_send", send_half)
    with pytest.raises(UndecidedError, match="died on one of the 3 cases"):
        atlas(2, 1, tmp_path, jobs=2)


@pytest.mark.usefixtures("forked")
def test_a_lack_of_processes_is_undecided(tmp_path, monkeypatch):
    fork = os.fork

    def fork_once():
        if multiprocessing.active_children():
            raise BlockingIOError(11, "no more")
        return fork()

    monkeypatch.setattr(os, "fork", fork_once)
    with pytest.raises(UndecidedError, match=r"cannot start 2 processes \(no more\)"):
        atlas(2, 1, tmp_path, jobs=2)
    assert not multiprocessing.active_children()


@pytest.mark.parametrize("jobs", [62, None])
def test_windows_gets_no_more_processes_than_it_allows(jobs, monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.delattr(os, "sched_getaffinity", raising=False)
    monkeypatch.setattr(os, "cpu_count", lambda: 128)
    assert processes.process_count(jobs) == 61


def test_numpy_values_and_the_index_before_the_plot(tmp_path):
    (tmp_path / "plot.png").mkdir()
    with pytest.raises(InputError, match=r"cannot write .*plot"):
        atlas(np.float32(1.5), np.array(2), tmp_path, jobs=np.int64(1))
    assert audit(tmp_path / "index.csv").summary == {"optimal": 2}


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


def test_the_published_index_agrees_with_a_new_run(unbroken):
    published = (oracles.ROOT / "docs" / "atlas" / "index.csv").read_text().splitlines()
    (fresh,) = (data for path, data in unbroken.items() if path.name == "index.csv")
    assert set(fresh.decode().splitlines()) <= set(published)
    assert {row["optimal_among"] for row in csv.DictReader(published)} == {"all colourings"}
