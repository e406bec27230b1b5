"""What graph files and graphs share: each lists its nodes, and a link ends at two of them."""

from collections.abc import Hashable, Iterable, Mapping

from vcmproof.errors import InputError, quoted
from vcmproof.files.graphs.link_lists import LinkList, name_of_node
from vcmproof.files.names import damage

NAMING_ATTRIBUTES = ("name", "label", "id", "hostname")


def declare(links: LinkList, node: Hashable) -> None:
    if node in links.nodes:
        raise InputError(f"{links.place} lists one node twice: {quoted(node)}")
    if isinstance(node, float) and (cause := damage(str(node))):
        raise InputError(f"{links.place}: the id {quoted(node)} {cause}")
    links.add_node(node)


def index_of(links: LinkList, end: Hashable) -> int:
    if (index := links.nodes.get(end)) is None:
        raise InputError(f"{links.place}: a link ends at {quoted(end)}, which is no listed node")
    return index


def take_aliases(links: LinkList, attributes: Iterable[Mapping[str, object]]) -> None:
    """From each node's attributes, in the nodes' order. A node that has no alias keeps its id."""
    ids, found = links.names(), dict[str, dict[int, str]]()
    for index, each in enumerate(attributes):
        for key, value in each.items():
            if key.lower() in NAMING_ATTRIBUTES and isinstance(value, str | int | float):
                found.setdefault(key, {})[index] = name_of_node(value)
    for key, given in found.items():
        names = [given.get(index) or own for index, own in enumerate(ids)]
        if names != ids and len(set(names)) == len(names):
            links.aliases["id attribute" if key == "id" else key] = names
