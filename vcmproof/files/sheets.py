"""The one shape that every format gives a table."""

import logging
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import PADDING, Unreadable, count_numbers

Row = tuple[int, list[str]]  # A line, and its cells. A merged cell stands in each of its places.
Text = tuple[int, str]  # A line, or 0 if there is none, and the prose there.
Meaning = Callable[[str], Hashable | None]  # What a name means to the caller, if anything.

MAX_SPAN = 100
_STRAY_BLANK = Unreadable("", "a blank below a rule may belong to the label below it: fill it in")


@dataclass(frozen=True, slots=True)
class Sheet:
    name: str  # The file, and which table in it if there can be several.
    rows: Callable[[], Iterable[Row]]  # Gives them from the start.
    unit: str = "line"
    captions: tuple[Text, ...] = ()  # The text over the table, nearest first.
    earlier: tuple[Text, ...] = ()  # Text further up, which may still hold for the table.
    has_comments: bool = True  # Whether a row may be one.
    is_printed: bool = False  # Laid out for the eye: blanks that start a row repeat what is above.
    is_addressed: bool = False  # Each cell knows its column, so the length of a row means nothing.
    is_keyed: bool = False  # Its first row holds keys, and so is a header whatever it says.

    def trimmed_rows(self) -> Iterator[Row]:
        return ((line, [cell.strip(PADDING) for cell in cells]) for line, cells in self.rows())

    def place(self, line: int) -> str:
        return f"{self.name}, {self.unit} {line}"

    def error(self, line: int, cause: object) -> InputError:
        return InputError(f"{self.place(line)}: {cause}")


def warn(place: str, text: str) -> None:
    logging.getLogger("vcmproof").warning("%s: %s", place, text)


def name_as_unread(place: str, text: str) -> None:
    warn(place, f"not read as a row: {quoted(text)}")


def doubt_blanks(top: list[str], cells: list[str]) -> None:
    """Makes the leading blanks of a group's top row unreadable, if a later row has a label there.

    That label may be centred on the group, so the blanks need not repeat the row above the group.
    """
    for at, cell in enumerate(cells[: len(top)]):
        if cell and not any(top[: at + 1]):
            top[at] = _STRAY_BLANK


def count_known(names: Iterable[str], meaning: Meaning) -> int:
    return len(set(map(meaning, names)) - {None})


def header_position(rows: list[list[str]], meaning: Meaning) -> int:
    """The row with the most known names. A tie goes to one above numbers, then to the shortest."""
    knowns = [count_known(cells, meaning) for cells in rows]
    has_data = [bool(count_numbers(cells)) for cells in [*rows[1:], []]]
    merits = [(k, has_data[at], -len(rows[at])) if k else () for at, k in enumerate(knowns)]
    return merits.index(max(merits))
