"""Certificates for the infinite grid with a metric or interference."""

import json
from fractions import Fraction
from itertools import combinations, product

import pytest
import z3

from tests import oracles
from tests.grids import GRIDS
from vcmproof import BasisError, InputError, certify
from vcmproof.certificates import infinite
from vcmproof.question.problem import Problem
from vcmproof.vcm.radio_range import Range


def problem_of(reach, hops, metric, long_reach):
    interference = Range(Fraction(long_reach)) if long_reach > reach else None
    return Problem(Range(Fraction(reach)), hops, metric, interference)


def test_the_count_is_that_of_brute_force_on_random_metrics():
    for case in GRIDS:
        best = oracles.best_lattices(oracles.conflict_set(*case))
        certificate = infinite.certify_infinite(problem_of(*case))
        assert certificate.colours == abs(oracles.cross(*best[0]))
        assert len(certificate.optimal_bases) == len(best)


@pytest.mark.parametrize("hops", [*range(1, 13), 99])
def test_the_closed_form_on_the_triangular_grid(hops):
    certificate = certify(1, hops, triangular=True)
    assert certificate.colours == certificate.at_least == -(-3 * (hops + 1) ** 2 // 4)


def test_one_hop_gives_the_cluster_sizes_of_cellular_networks():
    sizes = sorted({i * i + i * j + j * j for i, j in product(range(9), repeat=2)})[1:25]
    counts = [certify(f"sqrt({size})", 1, triangular=True).colours for size in sizes]
    assert counts[:6] == [3, 4, 7, 9, 12, 13]
    assert counts[:-1] == sizes[1:]


@pytest.mark.parametrize(("spacing", "hops"), [("8x10", 2), ("10x8", 2), ("1x10", 100)])
def test_a_range_that_reaches_along_one_axis_only(spacing, hops):
    certificate = certify(9, hops, spacing=spacing)
    colours = hops * (9 // min(map(int, spacing.split("x")))) + 1
    assert (certificate.colours, certificate.optimal_among) == (colours, "all colourings")


@pytest.mark.parametrize("radio_range", [5, 100, 3000])
def test_spacings_of_many_digits_have_a_witness_that_fits(radio_range):
    assert certify(radio_range, 3, spacing="1.23456789x2").proofs == ("lattices", "witness")


def test_what_version_1_can_say_is_version_1():
    assert certify(20, 2, spacing="10x10", interference=20).to_json() == certify(2, 2).to_json()


def test_the_problem_is_stated_in_the_unit_of_its_metric():
    certificate = certify(20, 2, spacing="8x10", interference=30)
    stated = json.loads(certificate.to_json())
    assert (stated["range_squared"], stated["interference_squared"]) == ("100", "225")
    assert (certificate.metric, certificate.interference_squared) == ((16, 0, 25), 225)
    assert (stated["metric"], stated["version"]) == ([16, 0, 25], 2)


def test_a_conflict_shows_its_long_hop():
    with pytest.raises(BasisError) as error:
        certify(2, 2, interference=3, basis="5,0,0,6")
    assert error.value.conflict == ((0, 0), (3, 0), (5, 0))


def test_without_a_witness_only_lattices_are_claimed():
    certificate = certify(7, 2, spacing="1x7")
    assert (certificate.optimal_among, certificate.proofs) == ("lattice colourings", ("lattices",))
    assert json.loads(certificate.to_json())["optimal_among"] == "lattice colourings"
    assert "No witness was found" in certificate.notes[0]


def test_that_ball_has_no_witness_even_in_real_numbers():
    ball, form = oracles.conflict_set(49, 2, (1, 0, 49)), z3.Reals("a b c")
    a, b, c = form
    solver = z3.SolverFor("QF_NRA")
    solver.add(oracles.value(form, (14, 0)) < 2, oracles.value(form, (0, 2)) < 2)
    rim = product(range(-15, 16), range(3))
    solver.add(*(oracles.value(form, w) >= 1 for w in rim if w not in ball))
    assert solver.check() == z3.sat
    assert solver.check((4 * a * c - b * b) * 17**2 <= 4) == z3.unsat


def test_without_a_witness_the_lower_bound_is_the_size_of_a_clique(monkeypatch):
    monkeypatch.setattr(infinite, "find_witness", lambda *_: None)
    for case in (case for case in GRIDS[:20] if not problem_of(*case).is_plain):
        ball = oracles.conflict_set(*case)
        clique = [(x, y) for x, y in ball if (2 * x, 2 * y) in ball]
        assert all(oracles.minus(*pair) in ball for pair in combinations(clique, 2))
        assert infinite.certify_infinite(problem_of(*case)).at_least == len(clique)


@pytest.mark.parametrize(
    ("radio_range", "hops", "options", "cause"),
    [
        (500_001, 2, {"triangular": True}, "hR is past the limit of 1,000,000 steps"),
        (4_000_001, 2, {"spacing": "8x10"}, "keep R within 500,000 of the shorter steps"),
        (5001, 2, {"spacing": "1000x1"}, "hR is past the limit of 10,000 of the shorter"),
        (1, 2, {"interference": 500_001}, "hI is past the limit of 1,000,000 steps"),
        (1, 101, {"spacing": "1x100"}, "too unequal"),
        (3, 1, {"spacing": "1.000000001x2"}, "too many digits"),
    ],
)
def test_limits(radio_range, hops, options, cause):
    with pytest.raises(InputError, match=cause):
        certify(radio_range, hops, **options)
