"""What the formats of plain text share: lines, rules, comment marks, and R's row names."""

import re
from collections.abc import Iterator
from functools import partial
from typing import TextIO

from vcmproof.errors import InputError
from vcmproof.files.cells import COMMENT_MARK
from vcmproof.limits import MAX_LINE_LENGTH

Line = tuple[int, str, list[str]]  # Its number, its text, and its cells.

RULE = re.compile(r"(?<![^\r\n])(?=[^\r\n]*[|+])[:|+> \t]*[-=][-=:|+> \t]*(?![^\r\n])")
BOX_DRAWING = dict.fromkeys(range(0x2500, 0x2571), "+") | str.maketrans("│┃┆┊║─━┄╌═", "|||||-----")


def lines_of(name: str, text: TextIO) -> Iterator[str]:
    """From the start of the text."""
    text.seek(0)
    for number, line in enumerate(iter(partial(text.readline, MAX_LINE_LENGTH + 1), ""), 1):
        if len(line) > MAX_LINE_LENGTH:
            raise line_error(name, number, f"past the limit of {MAX_LINE_LENGTH:,} characters")
        yield line


def line_error(name: str, number: int, cause: str) -> InputError:
    return InputError(f"{name}, line {number}: {cause}")


def unmarked(line: str) -> str:
    """numpy writes its header as a comment. The rest of the line stays where it is."""
    mark = COMMENT_MARK.match(line)
    return " " * mark.end() + line[mark.end() :] if mark else line


def has_row_names(name: str, header: Line, data: list[Line], delimiter: str) -> bool:
    """Whether the rows start with a cell that has no name in the header, as R writes them.

    A row that is one cell too long may as well end in a delimiter, or hold a decimal comma.
    """
    number, text, names = header
    firsts = [cells[0].strip() for *_, cells in data]
    if {len(cells) for *_, cells in data} != {len(names) + 1} or len(set(firsts)) < len(firsts):
        return False
    is_quoted = all(line.startswith('"') for _, line, _ in [header, *data])
    if is_quoted and all(map(str.isdigit, firsts)):
        return True
    counts_up = delimiter != "," and firsts == [str(at + 1) for at in range(len(firsts))]
    if not any(cells[-1].strip() for *_, cells in data):
        if counts_up and len(firsts) > 1:
            cause = "the rows have one cell more than the header: row names, or a last delimiter?"
            raise line_error(name, number, f"{cause} Give every column a name")
        return False
    # R never writes its header as a comment, but numpy does.
    return is_quoted or (counts_up and len(firsts) > 2 and not COMMENT_MARK.match(text))
