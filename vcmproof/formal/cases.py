"""Evidence by cases, written as the lists `nodes` and `steps` that Checks/Cases.v takes.

There may be millions of trials, so they are written for speed. Coq reads a name faster than a
numeral, ten items at once faster than one by one, and short definitions in less memory than long.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from vcmproof.formal.terms import define_list, in_parts, list_of

_TRIALS_TO_A_DEFINITION = 1000


def define_cases(steps: list[Any], node_type: str, write_node: Callable[[int], str]) -> str:
    """`nodes` has the nodes that the steps use. The steps call the first of them n0, and so on."""
    nodes = list(dict.fromkeys(node for step in steps for node in _nodes_of(step)))
    names = {node: f"n{place}" for place, node in enumerate(nodes)}
    definitions = [define_list("nodes", node_type, map(write_node, nodes))]
    definitions += (f"Definition n{place} := {place}.\n" for place in range(len(nodes)))
    for number, step in enumerate(steps):
        definitions += _define_step(f"step{number}", step, names)
    step_names = (f"step{number}" for number in range(len(steps)))
    return "".join([*definitions, define_list("steps", "Cases.step", step_names)])


def _nodes_of(step: Any) -> list[int]:
    """The nodes that a step names, with repeats."""
    if "weights" in step:
        return [node for node, _ in step["weights"]["nodes"]]
    return list(step["split"] if "split" in step else step["trials"])


def _define_step(name: str, step: Any, names: dict[int, str]) -> Iterator[str]:
    if "split" in step:
        p, q = step["split"]
        yield f"Definition {name} := Cases.Split {names[p]} {names[q]}.\n"
    elif "weights" in step:
        # Coq starts from the end of the list, and so takes the checker's branches.
        backwards = reversed(step["weights"]["nodes"])
        weights = list_of(f"({names[node]}, {weight:d})" for node, weight in backwards)
        yield f"Definition {name} := Cases.Weigh ({weights}).\n"
    else:
        trials = [names[node] for node in step["trials"]]
        parts = {
            f"{name}_part{number}": part
            for number, part in enumerate(in_parts(trials, _TRIALS_TO_A_DEFINITION))
        }
        for part_name, part in parts.items():
            yield f"Definition {part_name} : list Z :=\n  {_by_tens(part)}.\n"
        yield f"Definition {name} := Cases.Try (concat ({list_of(parts)})).\n"


def _by_tens(names: Sequence[str]) -> str:
    tens, left_over = divmod(len(names), 10)
    cut = len(names) - left_over
    openings = (f"Cases.ten {' '.join(ten)} (\n  " for ten in in_parts(names[:cut], 10))
    return "".join(openings) + list_of(names[cut:]) + ")" * tens
