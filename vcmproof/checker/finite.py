"""The rules that a rectangle and a network share: conditions 1 to 3, and the verdict."""

from collections.abc import Iterable

from .claims import Cases, FiniteClaim, Split, Trials
from .verdict import GapError, Status, counted, require


def check_words(claim: FiniteClaim) -> None:
    """1. `claim` is "exactly k" if a = k, and "between a and k" if not."""
    a = claim.bounds.at_least
    k = claim.header.colours
    words = f"exactly {k}" if a == k else f"between {a} and {k}"
    require(claim.bounds.words == words, f'for these bounds, claim must be "{words}"')


def check_optimality(claim: FiniteClaim) -> None:
    """2. "all colourings" comes with a = k."""
    if claim.header.among_all:
        require(_bounds_meet(claim), '"all colourings" needs bounds that meet')


def check_colours_used(claim: FiniteClaim, colouring: Iterable[int]) -> None:
    """3. The colouring uses exactly the colours 0 to k − 1."""
    k = claim.header.colours
    used = set(colouring)
    is_exact = len(used) == k and min(used) == 0 and max(used) == k - 1
    require(is_exact, f"the colouring does not use exactly the colours 0 to {k - 1}")


def conclude(claim: FiniteClaim, subject: str) -> str:
    """Once all conditions hold, the claim is verified if a = k, and undecided if not."""
    noun = "colour" if claim.header.colours == 1 else "colours"
    result = f"{claim.header.text}, {subject}: {claim.bounds.words} {noun}"
    if isinstance(claim.lower_bound, Cases):
        result += f"; {_shown_by(claim.lower_bound)}"
    if not _bounds_meet(claim):
        raise GapError(Status.UNDECIDED, f"{result}; both bounds hold, but they do not meet")
    return result


def _shown_by(cases: Cases) -> str:
    splits = sum(isinstance(step, Split) for step in cases.steps)
    trials = sum(len(step.nodes) for step in cases.steps if isinstance(step, Trials))
    steps = f"{counted(splits, 'split')} and {counted(trials, 'trial')}"
    return f"fewer are ruled out on {counted(len(cases.nodes), 'node')}, by cases, with {steps}"


def _bounds_meet(claim: FiniteClaim) -> bool:
    return claim.bounds.at_least == claim.header.colours
