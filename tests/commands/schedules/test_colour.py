import csv
import io
import itertools
import json
from pathlib import Path
from xml.etree import ElementTree

import numpy
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from tests import oracles
from vcmproof import BasisError, InputError, certify, colour, validate
from vcmproof.schedules.by_lattice import METHODS
from vcmproof.search import closing
from vcmproof.vcm.first_fit import rectangle


@pytest.mark.parametrize("method", METHODS)
def test_a_rectangle_is_coloured_validly_with_the_least_count(method):
    colours = {(x, y): c for x, y, c in colour("2.5", 2, grid=(14, 11), method=method)}
    assert list(colours) == rectangle(14, 11)
    assert set(colours.values()) == set(range(23))
    assert not oracles.conflicts(colours, oracles.hop_counts(6, 2))


@pytest.mark.parametrize("triangular", [False, True])
@given(st.integers(1, 4), st.integers(1, 3), st.sampled_from(list(METHODS)))
def test_the_look_up_table_gives_the_colours_of_the_formula(triangular, radio_range, hops, method):
    options = {"method": method, "triangular": triangular}
    assume(radio_range * hops < 7)
    expected = list(colour(radio_range, hops, nodes=rectangle(9, 7), **options))
    assert list(colour(radio_range, hops, grid=(9, 7), **options)) == expected


def test_the_worked_example_by_command(cli, write):
    arguments = "colour", "1", "1", "--nodes", write("x,y\n8,9\n"), "--basis", "6,2,-3,6"
    assert cli(*arguments).out == "x,y,colour\n8,9,35\n"
    assert cli("color", *arguments[1:], "--method", "NCC2").out == "x,y,colour\n8,9,39\n"


def test_an_invalid_basis_is_refused_before_any_output(cli):
    with pytest.raises(BasisError):
        colour(1, 2, grid="5x5", basis="2,0,0,2")
    result = cli("colour", "1", "2", "--grid", "5x5", "--basis", "2,0,0,2", "-o", "grid.csv")
    assert (result.code, "share a colour" in result.err, list(Path().iterdir())) == (1, True, [])


@pytest.mark.parametrize(
    "options",
    [{}, {"grid": "1x1", "nodes": []}, {"grid": "1x1", "method": "x"}, {"nodes": [(0.5, 1)]}],
)
def test_bad_arguments(options):
    with pytest.raises(InputError):
        list(colour(1, 1, **options))


def test_other_columns_are_kept_and_stay_text(cli, write):
    nodes = write('=name;Y;X;Color\n=1+1;−2;3,0;red\n"é,\r""b""";0;-1;-5\n'.encode("utf-16"))
    assert list(
        csv.reader(io.StringIO(cli("colour", "1", "1", "--nodes", nodes).out, newline=""))
    ) == [
        ["x", "y", "colour", "'=name", "Color (2)"],
        ["3", "-2", "1", "'=1+1", "red"],
        ["-1", "0", "1", r'é,\r"b"', "-5"],
    ]
    cli("colour", "1", "1", "--nodes", nodes, "-o", "out.JSON")
    assert json.loads(Path("out.JSON").read_text())[0]["=name"] == "=1+1"


def test_a_bad_row_leaves_no_partial_output(cli, write):
    nodes, old = write("x,y\n" + "0,0\n" * 9000 + "0.5,0\n"), write("old", "out.csv")
    for output in [], ["-o", old]:
        result = cli("colour", "1", "1", "--nodes", nodes, *output)
        assert (result.code, result.out, "line 9002: the coordinate x" in result.err) == (
            2,
            "",
            True,
        )
    assert old.read_text() == "old"


@pytest.mark.parametrize("name", ["grid.csv", "grid.json"])
def test_validate_reads_what_colour_writes(name, cli):
    assert cli("colour", "2", "2", "--grid", "80x70", "-o", name).code == 0
    assert cli("validate", "2", "2", name).out.startswith("valid: 5600 nodes in 13 colours")


def test_colours_come_as_a_stream():
    assert next(colour(3, 3, grid=(30_000, 30_000))) == (0, 0, 0)
    assert next(colour(3, 3, nodes=itertools.repeat((-7, -5)))) == (-7, -5, 0)


def test_pictures(cli, write):
    for name in "a.svg", "b.svg", "c.png":
        assert cli("colour", "1", "3", "--grid", "10x10", "-o", name).code == 0
    assert Path("a.svg").read_bytes() == Path("b.svg").read_bytes()
    assert Path("c.png").read_bytes().startswith(b"\x89PNG")
    texts = set(ElementTree.parse("a.svg").getroot().itertext())
    assert {"u = (2, 2)", "v = (-2, 2)", "parallelogram", *"01234567"} <= texts
    far = write(f"x,y\n{10**30},-5\n{10**30 + 1},-4\n")
    assert cli("colour", "100", "3", "--nodes", far, "-o", "far.png").code == 0


@pytest.mark.parametrize("grid", ["501x1", "500x501", "30000x30000"])
def test_a_picture_has_a_limit(grid, cli):
    result = cli("colour", "1", "1", "--grid", grid, "-o", "a.png")
    assert (result.code, "limit of 500x500" in result.err) == (2, True)


def test_the_fewest_colours_of_a_rectangle(cli):
    assert cli("colour", "2", "2", "--grid", "7x2", "--fewest", "-o", "a.csv").code == 0
    result = validate(2, 2, "a.csv")
    assert (result.valid, result.nodes, result.colours) == (
        True,
        14,
        certify(2, 2, grid="7x2").colours,
    )
    assert result.colours < len({c for *_, c in colour(2, 2, grid="7x2")})
    assert validate(2, 2, colour(2, 2, grid="7x2", fewest=True)) == result
    assert cli("colour", "2", "2", "--grid", "7x2", "--fewest", "-o", "a.svg").code == 0
    assert f"{result.colours} colours" in Path("a.svg").read_text()


@pytest.mark.parametrize("options", [[], ["--timeout", "1e-9"]])
def test_a_colouring_that_is_not_proved_fewest_is_still_written(options, cli, monkeypatch):
    monkeypatch.setattr(closing, "_WEIGHT_STEPS", 1)
    monkeypatch.setattr(closing, "_COLOURING_STEPS", 1)
    monkeypatch.setattr(closing, "_CASE_STEPS", 1)
    result = cli("colour", "5", "3", "--grid", "20x20", "--fewest", "-o", "a.csv", *options)
    assert (result.code, "not proved fewest" in result.err) == (3, True)
    assert validate(5, 3, "a.csv").valid


@pytest.mark.parametrize("options", ["--grid 3x3 --basis 1,1,-1,1", "--grid 3x3 --method ncc2"])
def test_fewest_follows_no_lattice(options, cli):
    result = cli("colour", "1", "1", "--fewest", *options.split())
    assert (result.code, result.out, "the fewest colours" in result.err) == (2, "", True)


@pytest.mark.parametrize("kind", [numpy.int8, numpy.uint64, numpy.float32, float])
def test_nodes_may_be_an_array(kind):
    rows = list(colour(1, 2, nodes=numpy.array([[0, 0], [127, 1]], kind)))
    assert json.dumps(rows) == json.dumps(list(colour(1, 2, nodes=[(0, 0), (127, 1)])))
