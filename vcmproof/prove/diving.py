"""Upper bounds: colourings from the cover program, a few colours at a time."""

from collections.abc import Iterable

from vcmproof.prove import symmetries
from vcmproof.prove.bounds import Classes
from vcmproof.prove.cover_program import TOLERANCE, CoverProgram
from vcmproof.prove.symmetries import Group
from vcmproof.vcm.vectors import Vector

_STEPS_TRIED = 8


def dive(
    start: CoverProgram, tile: tuple[int, int], counts: range, attempt: int, most_singly: float
) -> Classes | None:
    """Colour the rectangle that a solved program covers, with a low count from `counts`.

    Each step takes a set of the cover as a colour, and stands if the rest can still be covered
    within the aim. The first steps take a set with its images, so that the rest stays symmetric
    and its program small. Where no step stands the group shrinks, and at last the aim rises.
    Steps without symmetry are slow, so the dive fails if they face over `most_singly` nodes.
    """
    # Symmetry may rule out the best colourings, so every other attempt gives it up early.
    kept_back = min(most_singly, len(start.graph.nodes)) / 2 if attempt % 2 else 0
    stages = [(counts[0], group, kept_back) for group in _groups(tile, attempt)]
    stages += [(aim, symmetries.identity, 0) for aim in counts]
    program, left = start, set(start.graph.nodes)
    classes: Classes = []
    for aim, group, leave in stages:
        if group is symmetries.identity and len(left) > most_singly:
            return None
        if group is not program.group:
            sets = (image for _, used in program.cover() for image in _images(used, program.group))
            program = CoverProgram(program.graph.among(left), group, sets, seed=attempt)
        program.optimise(enough=aim - len(classes))
        if program.colours > aim - len(classes):
            continue
        while len(left) > leave and (step := _take_step(program, left, aim - len(classes))):
            classes += step
            left = left.difference(*step)
        if not left:
            return classes
    return None


def _groups(tile: tuple[int, int], attempt: int) -> list[Group]:
    half_turn, mirrors = symmetries.half_turn(*tile), symmetries.mirrors(*tile)
    turns = [symmetries.quarter_turns(tile[0]) if tile[0] == tile[1] else mirrors, half_turn]
    return (turns, [half_turn], [mirrors, half_turn])[attempt % 3]


def _take_step(program: CoverProgram, left: set[Vector], room: int) -> Classes | None:
    """Classes that leave a rest which fits with them in `room` colours. The program follows."""
    for step in _steps(program)[:_STEPS_TRIED]:
        program.cover_only(left.difference(*step))
        program.optimise(enough=room - len(step))
        if program.colours <= room - len(step):
            return step
    program.cover_only(left)
    program.optimise(enough=room)
    return None


def _steps(program: CoverProgram) -> list[Classes]:
    """Each set of the cover with its images. Those that are much used and light come first.

    A heavy node is hard to place, and keeps the most options if it is left until late.
    """
    choices = []
    for amount, members in program.cover():
        images = _images(members, program.group)
        # Images that overlap in a node of some weight would waste a part of a colour.
        if (
            program.weight_of({node for image in images for node in image})
            >= len(images) - TOLERANCE
        ):
            heaviest = max(program.weight_of([node]) for node in members)
            choices.append((heaviest * len(images) / amount, images))
    return [images for _, images in sorted(choices)]


def _images(members: Iterable[Vector], group: Group) -> Classes:
    """
    >>> _images([(0, 0), (2, 0)], symmetries.mirrors(3, 2))
    [[(0, 0), (2, 0)], [(0, 1), (2, 1)]]
    """
    images = {tuple(sorted(image)) for image in zip(*map(group, members), strict=True)}
    return sorted(map(list, images))
