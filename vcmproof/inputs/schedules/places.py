"""A schedule by id may have positions too, and these may put its ids at other nodes."""

from collections import defaultdict
from contextlib import suppress

from vcmproof.errors import InputError
from vcmproof.files.names import NameIndex
from vcmproof.files.node_lists import NodeList
from vcmproof.files.roles import DEGREES, PLANE
from vcmproof.inputs.collecting import Collector
from vcmproof.question.points import Point
from vcmproof.question.spacing import UNSTATED
from vcmproof.question.subjects import Nodes


def ids_by_place(network: Nodes, rows: NodeList) -> list[str | None]:
    """For each node, the id that the schedule has at its place, if it has one there.

    Of several nodes at one place, each takes its own id if it can.
    """
    if not (places := _places(rows, is_in_degrees=bool(network.degrees))):
        return [None] * network.size
    axes = min(len(network.positions[0]), *map(len, places.values()))
    ids: list[str | None] = [None] * network.size
    index, unmatched = NameIndex(network.names), defaultdict[Point, list[str]](list)
    for name, place in places.items():
        node = index.find(name)
        if node is not None and network.positions[node][:axes] == place[:axes]:
            ids[node] = name
        else:
            unmatched[place[:axes]].append(name)
    for node, place in enumerate(network.positions):
        if ids[node] is None and (names := unmatched.get(place[:axes])):
            ids[node] = names.pop()
    return ids


def _places(rows: NodeList, *, is_in_degrees: bool) -> dict[str, Point]:
    """By id. A schedule by id needs no positions, so one that cannot be read is passed over."""
    across, along, up = map(rows.columns_for, (*(DEGREES if is_in_degrees else PLANE), "z"))
    if not (across and along):
        return {}
    collector, places = Collector(UNSTATED, most_nodes=0), dict[str, Point]()
    collector.expect(degrees=is_in_degrees)
    axes, id_at = [across[0], along[0], *up[:1]], rows.positions["id"]
    for _, cells in rows.table.body():
        with suppress(InputError, IndexError):
            places[cells[id_at]], _ = collector.node([cells[at] for at in axes])
    return places
