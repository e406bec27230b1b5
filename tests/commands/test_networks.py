"""certify, colour, validate and check on users' own networks."""

import json
from decimal import Decimal
from pathlib import Path
from random import Random

import networkx
import pandas
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import vcmproof
from tests.strategies import placed_networks, true_conflicts
from vcmproof import InputError, Status, certify, check, colour, draw, validate
from vcmproof.networks import clashes

LINE = "id,x,y\ngate,0,0\n=pump,1.5,2\nwell,3,4\nmill,3,6.5\n"
FLOORS = "x,y,z\n0,0,0\n0,0,3\n0,0,6\n0,0,9\n"
RING = "source,target\na,b\nb,c\nc,d\nd,e\ne,a\nb,a\nlone,\n"


def test_from_positions_to_a_checked_schedule(cli, write):
    nodes = write(LINE)
    certified = cli("certify", "2.5", "2", "--nodes", nodes, "-o", "c.json")
    assert certified.out.splitlines()[:2] == [
        "R = 2.5, h = 2: exactly 3 colours",
        "  network  4 nodes, 3 links, 1 connected part",
    ]
    assert "these 3 nodes all conflict: " in certified.out
    assert "=pump, well" in certified.out
    assert json.loads(Path("c.json").read_text())["network"] == {
        "names": ["gate", "=pump", "well", "mill"],
        "positions": [["0", "0"], ["1.5", "2"], ["3", "4"], ["3", "6.5"]],
    }
    assert cli("colour", "2.5", "2", "--nodes", nodes, "--fewest", "-o", "s.tsv").code == 0
    assert (
        Path("s.tsv").read_text().startswith("x\ty\tcolour\tid\n0\t0\t0\tgate\n1.5\t2\t1\t'=pump")
    )
    assert [cli("check", "c.json", "--nodes", each).code for each in (nodes, "s.tsv")] == [0, 0]
    valid, invalid = (cli("validate", "2.5", hops, "s.tsv") for hops in "23")
    assert (valid.code, "infinite" in valid.out, invalid.code) == (0, False, 1)
    assert "gate (0, 0) and mill (3, 6.5) share a colour and are 3 hops apart" in invalid.out


def test_from_links_to_a_checked_schedule(cli, write):
    links = write(RING.replace("lone", "=lone"))
    certified = cli("certify", "1", "--links", links, "-o", "c.json").out
    assert (
        "6 nodes, 5 links (4 given one way only, and counted both ways), 2 connected" in certified
    )
    assert "these 5 nodes weigh 5 in all, and those of one colour at most 2: a = 1, b" in certified
    assert cli("check", "c.json", "--links", links).code == 0
    for name in "s.csv", "s.json":
        assert cli("colour", "1", "--links", links, "-o", name).code == 0
        assert cli("validate", "1", name, "--links", links).out.startswith("valid: 6 nodes in 3")
    assert Path("s.csv").read_text().startswith("node,colour\na,0\n")
    result = json.loads(cli("validate", "2", "s.csv", "--links", links, "--json").out)
    assert (result["valid"], result["optimum"], result["links"]) == (False, None, 5)
    assert (len(result["paths"][0]), result["links_reading"]["rows"]) == (3, 7)


@given(placed_networks(), st.randoms(use_true_random=False), st.booleans())
def test_validate_counts_the_conflicts_of_the_definition(network, random, is_listed):
    place, radio = network.positions, network.radio
    assume(place.metric == (1, 0, 1) and len(set(place.points)) == len(network))
    labels = [random.randrange(3) for _ in place.points]
    rows = [(*(f"{v}/10" for v in p), c) for p, c in zip(place.points, labels, strict=True)]
    far = radio.interference_squared and f"sqrt({radio.interference_squared})"
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(clashes, "MAX_NETWORK_NODES", 99 * is_listed)
        result = validate(f"sqrt({radio.range_squared})", radio.hops, rows, interference=far)
    assert result.conflicts == sum(labels[p] == labels[q] for p, q in true_conflicts(network))
    assert len(result.paths) == min(result.conflicts, 5)


@pytest.mark.parametrize("seed", range(8))
def test_shuffling_renaming_shifting_and_rescaling_change_no_count(seed):
    random = Random(seed)
    nodes = {at: (random.randrange(60), random.randrange(60)) for at in range(30)}
    moved = [
        (f"n{at}", (Decimal(x) / 1000 - 7, Decimal(y) / 1000 + 10**9))
        for at, (x, y) in nodes.items()
    ]
    random.shuffle(moved)
    first, second = certify(13, 2, nodes=nodes), certify("0.013", 2, nodes=dict(moved))
    assert (first.claim, first.links) == (second.claim, second.links)
    assert first.to_json() == certify(13, 2, nodes=nodes).to_json()


def test_floors_do_not_collapse(cli, write):
    assert list(colour(3, 2, nodes=write(FLOORS), fewest=True))[3] == (0, 0, 9, 0)
    assert validate(3, 2, colour(3, 2, nodes=write(FLOORS), fewest=True)).colours == 3
    assert validate(3, 1, write("x,y,z,colour\n0,0,0,a\n0,0,3,a\n0,0,7,a\n")).conflicts == 1
    by_lattice = cli("colour", "3", "2", "--nodes", write(FLOORS))
    assert (by_lattice.code, by_lattice.out, "--fewest" in by_lattice.err) == (2, "", True)
    assert "z varies" in cli("colour", "3", "2", "--nodes", write("x,y,z\n0,0,0\n1,0,3\n")).err
    unnamed = write("x,y,floor,colour\n0,0,0,a\n0,0,3,a\n")
    assert "--column z=NAME" in cli("validate", "3", "1", unnamed).err
    assert cli("validate", "3", "1", unnamed, "--column", "z=floor").code == 1


def test_two_ids_at_one_place_are_two_nodes(write):
    assert certify(1, 1, nodes=write("id,x,y\na,0,0\nb,0,0\n")).colours == 2
    assert not validate(1, 1, write("id,x,y,colour\na,0,0,1\nb,0,0,1\n")).valid
    assert validate(1, 1, write("id,x,y,colour\na,0,0,1\nb,0,0,2\n")).optimum is None


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("x,y\n0,0\n0.50,-1\n", ["(0, 0)", "(0.5, -1)"]),
        ("id,x,y\n1.0,0,0\n2.0,1,0\n", ["1", "2"]),
        ("name,x,y\nmast,0,0\nmast,1,0\n,2,0\n", ["mast (0, 0)", "mast (1, 0)", "(2, 0)"]),
        ("x;y\n1,250;0,5\n", ["(1.25, 0.5)"]),
        ("x,y,z\n1,2,\n2,2,\n", ["(1, 2)", "(2, 2)"]),
    ],
)
def test_names(text, names, write):
    assert list(certify(1, 1, nodes=write(text)).colouring) == names


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("id,gps_lat,gps_lon\n1,60.1,10.2\n", "degrees of latitude and longitude"),
        ("x,y\n0,0\n0,0\n", r"line 3: the node \(0, 0\) is listed twice"),
        ("id,x,y\na,0,0\na,1,0\n", "the node 'a' has two positions"),
        ("x,y,z\n0,0,1\n1,0,NA\n", r"the node \(1, 0\) has no z"),
        ("x;y\n1,250;3\n", "the comma in 1,250 is ambiguous"),
        ("x,y\n1/3,0\n", "1/3 is none"),
    ],
)
def test_bad_nodes(text, cause, write):
    with pytest.raises(InputError, match=cause):
        certify(1, 1, nodes=write(text))


@pytest.mark.parametrize(
    ("slots", "cause"),
    [
        ({1: 0, 2: 1}, "no colour to the node 3"),
        ({1: 0, 2: 1, 3: 0, 4: 0}, "the node 4 is not among the links"),
        ({1: 0, 2: 1, 3: None}, "the node 3 has no colour"),
        ([(1, 0), (1, 1)], "the node 1 has two colours"),
    ],
)
def test_each_node_has_one_colour(slots, cause):
    with pytest.raises(InputError, match=cause):
        validate(hops=1, colouring=slots, links=[(1, 2), (2, 3)])


def test_interference_lengthens_one_hop():
    line = [(x, 0) for x in range(9)]
    assert [certify(1, 2, nodes=line, interference=far).colours for far in (1, 2, 3)] == [3, 4, 5]
    assert certify(1, 2, nodes=line, interference=1).interference_squared is None


@pytest.mark.parametrize(
    ("options", "changed", "cause"),
    [
        ("--nodes", LINE.replace("6.5", "6.6"), "it has the node 'mill' at (3, 6.5)"),
        ("--nodes", LINE.replace("mill", "barn"), "it has no node 'barn'"),
        ("--nodes", LINE.replace("mill,3,6.5\n", ""), "it has 4 nodes, not 3"),
        ("--nodes", LINE.replace("\n", ",1\n").replace("y,1", "y,z"), "it has the node 'gate' at"),
        ("--links", RING + "a,c\n", "it does not link 'a' and 'c'"),
        ("--links", RING.replace("d,e\n", ""), "it links 'd' and 'e'"),
    ],
)
def test_a_certificate_of_another_network_is_refuted(options, changed, cause, cli, write):
    header, *rows = (LINE if options == "--nodes" else RING).splitlines(keepends=True)
    ranges = ["2.5"] * (options == "--nodes")
    cli("certify", *ranges, "2", options, write("".join([header, *rows])), "-o", "c.json")
    assert cli("check", "c.json", options, write("".join([header, *rows[::-1]]))).code == 0
    result = cli("check", "c.json", options, write(changed))
    assert (result.code, cause in result.out) == (1, True)


def test_a_certificate_of_another_kind_is_refuted():
    pair = [(0, 0), (1, 0)]
    triangular = certify(1, 1, nodes=pair, triangular=True)
    others = certify(1, 1), certify(1, 1, grid="1x2"), certify(hops=1, links=pair), triangular
    assert {verdict.status for verdict in check(*others, nodes=pair)} == {Status.REFUTED}
    assert check(triangular, nodes=pair, triangular=True)[0].status is Status.VERIFIED


@pytest.mark.parametrize(
    ("nodes", "radio_range", "warning"),
    [
        ("2.3522,48.8566\n2.3622,48.86\n", 100, "degrees of latitude and longitude"),
        ("0,0\n1,0\n5,5\n9,9\n20,0\n", 1, "3 of the 5 nodes are in range of no other"),
        ("0,0\n0.1,0\n0.2,0\n0.30000000000000004,0\n", 0.1, "1 pair of nodes only by a rounding"),
    ],
)
def test_a_doubtful_range_brings_a_warning(nodes, radio_range, warning, cli, write):
    assert warning in cli("certify", str(radio_range), "1", "--nodes", write("x,y\n" + nodes)).err


def test_the_lattice_points_to_fewest_where_that_helps(cli, write):
    strip = write("x,y\n" + "".join(f"{x},{y}\n" for x in range(7) for y in range(2)))
    assert (
        "the lattice has 13 colours, and 8 colours would do: --fewest"
        in cli("colour", "2", "2", "--nodes", strip).err
    )
    assert "--fewest" not in cli("colour", "1", "1", "--nodes", strip).err
    assert "--fewest" in cli("colour", "2", "2", "--nodes", write(LINE)).err


def test_whole_metres_are_no_grid_to_speak_of(cli, write):
    sparse, dense = "x,y,colour\n0,0,0\n5,3,1\n", "x,y,colour\n0,0,0\n1,0,1\n"
    assert "infinite" not in cli("validate", "12", "2", write(sparse)).out
    assert "infinite" in cli("validate", "12", "2", write(dense)).out
    assert validate(12, 2, write(sparse)).optimum == certify(12, 2).colours


def test_positions_stay_the_users_own_keys():
    positions = [(0, 0), (4.5, 3.2)]
    assert list(certify(6, 2, nodes=positions).colouring) == positions


def test_a_rectangle_is_the_network_of_its_nodes():
    square, nodes = certify(1, 2, grid="3x2"), [(x, y) for x in range(3) for y in range(2)]
    statuses = [check(square, nodes=each)[0].status for each in (nodes, nodes[1:])]
    assert statuses == [Status.VERIFIED, Status.REFUTED]


def test_a_graph_keeps_its_own_nodes():
    graph = networkx.grid_2d_graph(4, 3)
    certificate, slots = certify(hops=2, links=graph), dict(colour(hops=2, links=graph))
    assert (certificate.claim, certificate.colouring) == ("exactly 5 colours", slots)
    assert set(certificate.weights) < set(slots) == set(graph)
    assert validate(hops=2, colouring=slots, links=graph).valid
    assert check(certificate, links=graph)[0].status is Status.VERIFIED


@pytest.mark.parametrize(
    "call",
    [
        lambda graph: certify(1, 2, nodes=graph),
        lambda graph: colour(1, 2, nodes=graph),
        lambda graph: colour(1, 2, nodes=graph, fewest=True),
        lambda graph: validate(1, 2, graph),
    ],
)
def test_a_graph_is_no_list_of_nodes(call):
    with pytest.raises(InputError, match="give it as links"):
        call(networkx.grid_2d_graph(2, 2))


def test_data_frames_are_read_by_name(write):
    nodes, links = pandas.read_csv(write(LINE))[["y", "id", "x"]], pandas.read_csv(write(RING))
    assert certify(2.5, 2, nodes=nodes).to_json() == certify(2.5, 2, nodes=write(LINE)).to_json()
    slots = pandas.DataFrame(colour(hops=2, links=links), columns=["node", "colour"])
    assert validate(hops=2, colouring=slots[["colour", "node"]], links=links).colours == 5


@pytest.mark.parametrize(
    "call",
    [
        lambda: certify(),
        lambda: certify(2, links=[(1, 2)]),
        lambda: certify(hops=2, links=[(1, 2)], interference=3),
        lambda: certify(hops=2, links=[(1, 2)], triangular=True),
        lambda: certify(2, 2, nodes=[(0, 0)], interference=1),
        lambda: certify(2, 2, nodes=[(0, 0)], grid="2x2"),
        lambda: certify(2, 2, nodes=[(0, 0)], basis="1,0,0,1"),
        lambda: certify(0, 2, nodes=[(0, 0)]),
        lambda: certify(2, 1001, nodes=[(0, 0)]),
        lambda: certify(2, 2, nodes=[]),
        lambda: certify(2, 2, nodes=7),
        lambda: certify(2, 2, nodes=[(0, 0), (0, 0, 1)]),
        lambda: certify(2, 2, table=1),
        lambda: certify(2, 2, timeout="soon"),
        lambda: colour(2, 2, grid="2x2", method=[]),
        lambda: validate(2, 2),
        lambda: validate(hops=1, colouring=[[1]], links=[(1, 2)], matrix=True),
        lambda: check("c.json", triangular=True),
        lambda: draw(2, 2, grid="2x2", size=3),
        lambda: vcmproof.lemmas(5),
        lambda: vcmproof.atlas(2, 1, None),
        lambda: vcmproof.audit(5),
    ],
)
def test_a_wrong_call_gets_our_own_error(call):
    with pytest.raises(InputError):
        call()


@pytest.mark.parametrize(
    "arguments", ["certify 2", "certify 2 2 --links a", "validate 2 a", "validate 2 2 a --links b"]
)
def test_the_range_goes_with_positions_alone(arguments, cli):
    result = cli(*arguments.split())
    assert (result.code, "--links" in result.err) == (2, True)


@pytest.mark.parametrize(
    ("arguments", "options", "title"),
    [
        ((2, 2), {"grid": "9x9", "triangular": True}, "R = 2, triangular, h = 2: 19 colours"),
        ((1, 1), {"nodes": [(0, 0, 0), (0, 0, 1)], "fewest": True}, "exactly 2 colours"),
        ((), {"hops": 2, "links": [(1, 2), (2, 3)]}, "h = 2: exactly 3 colours"),
    ],
)
def test_draw_gives_a_figure(arguments, options, title):
    from matplotlib.figure import Figure
    from matplotlib.text import Text

    figure = draw(*arguments, **options)
    assert isinstance(figure, Figure)
    assert any(title in text.get_text() for text in figure.findobj(Text))


def test_the_version(cli):
    assert cli("--version").out.split()[-1] == vcmproof.__version__


@pytest.mark.parametrize(
    ("text", "options"),
    [(",x,y\n0,0,0\n1,1,0\n", []), ("x,y,slot\n0,0,0\n1,0,0\n", ["--fewest"])],
)
def test_a_schedule_with_kept_columns_can_be_validated(text, options, cli, write):
    cli("colour", "1", "2", "--nodes", write(text), *options, "-o", "s.csv")
    assert cli("validate", "1", "2", "s.csv").code == 0


def test_a_lattice_gives_no_two_nodes_one_place(cli, write):
    arguments = "colour", "1", "2", "--nodes", write("x,y,mac\n0,0,a\n0,0,b\n")
    assert cli(*arguments, "--column", "id=MAC").code == 2
    assert (
        cli(*arguments[:-1], write("x,y,id\n0,0,a\n0,0,b\n", "b.csv"), "--column", "id=").code == 0
    )
    assert "(0, 0) repeats, and is one node" in cli(*arguments).err


def test_a_z_with_gaps_matters_only_to_an_invalid_plane(write):
    assert validate(1, 1, write("x,y,z,colour\n0,0,low,1\n1,0,high,2\n")).valid
    for rows in "0,0,,1\n1,0,9,1\n", "0,0,,1\n0,0,9,1\n":
        with pytest.raises(InputError, match="has no z"):
            validate(1, 1, write("x,y,z,colour\n" + rows))


def test_four_items_that_may_start_with_an_id_are_refused():
    with pytest.raises(InputError, match="count upwards"):
        validate(1, 1, [(1, 0, 0, "a"), (2, 1, 0, "a")])
    assert validate(1, 1, colour(1, 1, nodes=[(0, 0, 0), (1, 0, 0)], fewest=True)).colours == 2


def test_a_data_frame_keeps_its_own_ids():
    nodes = pandas.DataFrame({"id": [7, 8], "x": [0, 1], "y": [0, 0]})
    links = pandas.DataFrame({"source": [7, 9], "target": [8, None]})
    assert list(certify(1, 1, nodes=nodes).colouring) == [7, 8]
    assert list(certify(1, 1, nodes=nodes.set_index("id")).colouring) == [7, 8]
    assert list(dict(colour(hops=1, links=links))) == [7, 8, 9]


def test_the_table_may_be_that_of_the_links(write):
    with pandas.ExcelWriter(links := write(b"", "links.xlsx")) as book:
        for name, target in ("Day", 2), ("Night", None):
            pandas.DataFrame({"from": [1, 2], "to": [target, None]}).to_excel(book, sheet_name=name)
    slots = write("node,colour\n1,a\n2,a\n")
    verdicts = [validate(hops=1, colouring=slots, links=links, table=t) for t in ("Day", "Night")]
    assert [each.valid for each in verdicts] == [False, True]


def test_a_certificate_under_the_name_of_a_picture_brings_a_warning(cli):
    assert "come from `colour`" in cli("certify", "1", "1", "-o", "a.png").err


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: certify(1, 1, nodes={"(1, 0)": (0, 0), "": (1, 0)}), "two nodes have the name"),
        (lambda: check("c.json", nodes=[(0, 0)], links=[(1, 2)]), "nodes or links, not both"),
        (lambda: colour(0.5, 1, nodes=[(0, 0)]), "give --spacing, or else --fewest"),
        (lambda: validate(hops=1, colouring=[(1, 2, 3)], links=[(1, 2)]), "a node and a label"),
    ],
)
def test_a_refusal_names_its_cause(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_a_certificate_that_the_checker_would_not_read_is_refused(monkeypatch):
    monkeypatch.setattr("vcmproof.certificates.text.MAX_CERTIFICATE_BYTES", 100)
    with pytest.raises(InputError, match="past the limit of 100 bytes"):
        certify(hops=1, links=[(1, 2)])


def test_positions_are_no_links():
    (verdict,) = check(certify(1, 1, nodes=[(0, 0)]), links=[(1, 2)])
    assert (verdict.status, "give --nodes" in verdict.message) == (Status.REFUTED, True)
