"""Every source of links is read as the graph that was saved, or refused."""

import json
import os
import threading
from itertools import count, pairwise

import networkx
import numpy
import pandas
import pytest
from hypothesis import given
from hypothesis import strategies as st

from vcmproof import InputError
from vcmproof.files.graphs import link_lists, reading
from vcmproof.files.graphs.link_cells import LinkCells
from vcmproof.files.graphs.reading import read_links

GRAPH = networkx.lollipop_graph(4, 5)
networkx.set_edge_attributes(GRAPH, 0.5, "weight")


def graph_in(source, **options):
    links = read_links(source, **options)
    names = links.names()
    return set(names), {frozenset((names[p], names[q])) for p, q in links.pairs()}


def expected(graph):
    return set(map(str, graph)), {frozenset(map(str, link)) for link in graph.edges()}


def frame(graph):
    return networkx.to_pandas_edgelist(graph)


def node_link(key):
    return lambda graph, path: path.write_text(
        json.dumps(networkx.node_link_data(graph, edges=key))
    )


def lines(generate):
    return lambda graph, path: path.write_text("\n".join(generate(graph)) + "\n")


WITH_LONE_NODES = {
    "a.graphml": networkx.write_graphml,
    "a.json": node_link("links"),
    "b.json": node_link("edges"),
}
WRITERS = WITH_LONE_NODES | {
    "data.txt": networkx.write_edgelist,
    "bare.txt": lambda graph, path: networkx.write_edgelist(graph, path, data=False),
    "comma.csv": lambda graph, path: networkx.write_edgelist(graph, path, delimiter=","),
    "tabs.tsv": lambda graph, path: networkx.write_edgelist(
        graph, path, delimiter="\t", data=False
    ),
    "weighted.txt": networkx.write_weighted_edgelist,
    "pandas.csv": lambda graph, path: frame(graph).to_csv(path),
    "marked.csv": lambda graph, path: frame(graph).to_csv(path, sep=";", encoding="utf-16"),
    "pandas.json": lambda graph, path: frame(graph).to_json(path, orient="records"),
    "printed.txt": lambda graph, path: path.write_text(
        frame(graph)[["source", "target"]].to_string()
    ),
    "pandas.md": lambda graph, path: frame(graph).to_markdown(path),
    "pandas.xlsx": lambda graph, path: frame(graph).to_excel(path),
    "igraph.csv": lambda graph, path: (
        frame(graph).set_axis(["from", "to", "w"], axis=1).to_csv(path)
    ),
}
OTHER_FORMATS = {
    "adjacency list": networkx.write_adjlist,
    "adjacency list without its banner": lines(networkx.generate_adjlist),
    "multiline": lines(networkx.generate_multiline_adjlist),
    "GML": networkx.write_gml,
    "GEXF": networkx.write_gexf,
    "Pajek": networkx.write_pajek,
    "matrix": lambda graph, path: numpy.savetxt(
        path, networkx.to_numpy_array(graph, weight=None), "%d"
    ),
    "matrix with names": lambda graph, path: networkx.to_pandas_adjacency(graph).to_csv(path),
    "links as columns": lambda graph, path: numpy.savetxt(path, numpy.array(graph.edges).T, "%d"),
    "adjacency JSON": lambda graph, path: path.write_text(
        json.dumps(networkx.adjacency_data(graph))
    ),
    "Cytoscape": lambda graph, path: path.write_text(json.dumps(networkx.cytoscape_data(graph))),
    "lists in JSON": lambda graph, path: path.write_text(
        json.dumps(networkx.to_dict_of_lists(graph))
    ),
}


@pytest.mark.parametrize("name", WRITERS)
@pytest.mark.parametrize("naming", [int, "mote{}".format, "{:03}x".format])
def test_what_tools_write_is_read(name, naming, tmp_path):
    graph = networkx.relabel_nodes(GRAPH, naming)
    graph.add_nodes_from([naming(99)] * (name in WITH_LONE_NODES))
    WRITERS[name](graph, tmp_path / name)
    assert graph_in(tmp_path / name) == expected(graph)


@pytest.mark.parametrize("kind", OTHER_FORMATS)
@given(st.integers(4, 7), st.integers(4, 12), st.integers(0, 99))
def test_another_format_is_never_another_graph_in_silence(
    kind, tmp_path_factory, size, links, seed
):
    graph, path = networkx.gnm_random_graph(size, links, seed), tmp_path_factory.getbasetemp() / "g"
    OTHER_FORMATS[kind](graph, path)
    try:
        found = bool(read_links(path).reading.warnings) or graph_in(path)
    except InputError as error:
        found = str(path) in str(error)
    assert found in (True, expected(graph))


def test_names_with_spaces_between_tabs(write):
    text = "\tsource\ttarget\n0\tmote 1\tmote 2\n1\tmote 2\tmote 3\n"
    assert graph_in(write(text))[0] == {"mote 1", "mote 2", "mote 3"}


def test_numpy_and_tuples(tmp_path):
    numpy.savetxt(tmp_path / "a", numpy.array(GRAPH.edges))
    networkx.write_edgelist(grid := networkx.grid_2d_graph(2, 3), tmp_path / "b")
    assert (graph_in(tmp_path / "a"), graph_in(tmp_path / "b")) == (expected(GRAPH), expected(grid))


@pytest.mark.parametrize(
    "source",
    [
        *(GRAPH, networkx.MultiDiGraph(GRAPH), GRAPH.edges, GRAPH.edges(data=True), frame(GRAPH)),
        *(GRAPH.edges(data="weight"), numpy.array(GRAPH.edges), numpy.array(GRAPH.edges, float)),
    ],
)
def test_python_objects(source):
    assert graph_in(source) == expected(GRAPH)


@pytest.mark.parametrize(
    ("text", "nodes", "links"),
    [
        ("source,target\n1,2.0\n2,3.0\n4,\n", "1 2 3 4", 2),
        ("from,to\n1,2\n2,3\n4,NA\n", "1 2 3 4", 2),
        ("source,target\nNA,007\n007,7\n7,Total\nTotal,#1\n#1,NA\n", "NA 007 7 Total #1", 5),
        ("source,target\n1.1,1.10\n1.10,1.0\n", "1.1 1.10 1.0", 2),
        ("source,target\n1,sink\n2,sink\n", "1 2 sink", 2),
        ("# FromNodeId\tToNodeId\r\n0\t1\r\n1\t2 # weak\r\n", "0 1 2", 2),
        ("1 2 1\n2 3 1\n2 4 3\n", "1 2 3 4", 3),
        ("1 2 0,5\n2 3 0,5\n", "1 2 3", 2),
        ("1 2\n", "1 2", 1),
        ("a b 0,5\nb c 0,5\n", "a b c", 2),
        (" source | target\n--------+-------\n a      | b\n(1 row)\n", "a b", 1),
        ("# source -> target\n0 1 5\n1 2 7\n2 0 9\n2 3 9\n", "0 1 2 3", 4),
        ("# Nodes are numbered from 0 to 2\n0 1\n1 2\n", "0 1 2", 2),
        ("# id source target\n7 1 2\n8 2 3\n", "1 2 3", 2),
        ("a b\nb c\nsource target\nc source\n", "a b c source target", 4),
        ("AP1(roof) AP2(lab)\nAP2(lab) AP3\n", "AP1(roof) AP2(lab) AP3", 2),
        ("0.000 1.000\n1.000 2.000\n", "0 1 2", 2),
        ("n0 n1\nn2 n3\n", "n0 n1 n2 n3", 2),
        ("a b {}\nc d {}\n", "a b c d", 2),
        ("0 1 inf\n1 2 0.5\n", "0 1 2", 2),
        ("source,target\na b {}\nc d {}\nd e {}\n", "a b c d e", 3),
        ("source,target\n1.1\t1.2\n", "1.1 1.2", 1),
        ("source,target\n1,2,3\n2,3,1\n3,1,2\n", "1 2 3", 3),
        ("source a\na target\n", "source a target", 2),
        ("c a path\np edge 4 2\ne 1 2\ne 2 3\n", "1 2 3 4", 2),
        ("p col 3 4\ne 1 2\ne 2 3\n", "1 2 3", 2),
        ("p edge 3 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", "1 2 3", 2),
        ('{"nodes": [{"id": "a"}], "links": []}', "a", 0),
        ("source,target\n1e+05,2\n100000,3\n", "100000 2 3", 2),
        ("source,target\n12e34,beef\n", "12e34 beef", 1),
        ("source,target,rssi,\na,b,-71.5,\nb,c,-80,\n", "a b c", 2),
        ("source;target;note;\na;b;weak;\nb;c;;\nd;;;\n", "a b c d", 2),
        ("source,target,rssi\na,b,-71.5,\nb,c,-80,\n", "a b c", 2),
        ("a,b,-71.5,\nb,c,-80,\nc,a,-60,\n", "a b c", 3),
        ("a;b;\nb;c;\nc;a;\n", "a b c", 3),
        ("source,target,rssi\n,,dBm\na,b,-71\nb,c,-80\n", "a b c", 2),
        ("source,target,rssi,pdr\n-,-,[dBm],%\n1,2,-71,99\n", "1 2", 1),
        ("from,to,length\n(id),(id),(m)\na,b,5\n", "a b", 1),
        ("source,target,rssi\nsender,receiver,dBm\na,b,-71\n", "a b", 1),
        ("source,target,kind\na,b,m\nc,d,s\n", "a b c d", 2),
        ("source,target\nnode,name\nname,id\n", "node name id", 2),
        ("source,target\nmac,\na,b\n", "mac a b", 1),
        ("source,target\nm,km\na,b\n", "m km a b", 2),
    ],
)
def test_names_and_lone_nodes(text, nodes, links, write):
    names, found = graph_in(write(text))
    assert (names, len(found)) == (set(nodes.split()), links)


GRAPHML = '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">{}</graphml>'


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "has no links"),
        ("1 2 3\n2 3 1\n3 4 1\n4 1 2\n", "with all its neighbours"),
        ("1 -> 2\n2 -> 3\n", "is no link"),
        ("north gate south gate\n", "is no link"),
        ("1 2\n...\n8 9\n", "rows are left out"),
        ("1 2\n2 #3\n", "a node or a comment"),
        ("%%MatrixMarket matrix coordinate pattern\n3 3 1\n1 2\n", "another format"),
        ("source,target\n1,2\n2,3\n4,1;2\n", "line 4: '1;2' is a list of nodes"),
        ("source,target\n1,2\n#2,3\n", "is ambiguous"),
        ('source,target\na,"b,c"\nb,c\n', "line 2: 'b,c' is a list of nodes"),
        ("source,target\na,['b']\nb,[]\n", "is a list of nodes"),
        ("source,target\na,b\n,c\n", "line 3: the row has no source"),
        ("source,target\na,b\n\nid,label\na,gate\n", "line 4: this looks like a second header"),
        ("gw node 1 {}\ngw node 2 {}\n", "is no link"),
        ("source\ttarget\na\tb\nb c\n", "'b c' starts with a node"),
        ("source target\na b\nb c\nc a weak\n", "starts with a node|cells"),
        ("source,target\nfe80…,fe80…\n", "cut short in print"),
        ("source,target\n1,5,6\n2,6,7\n", "past the last column"),
        ("# time src dst\n5 1 2\n9 2 3\n9 3 4\n", "the target in the third column"),
        ("% bip unweighted\n1 1\n1 2\n", "marks another format"),
        ("x y\n1 2\n2 3\n", "is a header, and names no source and target"),
        ("source,target\n3.56938E+14,12\n", r"line 2: '3.56938E\+14' has lost digits"),
        ("source;target\nab;8,6E+11\n", "has lost digits"),
        ("1.23457e+06 1.23458e+06\n", "^[^;]*has lost digits"),
        ("source,target\n1,356938035643809024.0\n", "has lost digits"),
        ('{"nodes": [{"id": 3.5693803564380902e17}], "links": []}', "has lost digits"),
        ("source,target,note\na,b,\nb,Smith, J,\n", "past the last column"),
        ("p edge 3 3\ne 1 2\ne 2 3\n", "promises 3 links and has 2"),
        ("p edge 3 1\ne 1 4\n", "line 2: cannot read"),
        ("e 1 2\ne 2 3\n", "line 1: cannot read"),
        ('{"nodes": [{"id": 1}]}', 'one of "links" and "edges"'),
        ('{"nodes": [{"id": 1}], "links": [], "links": []}', "repeats a key"),
        ('[{"nodes": [], "links": []}, {"nodes": [], "links": []}]', "several lists"),
        ('{"nodes": [{"id": "a"}], "links": [{"source": "a", "target": 0}]}', "no listed node"),
        ('{"nodes": [{"id": 1}, {"id": 1}], "links": []}', "one node twice"),
        ('{"nodes": [{"id": 1}, {"id": "1"}], "links": []}', "have one name"),
        ('{"nodes": [{"id": 1}], "links": [{"source": 1}]}', "not node-link JSON"),
        ('{"nodes": [], "links": []}', "has no nodes"),
        (GRAPHML.format("<graph/><graph/>"), "one graph"),
        (GRAPHML.format('<graph><node id="a"/>')[:-4], "cannot read"),
    ],
)
def test_doubt_and_damage_are_refused(text, cause, write):
    with pytest.raises(InputError, match=cause):
        graph_in(write(text))


@pytest.mark.parametrize(
    "source",
    [
        3,
        [(None, 1)],
        [("a", "b\n"), ("b", "c")],
        {1: [2]},
        ["ab"],
        [([1], 2)],
        numpy.ones((4, 4)),
        numpy.array([[1, 2**60]], float),
        "a.gml",
        "a.sif",
    ],
)
def test_what_is_no_list_of_links_is_refused(source):
    with pytest.raises(InputError):
        graph_in(source)


def test_columns_can_be_named(write):
    assert graph_in(write("u,v\n1,2\n"), columns={"source": "u", "target": "v"})[0] == {"1", "2"}


def test_directions_loops_and_weights_are_told(write, caplog):
    links = read_links(write("1 2 0.5\n2 1 0.5\n2 3 0.1\n3 3 1\n"))
    assert (links.pairs(), links.one_way()) == ([(0, 1), (1, 2)], 1)
    assert "'weight'" in caplog.text
    assert "1 loop, at '3'" in caplog.text
    assert read_links([(1, 2), (2, 3)]).one_way() == 0


@pytest.mark.parametrize("text", ["source,target\n1,2\n", "1 2\n"])
def test_a_pipe_is_read_once(text, tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    threading.Thread(target=pipe.write_text, args=[text], daemon=True).start()
    assert graph_in(pipe)[0] == {"1", "2"}


@pytest.mark.parametrize("limit", ["MAX_LINKS", "MAX_NETWORK_NODES"])
def test_limits_are_exact(limit, monkeypatch):
    monkeypatch.setattr(link_lists, limit, 5)
    assert len(graph_in(networkx.cycle_graph(5))[1]) == 5
    with pytest.raises(InputError, match="past the limit of 5"):
        graph_in(networkx.cycle_graph(6))


def test_a_data_frame_keeps_lone_nodes():
    links = pandas.DataFrame({"target": [2, None], "source": [1, 3]})
    assert graph_in(links) == ({"1", "2", "3"}, {frozenset("12")})


def test_too_many_links_are_refused_before_the_rest_is_read(monkeypatch, write):
    monkeypatch.setattr(link_lists, "MAX_LINKS", 5)
    rows = "".join(f"{node} {node + 1}\n" for node in range(200))
    dimacs = "p edge 999 12\n"
    for source in (write(f"{rows}broken", "a"), write(dimacs, "b"), pairwise(count())):
        with pytest.raises(InputError, match="past the limit of 5 links"):
            read_links(source)
    assert len(graph_in(write("1 2\n2 1\n" * 20))[1]) == 1


@pytest.mark.parametrize(
    ("header", "row", "rest"),
    [
        ("", "{0} {1}", "0.0 1.0"),
        ("source,target\n", "{0},{1}", "source,target\n9,NA\nTotal,"),
        ("Our,links\ntime;to;from\r\n", "{2};{0};{1}\r", "# 1;8;9"),
        ("# id source target\n", "{2} {0} {1}", ""),
    ],
)
def test_the_quick_count_never_counts_too_many(header, row, rest, monkeypatch, write):
    def links(count):
        rows = (row.format(n % count, n % count + 1, 100 + n) for n in range(9))
        return write(header + "\n".join([*rows, rest]))

    monkeypatch.setattr(link_lists, "MAX_LINKS", 5)
    monkeypatch.setattr(reading, "MAX_LINKS", 5)
    assert len(graph_in(links(5))[1]) == 5
    if not header.startswith("#"):
        monkeypatch.delattr(LinkCells, "read")
    with pytest.raises(InputError, match="past the limit of 5 links"):
        read_links(links(6))
