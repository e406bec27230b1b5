"""`colour --slots`, `--thorough` and `--timeout`."""

from pathlib import Path

import pytest

from vcmproof import InputError, RefutedError, StoppedEarlyError, colour, validate
from vcmproof.question.effort import Effort

PATH = [("a", "b"), ("b", "c"), ("c", "d")]
HARD = "5", "3", "--grid", "20x20"


@pytest.mark.parametrize("slots", [3, 4, "40"])
def test_a_frame_that_is_long_enough_gets_the_fewest_slots(slots):
    result = validate(hops=2, colouring=colour(hops=2, links=PATH, slots=slots), links=PATH)
    assert (result.valid, result.colours) == (True, 3)


def test_too_few_slots_are_refuted_with_the_reason(cli, write):
    with pytest.raises(RefutedError, match="at least 3 are needed, because these 3 nodes all"):
        colour(hops=2, links=PATH, slots=2)
    old = write("old", "old.csv")
    result = cli("colour", "1", "2", "--grid", "3x3", "--slots", "4", "-o", old)
    assert (result.code, "(1, 1)" in result.err, old.read_text()) == (1, True, "old")


def test_a_frame_that_stays_open_gets_no_schedule(cli):
    result = cli("colour", *HARD, "--slots", "190", "--timeout", "1e-9", "-o", "a.csv")
    assert (result.code, "time ran out" in result.err, Path("a.csv").exists()) == (3, True, False)
    with pytest.raises(StoppedEarlyError, match="between 176 and 198"):
        colour(5, 3, grid="20x20", slots=190, timeout=1e-9)


@pytest.mark.parametrize(("option", "code"), [(["--fewest"], 3), (["--slots", "198"], 0)])
def test_a_time_out_is_named(option, code, cli):
    result = cli("colour", *HARD, *option, "--timeout", "1e-9")
    assert (result.code, "not proved fewest" in result.err) == (code, True)
    assert "time ran out" in result.err


@pytest.mark.parametrize("slots", [0, -1, 2.5, "many", True])
def test_the_slots_are_a_positive_whole_number(slots):
    with pytest.raises(InputError, match="the number of slots"):
        colour(hops=2, links=PATH, slots=slots)


@pytest.mark.parametrize("command", [["certify"], ["colour", "--fewest"]])
def test_thorough_lifts_the_work_limits(command, cli, monkeypatch):
    work = Effort.work
    monkeypatch.setattr(Effort, "work", lambda effort, _: work(effort, 1))
    arguments = *command, "2.5", "3", "--grid", "10x10"
    assert (cli(*arguments).code, cli(*arguments, "--thorough").code) == (3, 0)


def test_a_lattice_has_no_work_limit_to_lift():
    with pytest.raises(InputError, match="goes with --fewest"):
        colour(1, 2, grid="3x3", thorough=True)
