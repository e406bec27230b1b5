"""The search by cases. Whatever `certified` returns has passed the checker."""

import json
from itertools import islice
from pathlib import Path

import networkx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.oracles import least_count
from tests.questions import linked
from tests.search.helpers import bounds_of, certified
from vcmproof import certify
from vcmproof.checker import cases as checker_cases
from vcmproof.checker.limits import MAX_CASE_NODES
from vcmproof.question.cases import Trials
from vcmproof.question.effort import Effort
from vcmproof.search import closing, rounds
from vcmproof.search.bounds.cliques import CliqueSearch
from vcmproof.search.bounds.windows import Window
from vcmproof.search.cases import splits, trials, turns
from vcmproof.search.colourings.greedy import Core
from vcmproof.work_limit import WorkLimit

GROTZSCH = networkx.mycielski_graph(4)


def unsuited(*_):
    yield


def steps_of(certificate):
    return json.loads(certificate.to_json())["evidence"]["cases"]


@pytest.mark.parametrize("other", ["by_splits", "by_trials"])
@settings(max_examples=50)
@given(st.integers(5, 13), st.sampled_from([0.3, 0.45, 0.6, 0.75]), st.integers(0, 10**6))
def test_each_kind_of_cases_alone_finds_the_least_count(other, size, density, seed):
    graph = networkx.gnp_random_graph(size, density, seed)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(turns, other, unsuited)
        patch.setattr(closing, "weights_on", lambda *_: None)
        patch.setattr(CliqueSearch, "run", lambda *_: None)
        patch.setattr(rounds, "dsatur", lambda graph, _: np.arange(graph.shape[0]))
        patch.setattr(rounds._CoreSearch, "_descend", lambda *_: None)
        assert bounds_of(linked(graph)) == (least_count(size, set(graph.edges)),) * 2


@pytest.mark.parametrize(
    ("graph", "colours"),
    [
        (GROTZSCH, 4),
        (networkx.mycielski_graph(5), 5),
        (networkx.mycielski_graph(6), 6),
        (networkx.kneser_graph(7, 2), 5),
        (networkx.kneser_graph(8, 3), 4),
        (networkx.wheel_graph(202), 4),
    ],
)
def test_textbook_graphs_are_settled(graph, colours):
    certificate = certified(linked(graph))
    assert (certificate.claim, certificate.proofs) == (f"exactly {colours} colours", ("cases",))
    assert json.loads(certificate.to_json())["version"] == 3
    assert (certificate.weights, certificate.heaviest) == (None, None)


@pytest.mark.parametrize("graph", [GROTZSCH, networkx.kneser_graph(6, 2)])
def test_splits_go_deep_where_there_are_no_trials(graph, monkeypatch):
    monkeypatch.setattr(turns, "by_trials", unsuited)
    certificate = certified(linked(graph))
    kinds = [kind for step in steps_of(certificate) for kind in step]
    assert (certificate.at_least, certificate.colours) == (4, 4)
    assert certificate.cases == kinds.count("weights") == kinds.count("split") + 1 > 1


@pytest.mark.parametrize("seed", range(5))
def test_weights_stay_the_evidence_where_they_serve(seed):
    graph = networkx.disjoint_union(networkx.cycle_graph(7 + 2 * seed), networkx.cycle_graph(8))
    assert json.loads(certified(linked(graph)).to_json())["version"] == 2


def test_a_first_case_that_weights_close_is_written_as_weights(monkeypatch):
    monkeypatch.setattr(turns, "by_trials", unsuited)
    monkeypatch.setattr(closing, "_WEIGHT_STEPS", 1)
    certificate = certified(linked(networkx.cycle_graph(7)))
    assert (certificate.at_least, certificate.proofs) == (3, ("weights",))


def test_a_long_first_cover_does_not_keep_trials_from_their_turn():
    conflicts = networkx.to_numpy_array(networkx.gnm_random_graph(100, 250, 1), dtype=bool)
    work = WorkLimit(100_000)
    attempt = splits.by_splits(Window("all", range(100), conflicts), 3, [], work)
    assert list(islice(attempt, 2)) == [None, None]


def test_a_part_has_no_more_nodes_than_cases_may_name():
    core = Core(linked(networkx.cycle_graph(2 * MAX_CASE_NODES)).network.conflicts, 2)
    largest = max(map(len, turns._parts(core, np.zeros(2 * MAX_CASE_NODES))))
    assert MAX_CASE_NODES / 2 < largest <= MAX_CASE_NODES


@pytest.mark.parametrize("side", [8, 24])
def test_only_the_hard_part_of_an_easy_network_is_named(side, monkeypatch):
    monkeypatch.setattr(rounds, "_ROUNDS", [100])
    graph = networkx.union(networkx.grid_2d_graph(side, side, periodic=True), GROTZSCH)
    graph.add_edges_from(((node % side, node // side), node) for node in (0, 5))
    certificate = certify(hops=1, links=graph)
    assert (certificate.at_least, set(certificate.forcing)) == (4, set(GROTZSCH))


def test_the_reason_names_the_nodes_and_counts_the_cases(cli):
    rim = "abcde"
    links = [*zip(rim, rim[1:] + "a", strict=True), *(("hub", node) for node in rim)]
    links += [(f"m{p}", f"m{q}") for p, q in networkx.mycielski_graph(5).edges]
    Path("l.csv").write_text("source,target\n" + "".join(f"{p},{q}\n" for p, q in links))
    cases = certify(hops=1, links="l.csv").cases
    reason = f"these 23 nodes alone need 5, since 4 colours fail in each of {cases} cases: m0, m1, "
    assert reason in cli("certify", "1", "--links", "l.csv").out
    assert reason in cli("colour", "1", "--links", "l.csv", "-o", "s.svg").err
    assert "these 23 nodes alone need 5 colours" in Path("s.svg").read_text()


def test_a_rectangles_reason_names_its_nodes_by_place(cli, monkeypatch):
    monkeypatch.setattr(closing, "_WEIGHT_STEPS", 1)
    monkeypatch.setattr(closing, "_DIVES", 0)
    result = cli("certify", "2.5", "2", "--grid", "7x7")
    assert (result.code, "23 are needed (by cases)" in result.out) == (0, True)
    assert "nodes alone need 23, since 22 colours fail in " in result.out
    assert "(3, 3), " in result.out


@pytest.mark.parametrize(
    ("module", "limit", "most"),
    [
        (trials, "MAX_MENTIONS", 10),
        (trials, "MAX_COMPARISONS", 30),
        (splits, "MAX_SPLIT_DEPTH", 0),
        (splits, "MAX_STEPS", 2),
        (splits, "MAX_MENTIONS", 5),
        (splits, "MAX_COMPARISONS", 5),
        (splits, "MOST_BRANCHES", 5),
    ],
)
def test_cases_past_a_limit_of_the_checker_are_not_written(module, limit, most, monkeypatch):
    monkeypatch.setattr(turns, "by_splits" if module is trials else "by_trials", unsuited)
    monkeypatch.setattr(rounds, "_ROUNDS", [100])
    monkeypatch.setattr(module, limit, most)
    certificate = certified(linked(GROTZSCH), Effort(is_thorough=True))
    assert certificate.claim == "between 3 and 4 colours"
    assert certificate.notes[1:] == ("Cases for 4 colours would be past a certificate's limits.",)


def test_cases_on_which_the_checker_gives_up_give_way_to_weights(monkeypatch):
    monkeypatch.setattr(checker_cases, "MAX_COMPARISONS", 1)
    certificate = certified(linked(GROTZSCH))
    assert (certificate.at_least, certificate.proofs) == (3, ("weights",))
    assert "Cases for 4 colours were left out" in certificate.notes[-1]


def test_wrong_cases_never_give_a_certificate(monkeypatch):
    monkeypatch.setattr(trials, "_on_fewer_nodes", lambda found, *_: Trials(found.nodes[:-1], 1))
    with pytest.raises(RuntimeError, match="the checker refused"):
        certified(linked(GROTZSCH))
