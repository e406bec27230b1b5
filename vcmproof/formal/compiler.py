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

from vcmproof.errors import InputError
from vcmproof.progress import announce

MAX_SECONDS = 300
MAX_GIBIBYTES = 4
HOW_TO_INSTALL = (
    "install Coq 8.16, on Debian 12 with `apt-get install coq`, elsewhere with "
    "`opam install coq.8.16.1`"
)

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
    def limit_met(self) -> str | None:
        if self.exit_code is None:
            return f"Coq met its limit of {MAX_SECONDS} seconds"
        if self.exit_code and "stack overflow" in self.output.lower():
            return "Coq met the limit of its stack"
        if self.exit_code and any(
            words in self.output.lower() for words in ("out of memory", "not enough memory")
        ):
            return f"Coq met its limit of {MAX_GIBIBYTES} GiB of memory"
        return None

    def __str__(self) -> str:
        return self.limit_met or f"coqc ended with code {self.exit_code}: {self.output[:300]}"


@dataclass(frozen=True, slots=True)
class Compiler:
    program: Path
    version: str

    @staticmethod
    def find() -> Compiler:
        if (found := shutil.which("coqc")) is None:
            raise InputError(f"Coq's compiler coqc is not on the PATH: {HOW_TO_INSTALL}")
        program = Path(found).absolute()
        try:
            version = subprocess.run(
                [program, "--version"],
                stdin=subprocess.DEVNULL,
                capture_output=True,
                check=True,
                timeout=MAX_SECONDS,
            ).stdout
        except (OSError, subprocess.SubprocessError) as error:
            raise InputError(f"{program} --version fails: {HOW_TO_INSTALL}") from error
        return Compiler(program, _one_line(version))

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
                    running[file] = _Process(self.program, folder, file)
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
    def __init__(self, program: Path, folder: Path, file: str) -> None:
        self._log = tempfile.TemporaryFile()  # noqa: SIM115 - closed by finish()
        self._deadline = time.monotonic() + MAX_SECONDS
        self._process = subprocess.Popen(
            [program, "-q", "-noglob", "-Q", "VCM", "VCM", file],
            cwd=folder,
            # COQPATH would offer other libraries under the names that the claims import.
            env={name: value for name, value in os.environ.items() if name != "COQPATH"},
            stdin=subprocess.DEVNULL,
            stdout=self._log,
            stderr=subprocess.STDOUT,
        )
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
            return Run(exit_code, _one_line(log.read()))


def _restrict(process_id: int) -> None:
    """The limit on processor time ends a coqc whose parent was killed."""
    if sys.platform == "linux":
        import resource

        for kind, limit in (
            (resource.RLIMIT_AS, int(MAX_GIBIBYTES * 2**30)),
            (resource.RLIMIT_CPU, int(MAX_SECONDS) + 10),
            (resource.RLIMIT_CORE, 0),
        ):
            inherited, _ = resource.getrlimit(kind)
            if inherited == resource.RLIM_INFINITY or inherited > limit:
                with suppress(ProcessLookupError):
                    resource.prlimit(process_id, kind, (limit, limit))


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def _one_line(output: bytes) -> str:
    return " ".join(output.decode(errors="replace").split())
