"""However evidence goes wrong, its statement says so, and the others still run."""

import json
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from graphlib import CycleError
from itertools import count

import pytest
import sympy
import z3

from vcmproof import certify, lemmas
from vcmproof.deadline import NEVER
from vcmproof.report import isolation, judging, running
from vcmproof.report.evidence import Check, Counterexample, Identity, Proof
from vcmproof.report.registry import Statement

x, symbol = z3.Real("x"), sympy.Symbol("x")
SOUND = Proof("", [x > 1], x > 0, x > 2)
FALSE = Proof("false", [x > 1], x > 2, x > 3)
PASSING, EXAMPLE = Check("", ("", [(1,)]), bool), Counterexample("", lambda: True)

needs_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="only a fork can be stopped")
needs_linux = pytest.mark.skipif(sys.platform != "linux", reason="memory is limited on Linux")


@pytest.fixture
def define(monkeypatch):
    """Add a statement to a ledger that starts empty."""
    statements = {}
    monkeypatch.setattr(judging, "STATEMENTS", statements)

    def add(name, *evidence, source=None, grade="proved", **fields):
        statements[name] = Statement(name, grade, "", source or (lambda: iter(evidence)), **fields)

    return add


@pytest.fixture
def verdict_of(define):
    def judged(*evidence, **fields):
        define("test", *evidence, **fields)
        return lemmas("test")[0].verdict

    return judged


@pytest.fixture
def short_allowance(monkeypatch):
    monkeypatch.setattr(running, "ALLOWANCE_SECONDS", 0.3)
    monkeypatch.setattr(running, "HASTY_SECONDS", 0.2)


def check_of(action):
    return Check("It works.", ("", [(7,)]), lambda _: action())


def spin():
    return max(count())  # It never returns to the interpreter, so no handler could stop it.


def hoard():
    heap = []
    while True:
        heap.append(bytearray(10**7))


@pytest.mark.parametrize(
    "flawed",
    [
        FALSE,
        Proof("vacuous", [x > 1, x < 0], x > 0, x > 2),
        Proof("the stronger claim holds too", [x > 1], x > 0, x > 0.5),
        Identity("false identity", (symbol + 1) ** 2, symbol**2 + 1),
        Identity("false in its second part", (symbol, 1), (symbol, 2)),
        Identity("of unlike lengths", (symbol, 1), (symbol,)),
        Identity("wrong limit", sympy.Limit(1 / symbol, symbol, sympy.oo), 1),
        Check("false in the last case", ("", [(1,), (0,)]), bool),
        Check("empty", ("", []), bool),
        Counterexample("gone", lambda: False),
        Counterexample("raising", lambda: 1 / 0),
        Counterexample("exiting", lambda: sys.exit(0)),
    ],
    ids=lambda evidence: evidence.claim,
)
def test_flawed_evidence_fails(flawed, verdict_of):
    assert (verdict_of(SOUND), verdict_of(SOUND, flawed)) == ("proved", "failed")


def test_a_verdict_needs_its_kind_of_evidence(verdict_of):
    assert verdict_of(PASSING) == "checked"
    assert verdict_of() == verdict_of(EXAMPLE) == "failed"
    assert verdict_of(SOUND, repair="r") == verdict_of(EXAMPLE, repair="r") == "failed"
    assert verdict_of(EXAMPLE, SOUND, repair="r") == "false as printed"
    assert verdict_of(Identity("", sympy.Function("f")(symbol), 0)) == "undecided"


def test_unknown_is_undecided(cli, monkeypatch):
    monkeypatch.setattr(z3.Solver, "check", lambda *_: z3.unknown)
    result = cli("lemmas", "lemma-8", "--json")
    assert (result.code, json.loads(result.out)["statements"][0]["verdict"]) == (3, "undecided")


def test_an_exception_is_a_failure_with_its_cause(define, cli):
    define("a", check_of(lambda: 1 // 0), SOUND)
    define("b", SOUND)
    first, second = lemmas()
    assert (first.verdict, second.verdict) == ("failed", "proved")
    assert [item.outcome for item in first.evidence] == ["failed", "holds"]
    result = cli("lemmas")
    assert result.code == 1
    assert "a failed. It works. But it raises ZeroDivisionError(" in result.out
    assert "at test_running.py:" in result.out
    assert "for 7." in result.out


def test_an_exception_while_building_is_a_failure(define, tmp_path):
    def source():
        yield SOUND
        raise KeyError("lost")

    define("a", source=source)
    define("b", Check("", ("", (1 // n for n in [0])), bool))
    first, second = lemmas(smt2=tmp_path)
    assert (first.verdict, second.verdict, first.evidence[-1].kind) == ("failed", "failed", "setup")
    assert "KeyError('lost')" in first.evidence[-1].detail
    assert len(list(tmp_path.iterdir())) == 3


@needs_fork
@pytest.mark.parametrize(
    ("source", "kind"),
    [
        (lambda: iter([check_of(spin)]), "exhaustive"),
        (lambda: iter([Check("", ("", zip(count(1))), bool)]), "exhaustive"),
        (lambda: iter([Counterexample("", spin)]), "counterexample"),
        (spin, "setup"),
    ],
)
def test_code_that_never_ends_fails(source, kind, define, short_allowance, tmp_path):
    define("a", source=source)
    define("b", SOUND, PASSING)
    define("c", source=source)
    results = lemmas(smt2=tmp_path)
    assert [result.verdict for result in results] == ["failed", "proved", "undecided"]
    assert results[0].evidence[-1].kind == kind
    assert "does not end" in results[0].evidence[-1].detail


@needs_fork
def test_a_slow_sympy_is_no_failure(verdict_of, short_allowance, monkeypatch):
    monkeypatch.setattr(sympy, "expand", lambda _: spin())
    assert verdict_of(Identity("", symbol, symbol)) == "undecided"


@needs_linux
def test_code_that_eats_memory_fails(define):
    define("a", check_of(hoard))
    define("b", SOUND)
    first, second = lemmas()
    assert (first.verdict, second.verdict) == ("failed", "proved")
    assert "512 MB" in first.evidence[0].detail


def test_a_full_machine_is_no_failure(verdict_of, monkeypatch):
    monkeypatch.setattr(isolation, "_limit_memory", lambda: None)
    assert verdict_of(check_of(lambda: bytearray(2**62))) == "undecided"

    def refuse(_):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr("threading.Thread.start", refuse)
    assert verdict_of(SOUND) == "undecided"


@needs_fork
def test_a_crash_fails_and_a_kill_decides_nothing(verdict_of):
    assert verdict_of(check_of(lambda: os._exit(0))) == "failed"
    assert verdict_of(check_of(lambda: os.kill(os.getpid(), signal.SIGKILL))) == "undecided"


@needs_fork
@pytest.mark.parametrize("action", [spin, lambda: time.sleep(10**6)])
def test_the_timeout_bounds_every_kind_of_evidence(action, define, cli):
    define("a", check_of(action))
    define("b", source=action)
    for name in "ab":
        result = cli("lemmas", name, "--timeout", "0.2")
        assert (result.code, "time ran out after 0.2 s" in result.out) == (3, True)


def test_without_fork_exceptions_and_the_timeout_are_still_handled(define, monkeypatch):
    monkeypatch.delattr(os, "fork", raising=False)
    define("a", check_of(lambda: 1 // 0))
    define("b", SOUND)
    define("c", Check("", ("", zip(count(1))), bool))
    assert [result.verdict for result in lemmas("a", "b")] == ["failed", "proved"]
    assert lemmas("c", timeout=0.1)[0].verdict == "undecided"


def test_uses_passes_each_weakness_on(define):
    define("a", SOUND, uses=("b",))
    define("b", EXAMPLE, SOUND, uses=("c",), repair="r")
    for evidence, verdict in (
        (SOUND, "proved"),
        (PASSING, "checked"),
        (Identity("", sympy.Function("f")(symbol), 0), "undecided"),
        (FALSE, "failed"),
    ):
        define("c", evidence)
        (result,) = lemmas("a")
        assert (result.verdict, result.uses) == (verdict, ("b",))
    assert (result.evidence[-1].kind, result.evidence[-1].claim) == ("uses", "It rests on b.")


def test_uses_has_no_cycle_and_no_stranger(define):
    define("a", SOUND, uses=("b",))
    with pytest.raises(ValueError, match="uses b, which is not defined"):
        lemmas()
    define("b", SOUND, uses=("a",))
    with pytest.raises(CycleError):
        lemmas()


@pytest.mark.parametrize("has_fork", [True, False])
def test_threads_share_no_z3_context(has_fork, monkeypatch):
    if not has_fork:
        monkeypatch.delattr(os, "fork", raising=False)
    with ThreadPoolExecutor(4) as pool:
        judged = [pool.submit(lemmas, "lemma-8", "mu-limit") for _ in range(3)]
        opinions = [pool.submit(certify, 2, 2, z3=True) for _ in range(2)]
    for future in judged:
        assert [result.verdict for result in future.result()] == ["false as printed", "proved"]
    assert opinions[0].result().notes == opinions[1].result().notes != ()


@needs_fork
def test_a_child_that_inherits_a_held_lock_is_started_again(monkeypatch, tmp_path):
    def work():
        if not (mark := tmp_path / "started").exists():
            mark.touch()
            time.sleep(10**6)
        yield "done"

    monkeypatch.setattr(isolation, "_STALL_SECONDS", 1.0)
    with ThreadPoolExecutor(1) as pool:
        run = pool.submit(isolation.run_apart, work, NEVER).result()
    assert run == (["done"], isolation.Ending.FINISHED)


def test_a_machine_that_cannot_fork_decides_nothing(cli, monkeypatch):
    def refuse():
        raise BlockingIOError(11, "too many processes")

    monkeypatch.setattr(os, "fork", refuse, raising=False)
    result = cli("lemmas", "lemma-5")
    assert (result.code, "too many processes" in result.err) == (3, True)


WATCH_THE_IMPORT = """
import inspect, sys
from pathlib import Path
def note(frame, *_):
    code = frame.f_code
    if Path(code.co_filename).parent.name == "vcm" and code.co_flags & inspect.CO_NEWLOCALS:
        print(code.co_qualname)
sys.settrace(note)
import vcmproof.cli.lemmas
"""


@pytest.mark.slow
def test_no_code_under_test_runs_on_import_where_nothing_could_stop_it():
    assert subprocess.check_output([sys.executable, "-c", WATCH_THE_IMPORT], text=True) == ""
