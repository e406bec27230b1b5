"""No output destroys an input."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

NODES = 'id,x,y,note\na,0,0,roof\nb,5,0,"two\nlines"\nc,10,0,\n'
TWO = [{"x": 0, "y": 0}, {"x": 5, "y": 0}]
LINKS = "source,target\na,b\nb,c\n"


@pytest.fixture(params=["plain", "dotted", "absolute", "symbolic", "hard"])
def spelt(request, tmp_path):
    def spell(name):
        if request.param in ("symbolic", "hard"):
            (os.symlink if request.param == "symbolic" else os.link)(name, "other.csv")
            return "other.csv"
        (tmp_path / "sub").mkdir()
        return {"plain": name, "dotted": f"./sub/../{name}", "absolute": tmp_path / name}[
            request.param
        ]

    return spell


@pytest.mark.parametrize(
    ("command", "text"),
    [("certify 6 2 --nodes", NODES), ("certify 2 --links", LINKS), ("colour 2 --links", LINKS)],
)
def test_an_output_that_is_an_input_is_refused(command, text, spelt, cli, write):
    path = write(text, "in.csv")
    result = cli(*command.split(), "in.csv", "-o", spelt("in.csv"))
    assert (result.code, "would destroy the input in.csv" in result.err) == (2, True)
    assert path.read_text() == text


def test_standard_output_may_be_the_input_too(write):
    path = write(LINKS, "in.csv")
    with path.open("a") as log:
        command = [sys.executable, "-m", "vcmproof", "colour", "2", "--links", path, "-o", "-"]
        assert subprocess.run(command, stdout=log, stderr=subprocess.DEVNULL).returncode == 2
    assert path.read_text() == LINKS


@pytest.mark.parametrize("options", [[], ["--fewest"]])
@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("in.csv", NODES),
        ("in.csv", NODES.replace(",", ";") + "\n"),
        ("in.json", json.dumps([{"x": 0, "y": 0, "note": "roof"}, {"x": 5, "y": 0, "note": ""}])),
        ("in.json", json.dumps({"x": [0, 5], "y": [0, 0], "note": ["roof", ""]})),
    ],
)
def test_a_schedule_replaces_a_bare_table_of_nodes(name, text, options, cli, write):
    path = write(text, name)
    assert cli("colour", "6", "2", "--nodes", name, "-o", name, *options).code == 0
    assert "roof" in path.read_text()
    assert cli("validate", "6", "2", name).code == 0


@pytest.mark.parametrize("options", [[], ["--fewest"]])
@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("in.csv", f"# Surveyed in May\n{NODES}"),
        ("in.json", json.dumps({"site": "farm", "nodes": [{"x": 0, "y": 0}, {"x": 5, "y": 0}]})),
        ("in.md", "Our farm\n\n| x | y |\n|---|---|\n| 0 | 0 |\n| 5 | 0 |\n"),
        ("in.svg", NODES),
        ("in.json", json.dumps({"nodes": TWO, "links": [{"source": 0, "target": 1}] * 2})),
        ("in.json", json.dumps({"nodes": TWO, "site": {"town": "Ely"}})),
        ("in.json", json.dumps({"x": [0, 5], "y": [0, 0], "site": "farm"})),
    ],
)
def test_a_schedule_does_not_replace_a_file_that_holds_more(name, text, options, cli, write):
    path = write(text, name)
    result = cli("colour", "6", "2", "--nodes", name, "-o", name, *options)
    assert (result.code, "holds more than its table" in result.err) == (2, True)
    assert (path.read_text(), list(Path().iterdir())) == (text, [Path(name)])


@pytest.mark.parametrize(("name", "is_warned"), [("s.h", True), ("s", False), ("s.CSV", False)])
def test_an_unknown_ending_gets_csv_and_a_warning(name, is_warned, cli):
    result = cli("colour", "1", "1", "--grid", "2x1", "-o", name)
    assert (result.code, "gets CSV" in result.err) == (0, is_warned)
    assert Path(name).read_text().startswith("x,y,colour\n")


@pytest.mark.parametrize(
    ("network", "old", "lost"),
    [
        ("2 --links l.csv", "node,slot,owner\na,1,Ann\nb,2,Bob\n", "'owner'"),
        ("2 --links l.csv", "node,x,y,slot\na,0,0,1\nb,5,0,2\n", "'x', 'y'"),
        ("6 2 --nodes n.csv", "id,slot,owner\na,1,Ann\nb,2,Bob\n", "'owner'"),
        ("6 2 --nodes n.csv", "id,x,y,z,slot\na,0,0,1,1\nb,5,0,2,2\n", "'z'"),
        ("6 2 --nodes n.csv", "id,lat,lon,slot\na,1,1,1\nb,1,2,2\n", "'lat', 'lon'"),
        ("1 2 --grid 3x1", "id,x,y,slot\na,0,0,1\nb,1,0,2\n", "'id'"),
        ("6 2 --nodes n.csv", "id,slot,note,was\na,1,roof,\nb,2,,1\n", None),
        ("1 2 --grid 3x1", "x,y,slot\n0,0,1\n1,0,2\n", None),
    ],
)
def test_a_kept_schedule_replaces_the_old_one_unless_a_column_is_lost(
    network, old, lost, cli, write
):
    write(LINKS, "l.csv"), write(NODES, "n.csv")
    path = write(old, "old.csv")
    result = cli("colour", *network.split(), "--keep", "old.csv", "-o", "old.csv")
    is_refused = f"lose its column {lost}" in result.err
    assert (result.code, is_refused, path.read_text() == old) == (2 * bool(lost), *[bool(lost)] * 2)
