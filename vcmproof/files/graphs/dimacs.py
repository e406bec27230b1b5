"""DIMACS: one line `p edge N M`, and then a line `e U V` for each link."""

import re
from typing import TextIO

from vcmproof.errors import InputError, quoted
from vcmproof.files.formats.text_lines import line_error, lines_of
from vcmproof.files.graphs.link_lists import LinkList
from vcmproof.readings import Reading

DIMACS_START = re.compile(r"(?:\s*c\b.*\n)*\s*(?:p\s+[a-z]+|e)[ \t]+[0-9]+[ \t]+[0-9]+\s", re.I)
_PROBLEM = re.compile(r"\s*p\s+(?:edges?|col)\s+([0-9]{1,18})\s+([0-9]{1,18})\s*")


def read_dimacs(name: str, text: TextIO) -> LinkList:
    links, promised, promise_line, unused = LinkList(name), 0, 0, set[str]()
    nodes = links.nodes
    for number, line in enumerate(map(str.lower, lines_of(name, text)), 1):
        kind, *values = line.split() or ["c"]
        if kind == "e" and len(values) in (2, 3) and values[0] in nodes and values[1] in nodes:
            links.add(nodes[values[0]], nodes[values[1]])
            if len(values) == 3:
                unused.add("weight")
        elif not promise_line and (problem := _PROBLEM.fullmatch(line)):
            promised, promise_line = int(problem[2]), number
            links.require_room_for(promised // 2)
            for node in range(1, int(problem[1]) + 1):
                links.add_node(str(node))
        elif kind == "n" and values and values[0] in nodes:
            unused.add("weights of nodes")
        elif kind != "c":
            cause = "DIMACS has one line 'p edge N M', and then lines 'e U V' of nodes from 1 to N"
            raise line_error(name, number, f"cannot read {quoted(line.strip())}: {cause}")
    links.reading = Reading(name, len(links.ends), context={"format": "DIMACS"})
    _require_promised(links, promised, f"{name}, line {promise_line}")
    links.warn_of_unused(unused)
    return links


def _require_promised(links: LinkList, promised: int, place: str) -> None:
    """Published files list each link once or twice, and count it once or twice."""
    rows, distinct = len(links.ends), links.count() + len(links.loops())
    if promised == rows or (promised, rows) == (distinct, 2 * distinct):
        return
    if (promised, rows) != (2 * distinct, distinct):
        cause = f"promises {promised} links and has {rows}"
        raise InputError(f"{links.place} {cause}: is it cut short?")
    doubt = f"the file has half of the {promised} links that it promises, and may be cut short"
    links.warn(f"{doubt}. If it only counts each link twice, write {rows} there", place)
