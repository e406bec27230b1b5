import json
import os
import re
import subprocess
import sys
from itertools import product
from math import inf

import pytest

from tests import oracles
from vcmproof import Status, certify
from vcmproof.checker.paths import check_bytes
from vcmproof.crosscheck.colourings import find_colouring
from vcmproof.deadline import NEVER
from vcmproof.progress import listening
from vcmproof.search import closing
from vcmproof.search.bounds.windows import grid_conflicts
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.first_fit import rectangle


@pytest.mark.parametrize(
    ("radio_range", "hops", "grid", "colours", "source"),
    [
        (3, 3, (5, 5), 25, "giving each node its own colour"),
        (1000, 3, (1, 1), 1, "giving each node its own colour"),
        (3, 3, (20, 20), 68, "the lattice (7, 5), (-8, 4)."),
        (1, 2, (50, 2), 4, "need not be valid on other grids"),
        ("2.99", 1000, (2100, 1), 2001, "need not be valid on other grids"),
        (3, 3, (10, 10), 62, "set cover"),
        ("2.5", 3, (10, 10), 44, "set cover"),
        (4, 2, (12, 12), 52, "set cover"),
        (3, 3, (14, 14), 67, "set cover"),
        (5, 2, (15, 15), 90, "set cover"),
        (4, 3, (15, 15), 110, "set cover"),
        (5, 3, (20, 20), 190, "set cover"),
        (7, 3, (20, 20), 320, "set cover"),
        (6, 3, (25, 25), 265, "set cover"),
        (3, 3, (30, 10), 64, "set cover"),
        (3, 2, (5, 1000), 27, "pattern repeated"),
        (3, 2, (1000, 5), 27, "pattern repeated"),
    ],
)
def test_exact_counts(radio_range, hops, grid, colours, source):
    certificate = certify(radio_range, hops, grid=grid)
    assert (certificate.at_least, certificate.colours) == (colours, colours)
    (note,) = certificate.notes
    assert source in note
    assert json.loads(certificate.to_json())["claim"] == f"exactly {colours}"


@pytest.mark.parametrize(("reach", "hops"), oracles.graphs(5))
def test_small_rectangles_are_coloured_validly_and_exactly(reach, hops):
    ball = oracles.hop_counts(reach, hops)
    for width, height in product((1, 2, 3, 6, 7), (1, 4, 7, 12)):
        certificate = certify(f"sqrt({reach})", hops, grid=(width, height))
        rows = json.loads(certificate.to_json())["evidence"]["colouring"]
        colours = {(x, y): rows[y][x] for x, y in product(range(width), range(height))}
        assert not oracles.conflicts(colours, ball)
        assert certificate.at_least == certificate.colours == len(set(colours.values()))


@pytest.mark.slow
def test_the_same_input_gives_the_same_bytes():
    command = [sys.executable, "-m", "vcmproof", "certify", "5", "2", "--grid", "15x15", "-o", "-"]
    output = subprocess.check_output(command, env=os.environ | {"PYTHONHASHSEED": "7"}, text=True)
    assert output == certify(5, 2, grid="15x15", timeout=None).to_json()


def test_progress_shows_the_bounds_closing(monkeypatch, no_rounds):
    def wasteful_dive(tile, _, attempt, __):
        first, *others = sorted(dive(tile, range(190, 198), attempt, inf), key=len)[::-1]
        return [first[:1], first[1:], *others]

    seen, dive = [], closing.dive
    monkeypatch.setattr(closing, "dive", wasteful_dive)
    monkeypatch.setattr(closing, "_DIVES", 2)
    with listening(lambda *announcement: seen.append(announcement)):
        certify(5, 3, grid="20x20")
    shown = [
        (int(found[1]), int(found[2]), done, total)
        for stage, done, total in seen
        if (found := re.match(r"Between (\d+) and (\d+) colours: ", stage))
    ]
    lowers, uppers, *_ = map(list, zip(*shown, strict=True))
    assert (lowers, uppers) == (sorted(lowers), sorted(uppers, reverse=True))
    assert lowers[0] < lowers[-1] == 190 < uppers[-1] < uppers[0]
    assert all(upper - lower == total - done for lower, upper, done, total in shown)


@pytest.mark.parametrize(
    ("side", "colours", "proof", "source"),
    [(9, 32, "weights", "local search"), (10, 33, "cases", "lattice")],
)
def test_what_dives_and_weights_leave_open_is_settled(side, colours, proof, source, monkeypatch):
    monkeypatch.setattr(closing, "_DIVES", 0)
    certificate = certify(3, 2, grid=(side, side))
    assert (certificate.claim, certificate.proofs) == (f"exactly {colours} colours", (proof,))
    assert source in certificate.notes[0]
    assert check_bytes(certificate.to_json().encode()).status is Status.VERIFIED


def test_a_wrong_dive_never_gives_a_certificate(monkeypatch):
    monkeypatch.setattr(closing, "dive", lambda tile, *_: [tile.program.graph.nodes])
    monkeypatch.setattr(closing, "_DIVES", 1)
    with pytest.raises(RuntimeError, match="the checker refused"):
        certify(4, 2, grid="12x12")


@pytest.fixture
def no_dives(monkeypatch, no_rounds):
    monkeypatch.setattr(closing, "dive", lambda *_: None)


def test_z3_is_asked_for_what_the_dives_left(no_dives):
    assert certify(3, 3, grid="10x10").colours > 62
    certificate = certify(3, 3, grid="10x10", z3=True)
    assert (certificate.colours, certificate.notes) == (62, ("The colouring is by Z3.",))


def test_z3s_unsat_is_only_a_note(monkeypatch, no_rounds):
    monkeypatch.setattr(closing, "_WEIGHT_STEPS", 1)
    certificate = certify("2.5", 2, grid=(7, 7), z3=True)
    assert certificate.at_least < certificate.colours == 23
    assert "Z3: 22 colours do not suffice" in certificate.notes[-1]


def test_z3_is_not_asked_about_large_grids(no_dives):
    assert "Z3 was not asked" in certify(5, 3, grid="20x20", z3=True).notes[-1]


def test_z3_finds_no_colouring_with_too_few_colours():
    conflicts = grid_conflicts(HopBall(1, 2), rectangle(4, 4))
    found = [find_colouring(conflicts, [0, 1], k, NEVER) for k in (1, 4, 5)]
    assert [colouring and len(set(colouring)) for colouring in found] == [None, None, 5]
