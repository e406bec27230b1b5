"""`validate --nodes`: the network is one file's, and the schedule must cover it."""

import json

import pandas
import pytest

from vcmproof import InputError, certify, colour, validate

SITE = "id,x,y\na,0,0\nb,20,0\nc,40,0\n"
NODES = {"a": (0, 0), "b": (20, 0), "c": (40, 0)}


@pytest.fixture
def judged(cli, write):
    def judge(schedule, *options, nodes=SITE):
        files = write(schedule, "s.csv"), "--nodes", write(nodes, "n.csv")
        return cli("validate", "20", "2", *files, *options)

    return judge


@pytest.mark.parametrize(
    ("schedule", "code", "words"),
    [
        ("id,slot\nc,3\na,1\nb,2\n", 0, "valid: 3 nodes"),
        ("id,slot\na,1\nb,2\nc,1\n", 1, "a (0, 0) and c (40, 0) share"),
        ("id,x,y,slot\na,0,0,1\nb,20,0,2\nc,400,0,1\n", 1, "c (40, 0)"),
        ("x,y,slot\n40,0,1\n0,0,1\n20,0,2\n", 1, "a (0, 0) and c (40, 0) share"),
        ("id,x,y,slot\na,0,0,1\nc,40,0,1\n", 2, "no colour to the node 'b'"),
        ("x,y,slot\n0,0,1\n40,0,1\n", 2, "no colour to the node 'b'"),
        ("id,slot\na,1\nb,2\nc,3\nd,4\n", 2, "'d' is not among those of --nodes"),
        ("x,y,slot\n0,0,1\n20,0,2\n41,0,3\n", 2, "'(41, 0)' is not among those of --nodes"),
        ("id,slot\na,1\nb,2\nc,3\na,3\n", 2, "'a'"),
        ("slot,note\n1,a\n", 2, "no column"),
    ],
)
def test_the_positions_are_the_networks(schedule, code, words, judged):
    result = judged(schedule)
    assert (result.code, words in result.out + result.err) == (code, True), result


def test_nodes_without_ids_are_matched_by_position(judged):
    nodes = "x,y\n0,0\n20,0\n40,0\n"
    assert judged("id,x,y,slot\np,0,0,1\nq,20,0,2\nr,40,0,3\n", nodes=nodes).code == 0
    assert judged("x,y,slot\n0,0,1\n40,0,1\n", nodes=nodes).code == 2
    assert judged("id,slot\n0,1\n1,2\n2,3\n", nodes=nodes).code == 2


def test_two_nodes_at_one_place_need_their_ids(judged):
    assert judged("x,y,slot\n0,0,1\n", nodes="id,x,y\na,0,0\nb,0,0\n").code == 2


@pytest.mark.parametrize(
    ("nodes", "options"),
    [
        (SITE, []),
        ("east,north\n0,0\n20,0\n", ["--column", "x=east", "--column", "y=north"]),
        ("name,x,y\npump,0,0\npump,20,0\n", []),
        ("id,lat,lon\na,52,4\nb,52.0001,4\n", []),
        ("lat,lon\n52,4\n52.0001,4\n", []),
    ],
)
def test_what_colour_writes_covers_its_nodes(nodes, options, cli, write):
    given = "--nodes", write(nodes, "n.csv"), *options
    assert cli("colour", "20", "2", *given, "--fewest", "-o", "s.csv").code == 0
    result = cli("validate", "20", "2", "s.csv", *given, "--json", "--margins")
    assert (result.code, "n.csv" in json.loads(result.out)["nodes_reading"]["table"]) == (0, True)


def test_in_python_a_colouring_goes_by_name_or_by_position():
    frame = pandas.DataFrame({"id": [7, 8, 9], "x": [0, 20, 40], "y": 0})
    for nodes in NODES, list(NODES.values()), frame:
        assert validate(20, 2, certify(20, 2, nodes=nodes).colouring, nodes=nodes)
        assert validate(20, 2, colour(20, 2, nodes=nodes, fewest=True), nodes=nodes)
    assert not validate(20, 2, {"a": 0, "b": 1, "c": 0}, nodes=NODES)
    with pytest.raises(InputError, match="no colour to the node 'b'"):
        validate(20, 2, {(0, 0): 0, (40, 0): 0}, nodes=NODES)


@pytest.mark.parametrize("other", [{"matrix": True}, {"links": [("a", "b")]}])
def test_there_is_one_network(other):
    with pytest.raises(InputError, match="links"):
        validate(20, 2, {"a": 0}, nodes=NODES, **other)
