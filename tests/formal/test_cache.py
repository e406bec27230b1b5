"""The library is built once, and no accident of a build harms a later run."""

import io
import re
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from tempfile import mkdtemp
from zipfile import ZipFile

import pytest

from vcmproof import InputError
from vcmproof.formal.cache import archive_path, install_library
from vcmproof.formal.compiler import Compiler
from vcmproof.formal.library import read_sources
from vcmproof.progress import listening

pytestmark = pytest.mark.slow


@pytest.fixture
def use(compiler, small_library, tmp_path):
    """Install the library and compile a file that needs it. Say whether it had to be built."""

    def run():
        folder, stages = Path(mkdtemp(dir=tmp_path)), []
        with listening(lambda stage, done, total: stages.append((stage, total))):
            install_library(compiler, folder)
        (folder / "Use.v").write_text("From VCM Require Import Second. Check second.")
        assert compiler.compile(folder, {"Use.v": ()}, "")["Use.v"].output == "second : True"
        return "built" if ("Building the Coq library, once", 2) in stages else "cached"

    return run


def test_it_is_built_once_and_again_when_a_source_changes(use, small_library):
    assert [use(), use()] == ["built", "cached"]
    (small_library / "Deep" / "First.v").write_text("Definition first : True := I.\n")
    assert use() == "built"


def test_the_key_holds_the_version_of_coq():
    compiler, sources = Compiler(Path("coqc"), "8.16.1"), read_sources()
    assert archive_path(compiler, sources) != archive_path(replace(compiler, version="9"), sources)


def called_deflated(data):
    return re.sub(rb"(PK\x01\x02.{6})\x00", b"\\1\x08", data, count=1, flags=re.S)


def with_empty_files(data):
    emptied = io.BytesIO()
    with ZipFile(io.BytesIO(data)) as old, ZipFile(emptied, "w") as new:
        for name in old.namelist():
            new.writestr(name, b"")
    return emptied.getvalue()


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: data[:-100],
        lambda data: data[:500] + bytes([data[500] ^ 1]) + data[501:],
        called_deflated,
        with_empty_files,
    ],
    ids=["cut short", "one bit", "a header", "not loadable"],
)
def test_a_damaged_cache_is_built_again(use, compiler, damage):
    use()
    archive = archive_path(compiler, read_sources())
    archive.write_bytes(damage(archive.read_bytes()))
    assert [use(), use()] == ["built", "cached"]


def test_two_builds_at_once(use):
    with ThreadPoolExecutor(2) as pool:
        outcomes = [each.result() for each in [pool.submit(use), pool.submit(use)]]
    assert "built" in outcomes
    assert use() == "cached"


def test_a_build_killed_while_it_writes_the_cache(use, small_library, tmp_path):
    script = f"""
import os, pathlib, signal, zipfile
from vcmproof.formal import cache, compiler, library
library._HOME = pathlib.Path({str(small_library)!r})
zipfile.ZipFile.close = lambda archive: archive.mode == "w" and os.kill(os.getpid(), signal.SIGKILL)
cache.install_library(compiler.Compiler.find(), pathlib.Path({str(tmp_path / "killed")!r}))
"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == -signal.SIGKILL
    assert [use(), use()] == ["built", "cached"]


def test_an_interrupt_leaves_no_coqc_running(compiler, tmp_path, monkeypatch):
    (tmp_path / "Endless.v").write_text("Goal True. do 999999 do 999999 idtac.")
    started, popen = [], subprocess.Popen

    def record(*arguments, **keywords):
        started.append(popen(*arguments, **keywords))
        return started[-1]

    def interrupt(*_):
        if started:
            raise KeyboardInterrupt

    monkeypatch.setattr(subprocess, "Popen", record)
    with listening(interrupt), pytest.raises(KeyboardInterrupt):
        compiler.compile(tmp_path, {"Endless.v": ()}, "")
    assert [process.returncode for process in started] == [-signal.SIGKILL]


def test_a_cache_that_cannot_be_written_costs_only_time(use, tmp_path, caplog):
    (tmp_path / "cache").write_text("a file, where the folder should be")
    assert use() == "built"
    assert "set XDG_CACHE_HOME to a writable folder" in caplog.text


def test_a_failed_build_names_the_file_and_is_not_kept(use, small_library, tmp_path):
    (small_library / "Deep" / "First.v").write_text("Definition first : False := I.\n")
    with pytest.raises(InputError, match=r"cannot build VCM/Deep/First\.v .* install Coq 8\.16"):
        use()
    assert not (tmp_path / "cache").exists()
