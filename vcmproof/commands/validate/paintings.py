"""The colours that a user gave to nodes: at positions, or by name in a list of links."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from typing import Any

from vcmproof.commands.deployments import Deployment
from vcmproof.commands.layouts import Layout, Node, name_of, placed_rows
from vcmproof.commands.radios import Radio
from vcmproof.commands.rows import coordinate_cells, items_of, node_items
from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import value_of
from vcmproof.files.graphs.link_lists import spellings
from vcmproof.files.node_lists import NodeList
from vcmproof.files.sheets import Sheet
from vcmproof.files.writing.csv_text import name_positions
from vcmproof.limits import MAX_VALIDATED_NODES
from vcmproof.wording import listed

LabelOf = Callable[[Any], Hashable]
Lines = Iterator[tuple[int, Any]]
"""The labels of a file, each with its line."""


class PlacedPainting:
    """Its layout keeps each node's label."""

    def __init__(self, radio: Radio, label_of: LabelOf) -> None:
        self.layout, self._label_of = Layout(radio, MAX_VALIDATED_NODES, "colouring"), label_of
        self.merged: tuple[int, Node] | None = None
        """A row that repeats a node but differs in some unread cell, and so may be another node."""

    def paint_table(self, rows: NodeList) -> Lines:
        used, first_rows = set(rows.positions.values()), dict[Node, int]()
        unread = [at for at, name in enumerate(rows.table.header) if name and at not in used]
        repeats: list[Node] = []

        def paint(node: Node, cells: list[str]) -> Hashable:
            label = self._add(node, cells[rows.positions["colour"]])
            if unread and not node[1] and not self.merged:
                rest = hash(tuple(cells[at] for at in unread))
                repeats.extend([node] * (first_rows.setdefault(node, rest) != rest))
            return label

        for line, label in placed_rows(self.layout, rows, paint, may_flatten=True):
            self.merged = self.merged or ((line, repeats[0]) if repeats else None)
            yield line, label

    def paint_sheet(self, sheet: Sheet) -> Lines:
        for y, (line, cells) in enumerate(sheet.rows()):
            for x, cell in enumerate(cells):
                try:
                    yield line, self._add((self.layout.frame.point((x, y)), ""), cell)
                except InputError as error:
                    raise sheet.error(line, error) from error

    def paint_rows(self, rows: Iterable[Any]) -> None:
        firsts = []
        for row in rows:
            # Lists and arrays of four would more often be a matrix than x, y, z and a label.
            if len(cells := node_items(row)) not in (2, 3, 4 if isinstance(row, tuple) else 3):
                kinds = "x, y and a label, or a tuple of x, y, z and a label"
                raise InputError(f"a row is {kinds}, not {quoted(row)}; is it a matrix?")
            position = coordinate_cells(cells[:-1] if len(cells) > 2 else cells[0])
            self._add(node := self.layout.node(position), cells[-1])
            if len(cells) == 4 and type(row) is tuple:
                firsts.append(node[0][0])
        if len(firsts) > 1 and any(firsts == [*range(n, n + len(firsts))] for n in (0, 1)):
            advice = "leave them out if they are ids, and else give rows as ((x, y, z), label)"
            raise InputError(f"the first items of the rows count upwards: {advice}")
        self.layout.finish()

    def paint_matrix(self, rows: Iterable[Any]) -> None:
        widths = []
        for y, row in enumerate(map(items_of, rows)):
            widths.append(len(row))
            for x, label in enumerate(row):
                self._add((self.layout.frame.point((x, y)), ""), label)
        self.layout.finish()
        if len(set(widths)) > 1:
            raise InputError("the rows of the matrix differ in length")
        # Lists are labels in a picture of red, green and blue. Elsewhere they may be whole rows.
        are_lists = {isinstance(label, tuple) for label in self.layout.nodes.values()}
        if True in are_lists and (False in are_lists or 1 in (len(widths), widths[0])):
            raise InputError("a label of the matrix may be a whole row: give an array of two axes")

    def _add(self, node: Node, written: object) -> Hashable:
        advice = "" if node[1] else ". If they are two nodes, give each an id"
        return _painted(
            self._label_of,
            written,
            lambda label: self.layout.add(node, label),
            lambda: name_of(node),
            advice,
        )


class NamedPainting:
    """Every node of a list of links needs one colour, and nothing else may have one."""

    def __init__(self, deployment: Deployment, label_of: LabelOf) -> None:
        self._deployment, self._label_of = deployment, label_of
        self._labels: dict[int, Hashable] = {}

    def paint_table(self, rows: NodeList) -> Lines:
        (id_at, colour_at), names = rows.positions.values(), self._deployment.network.names
        indices = name_positions(names)

        def paint(cells: list[str]) -> Hashable:
            value_of(name := cells[id_at], "the node ")
            index = indices[name] if name in indices else indices.get(spellings({name})[name])
            return self._add(name, index, cells[colour_at])

        return rows.read(paint)

    def paint_rows(self, rows: Iterable[Any]) -> None:
        deployment = self._deployment
        indices = {
            node: at
            for each in (deployment.network.names, deployment.nodes)
            for at, node in enumerate(each)
        }
        for row in rows:
            if len(cells := items_of(row)) != 2 or not isinstance(node := cells[0], Hashable):
                raise InputError(f"with links, a row is a node and a label, not {quoted(row)}")
            self._add(node, indices.get(node, indices.get(str(node))), cells[1])

    def labels(self, place: str) -> list[Hashable]:
        nodes = self._deployment.nodes
        if bare := [quoted(node) for at, node in enumerate(nodes) if at not in self._labels]:
            raise InputError(
                f"{place} gives no colour to the node{'s' * (len(bare) > 1)} {listed(bare)}"
            )
        return [self._labels[at] for at in range(len(nodes))]

    def _add(self, node: object, index: int | None, written: object) -> Hashable:
        if index is None:
            advice = "if it is alone, list it there with no target"
            raise InputError(f"the node {quoted(node)} is not among the links: {advice}")
        return _painted(
            self._label_of,
            written,
            lambda label: self._labels.setdefault(index, label),
            lambda: quoted(node),
        )


def _painted(
    label_of: LabelOf,
    written: object,
    keep: Callable[[Hashable], Hashable],
    name: Callable[[], str],
    advice: str = "",
) -> Hashable:
    """The label. `keep` takes it, and gives the node's first one."""
    try:
        label = label_of(written)
    except InputError as error:
        raise InputError(f"the node {name()} has no colour: {error}") from error
    if (earlier := keep(label)) != label:
        both = f"{quoted(earlier)} and {quoted(label)}"
        raise InputError(f"the node {name()} has two colours, {both}{advice}")
    return label


def rows_of(colouring: Any, matrix: bool) -> Iterable[Any]:
    if matrix and isinstance(colouring, Mapping):
        raise InputError("a matrix is a file or rows of labels, not a mapping")
    if hasattr(colouring, "columns"):  # Iterating over a data frame gives the names of its columns.
        raise InputError("give a data frame of pandas, or the rows of this one")
    rows = colouring.items() if not matrix and hasattr(colouring, "items") else colouring
    if isinstance(rows, bytes) or not isinstance(rows, Iterable):
        raise InputError(f"a colouring is a path, a mapping or rows: {quoted(colouring)} is no row")
    return rows
