"""Which node of today's network each node of an old schedule is, if it is still there."""

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass

from vcmproof.errors import quoted
from vcmproof.files.names import NameIndex
from vcmproof.question.points import Point
from vcmproof.question.subjects import Nodes, Rectangle
from vcmproof.wording import counted


@dataclass(frozen=True, slots=True)
class Match:
    nodes: Sequence[int | None]
    """For each old node, its index in the network."""
    by: str
    doubts: Sequence[str] = ()


def match_nodes(old: Nodes, subject: Nodes | Rectangle) -> Match:
    """By id where both sides have one, wherever the node is now. Else by position."""
    new = subject if isinstance(subject, Nodes) else Nodes(subject.points, [""] * subject.size)
    old_named, new_named = _named(old), _named(new)
    index = NameIndex([new.ids[node] for node in new_named])
    found = zip(old_named, index.find_all([old.ids[node] for node in old_named]), strict=True)
    pairs = {node: new_named[at] for node, at in found if at is not None}
    by_id = len(pairs)
    if len(old_named) < old.size or len(new_named) < new.size:
        _pair_up(old, new, pairs, lambda nodes, at: (_place(nodes.points[at]), nodes.ids[at]))
        _pair_up(old, new, pairs, lambda nodes, at: _place(nodes.points[at]))
    by = "id or position" if 0 < by_id < len(pairs) else "id"
    if not by_id and (pairs or not old_named or not new_named):
        by = "position"
    doubts = [*index.warnings, *_doubt_of_ids(old, new, pairs)]
    return Match([pairs.get(node) for node in range(old.size)], by, doubts)


def _named(nodes: Nodes) -> list[int]:
    """Those that an id tells from all others."""
    counts = Counter(nodes.ids)
    return [node for node, name in enumerate(nodes.ids) if name and counts[name] == 1]


def _place(point: Point) -> Point:
    """A node with no height is at the height 0."""
    return point[:2] if point[2:] == (0,) else point


def _pair_up(
    old: Nodes, new: Nodes, pairs: dict[int, int], key: Callable[[Nodes, int], Hashable]
) -> None:
    """Adds nodes that have one key, and that no other fits as well. Two ids are two nodes."""

    def by_key(nodes: Nodes, taken: set[int]) -> dict[Hashable, int]:
        keys = {node: key(nodes, node) for node in range(nodes.size) if node not in taken}
        counts = Counter(keys.values())
        return {each: node for node, each in keys.items() if counts[each] == 1}

    news = by_key(new, set(pairs.values()))
    for each, node in by_key(old, set(pairs)).items():
        if each in news and len({old.ids[node], new.ids[news[each]]} - {""}) < 2:
            pairs[node] = news[each]


def _doubt_of_ids(old: Nodes, new: Nodes, pairs: dict[int, int]) -> list[str]:
    """Ids that are row numbers shift when a row is added, and the nodes stay where they are."""
    settled = {node: at for node, at in pairs.items() if old.points[node] == new.points[at]}
    vacated = {old.points[node]: old.ids[node] for node in range(old.size) if node not in settled}
    others = sorted(set(range(new.size)).difference(settled.values()))
    heirs = [at for at in others if new.ids[at] and vacated.get(new.points[at]) not in (None, "")]
    if not heirs:
        return []
    name, former = quoted(new.ids[heirs[0]]), quoted(vacated[new.points[heirs[0]]])
    more = f", and so for {counted(len(heirs) - 1, 'other node')}" * (len(heirs) > 1)
    advice = "If the ids have changed, give --column id= to match by position"
    return [f"{name} stands where {former} stood, and is taken for another node{more}. {advice}"]
