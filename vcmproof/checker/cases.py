"""A lower bound by cases: one function for each kind of step (docs/certificates.md, "Cases").

To close a case is to show that k colours are too few for it. Only the nodes that the steps name
play a part, and each is known here by its place in their list. A set of them is an integer with
those bits set.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .claims import Cases, Split, Trials, Weights
from .limits import MAX_COMPARISONS
from .verdict import RejectedError, refuted, require
from .weights import branch_limit, check_weights
from .work import Work


class Case(NamedTuple):
    """A graph on the present nodes. What `conflicts` says of any other node is never asked."""

    present: dict[int, int]
    """The place of each present node."""
    conflicts: list[int]
    """For each place, the set of those that conflict with it."""

    def place(self, node: int) -> int:
        if node not in self.present:
            refuted(f"the node {node} is no longer present")
        return self.present[node]


Colouring = tuple[int, tuple[int, ...]]
"""A partial colouring: the set of all coloured nodes, and the set of those of each used colour."""

NOTHING_COLOURED: Colouring = 0, ()


def check_cases(cases: Cases, conflicts: list[int], needed: int) -> None:
    """The cases show that so many colours are needed. The conflicts are among `cases.nodes`."""
    branches = branch_limit()
    cause = f"the cases met their limit of {MAX_COMPARISONS:,} comparisons"
    comparisons = Work(MAX_COMPARISONS, cause)
    open_cases = [Case({node: place for place, node in enumerate(cases.nodes)}, conflicts)]
    for number, step in enumerate(cases.steps, start=1):
        try:
            require(len(open_cases) > 0, "it is left over, since every case is closed")
            case = open_cases.pop()
            match step:
                case Split():
                    first, second = split(case, step)
                    open_cases += [second, first]
                case Weights():
                    close_by_weights(case, step, needed, branches, comparisons)
                case Trials():
                    close_by_trials(case, step, needed - 1, comparisons)
        except RejectedError as rejection:
            raise RejectedError(rejection.status, f"step {number}: {rejection}") from None
    require(len(open_cases) == 0, "the steps end early, with a case still open")


def split(case: Case, step: Split) -> tuple[Case, Case]:
    """p and q are different, present, and do not conflict. They share a colour, or they do not."""
    p = case.place(step.p)
    q = case.place(step.q)
    require(p != q, f"it splits on the node {step.p} twice")
    require(not _has(case.conflicts[p], q), f"the nodes {step.p} and {step.q} conflict")

    without_q = {node: place for node, place in case.present.items() if place != q}
    merged = Case(without_q, _with_conflicts(case.conflicts, p, case.conflicts[q]))
    apart = Case(case.present, _with_conflicts(case.conflicts, p, 1 << q))
    return merged, apart


def close_by_weights(
    case: Case, step: Weights[int], needed: int, branches: Work, comparisons: Work
) -> None:
    """The weighted nodes are present, and the weights show that k + 1 colours are needed."""
    places = [case.place(node) for node in step.nodes]
    singletons = [1 << p for p in places]
    earlier_conflicts = []  # In the step's own order, in which the heaviest set is sought.
    for i, p in enumerate(places):
        comparisons.spend(i)
        others = case.conflicts[p]
        earlier_conflicts.append(sum(1 << j for j in range(i) if others & singletons[j]))
    check_weights(step, earlier_conflicts, needed, branches)


def close_by_trials(case: Case, step: Trials, colours: int, comparisons: Work) -> None:
    """Each partial colouring that is met takes the next node, until none is left to go on from."""
    untried: list[Iterator[Colouring]] = [iter([NOTHING_COLOURED])]
    for node in step.nodes:
        colouring = _next_untried(untried)
        if colouring is None:
            refuted("trials are left over")
        coloured, classes = colouring
        p = case.place(node)
        if _has(coloured, p):
            refuted(f"the node {node} is tried when it has a colour")
        comparisons.spend(len(classes))
        untried.append(_extensions(colouring, p, case.conflicts[p], colours))
    require(_next_untried(untried) is None, "the trials end early")


def _extensions(colouring: Colouring, p: int, conflicts: int, colours: int) -> Iterator[Colouring]:
    """p takes each used colour that it may, in rising order, and then a new one if one is left."""
    coloured, classes = colouring
    just_p = 1 << p
    for colour, members in enumerate(classes):
        if not members & conflicts:
            extended = list(classes)
            extended[colour] = members | just_p
            yield coloured | just_p, tuple(extended)
    if len(classes) < colours:
        yield coloured | just_p, (*classes, just_p)


def _next_untried(untried: list[Iterator[Colouring]]) -> Colouring | None:
    """Depth first: the next extension by the latest node that has one left."""
    while untried:
        colouring = next(untried[-1], None)
        if colouring is not None:
            return colouring
        untried.pop()
    return None


def _with_conflicts(conflicts: Sequence[int], p: int, others: int) -> list[int]:
    """A copy in which p conflicts with these others too."""
    just_p = 1 << p
    more = [old | just_p if _has(others, place) else old for place, old in enumerate(conflicts)]
    more[p] |= others
    return more


def _has(nodes: int, place: int) -> bool:
    return nodes >> place & 1 == 1
