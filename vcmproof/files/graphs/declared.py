"""What graph files and graphs share: each lists its nodes, and a link ends at two of them."""

from collections.abc import Hashable, Iterable, Mapping

from vcmproof.errors import InputError, quoted
from vcmproof.files.aliases import aliases_among
from vcmproof.files.cells import column_key
from vcmproof.files.graphs.link_lists import LinkList, name_of_node
from vcmproof.files.names import damage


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
    """From each node's attributes, in the nodes' order."""
    found = dict[str, dict[int, str]]()
    for index, each in enumerate(attributes):
        for key, value in each.items():
            if type(value) in (str, int, float) and (name := name_of_node(value)):
                found.setdefault(key, {})[index] = name
    for key, names in aliases_among(links.names(), found).items():
        is_reserved = column_key(key) in ("id", "node")  # These stand for the ids themselves.
        links.aliases[f"{key} attribute" if is_reserved else key] = names
