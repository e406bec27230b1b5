"""Exit codes, and printing in which users' text stays text."""

import json
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from enum import IntEnum

from vcmproof.errors import BasisError, UndecidedError

Cells = Sequence[object]

_MAX_RICH_ROWS = 500
_MARKDOWN_ESCAPES = {ord(char): f"\\{char}" for char in "\\`*_[]<>|&~$!#@"}


class Exit(IntEnum):
    DONE = 0
    REFUTED = 1
    BAD_INPUT = 2
    UNDECIDED = 3
    BUG = 70
    INTERRUPTED = 130


def printable(value: object) -> str:
    """One line that cannot steer a terminal."""
    text = "" if value is None else str(value)
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def say(line: object = "") -> None:
    print(printable(line))


def remark(line: object) -> None:
    with suppress(OSError):  # The terminal may be gone, and the exit code must still be right.
        print(f"vcmproof: {printable(line)}", file=sys.stderr, flush=True)


def complain(line: object, status: Exit) -> Exit:
    remark(line)
    return status


def say_json(value: object) -> None:
    print(json.dumps(value, indent=2))


@contextmanager
def verdicts_as_json(is_wanted: bool) -> Iterator[None]:
    """A refuted basis and an undecided question are answers, so --json prints them too."""
    try:
        yield
    except BasisError as error:
        if is_wanted:
            verdict = "invalid" if error.conflict else "valid but not optimal"
            witnesses = {"conflict": error.conflict, "better_basis": error.better_basis}
            say_json({"verdict": verdict, "reason": str(error), **witnesses})
        raise
    except UndecidedError as error:
        if is_wanted:
            say_json({"verdict": "undecided", "reason": str(error)})
        raise


def say_table(header: Cells, rows: Sequence[Cells]) -> None:
    """Wrapped to fit a terminal. In a pipe each row keeps to one line, for grep."""
    lines = [[printable(cell) for cell in row] for row in (header, *rows)]
    if sys.stdout.isatty() and len(rows) <= _MAX_RICH_ROWS:
        from rich.console import Console
        from rich.table import Column, Table
        from rich.text import Text

        columns = (Column(name, overflow="fold") for name in lines[0])
        table = Table(*columns, box=None, pad_edge=False, collapse_padding=True)
        for line in lines[1:]:
            table.add_row(*map(Text, line))
        Console().print(table)
        return
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        print("  ".join(map(str.ljust, line, widths)).rstrip())


def as_markdown(value: object) -> str:
    return printable(value).translate(_MARKDOWN_ESCAPES).replace("://", "\\://")


def say_markdown_table(header: Cells, rows: Sequence[Cells]) -> None:
    for row in header, ["---"] * len(header), *rows:
        print(f"| {' | '.join(map(as_markdown, row))} |")
