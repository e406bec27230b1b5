"""Upper bounds: colourings from the cover program, a few colours at a time."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from vcmproof.search.cover.program import TOLERANCE, CoverProgram
from vcmproof.search.cover.symmetries import Group, Symmetries
from vcmproof.search.known import Classes

_STEPS_TRIED = 8


class Tile(NamedTuple):
    """Some nodes whose colouring gives one of all nodes."""

    program: CoverProgram
    group: Group
    """The one whose orbits are the program's rows."""
    symmetries: Symmetries
    spread: Callable[[list[int]], Sequence[int]]
    source: str = "set cover"


def dive(tile: Tile, counts: range, attempt: int, most_singly: float) -> Classes | None:
    """Colour a tile whose program is solved, with a low count from `counts`.

    Each step takes a set of the cover as a colour, and stands if the rest can still be covered
    within the aim. The first steps take a set with its images, so that the rest stays symmetric
    and its program small. Where no step stands the group shrinks, and at last the aim rises.
    Steps without symmetry are slow, so the dive fails if they face over `most_singly` nodes.
    """
    program, last_group, left = tile.program, tile.group, set(tile.program.graph.nodes)
    # Symmetry may rule out the best colourings, so every other attempt gives it up early.
    kept_back = min(most_singly, len(left)) / 2 if attempt % 2 else 0
    stages = [(counts[0], group, kept_back) for group in tile.symmetries.chain(attempt)]
    stages += [(aim, tile.symmetries.identity, 0) for aim in counts]
    classes: Classes = []
    for aim, group, leave in stages:
        if len(group) == 1 and len(left) > most_singly:
            return None
        if group is not last_group:
            sets = [image for _, used in program.cover() for image in _images(used, last_group)]
            program = CoverProgram(program.graph.among(left), group.min(axis=0), sets, attempt)
            last_group = group
        program.optimise(enough=aim - len(classes))
        if program.colours > aim - len(classes):
            continue
        while len(left) > leave and (step := _take_step(program, group, left, aim - len(classes))):
            classes += step
            left = left.difference(*step)
        if not left:
            return classes
    return None


def _take_step(program: CoverProgram, group: Group, left: set[int], room: int) -> Classes | None:
    """Classes that leave a rest which fits with them in `room` colours. The program follows."""
    for step in _steps(program, group)[:_STEPS_TRIED]:
        program.cover_only(left.difference(*step))
        program.optimise(enough=room - len(step))
        if program.colours <= room - len(step):
            return step
    program.cover_only(left)
    program.optimise(enough=room)
    return None


def _steps(program: CoverProgram, group: Group) -> list[Classes]:
    """Each set of the cover with its images. Those that are much used and light come first.

    A heavy node is hard to place, and keeps the most options if it is left until late.
    """
    choices = []
    for amount, members in program.cover():
        images = _images(members, group)
        # Images that overlap in a node of some weight would waste a part of a colour.
        if (
            program.weight_of({node for image in images for node in image})
            >= len(images) - TOLERANCE
        ):
            heaviest = max(program.weight_of([node]) for node in members)
            choices.append((heaviest * len(images) / amount, images))
    return [images for _, images in sorted(choices)]


def _images(members: list[int], group: Group) -> Classes:
    return sorted(map(list, {tuple(sorted(image)) for image in group[:, members].tolist()}))
