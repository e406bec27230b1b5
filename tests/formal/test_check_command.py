"""`check --coq`, as users meet it."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import vcmproof
from scripts.check_proofs import proves_every_claim
from tests.oracles import ROOT
from vcmproof import Status, Verdict
from vcmproof.commands import check as checking

pytestmark = pytest.mark.slow
EXAMPLES = ROOT / "tests" / "checker" / "examples"
GRID = EXAMPLES / "accepted" / "grid.json"


@pytest.fixture
def fake_coqc(tmp_path, monkeypatch):
    """Put a shell script on the PATH in place of coqc."""

    def install(script):
        (tmp_path / "coqc").write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "coqc").chmod(0o755)
        monkeypatch.setenv("PATH", str(tmp_path))
        monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))

    return install


def test_each_file_keeps_its_verdict_and_its_place(compiler, cli):
    names = [
        "malformed/cut",
        "accepted/lattices-only",
        "missing",
        "undecided/bounds-that-do-not-meet",
        "refuted/invalid-lattice",
        "accepted/unreduced-basis",
    ]
    paths = [EXAMPLES / f"{name}.json" for name in names]
    plain, with_coq = cli("check", "--json", *paths), cli("check", "--json", "--coq", *paths)
    expected = json.loads(plain.out)
    for place, theorem in [
        (1, "needs_exactly infinite_grid (1 # 1) 2 5"),
        (3, "needs_between (rectangle 4 3) (1 # 1) 2 4 5"),
        (5, "needs_exactly infinite_grid (1 # 1) 2 5"),
    ]:
        expected["results"][place]["message"] += f"; Coq proves {theorem}"
    assert (with_coq.code, json.loads(with_coq.out)) == (1, expected)


def test_coq_overrules_a_checker_that_accepts_anything(compiler, cli, monkeypatch):
    monkeypatch.setattr(checking, "check_bytes", lambda _, path: Verdict(path, Status.VERIFIED, ""))
    beaten = EXAMPLES / "refuted" / "beaten-lattice.json"
    assert cli("check", beaten).code == 0
    outcome = cli("check", "--coq", beaten)
    assert outcome.code == 1
    assert "the evidence fails Coq's check" in outcome.out


def test_make_formal_fails_on_a_claim_that_is_not_proved(compiler):
    assert not proves_every_claim(EXAMPLES / "refuted" / "beaten-lattice.json")


def test_the_kept_folder_stands_alone(compiler, tmp_path):
    (tmp_path / "kept").mkdir()
    (tmp_path / "kept" / "_CoqProject").write_text("the user's own")
    (verdict,) = vcmproof.check(GRID, coq_dir=tmp_path / "kept")
    moved = (tmp_path / "kept").rename(tmp_path / "moved")
    name = re.search(r"\(in (Claim_reach1_h2_4x3_\w+\.v)\)$", verdict.message)[1]
    run = subprocess.run(["coqc", "-Q", "VCM", "VCM", name], cwd=moved, capture_output=True)
    assert (run.returncode, run.stdout) == (0, b"Closed under the global context\n")
    assert (moved / "VCM" / "Statement.v").is_file()
    assert (moved / "_CoqProject").read_text() == "the user's own"


def test_the_example_in_the_docs(compiler, tmp_path):
    page = (ROOT / "docs" / "coq.md").read_text(encoding="utf-8")
    script = re.search(r"^```sh\n(.*?)^```$", page, re.M | re.S)[1]
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}
    run = subprocess.run(["sh", "-ec", script], cwd=tmp_path, env=environment, capture_output=True)
    assert run.returncode == 0
    shown = re.findall(r"^# (.*)", script, re.M)
    assert shown
    for line in shown:
        assert re.search(".*".join(map(re.escape, line.split("..."))), run.stdout.decode())


@pytest.mark.parametrize("folder", ["", "-", GRID], ids=["empty", "standard output", "a file"])
def test_a_folder_that_cannot_be_made(cli, fake_coqc, folder):
    fake_coqc("echo 8.16.1")
    outcome = cli("check", "--coq-dir", folder, GRID)
    assert (outcome.code, outcome.out) == (2, "")
    assert "folder" in outcome.err


def test_without_coqc(cli, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    outcome = cli("check", "--coq", GRID)
    assert (outcome.code, outcome.out) == (2, "")
    assert "apt-get install coq" in outcome.err
    assert cli("check", GRID).code == 0


@pytest.mark.parametrize(
    ("script", "code", "cause"),
    [
        ("exit 1", 2, "--version fails"),
        ("echo 'Error: Out of memory.'; exit 1", 3, "ran out of memory"),
        ("[ $# = 1 ] || kill -9 $$", 3, "ended by signal 9"),
        ("echo 'Fatal error: no heap' >&2; kill -6 $$", 3, "signal 6: Fatal error: no heap"),
        (f"echo {'Warning: old. ' * 99} Error: no prelude >&2; exit 1", 2, "Error: no prelude"),
        ("exit 0", 2, "wrote no"),
        ('for file; do :; done; [ $# = 1 ] || : > "${file}o"', 3, "not find the proof free"),
    ],
    ids=[
        "fails",
        "lacks memory",
        "is killed",
        "aborts",
        "warns first",
        "does nothing",
        "says nothing",
    ],
)
def test_a_broken_coqc_verifies_nothing(cli, fake_coqc, script, code, cause):
    fake_coqc(script)
    outcome = cli("check", "--coq", GRID)
    assert outcome.code == code
    assert cause in outcome.out + outcome.err


def test_a_claim_that_is_too_large_starts_no_build(cli, fake_coqc, tmp_path):
    fake_coqc("[ $# = 1 ]")  # It fails on all but --version.
    (tmp_path / "c.json").write_text(vcmproof.certify(4000, 10).to_json())
    outcome = cli("check", "--coq", tmp_path / "c.json")
    assert (outcome.code, outcome.err) == (3, "")
    assert "too large for Coq, whose limit is 300 seconds" in outcome.out
    assert "the Python checker alone says: R^2 = 16000000, h = 10" in outcome.out


def test_a_claim_that_is_too_large_is_kept_and_holds_up_no_other(compiler, tmp_path):
    large, small = vcmproof.check(vcmproof.certify(4000, 10), GRID, coq_dir=tmp_path)
    assert (large.status, small.status) == (Status.UNDECIDED, Status.VERIFIED)
    name = re.search(r"\(in (Claim_\w+\.v)\)", large.message)[1]
    assert "needs_exactly infinite_grid (16000000 # 1) 10 " in (tmp_path / name).read_text()


def test_the_general_theorems(compiler, cli, tmp_path):
    outcome = cli("check", "--theorem", "--json", "--coq-dir", tmp_path)
    results = {each["path"]: each["message"] for each in json.loads(outcome.out)["results"]}
    assert outcome.code == 0
    assert all("its assumptions: Closed under the global context" in m for m in results.values())
    assert "some_lattice_is_optimal R2 h" in results["vcm_is_optimal"]
    assert len(list(tmp_path.glob("Claim_*.v"))) == len(results) == 5


def test_an_admitted_theorem_is_shown_with_its_assumption(small_library, cli):
    (small_library / "Statement.v").write_text("")
    (small_library / "Optimality.v").write_text("Theorem wish : False.\nProof. Admitted.")
    (small_library / "_CoqProject").write_text("Statement.v Optimality.v")
    outcome = cli("check", "--theorem")
    assert outcome.code == 3
    assert re.match(r"undecided: wish: .*Axioms: Optimality.wish : False", outcome.out)
    assert "building the proofs in Coq, once" in outcome.err


@pytest.mark.parametrize(("proof", "code"), [("exact I. Qed.", 0), ("Admitted.", 3)])
def test_a_rocq_that_warns_as_it_starts(small_library, cli, tmp_path, monkeypatch, proof, code):
    """A mock of Rocq 9. Its warning is the very text of a clean listing."""
    (tmp_path / "rocq").write_text(f"""#!/bin/sh
echo 'Closed under the global context' >&2
[ -z "${{ROCQPATH+set}}${{COQPATH+set}}" ] || exit 1
case $1 in compile) shift;; --version) ;; *) exit 1;; esac
PATH='{os.environ["PATH"]}' exec {shutil.which("coqc")} "$@"
""")
    (tmp_path / "rocq").chmod(0o755)
    for variable in "PATH", "ROCQPATH", "COQPATH":
        monkeypatch.setenv(variable, str(tmp_path))
    (small_library / "Statement.v").write_text("")
    (small_library / "Optimality.v").write_text(f"Theorem easy : True.\nProof. {proof}")
    (small_library / "_CoqProject").write_text("Statement.v Optimality.v")
    assert cli("check", "--theorem").code == code


def test_a_certificate_needs_no_file(compiler):
    certificate = vcmproof.certify(1, 2)
    assert [each.path for each in vcmproof.check(certificate, GRID)] == ["certificate", str(GRID)]
    (verdict,) = vcmproof.check(certificate, coq=True)
    assert verdict.message.endswith("Coq proves needs_exactly infinite_grid (1 # 1) 2 5")


@pytest.mark.parametrize("wrong", [None, 3, b"c.json", {"version": 1}, [GRID], "c\0.json"])
def test_a_wrong_type(wrong):
    with pytest.raises(vcmproof.InputError, match="a path"):
        vcmproof.check(wrong)
    with pytest.raises(vcmproof.InputError, match="a path"):
        vcmproof.check(GRID, coq_dir=wrong or 0)


def test_nothing_to_check(cli):
    outcome = cli("check", "--coq")
    assert outcome.code == 2
    assert "--theorem" in outcome.err
