"""The entry point: it turns every way of ending into an exit code."""

import gc
import io
import os
import signal
import sys

from vcmproof.cli.output import Exit, complain
from vcmproof.cli.shortages import library_exits_caught, shortage_behind
from vcmproof.errors import InputError, RefutedError, UndecidedError
from vcmproof.files.writing.whole_files import discard_partial_files

_OBJECTS_BETWEEN_COLLECTIONS = 20_000  # Python's 700 make it collect all through the imports.


def main() -> int:
    if sys.stdout is None or sys.stderr is None:  # The caller has closed one.
        return Exit.BAD_INPUT
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    _prepare_streams()
    _treat_signals_as_ctrl_c()
    try:
        with library_exits_caught():
            return run(sys.argv[1:])
    except KeyboardInterrupt:  # A second signal has cut the tidying short.
        return Exit.INTERRUPTED
    finally:
        discard_partial_files()
        _flush_streams()
        gc.freeze()  # Collecting on the way out would take a tenth of a short command's time.


def run(arguments: list[str]) -> int:
    """The exit code of a command. Python's own code for a failure is 1, which means "refuted"."""
    try:
        from vcmproof.cli.commands import dispatch  # Even an import can run out of memory.

        status = dispatch(arguments)
        sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        return complain("interrupted", Exit.INTERRUPTED)
    except BrokenPipeError:
        return Exit.INTERRUPTED
    except RefutedError as error:
        return complain(error, Exit.REFUTED)
    except UndecidedError as error:
        return complain(f"undecided: {error}", Exit.UNDECIDED)
    except Exception as error:
        return _explain(error)


def _explain(error: Exception) -> Exit:
    if shortage := shortage_behind(error):
        return complain(f"undecided: {shortage}", Exit.UNDECIDED)
    if isinstance(error, InputError | OSError):
        return complain(error, Exit.BAD_INPUT)
    if os.environ.get("VCMPROOF_TRACEBACK"):
        sys.excepthook(type(error), error, error.__traceback__)
    return complain(f"a bug in vcmproof: {error!r}; VCMPROOF_TRACEBACK=1 shows where", Exit.BUG)


def _prepare_streams() -> None:
    """Windows would give a pipe or a file its code page and CRLF, and so other bytes."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            if not stream.isatty():
                is_chosen = os.environ.get("PYTHONIOENCODING")
                stream.reconfigure(encoding=None if is_chosen else "utf-8", newline="\n")
            stream.reconfigure(errors="backslashreplace")


def _treat_signals_as_ctrl_c() -> None:
    for name in "SIGTERM", "SIGHUP", "SIGBREAK":
        number = getattr(signal, name, None)
        if number and signal.getsignal(number) != signal.SIG_IGN:  # As under nohup.
            signal.signal(number, signal.default_int_handler)


def _flush_streams() -> None:
    """Python would try a broken stream again on its way out, and change the exit code."""
    for stream in sys.stdout, sys.stderr:
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
