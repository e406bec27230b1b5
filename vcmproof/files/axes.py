"""The columns that place nodes: lengths or degrees, their units, and those that are not read."""

import re
import shlex
from collections.abc import Mapping, Sequence

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import LENGTH_UNIT, column_key, split_unit
from vcmproof.files.choices import Chosen
from vcmproof.files.roles import DEGREES, PLANE, role_of
from vcmproof.files.sheets import warn
from vcmproof.files.tables import Table

AXES = (*PLANE, *DEGREES, "z")

_HEIGHTS = {"z", "altitude", "alt", "elevation", "elev", "ele", "height", "depth"}
_FLOORS = {"floor", "level", "storey"}
_ANGLES = {
    "latitude": re.compile(r"(?:\w+ )?(?:lat|\w*latitude)(?: .*)?"),
    "longitude": re.compile(r"(?:\w+ )?(?:lon|lng|long|\w*longitude)(?: .*)?"),
}
_METRES = re.compile(r"^met(?:re|er)s?$")
_LENGTH = re.compile(rf"{LENGTH_UNIT}|yd|yards?|mi|miles?|inch(?:es)?")
_ANGLE = re.compile(r"(?:decimal )?deg|°|rad(?:ians?)?$")
_DEGREES = r"dd|dms|wgs|(?:decimal )?(?:deg(?:rees?)?|°) ?"
_EARTH_UNITS = {
    "latitude": re.compile(rf"{_DEGREES}(?:n|north)?"),
    "longitude": re.compile(rf"{_DEGREES}(?:e|east)?"),
    "z": re.compile(r"(?:m|met(?:re|er)s?)(?: .*)?|ma(?:m?sl|gl)"),
}
_RADIANS = re.compile(r"\brad(?:ians?)?\b")
_HEMISPHERES = {"N", "S"}, {"E", "W"}


def ways_to_place(required: Sequence[str], chosen: Chosen) -> list[Sequence[str]]:
    """The required roles, and the same with degrees for x and y. The better comes first.

    >>> ways_to_place(["x", "y", "colour"], {})
    [['x', 'y', 'colour'], ['latitude', 'longitude', 'colour']]
    """
    if "x" not in required:
        return [required]
    named = [axes for axes in (PLANE, DEGREES) if any(map(chosen.get, axes))]
    if len(named) > 1:
        raise InputError("give --column for x and y, or for latitude and longitude, not both")
    rest = [role for role in required if role not in PLANE]
    return [[*axes, *rest] for axes in named or (PLANE, DEGREES)]


def refuse_degrees_as_lengths(table: Table, names: Sequence[str]) -> None:
    """Names such as gps_lat and gps_lon give no role, but they are no x and y either."""
    angles = {
        role: name
        for role, pattern in _ANGLES.items()
        for name in reversed(names)
        if pattern.fullmatch(split_unit(name)[0])
    }
    if len(angles) > 1:
        options = " ".join(f"--column {role}={shlex.quote(name)}" for role, name in angles.items())
        cause = "seem to be degrees of latitude and longitude"
        raise table.error(f"{quoted(list(angles.values()))} {cause}: give {options}")


def point_out_degrees(table: Table, chosen: Chosen) -> None:
    """x and y go first, though a map's export may fill them with degrees or with pixels."""
    names = {role_of(name): name for name in table.header}
    if names.keys() >= {*PLANE, *DEGREES} and not chosen.keys() & {*PLANE, *DEGREES}:
        option = f"--column latitude={shlex.quote(names['latitude'])}"
        warn(table.sheet.name, f"x and y are read as lengths. To use the degrees, give {option}")


def require_fitting_units(table: Table, way: Mapping[str, int]) -> None:
    """Lengths share one unit. Latitude and longitude are in degrees, with a height in metres.

    A unit counts the same in a column's name and in a row of units.
    """
    names = {role: table.header[at] for role, at in way.items() if role in AXES}
    in_row = {role: table.units.get(way[role], "") for role in names}
    if "x" in names:
        refuse_degrees_as_lengths(table, list(names.values()))
        if angle := next(filter(_ANGLE.match, (in_row["x"], in_row["y"])), None):
            options = "--column latitude=NAME --column longitude=NAME"
            raise table.error(
                f"x and y are lengths, not {quoted(angle)}: for degrees give {options}"
            )
        units = {split_unit(name)[1] for name in names.values() if role_of(name)} - {""}
        units.update(filter(_LENGTH.fullmatch, in_row.values()))
        if len({_METRES.sub("m", unit) for unit in units}) > 1:
            both = " and ".join(sorted(units))
            raise table.error(f"the coordinates are in different units, {both}")
        return
    for role, name in names.items():
        radians = _RADIANS.findall(column_key(name))
        for unit in filter(None, (split_unit(name)[1], in_row[role], *radians)):
            if not _EARTH_UNITS[role].fullmatch(unit):
                column = quoted(name) + f", in {quoted(unit)}," * (unit == in_row[role])
                if role == "z":
                    raise table.error(f"{column} is not in metres: convert it, or give --column z=")
                raise table.error(f"{column} is not in degrees, so it is no {role}")


class UnreadAxes:
    """Warns, once for each, of columns that are not read, and would move nodes if they vary.

    These are heights such as `floor`, and beside degrees the letters of hemispheres.
    """

    def __init__(self, table: Table, way: Mapping[str, int]) -> None:
        self._table = table
        is_placed = not way.keys().isdisjoint(AXES)
        unread = (at for at in range(len(table.header)) if is_placed and at not in way.values())
        self._advice = {at: self._advice_on(at, "latitude" in way) for at in unread}
        self.watched = {at: set[str]() for at, advice in self._advice.items() if advice}
        """The values so far of each such column that has not varied yet."""

    def look_at(self, cells: list[str]) -> None:
        for at, values in list(self.watched.items()):
            values.add(re.sub(r"[.,]0*$", "", cells[at]))  # 2.0 is 2.
            if len(values) > 1:
                del self.watched[at]
                name, advice = quoted(self._table.header[at]), self._advice[at]
                warn(self._table.sheet.name, f"{name} varies and is not read. {advice}")

    def _advice_on(self, at: int, is_in_degrees: bool) -> str | None:
        name = self._table.header[at]
        if split_unit(name)[0] in _HEIGHTS | _FLOORS:
            return f"It is z by --column z={shlex.quote(name)}"
        letters = {cells[at].upper() for _, cells in self._table.opening if at < len(cells)} - {""}
        if is_in_degrees and letters and any(letters <= pair for pair in _HEMISPHERES):
            return "If it gives the hemisphere, write south and west with a minus sign"
        return None
