"""Schedules by a lattice: of a rectangle or of listed nodes, streamed."""

from __future__ import annotations

import logging
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack
from functools import partial
from typing import Any

from vcmproof.errors import InputError, quoted
from vcmproof.files.choices import Columns, chosen_columns, role_chosen
from vcmproof.files.node_lists import NodeList
from vcmproof.files.roles import ROLES, role_of
from vcmproof.files.writing.schedule_files import Row
from vcmproof.inputs.coordinates import Axes
from vcmproof.inputs.rows import coordinate_cells, is_in_degrees, refuse_graph
from vcmproof.limits import MAX_COLOURED_NODES
from vcmproof.question.parsing import BasisLike, parse_basis
from vcmproof.question.points import Point, point_text
from vcmproof.question.question import Question
from vcmproof.question.subjects import Rectangle, Subject
from vcmproof.readings import Reading
from vcmproof.schedules.outputs import GridOutput
from vcmproof.vcm.colouring import ncc1, ncc2
from vcmproof.vcm.search import optimal_lattices
from vcmproof.vcm.validity import require_valid
from vcmproof.vcm.vectors import Vector

METHODS = {"ncc1": ncc1, "ncc2": ncc2}
_ZEROS = re.compile(r"[.,]0*$")
_MAX_TABLE = 10**6
_WATCHED_NODES = 100_000
_log = logging.getLogger("vcmproof")


class LatticeColours:
    """Colours nodes one at a time, each from its position alone."""

    def __init__(self, question: Question[Subject], basis: BasisLike | None, method: str) -> None:
        self._question, self._axes = question, Axes(question.spacing)
        self._along_axes = question.spacing.along_axes
        ball = question.problem.ball()
        self._lattice = optimal_lattices(ball)[0] if basis is None else parse_basis(basis)
        require_valid(self._lattice, ball)
        if method not in list(METHODS):
            raise InputError(f"the method must be ncc1 or ncc2, not {quoted(method)}")
        self._colouring = METHODS[method](self._lattice)
        self._watched: dict[Vector, Sequence[object]] = {}
        """The first nodes, each with its id and its z."""
        self._repeat: Point | None = None

    def of_rectangle(self, grid: Rectangle) -> GridOutput:
        return self._output(self._rectangle(grid.width, grid.height), size=grid.size)

    def of_table(
        self, nodes: NodeList, columns: Columns, file: ExitStack, tell: Callable[[Reading], None]
    ) -> GridOutput:
        """After the last row the `file` is closed, and `tell` hears what was read."""
        rows = self._table(nodes.without("id"), columns, file, tell)
        return self._output(rows, other_columns=next(rows))

    def of_nodes(self, nodes: Any) -> GridOutput:
        refuse_graph(nodes, "list of nodes")
        if not isinstance(nodes, Iterable) or hasattr(nodes, "columns"):
            raise InputError(f"the nodes are an iterable of pairs, not {quoted(nodes)}")
        return self._output(self._nodes(nodes))

    def _output(
        self, rows: Iterator[Row], size: int | None = None, other_columns: Sequence[str] = ()
    ) -> GridOutput:
        lattice = self._lattice
        return GridOutput(
            self._question, self._axes, rows, lattice.index, size, other_columns, lattice
        )

    def _rectangle(self, width: int, height: int) -> Iterator[Row]:
        if width * height > MAX_COLOURED_NODES:
            raise InputError(f"the grid is past the limit of {MAX_COLOURED_NODES:,} nodes")
        xs, colouring = range(width), self._colouring
        starts = (self._along_axes((0, y)) for y in range(height))
        if self._lattice.index > min(width * height, _MAX_TABLE):
            return ((x, y, colouring((first + x, y))) for first, y in starts for x in xs)
        # The Hermite box holds each coset once, and a look-up there is quicker than the formula.
        hermite = self._lattice.hermite()
        (period, _), (shear, rise) = hermite.u, hermite.v
        box = [[colouring((x, y)) for x in range(period)] for y in range(rise)]
        rows = ((y, box[y % rise], y // rise * shear - first) for first, y in starts)
        return ((x, y, row[(x - shift) % period]) for y, row, shift in rows for x in xs)

    def _nodes(self, nodes: Iterable[Any]) -> Iterator[Row]:
        for node in nodes:
            if is_in_degrees(node):
                raise InputError("latitude and longitude lie on no lattice: give fewest=True")
            if len(cells := coordinate_cells(node)) == 3:
                raise InputError(f"a lattice colours pairs, not {quoted(node)}: give fewest=True")
            yield self._row(cells[0], cells[1], ())
        self._finish()

    def _table(
        self, nodes: NodeList, columns: Columns, file: ExitStack, tell: Callable[[Reading], None]
    ) -> Iterator[Row]:
        """First the names of the other columns, and then rows that end with their cells."""
        with file:
            header, (x_at, y_at, *z_at) = nodes.table.header, nodes.positions.values()
            kept = [at for at in range(len(header)) if at not in (x_at, y_at)]
            chosen = chosen_columns(columns, ROLES)
            role_in = partial(role_chosen, chosen) if "id" in chosen else role_of
            marks = z_at + [at for at in kept if role_in(header[at]) == "id"]
            heights: set[str] = set()

            def coloured(cells: list[str]) -> Row:
                row = self._row(cells[x_at], cells[y_at], [cells[at] for at in marks])
                heights.update(_ZEROS.sub("", cells[at]) for at in z_at if len(heights) < 2)
                return *row, *[cells[at] for at in kept]

            yield tuple(header[at] for at in kept)
            yield from (row for _, row in nodes.read(coloured))
        tell(nodes.reading)
        if len(heights) > 1:
            _log.warning("z varies, but a lattice sees x and y alone: --fewest takes all three")
        self._finish()

    def _row(self, x: str, y: str, marks: Sequence[object]) -> Row:
        axes = self._axes
        node = axes.locate(point := (axes.x.number(x), axes.y.number(y)))
        self._repeat = self._repeat or (point if node in self._watched else None)
        if len(self._watched) < _WATCHED_NODES and self._watched.setdefault(node, marks) != marks:
            cause = "would get one colour from the lattice: give --fewest"
            raise InputError(f"two nodes at {point_text(point)}, with another id or z, {cause}")
        return *node, self._colouring(self._along_axes(node))

    def _finish(self) -> None:
        from vcmproof.schedules.lattice_advice import advise  # It loads scipy.

        self._axes.require_clear_commas()
        if self._repeat:
            advice = "Nodes that share a place need ids, and --fewest"
            _log.warning("%s repeats, and is one node. %s", point_text(self._repeat), advice)
        if self._watched:
            is_all = len(self._watched) < _WATCHED_NODES
            advise(self._question, list(self._watched), self._lattice.index, is_all=is_all)
