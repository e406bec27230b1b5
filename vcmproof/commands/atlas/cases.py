"""The task that a worker does. It needs no files, so workers need no shared disk."""

from dataclasses import dataclass
from fractions import Fraction

from vcmproof.certificates.infinite import certify_infinite
from vcmproof.progress import listening
from vcmproof.question.problem import Problem
from vcmproof.vcm.bounds import whole_bounds
from vcmproof.vcm.radio_range import Range, same_graph_interval
from vcmproof.vcm.vectors import Vector

Case = tuple[int, int]
"""A reach that is a sum of two squares, and a hop count."""


@dataclass(frozen=True, slots=True, kw_only=True)
class AtlasEntry:
    """The answer for every R with reach ≤ R² < next_reach."""

    reach: int
    next_reach: int
    hops: int
    colours: int
    basis: tuple[Vector, Vector]
    lower_bound: int | None
    """The report's bounds at R² = reach, rounded inwards."""
    upper_bound: int
    optimal_among: str | None
    certificate: str
    """The certificate's path inside the atlas."""


def certify_cases(cases: list[Case]) -> list[tuple[AtlasEntry, str]]:
    """The entry and the checked certificate text of each case."""
    with listening(lambda *_: None):  # The atlas counts cases, and not their stages.
        return [_certify_case(*case) for case in cases]


def _certify_case(reach: int, hops: int) -> tuple[AtlasEntry, str]:
    radio_range = Range(Fraction(reach))
    certificate = certify_infinite(Problem(radio_range, hops))
    lower, upper = whole_bounds(radio_range, hops)
    entry = AtlasEntry(
        reach=reach,
        next_reach=same_graph_interval(reach)[1].reach,
        hops=hops,
        colours=certificate.colours,
        basis=certificate.optimal_bases[0],
        lower_bound=lower,
        upper_bound=upper,
        optimal_among=certificate.optimal_among,
        certificate=f"certificates/h{hops}-reach{reach}.json",
    )
    return entry, certificate.to_json()
