"""Rows of totals, with which a spreadsheet may end a table of nodes or links."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from decimal import Decimal

from vcmproof.errors import quoted
from vcmproof.files.cells import is_missing, row_text
from vcmproof.files.sheets import Row, Text

_WORD = re.compile(
    r"(?i)((?:grand |sub)?tota+l[es]?|sum(?:me|a)?|somme|gesamt\w*|average|mean|count"
    r"|合計|総計|合计|总计|итого)(?:[ :(].*)?"
)
_DECIMAL = re.compile(r"[-+]?[0-9]{1,40}(?:[.,]([0-9]{1,40}))?")
_MOST_HELD = 10
TOTALS = "totals"


class Totals:
    """Holds back the last rows that start with a word like Total, to see what they are.

    If a row above has that word too, it is a name. If not, the row holds totals if it has the bare
    word, and leaves a used cell empty or has only sums, means and counts. Any other is read.
    """

    def __init__(
        self,
        all_rows: Callable[[], Iterable[Row]],
        used: Collection[int],
        is_node: Callable[[list[str]], bool] | None = None,
        *,
        keeps_whole: bool = False,
    ) -> None:
        """Where the nodes are known beforehand, `is_node` decides about a bare word."""
        self._all_rows, self._used, self._is_node = all_rows, used, is_node
        self._keeps_whole = keeps_whole
        self.doubts: list[Text] = []
        self.whole = 0
        """The line of a row that was left out, though it has a value in each used cell."""

    def without(self, rows: Iterable[Row]) -> Iterator[Row]:
        held: list[Row] = []
        for row in rows:
            cells = row[1]
            first = (cells and cells[0]) or next(filter(None, cells), "")
            if _WORD.fullmatch(first) and len(held) < _MOST_HELD:
                held.append(row)
            elif not held:
                yield row
            elif first:
                yield from (*held, row)
                held = []
        if held:
            yield from self._data_among(held)

    def _data_among(self, last: list[Row]) -> Iterator[Row]:
        above = _Above(cells for line, cells in self._all_rows() if line < last[0][0])
        for line, cells in last:
            row, label = quoted(row_text(cells)), next(filter(None, cells))
            word, has_gap = word_for_totals(label), self._has_gap(cells)
            is_bare = label.rstrip(" :").lower() == word
            is_name = self._is_node(cells) if self._is_node else word in above.words
            fits = self._is_node or has_gap or above.is_summed_up_by(cells)
            if is_name or not above.rows or (self._keeps_whole and not has_gap):
                yield line, cells
            elif is_bare and fits:
                doubt = f"{row} is taken for totals, and is not read. If it is data, move it up"
                self.doubts.append((line, doubt))
                self.whole = self.whole or (0 if has_gap else line)
            else:
                self.doubts.append((line, f"{row} is read, but may be totals. If so, cut it"))
                yield line, cells

    def _has_gap(self, cells: list[str]) -> bool:
        return any(at >= len(cells) or is_missing(cells[at]) for at in self._used)


class _Above:
    """What the rows of a table add up to, column by column."""

    def __init__(self, rows: Iterable[list[str]]) -> None:
        self.rows, self.words = 0, set[str | None]()
        self._sums, self._counts = defaultdict[int, Decimal](Decimal), Counter[int]()
        for cells in filter(any, rows):
            self.rows += 1
            for at, cell in enumerate(cells):
                if _DECIMAL.fullmatch(cell):
                    self._sums[at] += Decimal(cell.replace(",", "."))
                    self._counts[at] += 1
                else:
                    self.words.add(word_for_totals(cell))

    def is_summed_up_by(self, cells: list[str]) -> bool:
        _, *filled = (at for at, cell in enumerate(cells) if not is_missing(cell))
        return all(self._is_summary(at, cells[at]) for at in filled)

    def _is_summary(self, at: int, cell: str) -> bool:
        """Whether it is the column's count, sum or mean, to as many digits as it shows."""
        if not (number := _DECIMAL.fullmatch(cell)):
            return False
        value, total = Decimal(cell.replace(",", ".")), self._sums[at]
        summaries = self.rows, *((total, total / self._counts[at]) if self._counts[at] else ())
        rounding = Decimal("0.5").scaleb(-len(number[1] or ""))
        float_error = abs(value).scaleb(-12)
        return any(abs(summary - value) <= rounding + float_error for summary in summaries)


def word_for_totals(cell: str) -> str | None:
    return found[1].lower() if (found := _WORD.fullmatch(cell)) else None


def totals_context(line: int, unit: str = "line") -> dict[str, str]:
    """What a reading says of a row that was left out, though it could be data."""
    return {TOTALS: f"{unit} {line}"} if line else {}
