"""Ways for a worker to fail, chosen by the hop count. Dask's workers load this module too."""

import os
import sys
import threading

from vcmproof import InputError
from vcmproof.commands.atlas import cases

SIZE = "20", "1-3"
certify_case = cases._certify_case


def contents(folder):
    return {
        path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }


class TwoArgumentError(Exception):
    """It is pickled with one argument, and so cannot be unpickled."""

    def __init__(self, message, _detail):
        super().__init__(message)


class HostileError(Exception):
    def __reduce__(self, *_):
        raise SystemExit

    __repr__ = __str__ = __reduce__


def throw(error):
    raise error


FAILURES = {
    11: (lambda: throw(ValueError("locked", threading.Lock())), "ValueError: .*locked"),
    12: (lambda: throw(TwoArgumentError("lopsided", 2)), "TwoArgumentError: lopsided"),
    13: (lambda: throw(HostileError()), "HostileError"),
    14: (lambda: sys.exit(4), "SystemExit: 4"),
    15: (threading.Lock, "answer cannot be read"),
    16: (lambda: TwoArgumentError("a result", 2), "answer cannot be read"),
}
PLAIN_FAILURES = {
    7: lambda: 1 / 0,
    8: lambda: throw(InputError("past some limit")),
    9: lambda: os._exit(9),
}


def failing_at(reach, hops):
    fail = FAILURES[hops][0] if hops in FAILURES else PLAIN_FAILURES.get(hops)
    return fail() if fail else certify_case(reach, hops)


def dask_setup(_worker):
    cases._certify_case = failing_at
