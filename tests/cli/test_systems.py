"""How the commands meet shells, signals, a lack of memory and, by simulation, Windows."""

import os
import platform
import pty
import resource
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from vcmproof import certify
from vcmproof.cli import certify as certify_command
from vcmproof.cli import commands, shortages

COMMAND = [sys.executable, "-m", "vcmproof"]
LONG_WRITE = [*COMMAND, "colour", "1", "1", "--grid", "30000x30000", "-o"]

needs_glibc = pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="needs glibc")


def run_after(preparation, *arguments, **options):
    """Run a command in a process of its own, once some Python has run there."""
    script = f"import sys, vcmproof.cli.main as m\n{preparation}\nsys.exit(m.main())"
    command = [sys.executable, "-c", script, *arguments]
    return subprocess.run(command, capture_output=True, **options)


def test_dev_stdout_appends_to_a_log(write):
    with (log := write("old\n")).open("ab") as stream:
        command = [*COMMAND, "colour", "1", "1", "--grid", "1x1", "-o", "/dev/stdout"]
        subprocess.run(command, stdout=stream, check=True)
    assert log.read_text() == "old\nx,y,colour\n0,0,0\n"


def test_a_dash_is_standard_output(cli):
    assert cli("certify", "2", "2", "-o", "-").out == certify(2, 2).to_json()
    assert cli("colour", "1", "1", "--grid", "1x1", "-o", "-").out == "x,y,colour\n0,0,0\n"
    assert not list(Path().iterdir())


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("certify 1 1 -o out/", "names a folder"),
        ("colour 1 1 --grid 1x1 -o out/", "names a folder"),
        ("atlas --max-range 1 --hops 1 -o -", "names standard output"),
        ("lemmas p1 --smt2 -", "names standard output"),
    ],
)
def test_files_and_folders_are_not_confused(arguments, cause, cli):
    result = cli(*arguments.split())
    assert (result.code, cause in result.err, list(Path().iterdir())) == (2, True, [])


def wait_for_a_partial_file(folder, process, size=0):
    while not any(path.stat().st_size > size for path in folder.glob(".*.partial")):
        assert process.poll() is None
        time.sleep(0.01)


def test_a_terminal_that_closes_leaves_no_partial_file(write):
    old, (screen, terminal) = write("old"), pty.openpty()

    def log_in():
        signal.signal(signal.SIGHUP, signal.SIG_DFL)
        os.login_tty(terminal)

    with subprocess.Popen([*LONG_WRITE, old], preexec_fn=log_in) as process:
        os.close(terminal)
        os.read(screen, 1)  # The progress bar has begun.
        os.close(screen)
    assert (process.returncode, old.read_text(), list(old.parent.iterdir())) == (130, "old", [old])


def test_nohup_is_respected(tmp_path):
    def ignore_hang_ups():
        signal.signal(signal.SIGHUP, signal.SIG_IGN)

    with subprocess.Popen([*LONG_WRITE, tmp_path / "a"], preexec_fn=ignore_hang_ups) as process:
        try:
            wait_for_a_partial_file(tmp_path, process)
            process.send_signal(signal.SIGHUP)
            (partial,) = tmp_path.iterdir()
            wait_for_a_partial_file(tmp_path, process, partial.stat().st_size + 10**6)
        finally:
            process.terminate()
    assert (process.returncode, list(tmp_path.iterdir())) == (130, [])


def test_an_error_that_cannot_be_shown_keeps_its_code(write):
    with write("").open() as unwritable:
        assert subprocess.run([*COMMAND, "certify", "0", "1"], stderr=unwritable).returncode == 2


@needs_glibc
def test_a_library_that_exits_is_no_verdict(write):
    exit_in_c = (
        "import ctypes, vcmproof.cli.certify as c\n"
        "c.certified = lambda *_, **__: ctypes.CDLL(None).exit(1)"
    )
    old = write("old")
    result = run_after(exit_in_c, "certify", "1", "1", "-o", old)
    assert (result.returncode, result.stderr.count(b"undecided")) == (3, 1)
    assert (old.read_text(), list(old.parent.iterdir())) == ("old", [old])


@needs_glibc
@pytest.mark.parametrize("megabytes", [40, 80, 120, 170])
def test_a_real_lack_of_memory_is_undecided(megabytes, tmp_path):
    result = subprocess.run(
        [*COMMAND, "colour", "1", "1", "--grid", "3x3", "-o", tmp_path / "a.png"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes * 10**6,) * 2),
        env=os.environ | {"OPENBLAS_NUM_THREADS": "8"},
        capture_output=True,
    )
    assert (result.returncode, os.listdir(tmp_path)) in [(3, []), (0, ["a.png"])]  # noqa: PTH208


@pytest.mark.parametrize(
    ("error", "room", "code"),
    [
        (RuntimeError("can't start new thread"), 1, 3),
        (OSError(12, "Cannot allocate memory"), 1, 3),
        (ImportError("failed to map segment from shared object"), 2**62, 3),
        (ImportError("no such module"), 1, 70),
        (FileNotFoundError(2, "No such file"), 2**62, 2),
    ],
)
def test_a_shortage_is_told_from_other_failures(error, room, code, cli, monkeypatch):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr(certify_command, "certified", fail)
    monkeypatch.setattr(shortages, "_ROOM_FOR_A_LIBRARY", room)
    assert cli("certify", "1", "1", "-o", "c.json").code == code


@pytest.mark.parametrize(
    ("line", "offer"),
    [
        ("cer", "plain,certify"),
        ("certify 3 2 --wei", "plain,--weights"),
        ("colour 1 1 --method NCC2", "plain,ncc2"),
        ("validate 1 1 a", "file,a"),
        ("check a b", "file,b"),
        ("certify 3 2 -o a", "file,a"),
        ("atlas -o a", "dir,a"),
    ],
)
def test_completion(line, offer):
    words = {"COMP_WORDS": f"vcmproof {line}", "COMP_CWORD": str(len(line.split()))}
    environment = os.environ | words | {"_VCMPROOF_COMPLETE": "bash_complete"}
    assert subprocess.check_output(COMMAND, env=environment, text=True) == f"{offer}\n"


@pytest.mark.parametrize(("shell", "code"), [("bash", 0), ("zsh", 0), ("fish", 0), ("other", 2)])
def test_completion_scripts(shell, code, cli, monkeypatch):
    monkeypatch.setenv("_VCMPROOF_COMPLETE", f"{shell}_source")
    result = cli()
    assert (result.code, f"{shell}_complete" in result.out) == (code, code == 0)


@pytest.mark.skipif(not shutil.which("bash"), reason="needs bash")
def test_completion_in_bash():
    script = """
        eval "$(_VCMPROOF_COMPLETE=bash_source vcmproof)"
        COMP_WORDS=(vcmproof val) COMP_CWORD=1
        _vcmproof_completion vcmproof; echo "${COMPREPLY[@]}"
    """
    environment = {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}
    assert subprocess.check_output(["bash", "-c", script], env=environment) == b"validate\n"


def test_windows_wildcards(cli, write, monkeypatch):
    monkeypatch.setattr(commands, "_SHELL_EXPANDS_WILDCARDS", False)
    monkeypatch.setenv("HOME", str(Path.cwd()))
    write(certify(1, 1).to_json(), "a[1].json")
    write("damaged", "a1.json")
    for name, files, code in ("*.json", 2, 2), ("a[1].json", 1, 0), ("~/a[1].js?n", 1, 0):
        result = cli("check", name)
        assert (result.out.count("\n"), result.code) == (files, code)
    assert "*.txt" in cli("check", "*.txt").out
    assert cli("certify", "2*sqrt(2)", "1").code == 0


def test_windows_replaces_no_open_file(cli, write, monkeypatch):
    nodes, replace = write("x,y\n0,0\n"), os.replace

    def replace_unless_open(source, target):
        descriptors = filter(Path.exists, Path("/dev/fd").iterdir())
        if any(each.samefile(path) for each in descriptors for path in (source, target)):
            raise PermissionError(13, "Access is denied")
        replace(source, target)

    monkeypatch.setattr(os, "replace", replace_unless_open)
    with nodes.open():
        assert "open in another program" in cli("certify", "1", "1", "-o", nodes).err
    assert cli("colour", "1", "1", "--nodes", nodes, "-o", nodes).code == 0
    assert (nodes.read_text(), list(Path().iterdir())) == (
        "x,y,colour\n0,0,0\n",
        [Path(nodes.name)],
    )


def test_windows_pipes_carry_the_same_bytes(write):
    path = write(certify(1, 1).to_json(), "Łódź é.json")
    as_on_windows = "sys.stdout.reconfigure(encoding='cp1252', newline='\\r\\n')"
    output = run_after(as_on_windows, "check", path, env={"PYTHONUTF8": "1"}).stdout
    assert ("Łódź é".encode() in output, b"\r" in output) == (True, False)
    output = run_after("", "check", path, env={"PYTHONIOENCODING": "cp1252"}).stdout
    assert "\\u0141ód\\u017a é".encode("cp1252") in output
