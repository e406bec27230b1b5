"""Whether a certificate is about the very network that a user holds."""

from fractions import Fraction
from typing import Any

from vcmproof.checker.reading import parse_json
from vcmproof.commands.deployments import Deployment
from vcmproof.errors import quoted
from vcmproof.files.writing.csv_text import name_positions
from vcmproof.vcm.first_fit import rectangle
from vcmproof.wording import counted


def difference(data: bytes, deployment: Deployment) -> str | None:
    """The first way in which a well-formed certificate differs. The order of nodes is no way."""
    document: Any = parse_json(data)
    stated, network = document.get("network"), deployment.network
    if "grid" in document:
        nodes = rectangle(*document["grid"])
        stated = {"names": list(map(str, nodes)), "positions": [list(map(str, n)) for n in nodes]}
    if not stated:
        return "it is about the infinite grid"
    if (kind := "positions" if network.positions else "links") not in stated:
        return f"it has no {kind}: give {'--links' if network.positions else '--nodes'}"
    names = stated["names"]
    # A schedule of ours is the same network, though it marks names that look like formulas.
    is_plain = set(names) == set(network.names)
    known = {name: at for at, name in enumerate(names)} if is_plain else name_positions(names)
    if stranger := next((name for name in network.names if name not in known), None):
        return f"it has no node {quoted(stranger)}"
    order = [known.get(name, -1) for name in network.names]
    if sorted(order) != list(range(len(names))):
        return f"it has {counted(len(names), 'node')}, not {len(order)}"
    if not (positions := network.positions):
        theirs = {frozenset(link) for link in stated["links"]}
        odd = theirs ^ {frozenset((order[p], order[q])) for p, q in network.pairs}
        if not odd:
            return None
        p, q = min(map(sorted, odd))
        verb = "links" if {p, q} in theirs else "does not link"
        return f"it {verb} {quoted(names[p])} and {quoted(names[q])}"
    if (metric := document.get("metric", [1, 0, 1])) != list(positions.metric):
        return f"it has the metric {metric}{': give --triangular' if metric == [1, 1, 1] else ''}"
    for at, point in zip(order, positions.points, strict=True):
        texts = stated["positions"][at]
        if [*(Fraction(text) * positions.scale for text in texts), 0][:3] != [*point, 0][:3]:
            return f"it has the node {quoted(names[at])} at ({', '.join(texts)})"
    return None
