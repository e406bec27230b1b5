"""Running Coq's compiler: on several files at once, each within limits of time and memory."""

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
from typing import IO

from vcmproof.errors import InputError, UndecidedError
from vcmproof.limits import MAX_COQ_GIBIBYTES, MAX_COQ_SECONDS
from vcmproof.progress import announce

HOW_TO_INSTALL = (
    "install Coq 8.16, Coq 8.20 or Rocq 9.2, on Debian 12 or 13 with `apt-get install coq`, "
    "elsewhere with `opam install coq.8.20.1`"
)

_PROGRAMS = {"coqc": [], "rocq": ["compile"]}  # Rocq 9 may come without coqc.
# Rocq 9 warns of every way that Coq 8 has to load the standard library, hence the -w.
_OPTIONS = "-q", "-noglob", "-w", "-deprecated-from-Coq", "-Q", "VCM", "VCM"
# Coq looks in these for other libraries, which could answer to the names that we import.
_LIBRARY_PATHS = "COQPATH", "ROCQPATH"
_NO_DATA_FOLDERS = {"XDG_DATA_HOME": os.devnull, "XDG_DATA_DIRS": os.devnull}
_OUT_OF_MEMORY = "out of memory", "not enough memory", "allocation failure"
_MAX_MESSAGE = 400
_MAX_PROCESSES = 4
_POLL_SECONDS = 0.01


@dataclass(frozen=True, slots=True)
class Run:
    """How coqc ended on one file."""

    exit_code: int | None
    """None if it was stopped for lack of time."""
    output: str
    """Its standard output, on one line. Coq's answers go there."""
    errors: str
    """Its standard error, on one line. Warnings go there too."""

    @property
    def cut_short(self) -> str | None:
        """Why Coq could not finish, if that is no fault of the file's."""
        if self.exit_code is None:
            return f"Coq met its limit of {MAX_COQ_SECONDS} seconds"
        error = self._message.lower() if self.exit_code else ""
        if "stack overflow" in error:
            return "Coq met the limit of its stack"
        if any(words in error for words in _OUT_OF_MEMORY):
            return f"Coq ran out of memory, of which it may have at most {MAX_COQ_GIBIBYTES} GiB"
        return f"coqc was ended by signal {-self.exit_code}" if self.exit_code < 0 else None

    @property
    def _message(self) -> str:
        return self.errors or self.output

    def __str__(self) -> str:
        """With Coq's own message, from the error on: any number of warnings may come before it."""
        ending = self.cut_short or f"coqc ended with code {self.exit_code}"
        start = self._message.find("Error:") if len(self._message) > _MAX_MESSAGE else 0
        message = (
            self._message[start:][:_MAX_MESSAGE] if start >= 0 else self._message[-_MAX_MESSAGE:]
        )
        return f"{ending}: {message}" if message else ending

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
        if (found := next(filter(None, map(shutil.which, _PROGRAMS)), None)) is None:
            raise InputError(
                f"Coq's compiler coqc is not on the PATH, nor is rocq: {HOW_TO_INSTALL}"
            )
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
        options = [*_PROGRAMS[self.program.stem.lower()], *_OPTIONS]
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
                    running[file] = _Process([self.program, *options, file], folder)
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
        self._output = tempfile.TemporaryFile()  # noqa: SIM115 - closed by finish()
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115
        inherited = {key: value for key, value in os.environ.items() if key not in _LIBRARY_PATHS}
        self._deadline = time.monotonic() + MAX_COQ_SECONDS
        try:
            self._process = subprocess.Popen(
                command,
                cwd=folder,
                env=inherited | _NO_DATA_FOLDERS,
                stdin=subprocess.DEVNULL,
                stdout=self._output,
                stderr=self._errors,
            )
        except OSError as error:
            self._output.close()
            self._errors.close()
            raise InputError(f"cannot run {command[0]}: {error.strerror}") from error
        _restrict(self._process.pid)

    def is_over(self) -> bool:
        return self._process.poll() is not None or time.monotonic() > self._deadline

    def finish(self) -> Run:
        """Stop the process if it still runs."""
        exit_code = self._process.poll()
        self._process.kill()
        self._process.wait()
        return Run(exit_code, _read_and_close(self._output), _read_and_close(self._errors))


def _read_and_close(log: IO[bytes]) -> str:
    with log:
        log.seek(0)
        return " ".join(log.read().decode(errors="replace").split())


def _restrict(process_id: int) -> None:
    """The limit on processor time ends a coqc whose parent was killed.

    Memory is limited as data, since OCaml 5 reserves 32 GiB of addresses as it starts.
    """
    if sys.platform == "linux":
        import resource

        for kind, limit in (
            (resource.RLIMIT_DATA, int(MAX_COQ_GIBIBYTES * 2**30)),
            (resource.RLIMIT_CPU, int(MAX_COQ_SECONDS) + 10),
            (resource.RLIMIT_CORE, 0),
        ):
            inherited, _ = resource.getrlimit(kind)
            if inherited == resource.RLIM_INFINITY or inherited > limit:
                with suppress(ProcessLookupError):
                    resource.prlimit(process_id, kind, (limit, limit))


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
