"""GraphML and node-link JSON give ids, names and links. A schedule may go by ids or by names."""

import json

import igraph
import networkx
import pytest

from tests.files.graphs.test_links import graph_in
from vcmproof import InputError, certify, validate
from vcmproof.files.graphs.reading import read_links

LINK = '<node id="a"/><node id="b"/><edge source="a" target="b"/>'


def graphml(body, keys=""):
    space = "http://graphml.graphdrawing.org/xmlns"
    return f'<graphml xmlns="{space}" xmlns:y="y">{keys}\n<graph>{body}</graph></graphml>'


def node_link(nodes, *links):
    return json.dumps({"nodes": nodes, "links": [{"source": p, "target": q} for p, q in links]})


@pytest.fixture
def path_of(tmp_path):
    """A path through these names, as igraph saves it, with the ids n0, n1 and so on."""

    def save(*names):
        graph = igraph.Graph.Ring(len(names), circular=False)
        graph.vs["name"] = names
        graph.write_graphml(str(tmp_path / "path.graphml"))
        return tmp_path / "path.graphml"

    return save


@pytest.mark.parametrize(
    "text",
    [
        graphml(
            '<node id="a"><data key="w">high</data></node><node id="b"/>'
            '<edge source="a" target="b"><data key="unknown"/></edge>',
            '<key id="w" attr.name="power" attr.type="int"><default/></key>',
        ),
        graphml('<edge source="b" target="a" directed="true"/>' + LINK),
        graphml(LINK + '<data key="d"><y:node/></data>'),
        f"<graphml><graph>{LINK}</graph></graphml>",
        node_link([{"name": "a"}, {"name": "b"}], "ab"),
        node_link([{"id": "a", "name": None}, {"id": "b", "name": {}}], "ab"),
    ],
)
def test_only_ids_and_links_matter(text, write):
    assert graph_in(write(text)) == ({"a", "b"}, {frozenset("ab")})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (graphml(LINK + "<node/>"), "line 2: a node has no id"),
        (graphml(LINK + '<edge source="a"/>'), "a link has no target"),
        (graphml(LINK + '<node id="a"/><edge source="a" target="x"/>'), "one node twice"),
        (graphml(LINK + '<edge source="a" target="x"/>'), "'x', which is no listed node"),
        (graphml(LINK + "<hyperedge/>"), "this hyperedge is not read"),
        (graphml('<node id="a"><graph><node id="b"/></graph></node>'), "one graph"),
        ("<gexf><graph/></gexf>", "must be GraphML"),
        ('<?xml version="1.0" encoding="unheard-of"?><graphml/>', "cannot read"),
        (node_link([{"id": "a"}, {"name": "b"}]), "needs text or a number as its 'id'"),
        (node_link([{"id": None}]), "needs text or a number"),
        (node_link([{"name": "a"}], "ax"), "no listed node"),
        (node_link(["a"]), "nodes and links are objects"),
    ],
)
def test_what_cannot_be_right_is_refused(text, cause, write):
    with pytest.raises(InputError, match=cause):
        read_links(write(text))


def test_links_by_place_in_the_list(write):
    links = write(node_link([{"name": "gate"}, {"name": "barn"}], (0, 1)))
    assert validate(hops=1, colouring={0: 1, 1: 1}, links=links).paths == ((0, 1),)
    result = validate(hops=1, colouring={"gate": 1, "barn": 1}, links=links)
    assert (result.paths, result.links_reading.context["naming"]) == ((("gate", "barn"),), "name")
    for key in "name", "node_id":
        numbered = read_links(write(node_link([{key: 1}, {key: 2}, {key: 0}], (0, 1))))
        assert "may mean their names" in numbered.reading.warnings[0]


@pytest.mark.parametrize("ids", [[0, 1], [0.5, 1.5], [("a", 0), ("b", 0)]])
def test_a_clash_is_shown_whatever_the_ids_are(ids, write, cli):
    links = write(json.dumps(networkx.node_link_data(networkx.path_graph(ids), edges="links")))
    slots = write(json.dumps(dict.fromkeys(map(str, ids), 0)), "slots.json")
    assert f"{ids[0]} -> {ids[1]}" in cli("validate", "1", slots, "--links", links).out
    result = cli("validate", "1", slots, "--links", links, "--json")
    assert (result.code, json.loads(result.out)["paths"]) == (1, [list(map(str, ids))])


def test_a_schedule_that_fits_both_ways_is_judged_under_each(path_of, write, caplog):
    links = path_of("n0", "n2", "n1", "n3")
    by_node = {"n0": 1, "n1": 2, "n2": 1, "n3": 2}
    slots = write("node,slot\n" + "".join(f"{n},{slot}\n" for n, slot in by_node.items()))
    for colouring in slots, by_node:
        with pytest.raises(InputError, match=r"naming=id it is valid, .*naming=name it is invalid"):
            validate(hops=1, colouring=colouring, links=links)
        assert validate(hops=1, colouring=colouring, links=links, columns={"naming": "id"})
        assert not validate(hops=1, colouring=colouring, links=links, columns={"naming": "name"})
    assert not validate(hops=2, colouring=slots, links=links)
    assert "it fits the nodes by id and by name" in caplog.text


def test_a_schedule_that_fits_one_way_is_judged_so(path_of, write):
    links = path_of("n1", "n2", "n3")
    slots = write("node,slot\nn1,1\nn2,1\nn3,2\n")
    assert validate(hops=1, colouring=slots, links=links).paths == (("n1", "n2"),)
    with pytest.raises(InputError, match="gives no colour to the node 'well'"):
        validate(hops=1, colouring={"gate": 1, "barn": 2}, links=path_of("gate", "barn", "well"))


@pytest.mark.parametrize("name", ["s.csv", "s.json"])
def test_our_own_schedule_leaves_no_doubt(name, path_of, cli):
    links = path_of("n0", "n2", "n1", "n3")
    assert cli("colour", "1", "--links", links, "-o", name).code == 0
    assert cli("validate", "1", name, "--links", links).code == 0


def test_results_may_go_by_name(path_of):
    links = path_of("gate", "barn")
    assert list(certify(hops=1, links=links).colouring) == ["n0", "n1"]
    by_name = certify(hops=1, links=links, columns={"naming": "name"})
    assert list(by_name.colouring) == ["gate", "barn"]
    with pytest.raises(InputError, match="naming may be id or name"):
        certify(hops=1, links=links, columns={"naming": "label"})


def test_the_labels_of_yed_are_names(write):
    label = (
        '<data key="d"><y:ShapeNode><y:NodeLabel>{}<y:Model/></y:NodeLabel></y:ShapeNode></data>'
    )
    nodes = f'<node id="n0">{label.format("gate")}</node><node id="n1"/>'
    assert read_links(write(graphml(nodes))).aliases == {"label": ["gate", "n1"]}


@pytest.mark.parametrize(
    "document",
    [{"a": 0, "b": 0}, {"slot": {"a": 0, "b": 0}}, {"h": 1, "schedule": {"a": 0, "b": 0}}],
)
def test_an_object_may_give_each_node_its_slot(document, write):
    slots = write(json.dumps(document), "slots.json")
    assert validate(hops=1, colouring=slots, links=[("a", "b")]).paths == (("a", "b"),)
