import json

import pytest

from tests.oracles import ROOT
from vcmproof import InputError, audit
from vcmproof.report import orders
from vcmproof.search import closing

LATEX = (ROOT / "tests" / "data" / "tables.tex").read_text()


@pytest.mark.parametrize(
    ("row", "verdict", "computed", "reason"),
    [
        ("3;3;68;;;infinite", "optimal", 68, "among all colourings"),
        ("3;3;68;(7,5);(-8,4);infinite", "optimal", 68, "among all colourings"),
        ("3;3;70*;;;infinite", "valid but not optimal", 68, "68 colours suffice, by (7, 5)"),
        ("3;3;100;(10,0);(0,10);infinite", "valid but not optimal", 68, "68 colours suffice"),
        ("3;3;67;;;infinite", "wrong", 68, "at least 68"),
        ("3;3;68;(10,0);(0,10);infinite", "wrong", 68, "the vectors give 100"),
        ("3;3;68;(17,0);(0,4);infinite", "wrong", 68, "(0, 0) and (0, 4) share a colour"),
        ("3;3;68;(1,2);(2,4);infinite", "wrong", 68, "dependent"),
        ("3;3;25;(7,5);(-8,4);5x5", "optimal", 25, "among all colourings"),
        ("3;3;68;;;5x5", "valid but not optimal", 25, "25 colours suffice"),
    ],
)
def test_verdicts(row, verdict, computed, reason, write, cli):
    result = cli("audit", write(f"R;h;colours;vector 1;vector 2;grid\n{row}\n"), "--json")
    (finding,) = json.loads(result.out)["findings"]
    assert (finding["verdict"], finding["computed"]) == (verdict, computed)
    assert reason in finding["reason"]
    assert result.code == (verdict != "optimal")


def test_a_count_inside_the_gap_is_undecided(write, cli, monkeypatch):
    for limit in "_WEIGHT_STEPS", "_COLOURING_STEPS", "_CASE_STEPS":
        monkeypatch.setattr(closing, limit, 1)
    assert cli("audit", write("R,h,colours,grid\n3,3,68,20x20\n")).code == 3


def test_latex_tables_are_judged_or_named(write, cli):
    path = write(LATEX, "paper.tex")
    result = audit(path)
    assert result.summary == {"optimal": 12}
    assert [(f.radio_range, f.hops, f.printed) for f in result.findings[:4]] == [
        ("1", 1, 2),
        ("1", 4, 13),
        ("sqrt(2)", 1, 4),
        ("sqrt(2)", 4, 25),
    ]
    assert len(result.skipped) == 1
    assert all(
        "Batteries" in cli("audit", path, *flag).out for flag in ([], ["--json"], ["--markdown"])
    )


@pytest.mark.parametrize(
    ("old", "new", "place"),
    [
        ("{13}", "{12}", "table 1, line 13"),
        ("(5,0)", "(4,0)", "table 1, line 14"),
        ("12x12 & 8 & 8", "12x12 & 8 & 9", "table 2, line 27"),
        ("& column & 9", "& column & 10", "table 4, line 47"),
    ],
)
def test_one_altered_latex_cell_is_caught(old, new, place, write):
    findings = audit(write(LATEX.replace(old, new), "paper.tex")).findings
    assert [f.place.split(", ", 1)[1] for f in findings if f.verdict == "wrong"] == [place]


def test_first_fit_has_a_limit(write, monkeypatch):
    monkeypatch.setattr(orders, "MAX_FIRST_FIT_STEPS", 10)
    with pytest.raises(InputError, match="line 2: FirstFit on this grid is past its limit"):
        audit(write("R,h,grid,order,colours\n1,1,4x4,line,2\n"))


def test_an_undefined_order_refutes_nothing(write):
    (finding,) = audit(write("R,h,grid,order,colours\n2,3,10x10,diagonal,28\n")).findings
    assert (finding.verdict, "not reproduced" in finding.reason) == ("valid but not optimal", True)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("{13}", r"{1\three}", "line 13: cannot read the colours .*three"),
        (r"\begin{tabular}", "", "line 16: the table never began"),
    ],
)
def test_unreadable_latex(old, new, cause, write):
    with pytest.raises(InputError, match=cause):
        audit(write(LATEX.replace(old, new), "paper.tex"))


def test_columns_that_are_not_judged_are_named(write, cli):
    assert "not judged: 'lattice'" in cli("audit", write("R,h,colours,lattice\n1,1,2,odd\n")).err


def test_users_text_stays_text(write, cli):
    path = write("R,h,colours\n1,1,2\n", "[red]a|b<i>\x1b[2J.csv")
    assert r"[red]a|b<i>\x1b[2J.csv" in cli("audit", path).out
    assert r"\[red\]a\|b\<i\>\\x1b\[2J.csv" in cli("audit", path, "--markdown").out
