"""From JSON to the evidence for a lower bound: weights, or cases."""

from .claims import Cases, Split, Step, Trials, Weights
from .forms import Vector
from .limits import MAX_CASE_NODES, MAX_MENTIONS, MAX_SPLIT_DEPTH, MAX_STEPS, MAX_WEIGHTED_NODES
from .reading import fields, integer, integers, malformed, pair, positive, some


def parse_weights_on_grid(value: object) -> Weights[Vector]:
    weight_of, heaviest = _weights(value, coordinates=2)
    nodes = tuple((x, y) for x, y in weight_of)
    return Weights(nodes, tuple(weight_of.values()), heaviest)


def parse_weights_by_index(value: object) -> Weights[int]:
    weight_of, heaviest = _weights(value, coordinates=1)
    nodes = tuple(index for (index,) in weight_of)
    return Weights(nodes, tuple(weight_of.values()), heaviest)


def _weights(value: object, coordinates: int) -> tuple[dict[tuple[int, ...], int], int]:
    """The weight of each node, which has so many coordinates, and `heaviest`."""
    given = fields(value, "weights", "heaviest nodes")
    weight_of: dict[tuple[int, ...], int] = {}
    for row in some(given["nodes"], "the weighted nodes", 1, MAX_WEIGHTED_NODES):
        entry = integers(row, "a weighted node", coordinates + 1)
        node = entry[:-1]
        if node in weight_of:
            malformed(f"the node ({', '.join(map(str, node))}) is listed twice")
        weight_of[node] = entry[-1]
    return weight_of, positive(given["heaviest"], "heaviest")


def parse_cases(value: object) -> Cases:
    steps = []
    nodes: set[int] = set()
    mentions = 0
    for item in some(value, "cases", 1, MAX_STEPS):
        step = _step(item)
        steps.append(step)
        nodes.update(step.nodes)
        mentions += len(step.nodes)
        if len(nodes) > MAX_CASE_NODES:
            malformed(f"the cases are past the limit of {MAX_CASE_NODES:,} different nodes")
        if mentions > MAX_MENTIONS:
            malformed(f"the cases are past the limit of {MAX_MENTIONS:,} nodes named in all")
    _check_depth(steps)
    return Cases(tuple(steps), tuple(sorted(nodes)))


def _step(value: object) -> Step:
    given = fields(value, "a step", required="", optional="split weights trials")
    if len(given) != 1:
        malformed('a step must have just one of the keys "split", "weights" and "trials"')
    if "split" in given:
        return Split(*pair(given["split"], "split"))
    if "weights" in given:
        return parse_weights_by_index(given["weights"])
    listed = some(given["trials"], "trials", 0, MAX_MENTIONS)
    return Trials(tuple([integer(node, "each entry of trials") for node in listed]))


def _check_depth(steps: list[Step]) -> None:
    """No case lies below more than MAX_SPLIT_DEPTH splits. A step that is left over has no case."""
    depths = [0]  # Those of the open cases.
    for step in steps:
        if not depths:
            return
        depth = depths.pop()
        if isinstance(step, Split):
            if depth == MAX_SPLIT_DEPTH:
                malformed(f"the splits are past the limit of {MAX_SPLIT_DEPTH} deep")
            depths += [depth + 1, depth + 1]
