"""`colour --keep`: the frame, the labels, the matching of nodes, and what is said of the moves."""

import csv
import io
import json
import random
from itertools import combinations, count, product
from pathlib import Path

import pandas
import pytest

import vcmproof
from vcmproof import InputError, deadline
from vcmproof.schedules import keeping
from vcmproof.search.keeping import moves

LINE = "id,x,y\na,0,0\nb,1,0\nc,2,0\nd,3,0\ne,4,0\n"
ENDS = "id,x,y,slot\na,0,0,1\nb,1,0,2\nd,3,0,1\ne,4,0,2\n"
"""At one hop, c finds both slots taken."""


@pytest.fixture
def keep(cli, write):
    def run(nodes, old, *options, radio=("1", "1")):
        write(nodes, "nodes.csv")
        write(old, "old.csv")
        return cli("colour", *radio, "--nodes", "nodes.csv", "--keep", "old.csv", *options)

    return run


def column(text, name):
    return [row[name] for row in csv.DictReader(io.StringIO(text))]


def moved(text):
    return len(list(filter(None, column(text, "was"))))


def test_a_node_joins_and_the_fewest_move(keep):
    result = keep(LINE + "f,5,0\n", ENDS + "f,5,0,1\n")
    assert result.code == 0
    assert column(result.out, "colour") == list("212121")
    assert column(result.out, "was") == ["1", "2", "", "", "", ""]
    assert "2 moves, in a frame of 2 slots" in result.err
    assert "3 keep their slot, 2 change it, 1 joined, 0 left; matched by id" in result.err
    assert "a from 1 to 2, b from 2 to 1" in result.err
    assert "has fewer moves, on the word of Z3; the checker judged only" in result.err


@pytest.mark.parametrize("seed", range(12))
def test_the_moves_equal_a_brute_force_count(seed):
    draw = random.Random(seed)
    nodes = dict(zip("abcdefg", draw.sample(list(product(range(4), repeat=2)), 7), strict=True))
    old = {name: draw.randrange(3) for name in draw.sample("abcdefgh", 6)}
    links = [
        (p, q)
        for p, q in combinations(range(7), 2)
        if sum((s - t) ** 2 for s, t in zip(*(nodes["abcdefg"[n]] for n in (p, q)), strict=True))
        <= 2
    ]
    labels, valid = sorted(set(old.values())), []
    while not (
        valid := [s for s in product(labels, repeat=7) if all(s[p] != s[q] for p, q in links)]
    ):
        labels.append(labels[-1] + 1)

    def count(slots):
        return sum(old.get(name, slot) != slot for name, slot in zip(nodes, slots, strict=True))

    found = tuple(slot for *_, slot in vcmproof.colour(1.5, 1, nodes=nodes, keep=old))
    assert found in valid
    assert count(found) == min(map(count, valid))


def test_a_valid_schedule_stays_whole_though_it_has_spare_slots(keep, monkeypatch):
    monkeypatch.delattr(keeping, "certify_finite")
    result = keep(LINE, "id,slot\na,7\nb,3\nc,9\nd,7\ne,3\ngone,12\n")
    assert (result.code, column(result.out, "colour")) == (0, list("73973"))
    assert "0 moves, in a frame of 4 slots" in result.err
    assert "4 slots, as many as the old schedule uses, of which 3 are used" in result.err
    assert "0 joined, 1 left" in result.err


def test_the_frame_grows_to_the_fewest_without_a_search_of_the_whole(keep, monkeypatch):
    monkeypatch.delattr(keeping, "certify_finite")
    result = keep(LINE, "id,slot\na,4\nb,8\nd,4\ne,8\n", radio=("1", "2"))
    assert (result.code, column(result.out, "colour")) == (0, list("48948"))
    assert "3 slots for the former 2; none has fewer than 3, because these 3" in result.err


def test_the_frame_grows_where_no_clique_shows_it(cli, write):
    write("source,target\n" + "".join(f"{n},{(n + 1) % 5}\n" for n in range(5)), "ring.csv")
    write("node,colour\n0,0\n1,1\n2,0\n3,1\n4,0\n", "old.csv")
    result = cli("colour", "1", "--links", "ring.csv", "--keep", "old.csv", "-o", "old.csv")
    assert result.code == 0
    assert "1 move, in a frame of 3 slots" in result.err
    assert "fewer moves, by counting" in result.err
    assert "none has fewer than 3, because these 5 nodes weigh" in result.err
    assert cli("validate", "1", "old.csv", "--links", "ring.csv").code == 0


def test_a_given_frame_may_spare_moves_or_cost_some(keep):
    wide = keep(LINE, ENDS, "--slots", "1000")
    assert (wide.code, column(wide.out, "colour")) == (0, list("12312"))
    assert "1000 slots, as given, of which 3 are used" in wide.err
    narrow = keep(LINE, "id,slot\na,5\nb,1\nc,5\nd,2\ne,5\n", "--slots", "2")
    assert (narrow.code, moved(narrow.out)) == (0, 1)
    assert set(column(narrow.out, "colour")) in ({"5", "1"}, {"5", "2"})


def test_too_short_a_frame_is_refuted_and_old_is_left_alone(keep, tmp_path):
    result = keep(LINE, ENDS, "--slots", "2", "-o", "old.csv", radio=("1", "2"))
    assert result.code == 1
    assert "a frame of 2 slots is too short: at least 3" in result.err
    assert (tmp_path / "old.csv").read_text() == ENDS


@pytest.mark.parametrize("ending", ["csv", "tsv", "json"])
@pytest.mark.parametrize("labels", [("3", "4"), ("red", "dark, blue"), ("A", "B"), ("01", "02")])
def test_what_is_written_is_read_back(keep, cli, tmp_path, ending, labels):
    rows = (f'{name},"{labels[at]}"\n' for name, at in zip("abde", (0, 1, 0, 1), strict=True))
    name = f"new.{ending}"
    assert keep(LINE, "id,slot\n" + "".join(rows), "-o", name).code == 0
    assert cli("validate", "1", "1", name).code == 0
    again = cli("colour", "1", "1", "--nodes", "nodes.csv", "--keep", name)
    assert (again.code, moved(again.out)) == (0, 0)
    assert set(column(again.out, "colour")) == set(labels)


def test_labels_stay_text_and_numbers_stay_numbers(keep, tmp_path):
    old = "id,slot\na,=A1\nb,=A1\nc,=B2\nd,=A1\ne,=B2\n"
    assert column(keep(LINE, old).out, "was") == ["'=A1", "", "", "", ""]
    keep(LINE, "id,slot\na,2\nb,2\nc,1\nd,2\ne,1\n", "-o", "new.json")
    first, second, *_ = json.loads((tmp_path / "new.json").read_text())
    assert (first["colour"], first["was"], second["was"]) == (1, 2, None)


def test_a_new_slot_beside_words_is_numbered_if_that_reads_back(keep, cli):
    result = keep(LINE, "id,slot\na,red\nb,blue\n", radio=("1", "2"))
    assert column(result.out, "colour") == ["red", "blue", "3", "red", "blue"]
    keep(LINE, "id,slot\na,red\nb,blue\n", "-o", "new.csv", radio=("1", "3"))
    assert {"slot 3", "slot 4"} < set(column(Path("new.csv").read_text(), "colour"))
    assert cli("validate", "1", "3", "new.csv").code == 0


def test_one_file_may_be_the_nodes_the_old_schedule_and_the_output(cli, write):
    path = write(ENDS + "c,2,0,\n", "plan.csv")
    for expected in 2, 0:
        assert cli("colour", "1", "1", "--nodes", path, "--keep", path, "-o", path).code == 0
        assert path.read_text().startswith("x,y,colour,id,was\n")
        assert moved(path.read_text()) == expected


def test_old_is_not_replaced_by_a_picture_nor_if_it_holds_more_than_its_table(keep, tmp_path):
    old = "# Agreed in May\n" + ENDS
    result = keep(LINE, old, "-o", "old.csv")
    assert (result.code, (tmp_path / "old.csv").read_text()) == (2, old)
    assert "holds more than its table" in result.err


def test_a_column_of_the_users_that_is_named_was_is_kept(keep):
    result = keep("id,x,y,was\na,0,0,mast\nb,1,0,pole\n", ENDS)
    assert result.out == "x,y,colour,id,was (2),was\n0,0,1,a,mast,\n1,0,2,b,pole,\n"


def test_columns_that_were_named_for_the_nodes_need_not_be_in_old(keep):
    options = "--column", "x=east", "--column", "y=north", "--column", "id=mote"
    nodes = LINE.replace("id,x,y", "mote,east,north")
    result = keep(nodes, ENDS.replace("id,", "mote,"), *options)
    assert (result.code, moved(result.out)) == (0, 2)
    assert "matched by id" in result.err
    assert keep(nodes, ENDS, *options, "--column", "colour=tdma").code == 2


def test_a_column_that_only_old_can_have_must_be_there(cli, write):
    options = "--grid", "2x1", "--keep", write(ENDS), "--column", "x=east"
    assert "there is no column 'east'" in cli("colour", "1", "1", *options).err


def test_a_node_with_an_id_is_followed_to_its_new_place(keep):
    result = keep("id,x,y\na,10,0\nb,11,0\n", "id,x,y,slot\na,0,0,4\nb,7,7,9\n")
    assert column(result.out, "colour") == ["4", "9"]


@pytest.mark.parametrize(
    ("nodes", "old"),
    [
        ("x,y\n0,0\n1.0,0\n", "id,x,y,slot\nb,1,0,9\na,0,0,4\n"),
        ("id,x,y\na,0,0\nb,1,0\n", "x,y,z,slot\n1,0,0,9\n0,0,0,4\n"),
        ("id,x,y\na,0,0\n,1,0\n", "id,x,y,slot\n,1,0,9\na,5,5,4\n"),
        ("name,x,y\nmast,0,0\nmast,1,0\n", "name,x,y,slot\nmast,1,0,9\nmast,0,0,4\n"),
        ("lat,lon\n48.1,2.5\n48.2,2.5\n", "lat,lon,slot\n48.2,2.5,9\n48.10,2.5,4\n"),
    ],
)
def test_without_an_id_that_tells_it_a_node_is_matched_by_position(keep, nodes, old):
    result = keep(nodes, old)
    assert column(result.out, "colour") == ["4", "9"]
    assert "position\n" in result.err


def test_a_rectangle_grows(cli, write):
    write(cli("colour", "1", "2", "--grid", "3x3", "--fewest").out, "old.csv")
    result = cli("colour", "1", "2", "--grid", "4x3", "--keep", "old.csv", "-o", "new.csv")
    assert result.code == 0
    assert "3 joined, 0 left; matched by position" in result.err
    assert cli("validate", "1", "2", "new.csv").code == 0
    assert cli("colour", "1", "2", "--grid", "4x3", "--keep", "new.csv", "-o", "a.svg").code == 0


@pytest.mark.parametrize(
    ("old", "cause"),
    [
        ("id,slot\np,1\nq,2\n", "gives a slot to no node of the network, as matched by id"),
        ("x,y,slot\n0.5,0,1\n", "gives a slot to no node of the network, as matched by position"),
        ("id,x,y,slot\np,0,0,1\n", "give --column id= to match by position"),
        ("id,slot\na,\nb,\n", "gives a slot to no node"),
        ("id,slot\na,1\na,2\n", "the node 'a' has two colours"),
        ("id,slot\na,red\nb,Red\n", "is ambiguous"),
        ("id,slot\na,1\nb,NaN\n", "marks a missing value"),
        (LINE, "there is no column for colour"),
    ],
)
def test_what_cannot_be_the_old_schedule_is_refused(keep, old, cause):
    result = keep(LINE, old)
    assert (result.code, result.out) == (2, "")
    assert cause in result.err


@pytest.mark.parametrize(
    ("old", "warning"),
    [
        ("id,slot\nA,1\nb,2\n", "'A' is taken for the node 'a'"),
        ("id,x,y,slot\na,1,0,1\nb,2,0,2\n", "'b' stands where 'a' stood"),
        ("x,y,slot\n0,0,1\n1.001,0,2\n2.001,0,1\n", "only 1 of its 3 nodes are found"),
    ],
)
def test_a_match_in_doubt_is_a_warning(keep, old, warning):
    result = keep(LINE, old)
    assert result.code == 0
    assert warning in result.err


def test_ids_that_have_shifted_can_be_set_aside(keep):
    result = keep(LINE, "id,x,y,slot\na,1,0,1\nb,2,0,2\n", "--column", "id=")
    assert column(result.out, "colour") == list("21212")
    assert "stands where" not in result.err


def test_python_takes_what_validate_takes():
    places = {name: (at, 0) for at, name in enumerate("abc")}
    rows = [(0, 0, "x"), (1, 0, "y"), (2, 0, "x")]
    frame = pandas.DataFrame({"id": ["a", "b", "c"], "slot": ["x", "y", None]})
    for old in rows[:2], {(0, 0): "x", (1, 0): "y"}, {"a": "x", "b": "y", "c": None}, frame:
        assert list(vcmproof.colour(1, 1, nodes=places, keep=old)) == rows
    links = [((0, 0), 1), (1, "z")]
    found = dict(vcmproof.colour(hops=1, links=links, keep={(0, 0): 5, 1: 6, "gone": 5}))
    assert found == {(0, 0): 5, 1: 6, "z": 5}
    assert list(vcmproof.colour(1, 1, nodes={(9, 9): (0, 0)}, keep={(9, 9): 4})) == [(0, 0, 4)]


@pytest.mark.parametrize("old", [{}, 5, [("a", 1, 2, 3, 4)], [5], {"a": float("nan")}])
def test_python_refuses_what_is_no_schedule(old):
    with pytest.raises(InputError):
        vcmproof.colour(1, 1, nodes={"a": (0, 0)}, keep=old)


def test_a_picture_has_the_old_numbers_and_cannot_have_words():
    figure = vcmproof.draw(1, 1, nodes={"a": (0, 0), "b": (1, 0)}, keep={"a": 41, "b": 57})
    assert {"41", "57"} <= {text.get_text() for axes in figure.axes for text in axes.texts}
    with pytest.raises(InputError, match="a picture numbers its slots"):
        vcmproof.draw(1, 1, grid="2x1", keep={(0, 0): "red", (1, 0): "blue"})


def test_at_a_limit_the_schedule_is_written_and_not_called_fewest(keep, cli, monkeypatch):
    monkeypatch.setattr(moves, "_STEPS", 1)
    result = keep(LINE, ENDS, "-o", "new.csv")
    assert result.code == 3
    assert "moves are not proved fewest: the lower bound is 1" in result.err
    assert "not proved: at least 1 must move, by counting" in result.err
    assert "no schedule in this frame" not in result.err
    assert cli("validate", "1", "1", "new.csv").code == 0


def test_a_time_out_still_gives_a_valid_schedule(keep, cli):
    assert keep(LINE, ENDS, "--timeout", "1e-9", "-o", "new.csv").code == 3
    assert cli("validate", "1", "1", "new.csv").code == 0


def test_the_checker_stops_an_invalid_repair(keep, monkeypatch):
    def spoilt(_conflicts, old, *_):
        return moves.Repair(old.clip(0), 0, 0, rests_on_z3=False)

    monkeypatch.setattr(keeping, "fewest_moves", spoilt)
    result = keep(LINE, ENDS)
    assert (result.code, result.out) == (70, "")


@pytest.mark.parametrize("seed", range(6))
def test_of_the_fewest_moves_the_widest_equals_a_brute_force_one(seed):
    draw = random.Random(seed)
    points = draw.sample(list(product(range(6), repeat=2)), 7)
    old = {point: draw.randrange(3) for point in points[:4]} | {(9, n): n for n in range(3)}
    lengths = {
        (p, q): sum((s - t) ** 2 for s, t in zip(points[p], points[q], strict=True))
        for p, q in combinations(range(7), 2)
    }

    def merit(slots):
        first_break = min(length for (p, q), length in lengths.items() if slots[p] == slots[q])
        count = sum(old.get(point, slot) != slot for point, slot in zip(points, slots, strict=True))
        return first_break > 4, -count, first_break

    rows = vcmproof.colour(2, 1, nodes=points, keep=old, widest=True, slots=4)
    assert merit([slot for *_, slot in rows]) == max(map(merit, product(range(4), repeat=7)))


def test_the_widest_says_on_whose_word_or_that_it_is_not_proved(keep, monkeypatch):
    nodes, old = "id,x,y\na,0,0\nb,1,0\nc,3,0\n", "id,slot\na,1\nb,2\n"
    result = keep(nodes, old, "--widest")
    assert (result.code, column(result.out, "colour")) == (0, list("121"))
    assert "They break at R = 3" in result.err
    assert "has so few moves. That is by counting or on the word of Z3" in result.err
    monkeypatch.setattr(moves, "_STEPS", 1)
    result = keep(LINE, "id,slot\na,1\nb,2\n", "--widest", "--slots", "3")
    assert result.code == 3
    assert "not proved widest" in result.err
    assert "has so few moves" not in result.err


def test_old_may_go_by_the_names_that_a_graph_file_has_beside_its_ids(cli, write):
    nodes = [{"id": f"n{at}", "name": name} for at, name in enumerate(["gate", "mast", "pump"])]
    links = [{"source": "n0", "target": "n1"}, {"source": "n1", "target": "n2"}]
    graph = write(json.dumps({"nodes": nodes, "links": links}), "graph.json")
    result = cli("colour", "1", "--links", graph, "--keep", write("id,slot\ngate,7\nmast,4\n"))
    assert column(result.out, "colour") == list("747")
    assert dict(vcmproof.colour(hops=1, links=graph, keep={"gate": 7, "mast": 4}))["n2"] == 7


def test_awkward_names_are_found_again(cli, write):
    links = write('source,target\n=a,"# b"\n"# b",Total\nTotal,007\n007,7\n', "links.csv")
    assert cli("colour", "2", "--links", links, "-o", "old.csv").code == 0
    result = cli("colour", "2", "--links", links, "--keep", "old.csv")
    assert "5 keep their slot, 0 change it, 0 joined, 0 left" in result.err


@pytest.mark.parametrize(
    ("old", "slots", "new"),
    [((0, 2), 3, 1), ((0, 2), 4, 3), ((1, 2), 3, 3), ((10, 20), 3, 21), ((0, 2), None, 3)],
)
def test_a_new_slot_stays_within_a_given_frame(old, slots, new, caplog):
    links, keep = ["ab", "bc", "ca"], dict(zip("ab", old, strict=True)) | {"c": float("nan")}
    assert (
        dict(vcmproof.colour(hops=1, links=list(map(tuple, links)), keep=keep, slots=slots))["c"]
        == new
    )
    assert ("If a label is a place in the frame, that needs 4" in caplog.text) == (slots is None)


def test_time_may_run_out_at_any_reading_of_the_clock(monkeypatch):
    nodes = {name: (10 * at, 0) for at, name in enumerate("abcdef")}
    old = {"a": 1, "b": 2, "d": 1, "e": 2, "f": 1}
    for last in count(1):
        readings = count()
        monkeypatch.setattr(deadline, "monotonic", lambda r=readings, n=last: 1e6 * (next(r) >= n))
        rows = vcmproof.colour(10, 1, nodes=nodes, keep=old, widest=True)
        assert vcmproof.validate(10, 1, rows)
        if next(readings) <= last:
            break
    assert last > 10


def test_the_frame_leaves_half_of_the_time_to_the_moves(monkeypatch):
    now = [0]
    monkeypatch.setattr(deadline, "monotonic", lambda: now[0])
    whole = deadline.Deadline(10)
    first = whole.halfway()
    now[0] = 6
    assert ("time ran out after 10 s" in first.overrun(), whole.remaining()) == (True, 4)
