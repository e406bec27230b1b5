"""The one way to numba. Its cache can only save time, and its compiler cannot swallow Ctrl-C.

Compiled code sees neither the clock nor Ctrl-C, so each call must do only a slice of the work.
"""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import wraps
from typing import Any, TypeVar

import numba
from numba.extending import register_jitable

Result = TypeVar("Result")
Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(function: Callable[..., Result]) -> Callable[..., Result]:
    """Compile a function at its first call. Later calls must have arguments of the same types."""
    machine_code: Callable[..., Result] | None = None

    @wraps(function)
    def call(*arguments: object) -> Result:
        nonlocal machine_code
        if machine_code is None:
            # Ctrl-C is lost if it lands in one of LLVM's callbacks. It only lands in this thread.
            with ThreadPoolExecutor(max_workers=1) as pool:
                types = tuple(map(numba.typeof, arguments))
                machine_code = pool.submit(_compile, function, types).result()
        return machine_code(*arguments)

    return call


def subroutine(function: Function) -> Function:
    """Let compiled functions call this one. They must be in its file, as the cache goes by file."""
    register_jitable(function)
    return function


def _compile(function: Callable[..., Any], types: tuple[object, ...]) -> Any:
    """With the cache as it is, or else with the cache emptied, or else without it."""
    # A damaged file can raise anything. A fault in the function is raised again by the last try.
    with suppress(Exception):
        return numba.njit([types], cache=True)(function)
    with suppress(Exception):
        numba.njit(cache=True)(function).recompile()  # It holds no code, so this only empties.
        return numba.njit([types], cache=True)(function)
    return numba.njit([types])(function)
