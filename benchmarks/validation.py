"""What `validate` costs on large networks, and how soon one that is too large is refused."""

import csv
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import count
from pathlib import Path
from random import Random

import numpy as np

import vcmproof
from benchmarks.measuring import Row, processor_seconds, ratio_row, shown
from benchmarks.networks import Case

Cells = Sequence[object]
Task = Callable[[], object]
Maker = Callable[[int, bool, Path], Task]
"""From a number of nodes, whether to shuffle the rows, and a path for its files."""


def validation_rows(folder: Path) -> Iterator[Row]:
    yield from _full_grid_rows(folder)
    makers: dict[str, Maker] = {
        "`validate`, a grid in conflict everywhere": _grid,
        "`validate`, random nodes": _random_nodes,
        "`validate`, a star with each slot used twice": partial(_star, 2),
        "`validate`, a star with one slot": partial(_star, 10**9),
        "`certify` refusing a star": _refused_star,
    }
    for name, make in makers.items():
        forms = (100_000, False), (100_000, True), (10_000, False)
        tasks = [make(*form, folder / f"form{at}.csv") for at, form in enumerate(forms)]
        ordered, shuffled, small = processor_seconds(*tasks, runs=2)
        growth, order = ordered / small, max(ordered, shuffled) / min(ordered, shuffled)
        figure = (
            f"{shown(ordered)}; {growth:.1f}× a tenth of the nodes; {order:.1f}× between orders"
        )
        yield f"{name}, 10⁵ nodes", "at most 15× and 2×", figure, growth <= 15 and order <= 2


def greedy_slots(case: Case, interference: int) -> list[int]:
    network, far = case.network(), Fraction(interference**2)
    if far > network.radio.range_squared:
        network = replace(network, radio=replace(network.radio, interference_squared=far))
    conflicts, slots = network.conflicts, np.full(case.size, -1)
    for node, others in enumerate(np.split(conflicts.indices, conflicts.indptr[1:-1])):
        taken = set(slots[others].tolist())
        slots[node] = next(slot for slot in count() if slot not in taken)
    return list(map(int, slots))


def write_schedule(path: Path, points: Sequence[Cells], slots: Iterable[int]) -> None:
    rows = [(*point, slot) for point, slot in zip(points, slots, strict=True)]
    _write(path, [*"xyz"[: len(points[0])], "slot"], rows, is_shuffled=False)


def _full_grid_rows(folder: Path) -> Iterator[Row]:
    path = folder / "large.csv"
    clashing = _grid(10**6, False, path)

    def read() -> object:
        with path.open(newline="") as file:
            return {(int(row["x"]), int(row["y"])): row["slot"] for row in csv.DictReader(file)}

    valid = partial(vcmproof.validate, 3, 2, path)
    plain, fine, slow = processor_seconds(read, valid, clashing, runs=2)
    yield ratio_row(
        "`validate`, a valid grid of 10⁶ nodes against `csv.DictReader`", 6, fine, plain
    )
    yield ratio_row("The same in conflict everywhere, against valid", 1.5, slow, fine)


def _grid(size: int, is_shuffled: bool, path: Path) -> Task:
    """The schedule is made for two hops, and judged at three."""
    rows = list(vcmproof.colour(3, 2, grid=(size // 200, 200)))
    _write(path, ["x", "y", "slot"], rows, is_shuffled)
    return partial(vcmproof.validate, 3, 3, path)


def _random_nodes(size: int, is_shuffled: bool, path: Path) -> Task:
    case = Case("random", size, (12, 3), 0)
    slots = greedy_slots(case, 0)
    rows = sorted(dict(zip(map(tuple, case.points().tolist()), slots, strict=True)).items())
    _write(path, ["x", "y", "slot"], [(*point, slot) for point, slot in rows], is_shuffled)
    return partial(vcmproof.validate, case.radio_range(), 3, path)


def _star(uses: int, size: int, is_shuffled: bool, path: Path) -> Task:
    rows = [(node, node % max(1, size // uses)) for node in range(size)]
    _write(path, ["node", "slot"], rows, is_shuffled)
    return partial(
        vcmproof.validate, hops=2, colouring=path, links=_star_links(size, is_shuffled, path)
    )


def _refused_star(size: int, is_shuffled: bool, path: Path) -> Task:
    links = _star_links(size, is_shuffled, path)

    def certify() -> None:
        with suppress(vcmproof.InputError):
            vcmproof.certify(hops=2, links=links)
            raise AssertionError("the star is within the limits")

    return certify


def _star_links(size: int, is_shuffled: bool, beside: Path) -> Path:
    path = beside.with_suffix(".links.csv")
    _write(path, ["source", "target"], [(0, leaf) for leaf in range(1, size)], is_shuffled)
    return path


def _write(path: Path, header: Cells, rows: Sequence[Cells], is_shuffled: bool) -> None:
    with path.open("w", newline="") as file:
        csv.writer(file).writerows(
            [header, *(Random(0).sample(rows, len(rows)) if is_shuffled else rows)]
        )
