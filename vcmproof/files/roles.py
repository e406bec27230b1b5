"""What a column of nodes or links is used for, such as x or colour, by its name alone."""

import re

from vcmproof.files.cells import split_unit

PLANE = ("x", "y")
DEGREES = ("latitude", "longitude")
"""The two ways in which a table can place its nodes. Either may have a z as well."""
UNNAMED_IDS = "(no name)"
"""The first of a schedule's two columns, if it has no name. pandas saves a Series so."""

_NAMES = {
    "x": ("x",),
    "y": ("y",),
    "z": ("z",),
    "latitude": ("latitude", "lat"),
    "longitude": ("longitude", "lon", "lng", "long"),
    "id": ("id", "node", "node id", "name", UNNAMED_IDS),
    "colour": ("colour", "colours", "slot", "slots", "time slot", "timeslot"),
    "source": ("source", "from"),
    "target": ("target", "to"),
    "naming": (),  # It says what names a network's nodes.
}
ROLES = tuple(_NAMES)
_ROLE_BY_NAME = {name: role for role, names in _NAMES.items() for name in names}
_IN_DEGREES = re.compile(
    r"(\w+) ?[(\[](?:(?:in )?(?:decimal )?(?:deg(?:rees?)?|°)(?: ?(?:n|e|north|east))?"
    r"|dd|wgs ?84)[)\]]"
)


def role_of(name: str) -> str | None:
    """
    >>> role_of("X (m)"), role_of("Time_Slot"), role_of("Lat (°N)"), role_of("battery")
    ('x', 'colour', 'latitude', None)
    >>> role_of("x (deg)"), role_of("long (m)")
    (None, None)
    """
    key, unit = split_unit(name)
    if angle := _IN_DEGREES.fullmatch(key):
        role = _ROLE_BY_NAME.get(angle[1])
        return role if role in DEGREES else None
    role = _ROLE_BY_NAME.get(key)
    return None if unit and role in DEGREES else role
