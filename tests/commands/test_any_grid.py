"""The commands on triangular and unequal grids, and with interference."""

import json
from itertools import product

import pytest

from tests import oracles
from vcmproof import InputError, Status, certify, check, colour, validate

GRIDS = {
    "2 2 --triangular": 19,
    "20 2 --triangular --spacing 10": 19,
    "20 2 --spacing 8x10": 18,
    "2 2 --interference 3": 23,
    "9 2 --spacing 8x10": 3,
}


@pytest.mark.parametrize(("question", "count"), GRIDS.items())
def test_a_grid_is_certified_coloured_and_validated(question, count, cli):
    arguments = question.split()
    certified = cli("certify", *arguments, "-o", "c.json")
    assert f": {count} colours, optimal among all colourings" in certified.out
    assert (certified.code, cli("check", "c.json").code) == (0, 0)
    for how in ["--method", "ncc2"], ["--fewest"]:
        assert cli("colour", *arguments, "--grid", "11x10", *how, "-o", "s.csv").code == 0
        result = json.loads(cli("validate", *arguments, "s.csv", "--json").out)
        assert (result["valid"], result["optimum"]) == (True, count)
        assert result["colours"] <= count
    assert cli("validate", arguments[0], "3", *arguments[2:], "s.csv").code == 1


def test_odd_rows_lie_half_a_step_to_the_right():
    def neighbours(node):
        others = set(product(range(-3, 4), repeat=2)) - {node}
        return {q for q in others if not validate(1, 1, {node: 0, q: 0}, triangular=True).valid}

    assert neighbours((0, 0)) == {(1, 0), (-1, 0), (0, 1), (-1, 1), (0, -1), (-1, -1)}
    assert neighbours((0, -1)) == {(1, -1), (-1, -1), (0, 0), (1, 0), (0, -2), (1, -2)}


@pytest.mark.parametrize("fewest", [False, True])
def test_a_triangular_rectangle_is_valid_in_the_plane(fewest):
    rows = list(colour(2, 2, grid="8x7", triangular=True, fewest=fewest))
    links = oracles.pairs_within([(2 * x + y % 2, y) for x, y, _ in rows], 16, (1, 0, 3))
    assert all(rows[p][2] != rows[q][2] for p, q in oracles.network_conflicts(56, links, 2))


def test_an_unequal_rectangle_is_its_positions():
    points = [(8 * x, 10 * y) for y in range(4) for x in range(6)]
    as_grid, as_nodes = certify(20, 2, grid="6x4", spacing="8x10"), certify(20, 2, nodes=points)
    assert (as_grid.claim, as_grid.links, as_grid.grid) == (as_nodes.claim, as_nodes.links, (6, 4))
    assert check(as_grid, nodes=points)[0].status is Status.VERIFIED
    assert certify("5/3", 2, grid="6x4", spacing="2/3x5/6").claim == as_grid.claim
    assert [row[:2] for row in colour(20, 2, grid="6x4", spacing=(8, 10), fewest=True)] == points


def test_rows_and_places_are_never_metres():
    with pytest.raises(InputError, match="multiples of the spacing"):
        validate(20, 2, {(0, 0): 0, (10, 0): 0, (5, 9): 0}, triangular=True, spacing=10)
    with pytest.raises(InputError, match="y is the row"):
        validate(2, 2, {(0.5, 0.866): 0}, triangular=True)
    with pytest.raises(InputError, match="flat"):
        validate(2, 2, {(0, 0, 0): 0, (0, 0, 1): 0}, triangular=True)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("2 2 --triangular --spacing 1x2", "one spacing"),
        ("2 2 --triangular --weights", "square grid only"),
        ("2 2 --interference 3 --z3", "no interference"),
        ("7 2 --spacing 8x10", "at least the spacing"),
        ("2 2 --triangular --grid 600x600", "past a network's limit"),
    ],
)
def test_what_does_not_work_is_refused_with_the_cause(arguments, cause, cli):
    result = cli("certify", *arguments.split())
    assert (result.code, cause in result.err) == (2, True)


def test_a_comma_in_the_spacing_is_a_decimal_mark(cli):
    result = cli("certify", "20", "2", "--spacing", "8,10")
    assert ("spacing 8.1," in result.out, result.err.count("written 8x10")) == (True, 1)


def test_with_no_witness_the_claim_is_about_lattices_alone(cli):
    assert certify(7, 2, spacing="1x7").claim == "17 colours, the least among lattice colourings"
    result = cli("certify", "7", "2", "--spacing", "1x7")
    assert (result.code, "no other colouring" in result.out) == (3, False)
