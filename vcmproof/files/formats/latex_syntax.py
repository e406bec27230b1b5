"""LaTeX source as a tree of groups and environments. Nothing is expanded, included or run.

A whole document seldom balances, since definitions hold halves of environments. So a brace or an
environment that has no partner stays in the tree as a stray, and only a table may have none.
"""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from vcmproof.errors import InputError

_MAX_DEPTH = 100
_LENGTH = r"\s*\[\s*-?[0-9.]*\s*(?:pt|em|ex|mm|cm|in|bp|\\[a-zA-Z]+)\s*\]"
_TOKEN = re.compile(
    rf"""
    (?P<nothing> \\begin\{{(?P<raw>[vV]erbatim\*?|comment|lstlisting|minted)\}}
                 (?P<listing>.*?) \\end\{{(?P=raw)\}}
               | %[^\n&]*(?:\n[ \t]*|\Z) )
    | %[^\n]*\n?[ \t]*
    | \\verb\*?(?P<bar>[^a-zA-Z\s])[^\n]*?(?P=bar) | \\(?:url|href|path)\{{[^{{}}\n]*\}}
    | \\(?P<side>begin|end)\s*\{{(?P<environment>[^{{}}]*)\}}
    | (?P<rule> \\\\ | \\(?:(?:top|mid|bottom|cmid)rule|addlinespace|tabularnewline)(?![a-zA-Z]) )
      \*? (?:{_LENGTH})? (?:\((?:[lr](?:\{{[^{{}}]*\}})?)*\))?
    | \\if0(?!0) | \\[a-zA-Z]+ | \\. | [^\\%{{}}\[\]&$*]+ | .
    """,
    re.VERBOSE | re.DOTALL,
)


@dataclass(frozen=True, slots=True)
class Node:
    """A macro, a run of text or a sign; or with children, a group or an environment."""

    text: str
    line: int
    children: list["Node"] | None = None
    is_listing: bool = False

    @property
    def environment(self) -> str:
        return self.text[7:-1] if self.text.startswith("\\begin{") else ""

    @property
    def is_stray(self) -> bool:
        is_bracket = self.text in ("{", "}") or self.text.startswith(("\\begin{", "\\end{"))
        return is_bracket and self.children is None

    @property
    def closer(self) -> str:
        return "}" if self.text == "{" else self.text.replace("\\begin", "\\end", 1)

    def __str__(self) -> str:
        inside = "" if self.children is None else "".join(map(str, self.children)) + self.closer
        return self.text + inside


def parse(source: str) -> list[Node]:
    """Text that is switched off is left out, but not a comment that has an & and may be a row."""
    nodes, opened, line, switched_off = list[Node](), list[int](), 1, 0
    for match in _TOKEN.finditer(re.sub("\r\n?", "\n", source)):
        text = f"\\{match['side']}{{{match['environment']}}}" if match["side"] else match[0]
        node = Node(match["rule"] or text, line)
        line += match[0].count("\n")
        is_copied = any(each.text == "\\let" for each in nodes[-3:])
        if switched_off or (text in ("\\iffalse", "\\if0") and not is_copied):
            is_end = text == "\\fi" or (text == "\\else" and switched_off == 1)
            switched_off += bool(re.match(r"\\if(?!f$|thenelse)", text)) - is_end
            continue
        if text == "}" or match["side"] == "end":
            if partners := [at for at in opened if nodes[at].closer == text]:
                at = partners[-1]
                del opened[opened.index(at) :]
                nodes[at:] = [Node(nodes[at].text, nodes[at].line, nodes[at + 1 :])]
                if text == "\\end{document}" and not opened:
                    break
                continue
        elif text == "{" or match["side"]:
            opened.append(len(nodes))
            if len(opened) > _MAX_DEPTH:
                raise InputError(f"line {line}: the LaTeX is nested too deeply")
        if not match["nothing"]:
            is_spaced = match["rule"] == "\\\\" and re.search(r"\[[^-]*\]", text)
            nodes += [node, Node("\\addlinespace", line)] if is_spaced else [node]
        elif match["raw"] not in (None, "comment") and "\\" not in match["listing"]:
            nodes.append(Node(f" {match['listing']}", node.line, is_listing=True))
    return nodes


def descendants(nodes: Iterable[Node]) -> Iterator[Node]:
    for node in nodes:
        yield node
        yield from descendants(node.children or ())


def take_arguments(nodes: deque[Node], kinds: str) -> list[list[Node]]:
    """One list for each of the kinds: "*" a star, "[" an optional argument, "{" a needed one."""
    return [_take_argument(nodes, kind) for kind in kinds]


def _take_argument(nodes: deque[Node], kind: str) -> list[Node]:
    if len(nodes) > 1 and nodes[0].text.isspace() and (kind == "{" or nodes[1].text == kind):
        nodes.popleft()
    if not nodes or (kind != "{" and nodes[0].text != kind):
        return []
    if kind == "[":
        length = next((at for at, node in enumerate(nodes) if node.text == "]"), -1) + 1
        return [nodes.popleft() for _ in range(length)][1:-1]
    node = nodes.popleft()
    if node.text == "{" and node.children is not None:
        return node.children
    if node.text.startswith("\\") or len(text := node.text.lstrip()) < 2:
        return [node]
    nodes.appendleft(Node(text[1:], node.line))  # Without braces, an argument is one character.
    return [Node(text[0], node.line)]
