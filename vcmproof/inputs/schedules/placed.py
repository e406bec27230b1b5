"""A schedule that gives its nodes by position, and so is its own network."""

from collections.abc import Hashable, Iterable
from typing import Any

from vcmproof.errors import InputError, quoted
from vcmproof.files.node_lists import NodeList
from vcmproof.files.sheets import Sheet
from vcmproof.inputs.collecting import Collector, Node
from vcmproof.inputs.rows import coordinate_cells, is_in_degrees, items_of, node_items
from vcmproof.inputs.schedules.labels import LabelOf, Lines, no_colour, two_colours
from vcmproof.limits import MAX_VALIDATED_NODES
from vcmproof.question.points import point_text
from vcmproof.question.spacing import Spacing
from vcmproof.question.subjects import Nodes


class SlotsByPosition:
    """Gathers nodes with their labels, from any one of four forms."""

    def __init__(self, spacing: Spacing, label_of: LabelOf) -> None:
        self._collector = Collector(spacing, MAX_VALIDATED_NODES, "colouring")
        self._label_of = label_of
        self.if_valid: InputError | None = None
        """Why a valid schedule could not be believed: two nodes may have been read as one."""

    @property
    def lost_z(self) -> str:
        return self._collector.lost_z

    def result(self, _place: str) -> tuple[Nodes, list[Any]]:
        """The nodes and their labels. They are sorted, so that the order of rows tells nothing."""
        return self._collector.sorted_subject()

    def count_rows(self) -> int:
        return len({point[1] for point, _ in self._collector.nodes})

    def read_table(self, rows: NodeList) -> Lines:
        used, first_rows = set(rows.positions.values()), dict[Node, int]()
        unread = [at for at, name in enumerate(rows.table.header) if name and at not in used]
        repeats: list[Node] = []
        colour_at = rows.positions["colour"]

        def keep(node: Node, cells: list[str]) -> Hashable:
            label = self._add(node, cells[colour_at])
            if unread and not node[1] and not repeats:
                rest = hash(tuple(cells[at] for at in unread))
                if first_rows.setdefault(node, rest) != rest:
                    repeats.append(node)
            return label

        for line, label in self._collector.read(rows, keep, may_flatten=True):
            if repeats and not self.if_valid:
                self.if_valid = rows.table.sheet.error(line, _may_be_two(repeats[0]))
            yield line, label

    def read_sheet(self, sheet: Sheet) -> Lines:
        """A matrix in a file."""
        for y, (line, cells) in enumerate(sheet.rows()):
            for x, cell in enumerate(cells):
                try:
                    yield line, self._add((self._collector.axes.point((x, y)), ""), cell)
                except InputError as error:
                    raise sheet.error(line, error) from error

    def read_rows(self, rows: Iterable[Any]) -> None:
        firsts = []
        for row in rows:
            # Lists and arrays of four would more often be a matrix than x, y, z and a label.
            if len(cells := node_items(row)) not in (2, 3, 4 if isinstance(row, tuple) else 3):
                kinds = "x, y and a label, or a tuple of x, y, z and a label"
                raise InputError(f"a row is {kinds}, not {quoted(row)}; is it a matrix?")
            self._collector.expect(degrees=is_in_degrees(row if len(cells) > 2 else cells[0]))
            position = coordinate_cells(cells[:-1] if len(cells) > 2 else cells[0])
            self._add(node := self._collector.node(position), cells[-1])
            if len(cells) == 4 and type(row) is tuple:
                firsts.append(node[0][0])
        if len(firsts) > 1 and any(firsts == [*range(n, n + len(firsts))] for n in (0, 1)):
            advice = "leave them out if they are ids, and else give rows as ((x, y, z), label)"
            raise InputError(f"the first items of the rows count upwards: {advice}")
        self._collector.finish()

    def read_matrix(self, rows: Iterable[Any]) -> None:
        """A matrix from Python."""
        widths = []
        for y, row in enumerate(map(items_of, rows)):
            widths.append(len(row))
            for x, label in enumerate(row):
                self._add((self._collector.axes.point((x, y)), ""), label)
        self._collector.finish()
        if len(set(widths)) > 1:
            raise InputError("the rows of the matrix differ in length")
        # Lists are labels in a picture of red, green and blue. Elsewhere they may be whole rows.
        are_lists = {isinstance(label, tuple) for label in self._collector.nodes.values()}
        if True in are_lists and (False in are_lists or 1 in (len(widths), widths[0])):
            raise InputError("a label of the matrix may be a whole row: give an array of two axes")

    def _add(self, node: Node, written: object) -> Hashable:
        try:
            label = self._label_of(written)
        except InputError as error:
            raise no_colour(point_text(*node), error) from error
        if (earlier := self._collector.add(node, label)) != label:
            advice = "" if node[1] else ". If they are two nodes, give each an id"
            raise two_colours(point_text(*node), earlier, label, advice)
        return label


def _may_be_two(node: Node) -> str:
    return (
        f"{point_text(*node)} is listed twice, in rows that differ. As one node it is valid, but "
        "as two it is invalid: give --column id=NAME or --column z=NAME, or remove the repeat"
    )
