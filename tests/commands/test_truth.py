"""A result is true just if its command would exit 0."""

import pickle
from dataclasses import replace

import pytest

from vcmproof import StoppedEarlyError, audit, certify, check, lemmas, validate


def test_an_invalid_schedule_is_false():
    assert validate(1, 1, {(0, 0): "a", (1, 0): "b"})
    assert not validate(1, 1, {(0, 0): "a", (1, 0): "a"})


def test_the_list_of_verdicts_is_false_unless_all_are_verified(write):
    good = certify(1, 2)
    bad = write(good.to_json().replace('"colours": 5', '"colours": 4'), "bad.json")
    assert check(good, good)
    verdicts = pickle.loads(pickle.dumps(check(good, bad)))
    assert (bool(verdicts), list(map(bool, verdicts))) == (False, [True, False])
    assert verdicts == list(verdicts)


def test_an_open_certificate_is_false():
    assert certify(1, 2, grid="3x3")
    with pytest.raises(StoppedEarlyError) as caught:
        certify(5, 3, grid="20x20", timeout=1e-9)
    assert not caught.value.certificate


def test_an_audit_with_a_wrong_count_is_false(write):
    assert audit(write("range,hops,colours\n1,2,5\n"))
    result = audit(write("range,hops,colours\n1,2,5\n2,2,12\n"))
    assert (bool(result), list(map(bool, result.findings))) == (False, [True, False])


def test_statements_are_true_if_their_verdicts_are_those_on_record():
    results = lemmas("remark-2")
    evidence = results[0].evidence[0]
    assert (bool(results), bool(evidence)) == (True, True)
    assert not replace(evidence, outcome="undecided")
    results.append(replace(results[0], verdict="failed"))
    assert not results


@pytest.mark.parametrize("spacing", [None, "0.5"])
def test_a_rectangle_has_its_colouring(spacing):
    certificate = certify(1, 2, grid="4x3", spacing=spacing)
    result = validate(1, 2, certificate.colouring, spacing=spacing)
    assert (result.valid, result.nodes, result.colours) == (True, 12, certificate.colours)
    assert certificate.weights.keys() <= certificate.colouring.keys()


@pytest.mark.parametrize(("header", "is_warned"), [("slot", True), ("floor", False)])
def test_check_says_that_it_does_not_judge_the_colours_of_a_file(header, is_warned, cli, write):
    nodes = write(f"x,y,{header}\n0,0,1\n1,0,1\n")
    assert cli("certify", "1", "1", "--nodes", nodes, "-o", "c.json").code == 0
    result = cli("check", "c.json", "--nodes", nodes)
    assert (result.code, "not judged: `vcmproof validate" in result.err) == (0, is_warned)
