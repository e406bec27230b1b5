"""Running coqc: on several files at once, each within limits of time and memory."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections import deque
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass
from graphlib import TopologicalSorter
from pathlib import Path

from vcmproof.errors import InputError, UndecidedError
from vcmproof.limits import MAX_COQ_GIBIBYTES, MAX_COQ_SECONDS
from vcmproof.progress import announce

HOW_TO_INSTALL = (
    "install Coq 8.16, on Debian 12 with `apt-get install coq`, elsewhere with "
    "`opam install coq.8.16.1`"
)

_OPTIONS = "-q", "-noglob", "-Q", "VCM", "VCM"
# Coq looks in these for other libraries, which could answer to the names that we import.
_NO_OTHER_LIBRARIES = {"COQPATH": "", "XDG_DATA_HOME": os.devnull, "XDG_DATA_DIRS": os.devnull}
_MAX_PROCESSES = 4
_POLL_SECONDS = 0.01


@dataclass(frozen=True, slots=True)
class Run:
    """How coqc ended on one file."""

    exit_code: int | None
    """None if it was stopped for lack of time."""
    output: str
    """All that it printed, on one line."""

    @property
    def cut_short(self) -> str | None:
        """Why Coq could not finish, if that is no fault of the file's."""
        if self.exit_code is None:
            return f"Coq met its limit of {MAX_COQ_SECONDS} seconds"
        error = self.output.lower() if self.exit_code else ""
        if "stack overflow" in error:
            return "Coq met the limit of its stack"
        if "out of memory" in error or "not enough memory" in error:
            return f"Coq ran out of memory, of which it may have at most {MAX_COQ_GIBIBYTES} GiB"
        return f"coqc was ended by signal {-self.exit_code}" if self.exit_code < 0 else None

    def __str__(self) -> str:
        return self.cut_short or f"coqc ended with code {self.exit_code}: {self.output[:300]}"

    def require_success(self, failure: str) -> None:
        """For a run that any sound installation of Coq completes."""
        if self.cut_short:
            raise UndecidedError(f"{failure}: {self}")
        if self.exit_code != 0:
            raise InputError(f"{failure} ({self}): {HOW_TO_INSTALL}")


@dataclass(frozen=True, slots=True)
class Compiler:
    program: Path
    version: str

    @staticmethod
    def find() -> Compiler:
        if (found := shutil.which("coqc")) is None:
            raise InputError(f"Coq's compiler coqc is not on the PATH: {HOW_TO_INSTALL}")
        program = Path(found).absolute()
        process = _Process([program, "--version"], folder=None)
        try:
            while not process.is_over():
                time.sleep(_POLL_SECONDS)
        finally:
            run = process.finish()
        run.require_success(f"{program} --version fails")
        return Compiler(program, run.output)

    def compile(
        self, folder: Path, needs: Mapping[str, Collection[str]], stage: str
    ) -> dict[str, Run]:
        """Compile each file below `folder`, after those that it needs.

        A file that needs one that failed is left out of the result.
        """
        order = TopologicalSorter(needs)
        order.prepare()
        waiting = deque(order.get_ready())
        running: dict[str, _Process] = {}
        runs: dict[str, Run] = {}
        width = min(_usable_cores(), _MAX_PROCESSES)
        try:
            while waiting or running:
                announce(stage, len(runs), len(needs))
                while waiting and len(running) < width:
                    file = waiting.popleft()
                    running[file] = _Process([self.program, *_OPTIONS, file], folder)
                time.sleep(_POLL_SECONDS)
                for file in [file for file, process in running.items() if process.is_over()]:
                    runs[file] = running.pop(file).finish()
                    if runs[file].exit_code == 0:
                        order.done(file)
                        waiting.extend(order.get_ready())
        finally:
            for process in running.values():
                process.finish()
        return runs


class _Process:
    def __init__(self, command: list[str | Path], folder: Path | None) -> None:
        self._log = tempfile.TemporaryFile()  # noqa: SIM115 - closed by finish()
        self._deadline = time.monotonic() + MAX_COQ_SECONDS
        try:
            self._process = subprocess.Popen(
                command,
                cwd=folder,
                env=os.environ | _NO_OTHER_LIBRARIES,
                stdin=subprocess.DEVNULL,
                stdout=self._log,
                stderr=subprocess.STDOUT,
            )
        except OSError as error:
            self._log.close()
            raise InputError(f"cannot run {command[0]}: {error.strerror}") from error
        _restrict(self._process.pid)

    def is_over(self) -> bool:
        return self._process.poll() is not None or time.monotonic() > self._deadline

    def finish(self) -> Run:
        """Stop the process if it still runs."""
        exit_code = self._process.poll()
        self._process.kill()
        self._process.wait()
        with self._log as log:
            log.seek(0)
            return Run(exit_code, " ".join(log.read().decode(errors="replace").split()))


def _restrict(process_id: int) -> None:
    """The limit on processor time ends a coqc whose parent was killed."""
    if sys.platform == "linux":
        import resource

        for kind, limit in (
            (resource.RLIMIT_AS, int(MAX_COQ_GIBIBYTES * 2**30)),
            (resource.RLIMIT_CPU, int(MAX_COQ_SECONDS) + 10),
            (resource.RLIMIT_CORE, 0),
        ):
            inherited, _ = resource.getrlimit(kind)
            if inherited == resource.RLIM_INFINITY or inherited > limit:
                with suppress(ProcessLookupError):
                    resource.prlimit(process_id, kind, (limit, limit))


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
