"""What can make a LaTeX table print other numbers than its cells hold."""

import re
from collections import deque
from collections.abc import Iterator
from itertools import pairwise

from vcmproof.errors import quoted
from vcmproof.files.cells import Unreadable
from vcmproof.files.formats.latex_syntax import Node, descendants, parse, take_arguments
from vcmproof.files.formats.latex_text import Cell, without_layout

_DEFINER = re.compile(
    r"\\(?:[gex]?def|let|newcolumntype|(?:re)?newrobustcmd"
    r"|(?:new|renew|provide|DeclareRobust|(?:New|Renew|Provide|Declare)Document)[cC]ommand)"
)
_DEFINITION_LENGTH = 20  # In nodes, of which the body is one.


def doubtful_definitions(document: list[Node]) -> dict[str, str]:
    """By the name of a macro or a type of column, why it may not print what we take it to."""
    return dict(_definitions(document))


def doubt_about(
    columns: list[Node], cells: list[Cell], definitions: dict[str, str]
) -> tuple[int, str]:
    """From which column on the numbers among these cells cannot be trusted, and why, if at all."""
    types = [*columns, *(node for cell in cells for node in cell.column_type)]
    letters = "".join(node.text for node in descendants(types) if node.text[0] != "\\")
    names = [*letters, *(macro for cell in cells for macro in cell.macros)]
    causes = [*map(definitions.get, names), *(_added_by(cell.column_type) for cell in cells)]
    if cause := next(filter(None, causes), ""):
        return 0, cause
    # Only plain columns are counted, so the doubt may start too early but never too late.
    plain = re.match(r"(?:[lcrX|\s]|[pmb]\{[^{}]*\}|@\{\})*", "".join(map(str, columns)))
    count = len(re.findall("[a-zX]", re.sub(r"\{.*?\}", "", plain[0]))) if plain else 0
    return max(count - 1, 0), _added_by(columns)


def _definitions(nodes: list[Node]) -> Iterator[tuple[str, str]]:
    for at, node in enumerate(nodes):
        yield from _definitions(node.children or [])
        if not _DEFINER.fullmatch(node.text):
            continue
        rest = deque(nodes[at + 1 : at + _DEFINITION_LENGTH])
        _, target, count, _ = take_arguments(rest, "*{[[")
        name, parameters = "".join(map(str, target)).strip(), ""
        while rest and rest[0].text != "{":
            parameters += rest.popleft().text
        (body,) = take_arguments(rest, "{")
        if node.text == "\\newcolumntype":
            if cause := _added_by(body):
                yield name, cause
        elif re.fullmatch(r"\\[a-zA-Z]+", name):
            digits = re.findall("[1-9]", parameters + "".join(map(str, count)))
            if _differs(name, int(max(digits, default="0")), None if "let" in node.text else body):
                yield name, f"line {node.line} gives {name} another meaning"


def _differs(name: str, count: int, body: list[Node] | None) -> bool:
    """A macro that we do not know is never trusted, so its definition changes nothing."""
    if name in ("\\multicolumn", "\\multirow"):
        return True
    ours = Cell(parse(name + "".join(f"{{#{at + 1}}}" for at in range(count)))).text
    return not isinstance(ours, Unreadable) and (body is None or Cell(body).text != ours)


def _added_by(columns: list[Node]) -> str:
    """With r@{.}l, the cells 3 and 5 print as 3.5."""
    for sign, added in pairwise(descendants(columns)):
        is_insertion = sign.text.rstrip().endswith(("<", ">", "@", "!")) and added.children
        if is_insertion and re.search(r"[\d√.,/·⋅×]", printed := without_layout([added])):
            return f"a column adds {quoted(printed)} to its cells"
    return ""
