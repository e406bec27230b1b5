"""How few nodes `colour --keep` moves after seeded changes, and how it compares with CP-SAT."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import cycle, product
from pathlib import Path
from time import process_time
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from benchmarks.keeping_cp_sat import Moves, moves_by_cp_sat
from benchmarks.measuring import COMMAND, Row, process, ratio_row, seconds, shown
from benchmarks.networks import Case
from vcmproof.networks.radio import Radio
from vcmproof.question.effort import Effort
from vcmproof.question.question import Question
from vcmproof.question.subjects import Finite, Links, Nodes
from vcmproof.search.colourings.greedy import UNCOLOURED
from vcmproof.search.conflicts import Integers
from vcmproof.search.finite import answer
from vcmproof.search.keeping.moves import fewest_moves
from vcmproof.search.keeping.starts import local_answer
from vcmproof.search.known import Bounds

_CP_SAT_SECONDS = 20
_LOST_LINKS = 0.2
_GROWTH = 1.01


class Changed(NamedTuple):
    question: Question[Finite]
    old: Integers
    slots: int

    def by_us(self) -> Moves:
        """Like CP-SAT, it is given the conflicts and the size of the frame."""
        conflicts, effort, start = self.question.network.conflicts, Effort(), process_time()
        first = local_answer(conflicts, self.old, self.old.max() + 1, self.slots, effort)
        first = first or answer(self.question, effort, Bounds(len(self.old), self.slots))
        repair = fewest_moves(conflicts, self.old, self.slots, first.schedule.slots, effort)
        return Moves(repair.at_least, repair.moves, process_time() - start)

    def by_cp_sat(self) -> Moves:
        conflicts = self.question.network.conflicts
        rivals = [each.tolist() for each in np.split(conflicts.indices, conflicts.indptr[1:-1])]
        return moves_by_cp_sat(rivals, self.old.tolist(), self.slots, _CP_SAT_SECONDS)


class Change(NamedTuple):
    kind: str
    size: int
    event: str
    radio: tuple[int, int]
    seed: int

    def made(self) -> Changed:
        """The frame has the fewest slots, or as many as before if that is more."""
        draw = np.random.RandomState(self.seed)
        case = Case(self.kind.replace("links", "random"), self.size, self.radio, self.seed)
        points, radio_range = case.points(), case.radio_range()
        everyone, chosen = np.arange(self.size), draw.permutation(self.size)[: draw.randint(5, 11)]
        before = np.setdiff1d(everyone, chosen) if self.event == "joined" else everyone
        old = np.full(self.size, UNCOLOURED)
        old[before] = answer(self._question(points, before, radio_range), Effort()).schedule.slots
        if self.event == "moved":
            points[chosen] += draw.randint(-radio_range, radio_range, (len(chosen), 2))
        if self.event == "grown":
            radio_range = int(_GROWTH * radio_range)
        question = self._question(points, everyone, radio_range)
        fewest = answer(question, Effort()).schedule.colours
        return Changed(question, old, max(int(old.max()) + 1, fewest))

    def _question(
        self, points: NDArray[np.int64], nodes: Integers, radio_range: int
    ) -> Question[Finite]:
        names, hops = list(map(str, nodes)), self.radio[1]
        placed = Nodes(list(map(tuple, points[nodes].tolist())), names)
        question = Question(Radio(hops, Fraction(radio_range**2)), placed)
        if self.kind != "links":
            return question
        first, second = question.network.links.nonzero()
        luck = np.random.RandomState(self.seed + 1).random_sample(self.size)
        is_kept = (first < second) & ((luck[nodes[first]] + luck[nodes[second]]) % 1 > _LOST_LINKS)
        pairs = np.column_stack((first, second))[is_kept].tolist()
        return Question(Radio(hops), Links(names, pairs, names))


# On a large jittered grid the fewest slots themselves often stay open, and with them the frame.
_NETWORKS = [
    *product(("random", "clustered", "links"), (50, 100, 200, 1000, 5000)),
    *product(("jittered",), (50, 100, 200)),
]
_RADIOS = (7, 2), (12, 2), (7, 3), (7, 2)
CHANGES = [
    Change(*network, event, radio, seed)
    for seed, ((network, event), radio) in enumerate(
        zip(product(_NETWORKS, ("joined", "moved", "grown")), cycle(_RADIOS)), 700
    )
]


def keeping_rows(folder: Path) -> Iterator[Row]:
    """Loading numba and Z3 is not timed."""
    Change("jittered", 100, "grown", (7, 2), seed=520).made().by_us()
    changes = map(Change.made, CHANGES)
    yield from race_rows([(each.by_us(), each.by_cp_sat()) for each in changes])
    yield scale_row(folder)


def race_rows(races: list[tuple[Moves, Moves]]) -> Iterator[Row]:
    if any(ours.at_least > theirs.made or theirs.at_least > ours.made for ours, theirs in races):
        raise ValueError("one side has found fewer moves than the other has proved")
    settled = [(ours, theirs) for ours, theirs in races if theirs.at_least == theirs.made]
    excess = [ours.made - theirs.made for ours, theirs in settled]
    figure = f"the same in {excess.count(0)} of {len(excess)}, and at most {max(excess)} more"
    is_met = 100 * excess.count(0) >= 95 * len(excess) and max(excess) < 2
    yield "`--keep` against CP-SAT's proved least", "the same in 95%, never 2 more", figure, is_met
    time, base = (sum(moves.seconds for moves in side) for side in zip(*settled, strict=True))
    figure = f"{time / base:.3f}× ({shown(time)} against {shown(base)})"
    yield "Time for those against CP-SAT", "at most 0.2×", figure, 5 * time <= base
    proved = sum(ours.at_least == ours.made for ours, _ in races)
    fewer = sum(ours.made < theirs.made for ours, theirs in races)
    more = sum(ours.made > theirs.made for ours, theirs in races)
    figure = f"{proved} against {len(settled)}; fewer moves in {fewer}, more in {more}"
    yield f"Of all {len(races)} changes, proved by `--keep` against CP-SAT", "none", figure, True


def scale_row(folder: Path) -> Row:
    case = Case("random", 100_000, (7, 2), seed=0)
    before, after, old, new = (str(folder / f"keep-{name}.csv") for name in range(4))
    rows = np.column_stack((np.arange(case.size), case.points()))
    np.savetxt(before, rows[10:], "%d", ",", header="id,x,y", comments="")
    np.savetxt(after, rows, "%d", ",", header="id,x,y", comments="")
    radio, certificate = (str(case.radio_range()), "2"), str(folder / "keep.json")
    process(COMMAND, "colour", *radio, "--nodes", before, "--fewest", "-o", old)()
    process(COMMAND, "certify", *radio, "--nodes", after, "-o", certificate)()
    keep, validate, check = seconds(
        process(COMMAND, "colour", *radio, "--nodes", after, "--keep", old, "-o", new),
        process(COMMAND, "validate", *radio, new),
        process(COMMAND, "check", certificate),
        runs=2,
    )
    measure = "`--keep`, ten nodes joining 10⁵, against `validate` and `check` of as many"
    return ratio_row(measure, 2, keep, validate + check)
