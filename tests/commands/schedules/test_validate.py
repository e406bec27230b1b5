import dataclasses
import json
import pickle
from decimal import Decimal
from itertools import combinations, pairwise
from random import Random

import networkx
import numpy
import pandas
import pytest

from tests import oracles
from vcmproof import InputError, UndecidedError, colour, validate
from vcmproof.inputs.schedules import placed
from vcmproof.networks import clashes
from vcmproof.vcm.first_fit import rectangle


def holey_grid(reach, random, share):
    graph = networkx.Graph()
    graph.add_nodes_from((x - 9, y - 5) for x, y in rectangle(22, 17) if random.random() < share)
    pairs = combinations(graph, 2)
    graph.add_edges_from([(p, q) for p, q in pairs if oracles.norm(oracles.minus(p, q)) <= reach])
    return graph


@pytest.fixture(params=["links listed", "links sought at each hop"])
def both_searches(request, monkeypatch):
    monkeypatch.setattr(clashes, "MAX_NETWORK_NODES", 10**9 * (request.param == "links listed"))


@pytest.mark.parametrize(("reach", "hops"), [(1, 1), (1, 4), (2, 3), (5, 2), (9, 3)])
@pytest.mark.parametrize("share", [0.25, 0.6, 1])
def test_conflicts_are_those_of_networkx(reach, hops, share, both_searches):
    random = Random(reach + hops)
    graph = holey_grid(reach, random, share)
    colours = {node: random.choice("abc") for node in graph}
    lengths = dict(networkx.all_pairs_shortest_path_length(graph, hops))
    expected = sum(colours[p] == colours[q] for p in graph for q in lengths[p] if p < q)
    result = validate(f"sqrt({reach})", hops, colours)
    assert (result.valid, result.conflicts, len(result.paths)) == (
        False,
        expected,
        min(expected, 5),
    )
    for path in result.paths:
        assert (colours[path[0]], len(path) - 1) == (colours[path[-1]], lengths[path[0]][path[-1]])
        assert all(graph.has_edge(*hop) for hop in pairwise(path))


def test_a_colouring_by_networkx_is_valid(both_searches, cli, write):
    colours = networkx.greedy_color(networkx.power(holey_grid(2, Random(1), 0.5), 3))
    assert oracles.conflicts(colours, oracles.hop_counts(2, 3)), "the holes should matter"
    path = write("color,x,y\n" + "".join(f"slot {c},{x},{y}\n" for (x, y), c in colours.items()))
    result = cli("validate", "1.5", "3", path, "--json")
    document = json.loads(result.out)
    assert (result.code, document["colours"], document["optimum"]) == (
        0,
        len(set(colours.values())),
        16,
    )


def test_nodes_may_be_far_apart(both_searches):
    islands = [(sign * 10**40 + x, sign * 10**30) for sign in (-1, 0, 1) for x in (0, 1, 5)]
    assert validate(1, 3, dict.fromkeys(islands, 0)).conflicts == 3


def test_a_huge_range_with_few_nodes():
    line = {(0, 0): 0, (70_000, 0): 1, (140_000, 0): 0, (240_001, 0): 1}
    assert validate(100_000, 2, line).paths == (((0, 0), (70_000, 0), (140_000, 0)),)


def test_the_work_limit_never_gives_valid(monkeypatch):
    monkeypatch.setattr(clashes, "MAX_PATH_STEPS", 30)
    result = validate(1, 1, dict.fromkeys(rectangle(9, 9), 0))
    assert (result.valid, result.all_counted) == (False, False)
    with pytest.raises(UndecidedError):
        validate(1, 2, {(x, 0): (x + 1) // 3 for x in range(50) if x % 3})


def test_an_invalid_colouring_shows_paths(cli, write):
    result = cli("validate", "1", "2", write("x,y,colour\n0,0,3\n1,0,b\n2,0,3.0\n0,0,3\n"))
    assert (result.code, result.out.splitlines()[:2]) == (
        1,
        [
            "invalid: 1 conflict among 3 nodes in 2 colours",
            "  (0, 0) and (2, 0) share a colour and are 2 hops apart: (0, 0) -> (1, 0) -> (2, 0)",
        ],
    )


@pytest.mark.parametrize(("first", "second"), [("red", "Red"), ("1", "01"), ("3", "3.000")])
def test_labels_that_may_be_one_colour(first, second, write):
    assert validate(1, 1, write(f"x,y,colour\n0,0,{first}\n5,0,{second}\n")).colours == 1
    assert not validate(1, 1, write(f"x,y,colour\n0,0,{first}\n0,1,{first}\n5,0,{second}\n")).valid
    with pytest.raises(InputError, match=r"line 3 is ambiguous"):
        validate(1, 1, write(f"x,y,colour\n0,0,{first}\n1,0,{second}\n"))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "has no rows"),
        ("x,y,colour\n", "line 1: there are no rows"),
        ("x,y\n0,0\n", "line 1: there is no column for colour"),
        ("x,y,colour,x,y,colour\n0,0,0,0,1,0\n", "line 1: there are two columns for 'x'"),
        ("x,y,colour\n0,0,a\n0,0,b\n", r"line 3: the node \(0, 0\) has two colours, 'a' and 'b'"),
        ("x,y,colour\n0,0.5.1,a\n", "line 2: the coordinate y must be a number"),
        ("x,y,colour\n0,0,\n", r"line 2: the node \(0, 0\) has no colour"),
        ("x,y,colour\n0,0,a\n1,0,b\n2,0,c\n", "line 4: the colouring is past the limit"),
    ],
)
def test_bad_files(content, cause, write, monkeypatch):
    monkeypatch.setattr(placed, "MAX_VALIDATED_NODES", 2)
    with pytest.raises(InputError, match=f"table.csv.*{cause}"):
        validate(1, 1, write(content))


def test_no_nodes_are_no_success():
    with pytest.raises(InputError):
        validate(1, 1, {})


def test_what_colour_gives_can_be_validated():
    assert validate(1, 2, colour(1, 2, grid=(3, 3))).valid
    assert not validate(1, 3, colour(1, 2, grid=(3, 3))).valid


@pytest.mark.parametrize(
    "colouring",
    [
        numpy.array([[0, 0, 4], [1, 0, 4]]),
        numpy.array([[0.0, 0, 4], [1, 0, 4]]),
        [((0, 0), 4), (numpy.array([1, 0]), numpy.array(4))],
        {(numpy.int8(0), 0): numpy.array([1, 2]), (1.0, 0): (1, 2)},
        pandas.Series({(0, 0): "a", (1, 0): "a"}),
    ],
)
def test_numpy_values_are_nodes_and_labels(colouring):
    assert json.dumps(validate(1, 1, colouring).paths) == "[[[0, 0], [1, 0]]]"


@pytest.mark.parametrize(
    "label",
    [
        *(None, float("nan"), numpy.float32("nan"), Decimal("sNaN"), complex("nan"), "NA", ""),
        *(pandas.NA, pandas.NaT, numpy.datetime64("NaT"), numpy.ma.masked, (1, float("nan")), {}),
        numpy.array([numpy.nan]),
    ],
    ids=repr,
)
def test_a_missing_value_is_no_colour(label):
    with pytest.raises(InputError, match=r"the node \(1, 0\) has no colour"):
        validate(1, 1, {(0, 0): 1, (1, 0): label})


@pytest.mark.parametrize(
    ("colouring", "matrix", "cause"),
    [
        (None, False, "is no row"),
        (["abc"], False, "is no row"),
        ([[0, 1, 2, 3]], False, "is it a matrix"),
        ([(0, 0, 1), (0, 0, 2)], False, "two colours"),
        (pandas.DataFrame([[0, 0, 1]]), False, "data frame"),
        ([[0, 1], [2]], True, "differ in length"),
        ({(0, 0): 1}, True, "not a mapping"),
    ],
)
def test_what_is_no_colouring_is_refused(colouring, matrix, cause):
    with pytest.raises(InputError, match=cause):
        validate(1, 1, colouring, matrix=matrix)


def test_two_colours_in_one_cell_are_no_decimal(write):
    with pytest.raises(InputError, match="'1,3' stands among whole numbers"):
        validate(1, 1, write("x;y;colour\n0;0;1\n1;0;1,3\n2;0;3\n"))


@pytest.mark.parametrize(
    ("value", "limit"),
    [("1e300", "exponent"), ("-2.5E-300", "exponent"), (1e300, "exponent"), (10**100, "100 char")],
)
def test_a_number_past_a_limit_names_it(value, limit):
    with pytest.raises(InputError, match=f"the coordinate y .*past the limit of .*{limit}"):
        validate(1, 1, {(0, value): 0})
    with pytest.raises(InputError, match=f"the range R .*past the limit of .*{limit}"):
        validate(value, 1, {(0, 0): 0})


def test_all_clashes_can_be_had(write):
    rows = "".join(f"n{x},{x},0,{x % 2}\n" for x in reversed(range(12)))
    result = validate(1, 2, write(f"id,x,y,slot\n{rows}"))
    expected = [((x, 0), (x + 1, 0), (x + 2, 0)) for x in range(10)]
    assert result.paths == tuple(expected[:5])
    for each in result, pickle.loads(pickle.dumps(result)), dataclasses.replace(result):
        assert list(each.all_paths()) == expected
        assert list(each.all_paths(ids=True))[-1] == ("n9", "n10", "n11")
    assert json.dumps(dataclasses.asdict(result))
    assert not list(validate(1, 1, write(f"id,x,y,slot\n{rows}")).all_paths())


def test_all_clashes_come_one_by_one_past_the_work_limit(monkeypatch):
    monkeypatch.setattr(clashes, "MAX_PATH_STEPS", 10_000)
    star = networkx.star_graph(2000)
    result = validate(hops=2, colouring={node: min(node, 1) for node in star}, links=star)
    paths = result.all_paths()
    assert (result.all_counted, next(paths), next(paths)) == (False, (1, 0, 2), (1, 0, 3))
    monkeypatch.setattr(clashes, "MAX_PATH_STEPS", 30)
    result = validate(1, 2, dict.fromkeys(rectangle(4, 4), 0))
    assert (result.all_counted, len(list(result.all_paths()))) == (False, 58)
