"""Something that the user hands in, with the options that say how to read it."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from vcmproof.errors import InputError
from vcmproof.files.choices import Columns, TableChoice
from vcmproof.files.node_lists import NodeList, open_nodes
from vcmproof.files.reading import is_source
from vcmproof.limits import MAX_SCHEDULE_BYTES

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Given:
    value: Any
    """A path, a data frame, or Python's own values."""
    columns: Columns = None
    table: TableChoice = None

    @property
    def is_table(self) -> bool:
        """Whether it is a file or a data frame."""
        return is_source(self.value)

    def refuse_idle_choices(self) -> None:
        """An option that has no table to act on must not be dropped in silence."""
        has_choices = self.columns not in (None, {}) or self.table is not None
        if has_choices and not self.is_table:
            raise InputError("--column and --table go with a table that has a header")

    def open(
        self,
        required: Sequence[str],
        optional: Sequence[str] = (),
        most_bytes: int = MAX_SCHEDULE_BYTES,
    ) -> AbstractContextManager[NodeList]:
        """Its one table that has columns for the required roles."""
        choices: dict[str, Any] = {"columns": self.columns, "table": self.table}
        return open_nodes(self.value, required, optional, most_bytes=most_bytes, **choices)


def beside(ask: Callable[..., T], network: object, schedule: Given) -> tuple[T, Given]:
    """Ask about a network that comes with a schedule, where one set of options serves both.

    Each takes the columns that it has roles for. The choice of a table is the schedule's, unless
    the network cannot be read without it.
    """
    if not is_source(network):
        schedule.refuse_idle_choices()
        return ask(), schedule
    if not schedule.is_table:
        return ask(columns=schedule.columns, table=schedule.table), Given(schedule.value)
    try:
        return ask(columns=schedule.columns), schedule
    except InputError:
        if schedule.table is None:
            raise
        return ask(columns=schedule.columns, table=schedule.table), replace(schedule, table=None)
