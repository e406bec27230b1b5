import json
import os
import pty
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

import vcmproof
from tests.oracles import ROOT
from vcmproof.cli import certify as certify_command

COMMAND = [sys.executable, "-m", "vcmproof"]
EXAMPLES = ROOT / "tests" / "checker" / "examples"


def test_the_public_names_are_these():
    assert {name for name in vcmproof.__all__ if name.islower()} == {
        *("atlas", "audit", "certify", "check", "colour", "draw", "lemmas", "validate")
    }
    assert all(getattr(vcmproof, name).__name__ == name for name in vcmproof.__all__)
    assert not hasattr(vcmproof, "nothing")


def test_json_is_the_certificate_and_only_o_writes_a_file(cli):
    printed = cli("certify", "√5", "2", "--json", "--z3")
    assert (printed.code, "Z3" in printed.err, list(Path().iterdir())) == (0, True, [])
    assert cli("certify", "√5", "2", "-o", "c.json").code == cli("check", "c.json").code == 0
    assert Path("c.json").read_text() == printed.out


@pytest.mark.parametrize(
    ("folder", "code", "verdict"),
    [
        ("accepted", 0, "verified"),
        ("refuted", 1, "refuted"),
        ("malformed", 2, "malformed"),
        ("undecided", 3, "undecided"),
    ],
)
def test_check(folder, code, verdict, cli):
    result = cli("check", EXAMPLES / "accepted", EXAMPLES / folder, "--json")
    assert (result.code, json.loads(result.out)["verdict"]) == (code, verdict)


@pytest.mark.parametrize(
    ("options", "code", "verdict"),
    [
        (["--basis", "-10,0,0,10"], 1, "valid but not optimal"),
        (["--basis", "1,0,0,68"], 1, "invalid"),
        (["--weights", "--timeout", "1e-9"], 3, "undecided"),
    ],
)
def test_no_certificate_without_a_proof(options, code, verdict, cli):
    result = cli("certify", "3", "3", *options, "--json", "-o", "c.json")
    assert (result.code, json.loads(result.out)["verdict"]) == (code, verdict)
    assert cli("certify", "3", "3", *options).code == code
    assert not list(Path().iterdir())


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("certify 0.5 2", "R must be at least 1"),
        ("certify -3 2", "at least 1"),
        ("certify 3 -2", "at least 1"),
        ("certify 3 0", "h must be at least 1"),
        ("certify 3 2.5", "whole number"),
        ("certify 1e9 3", "past the limit"),
        ("certify 3 2 --basis 1,2,2,4", "dependent"),
        ("certify 3 2 -o missing/c.json", "cannot write missing/c.json"),
        ("certify 3", "Give the arguments R H"),
        ("certify 3 2 --fast", "No such option"),
        ("prove", "No such command"),
        ("check", "Missing argument"),
        ("audit missing.csv", "cannot read missing.csv"),
        ("audit .", "cannot read ."),
        ("audit --json --markdown", "either"),
        ("lemmas lemma-0", "no statement"),
        ("lemmas p1 --smt2 /dev/null/folder", "cannot make the folder"),
        ("colour 1 1", "either"),
        ("colour 1 1 --grid 99999x99999", "past the limit"),
        ("colour 1 1 --grid 2x2 -o a.xlsx", "cannot write .xlsx"),
    ],
)
def test_bad_input_gets_one_line(arguments, cause, cli):
    result = cli(*arguments.split())
    assert (result.code, result.out, result.err.count("\n")) == (2, "", 1)
    assert cause in result.err


def test_help(cli):
    assert [cli(*arguments).code for arguments in ([], ["--help"], ["--version"])] == [2, 0, 0]


@pytest.mark.parametrize(
    ("error", "code"), [(KeyError, 70), (MemoryError, 3), (KeyboardInterrupt, 130)]
)
def test_no_failure_looks_like_a_verdict(error, code, cli, monkeypatch):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr(certify_command, "certified", fail)
    result = cli("certify", "1", "1")
    assert (result.code, result.out, result.err.count("\n")) == (code, "", 1)


def test_certify_loads_nothing_heavy():
    script = "import sys, vcmproof.cli.main as m; m.run(['certify', '7', '3']); print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", script], text=True).split())
    assert "vcmproof.checker" in loaded
    assert not loaded & {"sympy", "z3", "numpy", "matplotlib", "rich", "highspy", "distributed"}


@pytest.mark.parametrize("options", [["--weights"], ["--grid", "7x5"]])
def test_the_same_input_gives_the_same_bytes(options):
    command = [*COMMAND, "certify", "2.5", "2", "--json", *options]
    first, second = (
        subprocess.check_output(command, env={"PYTHONHASHSEED": seed}) for seed in "12"
    )
    assert first == second


def test_a_narrow_encoding_is_no_failure():
    result = subprocess.run(
        [*COMMAND, "lemmas", "lemma-5"], capture_output=True, env={"PYTHONIOENCODING": "ascii"}
    )
    assert (result.returncode, result.stderr) == (0, b"")


def test_a_closed_output_is_no_verdict():
    result = subprocess.run([*COMMAND, "certify", "1", "1"], preexec_fn=lambda: os.close(1))
    assert result.returncode == 2


def test_a_closed_pipe_ends_quietly():
    command = [*COMMAND, "colour", "1", "1", "--grid", "9000x9000"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.read(10)
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 130)


@contextmanager
def on_a_terminal(*arguments, **options):
    """The process, and a function that reads its screen until some text appears."""
    screen, terminal = pty.openpty()
    streams = {"stdout": terminal, "stderr": terminal, "env": {"TERM": "xterm", "COLUMNS": "200"}}
    with subprocess.Popen([*COMMAND, *arguments], **streams, **options) as process:
        os.close(terminal)

        def read_until(text):
            seen = b""
            with suppress(OSError):
                while text not in seen and (more := os.read(screen, 4096)):
                    seen += more
            return seen

        try:
            yield process, read_until
        finally:
            process.kill()
            os.close(screen)


@pytest.mark.parametrize(
    ("arguments", "stage"),
    [
        ("certify 300 3 --z3", b"Z3 on lattices"),
        ("certify 6.5 3 --weights", b"Weights on a"),
        ("colour 1 1 --grid 30000x30000", b"Writing nodes"),
    ],
)
def test_progress_shows_and_ctrl_c_keeps_the_old_file(arguments, stage, write):
    old = write("old")
    # A shell's background job ignores SIGINT, and would hand that on.
    options = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with on_a_terminal(*arguments.split(), "-o", old, **options) as (process, read_until):
        assert stage in read_until(stage)
        process.send_signal(signal.SIGINT)
        assert b"interrupted" in read_until(b"interrupted")
        assert process.wait() == 130
    assert (old.read_text(), list(old.parent.iterdir())) == ("old", [old])


def test_markup_in_a_file_stays_text_on_a_terminal(write):
    path = write('{"[red]x": [{"R": 1, "h": 1, "colours": 2}]}')
    with on_a_terminal("audit", path) as (_, read_until):
        assert b"'[red]x'" in read_until(b"judged")
