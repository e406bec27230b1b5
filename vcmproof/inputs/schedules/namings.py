"""The ways to match a schedule by name with its network. Each that fits best is judged.

A way pairs a column of the schedule with what the network calls its nodes: their ids, one of its
aliases, or the ids that the schedule itself has at their places.
"""

import logging
import shlex
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import product
from typing import TypeVar

from vcmproof.errors import quoted
from vcmproof.files.aliases import only_names
from vcmproof.files.cells import column_key
from vcmproof.files.doubts import settle
from vcmproof.files.names import NameIndex
from vcmproof.files.node_lists import NodeList
from vcmproof.files.sheets import warn
from vcmproof.inputs.schedules.places import ids_by_place
from vcmproof.question.subjects import Links, Nodes

T = TypeVar("T")
Network = Links | Nodes
_BY_POSITION = "--column id="
_log = logging.getLogger("vcmproof")


@dataclass(frozen=True, slots=True)
class Naming:
    by: str
    """In words, such as "id"."""
    options: str
    """Those that pick it."""
    network: Network
    """With the names that the schedule is taken to use."""
    nodes: Sequence[int | None]
    """For each of the schedule's names, the node that it then means."""
    column: int | None = None
    """Which of the schedule's columns has the names, if it is a table."""
    is_as_likely: bool = False
    """Then it is judged even if it fits fewer nodes. Row numbers fit where a name is mistyped."""

    @property
    def covered(self) -> int:
        return len(set(self.nodes) - {None})

    def rows_in(self, rows: NodeList) -> NodeList:
        if self.column is None or self.column == rows.positions["id"]:
            return rows
        return replace(rows, positions=rows.positions | {"id": self.column})


def namings_of(network: Network, given: Iterable[str]) -> list[Naming]:
    """For names that stand under no header."""
    names, namings = list(given), list[Naming]()
    named = replace(network, aliases=only_names(network.aliases))
    for key, each in _under_each_naming(named).items():
        nodes = list(map(NameIndex(each.names).find, names)) if network.aliases else []
        namings.append(Naming(key, _option("naming", key), each, nodes))
    return namings


def namings_in_table(network: Network, rows: NodeList) -> list[Naming]:
    """The first is the plain one: the column of ids holds the network's ids."""
    header, networks = rows.table.header, _under_each_naming(network)
    plain = rows.positions["id"], next(iter(networks))
    columns = list(dict.fromkeys([plain[0], *rows.columns_for("id")]))
    if isinstance(network, Links) and len(columns) == len(networks) == 1:
        return [Naming(plain[1], "", network, [])]
    body = [cells for _, cells in rows.table.body() if any(cells)]

    def found(names: Sequence[str], at: int) -> list[int | None]:
        index = NameIndex(names, has_marks=rows.table.sheet.has_comments)
        return [index.find(cells[at]) if at < len(cells) else None for cells in body]

    @cache
    def naming(at: int, key: str) -> Naming:
        options, by = _option("naming", key), key
        if len(columns) > 1 or at != plain[0]:
            options = f"{_option('id', header[at])} {options}"
        if at != plain[0]:
            by = f"the column {quoted(header[at])}"
        return Naming(by, options, networks[key], found(networks[key].names, at), at)

    # A column that is called as one of the network's, and fits it, is paired with no other.
    # Nor is that alias. The network's ids may stand in any column of ids.
    keys = list(networks if isinstance(network, Nodes) else network.aliases)
    alike = [(at, k) for (at, name), k in product(enumerate(header), keys) if _is_like(name, k)]
    alike = [pair for pair in alike if naming(*pair).covered]
    taken = {each for pair in alike for each in pair} - {plain[1]}
    names = {} if "id" in rows.chosen else only_names(network.aliases)
    pairs = [plain, *((at, key) for at, key in alike if at in columns or key in names)]
    pairs += filter(taken.isdisjoint, product(columns, [plain[1], *only_names(network.aliases)]))
    # Beside `id`, a column `node` is as likely to hold the ids, unless it holds an alias.
    equals = [(at, plain[1]) for at in rows.best_columns_for("id") if at not in taken]
    namings = [
        replace(naming(*pair), is_as_likely=pair in equals and len(equals) > 1)
        for pair in dict.fromkeys(pairs)
    ]
    if isinstance(network, Nodes) and "naming" not in rows.chosen:
        ids = ids_by_place(network, rows)
        if all(ids) and ids != list(network.names):
            placed = _renamed(network, "position", [*filter(None, ids)])
            namings.append(Naming("position", _BY_POSITION, placed, found(placed.names, plain[0])))
        elif fitting := next((each for each in namings if each.covered == network.size), None):
            ids = ids_by_place(network, fitting.rows_in(rows))
            _warn_of_other_places(fitting, ids, rows.table.sheet.name)
    return namings


def settle_namings(
    place: str,
    namings: Sequence[Naming],
    judge: Callable[[Naming], T],
    verdict: Callable[[T], str],
) -> T:
    """The result under the first naming that covers the most nodes, if all such agree."""
    most, best = max(each.covered for each in namings), list[Naming]()
    for each in namings:
        is_likely = each.covered == most or (each.is_as_likely and 2 * each.covered > most)
        if is_likely and all(each.nodes != other.nodes for other in best):
            best.append(each)
    if (plain := namings[0]) is not best[0] and plain.covered:
        cause = f"it is matched by {best[0].by}, which fits more nodes than {plain.by} does"
        warn(place, f"{cause}. If that is wrong, give {plain.options}")
    elif rival := next(
        (each for each in namings if each not in best and _nearly_fits(each, best[0])), None
    ):
        cause = f"it is matched by {best[0].by}, though by {rival.by} most rows fit too, and differ"
        warn(place, f"{cause}. If that is wrong, give {rival.options}")
    advice = "It fits the nodes in both ways: give the option that is meant"
    result = settle(place, [(each.options, each) for each in best], judge, verdict, advice)
    if len(best) > 1:
        fitting = " and by ".join(each.by for each in best)
        _log.warning("%s: it fits the nodes by %s; the verdict is the same", place, fitting)
    return result


def _nearly_fits(rival: Naming, best: Naming) -> bool:
    """One mistyped name must not hide that the two disagree."""
    pairs = zip(rival.nodes, best.nodes, strict=True)
    is_near = best.covered / 2 < rival.covered < best.covered
    return is_near and any(None not in pair and pair[0] != pair[1] for pair in pairs)


def _under_each_naming(network: Network) -> dict[str, Network]:
    """By the value of `naming` that picks it. The ids come first."""
    own = network.reading.columns.get("id", "id") if network.reading else "id"
    aliases = {key: names for key, names in network.aliases.items() if key != own}
    return {own: network} | {key: _renamed(network, key, names) for key, names in aliases.items()}


def _renamed(network: Network, key: str, names: Sequence[str]) -> Network:
    if reading := network.reading:
        reading = replace(reading, context=reading.context | {"naming": key})
    if isinstance(network, Nodes):
        return replace(network, ids=names, own_keys=None, reading=reading, aliases={})
    return replace(network, names=names, keys=names, reading=reading, aliases={})


def _warn_of_other_places(naming: Naming, ids: Sequence[str | None], place: str) -> None:
    """Some nodes have moved, so the positions cannot be judged. But the ids may have shifted."""
    network, options = naming.network, naming.options
    index = NameIndex(network.names)
    for node, name in enumerate(ids):
        if name and index.find(name) != node:
            cause = f"{quoted(name)} stands where the network has {quoted(network.names[node])}"
            advice = f"If the ids are right, {options} says so"
            warn(place, f"{cause}, and is matched by its id. {advice}")
            return


def _is_like(first: str, second: str) -> bool:
    return column_key(first) == column_key(second)


def _option(role: str, name: str) -> str:
    return f"--column {role}={shlex.quote(name)}"
