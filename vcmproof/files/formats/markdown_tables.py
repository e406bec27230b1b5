"""Pipe tables in Markdown, inside code fences or not."""

import html
import re
from collections.abc import Iterator

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import Unreadable, count_numbers, holds_a_row, is_number
from vcmproof.files.sheets import Meaning, Row, Sheet, name_as_unread, stray_tables, words_of

RULE = re.compile(r"(?<![^\r\n])(?=[^\r\n]*[|+])[:|+> \t]*[-=][-=:|+> \t]*(?![^\r\n])")

_BAR = re.compile(r"(?<!\\)\|")
_HEADING = re.compile(r"(#{1,6}) (.*)")
_OTHER_TABLE = re.compile(r"<table\b|\\begin\{\w*tab", re.IGNORECASE)
_ADVICE = "in Markdown, only tables with | between their cells are read"
_FENCE = re.compile(r"```|~~~")
_CAPTION = re.compile(r"(?:[Tt]able(?: \d+)?)?[:.] |[*_]+Table\b")
_EMPHASIS = re.compile(r"(?<![\w\\])(\*\*|__|[*_`])(?=\S)(.+?)(?<![\s\\])\1(?!\w)")
_MATHS = re.compile(r"(?<!\\)\$[^$]+\$")
_MARKUP = re.compile(r"(?<!\\)(?:</\w+>|~~|\]\()")


def read_markdown(name: str, text: str, meaning: Meaning) -> list[Sheet]:
    """A table's captions are the paragraph before it, a caption after it, and its headings."""
    tables: list[tuple[list[Row], list[str]]] = []
    headings: dict[int, str] = {}
    prose: list[tuple[int, str]] = []
    paragraph, previous = "", ""
    is_in_table = is_after_table = False
    lines = [line.strip().lstrip("> ") for line in re.split("\r\n|\r|\n", text)]
    for number, (line, following) in enumerate(zip(lines, [*lines[1:], ""], strict=True), 1):
        # Further down, single dashes are missing values.
        is_in_body = is_in_table and len(tables[-1][0]) > 1
        if RULE.match(line) and not (is_in_body and "--" not in line and "==" not in line):
            continue
        if not line or _FENCE.match(line):
            is_in_table = False
        elif not (is_in_table and _BAR.search(line)) and (heading := _HEADING.match(line)):
            headings = {level: old for level, old in headings.items() if level < len(heading[1])}
            headings[len(heading[1])] = _text(heading[2])
            paragraph, is_in_table, is_after_table = "", False, False
        elif is_after_table and _CAPTION.match(line) and not _BAR.search(line):
            # It may be the caption of the next table, so it stays the latest paragraph too.
            paragraph = _text(line)
            if not any(map(_CAPTION.match, tables[-1][1][:1])):
                tables[-1][1][0], paragraph = f"{tables[-1][1][0]} {paragraph}", ""
            is_in_table = is_after_table = False
        elif is_in_table or line.startswith("|") or (_BAR.search(line) and RULE.match(following)):
            # Rows that a blank line has cut off, with no header of their own, stay in their table.
            if not is_in_table and (RULE.match(following) or not is_after_table):
                tables.append(([], [paragraph, *reversed(headings.values())]))
            cells = _BAR.split(re.sub(r"^\||(?<!\\)\|$", "", line))
            tables[-1][0].append((number, list(map(_text, cells))))
            paragraph, is_in_table, is_after_table = "", True, True
        else:
            prose.append((number, line))
            paragraph = f"{paragraph if previous else ''} {_text(line)}".strip()
            is_after_table = False
        previous = line
    sheets = [
        Sheet(f"{name}, table {number}", rows.__iter__, captions=tuple(captions))
        for number, (rows, captions) in enumerate(tables, 1)
    ]
    return [*sheets, *_tables_in_prose(name, prose, meaning)]


def _tables_in_prose(name: str, lines: list[tuple[int, str]], meaning: Meaning) -> Iterator[Sheet]:
    """Markdown has other kinds of table, and none of them may pass for text."""
    yield from stray_tables(name, lines, meaning, _ADVICE)
    for number, line in lines:
        place, words = f"{name}, line {number}", words_of(line)
        if _OTHER_TABLE.search(line):
            raise InputError(f"{place}: {quoted(line)} starts a table, but {_ADVICE}")
        if not holds_a_row(line):
            continue
        if count_numbers(words) > max(2, len(words) * 2 // 3) and "=" not in line:
            yield Sheet(name, [(number, list(filter(is_number, words)))].__iter__)
        else:
            name_as_unread(place, line)


def _text(source: str) -> str:
    text, count = re.sub(r"(?<!\\)<br ?/?>", " ", source.strip()), 1
    if _MARKUP.search(text):
        return Unreadable(text, "its markup is not understood")
    while count:
        text, count = _EMPHASIS.subn(r"\2", text)
    if _MATHS.search(text):
        from vcmproof.files.formats.latex_text import source_to_text

        return source_to_text(text)
    return re.sub(r"\\([^\w\s]|_)|&#?\w+;", lambda found: found[1] or html.unescape(found[0]), text)
