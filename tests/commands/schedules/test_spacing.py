import json
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st

from vcmproof import InputError, colour, validate
from vcmproof.schedules import by_lattice

fractions = st.fractions(-50, 50, max_denominator=20)
steps = st.tuples(st.integers(-3, 3), st.integers(-3, 3))


@given(
    fractions.filter(lambda s: s > 0),
    fractions,
    fractions,
    st.dictionaries(steps, st.integers(0, 3), min_size=1),
)
def test_a_verdict_depends_on_neither_unit_nor_origin(spacing, left, bottom, colours):
    def placed(node):
        return left + node[0] * spacing, bottom + node[1] * spacing

    plain = validate(1.5, 2, colours)
    spaced = validate(
        spacing * 3 / 2, 2, {placed(n): c for n, c in colours.items()}, spacing=spacing
    )
    assert spaced.conflicts == plain.conflicts
    assert spaced.paths == tuple(tuple(map(placed, path)) for path in plain.paths)
    coloured = list(colour(spacing, 2, nodes=map(placed, colours), spacing=spacing))
    assert [row[:2] for row in coloured] == list(map(placed, colours))
    assert validate(spacing, 2, coloured, spacing=spacing).valid


def test_a_colour_does_not_depend_on_which_node_comes_first():
    nodes = [(5 + 20 * x, -7) for x in range(-3, 4)]
    assert set(colour(20, 2, nodes=nodes, spacing=20)) == set(
        colour(20, 2, nodes=nodes[::-1], spacing=20)
    )


def test_tenths_are_exact(cli, write):
    nodes = write("x;y;name\n0,1;-0,25;a\n0,2;-0,25;b\n0,3;-0,25;c\n")
    assert cli("colour", "0.1", "2", "--spacing", "0.1", "--nodes", nodes, "-o", "a.json").code == 0
    rows = json.loads(Path("a.json").read_text(), parse_float=str)
    assert [(row["x"], row["y"]) for row in rows] == [(x, "-0.25") for x in ("0.1", "0.2", "0.3")]
    assert cli("validate", "0.1", "2", "--spacing", "0.1", "a.json").out.startswith(
        "valid: 3 nodes in 3"
    )
    assert cli("colour", "0.1", "1", "--spacing", "0.1", "--grid", "4x1").out.endswith("0.3,0,1\n")


def test_paths_keep_the_users_coordinates(cli, write):
    arguments = "validate", "20", "1", "--spacing", "20", write("x,y,colour\n0.5,7,1\n20.5,7,1\n")
    result = cli(*arguments)
    assert (result.code, result.err) == (1, "")
    assert "1 hop apart: (0.5, 7) -> (20.5, 7)\n" in result.out
    assert json.loads(cli(*arguments, "--json").out)["paths"] == [[[0.5, 7], [20.5, 7]]]
    assert validate(2.5, 1, [[1, 1]], spacing=2.5, matrix=True).paths == (
        ((0, 0), (Decimal("2.5"), 0)),
    )


def test_thirds_are_never_rounded(cli):
    arguments = "colour", "1/3", "1", "--spacing", "1/3", "--grid", "2x1", "-o"
    assert (cli(*arguments, "a.json").code, cli(*arguments, "a.csv").code) == (2, 0)
    result = cli("validate", "1/3", "2", "--spacing", "1/3", "a.csv")
    assert (result.code, Path("a.csv").read_text()) == (0, "x,y,colour\n0,0,0\n1/3,0,1\n")
    assert list(colour("1/3", 1, grid="2x1", spacing="1/3"))[1][0] == Fraction(1, 3)


@pytest.mark.parametrize("command", [["validate"], ["colour", "--nodes"]])
def test_a_node_off_the_grid_is_named(command, cli, write):
    nodes = write("x,y,colour\n5,5,a\n25,5,b\n45,5.001,c\n")
    result = cli(command[0], "20", "1", "--spacing", "20", *command[1:], nodes)
    assert (result.code, result.out) == (2, "")
    assert "line 4: the node (45, 5.001) is off the grid" in result.err


@pytest.mark.parametrize("node", [(0.1 * 3, 0), (numpy.nan, 0), (None, 0), "12", (1, 2, 3)])
def test_what_is_no_node_is_refused(node):
    with pytest.raises(InputError, match=r"off the grid|must be a number|pair"):
        list(colour(0.1, 1, nodes=[(0, 0), node], spacing=0.1))


@pytest.mark.parametrize(
    ("nodes", "is_warned"),
    [
        ("0,0\n20,0\n0,0\n", True),
        ("0,0\n2,2\n", True),
        ("0,0\n9,9\n-2,1\n", False),
        ("0,0\n0,0\n", False),
    ],
)
def test_nodes_that_hear_no_other_bring_a_warning(nodes, is_warned, cli, write):
    arguments = "colour", "2.5", "1", "--nodes", write("x,y\n" + nodes)
    assert ("--spacing" in cli(*arguments).err) == is_warned
    assert "--spacing" not in cli(*arguments, "--spacing", "1").err


def test_only_the_first_nodes_are_remembered(monkeypatch, caplog):
    monkeypatch.setattr(by_lattice, "_WATCHED_NODES", 3)
    list(colour(1, 1, nodes=[(20 * x, 0) for x in range(9)]))
    assert "of the first 3." in caplog.messages[0]


def test_a_picture_is_labelled_in_the_users_unit(cli, write):
    nodes = write(
        "x,y\n" + "".join(f"{1005 + 20 * x},{20 * y}.5\n" for x in range(4) for y in range(4))
    )
    assert cli("colour", "20", "1", "--spacing", "20", "--nodes", nodes, "-o", "a.svg").code == 0
    texts = set(ElementTree.parse("a.svg").getroot().itertext())
    assert {"1025", "20.5", "R = 20, spacing 20, h = 1: 2 colours"} <= texts


def test_the_digits_of_savetxt_are_the_float_that_was_saved(tmp_path):
    numpy.savetxt(
        path := tmp_path / "nodes.txt", [[-0.1, 0.7, 1], [0, 0.7, 1]], header="x y colour"
    )
    assert validate("0.1", 1, path, spacing="0.1").conflicts == 1
    numpy.savetxt(path, [[0.2, 0, 1], [0.1 * 3, 0, 1]], header="x y colour")
    with pytest.raises(InputError, match="off the grid"):
        validate("0.1", 1, path, spacing="0.1")
