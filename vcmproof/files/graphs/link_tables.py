"""Links from a table with a header, which names the columns of the source and the target."""

import re
from collections.abc import Callable, Iterable, Iterator

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import is_marked, value_of
from vcmproof.files.choices import Columns, TableChoice
from vcmproof.files.doubts import told_apart
from vcmproof.files.graphs.link_cells import LinkCells
from vcmproof.files.graphs.link_lists import LinkList
from vcmproof.files.node_lists import NodeList, open_nodes
from vcmproof.files.reading import Source
from vcmproof.files.roles import DEGREES, role_of
from vcmproof.files.sheets import Sheet
from vcmproof.limits import MAX_LINK_FILE_BYTES
from vcmproof.wording import counted

Link = tuple[int, tuple[str, str]]

_COUNT_OF_ROWS = re.compile(r"\([0-9]+ rows?\)")  # So psql ends a table.


def read_link_table(source: Source, columns: Columns, table: TableChoice) -> LinkList:
    verdict: Callable[[LinkList], str] = told_apart(
        lambda each: f"graph of {counted(len(each.nodes), 'node')}",
        lambda each: (each.nodes, each.pairs()),
    )
    roles = "source", "target"
    with open_nodes(
        source, roles, most_bytes=MAX_LINK_FILE_BYTES, columns=columns, table=table
    ) as rows:
        return rows.settle(_read, verdict)


def _read(rows: NodeList) -> LinkList:
    sheet = rows.table.sheet
    source_at, target_at = rows.positions["source"], rows.positions["target"]
    sources, targets, unread = set[str](), set[str](), list[str]()

    def ends(cells: list[str]) -> tuple[str, str]:
        source, target = cells[source_at], cells[target_at]
        is_text = type(source) is str and type(target) is str  # And not an unreadable cell.
        if not (is_text and source in sources and target in targets):
            unread.append(" ".join(cells))  # Until it turns out to be a link.
            value_of(target)
            if _COUNT_OF_ROWS.fullmatch(value_of(source)):
                raise InputError("the row is no link")
            unread.pop()
            sources.add(source)
            targets.add(target)
        return source, target

    rows.name_other_columns()
    cells = LinkCells(sheet.name, sheet.unit)
    cells.read(_under_one_header(sheet, rows.read(ends)))
    titles = [text for _, text in rows.table.titles if not is_marked(text)]
    for text in unread + [title for title in titles if len(title.split()) == 2]:
        if text.split()[0] in sources or text.split()[0] in targets:
            cause = "starts with a node, but does not fit the header"
            raise InputError(f"{sheet.name}: {quoted(text.strip())} {cause}")
    if source_at == 0 and not any(map(is_marked, sources - targets)):
        rows.marked = 0  # What is a target elsewhere starts no comment.
    links = cells.links(rows.reading)
    cells.look_at(links, rows.table.header)
    return links


def _under_one_header(sheet: Sheet, links: Iterable[Link]) -> Iterator[Link]:
    """After a gap, a source such as `id` starts another table."""
    above = None
    for link in links:
        line, (source, _) = link
        if above is not None and line > above + 1 and role_of(source) not in (None, *DEGREES):
            raise sheet.error(line, "this looks like a second header: keep one table to a file")
        above = line
        yield link
