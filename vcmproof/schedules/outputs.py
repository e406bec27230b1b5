"""What `colour` gives: a schedule as rows, as a table for a file, or as a picture."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, NamedTuple, cast

from vcmproof.certificates.certificate import Certificate
from vcmproof.drawing.figures import standard_style
from vcmproof.errors import InputError, quoted
from vcmproof.files.aliases import only_names
from vcmproof.files.axes import AXES
from vcmproof.files.cells import column_key
from vcmproof.files.roles import role_of
from vcmproof.files.writing.schedule_files import NODE, WAS, Row, ScheduleTable
from vcmproof.inputs.coordinates import Axes
from vcmproof.question.answer import Schedule
from vcmproof.question.points import Coordinate, coordinate_text
from vcmproof.question.question import Question
from vcmproof.question.subjects import Finite, Links, Nodes, Rectangle, Subject
from vcmproof.schedules.on_earth import as_map, axis_columns, named_rows, spelt_rows
from vcmproof.vcm.lattice import Lattice
from vcmproof.wording import counted

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class _InSpace(NamedTuple):
    """The names tell `validate` that the first of four items is no id."""

    x: Coordinate
    y: Coordinate
    z: Coordinate
    colour: int


@dataclass(frozen=True, slots=True)
class GridOutput:
    """Nodes of a grid, which may be too many to hold."""

    question: Question[Subject]
    axes: Axes
    steps: Iterable[Row]
    """A place, a row, a colour, and the cells of the other columns. They come only once."""
    colours: int
    size: int | None = None
    other_columns: Sequence[str] = ()
    lattice: Lattice | None = None
    was: Sequence[Hashable] | None = None
    """If an old schedule was kept, the old label of each node that moves, and else None."""

    def rows(self) -> Iterable[Row]:
        steps = (row[:3] for row in self.steps) if self.other_columns else self.steps
        return self.axes.placed(steps)

    def table(self) -> ScheduleTable:
        others = _distinct_names(("x", "y"), self.other_columns)
        return _with_was(ScheduleTable(self.axes.placed(self.steps), others, self.size), self.was)

    def figure(self) -> Figure:
        axes, spacing = self.axes, self.question.spacing
        with standard_style():
            from vcmproof.drawing.grid_picture import Geometry, draw_grid  # It loads matplotlib.

            geometry = Geometry(
                spacing.triangular,
                float(spacing.dy / spacing.dx),
                lambda place: coordinate_text(axes.x.coordinate(place)),
                lambda row: coordinate_text(axes.y.coordinate(row)),
            )
            rows = ((*spacing.along_axes((x, y)), _drawn(slot)) for x, y, slot, *_ in self.steps)
            title = f"{self.question}: {counted(self.colours, 'colour')}"
            ball = self.question.problem.ball() if self.lattice else None
            return draw_grid(rows, title, geometry, lattice=self.lattice, ball=ball)


@dataclass(frozen=True, slots=True)
class NetworkOutput:
    question: Question[Nodes | Links]
    schedule: Schedule
    certificate: Certificate
    was: Sequence[Hashable] | None = None

    def rows(self) -> Iterable[Row]:
        subject, labels = self.question.subject, self.schedule.by_node()
        if isinstance(subject, Links):
            return zip(subject.keys, labels, strict=True)
        if subject.degrees:
            return named_rows(subject.degrees, labels)
        rows = ((*point, label) for point, label in zip(subject.points, labels, strict=True))
        return map(_InSpace._make, rows) if len(subject.points[0]) == 3 else rows

    def table(self) -> ScheduleTable:
        return _with_was(self._plain_table(), self.was)

    def _plain_table(self) -> ScheduleTable:
        subject = self.question.subject
        if isinstance(subject, Links):
            aliases = only_names(subject.aliases)
            named = zip(subject.names, self.schedule.by_node(), *aliases.values(), strict=True)
            return ScheduleTable(
                named, _distinct_names([NODE], [*aliases]), leading_columns=(NODE,)
            )
        axes, rows = ("x", "y", "z")[: len(subject.points[0])], self.rows()
        if degrees := subject.degrees:
            axes, rows = axis_columns(degrees), spelt_rows(degrees, self.schedule.by_node())
        rows = ((*row, *cells) for row, cells in zip(rows, subject.other_cells, strict=True))
        roles = ("colour", *AXES) if degrees else ("colour",)  # A column x would go before degrees.
        rivals = [name for name in subject.other_columns if role_of(name) in roles]
        others = _distinct_names([*map(column_key, (*axes, *rivals))], subject.other_columns)
        return ScheduleTable(rows, others, leading_columns=axes, is_in_degrees=bool(degrees))

    def figure(self) -> Figure:
        subject, network, found = self.question.subject, self.question.network, self.certificate
        weights = {} if self.was else found.weights or dict.fromkeys(found.forcing, 1)
        points = subject.points if isinstance(subject, Nodes) else None
        origin = None
        if isinstance(subject, Nodes) and subject.degrees:
            points, origin = as_map(subject.degrees, network.places())
        is_claimed = self.schedule.colours == found.colours and not self.was
        count = found.claim if is_claimed else counted(self.schedule.colours, "colour")
        with standard_style():
            from vcmproof.drawing.network_picture import draw_network  # It loads matplotlib.

            return draw_network(
                subject.names,
                list(map(_drawn, self.schedule.by_node())),
                [(p, q) for p, q in zip(*network.links.nonzero(), strict=True) if p < q],
                f"{self.question}: {count}",
                positions=network.places() if subject.spacing.triangular else points,
                weights={at: weights[key] for at, key in enumerate(subject.keys) if key in weights},
                heaviest=found.heaviest or 1,
                origin=origin,
                by_cases=found.at_least if found.cases else None,
            )


Output = GridOutput | NetworkOutput


def output_of(
    question: Question[Finite],
    schedule: Schedule,
    certificate: Certificate,
    was: Sequence[Hashable] | None = None,
) -> Output:
    subject = question.subject
    if not isinstance(subject, Rectangle):
        return NetworkOutput(cast(Question[Nodes | Links], question), schedule, certificate, was)
    width = subject.width
    rows = ((node % width, node // width, slot) for node, slot in enumerate(schedule.by_node()))
    return GridOutput(
        question, Axes(subject.spacing), rows, schedule.colours, subject.size, was=was
    )


def _with_was(table: ScheduleTable, was: Sequence[Hashable] | None) -> ScheduleTable:
    if was is None:
        return table
    rows = ((*row, label) for row, label in zip(table.rows, was, strict=True))
    others = _distinct_names([WAS], table.other_columns)
    return replace(table, rows=rows, other_columns=others, is_kept=True)


def _drawn(label: Hashable) -> int:
    if not isinstance(label, int):
        raise InputError(f"a picture numbers its slots, and {quoted(label)} is none: write a table")
    return label


def _distinct_names(reserved: Sequence[str], names: Sequence[str]) -> tuple[str, ...]:
    """Old colours and repeated names are kept, under names that clash with nothing."""
    taken, distinct = {*reserved, "colour", "colours"}, []
    for name in names:
        candidate, count = name, 1
        while column_key(candidate) in taken:
            count += 1
            candidate = f"{name} ({count})"
        taken.add(column_key(candidate))
        distinct.append(candidate)
    if distinct[-1:] == [""]:  # It would read as a delimiter that ends the header.
        distinct[-1] = "unnamed"
    return tuple(distinct)
