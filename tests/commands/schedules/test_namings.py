"""A schedule may fit its network by id, by name or by position. Each way that fits is judged."""

import json
import re
import shlex
from pathlib import Path

import pandas
import pytest

from vcmproof import certify, validate

SITE = "id,x,y\n1,0,0\n2,10,0\n3,20,0\n4,30,0\n"
NAMED_SITE = "id,name,x,y\n1,{},0,0\n2,{},10,0\n3,{},20,0\n"
PATH = "source,target\n1,2\n2,3\n3,4\n"
ALTERNATING = "node,slot\n1,1\n2,2\n3,1\n4,2\n"
TWO_COLUMNS = "id,name,slot\n1,1,1\n2,3,2\n3,2,1\n4,4,2\n"
ATTRIBUTES = [
    "node_name",
    "callsign",
    "title",
    "_nx_name",
    "shared name",
    "node_id",
    "node",
]


def graph(attribute, values):
    nodes = [{"id": at, attribute: value} for at, value in enumerate(values, 1)]
    links = [{"source": at, "target": at + 1} for at in range(1, len(values))]
    return json.dumps({"nodes": nodes, "links": links})


@pytest.fixture
def judged(cli, write):
    def judge(network, schedule, *options):
        has_links = "source" in network
        kind = ("1", "s.csv", "--links") if has_links else ("10", "1", "s.csv", "--nodes")
        write(schedule, "s.csv")
        return cli("validate", *kind, write(network, "network"), *options)

    return judge


@pytest.mark.parametrize(
    ("network", "schedule"),
    [
        (SITE, "id,x,y,slot\n1,0,0,1\n3,10,0,1\n2,20,0,2\n4,30,0,2\n"),
        (
            "id,lat,lon\n1,0,1\n2,0,1.00008\n3,0,1.00016\n",
            "id,lat,lon,slot\n2,0,1,2\n1,0,1.00008,1\n3,0,1.00016,1\n",
        ),
        (NAMED_SITE.format(2, 1, 3), "name,slot\n2,2\n1,1\n3,1\n"),
        (NAMED_SITE.format(*"abc"), "id,name,slot\n2,a,2\n1,b,1\n3,c,1\n"),
        (SITE, TWO_COLUMNS),
        (PATH, TWO_COLUMNS),
        *((graph(attribute, [1, 3, 2, 4]), ALTERNATING) for attribute in ATTRIBUTES),
    ],
)
def test_two_verdicts_are_refused_with_the_options_that_give_each(network, schedule, judged):
    result = judged(network, schedule)
    ways = re.findall(r"with (--column .*?) it is (\w+)", result.err)
    assert (result.code, [verdict for _, verdict in ways]) == (2, ["valid", "invalid"])
    assert [judged(network, schedule, *shlex.split(way)).code for way, _ in ways] == [0, 1]


@pytest.mark.parametrize(
    ("network", "schedule", "code", "warning"),
    [
        (SITE, "id,x,y,slot\n1,0,0,1\n3,10,0,2\n2,20,0,3\n4,30,0,4\n", 0, "by id and by position"),
        (SITE, "id,x,y,slot\n1,5,0,1\n2,15,0,2\n3,,,1\n4,30,0,2\n", 0, None),
        (SITE, "id,x,y,slot\n1,10,0,1\n2,20,0,2\n3,30,0,1\n4,40,0,2\n", 0, "'1' stands where"),
        (SITE, "id,x,y,slot\n0,0,0,1\n1,10,0,1\n2,20,0,2\n3,30,0,2\n", 1, "matched by position"),
        ("id,x,y\na,0,0\nb,0,0\n", "id,x,y,slot\nb,0,0,1\na,0,0,2\n", 0, None),
        (NAMED_SITE.format(*"abc"), "name,slot\nb,1\na,2\nc,1\n", 1, None),
        (NAMED_SITE.format(2, 1, 3), "id,slot\n2,2\n1,1\n3,1\n", 0, None),
        (NAMED_SITE.format(2, 1, 3), "id,name,slot\n2,1,2\n1,2,1\n3,3,1\n", 0, None),
        ("mac,x,y\nf3,0,0\ne1,10,0\n", "node,slot\nf3,1\ne1,1\n", 1, None),
        (PATH, "id,next,slot\n1,2,1\n2,4,2\n3,1,1\n4,3,2\n", 0, None),
        (graph("x", [1, 3, 2, 4]), ALTERNATING, 0, None),
        (graph("rank", [1, 3, 2, 4]), ALTERNATING, 0, None),
        (graph("rank", [5, 7, 6, 8]), "node,slot\n5,0\n6,0\n7,1\n8,1\n", 2, "not among the links"),
        (PATH, "id,node,slot\n1,1,0\n2,3,1\n3,2,0\n4,5,1\n", 2, "is ambiguous"),
        (
            graph("name", "abcd"),
            "id,name,slot\n1,z,0\n2,c,1\n3,b,0\n4,d,1\n",
            0,
            "most rows fit too",
        ),
        (
            NAMED_SITE.format(*"abc"),
            "name,x,y,slot\nb,0,0,1\na,10,0,0\nc,21,0,0\n",
            0,
            "'b' stands where",
        ),
        (graph("mac", ["f3", "e1"]), "node,slot\nf3,1\ne1,1\n", 1, None),
    ],
)
def test_one_verdict_is_given(network, schedule, code, warning, judged):
    result = judged(network, schedule)
    assert result.code == code
    assert warning in result.err if warning else not re.search("fits|stands where", result.err)


@pytest.mark.parametrize("attribute", ATTRIBUTES)
@pytest.mark.parametrize("values", [[1, 3, 2, 4], ["gate", "pump", "=mast"]])
def test_colour_writes_the_names_too_and_leaves_no_doubt(attribute, values, cli, write):
    links = "--links", write(graph(attribute, values), "g.json")
    assert cli("colour", "1", *links, "-o", "s.csv").code == 0
    assert [str(name).lstrip("'") for name in pandas.read_csv("s.csv").iloc[:, 2]] == [
        *map(str, values)
    ]
    assert cli("validate", "1", "s.csv", *links).code == 0
    assert "0 moves" in cli("colour", "1", *links, "--keep", "s.csv", "-o", "s.csv").err


@pytest.mark.parametrize(("values", "code"), [(["gate", "pump"], 0), ([71, 72], 2)])
def test_the_names_of_an_old_schedule_are_never_lost(values, code, cli, write):
    old = write("node,slot\n{},5\n{},6\n".format(*values), "old.csv")
    links = write(graph("mote", values), "g.json")
    assert cli("colour", "1", "--links", links, "--keep", old, "-o", old).code == code
    assert all(str(name) in old.read_text() for name in values)


def test_a_certificate_is_matched_in_each_way_too(cli, write):
    Path("c.json").write_text(certify(hops=1, links=write(PATH)).to_json())
    check = "check", "c.json", "--links", write(graph("name", [1, 3, 2, 4]), "g.json")
    result = cli(*check)
    assert (result.code, "by id, but not by name" in result.err) == (0, True)
    assert [cli(*check, "--column", f"naming={key}").code for key in ("id", "name")] == [0, 1]
    write(graph("name", ["gate", "pump"]), "g.json")
    Path("c.json").write_text(certify(hops=1, links=[("pump", "gate")]).to_json())
    result = cli(*check)
    assert (result.code, "naming = name" in result.out) == (0, True)


def test_a_series_of_pandas_is_a_schedule(write):
    slots = write(pandas.Series({"a": 1, "b": 1}, name="slot").to_csv())
    assert validate(hops=1, colouring=slots, links=[("a", "b")]).paths == (("a", "b"),)


@pytest.mark.parametrize("ids", [("gate", "Gate"), ("café", "cafe\u0301")])
def test_twins_among_nodes_draw_a_warning(ids, write):
    certificate = certify(1, 1, nodes=write("id,x,y\n{},0,0\n{},5,0\n".format(*ids)))
    assert "differ only in form" in certificate.reading.warnings[0]


def test_the_place_of_a_site_is_no_node_and_that_of_a_node_gives_it_no_id(write):
    flat = [{"id": "a", "x": 0, "y": 0, "slot": 0}, {"id": "b", "x": 1, "y": 0, "slot": 1}]
    site = {"site": "farm", "location": {"x": 500, "y": 200}, "slots": 2, "nodes": flat}
    assert validate(1, 1, write(json.dumps(site), "site.json")).nodes == 2
    nested = [{"name": n, "location": {"id": 7, "x": x, "y": 0}} for x, n in enumerate("ab")]
    assert certify(1, 1, nodes=write(json.dumps(nested), "n.json")).colouring == {"a": 0, "b": 1}
