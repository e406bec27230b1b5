"""What is kept when time, work or a solver gives out on a rectangle."""

import json
import pickle
from pathlib import Path

import highspy
import pytest

import vcmproof
from vcmproof import Status, UndecidedError, certify, deadline
from vcmproof.certificates.certificate import StoppedEarlyError
from vcmproof.checker import weights as checker_weights
from vcmproof.checker.paths import check_bytes
from vcmproof.search import closing
from vcmproof.search.bounds import weights

CLIQUE, LEAST, BY_LATTICE = 176, 190, 198
GRID = "5", "3", "--grid", "20x20"


def checked_claim(text):
    verdict = check_bytes(text.encode())
    assert (verdict.status, "both bounds hold" in verdict.message) == (Status.UNDECIDED, True)
    return json.loads(text)["claim"]


@pytest.fixture
def time_runs_out_in_the_dive(monkeypatch):
    now, dive = [0], closing.dive

    def late_dive(*arguments):
        now[0] += 1000
        return dive(*arguments)

    monkeypatch.setattr(deadline, "monotonic", lambda: now[0])
    monkeypatch.setattr(closing, "dive", late_dive)


def test_a_time_out_writes_the_bounds_found(time_runs_out_in_the_dive, cli):
    claim = f"between {LEAST} and {BY_LATTICE}"
    result = cli("certify", *GRID, "-o", "c.json")
    assert (result.code, claim in result.out, "time ran out" in result.out) == (3, True, True)
    assert checked_claim(Path("c.json").read_text()) == claim
    for options in ["--json"], ["-o", "-"], ["--json", "-o", "-"]:
        result = cli("certify", *GRID, *options)
        assert (result.code, checked_claim(result.out)) == (3, claim)
        assert "time ran out" in result.err


def test_in_python_a_time_out_raises_and_holds_the_bounds(time_runs_out_in_the_dive):
    with pytest.raises(UndecidedError, match=r"^time ran out after 600 s") as caught:
        certify(5, 3, grid="20x20")
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (str(copy), copy.certificate) == (str(caught.value), caught.value.certificate)
    assert checked_claim(copy.certificate.to_json()) == f"between {LEAST} and {BY_LATTICE}"


def test_with_no_time_at_all_there_are_still_bounds():
    with pytest.raises(StoppedEarlyError) as caught:
        certify(5, 3, grid="20x20", timeout=1e-9)
    assert checked_claim(caught.value.certificate.to_json()) == f"between {CLIQUE} and {BY_LATTICE}"


def test_a_failure_of_highs_keeps_the_bounds(monkeypatch):
    monkeypatch.setattr(highspy.Highs, "run", lambda _: highspy.HighsStatus.kError)
    with pytest.raises(StoppedEarlyError, match="HiGHS") as caught:
        certify(5, 3, grid="20x20")
    assert caught.value.certificate.colours == BY_LATTICE


@pytest.mark.usefixtures("no_rounds")
@pytest.mark.parametrize(
    ("limit", "sought", "claim"),
    [
        ("_WEIGHT_STEPS", "weights", f"between {CLIQUE} and {LEAST}"),
        ("_COLOURING_STEPS", "a colouring", f"between {LEAST} and {BY_LATTICE}"),
    ],
)
def test_one_search_goes_on_when_the_other_meets_its_limit(limit, sought, claim, cli, monkeypatch):
    monkeypatch.setattr(closing, limit, 1)
    monkeypatch.setattr(closing, "_DIVES", 3)
    result = cli("certify", *GRID, "-o", "c.json")
    assert (result.code, claim in result.out) == (3, True)
    assert result.out.count(f"The search for {sought} met its work limit") == 1
    assert [each.status for each in vcmproof.check("c.json")] == [Status.UNDECIDED]
    assert cli("certify", *GRID, "--thorough").code == 0


@pytest.mark.usefixtures("no_rounds")
@pytest.mark.parametrize(
    ("module", "limit", "note"),
    [
        (weights, "MOST_BRANCHES", "past the checker's work limit"),
        (checker_weights, "MAX_BRANCHES", "Weights for 190 colours were left out"),
    ],
)
def test_weights_past_the_checkers_limit_give_way_to_lighter_ones(module, limit, note, monkeypatch):
    monkeypatch.setattr(module, limit, 10)
    monkeypatch.setattr(closing, "_DIVES", 3)
    certificate = certify(5, 3, grid="20x20")
    assert checked_claim(certificate.to_json()) == f"between {CLIQUE} and {LEAST}"
    assert note in " ".join(certificate.notes)
