"""A graph file may give each node an id and a name. A schedule may use either."""

import logging
import shlex
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from vcmproof.files.doubts import settle
from vcmproof.files.names import NameIndex, plain_form
from vcmproof.files.node_lists import NodeList
from vcmproof.question.subjects import Links

T = TypeVar("T")
_log = logging.getLogger("vcmproof")


def rival_aliases(network: Links) -> Mapping[str, Sequence[str]]:
    """Those that are the ids in another order. A schedule by id repeats them, to leave no doubt."""
    if not network.aliases:
        return {}
    ids = sorted(map(plain_form, network.names))
    aliases = network.aliases.items()
    return {key: names for key, names in aliases if sorted(map(plain_form, names)) == ids}


def namings_in_table(network: Links, rows: NodeList) -> dict[str, Links]:
    """The namings that fit a table. If it repeats each node's name beside the id, it is by id."""
    header, id_at = rows.table.header, rows.positions["id"]
    body = [cells for _, cells in rows.table.body() if len(cells) > id_at and any(cells)]
    namings = namings_that_fit(network, [cells[id_at] for cells in body])
    by_id = NameIndex(network.names)
    for key, names in rival_aliases(network).items():
        if key in header and (at := header.index(key)) != id_at and "id" in namings:
            by_name = NameIndex(names)
            if all(by_id.find(c[id_at]) == by_name.find("".join(c[at : at + 1])) for c in body):
                return {"id": namings["id"]}
    return namings


def namings_that_fit(network: Links, given: Iterable[str]) -> dict[str, Links]:
    """The network under each of its namings that the given names cover best."""
    namings = {"id": network} | {key: _renamed(network, key) for key in network.aliases}
    names = set(given)
    covered = {
        key: len(set(map(NameIndex(each.names).find, names)) - {None})
        for key, each in namings.items()
    }
    return {key: each for key, each in namings.items() if covered[key] == max(covered.values())}


def _renamed(network: Links, key: str) -> Links:
    names, reading = network.aliases[key], network.reading
    if reading:
        reading = replace(reading, context=reading.context | {"naming": key})
    return replace(network, names=names, keys=names, reading=reading, aliases={})


def settle_namings(
    place: str,
    namings: Mapping[str, Links],
    judge: Callable[[Links], T],
    verdict: Callable[[T], str],
) -> T:
    """The result under the first naming, if all give one verdict."""
    options = [f"--column naming={shlex.quote(key)}" for key in namings]
    advice = "The graph file has both for its nodes: give the option that is meant"
    result = settle(place, zip(options, namings.values(), strict=True), judge, verdict, advice)
    if len(namings) > 1:
        fitting = " and by ".join(namings)
        _log.warning("%s: it fits the nodes by %s; the verdict is the same", place, fitting)
    return result
