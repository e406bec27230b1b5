"""What appears on standard error while a command works: a progress bar, and warnings."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from vcmproof.cli.output import remark
from vcmproof.progress import listening

_QUIET_SECONDS = 1.0
_REFRESH_SECONDS = 0.1


@contextmanager
def progress_bar(is_wanted: bool = True) -> Iterator[None]:
    """Show progress on a terminal, once the work has lasted long enough to be noticed."""
    if not (is_wanted and sys.stderr.isatty()):
        yield
        return
    latest: list[tuple[str, int, int | None]] = [("Working", 0, None)]
    finished = threading.Event()

    def note(stage: str, done: int, total: int | None) -> None:
        latest[0] = stage, done, total

    def paint() -> None:
        with suppress(ImportError, MemoryError, OSError, RuntimeError):  # The work needs no bar.
            _paint(latest, finished)

    painter = threading.Thread(target=paint, daemon=True)
    painter.start()
    try:
        with listening(note):
            yield
    finally:
        finished.set()
        painter.join()


def _paint(latest: list[tuple[str, int, int | None]], finished: threading.Event) -> None:
    if finished.wait(_QUIET_SECONDS):
        return
    # Each file that an import reads costs this thread its turn, so it asks for turns more often.
    usual_interval = sys.getswitchinterval()
    sys.setswitchinterval(usual_interval / 50)
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TimeElapsedColumn

    sys.setswitchinterval(usual_interval)
    columns = "{task.description}", BarColumn(), TaskProgressColumn(), TimeElapsedColumn()
    console = Console(stderr=True)
    with Progress(*columns, console=console, transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("", total=None)
        while True:
            stage, done, total = latest[0]
            bar.tasks[0].total = total  # update() cannot go back to an unknown total.
            counted = f"{stage}: {done:,}" if done and total is None else stage
            bar.update(task, description=counted, completed=done)
            if finished.wait(_REFRESH_SECONDS):
                return


@contextmanager
def warnings_shown() -> Iterator[None]:
    """Pass on what the readers say about the parts of a file that they leave out."""
    import logging

    class Remarks(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            if (message := record.getMessage()) not in said:  # A file may be read twice.
                said.add(message)
                remark(message)

    logger, handler, said = logging.getLogger("vcmproof"), Remarks(), set[str]()
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)
