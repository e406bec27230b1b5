import json
import subprocess
import sys

import pytest
import sympy
import z3

from scripts.write_errata import PAGE, errata
from vcmproof import InputError, audit, lemmas
from vcmproof.prove.deadline import NEVER
from vcmproof.report import registry
from vcmproof.report.evidence import Check, Counterexample, Identity, Proof
from vcmproof.report.judging import judge
from vcmproof.report.registry import STATEMENTS, Statement
from vcmproof.report.statements import validity

FALSE = {
    "lemma-8",
    "theorem-2",
    "vc2",
    "ncc2",
    "remark-2",
    "remark-4",
    "neighbours",
    "reduced-pair",
}
CHECKED = {"theorem-6", "ovs", "conclusion", "worked-example", "product-hr", "polygon-ball"}

x, symbol = z3.Real("x"), sympy.Symbol("x")
SOUND = Proof("", [x > 1], x > 0, x > 2)


def verdict_of(*evidence, repair=None):
    statement = Statement("test", "proved", "", lambda: iter(evidence), (), (), "none", repair, ())
    return judge(statement, NEVER).verdict


def test_every_verdict_is_on_record_and_the_errata_page_is_in_step():
    results = lemmas()
    assert all(result.verdict == result.expected for result in results)
    assert {result.id for result in results if result.verdict == "false as printed"} == FALSE
    assert {result.id for result in results if result.verdict == "checked"} == CHECKED
    assert PAGE.read_text(encoding="utf-8") == errata(results, audit()), "run `make docs`"


def test_every_numbered_statement_is_there():
    counts = {"lemma-": 9, "theorem-": 6, "property-": 2, "corollary-": 2, "remark-": 4}
    counts |= {"ncc": 2, "vc": 2, "p": 4, "hop-inequality-": 4}
    assert {f"{kind}{n + 1}" for kind in counts for n in range(counts[kind])} <= set(STATEMENTS)


@pytest.mark.parametrize("name", sorted(FALSE))
def test_the_counterexample_stands(name):
    examples = [item for item in STATEMENTS[name].evidence() if isinstance(item, Counterexample)]
    assert examples
    assert all(example.stands() for example in examples)


@pytest.mark.parametrize(
    "flawed",
    [
        Proof("false", [x > 1], x > 2, x > 3),
        Proof("vacuous", [x > 1, x < 0], x > 0, x > 2),
        Proof("the stronger claim holds too", [x > 1], x > 0, x > 0.5),
        Identity("false", (symbol + 1) ** 2, symbol**2 + 1),
        Identity("wrong limit", sympy.Limit(1 / symbol, symbol, sympy.oo), 1),
        Check("false in the last case", ("", [(1,), (0,)]), bool),
        Check("empty", ("", []), bool),
        Counterexample("gone", lambda: False),
    ],
    ids=lambda evidence: evidence.claim,
)
def test_flawed_evidence_fails(flawed):
    assert (verdict_of(SOUND), verdict_of(SOUND, flawed)) == ("proved", "failed")


def test_a_verdict_needs_its_kind_of_evidence():
    example = Counterexample("", lambda: True)
    assert verdict_of(Check("", ("", [(1,)]), bool)) == "checked"
    assert (
        verdict_of() == verdict_of(SOUND, repair="r") == verdict_of(example, repair="r") == "failed"
    )
    assert verdict_of(example, SOUND, repair="r") == "false as printed"
    assert verdict_of(Identity("", sympy.Function("f")(symbol), 0)) == "undecided"


def test_unknown_is_undecided(cli, monkeypatch):
    monkeypatch.setattr(z3.Solver, "check", lambda *_: z3.unknown)
    result = cli("lemmas", "lemma-8", "--json")
    assert (result.code, json.loads(result.out)["statements"][0]["verdict"]) == (3, "undecided")


def test_a_time_out_is_undecided(cli):
    assert cli("lemmas", "--timeout", "1e-9").code == 3


def test_a_change_that_breaks_a_statement_is_reported(cli, monkeypatch):
    monkeypatch.setattr(validity, "four_point_test", lambda *_: None)
    result = cli("lemmas", "four-point")
    assert (result.code, "FAILED (on record: proved)" in result.out) == (1, True)


def test_ids():
    assert [result.id for result in lemmas("Lemma 5", "MU_limit")] == ["lemma-5", "mu-limit"]
    with pytest.raises(InputError, match="close ones are lemma-"):
        lemmas("lemma-10")
    with pytest.raises(ValueError, match="defined twice"):
        registry.statement("lemma-5", "proved", "")(list)


CVC5 = """
import sys, cvc5
terms = cvc5.TermManager()
solver, symbols = cvc5.Solver(terms), cvc5.SymbolManager(terms)
parser = cvc5.InputParser(solver, symbols)
parser.setFileInput(cvc5.InputLanguage.SMT_LIB_2_6, sys.argv[1])
while not (command := parser.nextCommand()).isNull():
    print(command.invoke(solver, symbols), end="")
"""


def ask_cvc5(path):
    """In a process of its own, because cvc5 overruns its time limit on polynomials."""
    try:
        return subprocess.check_output(
            [sys.executable, "-c", CVC5, path], timeout=3, text=True
        ).strip()
    except subprocess.TimeoutExpired:
        return "unknown"


def test_cvc5_confirms_the_obligations_that_it_can_decide(tmp_path):
    lemmas(smt2=tmp_path, timeout=1e-9)  # Writing them needs no solving.
    answers = {path.name: ask_cvc5(path) for path in tmp_path.iterdir()}
    decided = {name: answer for name, answer in answers.items() if answer != "unknown"}
    assert decided == {name: "unsat" if ".claim." in name else "sat" for name in decided}
    assert len(decided) > len(answers) / 2 > 50
