"""What may be something else is judged as written, with a warning that the advice then ends."""

import json

import networkx
import pytest

from vcmproof import InputError, certify, validate
from vcmproof.files.graphs.reading import read_links

TABLE = "source,target\n"
WITHOUT_HEADER = [
    ("3 2\n1 2\n2 3\n", 1, "the numbers of nodes and of links"),
    ("9 2\n1 2\n2 1\n2 3\n3 2\n", 1, "the numbers of nodes and of links"),
    ("# made today\n4 3\n1 2 0.5\n2 3 0.5\n3 4 0.5\n", 2, "the numbers of nodes and of links"),
    ("4 4 3\n1 2 0.5\n2 3 0.5\n3 4 0.5\n", 1, "the numbers of nodes and of links"),
    ("src,dst\n1,2\n2,3\n", 1, "'src,dst' is judged as a link, but may be a header"),
    ("node1 node2\nnode5 node6\nnode6 node7\n", 1, "may be a header"),
    ("0,1\n0,2\n1,2\n", 1, "as pandas writes one"),
    ("0\t1\n1\t2\n2\t3\n3\t1\n1\t4\n", 1, "as pandas writes one"),
    ("0;1;2\n5;6;0.5\n6;7;0.5\n", 1, "as pandas writes one"),
    ("7 500\n47 513\n87 552\n87 617\n", 1, "may be positions, which go with --nodes"),
    ("0.5 1.5\n1.5 2.5\n2.5 0.5\n", 1, "may be positions"),
    ("0 0\n0 20\n20 0\n20 20\n", 1, "may be positions"),
    ("1 10 20\n2 11 30\n3 12 40\n5 13 50\n", 1, "may be positions"),
    ("gate red\nbarn blue\nwell tan\n", 1, "hardly a node has two links"),
    ("a-b 0.9\nb-c 0.8\nc-a 0.9\nd-a 0.9\n", 1, "one may hold weights"),
    ("(1, 2) 5\n(2, 3) 5\n", 1, "one may hold weights"),
    ("link 1 2\nlink 2 3\nlink 3 1\n", 1, "its whole numbers may be nodes"),
    ("11\t1\t12\n12\t1\t13\n11\t1\t13\n", 1, "its whole numbers may be nodes"),
    ("nodes 4\nedges 3\n1 2\n2 3\n3 4\n", 1, "may name a count or a setting"),
    ("1 2\n2 3\n3 4\n*Edges 3\n", 4, "may name a count or a setting"),
    ("tx,rx\na,b\nb,c\nrx,tx\nc,a\n", 1, "'tx,rx' is judged as a link, but may be a header"),
    ("src,dst\n1,2\n2,3\nsrc,dst\n3,1\n", 1, "is judged as a link, but may be a header"),
    ("# a bipartite graph\n1 2\n2 3\n1 3\n", 1, "each side may number its own"),
]
RING = "a,b\nb,c\nc,d\nd,a\n"
IN_ANY_LIST = [
    (f"{RING}a,hub\nb,hub\nc,hub\nd,hub\n", 6, "'hub' is judged as a node, but never sends"),
    (f"{RING}a,FF:FF:FF:FF\n", 6, "may be a broadcast"),
    ("1,2\n2,3\n3,65535\n", 4, "may be a broadcast"),
    ("a,b\nc,-\n", 3, "may mean no target"),
    ("1,-1\n2,-1\n3,-1\n4,1\n5,2\n", 2, "'-1' is judged as a node, but may mean no target"),
    *((f"a,b\nc,{hub}\n{hub},a\n", 3, "may mean no target") for hub in ("#N/A", "NULL", "nan")),
    (f"{RING}Source,Target\n", 6, "its row may be a header"),
    (f"{RING}target,source\n", 6, "its row may be a header"),
    ("1,2\n2,3\nsrc,dst\n3,1\n", 4, "its row may be a header"),
    ("2.71e+09,5\n5,6\n", 2, "may have lost digits"),
    ("a,b c\nb,c\n", 2, "may be several"),
    ('a,"b; far"\nb,c\n', 2, "may be several"),
    ("1,2\n2,3\n1 (sink),4\n", 4, "the other names are whole numbers"),
    ("1,2\n2,3\nabout 1,4\n", 4, "the other names are whole numbers"),
    ("a,Gate\ngate,c\n", 3, "'Gate' and 'gate' differ only in form"),
    ("1,2.0\n2,sink\n", 3, "'2.0' and '2' differ only in form"),
    ("007,7\n", 2, "'007' and '7' differ only in form"),
    ("8944501234567890000,8944501234567910000\n", 2, "as a spreadsheet rounds them"),
]


def warnings_of(path):
    return read_links(path).reading.warnings


@pytest.mark.parametrize(("text", "line", "doubt"), WITHOUT_HEADER)
def test_a_header_settles_what_the_lines_are(text, line, doubt, write):
    links = read_links(write(text))
    assert any(f"line {line}: " in each and doubt in each for each in links.reading.warnings)
    settled = read_links(write(TABLE + text))
    assert (settled.names(), settled.pairs()) == (links.names(), links.pairs())
    assert not any(doubt in each for each in settled.reading.warnings)


@pytest.mark.parametrize(("rows", "line", "doubt"), IN_ANY_LIST)
def test_a_cell_that_may_be_no_node_of_its_own(rows, line, doubt, write, caplog):
    (warning,) = warnings_of(write(TABLE + rows))
    assert f"line {line}: " in warning
    assert doubt in warning
    assert warning in caplog.messages


def test_an_empty_column_of_targets(write):
    assert "no row has a target" in warnings_of(write(f"{TABLE}a,\nb,\n"))[0]


def test_a_row_of_its_own_makes_a_receiver_a_node(write):
    assert not warnings_of(write(f"{TABLE}{RING}a,all\nb,all\nc,all\nd,all\nall,\n"))


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("naming", [int, "mote{}".format])
def test_an_ordinary_network_draws_no_warning(naming, seed, tmp_path):
    graph = networkx.relabel_nodes(networkx.random_geometric_graph(30, 0.3, seed=seed), naming)
    networkx.set_edge_attributes(graph, -71, "weight")
    networkx.write_weighted_edgelist(graph, tmp_path / "a")
    networkx.to_pandas_edgelist(graph).to_csv(tmp_path / "b")
    assert warnings_of(tmp_path / "a") == warnings_of(tmp_path / "b") == ()


def test_one_text_in_two_encodings_is_one_node(write):
    links = write(f"{TABLE}a,café\ncafe\u0301,b\n")
    certificate = certify(hops=2, links=links)
    assert (certificate.nodes, certificate.colours) == (3, 3)
    assert r"line 3: 'caf\xe9' and 'cafe\u0301'" in certificate.reading.warnings[0]
    slots = write("node,slot\na,1\ncafe\u0301,2\nb,1\n", "slots.csv")
    assert validate(hops=2, colouring=slots, links=links).paths == (("a", "café", "b"),)


@pytest.mark.parametrize("source", [networkx.Graph([("a", "A")]), [("a", "A")]])
def test_names_from_python_are_looked_at_too(source, caplog):
    assert certify(hops=1, links=source).nodes == 2
    assert "'a' and 'A' differ only in form" in caplog.text


def test_rows_of_three_numbers_may_be_a_matrix(caplog):
    assert certify(hops=1, links=[(0, 1, 2), (1, 2, 3)]).links == 2
    assert "each column may be a link" in caplog.text


def test_half_of_the_promised_links(write):
    (warning,) = warnings_of(write("c made today\np edge 7 4\ne 1 2\ne 2 3\n"))
    assert "line 2: the file has half of the 4 links" in warning
    assert not warnings_of(write("p edge 7 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n"))


def test_json_has_the_warnings_of_both_files(write, cli):
    links, slots = write(f"{TABLE}a,-\n"), write("node,slot\nA,1\n'-,2\n", "slots.csv")
    result = json.loads(cli("validate", "1", slots, "--links", links, "--json").out)
    assert "'A' is taken for the node 'a'" in result["reading"]["warnings"][0]
    assert "may mean no target" in result["links_reading"]["warnings"][0]


@pytest.mark.parametrize(
    "text",
    [
        f"{TABLE}a,NA\nNA,b\nNA,\n",
        f"{TABLE}-2,-1\n-1,0\n",
        f"{TABLE}source,relay\nrelay,target\n",
        "sink 1\nsink 2\n2 3\n3 1\n",
        '"Austin, TX","Waco, TX"\n"Waco, TX","Dallas, TX"\n',
    ],
)
def test_odd_names_that_are_plainly_nodes(text, write):
    links = read_links(write(text))
    assert (links.count() > 1, links.reading.warnings) == (True, ())


def test_ids_that_a_narrow_column_has_rounded_are_refused(write):
    with pytest.raises(InputError, match="has lost digits"):
        read_links(write(f"{TABLE}2.71E+09,1.05E+09\n2.71E+09,3.30E+09\n"))
