import json
from dataclasses import replace

import networkx
import pytest

from tests import oracles
from vcmproof.commands.audit import report_tables
from vcmproof.commands.audit.report_tables import judge_cell, judge_entry
from vcmproof.commands.audit.user_tables import Optima
from vcmproof.report.orders import READINGS, first_fit_counts
from vcmproof.report.tables import TABLE_1, TABLE_2, TABLE_3, GridCell
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.first_fit import rectangle


@pytest.fixture
def small_tables(monkeypatch):
    for name, table in (
        ("TABLE_1", TABLE_1[8:12]),
        ("TABLE_2", TABLE_2[:2]),
        ("TABLE_3", TABLE_3[:2]),
    ):
        monkeypatch.setattr(report_tables, name, table)


def test_the_whole_audit(cli):
    result = cli("audit", "--json")
    document = json.loads(result.out)
    assert (result.code, document["summary"]) == (
        0,
        {"confirmed": 61, "not reproducible": 6, "refuted": 1},
    )
    (refuted,) = (each for each in document["findings"] if each["verdict"] == "refuted")
    assert (refuted["place"], refuted["printed"], refuted["computed"]) == ("Table 1", 15, 8)
    assert all(
        each["optimal_among"] == "all colourings"
        for each in document["findings"]
        if each["starred"]
    )
    assert sum(each["z3"] is True for each in document["findings"]) == 26


def test_all_formats_give_the_same_verdicts(cli, small_tables):
    verdicts = [each["verdict"] for each in json.loads(cli("audit", "--json").out)["findings"]]
    for output in cli("audit").out, cli("audit", "--markdown").out:
        rows = [line for line in output.splitlines() if line.lstrip("| ")[:2] in ("1 ", "2 ")]
        assert all(verdict in row for verdict, row in zip(verdicts, rows, strict=True))
        assert "prints 15, but the count is 8" in output


def test_a_changed_verdict_exits_1(cli, small_tables, monkeypatch):
    monkeypatch.setattr(report_tables, "TABLE_2", [replace(TABLE_2[0], colours=4)])
    result = cli("audit")
    assert (result.code, "CHANGED: Table 2, R = 1, h = 2 is refuted" in result.out) == (1, True)


@pytest.mark.parametrize(
    "change", [{"colours": 6}, {"u": (1, 1), "v": (0, 5)}, {"u": (3, 0), "v": (1, 2), "colours": 6}]
)
def test_a_false_entry_is_refuted_with_the_right_value(change):
    finding = judge_entry(replace(TABLE_2[0], **change), Optima())
    assert (finding.verdict, finding.computed) == ("refuted", 5)


def test_an_entry_that_z3_denies_is_not_confirmed(monkeypatch):
    monkeypatch.setattr(report_tables, "confirms_least_index", lambda *_: False)
    assert judge_entry(TABLE_2[0], Optima()).verdict == "undecided"


@pytest.mark.parametrize(
    ("method", "printed", "verdict"),
    [
        ("line or column", "30*", "refuted"),
        ("line or column", "31", "refuted"),
        ("VCM", "24*", "refuted"),
        ("distance", "31", "not reproducible"),
        ("random", "32", "not reproducible"),
    ],
)
def test_only_a_defined_order_can_refute(method, printed, verdict):
    assert judge_cell(GridCell(1, "2", 10, method, printed), Optima()).verdict == verdict


@pytest.mark.parametrize("name", READINGS)
def test_first_fit_agrees_with_networkx(name):
    order, ball, nodes = READINGS[name].orders[-1], oracles.hop_counts(4, 2), rectangle(9, 7)
    assert sorted(order(9, 7)) == sorted(nodes)
    graph = networkx.Graph(
        (p, q) for p in nodes for q in nodes if p < q and oracles.minus(p, q) in ball
    )
    colours = networkx.greedy_color(graph, lambda *_: order(9, 7))
    assert first_fit_counts((order,), (9, 7), HopBall(4, 2)) == [len(set(colours.values()))]
