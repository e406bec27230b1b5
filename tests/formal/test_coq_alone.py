"""Coq proves what is true and rejects what is not, with the Python checker out of the way."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

import vcmproof
from vcmproof import Status, formal
from vcmproof.formal import compiler as limits
from vcmproof.formal.claims import CoqClaim
from vcmproof.formal.proving import prove
from vcmproof.vcm.ball import HopBall

pytestmark = pytest.mark.slow


def claim_of(certificate):
    return CoqClaim.read(json.dumps(certificate).encode())


def not_refuted(compiler, certificates):
    claims = {name: claim_of(certificate) for name, certificate in certificates.items()}
    answers = prove(compiler, claims.values())
    statuses = {name: answers[claim].status for name, claim in claims.items()}
    return {name: status for name, status in statuses.items() if status is not Status.REFUTED}


def valid_basis(ball, colours):
    differences = [vector for vector in ball if vector != (0, 0)]
    return next(
        [[colours, 0], [shift, 1]]
        for shift in range(colours)
        if all((x - shift * y) % colours for x, y in differences)
    )


def test_infinite_grid(compiler, stored):
    right = stored("table2/R3-h2")
    certificates = {
        "as stored": right,
        "k + 1": right | {"colours": 34},
        "k - 1": right | {"colours": 32},
        "k + 1, valid": right | {"colours": 34, "basis": valid_basis(HopBall(9, 2), 34)},
        "k - 1, with that index": right | {"colours": 32, "basis": [[5, 3], [1, 7]]},
        "an invalid basis": right | {"basis": [[11, 0], [4, 3]]},  # (4, 3) = (2, 2) + (2, 1)
        "no basis": right | {"colours": 0, "basis": [[0, 0], [0, 0]]},
        "a range just short": right | {"range_squared": "8999999/1000000"},
    }
    assert not_refuted(compiler, certificates) == {"as stored": Status.VERIFIED}


def test_rectangle(compiler, stored):
    right = stored("accepted/grid")
    rows, nodes = right["evidence"]["colouring"], right["evidence"]["weights"]["nodes"]

    def spoilt(rows=rows, nodes=nodes, **changes):
        evidence = {"colouring": rows, "weights": {"heaviest": 1, "nodes": nodes}}
        return right | {"evidence": evidence} | changes

    certificates = {
        "as stored": spoilt(),
        "k + 1": spoilt(colours=6, at_least=6),
        "k - 1": spoilt(colours=4, at_least=4),
        "the last node in conflict": spoilt(rows=[*rows[:2], [1, 2, 3, 0]]),
        "a colour missing": spoilt(rows=[*rows[:2], [1, 2, 3]]),
        "too little weight": spoilt(nodes=[*nodes[:4], [2, 1, 0]]),
        "a heavier set than stated": spoilt(nodes=[*nodes[:4], [3, 2, 1]]),
        "weights outside": spoilt(nodes=[[x + 2, y, weight] for x, y, weight in nodes]),
        "a node counted twice": spoilt(nodes=[*nodes[:4], nodes[0]]),
    }
    assert not_refuted(compiler, certificates) == {"as stored": Status.VERIFIED}


def test_cases(compiler, stored):
    """The wheel of five spokes, whose hub is the node 5."""
    right = stored("accepted/cases-of-every-kind")
    split, weights, trials = right["evidence"]["cases"]

    def with_steps(*steps):
        return right | {"evidence": right["evidence"] | {"cases": steps}}

    def weighing(*nodes):
        return {"weights": {"heaviest": 1, "nodes": [[node, 1] for node in nodes]}}

    certificates = {
        "as stored": with_steps(split, weights, trials),
        "another split": with_steps({"split": [0, 3]}, weights, trials),
        "the cases swapped": with_steps(split, trials, weights),
        "a case left open": with_steps(split, weights),
        "a step left over": with_steps(split, weights, trials, trials),
        "too little weight": with_steps(split, weighing(0, 3, 4), trials),
        "both merged nodes weighed": with_steps(split, weighing(0, 2, 3, 5), trials),
        "trials that end early": with_steps(split, weights, {"trials": [5, 0, 1]}),
        "a trial left over": with_steps(split, weights, {"trials": [5, 0, 1, 2, 3]}),
        "a node tried twice": with_steps(split, weights, {"trials": [5, 0, 1, 1]}),
        "nodes outside": stored("accepted/cases-on-a-grid", grid=[1, 1]),
    }
    assert not_refuted(compiler, certificates) == {"as stored": Status.VERIFIED}


def test_coq_agrees_with_the_search(compiler):
    """The checks are proved sound. This tests that they also say yes when they should."""
    problems = [(f"sqrt({reach})", hops) for reach in range(1, 31) for hops in (1, 2, 5)]
    problems += [(100, 4), (3, 100), ("2.99", 30)]
    claims = [CoqClaim.read(vcmproof.certify(*each).to_json().encode()) for each in problems]
    modules = [
        f"Module Case{number}.{claim.source.split('VCM.Certificates.')[1]}End Case{number}.\n"
        for number, claim in enumerate(claims)
    ]
    together = replace(claims[0], source="".join([claims[0].source, *modules]))
    assert prove(compiler, [together])[together].status is Status.VERIFIED


def test_a_failed_check_refutes_each_kind_of_claim(compiler, stored):
    networks = stored("accepted/network-of-links"), stored("accepted/network-of-positions")
    certificates = {at: each | {"at_least": 99} for at, each in enumerate(networks)}
    certificates["a grid"] = stored("accepted/lattices-only", metric=[1, 1, 1])
    assert not_refuted(compiler, certificates) == {}


def test_released_claims_keep_their_meaning(compiler):
    same = CoqClaim("same", "", Path(__file__).with_name("ReleasedMeaning.v").read_text())
    assert prove(compiler, [same])[same].status is Status.VERIFIED


def test_an_admitted_proof_is_no_proof(compiler, stored):
    false = claim_of(stored("accepted/triangles-only", colours=4))
    admitted = replace(
        false, source=false.source.replace("Certificates.compute_in_kernel. Qed.", "Admitted.")
    )
    answer = prove(compiler, [admitted])[admitted]
    assert answer.status is Status.UNDECIDED
    assert "Axioms: Claim0.claim" in answer.message


@pytest.mark.parametrize("variable", ["COQPATH", "XDG_DATA_HOME", "XDG_DATA_DIRS"])
def test_another_library_cannot_answer_for_a_claim(
    compiler, small_library, tmp_path, monkeypatch, variable
):
    other = tmp_path / "coq"
    (other / "VCM").mkdir(parents=True)
    for file in "Claim0.v", "VCM/Claim0.v":
        (other / file).write_text("Definition claim := I.")
        assert compiler.compile(other, {file: ()}, "")[file].exit_code == 0
    monkeypatch.setenv(variable, str(other if variable == "COQPATH" else tmp_path))
    false = CoqClaim("false", "False", "Theorem claim : False. Admitted.")
    assert "Axioms" in prove(compiler, [false])[false].message


def test_the_proofs_cannot_change_the_words_of_a_claim(compiler, small_library, stored):
    files = {
        "Statement": (Path(formal.__file__).parent / "Statement.v").read_text(),
        "Certificates": """Notation "'needs_exactly'" := (fun _ _ _ _ => True).""",
    }
    for name, source in files.items():
        (small_library / f"{name}.v").write_text(source)
    (small_library / "_CoqProject").write_text("Statement.v Certificates.v")
    false = claim_of(stored("accepted/triangles-only", colours=4))
    cheat = replace(false, source=false.source.split("Proof.")[0] + "Proof. exact I. Qed.")
    assert 'The term "I" has type "True"' in prove(compiler, [cheat])[cheat].message


def test_another_error_is_no_refutation(compiler):
    broken = CoqClaim("broken", "True", "Theorem claim : True. Proof. exact 0. Qed.")
    answer = prove(compiler, [broken])[broken]
    assert answer.status is Status.UNDECIDED
    assert answer.message.startswith("coqc ended with code 1")


@pytest.mark.parametrize(
    ("limit", "value", "source", "cause"),
    [
        ("MAX_COQ_SECONDS", 2, "Goal True. do 999999 do 999999 idtac.", "limit of 2 seconds"),
        ("MAX_COQ_GIBIBYTES", 1, "Eval vm_compute in Nat.even (Nat.pow 2 40).", "at most 1 GiB"),
    ],
    ids=["time", "memory"],
)
def test_a_limit_ends_in_undecided(
    compiler, small_library, monkeypatch, limit, value, source, cause
):
    endless = CoqClaim("endless", "True", source)
    prove(compiler, [CoqClaim("first", "True", "Definition claim := I.")])  # Builds the library.
    monkeypatch.setattr(limits, limit, value)
    answer = prove(compiler, [endless])[endless]
    assert answer.status is Status.UNDECIDED
    assert cause in answer.message
