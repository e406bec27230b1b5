"""The rules for a network: the six conditions of docs/certificates.md, in its order."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from .cases import check_cases
from .claims import Cases, NetworkClaim
from .finite import check_colours_used, check_optimality, check_words, conclude
from .linking import linked
from .verdict import counted, require
from .walks import Network
from .weights import branch_limit, check_weights


def verify_network(claim: NetworkClaim) -> str:
    """Say what the claim proves, or raise RejectedError."""
    network = linked(claim)  # This comes first, since too many links make the claim malformed.
    check_words(claim)
    check_optimality(claim)
    check_colours_used(claim, claim.colouring)
    check_nodes_exist(claim)
    check_colouring(claim.colouring, network)
    check_lower_bound(claim, network)
    return conclude(claim, f"network of {counted(len(claim.names), 'node')}")


def check_nodes_exist(claim: NetworkClaim) -> None:
    """4. Every node that the lower bound names is in the network."""
    role = "a node of the cases" if isinstance(claim.lower_bound, Cases) else "a weighted node"
    for node in claim.lower_bound.nodes:
        require(0 <= node < len(claim.names), f"{role} is not in the network")


def check_colouring(colouring: Sequence[int], network: Network) -> None:
    """5. No two conflicting nodes share a colour."""
    users = Counter(colouring)
    for block in network.blocks():
        # A node with a colour of its own is spared the walk, as all are around a hub.
        sources = [node for node in block if users[colouring[node]] > 1]
        node = min(_clashing_with(sources, colouring, network), default=None)
        require(node is None, f"the node of index {node} conflicts with another of its colour")


def _clashing_with(sources: list[int], colouring: Sequence[int], network: Network) -> Iterator[int]:
    """The nodes that conflict with a source of their own colour."""
    own_bit = {node: 1 << place for place, node in enumerate(sources)}
    sources_of_colour: dict[int, int] = defaultdict(int)
    for node in sources:
        sources_of_colour[colouring[node]] |= own_bit[node]
    for node, heard in network.within_hops(sources).items():
        heard_of_its_colour = heard & sources_of_colour[colouring[node]]
        if heard_of_its_colour != own_bit.get(node, 0):  # A source hears itself.
            yield node


def check_lower_bound(claim: NetworkClaim, network: Network) -> None:
    """6. The `weights` or the `cases` show that a colours are needed."""
    a = claim.bounds.at_least
    conflicts = network.conflicts_among(claim.lower_bound.nodes)
    if isinstance(claim.lower_bound, Cases):
        check_cases(claim.lower_bound, conflicts, a)
    else:
        check_weights(claim.lower_bound, conflicts, a, branch_limit())
