"""Running out of memory or threads is "undecided", however a library shows it."""

import errno
import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

from vcmproof.cli.output import Exit, remark
from vcmproof.errors import VcmproofError
from vcmproof.files.writing.whole_files import discard_partial_files

_ROOM_FOR_A_LIBRARY = 128 * 2**20


def shortage_behind(error: BaseException) -> str | None:
    """What ran out, if that is the cause of the error."""
    cause: BaseException | None = error
    while cause:
        number = getattr(cause, "errno", None)
        if isinstance(cause, MemoryError) or number == errno.ENOMEM:
            return "memory ran out"
        if isinstance(cause, RuntimeError) and "start new thread" in str(cause):
            return "memory or threads ran out"
        cause = cause.__cause__
    # A library that finds no room to load fails in any way at all, and blames its installation.
    if not isinstance(error, VcmproofError | OSError) and not _has_room():
        return f"memory ran out, and {type(error).__name__} followed"
    return None


def _has_room() -> bool:
    try:
        return bool(bytes(_ROOM_FOR_A_LIBRARY))  # Pages of zeros are reserved, and not touched.
    except MemoryError:
        return False


@contextmanager
def library_exits_caught() -> Iterator[None]:
    """OpenBLAS, inside numpy, ends the process itself when it cannot get what it needs.

    For want of threads it raises SIGINT, so it gets no threads. For want of memory it calls C's
    exit(1), so a handler of that call tidies up and exits first.
    """
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    with ExitStack() as stack:
        with suppress(ImportError, MemoryError):  # Then numpy cannot be loaded either.
            if _has_removable_exit_handlers():
                stack.enter_context(_exit_handler())
        yield


def _has_removable_exit_handlers() -> bool:
    """Only the GNU C library is known to have them."""
    try:
        return bool(os.confstr("CS_GNU_LIBC_VERSION"))
    except (AttributeError, OSError, ValueError):
        return False


@contextmanager
def _exit_handler() -> Iterator[None]:
    import ctypes

    is_running = True

    def give_up(_argument: object) -> None:
        if is_running:
            try:
                discard_partial_files()
                remark("undecided: a library gave up, as OpenBLAS does when memory runs out")
            finally:
                os._exit(Exit.UNDECIDED)

    handler = ctypes.CFUNCTYPE(None, ctypes.c_void_p)(give_up)
    libc, owner = ctypes.CDLL(None), ctypes.byref(ctypes.c_int())
    libc.__cxa_atexit(handler, None, owner)
    try:
        yield
    finally:
        is_running = False
        libc.__cxa_finalize(owner)  # Removes the handler, which must not outlive Python.
