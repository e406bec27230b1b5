"""An output must not destroy an input."""

import os
from contextlib import suppress
from pathlib import Path

from vcmproof.errors import InputError


def is_same_file(output: str | None, path: str | None) -> bool:
    """Whether writing the output would change that ordinary file, however either is spelt."""
    if output is None or path is None:
        return False
    with suppress(OSError, ValueError):
        written = os.fstat(1) if output == "-" else Path(output).stat()
        return Path(path).is_file() and os.path.samestat(written, Path(path).stat())
    return False


def refuse_to_overwrite(output: str | None, *inputs: str | None) -> None:
    for path in inputs:
        if is_same_file(output, path):
            raise InputError(f"the output {output} would destroy the input {path}: name another")
