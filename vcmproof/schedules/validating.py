"""The function behind `vcmproof validate`."""

import logging
import os
import re
import unicodedata
from collections.abc import Hashable, Mapping
from contextlib import suppress
from dataclasses import dataclass

from vcmproof.errors import InputError, quoted
from vcmproof.files.node_lists import open_nodes
from vcmproof.files.opening import MEBIBYTE
from vcmproof.paths import PathLike
from vcmproof.prove.infinite import certify_infinite
from vcmproof.prove.problem import Problem
from vcmproof.schedules.assigning import whole_node
from vcmproof.schedules.conflicts import Conflicts, Path, find_conflicts
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.parsing import RangeLike, parse_whole
from vcmproof.vcm.vectors import Vector

MAX_NODES = 2_000_000
MAX_FILE_BYTES = 128 * MEBIBYTE

_WHOLE_WITH_ZEROS = re.compile(r"(-?[0-9]+)[.,]0{1,2}")
_NO_VALUE = re.compile(r"|nan|NaN|#N/A|#[A-Z/0]+[!?]")
_log = logging.getLogger("vcmproof")


@dataclass(frozen=True, slots=True, kw_only=True)
class Validation:
    """The judgement of a colouring."""

    valid: bool
    nodes: int
    colours: int
    optimum: int
    """The least count on the infinite grid. Fewer nodes may need fewer colours."""
    optimal_among: str | None
    conflicts: int
    """The number of conflicting pairs of nodes."""
    all_counted: bool
    """False if counting stopped at its work limit, so that there may be more conflicts."""
    paths: tuple[Path, ...]
    """The first few conflicts, each as a shortest path through listed nodes."""


def validate(
    radio_range: RangeLike, hops: int | str, colouring: PathLike | Mapping[Vector, Hashable]
) -> Validation:
    """Judge a colouring, given as a file with columns x, y and colour, or as a mapping.

    >>> validate(1, 2, {(0, 0): "red", (1, 0): "blue", (2, 0): "red"}).paths
    (((0, 0), (1, 0), (2, 0)),)
    >>> validate(1, 2, {(0, 0): "red", (2, 0): "red"}).valid  # Nothing relays.
    True
    """
    problem = Problem.parse(radio_range, hops)
    colours: Mapping[Vector, Hashable]
    if isinstance(colouring, Mapping):
        if not 0 < len(colouring) <= MAX_NODES:
            raise InputError(f"a colouring has from 1 to the limit of {MAX_NODES:,} nodes")
        colours = {whole_node(node): label for node, label in colouring.items()}
        conflicts = find_conflicts(colours, problem.ball())
    else:
        colours, conflicts = _judge_file(colouring, problem.ball())
    optimum = certify_infinite(problem)
    return Validation(
        valid=not conflicts.count,
        nodes=len(colours),
        colours=len(set(colours.values())),
        optimum=optimum.colours,
        optimal_among=optimum.optimal_among,
        conflicts=conflicts.count,
        all_counted=conflicts.is_complete,
        paths=conflicts.examples,
    )


def _judge_file(path: PathLike, ball: HopBall) -> tuple[dict[Vector, str], Conflicts]:
    """Red and red, or 01 and 1, may be one colour or two. A verdict must hold on both readings."""
    colours, first_places = _read_colours(path)
    spellings: dict[str, str] = {}
    merged = {label: spellings.setdefault(_loosely(label), label) for label in first_places}
    twin = next((label for label in merged if merged[label] != label), None)
    if twin is None:
        return colours, find_conflicts(colours, ball)
    loose = {node: merged[label] for node, label in colours.items()}
    conflicts = find_conflicts(loose, ball)
    labels = f"{os.fspath(path)}, {first_places[twin]}: {quoted(twin)} and {quoted(merged[twin])}"
    if conflicts.count and not find_conflicts(colours, ball).count:
        raise InputError(
            f"{labels} are ambiguous: the colouring is valid only if such labels are different "
            "colours. Spell them alike, or make them differ by more than case or leading zeros"
        )
    _log.warning("%s count as one colour; the verdict is the same either way", labels)
    return loose, conflicts


def _read_colours(path: PathLike) -> tuple[dict[Vector, str], dict[str, str]]:
    """The label of each node, and where each label first appears."""
    colours: dict[Vector, str] = {}
    labels: dict[str, str] = {}
    first_places: dict[str, str] = {}
    with open_nodes(path, ("x", "y", "colour"), MAX_FILE_BYTES) as nodes:
        sheet, colour_at = nodes.table.sheet, nodes.positions["colour"]
        for line, x, y, cells in nodes:
            if (label := labels.get(cells[colour_at])) is None:
                if _NO_VALUE.fullmatch(cells[colour_at]) or sheet.is_source(cells[colour_at]):
                    cause = f"{quoted(cells[colour_at])} is no plain value"
                    raise sheet.error(line, f"the node {x, y} has no colour: {cause}")
                label = labels[cells[colour_at]] = _label(cells[colour_at])
                first_places.setdefault(label, f"{sheet.unit} {line}")
            if (earlier := colours.setdefault((x, y), label)) != label:
                cause = f"the node {x, y} has two colours, {quoted(earlier)} and {quoted(label)}"
                raise sheet.error(line, cause)
            if len(colours) > MAX_NODES:
                raise sheet.error(line, f"the file is past the limit of {MAX_NODES:,} nodes")
    return colours, first_places


def _label(cell: str) -> str:
    text = unicodedata.normalize("NFC", cell).replace("−", "-")
    return whole[1] if (whole := _WHOLE_WITH_ZEROS.fullmatch(text)) else text


def _loosely(label: str) -> str:
    with suppress(InputError):
        return str(parse_whole(label, "a label"))
    return " ".join(unicodedata.normalize("NFKC", label).casefold().split())
