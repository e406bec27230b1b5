"""Whole certificates. The accepted examples are as released: never rewrite them."""

import ast
import copy
import json
import os
import shutil
import subprocess
import sys
from fractions import Fraction
from functools import partial, reduce
from operator import getitem
from pathlib import Path

import jsonschema
import pytest

from tests import oracles
from vcmproof.checker import __main__ as standalone
from vcmproof.checker import infinite, parsing, parsing_bounds, paths, reading
from vcmproof.checker.paths import check_bytes, check_paths
from vcmproof.checker.rings import MeasuredBall
from vcmproof.checker.verdict import Status, Verdict, overall_status

EXAMPLES = Path(__file__).parent / "examples"
CHECKER = oracles.ROOT / "vcmproof" / "checker"
FOLDERS = {"accepted": 0, "refuted": 1, "malformed": 2, "undecided": 3}


def example(name):
    return json.loads((EXAMPLES / "accepted" / f"{name}.json").read_bytes())


def check(document):
    return check_bytes(json.dumps(document).encode())


def altered(document, place, value):
    result = copy.deepcopy(document)
    reduce(getitem, place[:-1], result)[place[-1]] = value
    return result


def test_every_example_gets_its_verdict_and_its_cause(monkeypatch):
    monkeypatch.chdir(EXAMPLES)
    verdicts = list(check_paths(["."]))
    assert list(map(str, verdicts)) == Path("verdicts.txt").read_text().splitlines()
    assert all(each.status.value == FOLDERS[Path(each.path).parent.name] for each in verdicts)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_marks_and_line_endings_do_not_matter(encoding):
    text = json.dumps(example("both-proofs"), indent=1).replace("\n", "\r\n")
    assert check_bytes(text.encode(encoding)).status is Status.VERIFIED


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"[" * 100_000, "nested too deeply"),
        (b"\xff\xff\xff\xff", "not complete, valid JSON"),
        (b"[]", "no certificate"),
        (b" " * 200_001, "past the limit of 200,000 bytes"),
        (b" " * 200_000, "not complete, valid JSON"),
    ],
    ids=["deep", "binary", "list", "too long", "longest"],
)
def test_bad_bytes(data, cause, write, monkeypatch):
    for module in reading, paths:
        monkeypatch.setattr(module, "MAX_BYTES", 200_000)
    (verdict,) = check_paths([str(write(data))])
    assert verdict.status is Status.MALFORMED
    assert cause in verdict.message


@pytest.mark.parametrize(
    ("name", "place", "subject"),
    [
        ("both-proofs", ["hops"], "hops"),
        ("both-proofs", ["basis", 0], "a basis vector"),
        ("both-proofs", ["basis", 0, 0], "each entry of a basis vector"),
        ("both-proofs", ["evidence", "lattices"], "lattices"),
        ("both-proofs", ["evidence", "lattices", "up_to_index"], "up_to_index"),
        ("both-proofs", ["colours"], "colours"),
        ("both-proofs", ["range_squared"], "range_squared"),
        ("both-proofs", ["basis"], "basis"),
        ("both-proofs", ["basis", 0, 1], "each entry of a basis vector"),
        ("both-proofs", ["evidence"], "evidence"),
        ("both-proofs", ["evidence", "triangles"], "triangles"),
        ("triangular", ["metric"], "metric"),
        ("triangular", ["evidence", "witness"], "witness"),
        ("network-of-links", ["network", "names"], "names"),
        ("network-of-links", ["network", "links"], "links"),
        ("network-of-links", ["network", "links", 0], "a link"),
        ("network-of-links", ["evidence", "colouring"], "colouring"),
        ("network-with-a-metric", ["network"], "network"),
        ("network-with-a-metric", ["network", "positions"], "positions"),
        ("network-with-a-metric", ["network", "positions", 0], "a position"),
        ("network-with-a-metric", ["network", "positions", 1], "a position"),
        ("cases-of-every-kind", ["evidence"], "evidence"),
        ("cases-of-every-kind", ["evidence", "cases"], "cases"),
        ("cases-of-every-kind", ["evidence", "cases", 0], "a step"),
        ("cases-of-every-kind", ["evidence", "cases", 2, "trials"], "trials"),
        ("grid", ["evidence", "colouring"], "colouring"),
        ("grid", ["evidence", "weights", "nodes"], "the weighted nodes"),
        ("grid", ["grid"], "grid"),
        ("grid", ["grid", 1], "each side of grid"),
        ("grid", ["at_least"], "at_least"),
        ("grid", ["evidence"], "evidence"),
        ("grid", ["evidence", "colouring", 0], "a row of colouring"),
        ("grid", ["evidence", "weights"], "weights"),
        ("grid", ["evidence", "weights", "heaviest"], "heaviest"),
        ("grid", ["evidence", "weights", "nodes", 0], "a weighted node"),
    ],
)
def test_a_wrong_type_is_named_with_its_place(name, place, subject):
    message = check(altered(example(name), place, "?")).message
    assert (message.split(" must ")[0], message.split(", not ")[1]) == (subject, '"?"')


@pytest.mark.parametrize(
    "name", ["both-proofs", "grid", "network-of-links", "network-with-a-metric"]
)
def test_every_kind_refuses_an_unknown_key(name):
    assert check(example(name) | {"note": ""}).message == 'certificate has the unknown key "note"'


def test_a_long_value_is_cut_short_in_a_message():
    for value, words in ({"a": 1}, "an object"), ([1], "a list of 1"), ("x" * 99, '"' + "x" * 39):
        message = check(example("grid") | {"hops": value}).message
        assert message == f"hops must be an integer, not {words}"


def places(value, place=()):
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield (*place, key), item
            yield from places(item, (*place, key))


def alterations(document):
    words = ["2", "4", "3/2", "5/2", "0", "1/0", "-1", "1.5", "١"]
    words += ["all colourings", "lattice colourings", "exactly 4", "between 4 and 5"]
    for place, value in places(document):
        others = [None, True, 1.0, "x", [], {}, [value]]
        if type(value) is int:
            others += [value - 1, value + 1, -value, 0, 2 * value, str(value), float(value)]
        others += words if isinstance(value, str) else []
        for other in others:
            if json.dumps(other) != json.dumps(value):
                yield altered(document, place, other)
        shortened = copy.deepcopy(document)
        del reduce(getitem, place[:-1], shortened)[place[-1]]
        yield shortened


def is_true(document):
    """Whether everything in an accepted certificate holds, by brute force."""
    squares = document["range_squared"], document.get("interference_squared", 0)
    reach, long_reach = (int(Fraction(square)) for square in squares)
    metric, colours = tuple(document.get("metric", (1, 0, 1))), document["colours"]
    ball = oracles.conflict_set(reach, document["hops"], metric, long_reach)
    evidence = document["evidence"]
    if "witness" in evidence and not oracles.is_witness(evidence["witness"], ball, colours):
        return False
    weights = {(x, y): w for x, y, w in evidence.get("weights", {}).get("nodes", [])}
    if weights:
        heaviest = oracles.heaviest_set(weights, ball)
        if heaviest != evidence["weights"]["heaviest"] or min(weights.values()) < 0:
            return False
        if sum(weights.values()) <= (colours - 1) * heaviest:
            return False
    if "grid" in document:
        nodes = {
            (x, y): c for y, row in enumerate(evidence["colouring"]) for x, c in enumerate(row)
        }
        return (
            not oracles.conflicts(nodes, ball)
            and set(nodes.values()) == set(range(colours))
            and weights.keys() <= nodes.keys()
            and [side - 1 for side in document["grid"]] == list(max(nodes))
            and (document["at_least"], document["claim"]) == (colours, f"exactly {colours}")
        )
    u, v = document["basis"]
    return (
        oracles.is_valid(u, v, ball)
        and abs(oracles.cross(u, v))
        == colours
        == abs(oracles.cross(*oracles.best_lattices(ball)[0]))
        and evidence["lattices"] == {"up_to_index": colours - 1}
    )


@pytest.mark.parametrize(
    "name",
    [
        "both-proofs",
        "lattices-only",
        "triangles-only",
        "grid",
        "triangular",
        "unequal-spacings",
        "interference",
    ],
)
def test_an_altered_field_is_refused_unless_the_claim_is_still_true(name):
    schema = json.loads((oracles.ROOT / "vcmproof" / "certificate.schema.json").read_bytes())
    validator = jsonschema.Draft202012Validator(schema)
    accepted = [
        each for each in alterations(example(name)) if check(each).status is Status.VERIFIED
    ]
    assert all(is_true(each) and validator.is_valid(each) for each in accepted)
    assert 0 < len(accepted) < 25


@pytest.mark.parametrize("shift", [(-1, 0), (0, -1), (2, 0), (0, 1)])
def test_a_window_must_be_inside_on_every_side(shift):
    document = example("grid")
    nodes = document["evidence"]["weights"]["nodes"]
    nodes[:] = [[x + shift[0], y + shift[1], weight] for x, y, weight in nodes]
    assert "outside the grid" in check(document).message


@pytest.mark.parametrize(("longest", "status"), [(8, Status.VERIFIED), (9, Status.REFUTED)])
def test_triangle_evidence_needs_the_hypothesis_of_the_theorem(longest, status, monkeypatch):
    class Spiky(MeasuredBall):  # No hop ball fails the hypothesis. This one has m = 5.
        def __init__(self, *arguments):
            super().__init__(*arguments)
            self.longest_inside = longest

    monkeypatch.setattr(infinite, "MeasuredBall", Spiky)
    triangles = {"radius_squared": longest + 4 + 2}
    document = altered(example("triangles-only"), ["evidence", "triangles"], triangles)
    verdict = check(document)
    assert verdict.status is status
    assert verdict or verdict.message == "the theorem needs 2m >= r^2 + 2"


@pytest.mark.parametrize(
    ("limit", "value", "name", "changes"),
    [
        ("MAX_HOPS", 2, "both-proofs", {}),
        ("MAX_SCALE", 5, "weights-beyond-a-clique", {}),
        ("MAX_SCALE", 3, "lattices-only", {"range_squared": "9", "hops": 1}),
        ("MAX_SCALE", 6, "interference", {}),
        ("MAX_SCALE", 5, "triangular", {}),
        ("MAX_WEIGHTED_NODES", 5, "both-proofs", {}),
        ("MAX_GRID_NODES", 12, "grid", {}),
    ],
)
def test_limits_are_exact(limit, value, name, changes, monkeypatch):
    home = parsing if hasattr(parsing, limit) else parsing_bounds
    monkeypatch.setattr(home, limit, value)
    assert check(example(name) | changes).status is not Status.MALFORMED
    monkeypatch.setattr(home, limit, value - 1)
    verdict = check(example(name) | changes)
    assert (verdict.status, "limit" in verdict.message) == (Status.MALFORMED, True)


def test_the_smallest_grid_and_the_longest_integers_are_accepted():
    evidence = {"colouring": [[0]], "weights": {"heaviest": 1, "nodes": [[0, 0, 1]]}}
    single = {
        "grid": [1, 1],
        "colours": 1,
        "at_least": 1,
        "claim": "exactly 1",
        "evidence": evidence,
    }
    far = altered(example("both-proofs"), ["basis"], [[5, 0], [-(10**18) + 3, 1]])
    assert {check(example("grid") | single).status, check(far).status} == {Status.VERIFIED}


def test_paths_that_cannot_be_checked_are_never_a_success(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("empty").mkdir()
    Path("empty/notes.txt").touch()
    assert [str(each) for each in check_paths(["empty", "missing"])] == [
        "malformed: empty: the folder holds no .json file",
        "malformed: missing: cannot read it: No such file or directory",
    ]
    shutil.copy(EXAMPLES / "accepted" / "grid.json", "GRID.JSON")
    assert [each.status for each in check_paths([".", ""])] == [Status.VERIFIED, Status.MALFORMED]


@pytest.mark.parametrize("make", [os.mkfifo, partial(os.symlink, "."), partial(os.symlink, "gone")])
def test_a_folder_with_something_odd_in_it_is_refused(make, tmp_path):
    shutil.copy(EXAMPLES / "accepted" / "grid.json", tmp_path)
    make(tmp_path / "odd")
    (verdict,) = check_paths([str(tmp_path)])
    assert verdict.status is Status.MALFORMED
    assert verdict.message.endswith("odd is neither a file nor a plain folder")


def test_a_given_judge_sees_every_file_below_a_folder():
    """Otherwise `check --coq` on a folder would verify without Coq."""
    folder = EXAMPLES / "accepted"
    seen = check_paths([str(folder)], lambda data, path: (path, data))
    assert list(seen) == [(str(path), path.read_bytes()) for path in sorted(folder.iterdir())]


def test_the_gravest_status_wins():
    order = [Status.VERIFIED, Status.UNDECIDED, Status.MALFORMED, Status.REFUTED]
    for count, gravest in enumerate(order, 1):
        assert overall_status(Verdict("", status, "") for status in order[:count]) is gravest
    assert overall_status([]) is Status.MALFORMED


def test_a_verdict_is_true_only_if_verified():
    assert [status for status in Status if Verdict("", status, "")] == [Status.VERIFIED]


def test_a_name_cannot_forge_a_line_or_steer_the_terminal():
    assert Verdict("", Status.REFUTED, "\x1b[2J\x9b\u202e").message == r"\x1b[2J\x9b\u202e"
    assert str(Verdict("a\nb\x1b", Status.REFUTED, "é")) == r"refuted: a\nb\x1b: é"


@pytest.mark.parametrize(("error", "code"), [(KeyboardInterrupt, 130), (ZeroDivisionError, 70)])
def test_a_failure_of_the_checker_is_no_verdict(error, code, monkeypatch, capsys):
    def fail(_):
        raise error

    monkeypatch.setattr(paths, "verify", fail)
    assert standalone.main([str(EXAMPLES / "accepted")]) == code
    out, err = capsys.readouterr()
    assert (out, "ZeroDivisionError" in err) == ("", code == 70)


def test_the_standalone_checker_prints_ascii(capsys):
    assert standalone.main([str(EXAMPLES / "accepted" / "grid.json"), "é"]) == 2
    first, second = capsys.readouterr().out.splitlines()
    assert first.endswith("grid.json: R^2 = 1, h = 2, grid 4x3: exactly 5 colours")
    assert second.startswith(r"malformed: \xe9")


@pytest.mark.slow
@pytest.mark.parametrize(("folder", "code"), [*FOLDERS.items(), (None, 2)])
def test_the_checker_runs_alone(folder, code, tmp_path):
    shutil.copytree(CHECKER, tmp_path / "checker")
    command = [
        sys.executable,
        "-S",
        "-O",
        "-m",
        "checker",
        *([EXAMPLES / folder] if folder else []),
    ]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, env={})
    assert (result.returncode, "Traceback" in result.stderr) == (code, False)


@pytest.mark.slow
def test_the_checker_is_exact_and_stands_alone():
    source = "".join(path.read_text(encoding="utf-8") for path in CHECKER.glob("*.py"))
    for node in ast.walk(ast.parse(source)):
        assert not isinstance(node, ast.Assert | ast.Div)
        assert not (isinstance(node, ast.Constant) and isinstance(node.value, float))
        if isinstance(node, ast.Import):
            assert {alias.name for alias in node.names} <= sys.stdlib_module_names
        if isinstance(node, ast.ImportFrom):
            assert node.level == 1 or (
                node.level == 0 and node.module.split(".")[0] in sys.stdlib_module_names
            )


@pytest.mark.slow
def test_the_schema_takes_good_shapes_and_refuses_bad_ones():
    schema = json.loads((oracles.ROOT / "vcmproof" / "certificate.schema.json").read_bytes())
    jsonschema.Draft202012Validator.check_schema(schema)
    validator = jsonschema.Draft202012Validator(schema)
    for path in *EXAMPLES.glob("accepted/*"), *oracles.ROOT.glob("certificates/*/R3*.json"):
        validator.validate(json.loads(path.read_bytes()))
    for name in (
        "unknown-key",
        "unknown-evidence",
        "later-version",
        "grid-with-a-basis",
        "empty-basis",
        "grid-with-a-metric",
        "metric-in-version-1",
        "triangles-with-a-metric",
        "witness-on-the-plain-grid",
        "witness-of-three",
        "network-in-version-1",
        "network-links-and-positions",
        "network-links-with-a-range",
        "network-position-with-exponent",
        "no-lower-bound",
        *(path.stem for path in EXAMPLES.glob("malformed/cases-*")),
    ):
        assert not validator.is_valid(
            json.loads((EXAMPLES / "malformed" / f"{name}.json").read_bytes())
        )


@pytest.mark.parametrize(
    "row", [[0, 1, 0, 1], [0, 2, 0, 2], [-1, 1, 2, 1], [1, 2, 3, 1], [0, 1, 2, 3]]
)
def test_the_colours_are_exactly_the_first_k(row):
    line = {"grid": [4, 1], "hops": 1, "colours": 3, "at_least": 3, "claim": "exactly 3"}
    document = altered(example("grid") | line, ["evidence", "colouring"], [row])
    assert check(document).message.endswith("exactly the colours 0 to 2")
