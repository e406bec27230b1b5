"""Words for what `colour --keep` has kept, and for who moves."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from vcmproof.certificates.reasons import reason
from vcmproof.wording import counted, listed

if TYPE_CHECKING:
    from vcmproof.schedules.keeping import Kept

_NAMED_MOVES = 10


def describe_keeping(kept: Kept) -> Iterator[str]:
    question, old, moves = kept.question, kept.old, kept.repair.moves
    subject = question.subject
    joined = subject.size - old.stayed
    yield f"{question}: {counted(moves, 'move')}, in a frame of {counted(kept.frame, 'slot')}"
    yield (
        f"  nodes    {old.stayed - moves} keep their slot, {moves} change it, "
        f"{joined} joined, {old.left} left; matched by {old.matched_by}"
    )
    if moves:
        rows = zip(subject.names, kept.was, kept.schedule.by_node(), strict=True)
        each = [f"{name} from {was} to {now}" for name, was, now in rows if was is not None]
        yield f"  moves    {listed(each, _NAMED_MOVES)}"
        yield f"  fewest   {_fewest_text(kept)}"
    yield f"  frame    {_frame_text(kept)}"
    yield from (str(reading) for reading in (subject.reading, old.reading) if reading)


def _fewest_text(kept: Kept) -> str:
    repair = kept.repair
    word = "on the word of Z3" if repair.rests_on_z3 else "by counting"
    unchecked = "the checker judged only that the schedule is valid"
    if repair.at_least == repair.moves:
        return f"no schedule in this frame has fewer moves, {word}; {unchecked}"
    return f"not proved: at least {repair.at_least} must move, {word}"


def _frame_text(kept: Kept) -> str:
    certificate = kept.certificate
    used = f", of which {certificate.colours} are used" * (certificate.colours < kept.frame)
    if kept.is_frame_given:
        return f"{counted(kept.frame, 'slot')}, as given{used}"
    if kept.frame == len(kept.old.labels):
        return f"{counted(kept.frame, 'slot')}, as many as the old schedule uses{used}"
    grown = f"{kept.frame} slots for the former {len(kept.old.labels)}{used}"
    return f"{grown}; none has fewer than {certificate.at_least}, because {reason(certificate)}"
