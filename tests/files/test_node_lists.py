"""Which table and which columns of a list of nodes or links are read, and what is said of it."""

import json

import pandas
import pytest

from tests.files.test_reading import workbook
from vcmproof import InputError, Reading, colour, validate
from vcmproof.files.cells import value_of
from vcmproof.files.node_lists import open_nodes
from vcmproof.files.tables import MissingColumnsError

NAMES = ["x", "y", "colour"]
CLASH = pandas.DataFrame({"colour": [7, 7], "y": [5, 5], "x": [0, 1]})
LINK = ("source", "target")


def rows_of(source, *roles, **options):
    with open_nodes(source, *roles, most_bytes=10**6, **options) as nodes:
        places = nodes.positions.values()
        return [row for _, row in nodes.read(lambda cells: [value_of(cells[at]) for at in places])]


def test_the_verdict_says_what_was_read(write, cli):
    path = write("east,north,tdma\n0,0,1\n1,0,2\n")
    options = ["--column", "x=east", "--column", "y=North", "--column", "color=tdma"]
    names = {"x": "east", "y": "north", "colour": "tdma"}
    reading = json.loads(cli("validate", "1", "1", path, *options, "--json").out)["reading"]
    assert reading == Reading(str(path), 2, names).as_json()
    line = f"read 2 rows of {path}: x = 'east', y = 'north'"
    assert f"{line}, colour = 'tdma'" in cli("validate", "1", "1", path, *options).out
    assert line in cli("colour", "1", "1", "--nodes", path, *options).err
    assert "--column x=NAME" in cli("validate", "1", "1", path).err


def test_a_colour_beside_a_slot_is_judged_under_each(write):
    assert validate(1, 1, write("x,y,slot,Color\n0,0,1,red\n1,0,2,tan\n")).valid
    assert validate(1, 1, write("x,y,slot,Color\n0,0,1,\n1,0,2,\n")).valid
    path = write("x,y,slot,Color\n0,0,1,red\n1,0,1,tan\n")
    with pytest.raises(InputError, match=r"colour=Color it is valid, .*colour=slot it is invalid"):
        validate(1, 1, path)
    assert not validate(1, 1, path, columns={"colour": "slot"}).valid


def test_a_node_that_may_be_commented_out_is_judged_both_ways(write):
    content = "name,x,y,colour\na,0,0,0\n#b,1,0,1\nc,2,0,0\n"
    assert validate(1, 1, write(content)).valid
    with pytest.raises(InputError, match="every row it is invalid"):
        validate(1, 2, write(content))


@pytest.mark.parametrize(("table", "is_valid"), [(2, True), ("3", False), ("s1", False)])
def test_a_table_is_picked_by_number_or_name(table, is_valid, write):
    path = write(workbook([NAMES, [0, 0, 1]], [NAMES, [0, 0, 1], [1, 0, 1]]))
    assert validate(1, 1, path, table=table).valid == is_valid


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"table": 2}, "has no table 2"),
        ({"columns": {"x": "east"}}, "no column 'east'"),
        ({"columns": {"hops": "x"}}, "no role here"),
        ({"columns": {"x": "y", "y": "y"}}, "repeats"),
        ({"columns": {"x": None}}, "needs a name"),
        ({"columns": ["x"]}, "is a mapping"),
        ({"columns": {"x": "y"}, "matrix": True}, "has a header"),
    ],
)
def test_a_bad_choice_is_refused(options, cause):
    with pytest.raises(InputError, match=cause):
        validate(1, 1, CLASH, **options)


def test_a_data_frame_is_read_by_its_names():
    for frame in (CLASH, CLASH.set_index(["y", "x"]), CLASH.astype("float32")):
        assert validate(1, 1, frame).paths == (((0, 5), (1, 5)),)
    assert list(colour(1, 1, nodes=CLASH)) == list(colour(1, 1, nodes=[(0, 5), (1, 5)]))
    with pytest.raises(InputError, match=r"row 2: the node .* has no colour"):
        validate(1, 1, CLASH.assign(colour=[1, None]))
    with pytest.raises(InputError, match="a path or a pandas DataFrame"):
        rows_of(5, LINK)


@pytest.mark.parametrize("header", ["Id,Source,Target", ",from,to", "weight,source,target"])
def test_names_of_nodes_are_text(header, write):
    rows = [["north gate", ""], ["007", "7"], ["NA", "m"]]
    lines = [header, "# by hand,a,b", *(",".join(["1", *row]) for row in rows), header]
    assert rows_of(write("\n".join(lines)), LINK) == rows


def test_optional_roles_and_heights(write, caplog):
    path = write("node,floor,y,x\na,1,0.5,2\nb,2,0.5,2\n")
    assert rows_of(path, ("x", "y"), ("z", "id"))[0] == ["2", "0.5", "a"]
    assert rows_of(path, ("x", "y"), ("z",), columns={"z": "floor"})[1] == ["2", "0.5", "2"]
    assert caplog.text.count("--column z=floor") == 1


def test_missing_columns_differ_from_other_refusals(write):
    with pytest.raises(MissingColumnsError) as caught:
        rows_of(write("1 2\n2 3\n"), LINK)
    assert caught.value.headers == [["1", "2"]]
    for columns in (None, {"x": "gps_lon", "y": "gps_lat"}):
        with pytest.raises(InputError, match="degrees of latitude") as caught:
            rows_of(write("id,gps_lat,gps_lon\n1,60.1,10.2\n"), ("x", "y"), columns=columns)
        assert caught.type is InputError
    with pytest.raises(InputError, match="leaves rows out"):
        rows_of(write("source,target\na,b\n...,...\nc,d\n"), LINK)


@pytest.mark.parametrize("label", ["1 (sink)", "1-3", "not assigned", "off", "〃"])
def test_a_label_among_whole_numbers_is_no_colour(label, write):
    with pytest.raises(InputError, match=r"line 3: .*no colour"):
        validate(1, 1, write(f"x,y,slot\n0,0,1\n1,0,{label}\n2,0,2\n"))
