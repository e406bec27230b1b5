"""From a rectangle or a file of nodes to a schedule in CSV, JSON, PNG or SVG."""

import shutil
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from fractions import Fraction
from typing import Any, BinaryIO

from vcmproof.commands.frames import Frame, coordinate_text
from vcmproof.errors import InputError
from vcmproof.files.cells import column_key
from vcmproof.files.choices import Columns, TableChoice
from vcmproof.files.node_lists import open_nodes
from vcmproof.files.writing.schedule_files import Schedule, write_csv, write_json
from vcmproof.limits import MAX_NODE_FILE_BYTES
from vcmproof.prove.problem import Problem
from vcmproof.readings import Reading
from vcmproof.vcm.colouring import Colouring
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.radio_range import Range


@contextmanager
def colour_file(
    path: str,
    colouring: Colouring,
    frame: Frame,
    columns: Columns,
    table: TableChoice,
    tell: Callable[[Reading], None],
) -> Iterator[Schedule]:
    """The schedule for the nodes in a file, in steps of the grid."""
    with open_nodes(
        path, ("x", "y"), most_bytes=MAX_NODE_FILE_BYTES, columns=columns, table=table
    ) as nodes:
        header, x_at, y_at = nodes.table.header, nodes.positions["x"], nodes.positions["y"]
        kept = [at for at in range(len(header)) if at not in (x_at, y_at)]

        def coloured(cells: list[str]) -> tuple[Any, ...]:
            node = frame.locate(cells[x_at], cells[y_at])
            return *node, colouring(node), *[cells[at] for at in kept]

        rows = (row for _, row in nodes.read(coloured))
        yield Schedule(rows, _distinct_names([header[at] for at in kept]))
    tell(nodes.reading)
    frame.warn_if_out_of_range()


def export_table(schedule: Schedule, frame: Frame, file: BinaryIO, *, as_json: bool) -> None:
    rows = frame.placed(schedule.rows)
    if as_json:
        write_json(replace(schedule, rows=_in_decimals(rows)), file)
    else:
        write_csv(replace(schedule, rows=rows), file)


def export_to_stream(schedule: Schedule, frame: Frame, stream: BinaryIO) -> None:
    """A bad row in a user's file must not leave half a schedule on the stream."""
    if schedule.size:
        export_table(schedule, frame, stream, as_json=False)
        return
    with tempfile.TemporaryFile() as spool:
        export_table(schedule, frame, spool, as_json=False)
        spool.seek(0)
        shutil.copyfileobj(spool, stream)


def export_picture(
    schedule: Schedule,
    frame: Frame,
    problem: Problem,
    source: Lattice | int,
    file: BinaryIO,
    ending: str,
) -> None:
    """The source is the lattice, or the number of colours in a colouring that has none."""
    from vcmproof.drawing.figures import save_figure, standard_style

    lattice, count = (source, source.index) if isinstance(source, Lattice) else (None, source)
    title = f"{problem}: {count} colours"
    if frame.is_spaced:
        squared = problem.radio_range.squared * Fraction(frame.spacing) ** 2
        written = Range(squared) if squared >= 1 else f"{problem.radio_range} steps"
        step = coordinate_text(frame.spacing)
        title = f"R = {written}, h = {problem.hops}, spacing {step}: {count} colours"
    with standard_style():
        from vcmproof.drawing.grid_picture import Geometry, draw_grid

        geometry = Geometry(
            x=lambda step: coordinate_text(frame.x.coordinate(step)),
            y=lambda step: coordinate_text(frame.y.coordinate(step)),
        )
        ball = problem.ball() if lattice else None
        figure = draw_grid(schedule.rows, title, geometry, lattice=lattice, ball=ball)
        save_figure(figure, file, ending)


def _in_decimals(rows: Iterable[tuple[Any, ...]]) -> Iterator[tuple[Any, ...]]:
    for row in rows:
        if type(row[0]) is Fraction or type(row[1]) is Fraction:
            raise InputError(f"no JSON number holds ({row[0]}, {row[1]}) exactly: write CSV")
        yield row


def _distinct_names(names: list[str]) -> tuple[str, ...]:
    """Old colours and repeated names are kept, under names that clash with nothing."""
    taken, distinct = {"x", "y", "colour", "colours"}, []
    for name in names:
        candidate, count = name, 1
        while column_key(candidate) in taken:
            count += 1
            candidate = f"{name} ({count})"
        taken.add(column_key(candidate))
        distinct.append(candidate)
    return tuple(distinct)
