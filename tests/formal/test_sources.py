"""The Coq sources, both written and generated. Only the test of coqchk needs Coq."""

import json
import re
from pathlib import Path

import pytest

from scripts.check_proofs import finds_no_assumption, start_coqchk
from tests.oracles import ROOT
from vcmproof import formal
from vcmproof.formal.cache import install_library
from vcmproof.formal.claims import CoqClaim
from vcmproof.formal.library import read_sources

HOME = Path(formal.__file__).parent


def test_every_file_is_built():
    on_disk = {f"VCM/{path.relative_to(HOME).as_posix()}" for path in HOME.rglob("*.v")}
    assert set(read_sources()) == on_disk | {"VCM/_CoqProject"}


def test_the_statement_is_short_and_stands_alone():
    lines = (HOME / "Statement.v").read_text().splitlines()
    assert len(lines) <= 140
    assert [line for line in lines if "Require" in line] == [
        "From Coq Require Export List QArith ZArith."
    ]


def test_nothing_is_assumed_even_where_coqchk_does_not_look():
    """It passes over the bodies of functors."""
    words = rb"\b(?:Admitted|admit|Axioms?|Parameters?|Conjecture|Module)\b"
    assert [name for name, source in read_sources().items() if re.search(words, source)] == []


def test_no_other_file_defines_a_name_of_the_statement():
    def defined(name):
        pattern = r"^(?:Definition|Inductive|Fixpoint|Record|Notation) (\w+)"
        return set(re.findall(pattern, sources[name].decode(), re.M))

    sources = read_sources()
    terms = defined("VCM/Statement.v")
    assert "needs_exactly" in terms
    assert [name for name in sources if defined(name) & terms] == ["VCM/Statement.v"]


@pytest.mark.parametrize(
    ("name", "theorem"),
    [
        ("table2/R2.5-h2", "needs_exactly infinite_grid (25 # 4) 2 23"),
        ("accepted/grid", "needs_exactly (rectangle 4 3) (1 # 1) 2 5"),
        ("undecided/bounds-that-do-not-meet", "needs_between (rectangle 4 3) (1 # 1) 2 4 5"),
        (
            "accepted/network-with-a-metric",
            "needs_colours (placed positions (1, 1, 1) (1 # 1) (1 # 1)) 1 3",
        ),
    ],
)
def test_the_theorem_is_one_line(stored, name, theorem):
    source = CoqClaim.read(json.dumps(stored(name)).encode()).source
    assert f"Theorem claim : {theorem}." in source.splitlines()


def test_a_wrong_certificate_has_a_claim_too():
    """The checker may stop at a limit before it finds the fault."""
    paths = sorted((ROOT / "tests" / "checker" / "examples" / "refuted").glob("*.json"))
    assert paths
    assert all(CoqClaim.read(path.read_bytes()).statement.startswith("needs_") for path in paths)


def test_the_network_is_stated_before_any_proof_is_loaded(stored):
    source = CoqClaim.read(json.dumps(stored("accepted/network-with-a-metric")).encode()).source
    statement, _ = source.split("Require VCM.Certificates.")
    assert re.findall(r"\((\d), (\d), 0\)%Q", statement) == [*zip("0101", "0011", strict=True)]


def with_text_for_each_value(value):
    if isinstance(value, dict):
        for key, item in value.items():
            yield from (value | {key: each} for each in with_text_for_each_value(item))
    elif isinstance(value, list):
        for place, item in enumerate(value):
            for each in with_text_for_each_value(item):
                yield [*value[:place], each, *value[place + 1 :]]
    else:
        yield "1. Admitted"


@pytest.mark.parametrize(
    "name",
    [
        "grid",
        "both-proofs",
        "network-of-links",
        "network-in-space-with-interference",
        "cases-of-every-kind",
        "cases-on-a-grid",
    ],
)
def test_text_from_a_file_never_reaches_the_source(stored, name):
    name = f"accepted/{name}"
    right, refused = CoqClaim.read(json.dumps(stored(name)).encode()), 0
    for certificate in with_text_for_each_value(stored(name)):
        try:
            assert CoqClaim.read(json.dumps(certificate).encode()) == right
        except (TypeError, ValueError):
            refused += 1
    assert refused >= 7


@pytest.mark.slow
@pytest.mark.parametrize(("ending", "is_clean"), [("exact I. Qed.", True), ("Admitted.", False)])
def test_coqchk_finds_an_assumption_that_nothing_uses(
    compiler, small_library, tmp_path, capsys, ending, is_clean
):
    with (small_library / "Deep" / "First.v").open("a") as file:
        file.write(f"Lemma unused : True. Proof. {ending}\n")
    install_library(compiler, tmp_path)
    with start_coqchk(tmp_path) as coqchk:
        assert finds_no_assumption(coqchk) == is_clean
    assert ("VCM.Deep.First.unused" not in capsys.readouterr().out) == is_clean
