"""`certify --margins`, `certify --plot` and `colour --widest`, as users meet them."""

import json
import pickle
from fractions import Fraction
from pathlib import Path

import pytest

from tests.oracles import ROOT
from vcmproof import InputError, StoppedEarlyError, UndecidedError, certify, check, validate
from vcmproof.certificates import infinite as infinite_certificates
from vcmproof.ranges import finite, infinite, staircase

CAMPUS = ROOT / "docs" / "examples" / "campus.csv"
SITE = "30", "2", "--nodes", CAMPUS


def test_json_has_the_certificate_and_the_file_is_plain(cli):
    printed = json.loads(cli("certify", "5", "2", "--margins", "--json", "-o", "c.json").out)
    assert printed["certificate"] == json.loads(Path("c.json").read_text())
    assert printed["margins"] == {
        "ranges_squared": ["25", "26"],
        "ranges_settled": True,
        "range_squared": "26",
        "link_squared": "29",
    }
    assert check("c.json")


def test_margins_change_nothing_in_the_certificate_of_a_network():
    certificate = pickle.loads(pickle.dumps(certify(30, 2, nodes=CAMPUS, margins=True)))
    assert certificate.to_json() == certify(30, 2, nodes=CAMPUS).to_json()
    assert {type(end) for end in certificate.ranges_squared} == {Fraction}


@pytest.mark.parametrize("words", ["certify --margins", "certify --plot p.png", "colour --widest"])
def test_links_have_no_lengths(words, cli, write):
    result = cli(*words.split(), "2", "--links", write("source,target\na,b\n"))
    assert (result.code, "has no lengths" in result.err) == (2, True)


@pytest.fixture
def other_ranges_stay_open(monkeypatch):
    def unsearched(question, effort, known):
        return known.improved_by(lambda: known.note("It is hard."))

    monkeypatch.setattr(finite, "answer", unsearched)


def test_an_open_end_gives_the_part_that_is_proved(other_ranges_stay_open, cli):
    result = cli("certify", *SITE, "--margins")
    assert (result.code, "no other R" in result.out) == (3, False)
    assert "may be the least at longer ranges too" in result.out
    certificate = certify(30, 2, nodes=CAMPUS, margins=True)
    low, high = certificate.ranges_squared
    assert (low <= 900 < high, certificate.ranges_settled, bool(certificate)) == (
        True,
        False,
        False,
    )


def test_a_schedule_that_is_not_proved_widest_is_written(other_ranges_stay_open, cli):
    result = cli("colour", *SITE, "--widest", "-o", "s.csv")
    assert (result.code, "not proved widest" in result.err) == (3, True)
    assert "It is proved" not in result.err
    assert validate(30, 2, "s.csv")


def test_at_a_time_out_there_is_still_a_schedule_and_a_range(cli):
    result = cli(
        "colour", "1", "1", "--grid", "9x9", "--widest", "--timeout", "1e-9", "-o", "s.csv"
    )
    assert (result.code, "time ran out" in result.err) == (3, True)
    assert validate(1, 1, "s.csv")
    with pytest.raises(StoppedEarlyError, match="time ran out") as caught:
        certify(2, 2, margins=True, timeout=1e-9)
    assert caught.value.certificate.ranges_squared == (4, 5)


def test_an_open_count_has_no_ranges(cli):
    arguments = "5", "3", "--grid", "20x20", "--margins", "--timeout", "1e-9", "--json"
    result = cli("certify", *arguments)
    assert (result.code, json.loads(result.out)["margins"]["ranges_squared"]) == (3, None)


@pytest.mark.parametrize(
    ("method", "fault"),
    [("until", lambda true: true * 2), ("since", lambda true: true * 3 // 4)],
)
def test_the_checker_refuses_an_end_that_is_too_far_out(method, fault, monkeypatch):
    true = getattr(finite.FiniteCounts, method)
    monkeypatch.setattr(finite.FiniteCounts, method, lambda *given: fault(true(*given)))
    with pytest.raises(RuntimeError, match="the checker refused"):
        certify(30, 2, nodes=CAMPUS, margins=True)


def test_an_end_that_the_checker_cannot_follow_is_not_settled(monkeypatch):
    def gives_up(*_):
        raise UndecidedError("too many branches")

    monkeypatch.setattr(finite.FiniteCounts, "check_bound", gives_up)
    certificate = certify(30, 2, nodes=CAMPUS, margins=True)
    assert (certificate.ranges_squared[0], certificate.ranges_settled) == (900, False)


@pytest.mark.parametrize("subject", [SITE, ("2", "2"), ("2", "1", "--grid", "4x4")])
def test_a_settled_staircase_has_no_band(subject, cli):
    assert cli("certify", *subject, "--plot", "p.svg").code == 0
    picture = Path("p.svg").read_text()
    assert ("proved least" in picture, "open: between" in picture) == (True, False)


def test_an_open_step_is_a_band(cli):
    result = cli("certify", "2", "2", "--plot", "p.svg", "--timeout", "1e-9")
    assert "The plot has bands, since time ran out" in result.out
    assert "open: between" in Path("p.svg").read_text()


@pytest.mark.parametrize("name", ["p.csv", "p", 7])
def test_a_plot_needs_the_name_of_a_picture(name):
    with pytest.raises(InputError, match=r"ends in \.png"):
        certify(1, 1, plot=name)


def test_a_plot_replaces_neither_the_nodes_nor_the_certificate(cli, write):
    nodes = write("x,y\n0,0\n1,0\n", "n.svg")
    assert cli("certify", "1", "1", "--nodes", nodes, "--plot", "n.svg").code == 2
    assert cli("certify", "1", "1", "-o", "p.svg", "--plot", "./p.svg").code == 2
    assert (nodes.read_text(), Path("p.svg").exists()) == ("x,y\n0,0\n1,0\n", False)


@pytest.mark.parametrize(
    ("method", "shift", "cause"), [("until", 4, "does not last"), ("since", -3, "does not hold")]
)
def test_on_the_infinite_grid_an_end_too_far_out_is_a_bug(method, shift, cause, monkeypatch):
    true = getattr(infinite.InfiniteCounts, method)
    monkeypatch.setattr(infinite.InfiniteCounts, method, lambda *given: true(*given) + shift)
    with pytest.raises(RuntimeError, match=cause):
        certify(2, 2, margins=True)


def test_an_end_with_no_witness_is_not_settled(monkeypatch):
    find = infinite_certificates.find_witness

    def only_at_the_range(ball, colours):
        return find(ball, colours) if ball.reach == 4 else None

    monkeypatch.setattr(infinite_certificates, "find_witness", only_at_the_range)
    certificate = certify(2, 2, triangular=True, margins=True)
    assert (certificate.ranges_squared, certificate.ranges_settled) == ((4, 7), False)
    assert "no witness was found" in certificate.notes[-1]


def test_thorough_lifts_the_plots_limit_on_searches(cli, monkeypatch):
    monkeypatch.setattr(staircase, "_MOST_SEARCHES", 2)
    monkeypatch.setattr(staircase, "_FEWEST_SEARCHES", 2)
    plot = "certify", "2", "2", "--plot", "p.svg"
    assert "stopped after 2 searches" in cli(*plot).out
    assert "bands" not in cli(*plot, "--thorough").out
