"""From a schedule to CSV, TSV, JSON or a picture."""

import logging
import shutil
import tempfile
from pathlib import PurePath
from typing import BinaryIO

from vcmproof.drawing.figures import FORMATS, save_figure
from vcmproof.errors import InputError, quoted
from vcmproof.files.bare_tables import holds_only
from vcmproof.files.cells import column_key
from vcmproof.files.formats.json_tables import json_cell
from vcmproof.files.writing.csv_text import inert, name_cell, require_distinct_cells
from vcmproof.files.writing.overwriting import is_same_file
from vcmproof.files.writing.schedule_files import WRITERS
from vcmproof.files.writing.whole_files import is_standard_output
from vcmproof.inputs.schedules.old import OldSchedule
from vcmproof.question.subjects import Finite, Links, Rectangle
from vcmproof.readings import Reading
from vcmproof.schedules.outputs import Output
from vcmproof.wording import listed

_MISLEADING_ENDINGS = ("eps", "gif", "jpeg", "jpg", "ods", "xls", "xlsx")
_log = logging.getLogger("vcmproof")


def format_of(output: str | None) -> str:
    """By the ending of the file's name. CSV is the default."""
    ending = PurePath(output or "").suffix.lower().lstrip(".")
    formats = ", ".join(f".{each}" for each in (*WRITERS, *FORMATS))
    if ending in _MISLEADING_ENDINGS:
        raise InputError(f"cannot write .{ending}: the formats are {formats}")
    if ending in WRITERS or ending in FORMATS:
        return ending
    if ending:
        _log.warning("%s gets CSV, since its ending is none of %s", output, formats)
    return "csv"


def require_all_kept(nodes: str | None, reading: Reading | None, output: str | None) -> None:
    """A schedule repeats the table of nodes, so it may replace a file that holds nothing else."""
    if nodes is None or reading is None or not is_same_file(output, nodes):
        return
    is_table = format_of(output) in WRITERS and not is_standard_output(output)
    if not (is_table and holds_only(nodes, reading)):
        cause = f"the output {output} would replace {nodes}, which holds more than its table"
        raise InputError(f"{cause} of nodes: name another")


def require_columns_kept(path: str, old: OldSchedule, new: Output, output: str | None) -> None:
    """A new schedule may replace the old one if it has each of that one's further columns."""
    require_all_kept(path, old.reading, output)
    if not is_same_file(output, path):
        return
    kept = set(map(column_key, new.table().header))
    if lost := [quoted(name) for name in old.other_columns if column_key(name) not in kept]:
        cause = f"the output {output} would replace {path}, and lose its column {listed(lost)}"
        raise InputError(f"{cause}: name another")


def require_writable(subject: Finite, ending: str) -> None:
    """Refuses a name that `validate` could not read back from a file of this kind."""
    if ending in WRITERS and not isinstance(subject, Rectangle):
        is_link = isinstance(subject, Links)
        cell_of = json_cell if ending.endswith("json") else name_cell if is_link else inert
        require_distinct_cells(subject.names, cell_of, has_marks=cell_of is not json_cell)


def export(output: Output, file: BinaryIO, ending: str, *, is_stream: bool) -> None:
    """A bad row in a user's file must not leave half a schedule on a stream."""
    if ending in FORMATS:
        save_figure(output.figure(), file, ending)
        return
    table, write = output.table(), WRITERS[ending]
    if table.size or not is_stream:
        write(table, file)
        return
    with tempfile.TemporaryFile() as spool:
        write(table, spool)
        spool.seek(0)
        shutil.copyfileobj(spool, file)
