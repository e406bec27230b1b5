"""The one shape that every reader gives a table, whatever its format."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from vcmproof.errors import InputError

Row = tuple[int, list[str]]
"""A line number, and the text of the cells there."""

HeaderScore = Callable[[list[str]], int]
"""How many cells of a row are column names that the caller knows."""

MAX_TITLE_ROWS = 100


@dataclass(frozen=True, slots=True)
class Sheet:
    """A table. Its rows can be read once."""

    name: str
    """The file, and which table in it if there can be several."""
    rows: Iterator[Row]
    unit: str = "line"
    caption: str = ""
    is_source: Callable[[str], bool] = lambda _: False
    """Whether a cell is a formula or markup, whose value is not known."""

    def place(self, line: int) -> str:
        return f"{self.name}, {self.unit} {line}"

    def error(self, line: int, cause: object) -> InputError:
        return InputError(f"{self.place(line)}: {cause}")
