"""Why finitely many nodes need so many colours, in the user's own names."""

from vcmproof.certificates.certificate import Certificate
from vcmproof.wording import counted, listed

_NAMED_NODES = 200


def reason(result: Certificate) -> str:
    if result.cases:
        nodes, fewer = result.forcing, counted(result.at_least - 1, "colour")
        cases = f"each of {result.cases:,} cases" if result.cases > 1 else "the only case"
        return (
            f"these {len(nodes)} nodes alone need {result.at_least}, "
            f"since {fewer} fail in {cases}: {listed(nodes, _NAMED_NODES)}"
        )
    weights = result.weights or {}
    if len(weights) == 1:
        return "a node needs a colour"
    if result.heaviest == 1 and set(weights.values()) == {1}:
        return f"these {len(weights)} nodes all conflict: {listed(list(weights), _NAMED_NODES)}"
    each = listed([f"{node} = {weight}" for node, weight in weights.items()], _NAMED_NODES)
    return (
        f"these {len(weights)} nodes weigh {sum(weights.values())} in all, "
        f"and those of one colour at most {result.heaviest}: {each}"
    )
