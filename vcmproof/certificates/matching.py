"""Whether a certificate is about the very network that a user holds.

It is if both have the same names, with the same positions or the same links. The order of the
nodes does not matter.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from vcmproof.checker.reading import parse_json
from vcmproof.errors import quoted
from vcmproof.files.names import NameIndex
from vcmproof.question.placing import positions_of
from vcmproof.question.subjects import Links, Nodes
from vcmproof.vcm.first_fit import rectangle
from vcmproof.vcm.metric import SQUARE, TRIANGULAR
from vcmproof.wording import counted


def difference(data: bytes, given: Nodes | Links) -> str | None:
    """The first difference between a well-formed certificate and the given network, in words."""
    document: Any = parse_json(data)
    if not (stated := _stated_network(document)):
        return "it is about the infinite grid"
    if isinstance(given, Nodes) and "positions" not in stated:
        return "it has no positions: give --links"
    if isinstance(given, Links) and "links" not in stated:
        return "it has no links: give --nodes"

    names = stated["names"]
    indices = _indices(names, given.names)
    if stranger := next((name for name in given.names if name not in indices), None):
        return f"it has no node {quoted(stranger)}"
    stated_index = [indices.get(name, -1) for name in given.names]
    if sorted(stated_index) != list(range(len(names))):
        return f"it has {counted(len(names), 'node')}, not {given.size}"

    if isinstance(given, Links):
        return _difference_in_links(stated, given, stated_index)
    return _difference_in_positions(stated, document.get("metric", [*SQUARE]), given, stated_index)


def stated_names(data: bytes) -> Sequence[str]:
    """What a well-formed certificate calls its nodes, if it has finitely many."""
    stated = _stated_network(parse_json(data))
    return stated["names"] if stated else []


def _stated_network(document: Any) -> Any:
    """A rectangle counts as a network whose nodes are named by their positions."""
    if "grid" not in document:
        return document.get("network")
    nodes = rectangle(*document["grid"])
    return {"names": list(map(str, nodes)), "positions": [(str(x), str(y)) for x, y in nodes]}


def _indices(stated: Sequence[str], given: Sequence[str]) -> dict[str, int]:
    """For each name that the user's file may use, the node of the certificate that it means.

    The file may be a schedule that we wrote, in which the name =pump is marked as '=pump.
    """
    if set(stated) == set(given):
        return {name: index for index, name in enumerate(stated)}
    index = NameIndex(stated)
    return {name: at for name in given if (at := index.find_same(name)) is not None}


def _difference_in_links(stated: Any, given: Links, stated_index: Sequence[int]) -> str | None:
    stated_links = {frozenset(link) for link in stated["links"]}
    given_links = {frozenset((stated_index[p], stated_index[q])) for p, q in given.pairs}
    if stated_links == given_links:
        return None
    p, q = min(map(sorted, stated_links ^ given_links))
    verb = "links" if {p, q} in stated_links else "does not link"
    return f"it {verb} {quoted(stated['names'][p])} and {quoted(stated['names'][q])}"


def _difference_in_positions(
    stated: Any, metric: list[int], given: Nodes, stated_index: Sequence[int]
) -> str | None:
    positions = positions_of(given)
    if metric != [*positions.metric]:
        advice = ": give --triangular" if metric == [*TRIANGULAR] else ""
        return f"it has the metric {metric}{advice}"
    for index, point in zip(stated_index, positions.points, strict=True):
        texts = stated["positions"][index]
        stated_point = [Fraction(text) * positions.scale for text in texts]
        if _in_space(stated_point) != _in_space(point):
            place = "at another place" if given.degrees else f"at ({', '.join(texts)})"
            return f"it has the node {quoted(stated['names'][index])} {place}"
    return None


def _in_space(point: Sequence[Fraction | int]) -> list[Fraction | int]:
    return [*point, 0][:3]
