"""Groups of symmetries of a rectangle. Each keeps conflicts, since it keeps the ball."""

from collections.abc import Callable

from vcmproof.vcm.vectors import Vector

Group = Callable[[Vector], tuple[Vector, ...]]
"""Gives the image of a node under each symmetry, always in the same order."""


def identity(node: Vector) -> tuple[Vector, ...]:
    return (node,)


def half_turn(width: int, height: int) -> Group:
    return lambda node: (node, (width - 1 - node[0], height - 1 - node[1]))


def mirrors(width: int, height: int) -> Group:
    """The reflections in the two middle lines, and the half-turn."""
    turned = half_turn(width, height)
    return lambda node: turned(node) + turned((width - 1 - node[0], node[1]))


def quarter_turns(side: int) -> Group:
    """
    >>> quarter_turns(4)((1, 0))
    ((1, 0), (2, 3), (3, 1), (0, 2))
    """
    turned = half_turn(side, side)
    return lambda node: turned(node) + turned((side - 1 - node[1], node[0]))


def all_symmetries(width: int, height: int) -> Group:
    mirrored = mirrors(width, height)
    if width != height:
        return mirrored
    return lambda node: mirrored(node) + mirrored((node[1], node[0]))


def shifts(step: Vector) -> Group:
    """The turns of a ring, in which nodes that differ by `step`, along an axis, are one."""
    width, height = step
    if width:
        return lambda node: tuple(((node[0] + by) % width, node[1]) for by in range(width))
    return lambda node: tuple((node[0], (node[1] + by) % height) for by in range(height))
