"""A schedule with all that its picture needs: of a grid's nodes, or of a network."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from vcmproof.certificates.certificate import Certificate
from vcmproof.commands.frames import Coordinate, Frame, coordinate_text
from vcmproof.commands.radios import Radio
from vcmproof.drawing.figures import standard_style
from vcmproof.files.cells import column_key
from vcmproof.files.node_lists import role_of
from vcmproof.files.writing.schedule_files import NODE, Row, ScheduleTable
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.lattice import Lattice
from vcmproof.wording import counted

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from vcmproof.commands.deployments import Deployment


class _InSpace(NamedTuple):
    """The names tell `validate` that the first of four items is no id."""

    x: Coordinate
    y: Coordinate
    z: Coordinate
    colour: int


@dataclass(frozen=True, slots=True)
class GridPlan:
    radio: Radio
    frame: Frame
    steps: Iterable[Row]
    """A place, a row, a colour, and the cells of the other columns. They come only once."""
    colours: int
    size: int | None = None
    other_columns: Sequence[str] = ()
    lattice: Lattice | None = None
    ball: HopBall | None = None
    certificate: Certificate | None = None

    def rows(self) -> Iterable[Row]:
        return self.frame.placed(
            (row[:3] for row in self.steps) if self.other_columns else self.steps
        )

    def schedule(self) -> ScheduleTable:
        others = _distinct_names(("x", "y"), self.other_columns)
        return ScheduleTable(self.frame.placed(self.steps), others, self.size)

    def figure(self) -> Figure:
        frame, spacing = self.frame, self.radio.spacing
        with standard_style():
            from vcmproof.drawing.grid_picture import Geometry, draw_grid

            geometry = Geometry(
                frame.is_triangular,
                float(spacing.dy / spacing.dx) if spacing else 1,
                lambda place: coordinate_text(frame.x.coordinate(place)),
                lambda row: coordinate_text(frame.y.coordinate(row)),
            )
            rows = ((*frame.along_axes((x, y)), colour) for x, y, colour, *_ in self.steps)
            title = f"{self.radio}: {counted(self.colours, 'colour')}"
            return draw_grid(rows, title, geometry, lattice=self.lattice, ball=self.ball)


@dataclass(frozen=True, slots=True)
class NetworkPlan:
    radio: Radio
    deployment: Deployment
    certificate: Certificate

    def rows(self) -> Iterable[Row]:
        places = self.deployment.points or [(node,) for node in self.deployment.nodes]
        rows = ((*place, colour) for place, colour in zip(places, self._colours(), strict=True))
        return map(_InSpace._make, rows) if len(places[0]) == 3 else rows

    def schedule(self) -> ScheduleTable:
        deployment, names = self.deployment, self.deployment.network.names
        if not deployment.points:
            return ScheduleTable(zip(names, self._colours(), strict=True), leading_columns=(NODE,))
        axes = ("x", "y", "z")[: len(deployment.points[0])]
        rows = (
            (*row, *cells) for row, cells in zip(self.rows(), deployment.other_cells, strict=True)
        )
        old_slots = [column_key(n) for n in deployment.other_columns if role_of(n) == "colour"]
        others = _distinct_names([*axes, *old_slots], deployment.other_columns)
        return ScheduleTable(rows, others, leading_columns=axes)

    def figure(self) -> Figure:
        from scipy.sparse import triu

        deployment, found, network = self.deployment, self.certificate, self.deployment.network
        weights = found.weights or {}
        with standard_style():
            from vcmproof.drawing.network_picture import draw_network

            return draw_network(
                network.names,
                self._colours(),
                list(zip(*triu(network.links).nonzero(), strict=True)),
                f"{self.radio}: {found.claim}",
                positions=network.places() if self.radio.is_triangular else deployment.points,
                weights={at: weights[n] for at, n in enumerate(deployment.nodes) if n in weights},
                heaviest=found.heaviest or 1,
            )

    def _colours(self) -> list[int]:
        return list((self.certificate.colouring or {}).values())


Plan = GridPlan | NetworkPlan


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
