"""The schedule that `--keep` names, laid over today's network."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal, InvalidOperation
from itertools import chain, count, islice

from vcmproof.errors import InputError
from vcmproof.inputs.schedules.labels import (
    loosely,
    warn_of_odd_labels,
    word_among_numbers,
)
from vcmproof.inputs.schedules.matching import Match
from vcmproof.question.subjects import Finite
from vcmproof.readings import Reading

NO_SLOT = -1


@dataclass(frozen=True, slots=True)
class OldSchedule:
    slots: Sequence[int]
    """For each node of the network, the index of its label, or NO_SLOT if it has joined."""
    labels: Sequence[Hashable]
    """Numbers first, and in their order. Those of nodes that have left are here too."""
    left: int
    """How many of its nodes are no longer in the network."""
    matched_by: str
    reading: Reading | None = None
    other_columns: Sequence[str] = ()
    """Those of its table that a new schedule does not write of its own accord."""

    @property
    def stayed(self) -> int:
        """How many of its nodes are still in the network."""
        return sum(slot != NO_SLOT for slot in self.slots)

    def labels_for(self, slots: Sequence[int], frame: int | None) -> list[Hashable]:
        """For slots in rising order. Those past the old ones take the next whole numbers.

        Where the old words would then be refused as remarks, the new ones are words too.
        """
        numbers = [number for label in self.labels if (number := _number(label)) is not None]
        first = int(max(numbers) // 1 if numbers else len(self.labels)) + 1
        kept = [self.labels[slot] for slot in slots if slot < len(self.labels)]
        new = list(islice(_new_numbers(numbers, first, frame), len(slots) - len(kept)))
        if not word_among_numbers({str(label): str(label) for label in (*kept, *new)}):
            return [*kept, *new]
        words = (word for number in count(first) if (word := f"slot {number}") not in self.labels)
        return [*kept, *islice(words, len(new))]


def _new_numbers(old: Sequence[Decimal], first: int, frame: int | None) -> Iterator[int]:
    """From `first` on. But a given frame that holds all the old numbers is filled to its gaps."""
    if not (old and frame) or first > (end := int(min(old)) + frame):
        return count(first)
    gaps = (number for number in range(int(min(old)), first) if number not in old)
    return chain(range(first, end), gaps, count(end))


def laid_over(
    subject: Finite, match: Match, labels: Sequence[Hashable], reading: Reading | None
) -> OldSchedule:
    """`labels` has one for each old node, or None. Refuses a schedule that says nothing."""
    distinct = sorted((each for each in dict.fromkeys(labels) if each is not None), key=_order)
    numbers = {label: at for at, label in enumerate(distinct)}
    slots, left = [NO_SLOT] * subject.size, 0
    for node, label in zip(match.nodes, labels, strict=True):
        if label is not None and node is not None:
            slots[node] = numbers[label]
        left += label is not None and node is None
    old = OldSchedule(slots, distinct, left, match.by)
    place, doubts = reading.table if reading else "the old schedule", list(match.doubts)
    if not (stayed := old.stayed):
        cause = f"{place} gives a slot to no node of the network, as matched by {match.by}"
        advice = ["Name the right schedule, or leave out --keep", *doubts[-1:]]
        raise InputError(". ".join([cause, *advice]))
    if stayed < min(left, subject.size - stayed):
        few = f"only {stayed} of its {stayed + left} nodes"
        doubts.append(f"{few} are found in the network by {match.by}, and the rest count as gone")
    warn_of_odd_labels(distinct)
    warned = (reading or Reading(place, len(labels))).warned(f"{place}: {each}" for each in doubts)
    return replace(old, reading=reading and warned)


def plain_label(label: str) -> Hashable:
    """The number, if it would be written so."""
    number = _number(label)
    return int(number) if number is not None and str(int(number)) == label else label


def _number(label: Hashable) -> Decimal | None:
    try:
        number = Decimal(loosely(str(label)))
    except InvalidOperation:
        return None
    return number if number.is_finite() and number.adjusted() < 20 else None


def _order(label: Hashable) -> tuple[bool, Decimal, str]:
    number = _number(label)
    return number is None, number or Decimal(0), str(label)
