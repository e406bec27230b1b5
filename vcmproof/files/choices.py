"""The options that end guessing: which column has a role, and which table is meant."""

from collections.abc import Collection, Mapping

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import column_key
from vcmproof.files.sheets import Sheet
from vcmproof.wording import listed

Chosen = Mapping[str, str]
Columns = Chosen | None
TableChoice = int | str | None


def chosen_columns(columns: Columns, roles: Collection[str]) -> dict[str, str]:
    """The column that the user named for each role, or "" for none. A role may be in the plural."""
    if not isinstance(columns, Mapping | None):
        raise InputError(f"columns is a mapping from roles to names, not {quoted(columns)}")
    spelt, chosen = {role.removesuffix("s"): role for role in roles}, dict[str, str]()
    for given, name in (columns or {}).items():
        if not (role := spelt.get(column_key(str(given)).removesuffix("s"))):
            raise InputError(f"{quoted(given)} is no role here: the roles are {', '.join(roles)}")
        if not isinstance(name, str | int):
            raise InputError(f"the column for {role} needs a name, not {quoted(name)}")
        text = str(name).strip()
        sharers = {role, *(other for other in chosen if text and chosen[other] == text)}
        if role in chosen or sharers not in ({role}, {"width", "height"}, {"id", "naming"}):
            raise InputError(f"{role}={text} repeats a role or a column: each may be given once")
        chosen[role] = text
    return chosen


def role_chosen(chosen: Chosen, name: str) -> str | None:
    """The role that the user gave to a column. An exact match wins over a loose one."""
    roles = [role for role in chosen if name and chosen[role] == name]
    roles += (role for role in chosen if column_key(chosen[role]) == (column_key(name) or None))
    return next((role for role in roles if role != "naming"), None)


def chosen_sheets(name: str, sheets: list[Sheet], table: TableChoice) -> list[Sheet]:
    """The tables that have this name, key, caption or heading, or else the one of this number."""
    if table is None:
        return sheets
    key = column_key(table) if isinstance(table, str) else None
    named = [sheet for sheet in sheets if key and key in (column_key(t) for _, t in sheet.captions)]
    if found := named or [each for at, each in enumerate(sheets, 1) if str(at) == str(table)]:
        return found
    known = listed([f"{at} ({sheet.name})" for at, sheet in enumerate(sheets, 1)], 10)
    raise InputError(f"{name} has no table {quoted(table)}: its tables are {known or 'none'}")
