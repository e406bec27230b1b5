"""A quick count of the links in a very long text, so that one past the limit is refused early.

It takes only rows that are links under any reading, so it may count too few but never too many.
"""

import re
from operator import itemgetter
from typing import TextIO

from vcmproof.files.cells import is_missing
from vcmproof.files.formats.text_lines import unmarked
from vcmproof.files.graphs.link_lists import NO_END, LinkList, rows_between_counts
from vcmproof.files.roles import role_of
from vcmproof.files.totals import word_for_totals
from vcmproof.limits import MAX_TITLE_ROWS, MEBIBYTE

_NAME = r"([0-9A-Za-z_:!-]+)"  # With a point or an accent, it might be another name respelt.


def refuse_too_many(name: str, text: TextIO) -> None:
    """For a text with no quotes, which could join its lines."""
    if not (row := _row_pattern(text)):
        return
    links = LinkList(name)
    index_of, next_count = _Indices(links).__getitem__, rows_between_counts()
    while lines := text.read(MEBIBYTE) + text.readline():
        pairs = row.findall(lines)
        links.starts.extend(map(index_of, map(itemgetter(0), pairs)))
        links.ends.extend(map(index_of, map(itemgetter(1), pairs)))
        if len(links.ends) >= next_count:
            links.count()
            next_count += rows_between_counts()
    links.count()


def _row_pattern(text: TextIO) -> re.Pattern[str] | None:
    """By the header, if there is one with a source and a target. The text is left below it."""
    text.seek(0)
    for _ in range(MAX_TITLE_ROWS):
        line = unmarked(text.readline(MEBIBYTE)).rstrip("\r\n")
        words = list(map(role_of, re.split(r"[\s,;|]+", line)))
        if "source" in words or "target" in words:
            delimiter = next((each for each in "\t;," if each in line), " ")
            roles = list(map(role_of, line.split(delimiter)))
            cells = [_NAME if r in ("source", "target") else f"[^{delimiter}\n]*" for r in roles]
            is_clear = roles.count("source") == roles.count("target") == 1
            return re.compile(rf"(?m)^(?![ #%/]){delimiter.join(cells)}\r?$") if is_clear else None
    text.seek(0)
    return re.compile(rf"(?m)^{_NAME}[\t;, ]{_NAME}(?:[\t;, ]-?[0-9]+\.[0-9]+| \{{.*\}})?\r?$")


class _Indices(dict[str, int]):
    """Numbers the nodes as they come. A word that may mean something else is no node."""

    def __init__(self, links: LinkList) -> None:
        self._links = links

    def __missing__(self, cell: str) -> int:
        is_doubtful = is_missing(cell) or role_of(cell) or word_for_totals(cell)
        self[cell] = NO_END if is_doubtful else self._links.add_node(cell)
        return self[cell]
