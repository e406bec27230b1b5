import re
import subprocess
import sys
from fractions import Fraction
from math import ceil, floor

import pytest
import z3

from scripts import write_thresholds
from scripts.write_errata import PAGE, errata
from vcmproof import InputError, audit, lemmas
from vcmproof.deadline import NEVER
from vcmproof.report import judging, registry
from vcmproof.report.domains import ball_of, lattices_at_the_edge, lattices_at_wide_edges
from vcmproof.report.evidence import Counterexample
from vcmproof.report.judging import faults
from vcmproof.report.registry import STATEMENTS
from vcmproof.report.running import Runner
from vcmproof.report.statements import counts, extra_links, lost_links, margins, mu, validity
from vcmproof.report.symbols import R, holds_at
from vcmproof.vcm import bounds, caps, surds
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.margins import range_margin
from vcmproof.vcm.radio_range import Range

FALSE = {"lemma-8", "theorem-2", "vc2", "ncc2", "remark-2"}
CHECKED = {"neighbours", "worked-example", "product-hr", "first-fit", "fast-search", "surds"}
CHECKED |= {"margins", "table-2-margins"}
LOWER, UPPER = bounds.lower_bound, bounds.upper_bound
BELOW_MU, HOP_COUNT = mu.largest_coefficient, HopBall.hop_count


def test_every_verdict_is_on_record_and_the_errata_page_is_in_step():
    results = lemmas()
    assert [result for result in results if result.verdict != result.expected] == []
    assert {result.id for result in results if result.verdict == "false as printed"} == FALSE
    assert {result.id for result in results if result.verdict == "checked"} == CHECKED
    worst = [[result.id for result in entry] for entry in faults(results)[:2]]
    assert worst == [["theorem-2", "vc2"], ["ncc2"]]
    assert PAGE.read_text(encoding="utf-8") == errata(results, audit()), "run `make docs`"


def test_the_margins_of_table_2_are_in_step():
    page = write_thresholds.PAGE.read_text(encoding="utf-8")
    assert page == write_thresholds.with_table(page), "run `make docs`"
    assert "| 5 | 2 | 94 | 26 | 1.9% | 26 | 29 | 0.0495 | 99 |" in page


@pytest.mark.parametrize("statement", STATEMENTS.values(), ids=STATEMENTS)
def test_one_rule_grades_every_fault(statement):
    assert (statement.severity != "none") == bool(statement.repair or statement.slips)
    if statement.repair:
        assert statement.severity in ("misprint", "error")
    else:
        assert statement.severity != "error"
    cited = [step for step in statement.trusts if re.search(r"(Lemma|Theorem|Property) \d", step)]
    assert not cited, "another statement belongs in `uses`"


def test_every_numbered_statement_is_there():
    sizes = {"lemma-": 9, "theorem-": 6, "property-": 2, "corollary-": 2, "remark-": 4}
    sizes |= {"ncc": 2, "vc": 2, "p": 4, "hop-inequality-": 4}
    assert {f"{kind}{n + 1}" for kind in sizes for n in range(sizes[kind])} <= set(STATEMENTS)


@pytest.mark.parametrize("name", sorted(FALSE))
def test_the_counterexample_stands(name):
    examples = [item for item in STATEMENTS[name].evidence() if isinstance(item, Counterexample)]
    assert examples
    assert all(example.stands() for example in examples)


def test_a_time_out_is_undecided(cli):
    assert cli("lemmas", "--timeout", "1e-9").code == 3


def test_a_change_that_breaks_a_statement_is_reported(cli, monkeypatch):
    monkeypatch.setattr(validity, "four_point_test", lambda *_: None)
    result = cli("lemmas", "four-point")
    assert (result.code, "FAILED (on record: proved)" in result.out) == (1, True)


def own_outcomes(name):
    return {item.outcome for item in Runner(NEVER).results(STATEMENTS[name])}


@pytest.mark.parametrize(
    ("name", "function", "wrong"),
    [
        (
            "theorem-3",
            "lower_bound",
            lambda r, hops: (x := LOWER(r, hops)) and x * Fraction(99, 100),
        ),
        (
            "theorem-4",
            "upper_bound",
            lambda r, hops: UPPER(r, hops) + surds.root(Fraction(1, 10**9)),
        ),
        (
            "remark-4",
            "square_lattice",
            lambda r, hops: Lattice(*((n := hops * r.reach + 1, 0), (0, n))),
        ),
    ],
)
def test_a_bound_that_is_true_but_not_the_reports_fails(name, function, wrong, monkeypatch):
    for module in bounds, counts:
        monkeypatch.setattr(module, function, wrong)
    assert "failed" in own_outcomes(name)


def blurred(radio_range):
    """R², but 2 where a float cannot tell it from 2."""
    return 2 if float(radio_range.squared) == 2 else radio_range.squared


def square_in_floats(radio_range, hops):
    side = int(hops * radio_range.squared**0.5) + 1
    return Lattice((side, 0), (0, side))


def coefficient_in_floats(radio_range):
    if radio_range.squared < 3:  # Close to √2, a float's error would be plain.
        return BELOW_MU(radio_range)
    return ceil(2 / 3**0.5 / (1 - (2 / radio_range.squared) ** 0.5)) - 1


@pytest.mark.parametrize(
    ("name", "owner", "attribute", "wrong"),
    [
        ("remark-4", counts, "square_lattice", square_in_floats),
        ("theorem-3", bounds, "lower_bound", lambda r, n: LOWER(Range(blurred(r)), n)),
        ("same-graph", Range, "reach", property(lambda r: floor(float(r.squared)))),
        ("mu-threshold", mu, "largest_coefficient", coefficient_in_floats),
        ("polygon-ball", HopBall, "hop_count", lambda b, w: min(HOP_COUNT(b, w), b.hops + 1)),
    ],
)
def test_a_bug_that_ordinary_values_hide_fails(name, owner, attribute, wrong, monkeypatch):
    monkeypatch.setattr(owner, attribute, wrong)
    assert "failed" in own_outcomes(name)


@pytest.mark.parametrize(
    ("name", "owner", "attribute", "wrong"),
    [
        ("threshold-l1", lost_links, "least_index", lambda r, hops: (hops * r.reach + 1) ** 2),
        ("brick-wall", lost_links, "ncc1", lambda _: lambda node: sum(node) % 4),
        ("threshold-l2", extra_links, "HopBall", lambda reach, hops: HopBall(1, hops)),
        ("extra-link", extra_links, "link_margin", range_margin),
        ("table-2-margins", extra_links, "link_margin", range_margin),
        ("margins", margins, "most_robust", lambda lattices, _: lattices[0]),
        ("caps", caps.UnbuiltBall, "rim", 3),
        ("displaced-nodes", surds.Surd, "rounded_down", lambda x, _: Fraction(ceil(x * 999), 999)),
    ],
)
def test_a_bug_behind_a_threshold_fails_it(name, owner, attribute, wrong, monkeypatch):
    monkeypatch.setattr(owner, attribute, wrong)
    assert "failed" in own_outcomes(name)


@pytest.mark.parametrize("name", ["conclusion", "corollary-2", "theorem-6"])
def test_what_is_said_of_the_method_rests_on_ovs(name):
    assert STATEMENTS["ovs"] in judging._in_order_of_use([STATEMENTS[name]])


def test_a_formula_is_evaluated_exactly_or_not_at_all():
    hair = Fraction(1, 10**40)
    assert [holds_at([R < 2], R=Range(4 + gap)) for gap in (-hair, 0, hair)] == [True, False, False]
    with pytest.raises(ValueError, match="neither true nor false"):
        holds_at([z3.Real("other") > R], R=1)
    with pytest.raises(AttributeError):
        holds_at([R < 2], R=1.0)


def test_each_of_the_four_points_decides_some_lattice():
    deciders, four = set(), [(1, 0), (0, 1), (1, 1), (1, -1)]
    for radio_range, hops, lattice in [*lattices_at_the_edge()[1], *lattices_at_wide_edges()[1]]:
        ball, basis = ball_of(radio_range, hops), lattice.reduced()
        inside = [pair for pair in four if basis.point(*pair) in ball]
        if len(inside) <= 1 and radio_range.squared > 2:
            deciders.add((radio_range.squared < 4, *inside))
    assert {(False, pair) for pair in four} | {(False,), (True,), (True, (1, 0))} <= deciders


def test_ids():
    assert [result.id for result in lemmas("Lemma 5", "MU_limit")] == ["lemma-5", "mu-limit"]
    with pytest.raises(InputError, match="close ones are lemma-"):
        lemmas("lemma-10")
    with pytest.raises(ValueError, match="defined twice"):
        registry.statement("lemma-5", "proved", "")(list)


CVC5 = """
import os, signal, sys, cvc5
for path in sys.argv[1:]:
    if child := os.fork():
        code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        print(os.path.basename(path), code, flush=True)
        continue
    signal.setitimer(signal.ITIMER_PROF, 0.15)  # cvc5 overruns its own limit on polynomials.
    terms = cvc5.TermManager()
    solver, symbols = cvc5.Solver(terms), cvc5.SymbolManager(terms)
    parser = cvc5.InputParser(solver, symbols)
    parser.setFileInput(cvc5.InputLanguage.SMT_LIB_2_6, path)
    while not (command := parser.nextCommand()).isNull():
        answer = command.invoke(solver, symbols).strip()
    os._exit({"sat": 10, "unsat": 20}.get(answer, 30))
"""


def test_cvc5_confirms_the_obligations_that_it_can_decide(tmp_path):
    lemmas(smt2=tmp_path, timeout=1e-9)  # Writing them needs no solving.
    output = subprocess.check_output([sys.executable, "-c", CVC5, *tmp_path.iterdir()], text=True)
    codes = dict(map(str.split, output.splitlines()))
    assert "1" not in codes.values(), "cvc5 cannot read a file"
    decided = {name: code for name, code in codes.items() if code in ("10", "20")}
    assert decided == {name: "20" if ".claim." in name else "10" for name in decided}
    assert len(decided) > len(codes) / 2 > 100
