"""Certificates for finitely many nodes: the best colouring found, and the best lower bound."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from vcmproof.certificates.certificate import ALL_COLOURINGS, Certificate, StoppedEarlyError
from vcmproof.certificates.text import (
    Keys,
    certificate_text,
    metric_keys,
    range_keys,
    require_accepted,
)
from vcmproof.errors import InputError, UndecidedError
from vcmproof.question.answer import Answer, LowerBound, Schedule
from vcmproof.question.cases import Cases
from vcmproof.question.effort import Effort
from vcmproof.question.problem import Problem
from vcmproof.question.question import Question
from vcmproof.question.subjects import Finite, Rectangle
from vcmproof.search.finite import answer
from vcmproof.search.known import Bounds
from vcmproof.vcm.rationals import written

if TYPE_CHECKING:
    from vcmproof.networks.network import Positions


def certify_finite(
    question: Question[Finite], effort: Effort, known: Bounds | None = None, *, z3: bool = False
) -> tuple[Answer, Certificate]:
    """Search, and have the checker accept what was found, even if the search was cut short."""
    statement = statement_of(question)  # What no certificate can state is refused before any work.
    found = answer(question, effort, known)
    if z3 and not found.stopped:
        from vcmproof.crosscheck.colourings import improve_with_z3  # It loads Z3.

        found = improve_with_z3(question, found, effort.deadline)
    while True:
        try:
            return found, _certificate(question, statement, found)
        except UndecidedError as error:
            *weaker, strongest = found.bounds
            if not weaker:
                raise
            kind = "Cases" if isinstance(strongest, Cases) else "Weights"
            note = f"{kind} for {strongest.colours_needed} colours were left out: {error}."
            found = replace(found, bounds=weaker, notes=[*found.notes, note])


def certificate_of(question: Question[Finite], found: Answer) -> Certificate:
    """Have the checker accept an answer as it stands. UndecidedError if it gives up."""
    return _certificate(question, statement_of(question), found)


def certify_rectangle(
    problem: Problem, grid: tuple[int, int], known: Bounds | None = None
) -> Certificate:
    """For a rectangle of the report's grid, with no time limit."""
    found, certificate = certify_finite(Question(problem.radio, Rectangle(*grid)), Effort(), known)
    if found.stopped:
        raise StoppedEarlyError(found.stopped, certificate)
    return certificate


def statement_of(question: Question[Finite]) -> Keys:
    """The keys with which a certificate states the question."""
    hops = {"hops": question.radio.hops}
    if grid := question.plain_rectangle:
        return range_keys(question.problem.radio) | hops | {"grid": (grid.width, grid.height)}
    network, names = question.network, list(question.subject.names)
    if not (positions := network.positions):
        return hops | {"network": {"names": names, "links": sorted(map(sorted, network.pairs))}}
    lengths = range_keys(network.radio) | metric_keys(positions.metric)
    return lengths | hops | {"network": {"names": names, "positions": decimals(positions)}}


def _certificate(question: Question[Finite], statement: Keys, found: Answer) -> Certificate:
    """Raises UndecidedError if the checker cannot follow the lower bound to its end."""
    bound = found.bounds[-1]
    least, most = bound.colours_needed, found.schedule.colours
    is_exact = least >= most  # Bounds that cross are a bug, and the checker refuses them.
    text = certificate_text(
        **statement,
        colours=most,
        at_least=least,
        claim=f"exactly {most}" if is_exact else f"between {least} and {most}",
        optimal_among=ALL_COLOURINGS if is_exact else None,
        evidence=_evidence(question, found.schedule, bound),
    )
    require_accepted(text)
    subject, grid = question.subject, question.plain_rectangle
    keys = grid.points if grid else subject.keys
    radio = question.problem.radio if grid else question.network.radio
    certificate = Certificate(
        range_squared=radio.range_squared or None,
        interference_squared=radio.interference_squared,
        hops=radio.hops,
        grid=(subject.width, subject.height) if isinstance(subject, Rectangle) else None,
        colours=most,
        at_least=least,
        optimal_among=ALL_COLOURINGS if is_exact else None,
        colouring=dict(zip(keys, found.schedule.slots, strict=True)),
        **_named_bound(bound, keys),
        notes=(f"The colouring is by {found.source}.", *(() if is_exact else found.notes)),
        _text=text,
    )
    return certificate if grid else _with_network(certificate, question)


def _named_bound(bound: LowerBound, keys: Sequence[Any]) -> Keys:
    """The fields of a `Certificate` that tell of its lower bound."""
    forcing = tuple(keys[node] for node in sorted(bound.nodes))
    if isinstance(bound, Cases):
        return {"proofs": ("cases",), "forcing": forcing, "cases": bound.count}
    weights = {keys[node]: weight for node, weight in sorted(bound.weights.items())}
    return {
        "proofs": ("weights",),
        "forcing": forcing,
        "weights": weights,
        "heaviest": bound.heaviest,
    }


def _evidence(question: Question[Finite], schedule: Schedule, bound: LowerBound) -> Keys:
    colouring: list[Any] = list(schedule.slots)
    if grid := question.plain_rectangle:
        colouring = [colouring[at : at + grid.width] for at in range(0, grid.size, grid.width)]
    if isinstance(bound, Cases):
        return {"colouring": colouring, "cases": bound.to_json()}
    weights = bound.on_grid(grid.width) if grid else bound
    return {"colouring": colouring, "weights": weights.to_json()}


def _with_network(certificate: Certificate, question: Question[Finite]) -> Certificate:
    subject, network = question.subject, question.network
    return replace(
        certificate,
        metric=network.positions.metric if network.positions else certificate.metric,
        nodes=subject.size,
        links=network.links.nnz // 2,
        parts=network.parts,
        one_way=subject.one_way,
        reading=subject.reading,
    )


def decimals(positions: Positions) -> list[list[str]]:
    scale = positions.scale
    places = len(str(scale)) - 1
    if scale != 10**places:
        values = (Fraction(value, scale) for point in positions.points for value in point)
        odd = next(text for text in map(written, values) if "/" in text)
        raise InputError(f"a certificate holds decimals, and {odd} is none: change the unit")

    def decimal(value: int) -> str:
        whole, part = divmod(abs(value), scale)
        sign = "-" if value < 0 else ""
        return f"{sign}{whole}.{part:0{places}}".rstrip("0").rstrip(".")

    return [list(map(decimal, point)) for point in positions.points]
