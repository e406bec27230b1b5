"""What delimited and spaced text share: lines, comment marks, and R's row names."""

from collections.abc import Iterator
from typing import TextIO

from vcmproof.errors import InputError
from vcmproof.files.cells import COMMENT_MARK
from vcmproof.files.sheets import Meaning
from vcmproof.limits import MAX_LINE_LENGTH

Line = tuple[int, str, list[str]]
"""Its number, its text, and its cells."""


def lines_of(name: str, text: TextIO) -> Iterator[str]:
    """From the start of the text."""
    text.seek(0)
    for number, line in enumerate(iter(lambda: text.readline(MAX_LINE_LENGTH + 1), ""), 1):
        if len(line) > MAX_LINE_LENGTH:
            cause = f"the line is past the limit of {MAX_LINE_LENGTH:,} characters"
            raise line_error(name, number, cause)
        yield line


def line_error(name: str, number: int, cause: str) -> InputError:
    return InputError(f"{name}, line {number}: {cause}")


def without_mark(line: str) -> str:
    """numpy writes its header as a comment. The rest of the line stays where it is."""
    mark = COMMENT_MARK.match(line)
    return " " * mark.end() + line[mark.end() :] if mark else line


def has_row_names(
    name: str, header: Line, data: list[Line], meaning: Meaning, delimiter: str
) -> bool:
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
    counts_up = (
        len(firsts) > 1
        and firsts == [str(at + 1) for at in range(len(firsts))]
        and delimiter != ","
    )
    if not any(cells[-1].strip() for *_, cells in data):
        if counts_up:
            cause = "the rows have one cell more than the header: row names, or a last delimiter?"
            raise line_error(name, number, f"{cause} Give every column a name")
        return False
    # R never writes its header as a comment, but numpy does.
    return is_quoted or (counts_up and len(firsts) > 2 and not COMMENT_MARK.match(text))
