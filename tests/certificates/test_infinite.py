import json
from fractions import Fraction

import pytest

from tests import oracles
from vcmproof import BasisError, InputError, Status, UndecidedError, certify
from vcmproof.certificates import infinite
from vcmproof.checker import weights as checker_weights
from vcmproof.checker.paths import check_bytes
from vcmproof.search.bounds import weights
from vcmproof.vcm.lattice import Lattice


def test_the_fixed_keys():
    document = json.loads(certify("7/2", 3).to_json())
    del document["evidence"]
    assert document == {
        "format": "vcmproof-certificate",
        "version": 1,
        "range_squared": "49/4",
        "hops": 3,
        "colours": 80,
        "basis": [[8, 5], [-8, 5]],
        "optimal_among": "all colourings",
    }


@pytest.mark.parametrize(("radio_range", "hops"), [("3.5", 4), ("sqrt(13)", 2), (1000, 3), (3, 30)])
def test_certificates_check(radio_range, hops):
    certificate = certify(radio_range, hops)
    assert check_bytes(certificate.to_json().encode()).status is Status.VERIFIED
    assert (certificate.optimal_among, certificate.at_least) == (
        "all colourings",
        certificate.colours,
    )


def test_the_two_sides_of_a_root_differ():
    below = Fraction(3605551275463989293, 10**18)
    counts = [certify(radio_range, 2).colours for radio_range in (below, "sqrt(13)")]
    assert counts == [oracles.least_index(12, 2), oracles.least_index(13, 2)]
    assert counts[0] < counts[1]


def test_an_optimal_basis_is_kept_as_given():
    assert certify(3, 3, basis=[(7, 5), (-1, 9)]).basis == ((7, 5), (-1, 9))


def test_a_beaten_basis_names_a_better_one():
    with pytest.raises(BasisError, match="valid, with 9 colours, but are beaten") as caught:
        certify(1, 2, basis="3,0,0,3")
    assert (caught.value.better_basis, caught.value.conflict) == (((2, 1), (-1, 2)), None)


def test_an_invalid_basis_is_invalid_even_with_too_many_colours():
    with pytest.raises(BasisError, match="invalid") as caught:
        certify(1, 2, basis="2,0,0,30")
    assert caught.value.conflict == ((0, 0), (1, 0), (2, 0))


@pytest.mark.parametrize(
    ("arguments", "options", "cause"),
    [
        ((1, 1001), {}, "limit of 1000 hops"),
        ((1_000_001, 3), {}, "keep R within 1,000,000"),
        ((1, 2), {"basis": [(5, 0), (10**18 + 3, 1)]}, "limit of 18 digits"),
        ((1, 2), {"basis": "2,1,-1,2", "grid": "5x5"}, "a basis or a grid"),
        ((1, 2), {"grid": "1001x1000"}, "limit of 1,000,000 nodes"),
        ((100, 3), {"weights": True}, "past the limit of 64x64"),
        ((1, 2), {"timeout": 0}, "timeout must be a positive number"),
        ((1, 2), {"timeout": float("nan")}, "timeout must be a positive number"),
    ],
)
def test_refusals(arguments, options, cause):
    with pytest.raises(InputError, match=cause):
        certify(*arguments, **options)


def test_a_wrong_search_never_gives_a_certificate(monkeypatch):
    monkeypatch.setattr(infinite, "optimal_lattices", lambda _: [Lattice((3, 0), (0, 3))])
    with pytest.raises(RuntimeError, match="the checker refused"):
        certify(1, 2)


@pytest.mark.parametrize(("radio_range", "hops"), [("2.5", 2), ("3", 3), ("sqrt(13)", 2)])
def test_weights_are_found_and_checked(radio_range, hops):
    evidence = json.loads(certify(radio_range, hops, weights=True).to_json())["evidence"]
    assert evidence["weights"]["heaviest"] > 1


def test_no_window_with_weights_is_undecided(monkeypatch):
    monkeypatch.setattr(weights, "MAX_SIDE", 10)
    with pytest.raises(UndecidedError, match="no window up to 10x10"):
        certify(3, 3, weights=True)


@pytest.mark.parametrize("options", [{"weights": True}, {"z3": True}, {"grid": "40x40"}])
def test_time_runs_out(options):
    with pytest.raises(UndecidedError, match="time ran out"):
        certify("6.5", 3, timeout=1e-9, **options)


def test_evidence_that_the_checker_cannot_finish_is_undecided(monkeypatch):
    monkeypatch.setattr(checker_weights, "MAX_BRANCHES", 10)
    with pytest.raises(UndecidedError, match="limit of 10 steps"):
        certify(3, 3, weights=True)


def test_weights_that_the_checker_could_not_finish_are_not_offered(monkeypatch):
    monkeypatch.setattr(weights, "MOST_BRANCHES", 10)
    with pytest.raises(UndecidedError, match="past the checker's work limit"):
        certify(3, 3, weights=True)
