"""The function behind `vcmproof audit`."""

from vcmproof.commands.audit.findings import Audit
from vcmproof.commands.audit.user_tables import audit_file
from vcmproof.paths import PathLike


def audit(path: PathLike | None = None) -> Audit:
    """Judge the counts in a CSV, TSV, xlsx, JSON, LaTeX or Markdown file, or the report's."""
    if path is not None:
        return audit_file(path)
    from vcmproof.commands.audit.report_tables import audit_report

    return audit_report()
