"""Tables with bars between their cells: in Markdown, or as programs print them in boxes."""

import re
from collections.abc import Iterator

from markdown_it import MarkdownIt

from vcmproof.files.cells import Unreadable, holds_a_row
from vcmproof.files.formats.latex_syntax import parse
from vcmproof.files.formats.text_lines import BOX_DRAWING, RULE, line_error
from vcmproof.files.sheets import Row, Sheet, Text, name_as_unread
from vcmproof.files.tables import leaves_rows_out

_BAR = re.compile(r"(?<!\\)\|")
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_CAPTION = re.compile(r"(?:[Tt]able(?: \d+)?)?[:.] |[*_]+Table\b")
_OTHER_TABLE = re.compile(r"(?i)<table\b|\\begin\{\w*tab")
_DEEPEST = 200
_MARKDOWN = MarkdownIt()


def read_markdown(name: str, source: str) -> list[Sheet]:
    """Over a table stand its headings, the text since the last of them, and a caption below."""
    tables: list[tuple[list[Row], list[Text], list[Text]]] = []
    headings, prose = list[tuple[str, Text]](), list[Text]()
    earlier = list[tuple[str, Text]]()  # The text of the open sections, each with its level.
    rows, end = list[Row](), 0  # Of the table that no text has followed yet, and its last line.
    for tag, lines in _blocks(name, source.translate(BOX_DRAWING)):
        has_table = any(RULE.match(line) for _, line in lines)
        if tag.startswith("h") and not has_table:
            tag = "h0" if lines[0][0] == 2 and source.startswith("---") else tag  # Front matter.
            # Right below another, it may be one of the comments above a printed table.
            above = [(tag, text) for _, text in headings if text[0] == lines[0][0] - 1]
            earlier = [each for each in earlier if each[0] < tag] + above
            is_comment = above and not name.lower().endswith((".md", ".markdown"))
            headings = [each for each in headings if each[0] < tag or is_comment]
            headings.append((tag, (lines[0][0], _text(" ".join(line for _, line in lines)))))
            prose, rows = [], []
            continue
        for (number, line), (_, following) in zip(lines, [*lines[1:], (0, "")], strict=True):
            is_next = rows and (number == end + 1 or leaves_rows_out([line]))
            # In the body of a table, single dashes are missing values.
            if RULE.match(line) and not (len(rows) > 1 and not re.search("--|==|[+]", line)):
                end += number == end + 1
            elif rows and _CAPTION.match(line) and not _BAR.search(line):
                has_caption = any(_CAPTION.match(text) for _, text in tables[-1][1][:1])
                (prose if has_caption else tables[-1][1]).insert(0, (number, _text(line)))
                rows = []
            elif is_next or line.startswith("|") or (_BAR.search(line) and RULE.match(following)):
                # Rows that a blank line cuts off, with no header of their own, stay in their table.
                if not rows or (not is_next and RULE.match(following)):
                    over = [*prose, *(text for _, text in reversed(headings))]
                    tables.append((rows := [], over, [text for _, text in earlier[-200:]]))
                cells = _BAR.split(re.sub(r"^\||(?<!\\)\|$", "", line))
                rows.append((number, list(map(_text, cells))))
                prose, end = [], number
            else:
                if _OTHER_TABLE.search(line) or holds_a_row(line):
                    name_as_unread(f"{name}, line {number}", line)
                prose[:0] = [(number, _text(line))] if tag != "code" or has_table else []
                earlier += [(headings[-1][0] if headings else "", text) for text in prose[:1]]
                rows = []
    numbered = ((f"{name}, table {n}", *each) for n, each in enumerate(tables, 1))
    return [Sheet(n, rows.copy, "line", (*over,), (*far,)) for n, rows, over, far in numbered]


def _blocks(name: str, source: str) -> Iterator[tuple[str, list[Text]]]:
    """The lines of each heading, paragraph and block of code or HTML, without comments.

    Markdown's own rule for tables is not used, since it drops the cells past the header's.
    """
    tag, parser = "", MarkdownIt(options_update={"maxNesting": _DEEPEST}).disable("inline")
    for token in parser.parse(source):
        if token.map and token.level >= _DEEPEST - 2:  # The parser would drop all that follows.
            raise line_error(name, token.map[0] + 1, "lists or quotes are nested too deeply")
        if token.map and token.content:
            text = _COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), token.content)
            lines = enumerate(text.split("\n"), token.map[0] + 1 + (token.type == "fence"))
            if filled := [(number, line.strip()) for number, line in lines if line.strip()]:
                yield tag if token.type == "inline" else token.tag, filled
        tag = token.tag


def _text(source: str) -> str:
    text = re.sub(r"(?<!\\)<br ?/?>", " ", source.strip())
    if re.search(r"(?<!\\)(?:</\w+>|~~|\]\()", text):
        return Unreadable(text, "its markup is not understood")
    if re.search(r"(?<!\\)\$[^$]+\$", text):
        from vcmproof.files.formats.latex_text import Cell

        return Cell(parse(re.sub(r"^([*_]+)(.+)\1$", r"\2", text).replace("%", "\\%"))).text
    if not re.search(r"[*_`\\&]", text):
        return text
    return "".join(token.content for token in _MARKDOWN.parseInline(text)[0].children or ())
