"""What was read to reach a verdict. The checker cannot see the reader, so the user must."""

import logging
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field, replace
from typing import Any, Self

from vcmproof.errors import quoted
from vcmproof.wording import counted


@dataclass(frozen=True, slots=True)
class Reading:
    """
    >>> print(Reading("a.csv", 3, {"x": "east"}, {"hops": "2, from line 1"}))
    read 3 rows of a.csv: x = 'east'; hops = 2, from line 1
    """

    table: str
    """The file, and which table in it if there can be several."""
    rows: int
    columns: dict[str, str] = field(default_factory=dict, hash=False)
    """By role, the name of its column."""
    context: dict[str, str] = field(default_factory=dict, hash=False)
    """By role, a value that no cell gave, and where it comes from."""
    warnings: tuple[str, ...] = ()
    """What was judged as written, though it may mean something else. Each names its place."""

    def warned(self, warnings: Iterable[str]) -> Self:
        """Logs these warnings, and gives the reading that has them too."""
        new = tuple(warnings)
        for warning in new:
            logging.getLogger("vcmproof").warning("%s", warning)
        return replace(self, warnings=self.warnings + new)

    def __str__(self) -> str:
        columns = ", ".join(f"{role} = {quoted(name)}" for role, name in self.columns.items())
        context = (f"{role} = {origin}" for role, origin in self.context.items())
        roles = "; ".join(filter(None, (columns, *context)))
        return f"read {counted(self.rows, 'row')} of {self.table}{roles and ': '}{roles}"

    def as_json(self) -> dict[str, Any]:
        """It has the key "warnings" only if there are any."""
        fields = asdict(self)
        warnings = list(fields.pop("warnings"))
        return fields | {"warnings": warnings} if warnings else fields
