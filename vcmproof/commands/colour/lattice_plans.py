"""Schedules by a lattice: of a rectangle or of listed nodes, streamed."""

from __future__ import annotations

import logging
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from vcmproof.commands.frames import Frame, Point, point_text
from vcmproof.commands.layouts import grid_positions
from vcmproof.commands.radios import Radio
from vcmproof.commands.rows import coordinate_cells
from vcmproof.errors import InputError, quoted
from vcmproof.files.choices import Columns, TableChoice, chosen_columns, role_chosen
from vcmproof.files.node_lists import ROLES, open_nodes, role_of
from vcmproof.files.reading import Source
from vcmproof.files.writing.schedule_files import Row
from vcmproof.limits import MAX_COLOURED_NODES, MAX_NODE_FILE_BYTES
from vcmproof.question.parsing import BasisLike, parse_basis
from vcmproof.readings import Reading
from vcmproof.vcm.colouring import ncc1, ncc2
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.search import optimal_lattices
from vcmproof.vcm.validity import require_valid
from vcmproof.vcm.vectors import Vector
from vcmproof.wording import counted
from vcmproof.work_limit import WorkLimit, WorkLimitError

METHODS = {"ncc1": ncc1, "ncc2": ncc2}
_ZEROS = re.compile(r"[.,]0*$")
_MAX_TABLE = 10**6
_WATCHED_NODES = 100_000
_ADVISED_NODES = 5_000
_ADVICE_STEPS = 1_000_000
_log = logging.getLogger("vcmproof")


class Painter:
    """Gives rows of a node's place, its row, and its colour."""

    def __init__(self, radio: Radio, basis: BasisLike | None, method: str) -> None:
        self._radio, self.frame, self.ball = radio, Frame(radio.spacing), radio.problem.ball()
        self.lattice: Lattice = (
            optimal_lattices(self.ball)[0] if basis is None else parse_basis(basis)
        )
        require_valid(self.lattice, self.ball)
        if method not in list(METHODS):
            raise InputError(f"the method must be ncc1 or ncc2, not {quoted(method)}")
        self._colouring = METHODS[method](self.lattice)
        self._watched: dict[Vector, Sequence[object]] = {}
        """The first nodes, each with its id and its z."""
        self._repeat: Point | None = None

    def rectangle(self, width: int, height: int) -> Iterator[Row]:
        if width * height > MAX_COLOURED_NODES:
            raise InputError(f"the grid is past the limit of {MAX_COLOURED_NODES:,} nodes")
        xs, colouring = range(width), self._colouring
        starts = (self.frame.along_axes((0, y)) for y in range(height))
        if self.lattice.index > min(width * height, _MAX_TABLE):
            return ((x, y, colouring((first + x, y))) for first, y in starts for x in xs)
        # The Hermite box holds each coset once, and a look-up there is quicker than the formula.
        hermite = self.lattice.hermite()
        (period, _), (shear, rise) = hermite.u, hermite.v
        box = [[colouring((x, y)) for x in range(period)] for y in range(rise)]
        rows = ((y, box[y % rise], y // rise * shear - first) for first, y in starts)
        return ((x, y, row[(x - shift) % period]) for y, row, shift in rows for x in xs)

    def nodes(self, nodes: Iterable[Any]) -> Iterator[Row]:
        for node in nodes:
            if len(cells := coordinate_cells(node)) == 3:
                raise InputError(f"a lattice colours pairs, not {quoted(node)}: give fewest=True")
            yield self._row(cells[0], cells[1], ())
        self._advise()

    def table(
        self, source: Source, columns: Columns, table: TableChoice, tell: Callable[[Reading], None]
    ) -> Iterator[Row]:
        """First the names of the other columns, and then rows that end with their cells."""
        with open_nodes(
            source, ("x", "y"), ("z",), most_bytes=MAX_NODE_FILE_BYTES, columns=columns, table=table
        ) as nodes:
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
        self._advise()

    def _row(self, x: str, y: str, marks: Sequence[object]) -> Row:
        frame = self.frame
        node = frame.locate(point := (frame.x.number(x), frame.y.number(y)))
        self._repeat = self._repeat or (point if node in self._watched else None)
        if len(self._watched) < _WATCHED_NODES and self._watched.setdefault(node, marks) != marks:
            cause = "would get one colour from the lattice: give --fewest"
            raise InputError(f"two nodes at {point_text(point)}, with another id or z, {cause}")
        return *node, self._colouring(frame.along_axes(node))

    def _advise(self) -> None:
        """A lattice is made for the full grid, and wastes colours on a small or thin part of it."""
        from vcmproof.commands.deployments import warn_of_odd_ranges
        from vcmproof.networks.network import Network, TooDenseError
        from vcmproof.search.colourings.greedy import dsatur

        self.frame.require_clear_commas()
        if self._repeat:
            advice = "Nodes that share a place need ids, and --fewest"
            _log.warning("%s repeats, and is one node. %s", point_text(self._repeat), advice)
        if not (steps := [*map(self.frame.along_axes, self._watched)]):
            return
        network = Network([""] * len(steps), self._radio.hops, grid_positions(self._radio, steps))
        used = self.lattice.index
        with suppress(TooDenseError, WorkLimitError):
            if not self.frame.is_spaced:
                which = f" That is of the first {len(steps):,}." * (len(steps) == _WATCHED_NODES)
                warn_of_odd_ranges(network, f"{which} For a grid, give --spacing")
            if len(steps) > _ADVISED_NODES:
                return
            if (fewer := int(dsatur(network.conflicts, WorkLimit(_ADVICE_STEPS)).max()) + 1) < used:
                what = f"the lattice has {used} colours, and {counted(fewer, 'colour')} would do"
                _log.warning("%s: --fewest finds the least count for these nodes", what)
