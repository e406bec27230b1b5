"""The function behind `vcmproof audit`."""

from vcmproof.commands.audit.findings import Audit
from vcmproof.commands.audit.user_tables import audit_file
from vcmproof.errors import InputError
from vcmproof.files.choices import Columns, TableChoice
from vcmproof.files.reading import Source
from vcmproof.inputs.counts.prose import INFINITE
from vcmproof.question.parsing import GridLike, parse_grid, parse_hops


def audit(
    path: Source | None = None,
    *,
    columns: Columns = None,
    table: TableChoice = None,
    hops: int | str | None = None,
    grid: GridLike | None = None,
) -> Audit:
    """Judge the counts in a file or a data frame, or with no path the report's.

    `columns` maps roles to the names of columns, and `table` picks one table of a file.
    `hops` and `grid`, which may be "infinite", fill in what no column gives.
    """
    given = {} if hops is None else {"hops": str(parse_hops(hops))}
    if grid is not None:
        is_infinite = isinstance(grid, str) and grid.strip().lower() == INFINITE
        given["grid"] = INFINITE if is_infinite else "{}x{}".format(*parse_grid(grid))
    if path is not None:
        return audit_file(path, columns, table, given)
    if given or columns or table is not None:
        raise InputError("--column, --table, --hops and --grid go with a file of your own")
    from vcmproof.commands.audit.report_tables import audit_report  # It loads Z3.

    return audit_report()
