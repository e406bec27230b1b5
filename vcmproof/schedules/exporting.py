"""From a schedule to CSV, TSV, JSON or a picture."""

import shutil
import tempfile
from typing import BinaryIO

from vcmproof.drawing.figures import FORMATS, save_figure
from vcmproof.errors import InputError
from vcmproof.files.writing.schedule_files import WRITERS, write_csv
from vcmproof.schedules.outputs import Output

_MISLEADING_ENDINGS = ("eps", "gif", "jpeg", "jpg", "ods", "xls", "xlsx")


def require_format(ending: str) -> None:
    if ending in _MISLEADING_ENDINGS:
        formats = ", ".join(f".{each}" for each in (*WRITERS, *FORMATS))
        raise InputError(f"cannot write .{ending}: the formats are {formats}")


def export(output: Output, file: BinaryIO, ending: str, *, is_stream: bool) -> None:
    """A bad row in a user's file must not leave half a schedule on a stream."""
    if ending in FORMATS:
        save_figure(output.figure(), file, ending)
        return
    table, write = output.table(), WRITERS.get(ending, write_csv)
    if table.size or not is_stream:
        write(table, file)
        return
    with tempfile.TemporaryFile() as spool:
        write(table, spool)
        spool.seek(0)
        shutil.copyfileobj(spool, file)
