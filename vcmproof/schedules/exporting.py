"""From a rectangle or a file of nodes to a schedule in CSV, JSON, PNG or SVG."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO

from vcmproof.files.headers import column_key
from vcmproof.files.node_lists import open_nodes
from vcmproof.files.opening import MEBIBYTE
from vcmproof.prove.problem import Problem
from vcmproof.schedules.assigning import colour_rectangle
from vcmproof.vcm.colouring import Colouring
from vcmproof.vcm.lattice import Lattice
from vcmproof.writing.schedule_files import Schedule, write_csv, write_json

MAX_NODE_FILE_BYTES = 1024 * MEBIBYTE


@contextmanager
def open_schedule(
    source: tuple[int, int] | str, lattice: Lattice, colouring: Colouring
) -> Iterator[Schedule]:
    """The schedule for a width and height, or for the nodes in a file."""
    if isinstance(source, tuple):
        yield Schedule(colour_rectangle(lattice, colouring, *source), size=source[0] * source[1])
        return
    with open_nodes(source, ("x", "y"), MAX_NODE_FILE_BYTES) as nodes:
        header = nodes.table.header
        last = max(at for at, name in enumerate(header) if name)
        kept = [at for at in range(last + 1) if at not in nodes.positions.values()]
        rows = ((x, y, colouring((x, y)), *[cells[at] for at in kept]) for _, x, y, cells in nodes)
        yield Schedule(rows, _distinct_names([header[at] for at in kept]))


def export(
    schedule: Schedule, file: BinaryIO, ending: str, problem: Problem, lattice: Lattice
) -> None:
    """Write in the format that the file's ending names, or else as CSV."""
    if ending in ("png", "svg"):
        from vcmproof.drawing.colouring_picture import draw_colouring
        from vcmproof.drawing.figures import save_figure

        title = f"{problem}: {lattice.index} colours"
        save_figure(draw_colouring(schedule, lattice, problem.ball(), title), file, ending)
    elif ending == "json":
        write_json(schedule, file)
    else:
        write_csv(schedule, file)


def export_to_stream(schedule: Schedule, stream: BinaryIO) -> None:
    """A bad row in a user's file must not leave half a schedule on the stream."""
    if schedule.size:
        write_csv(schedule, stream)
        return
    with tempfile.TemporaryFile() as spool:
        write_csv(schedule, spool)
        spool.seek(0)
        shutil.copyfileobj(spool, stream)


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
